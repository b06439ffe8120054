// Runs `test` on each of `cases` in a frame of its size, and leaves the verdict in an <output>.
let page, view;
const byId = (id) => page.getElementById(id);
const all = (selector, root = page) => [...root.querySelectorAll(selector)];
const wait = (ms) => new Promise((done) => setTimeout(done, ms));

function check(what, actual, wanted) {
  if (JSON.stringify(actual) !== JSON.stringify(wanted)) throw `${what}: ${actual}, not ${wanted}`;
}

function enter(element, value, event) {
  element.value = value;
  element.dispatchEvent(new Event(event));
}

async function runAll() {
  for (const expected of cases) {
    for (const [width, height] of [[1280, 720], [390, 844]]) {
      const frame = Object.assign(document.createElement("iframe"), { width, height, srcdoc: expected.page });
      await new Promise((done) => document.body.appendChild(frame).addEventListener("load", done));
      [page, view] = [frame.contentDocument, frame.contentWindow];
      check("elements made from values", all("img").length, 0);
      await test(expected).catch((error) => Promise.reject(`${expected.input.length} values at ${width}: ${error}`));
      frame.remove();
    }
  }
}

addEventListener("load", async () => {
  const verdict = await runAll().then(() => "passed", String);
  document.body.appendChild(document.createElement("output")).textContent = verdict;
});
