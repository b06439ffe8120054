// The pictures of the lesson: values in a row, a table or columns, and the view back from one
// element.

import { add } from "./dom.js";
import { widestInEms } from "./measure.js";
import { frobenius, sumsBelow } from "./sums.js";

/** @typedef {{ labels: string[], ranks: number[] }} Values */

/** In pixels. Below this size, a picture is cut into parts rather than made smaller. */
const MIN_GRID_FONT = 13;
const SPACE_BETWEEN_CELLS = 3;

/** Beside its value, a cell holds its borders and perhaps a star. */
const CELL_MARGIN_IN_EMS = 1.1;

/** The room that the first and the last column of a tally take, in pixels. */
const TALLY_HEADINGS = 135;
const MIN_TALLY_COLUMNS = 2;
const MAX_TALLY_COLUMNS = 6;

/** @param {string[]} labels */
const cellInEms = (labels) => widestInEms(labels) + CELL_MARGIN_IN_EMS;

/**
 * @param {number} room In pixels.
 * @param {string[]} labels
 */
const cellsThatFit = (room, labels) =>
  Math.floor(room / (cellInEms(labels) * MIN_GRID_FONT + SPACE_BETWEEN_CELLS));

/**
 * Makes the font of `figure` small enough for `count` cells in `room` pixels. The style sheet keeps
 * it from growing.
 */
function fitFont(figure, room, labels, count) {
  const font = (room / count - SPACE_BETWEEN_CELLS) / cellInEms(labels);
  figure.style.setProperty("--fitting-font", `${Math.max(MIN_GRID_FONT, Math.floor(font))}px`);
}

/**
 * @param {Element} parent
 * @param {string} title
 * @param {string} className
 * @param {string[]} labels All that it may show.
 */
function addFigure(parent, title, className, labels) {
  const figure = add(parent, "figure", className);
  figure.style.setProperty("--widest", widestInEms(labels));
  figure.style.setProperty("--cell", `${cellInEms(labels)}em`);
  add(figure, "figcaption", "", title);
  return figure;
}

/**
 * @param {Element} parent
 * @param {string} title
 * @param {string[]} labels
 */
export function addStrip(parent, title, labels) {
  const strip = add(addFigure(parent, title, "whole", labels), "div", "grid");
  for (const label of labels) add(strip, "span", "", label);
}

/**
 * How many values a row of `addTally` can show whole.
 * @param {Element} parent
 * @param {string[]} labels
 */
export function tallyColumns(parent, labels) {
  const fitting = cellsThatFit(parent.clientWidth - TALLY_HEADINGS, labels);
  return Math.max(MIN_TALLY_COLUMNS, Math.min(fitting, MAX_TALLY_COLUMNS));
}

/**
 * A part of the array at several moments, each with its inversions.
 * @param {Element} parent
 * @param {string} title
 * @param {string[]} labels
 * @param {number} start
 * @param {{ title: string, order: number[], marked: number, tally: number }[]} rows
 */
export function addTally(parent, title, labels, start, rows) {
  const figure = addFigure(parent, title, "tallied", labels);
  fitFont(figure, parent.clientWidth - TALLY_HEADINGS, labels, rows[0].order.length);
  const grid = add(figure, "div", "grid");
  grid.style.setProperty("--columns", rows[0].order.length);
  for (const text of ["index", ...rows[0].order.map((_, index) => start + index), "inversions"])
    add(grid, "span", "heading", text);
  for (const row of rows) {
    add(grid, "span", "heading", row.title);
    for (const element of row.order)
      add(grid, "span", element === row.marked ? "picked" : "", labels[element]);
    add(grid, "span", "tally", row.tally);
  }
}

/**
 * `order` in rows of `width`, with a star on what was elsewhere `before`. Rows that are too long
 * are cut into bands, each with a title.
 * @param {Element} parent
 * @param {string} title
 * @param {string[]} labels
 * @param {number} width
 * @param {number[]} order
 * @param {number[]} before
 */
