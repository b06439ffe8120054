// Each claim of the lesson, against a plain count on the values that it shows.

import { all, back, byId, check, checkSays, enter, open, press, texts, view } from "./harness.js";

const numbers = (selector, root) => texts(selector, root).map(Number);
const said = (pattern, id = "telling") =>
  pattern.exec(byId(id).textContent)?.[1].match(/\d+/g).map(Number) ?? [];
const inversions = (values) =>
  values.flatMap((x, at) => values.slice(0, at).filter((y) => y > x)).length;
const slices = (values, h) =>
  Array.from({ length: h }, (_, slice) => values.filter((_value, at) => at % h === slice));
const joinedSlices = (parts) =>
  parts[0].flatMap((_, row) => parts.flatMap((column) => column[row] ?? []));
const hSorted = (values, h) =>
  joinedSlices(slices(values, h).map((slice) => slice.sort((a, b) => a - b)));
const grids = () =>
  all(".columned").map((figure) =>
    joinedSlices(all(".column", figure).map((column) => numbers("span:not(.heading)", column))),
  );
const isSum = (distance, gaps) =>
  distance === 0 ||
  gaps.some(
    (gap) =>
      gap <= distance &&
      isSum(
        distance - gap,
        gaps.filter((other) => other <= gap),
      ),
  );

/** The user's own values and gaps are on show, unless the note says otherwise. */
const shows = (what) => !new RegExp(`other [a-z ]*${what}`).test(byId("lesson-note").textContent);

function insertion(values) {
  const input = numbers(".whole span");
  const total = inversions(input);
  check("whose values", [String(input) === String(values), total > 0], [shows("values"), true]);
  check("the inversions", said(/have (\d+ inversions?, so insertion sort makes \d+)/), [
    total,
    total,
  ]);
  const start = numbers(".tallied .heading")[1];
  const cells = numbers(".tallied span:not(.heading, .tally)");
  const tallies = numbers(".tally");
  const width = cells.length / tallies.length;
  const counts = tallies.map((_, row) =>
    inversions(input.toSpliced(start, width, ...cells.slice(row * width, (row + 1) * width))),
  );
  check(
    "the first row",
    [cells.slice(0, width), tallies.length > 1],
    [input.slice(start, start + width), true],
  );
  check("the tallies", [tallies, counts], Array(2).fill(tallies.map((_, row) => total - row)));
}

function columns(values) {
  const [before, after] = grids();
  const [h] = said(/here (\d+)/);
  const gaps = said(/run here are (.*)/);
  if (shows("values"))
    check("the earlier passes", before, said(/starts after (.*?)\./).reduce(hSorted, values));
  const shifts = slices(before, h).reduce((sum, slice) => sum + inversions(slice), 0);
  check("the pass", [after, shifts > 0], [hSorted(before, h), true]);
  check("its counts", said(/makes (\d+ shifts?, and removes \d+)/), [
    shifts,
    inversions(before) - inversions(after),
  ]);
  check(
    "shrinking",
    byId("telling").textContent.includes("shrink"),
    gaps.every((gap, at) => at === 0 || gap < gaps[at - 1]),
  );
}

function survival(values) {
  const [before, after] = grids();
  const [next, h, moved] = said(/with gap (.*?) from one/);
  const earlier = said(/After (.*?), in rows/, "picture");
  if (shows("values")) check("the earlier passes", before, earlier.reduce(hSorted, values));
  check("the pass", after, hSorted(before, next));
  check(
    "the orders",
    said(/is now (.*)/).map((gap) => [gap, hSorted(after, gap)]),
    [...new Set([...earlier, next])].map((gap) => [gap, after]),
  );
  // Of equal values, the pass keeps the order within a slice.
  const tagged = hSorted(
    before.map((value, at) => value + at / 100),
    next,
  );
  check(
    "the values that change their column",
    [moved, moved > 0],
    [tagged.filter((value, at) => (Math.round((value % 1) * 100) - at) % h !== 0).length, true],
  );
}

