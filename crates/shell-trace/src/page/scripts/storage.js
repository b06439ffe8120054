// What lasts until the tab is closed. It stays out of the address, so no link gives a student's
// answers away.

const kept = new Map();

/**
 * What was kept under `key`, or null.
 * @param {string} key
 */
export function recall(key) {
  try {
    return kept.get(key) ?? JSON.parse(sessionStorage.getItem(key));
  } catch {
    return null;
  }
}

/**
 * @param {string} key
 * @param {object} value
 */
export function keep(key, value) {
  kept.set(key, value);
  try {
    sessionStorage.setItem(key, JSON.stringify(value));
  } catch {
    // Where storage is full or forbidden, the value lasts until the page is closed or reloaded.
  }
}
