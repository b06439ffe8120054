// What the page was written with, and the ways in which scripts reach its elements.

/** @param {string} id */
export const byId = (id) => document.getElementById(id);

/**
 * Appends an element. Its text is never read as HTML.
 * @param {Element} parent
 * @param {string} tag
 * @param {string | number} text
 */
export function add(parent, tag, className = "", text = "") {
  return parent.appendChild(
    Object.assign(document.createElement(tag), { className, textContent: text }),
  );
}

/** Whether the page is laid out for printing. */
export const isOnPaper = () => document.documentElement.classList.contains("paper");

/**
 * `Data` in page/mod.rs describes each field.
 * @type {{
 *   values: string[], ranks: number[], gaps: string, passes: ?number, ties: boolean,
 *   practice: boolean, maxValues: number,
 *   catalogue: { name: string, first: number[][], next: number[][] }[],
 * }}
 */
export const data = JSON.parse(byId("data").textContent);
