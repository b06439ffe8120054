// What each step of the lesson draws and says. Every figure in a sentence is computed from the
// example on show.

import { Cursor } from "./cursor.js";
import { isOnPaper } from "./dom.js";
import { MAX_LESSON_VALUES, exampleOf } from "./example.js";
import { addColumns, addKey, addLookBack, addStrip, addTally, tallyColumns } from "./pictures.js";
import { record } from "./sort.js";
import { state, update } from "./state.js";
import { commonFactor, frobenius, sumsBelow } from "./sums.js";
import { capitalized, counted, gapsInWords, inWords, isolated, listed, shortened } from "./text.js";

/** @typedef {import("./example.js").Example} Example */

/**
 * @typedef {object} Topic
 * @property {string} title
 * @property {boolean} usesGaps Whether it runs the user's gaps.
 * @property {(example: Example, yourValues: string) => string} lack Why an example cannot show the
 *   point, or "".
 * @property {(example: Example, picture: HTMLElement) => string[]} tell Draws the picture, and
 *   returns the paragraphs.
 */

/**
 * The elements in their places after the first `count` passes.
 * @param {Example} example
 * @param {number} count
 */
const afterPasses = ({ run }, count) => run.passes[count - 1]?.after ?? [...run.ranks.keys()];

/**
 * The shifts of one pass, from 0.
 * @param {Example} example
 * @param {number} pass
 */
const shiftsIn = ({ run }, pass) =>
  run.steps[run.passes[pass].end].shifts - run.steps[run.passes[pass - 1]?.end ?? 0].shifts;

/**
 * @param {Example} example
 * @param {number[]} order
 */
const inversionsOf = ({ ranks }, order) =>
  new Cursor(
    record(
      order.map((element) => ranks[element]),
      [],
    ),
  ).inversions;

/**
 * The distances from 1 to `last` that are no sum of `gaps`.
 * @param {number[]} gaps
 * @param {number} last
 */
const openDistances = (gaps, last) =>
  sumsBelow(gaps, last + 1).flatMap((sum, distance) => (sum ? [] : [distance]));

/**
 * Of the passes that `shows`, the first whose rows fit a phone, or else the last.
 * @param {Example} example
 * @param {(pass: number) => boolean} shows
 */
function passToShow({ gaps }, shows) {
  const passes = [...gaps.keys()].filter(shows);
  return passes.find((pass) => gaps[pass] <= 10) ?? passes.at(-1);
}

/** @type {Topic["tell"]} */
function slowInsertion(example, picture) {
  const { labels, ranks } = example;
  const order = [...ranks.keys()];
  const insertions = record(ranks, [1]).steps.filter(({ from, to }) => from > to);
  const total = inversionsOf(example, order);
  const width = tallyColumns(picture, labels);
  const placesBefore = Math.min(2, width - 1);
  const start = Math.max(0, Math.min(insertions[0].from - placesBefore, order.length - width));
  const shown = () => order.slice(start, start + width);
  const rows = [{ title: "input", order: shown(), marked: -1, tally: total }];
  for (const at of insertions.flatMap(({ from, to }) =>
    Array.from({ length: from - to }, (_, done) => from - done),
  )) {
    if (rows.length > 4 || at <= start || at >= start + width) break;
    [order[at - 1], order[at]] = [order[at], order[at - 1]];
    rows.push({
      title: `shift ${rows.length}`,
      order: shown(),
      marked: order[at - 1],
      tally: inversionsOf(example, order),
    });
  }
  addStrip(picture, `The input, with ${counted(total, "inversion")}`, labels);
  addTally(
    picture,
    `How insertion sort begins, at indices ${start} to ${start + shown().length - 1}`,
    labels,
    start,
    rows,
  );
  return [
    "Insertion sort takes each value in turn, and moves it left past the greater ones. The orange cell with the thick frame holds that value. Each value that it passes moves one place to the right. That move is called a shift.",
    `An inversion is a pair of values in the wrong order. A shift swaps two neighbours, so it removes exactly one inversion. These values have ${counted(total, "inversion")}, so insertion sort makes ${counted(total, "shift")}.`,
    "A random array of n values has about n²/4 inversions. To be faster, a shift must reach further than the next place.",
  ];
}

/**
 * One pass, in rows of `width`.
 * @param {HTMLElement} picture
 * @param {Example} example
 * @param {number} width
 * @param {number} pass
 */
function addBeforeAndAfter(picture, example, width, pass) {
  const before = afterPasses(example, pass);
  const gaps = [...example.gaps, 1];
  addColumns(
    picture,
    `${pass > 0 ? `After ${gapsInWords(gaps.slice(0, pass))}` : "The input"}, in rows of ${width}`,
    example.labels,
    width,
    before,
    before,
  );
  addColumns(
    picture,
    `${pass > 0 ? "Then after" : "After"} gap ${gaps[pass]} (* moved)`,
    example.labels,
    width,
    afterPasses(example, pass + 1),
    before,
  );
}

