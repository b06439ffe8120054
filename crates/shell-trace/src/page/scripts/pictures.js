// The pictures of the lesson: values in a row, a table or columns, and the view back from one element.

import { add } from "./dom.js";
import { frobenius, sumsBelow } from "./sums.js";

/** @typedef {{ labels: string[], ranks: number[] }} Values */

/** @param {Element} parent @param {string} title @param {string} className */
function addFigure(parent, title, className) {
  const figure = add(parent, "figure", className);
  add(figure, "figcaption", "", title);
  return figure;
}

/** @param {Element} parent @param {string} title @param {string[]} labels */
export function addStrip(parent, title, labels) {
  const strip = add(addFigure(parent, title, "whole"), "div", "grid");
  for (const label of labels) add(strip, "span", "", label);
}

/**
 * A part of the array at several moments, each with its inversions.
 * @param {Element} parent @param {string} title @param {string[]} labels @param {number} start
 * @param {{ title: string, order: number[], marked: number, tally: number }[]} rows
 */
export function addTally(parent, title, labels, start, rows) {
  const grid = add(addFigure(parent, title, "tallied"), "div", "grid");
  grid.style.setProperty("--columns", rows[0].order.length);
  for (const text of ["index", ...rows[0].order.map((_, index) => start + index), "inversions"]) add(grid, "span", "heading", text);
  for (const row of rows) {
    add(grid, "span", "heading", row.title);
    for (const element of row.order) add(grid, "span", element === row.marked ? "picked" : "", labels[element]);
    add(grid, "span", "tally", row.tally);
  }
}

/**
 * `order` in rows of `width`, with a star on what was elsewhere `before`. Columns that do not fit go on below, whole.
 * @param {Element} parent @param {string} title @param {string[]} labels @param {number} width @param {number[]} order @param {number[]} before
 */
export function addColumns(parent, title, labels, width, order, before) {
  const grid = add(addFigure(parent, title, "columned"), "div", "grid");
  const columns = Array.from({ length: width }, (_, slice) => add(grid, "div", slice === 0 ? "column first-slice" : "column"));
  columns.forEach((column, slice) => add(column, "span", "heading", slice));
  order.forEach((element, index) => add(columns[index % width], "span", element === before[index] ? "" : "changed", labels[element]));
}

/** 5, 3, 3, 3 as the lines "=5" and "+3×3". @param {number[]} sum */
function spelled(sum) {
  const term = (gap) => (sum.indexOf(gap) === sum.lastIndexOf(gap) ? gap : `${sum.filter((other) => other === gap).length}×${gap}`);
  return `=${[...new Set(sum)].map(term).join("\n+")}`;
}

/**
 * The array after `gaps`, as bars. Each place before `pick` shows its distance, and "?" if that is no sum of gaps.
 * With `onPick` the places are buttons, and the sums are written out.
 * @param {Element} parent @param {string} title @param {Values} values @param {number[]} order @param {number[]} gaps @param {number} pick
 * @param {?(index: number) => void} onPick
 */
export function addLookBack(parent, title, { labels, ranks }, order, gaps, pick, onPick) {
  const [sums, farthest] = [sumsBelow(gaps, order.length), frobenius(gaps)];
  const size = (element) => 0.08 + (0.92 * ranks[element]) / Math.max(1, ...ranks);
  const places = add(addFigure(parent, title, onPick ? "look-back" : "look-back brief"), "div", "places");
  const addRows = (place, texts) => ["word", "distance", "sum"].forEach((row, at) => add(place, "span", row, texts[at]));
  places.style.setProperty("--level", size(order[pick]));
  const legend = add(places, "div", "legend");
  add(legend, "span", "well");
  addRows(legend, ["value", "distance", "sum of gaps"]);
  order.forEach((element, index) => {
    const distance = pick - index;
    const role = distance < 0 ? "later" : distance === 0 ? "picked" : sums[distance] ? "safe" : "open";
    const place = add(places, onPick ? "button" : "div", role + (distance === farthest ? " farthest" : ""));
    if (onPick) Object.assign(place, { type: "button", disabled: index === 0, onclick: () => onPick(index) });
    add(add(place, "span", "well"), "span", "height").style.setProperty("--size", size(element));
    const brief = { safe: "✓", open: "?" }[role] ?? "";
    const full = () => ({ later: "", picked: "picked", open: distance === farthest ? "?\nfarthest" : "?" })[role] ?? spelled(sums[distance]);
    addRows(place, [labels[element], distance > 0 ? distance : distance === 0 ? "▲" : "", onPick ? full() : brief]);
  });
}

/** What the bars of `addLookBack` mean. @param {Element} parent */
export function addKey(parent) {
  const key = add(parent, "ul", "key");
  const meanings = { chosen: "the value to insert, and its height", sure: "a sum of gaps away, so not greater", unsure: "no sum of gaps away, so may be greater" };
  for (const [kind, meaning] of Object.entries(meanings)) add(key, "li", kind, meaning);
}