export function addColumns(parent, title, labels, width, order, before) {
  const figure = addFigure(parent, title, "columned", labels);
  const bands = Math.ceil(width / Math.max(1, cellsThatFit(parent.clientWidth, labels)));
  const bandWidth = Math.ceil(width / bands);
  fitFont(figure, parent.clientWidth, labels, bandWidth);
  const columns = [];
  for (let first = 0; first < width; first += bandWidth) {
    const last = Math.min(first + bandWidth, width) - 1;
    const band = add(figure, "div", "band");
    const range = first === last ? `column ${first}` : `columns ${first} to ${last}`;
    if (bands > 1)
      add(
        band,
        "p",
        "",
        first === 0 ? `The rows begin with ${range}` : `The same rows go on with ${range}`,
      );
    const grid = add(band, "div", "grid");
    for (let slice = first; slice <= last; slice++)
      columns.push(add(grid, "div", slice === 0 ? "column first-slice" : "column"));
  }
  columns.forEach((column, slice) => add(column, "span", "heading", slice));
  order.forEach((element, index) =>
    add(
      columns[index % width],
      "span",
      element === before[index] ? "" : "changed",
      labels[element],
    ),
  );
}

/**
 * 5, 3, 3, 3 as the lines "=5" and "+3×3".
 * @param {number[]} sum
 */
function spelled(sum) {
  const term = (gap) =>
    sum.indexOf(gap) === sum.lastIndexOf(gap)
      ? gap
      : `${sum.filter((other) => other === gap).length}×${gap}`;
  return `=${[...new Set(sum)].map(term).join("\n+")}`;
}

/**
 * The array after `gaps`, as bars. Each place before `pick` shows its distance, and "?" if that is
 * no sum of gaps. With `onPick` the places are buttons, and the sums are written out.
 * @param {Element} parent
 * @param {string} title
 * @param {Values} values
 * @param {number[]} order
 * @param {number[]} gaps
 * @param {number} pick
 * @param {?(index: number) => void} onPick
 */
export function addLookBack(parent, title, { labels, ranks }, order, gaps, pick, onPick) {
  const sums = sumsBelow(gaps, order.length);
  const farthest = frobenius(gaps);
  const size = (element) => 0.08 + (0.92 * ranks[element]) / Math.max(1, ...ranks);
  const places = add(
    addFigure(parent, title, onPick ? "look-back" : "look-back brief", labels),
    "div",
    "places",
  );
  const addRows = (place, texts) =>
    ["word", "distance", "sum"].forEach((row, at) => add(place, "span", row, texts[at]));
  places.style.setProperty("--level", size(order[pick]));
  const legend = add(places, "div", "legend");
  add(legend, "span", "well");
  addRows(legend, ["value", "distance", "sum of gaps"]);
  order.forEach((element, index) => {
    const distance = pick - index;
    const role =
      distance < 0 ? "later" : distance === 0 ? "picked" : sums[distance] ? "safe" : "open";
    const place = add(
      places,
      onPick ? "button" : "div",
      role + (distance === farthest ? " farthest" : ""),
    );
    if (onPick)
      Object.assign(place, { type: "button", disabled: index === 0, onclick: () => onPick(index) });
    add(add(place, "span", "well"), "span", "height").style.setProperty("--size", size(element));
    const brief = { safe: "✓", open: "?" }[role] ?? "";
    const full = () =>
      ({ later: "", picked: "picked", open: distance === farthest ? "?\nfarthest" : "?" })[role] ??
      spelled(sums[distance]);
    addRows(place, [
      labels[element],
      distance > 0 ? distance : distance === 0 ? "▲" : "",
      onPick ? full() : brief,
    ]);
  });
}

/**
 * What the bars of `addLookBack` mean.
 * @param {Element} parent
 */
export function addKey(parent) {
  const key = add(parent, "ul", "key");
  const meanings = {
    chosen: "the value to insert, with a line at its height",
    sure: "distance is a sum of gaps: never greater",
    unsure: "distance is no such sum: may be greater",
  };
  for (const [kind, meaning] of Object.entries(meanings)) add(key, "li", kind, meaning);
}
