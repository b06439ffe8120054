// Keeps the reader's place while the page is drawn again: what is at the top of the window, and the
// control that has the focus.

import { byId } from "./dom.js";

/**
 * The parts of the page from top to bottom. A new width changes their sizes, but not their number.
 */
const BLOCKS = "body > :not(main), main > :not(#picture, #telling), #picture > *, #telling > *";

/**
 * @typedef {object} Place
 * @property {number} block The index of the block at the top of the window.
 * @property {number} fraction How much of that block is above the window.
 */

/** @type {?Place} Null at the top of the page. */
let readersPlace = null;

/** Where the window was when the place was last noted or restored. */
let knownScroll = 0;

const blockBoxes = () =>
  Array.from(document.querySelectorAll(BLOCKS), (block) => block.getBoundingClientRect());

function notePlace() {
  knownScroll = scrollY;
  const boxes = scrollY > 0 ? blockBoxes() : [];
  const block = boxes.findIndex(({ bottom, height }) => height > 0 && bottom > 1);
  readersPlace = block < 0 ? null : { block, fraction: -boxes[block].top / boxes[block].height };
}

function returnToPlace() {
  const box = blockBoxes()[readersPlace?.block];
  if (box) scrollBy(0, box.top + readersPlace.fraction * box.height);
  knownScroll = scrollY;
}

/**
 * Calls `draw` whenever the width of the window changes, as when a phone is turned.
 * @param {() => void} draw
 */
export function redrawOnNewWidth(draw) {
  let drawnWidth = innerWidth;
  // By the time of the resize event, the browser has moved everything. So the place is noted at
  // each scroll, unless the new width has caused that scroll.
  addEventListener("scroll", () => {
    if (innerWidth === drawnWidth && scrollY !== knownScroll) notePlace();
  });
  addEventListener("resize", () => {
    if (innerWidth === drawnWidth) return;
    draw();
    drawnWidth = innerWidth;
    returnToPlace();
  });
}

/**
 * Calls `draw`. If that hides or removes the control with the focus, the button of the view gets
 * the focus, so that the keyboard does not start again at the top.
 * @param {() => void} draw
 */
export function drawKeepingFocus(draw) {
  const hadFocus = document.activeElement !== document.body;
  draw();
  const focused = document.activeElement;
  if (hadFocus && (focused === document.body || focused.getClientRects().length === 0))
    byId("views").querySelector('[aria-current="true"]').focus({ preventScroll: true });
}
