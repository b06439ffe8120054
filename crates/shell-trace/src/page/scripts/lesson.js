// The lecture in five steps, each with a picture of the user's own values and gaps.

import { Cursor } from "./cursor.js";
import { add, byId } from "./dom.js";
import { readGaps } from "./gaps.js";
import { addGrid, addLookBack } from "./pictures.js";
import { record } from "./sort.js";
import { state, update } from "./state.js";
import { commonFactor, frobenius, sumsBelow } from "./sums.js";
import { counted, listed, shortened } from "./text.js";

/** @typedef {import("./pictures.js").Values & { gaps: number[], run: import("./sort.js").Run }} Example `gaps` are those above 1. */

/** @typedef {(example: Example, picture: HTMLElement) => string[]} Topic Draws its picture, and returns its paragraphs. */

const MOST_SHOWN = 60;
const STAND_IN = [81, 94, 11, 96, 12, 35, 17, 95, 28, 58, 41, 75, 15, 65, 7];

/** @param {number[]} numbers */
const inWords = (numbers) => (numbers.length > 1 ? `${numbers.slice(0, -1).join(", ")} and ${numbers.at(-1)}` : String(numbers[0]));

/** The elements in their places after the first `count` passes. @param {import("./sort.js").Run} run @param {number} count */
const afterPasses = (run, count) => run.passes[count - 1]?.after ?? [...run.ranks.keys()];

/** The first pass whose rows fit a phone, or else the last before gap 1. @param {number[]} gaps */
const passToShow = (gaps) => (gaps.findIndex((gap) => gap <= 10) + 1 || gaps.length) - 1;

/** @type {Topic} */
function slowInsertion({ labels, ranks }, picture) {
  const run = record(ranks, [1]);
  const cursor = new Cursor(run);
  const total = cursor.inversions;
  const longest = run.steps.reduce((best, step) => (step.from - step.to > best.from - best.to ? step : best), run.steps.at(-1));
  const [shifts, first] = [Math.min(longest.from - longest.to, 4), Math.max(0, longest.from - 5)];
  cursor.seek(run.steps.indexOf(longest) - 1);
  const [row, cells] = [cursor.order.slice(first, longest.from + 1), []];
  const x = row.at(-1);
  for (let done = 0; done <= shifts; done++) {
    const moved = row.slice(0, -1).toSpliced(row.length - 1 - done, 0, x);
    cells.push(...moved.map((element) => [labels[element], element === x ? "picked" : ""]), [cursor.inversions - done, "tally"]);
  }
  const headings = [...row.map((_, index) => [first + index, "heading"]), ["inversions\nleft", "heading tally"]];
  addGrid(picture, shifts > 0 ? `The longest insertion begins: ${shortened(labels[x])} moves left, one shift a row` : "Nothing has to move", row.length + 1, [...headings, ...cells]);
  return [
    "Insertion sort takes each value in turn, and moves it left past the greater ones. Each value that it passes moves one place to the right: a shift.",
    `An inversion is a pair of values in the wrong order. A shift swaps two neighbours, so it removes exactly one. These values have ${counted(total, "inversion")}, so insertion sort makes ${counted(total, "shift")}.`,
    "A random array of n values has about n²/4 inversions. To be faster, a shift must reach further than the next place.",
  ];
}

/** @param {HTMLElement} picture @param {Example} example @param {number} width @param {number} pass @param {string[]} titles */
function addBeforeAndAfter(picture, { labels, run }, width, pass, titles) {
  const [before, after] = [afterPasses(run, pass), afterPasses(run, pass + 1)];
  [before, after].forEach((order, side) => {
    const cells = order.map((element, index) => [labels[element], `${index % width === 0 ? "first-slice" : ""} ${element === before[index] ? "" : "changed"}`]);
    addGrid(picture, titles[side], width, cells);
  });
}

/** @type {Topic} */
function columnsOfRows(example, picture) {
  const pass = passToShow(example.gaps);
  const h = example.gaps[pass];
  addBeforeAndAfter(picture, example, h, pass, [`In rows of ${h}`, `After the pass with gap ${h} (* moved)`]);
  return [
    `Shellsort picks a number, the gap: here ${h}. Write the array in rows of ${h}. Each column is called a slice, and holds values that are ${h} places apart.`,
    `A pass runs insertion sort down every column. Now a shift moves a value ${h} places, and can remove many inversions. Afterwards the array is ${h}-sorted: no value is greater than the one below it.`,
    `The gaps shrink, and the last is 1, which is plain insertion sort. Here they are ${inWords([...example.gaps, 1])}.`,
  ];
}

/** @type {Topic} */
function orderSurvives(example, picture) {
  const pass = Math.max(0, Math.min(passToShow(example.gaps), example.gaps.length - 2));
  const [h, next] = [example.gaps[pass], example.gaps[pass + 1] ?? 1];
  addBeforeAndAfter(picture, example, h, pass + 1, [`After gap ${h}, in rows of ${h}`, `After gap ${next}, still in rows of ${h} (* moved)`]);
  return [
    `The pass with gap ${next} knows nothing of the columns of ${h}, and may move values from one to another. Yet read down any column of the second grid: it is still in order.`,
    `That is no luck. For any gaps and values, a later pass keeps the order of the earlier ones. So the array is now both ${h}-sorted and ${next}-sorted.`,
  ];
}

/** @param {number[]} order */
const picked = (order) => (state.pick > 0 && state.pick < order.length ? state.pick : order.length - 1);

/** The distances from 1 to `last` that are no sum of `gaps`. @param {number[]} gaps @param {number} last */
const openDistances = (gaps, last) => sumsBelow(gaps, last + 1).flatMap((sum, distance) => (sum ? [] : [distance]));