/** @param {Example} example */
const busyPass = (example) => passToShow(example, (pass) => shiftsIn(example, pass) > 0);

/** @type {Topic["tell"]} */
function columnsOfRows(example, picture) {
  const pass = busyPass(example);
  const gaps = [...example.gaps, 1];
  const h = gaps[pass];
  const removed =
    inversionsOf(example, afterPasses(example, pass)) -
    inversionsOf(example, afterPasses(example, pass + 1));
  const earlier = pass > 0 ? ` The picture starts after ${gapsInWords(gaps.slice(0, pass))}.` : "";
  const shrink = gaps.every((gap, at) => at === 0 || gap < gaps[at - 1]);
  addBeforeAndAfter(picture, example, h, pass);
  return [
    `Shellsort picks a number, called the gap: here ${h}. Write the array in rows of ${h}. Each column is called a slice, and holds values that are ${h} places apart.${earlier}`,
    `A pass runs insertion sort down every column. Now a shift moves a value ${h} places, and can remove several inversions. This pass makes ${counted(shiftsIn(example, pass), "shift")}, and removes ${counted(removed, "inversion")}.`,
    `Afterwards the array is ${h}-sorted: no value is greater than the one below it. ${shrink ? "The gaps shrink, and" : "Gaps may come in any order, but"} the last gap is 1, which is plain insertion sort. The gaps that run here are ${inWords(gaps)}.`,
  ];
}

/**
 * How many values the next pass takes out of their column of this one.
 * @param {Example} example
 * @param {number} pass
 */
function countColumnChanges(example, pass) {
  const before = afterPasses(example, pass + 1);
  const h = example.gaps[pass];
  return afterPasses(example, pass + 2).filter(
    (element, index) => (index - before.indexOf(element)) % h !== 0,
  ).length;
}

/**
 * The last pass sorts everything, so it shows the point least well.
 * @param {Example} example
 */
function crossedPass(example) {
  const isCrossed = (pass) => countColumnChanges(example, pass) > 0;
  return (
    passToShow(example, (pass) => pass + 1 < example.gaps.length && isCrossed(pass)) ??
    passToShow(example, isCrossed)
  );
}

/** @type {Topic["tell"]} */
function orderSurvives(example, picture) {
  const pass = crossedPass(example);
  const gaps = [...example.gaps, 1];
  addBeforeAndAfter(picture, example, gaps[pass], pass + 1);
  return [
    `The pass with gap ${gaps[pass + 1]} knows nothing of the columns of ${gaps[pass]}, and moves ${counted(countColumnChanges(example, pass), "value")} from one column to another. Yet every column of the second picture is still in order from top to bottom.`,
    `That is not luck. For any gaps and values, a pass keeps the order that the earlier passes made. So the array is now ${inWords([...new Set(gaps.slice(0, pass + 2))].map((gap) => `${gap}-sorted`))}.`,
  ];
}

/**
 * The shifts that the last pass takes to insert the value at `pick`.
 * @param {Example} example
 * @param {number} pick
 */
function shiftsToInsert(example, pick) {
  const { from, to } = example.run.steps[example.run.passes.at(-2).end + pick];
  return from - to;
}

/**
 * Why gaps with a common factor here may have none in a longer array, or "" if they always run as
 * they do here.
 * @param {Example} example
 */
function adviceOnOtherLengths({ fitted: { name, skipped } }) {
  if (name)
    return `For another length, the sequence ${name} has other gaps, which may have no common factor.`;
  if (skipped.length === 0) return "";
  const largest = skipped.reduce((a, b) => (a > b ? a : b));
  const cure =
    largest < MAX_LESSON_VALUES
      ? `Use more than ${largest} values to see all your gaps at work.`
      : `The lesson cannot run gap ${largest}, since it shows at most ${MAX_LESSON_VALUES} values.`;
  return `Not all your gaps ran, so this picture cannot tell how good they are. ${cure}`;
}

/**
 * What the gaps that ran say about the last pass, whichever value is picked.
 * @param {Example} example
 */
function conclusion(example) {
  const gaps = [...new Set(example.gaps)];
  const length = example.ranks.length;
  const maxShifts = counted(openDistances(gaps, length - 1).length, "shift");
  const bound = `In an array of ${length} values, no value can need more than ${maxShifts} in the last pass.`;
  const farthest = frobenius(gaps);
  if (farthest !== null) {
    return `For ${gapsInWords(gaps)}, the largest distance that is not a sum is ${farthest}. It is called their Frobenius number. No “?” lies further back, however long the array is. ${bound}`;
  }
  const endless =
    "That limit grows with the length, since no distance is the largest with a “?”. Such gaps are said to have no Frobenius number. The next step shows what helps.";
  return `Steps of ${inWords(gaps)} reach only multiples of ${commonFactor(gaps)}, so all other distances have a “?”. ${bound} ${adviceOnOtherLengths(example) || endless}`;
}

