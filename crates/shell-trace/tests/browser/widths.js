// The page fits every width, and keeps the reader's place when the width changes.

import { all, byId, check, enter, isInSight, open, resize, view, visitHash } from "./harness.js";

const STATES = "Wyoming Mississippi Ohio Massachusetts Pennsylvania Utah Connecticut Iowa Alabama";

/** Every 20 pixels, and just past each width at which the style sheets change the layout. */
const WIDTHS = [
  ...Array.from({ length: 55 }, (_, index) => 320 + 20 * index),
  369,
  737,
  801,
  929,
  1121,
];

/** What a browser leaves of the screens of some phones, upright and on their side. */
const PHONES = [
  [320, 568],
  [390, 664],
  [568, 280],
  [667, 320],
  [844, 340],
  [932, 380],
];

const boxOf = (element) => element.getBoundingClientRect();

function checkWidth(what) {
  const { scrollWidth, clientWidth } = view.document.documentElement;
  check(`the width of ${what}`, scrollWidth, clientWidth);
  const cramped = all("header, nav, nav button, .controls, .choices")
    .filter((element) => element.scrollWidth > element.clientWidth + 1)
    .map((element) => element.id || element.textContent);
  check(`what overflows in ${what}`, cramped, []);
}

/** In one row or in one column, reading across and reading down give the same order. */
function checkReadingOrder(what) {
  const boxes = all("#telling p").filter(isInSight).map(boxOf);
  const eachFollows = (follows) => boxes.slice(1).every((box, at) => follows(box, boxes[at]));
  const isRow = eachFollows((box, before) => box.left >= before.right);
  const isColumn = eachFollows((box, before) => box.top >= before.bottom);
  check(`the order of the paragraphs in ${what}`, isRow || isColumn, true);
}

function sweep(what, height) {
  for (const width of WIDTHS) {
    resize(width, height);
    checkWidth(`${what} at ${width} by ${height}`);
    checkReadingOrder(`${what} at ${width} by ${height}`);
  }
}

function checkWidths(height) {
  open("lesson");
  for (const values of [byId("values").value, STATES]) {
    enter(byId("values"), values);
    for (const button of all("#topics button")) {
      button.click();
      sweep(`step ${button.textContent} of ${values}`, height);
    }
  }
  byId("edit").click();
  byId("draw").click();
  for (const name of ["watch", "compare", "table", "practice"]) {
    open(name);
    sweep(name, height);
  }
}

async function checkNextOnLaptop() {
  for (const topic of [1, 2, 3, 4, 5]) {
    await visitHash(`topic=${topic}`, 1000, 700);
    check(`Next in step ${topic}, above the fold`, boxOf(byId("next")).bottom <= 700, true);
  }
}

async function checkPlace() {
  for (const topic of [1, 2, 3, 4, 5]) {
    await visitHash(`values=${STATES} ${STATES} ${STATES}&topic=${topic}`, 390, 300);
    const paragraph = () => all("#telling p")[0];
    paragraph().scrollIntoView();
    view.dispatchEvent(new Event("scroll"));
    const before = view.scrollY;
    check(`step ${topic} scrolls`, before > 100, true);

    resize(700, 200);
    view.dispatchEvent(new Event("scroll"));
    const { scrollHeight, clientHeight } = view.document.documentElement;
    const isAtEnd = view.scrollY >= scrollHeight - clientHeight - 1;
    const { top } = boxOf(paragraph());
    check(`the place in step ${topic}`, Math.abs(top) < 2 || (isAtEnd && top > 0), true);
    resize(390, 300);
    check(`the place in step ${topic}, turned back`, Math.abs(view.scrollY - before) < 2, true);
  }
}

async function checkWatchOnPhones() {
  for (const [width, height] of PHONES) {
    await visitHash("", width, height);
    const forwardTop = boxOf(byId("forward")).top;
    byId("forward").click();
    const what = `Watch at ${width} by ${height}`;
    const isOnScreen = (element) => boxOf(element).top >= 0 && boxOf(element).bottom <= height;
    check(`${what}, the welcome`, isInSight(byId("welcome")), false);
    check(`${what}, Forward stays where it was`, boxOf(byId("forward")).top, forwardTop);
    check(`${what}, in sight`, all("#transport, #story, #stage").map(isOnScreen), [
      true,
      true,
      true,
    ]);
    const tallestBar = Math.max(...all(".bar").map((bar) => bar.offsetHeight));
    check(`${what}, a bar of ${tallestBar} pixels`, tallestBar >= 80, true);
  }
}

export async function test() {
  // The harness runs each test twice. On the phone, the sweep has the height of one on its side.
  const isPhone = view.innerWidth < view.innerHeight;
  checkWidths(isPhone ? 360 : 720);
  if (!isPhone) return;
  await checkNextOnLaptop();
  await checkPlace();
  await checkWatchOnPhones();
}
