// Every value of a picture can be read whole, on a phone and on paper too.

import { all, byId, check, enter, onPaper, open, press, texts, view, visit } from "./harness.js";

const VALUES = [
  "-12.5 3.25 1999 -7 0.5 42 18 -100.25 7 64 12 5",
  "pear banana fig kiwi plum apple cherry lime date mango peach grape",
  "Wyoming Mississippi Ohio Massachusetts Pennsylvania Utah Connecticut Iowa Alabama Tennessee Maine Idaho",
  "東京都 大阪府 北海道 京都府 神奈川県 沖縄県 愛知県 福岡県 千葉県 兵庫県 奈良県 広島県",
];
const LONGER_THAN_A_PHONE = `b ${"Llanfairpwllgwyngyll".repeat(3)} a d c`;

const boxOf = (element) => element.getBoundingClientRect();

/** Whether the text of `element` is large enough to read, and lies within `frame`. */
function isLegible(element, frame = element) {
  const range = view.document.createRange();
  range.selectNodeContents(element);
  const text = boxOf(range);
  const room = boxOf(frame);
  const fontSize = parseFloat(view.getComputedStyle(element).fontSize);
  // The box of a text is taller than its letters, by an amount that depends on the font.
  const isHighEnough = room.height >= Math.max(fontSize, text.height - fontSize / 2);
  return (
    text.width > 0 &&
    text.left >= room.left - 0.5 &&
    text.right <= room.right + 0.5 &&
    isHighEnough &&
    fontSize >= 11
  );
}

function checkPictures(what, root, { mayBreak }) {
  const cells = all(".grid span:not(.heading), .places > :not(.legend) .word", root);
  const isOnOneLine = (cell) =>
    cell.clientHeight < 2 * parseFloat(view.getComputedStyle(cell).lineHeight);
  const isWhole = (cell) =>
    isLegible(cell) &&
    boxOf(cell).right <= boxOf(root).right + 0.5 &&
    (mayBreak || isOnOneLine(cell));
  check(
    `${what}, cut values`,
    [cells.length > 0, cells.filter((cell) => !isWhole(cell)).map((cell) => cell.textContent)],
    [true, []],
  );
  for (const figure of all(".columned", root)) {
    const bands = all(".band", figure);
    const lines = bands.map(
      (band) => new Set(all(".column", band).map((column) => boxOf(column).top)).size,
    );
    check(
      `${what}, lines of columns in each band`,
      lines,
      bands.map(() => 1),
    );
    check(
      `${what}, titles of bands`,
      texts(".band p", figure).length,
      bands.length > 1 ? bands.length : 0,
    );
  }
}

function checkLesson() {
  open("lesson");
  enter(byId("gaps"), "7,3,1");
  for (const values of [...VALUES, LONGER_THAN_A_PHONE]) {
    const mayBreak = values === LONGER_THAN_A_PHONE;
    enter(byId("values"), values);
    for (const button of all("#topics button")) {
      button.click();
      checkPictures(`${values} in step ${button.textContent}`, byId("picture"), { mayBreak });
    }
    onPaper(() => checkPictures(`${values} on paper`, byId("handout"), { mayBreak }));
  }
}

function checkRowsOfH(values, gaps) {
  enter(byId("values"), values);
  enter(byId("gaps"), gaps);
  for (const gap of gaps.split(",")) {
    press("PageDown");
    for (const glide of view.document.getAnimations()) glide.finish();
    const what = `${values} in rows of ${gap}`;
    const cells = all("#stage li");
    const isReadable = (cell) =>
      isLegible(all(".value", cell)[0], cell) &&
      boxOf(cell).bottom <= boxOf(byId("stage")).bottom + 1;
    check(`${what}, unreadable cells`, cells.filter((cell) => !isReadable(cell)).length, 0);
    const headingAbove = (cell) =>
      all("#stage .slices span").findLast(
        (heading) => heading.offsetLeft === cell.offsetLeft && heading.offsetTop < cell.offsetTop,
      );
    const slices = cells.map((cell) => Number(/\d+/.exec(headingAbove(cell).textContent)));
    check(
      `${what}, the heading above each cell`,
      slices,
      cells.map((_, index) => index % gap),
    );
    check(
      `${what}, places`,
      new Set(cells.map((cell) => `${cell.offsetLeft} ${cell.offsetTop}`)).size,
      cells.length,
    );
  }
}

export async function test() {
  checkLesson();
  // A phone's browser takes a part of the screen for itself.
  await visit(`${view.location.href.split("#")[0]}#view=watch&layout=rows`, view.innerWidth, 620);
  for (const values of VALUES) checkRowsOfH(values, "7,3,1");
  checkRowsOfH([...Array(40).keys()].reverse().join(" "), "20,2,1");
}