/** @type {Topic} */
function cheapLastPass(example, picture) {
  const { labels, ranks, gaps, run } = example;
  const order = afterPasses(run, gaps.length);
  const pick = picked(order);
  const [x, open, farthest] = [shortened(labels[order[pick]]), openDistances(gaps, pick), frobenius(gaps)];
  const greater = open.filter((distance) => ranks[order[pick - distance]] > ranks[order[pick]]).length;
  const most = counted(openDistances(gaps, order.length - 1).length, "shift");
  const [a, b] = [gaps.at(-2) ?? gaps[0], gaps.at(-1)];
  addLookBack(picture, "Just before the last pass. Pick a value: under each earlier one is how many places back it lies.", example, order, gaps, pick);
  return [
    `After gap${gaps.length > 1 ? "s" : ""} ${inWords(gaps)}, a step of ${a === b ? a : `${a} or ${b}`} places to the left never reaches a greater value. Nor do several such steps, as in ${a + b} = ${a} + ${b}. So if a distance is a sum of gaps, the value there cannot be greater than ${x}: no grey bar crosses the line.`,
    `That leaves ${counted(open.length, "place")} with a “?”, at distance ${listed(open)}. Only those can hold a greater value, and here ${greater} ${greater === 1 ? "does" : "do"}. So the last pass moves ${x} left by ${counted(greater, "place")}.`,
    farthest === null
      ? `These gaps only reach multiples of ${commonFactor(gaps)}, so the “?” never end, and there is no Frobenius number. In this array a value can need ${most}, and in a longer one more. The next step shows what helps.`
      : `The largest distance that is no sum is ${farthest}, the Frobenius number of these gaps. Past it there is no “?”, however long the array is. In this array no value can need more than ${most} in the last pass.`,
  ];
}

/** @type {Topic} */
function sharedFactor(example, picture) {
  const counts = [[8, 4, 2], [7, 3]].map((gaps) => {
    const order = afterPasses(record(example.ranks, gaps), gaps.length);
    addLookBack(picture, gaps.length > 2 ? "After Shell's gaps 8, 4 and 2" : "After Hibbard's gaps 7 and 3", example, order, gaps, picked(order));
    return counted(openDistances(gaps, picked(order)).length, "place");
  });
  return [
    `8, 4 and 2 have the common factor 2, so no odd distance is a sum of them. Every second place keeps its “?”: here ${counts[0]}, and in a long array half of all. The last pass can be as slow as insertion sort.`,
    `7 and 3 have no common factor. Every distance past ${frobenius([7, 3])} is a sum of them, which here leaves ${counts[1]}, and never more than ${openDistances([7, 3], 21).length}. That is why good gaps avoid common factors.`,
  ];
}

/** Each with the fewest values that show its point. @type {[string, Topic, number][]} */
const TOPICS = [
  ["Why insertion sort is slow", slowInsertion, 2],
  ["A pass sorts columns", columnsOfRows, 4],
  ["Earlier order stays", orderSurvives, 4],
  ["Why the last pass is cheap", cheapLastPass, 4],
  ["What a common factor does", sharedFactor, 9],
];

/** The user's values and gaps, as far as they can show a point. @param {import("./setup.js").Setup} setup @param {number} fewest @returns {[Example, string]} */
function exampleOf(setup, fewest) {
  const isOwn = setup.ranks.length >= fewest;
  const [labels, keys] = isOwn ? [setup.labels, setup.ranks].map((all) => all.slice(0, MOST_SHOWN)) : [STAND_IN.map(String), STAND_IN];
  const ranks = keys.map((key) => keys.filter((other) => other < key).length);
  const [own, usual] = [setup.gaps.text, "5,3,1"].map((text) => readGaps(text, ranks.length).running.filter((gap) => gap > 1));
  const gaps = own.length > 0 ? own : usual;
  const notes = [
    isOwn ? "" : `This step needs ${fewest} values or more, so it shows others than yours.`,
    setup.ranks.length > MOST_SHOWN ? `The lesson sorts only your first ${MOST_SHOWN} values.` : "",
    own.length === 0 && fewest === 4 ? "You have no gap above 1 for this many values, so it shows others." : "",
  ];
  return [{ labels, ranks, gaps, run: record(ranks, [...gaps, 1]) }, notes.join(" ").trim()];
}

/** @type {import("./main.js").OpenView} */
export function openLesson(setup) {
  byId("topics").replaceChildren();
  const buttons = TOPICS.map(([title], index) => {
    const button = Object.assign(add(byId("topics"), "button", "", index + 1), { onclick: () => update({ topic: index + 1 }) });
    add(button, "span", "", ` ${title}`);
    return button;
  });
  const draw = () => {
    const number = Math.min(Math.max(state.topic, 1), TOPICS.length);
    const [[title, topic, fewest], picture] = [TOPICS[number - 1], byId("picture")];
    const [example, note] = exampleOf(setup, fewest);
    const focused = [...picture.querySelectorAll("button")].indexOf(document.activeElement);
    buttons.forEach((button, index) => button.setAttribute("aria-current", index + 1 === number));
    byId("topic").textContent = `${number}. ${title}`;
    for (const id of ["picture", "telling"]) byId(id).replaceChildren();
    picture.style.setProperty("--letters", Math.min(12, Math.max(...example.labels.map((label) => label.length))));
    for (const paragraph of topic(example, picture)) add(byId("telling"), "p", "", paragraph);
    picture.querySelectorAll("button")[focused]?.focus();
    byId("lesson-note").textContent = note;
    byId("next").textContent = number < TOPICS.length ? `Next: ${TOPICS[number][0]}` : "Watch the whole sort";
    byId("next").onclick = () => (number < TOPICS.length ? update({ topic: number + 1 }) : update({ view: "watch" }, true));
  };
  return { draw };
}