/** @type {Topic["tell"]} */
function cheapLastPass(example, picture) {
  const order = afterPasses(example, example.gaps.length);
  const gaps = [...new Set(example.gaps)];
  const pick = state.pick > 0 && state.pick < order.length ? state.pick : order.length - 1;
  const x = isolated(example.labels[order[pick]]);
  const open = openDistances(gaps, pick);
  const greater = shiftsToInsert(example, pick);
  const a = gaps.at(-2) ?? gaps[0];
  const b = gaps.at(-1);
  addLookBack(
    picture,
    isOnPaper()
      ? `Just before the last pass, looking back from ${shortened(example.labels[order[pick]])}`
      : "Just before the last pass. Pick a value, and look back from it.",
    example,
    order,
    gaps,
    pick,
    (index) => update({ pick: index }),
  );
  addKey(picture);
  return [
    `After ${gapsInWords(example.gaps)}, a step of ${a === b ? a : `${a} or ${b}`} places to the left never reaches a greater value. Nor do several such steps, as in ${a + b} = ${a} + ${b}. So if a distance is a sum of gaps, the value there cannot be greater than ${x}.`,
    `That leaves ${counted(open.length, "place")} with a “?”, at the distance${open.length > 1 ? "s" : ""} ${listed(open)}. Only such a place can hold a greater value, and here ${greater === 0 ? "none" : greater} ${greater > 1 ? "do" : "does"}. So inserting ${x} takes ${counted(greater, "shift")} in the last pass.`,
    conclusion(example),
  ];
}

/**
 * The large ones at the even indices, where no even gap mixes them with the small. For 32 values,
 * Shell's gaps are even.
 */
const UNMIXED = Array.from(
  { length: 32 },
  (_, index) => (index % 2 === 0 ? 17 : 1) + ((7 * (index >> 1)) % 16),
);

/** @type {Topic["tell"]} */
function sharedFactor(_, picture) {
  const last = UNMIXED.length - 1;
  const [bad, good] = ["Shell", "Hibbard"].map((name) => {
    const example = exampleOf(UNMIXED.map(String), UNMIXED, name);
    const { gaps } = example;
    addLookBack(
      picture,
      `After ${name}'s ${gapsInWords(gaps)}`,
      example,
      afterPasses(example, gaps.length),
      gaps,
      last,
      null,
    );
    return {
      gaps,
      open: counted(openDistances(gaps, last).length, "place"),
      shifts: counted(shiftsIn(example, gaps.length), "shift"),
    };
  });
  addKey(picture);
  return [
    `The gaps ${inWords(bad.gaps)} have the common factor ${commonFactor(bad.gaps)}, so no odd distance is a sum of these gaps. Every second place keeps its “?”: here ${bad.open}, and more in a longer array. On these values the last pass makes ${bad.shifts}.`,
    `The gaps ${inWords(good.gaps)} have no common factor. Every distance past ${frobenius(good.gaps)} is a sum of these gaps. That leaves ${good.open} with a “?”, however long the array is. The last pass makes ${good.shifts}. That is why good gaps avoid common factors.`,
  ];
}

/** @type {Topic["lack"]} */
function lackOfGaps({ gaps, fitted }, yourValues) {
  if (gaps.length > 0) return "";
  return fitted.skipped.length > 0
    ? `${capitalized(yourValues)} are too few for your gaps above 1.`
    : `No gap above 1 runs on ${yourValues}.`;
}

/** @type {Topic["lack"]} */
function lackOfInversions(example, yourValues) {
  const isSorted = inversionsOf(example, afterPasses(example, 0)) === 0;
  return isSorted ? `${capitalized(yourValues)} are in order, so nothing has to move.` : "";
}

/** @type {Topic["lack"]} */
function lackOfShifts(example, yourValues) {
  if (busyPass(example) !== undefined) return "";
  return lackOfGaps(example, yourValues) || `No gap above 1 moves any of ${yourValues}.`;
}

/** @type {Topic["lack"]} */
function lackOfCrossings(example, yourValues) {
  if (crossedPass(example) !== undefined) return "";
  return (
    lackOfGaps(example, yourValues) || `No later pass takes any of ${yourValues} out of its column.`
  );
}

/** @type {Topic["lack"]} */
const lackOfContrast = () =>
  "A common factor costs most in a long array that was built to be hard.";

/** @type {Topic[]} */
export const TOPICS = [
  {
    title: "Why insertion sort is slow",
    usesGaps: false,
    lack: lackOfInversions,
    tell: slowInsertion,
  },
  { title: "A pass sorts columns", usesGaps: true, lack: lackOfShifts, tell: columnsOfRows },
  { title: "Earlier order stays", usesGaps: true, lack: lackOfCrossings, tell: orderSurvives },
  { title: "Why the last pass is cheap", usesGaps: true, lack: lackOfGaps, tell: cheapLastPass },
  { title: "What a common factor does", usesGaps: false, lack: lackOfContrast, tell: sharedFactor },
];