function lookBack(figure, gaps) {
  const values = numbers(".places > :not(.legend) .word", figure);
  const pick = all(".safe, .open", figure).length;
  const doubtful = values
    .map((_, at) => pick - at)
    .filter((distance) => distance > 0 && !isSum(distance, gaps));
  check("the question marks", numbers(".open .distance", figure), doubtful);
  return {
    values,
    doubtful,
    greater: values.slice(0, pick).filter((value) => value > values[pick]).length,
  };
}

function lastPass(input) {
  const gaps = said(/After (.*?), a step/);
  for (const place of [0.99, 0.4]) {
    all(".places button")
      .at(Math.max(1, Math.floor(place * all(".places button").length)))
      .click();
    const { values, doubtful, greater } = lookBack(byId("picture"), gaps);
    if (shows("values")) check("the array", values, gaps.reduce(hSorted, input));
    check(
      "the counts",
      [/leaves (\d+)/, /takes (\d+)/].flatMap((it) => said(it)),
      [doubtful.length, greater],
    );
    checkSays(
      "the greater values",
      byId("telling").textContent,
      ["and here none does.", "and here 1 does."][greater] ?? `and here ${greater} do.`,
    );
    check("the bound", said(/array of (\d+ values, no value can need more than \d+)/), [
      values.length,
      values.filter((_, at) => !isSum(at, gaps)).length,
    ]);
  }
}

function commonFactor() {
  const [bad, good] = [
    [16, 8, 4, 2],
    [31, 15, 7, 3],
  ].map((gaps, at) => lookBack(all(".look-back")[at], gaps));
  check("the gaps", texts("figcaption"), [
    "After Shell's gaps 16, 8, 4 and 2",
    "After Hibbard's gaps 31, 15, 7 and 3",
  ]);
  check(
    "the places",
    [...said(/here (\d+)/), ...said(/leaves (\d+)/)],
    [bad.doubtful.length, good.doubtful.length],
  );
  check(
    "the shifts",
    [...said(/values the last pass makes (\d+)/), ...said(/The last pass makes (\d+)/)],
    [bad, good].map(({ values }) => inversions(values)),
  );
  check(
    "a plain difference",
    [
      bad.values.length,
      bad.doubtful.length > 2 * good.doubtful.length,
      inversions(bad.values) > 2 * inversions(good.values),
      shows("values"),
    ],
    [32, true, true, false],
  );
}

function checkReadable() {
  check(
    "sideways scrolling",
    view.document.documentElement.scrollWidth,
    view.document.documentElement.clientWidth,
  );
  const isReadable = (cell) =>
    parseFloat(view.getComputedStyle(cell).fontSize) >= 13 && cell.scrollWidth <= cell.clientWidth;
  check("readable cells", all(".grid span").every(isReadable), true);
}

async function checkSteering() {
  all("#topics button")[0].click();
  press("ArrowRight");
  view.scrollTo(0, 9999);
  byId("next").click();
  const { top, bottom } = byId("topic").getBoundingClientRect();
  check(
    "after Next",
    [
      byId("topic").textContent[0],
      view.document.activeElement.id,
      top >= 0 && bottom < view.innerHeight,
    ],
    ["3", "topic", true],
  );
  await back();
  check("after Back", byId("topic").textContent[0], "2");
  press("ArrowLeft");
  check("after the left arrow", byId("topic").textContent[0], "1");
}

export async function test(cases) {
  open("lesson");
  await checkSteering();
  for (const [step, checkClaims] of [
    insertion,
    columns,
    survival,
    lastPass,
    commonFactor,
  ].entries()) {
    all("#topics button")[step].click();
    for (const { values, gaps } of cases) {
      enter(byId("values"), values.join(" "));
      enter(byId("gaps"), gaps);
      try {
        checkClaims(values);
        checkReadable();
      } catch (error) {
        throw `step ${step + 1} of ${values} with gaps ${gaps}: ${error}`;
      }
    }
  }
}
