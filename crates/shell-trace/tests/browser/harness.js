// Runs the `test` of test.js on each page in a frame, at a laptop's size and a phone's, and logs the
// verdict to the console.
//
// A busy machine may take any time for anything. So a test waits for events, and never for some
// milliseconds. Where time matters, it moves the page's clock itself: see `stopClock`.

/** The window of the page under test. */
export let view;

export const byId = (id) => view.document.getElementById(id);
export const all = (selector, root = view.document) => [...root.querySelectorAll(selector)];
export const texts = (selector, root) => all(selector, root).map((element) => element.textContent);
export const shown = () => texts("#stage .value");
export const count = (id) => Number(byId(id).textContent);
export const open = (name) => all(`#views [value=${name}]`)[0].click();

/** Says whether the page left the key to the browser. */
export function press(key, target = view.document.body) {
  return target.dispatchEvent(
    new KeyboardEvent("keydown", { key, bubbles: true, cancelable: true }),
  );
}

export function enter(element, value, event = "input") {
  element.value = value;
  element.dispatchEvent(new Event(event, { bubbles: true }));
}

/** Types at the caret key by key, and follows the focus as a student's keys do. */
export function typeKeys(keys) {
  for (const key of keys) view.document.execCommand("insertText", false, key);
}

export const isInSight = (element) => element.getClientRects().length > 0;

/** Opens the page under test anew, with `hash` after its address. */
export const visitHash = (hash, width, height) =>
  visit(`${view.location.href.split("#")[0]}#${hash}`, width, height);

/** A browser sends the event only when it next paints, which a test must not wait for. */
export function resize(width, height) {
  Object.assign(view.frameElement, { width, height });
  view.frameElement.getBoundingClientRect();
  view.dispatchEvent(new Event("resize"));
}

/**
 * From now on, the page's new timers run only when the test lets time pass. Returns the function
 * that lets some milliseconds pass.
 */
export function stopClock() {
  const timers = new Set();
  let now = 0;
  view.setTimeout = (action, delay) => {
    const timer = { action, due: now + delay };
    timers.add(timer);
    return timer;
  };
  view.clearTimeout = (timer) => timers.delete(timer);

  return (milliseconds) => {
    const end = now + milliseconds;
    const nextDue = () => [...timers].sort((a, b) => a.due - b.due).find(({ due }) => due <= end);
    for (let timer = nextDue(); timer; timer = nextDue()) {
      timers.delete(timer);
      now = timer.due;
      timer.action();
    }
    now = end;
  };
}

/** The rows of the pass table without empty cells, with its bands joined and the counts last. */
export function tableRows() {
  const rows = all("#pass-table tbody tr");
  const cells = (at, selector) =>
    rows
      .filter((row) => row.sectionRowIndex === at)
      .flatMap((row) => texts(selector, row))
      .filter(Boolean);
  return texts("th", all("#pass-table tbody")[0]).map((title, at) => [
    title,
    ...cells(at, ".cell"),
    ...cells(at, ".tally"),
  ]);
}

export function check(what, actual, wanted) {
  if (JSON.stringify(actual) !== JSON.stringify(wanted)) throw `${what}: ${actual}, not ${wanted}`;
}

export function checkSays(what, text, part) {
  if (!text.includes(part)) throw `${what}: “${text}” lacks “${part}”`;
}

/** What `look` finds while the page is laid out for printing. */
export function onPaper(look) {
  view.dispatchEvent(new Event("beforeprint"));
  const found = look();
  view.dispatchEvent(new Event("afterprint"));
  return found;
}

export function checkFit() {
  const { scrollWidth, scrollHeight } = view.document.documentElement;
  check("size of the page", [scrollWidth, scrollHeight], [view.innerWidth, view.innerHeight]);
  for (const element of all("button, select, input, dd, .stage li, #loop, #story")) {
    const { left, top, right, bottom } = element.getBoundingClientRect();
    check(
      `${element.id || element.tagName} in view`,
      left >= 0 && top >= 0 && right <= scrollWidth && bottom <= scrollHeight,
      true,
    );
  }
}

const errors = [];
const collectErrors = () => view.addEventListener("error", ({ message }) => errors.push(message));

export const checkNoErrors = () => check("uncaught errors", errors, []);

/** Opens an address in a new frame. */
export async function visit(src, width = view.innerWidth, height = view.innerHeight) {
  view?.frameElement.remove();
  const frame = Object.assign(document.createElement("iframe"), { width, height, src });
  await new Promise((done) => document.body.appendChild(frame).addEventListener("load", done));
  view = frame.contentWindow;
  collectErrors();
}

/** Does `action`, and waits until `target` has the event that it causes. */
function eventAfter(action, target, name) {
  const event = new Promise((done) => target.addEventListener(name, done, { once: true }));
  action();
  return event;
}

export const back = () => eventAfter(() => view.history.back(), view, "popstate");
export const forward = () => eventAfter(() => view.history.forward(), view, "popstate");
export const follow = (hash) => eventAfter(() => (view.location.hash = hash), view, "hashchange");
export const reload = () =>
  eventAfter(() => view.location.reload(), view.frameElement, "load").then(collectErrors);

async function runEach(cases) {
  const { test } = await import("./test.js");
  for (const [index, expected] of cases.entries()) {
    for (const [width, height] of [
      [1280, 720],
      [390, 844],
    ]) {
      sessionStorage.clear();
      await visit(`${index}.html`, width, height);
      await test(expected).catch((error) => Promise.reject(`page ${index} at ${width}: ${error}`));
      check("elements made from values", all("img").length, 0);
      checkNoErrors();
    }
  }
}

export async function runAll(cases) {
  const verdict = await runEach(cases).then(() => "passed", String);
  console.log(`<verdict>${verdict}</verdict>`);
}
