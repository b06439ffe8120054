// The two kinds of picture in the lesson: values in a grid, and the view back from one element.

import { add } from "./dom.js";
import { update } from "./state.js";
import { frobenius, sumsBelow } from "./sums.js";

/** @typedef {{ labels: string[], ranks: number[] }} Values */

/** @param {Element} parent @param {string} title @param {string} className */
function addFigure(parent, title, className) {
  const figure = add(parent, "figure", className);
  add(figure, "figcaption", "", title);
  return figure;
}

/** @param {Element} parent @param {string} title @param {number} columns @param {[string | number, string][]} cells Texts and classes. */
export function addGrid(parent, title, columns, cells) {
  const grid = add(addFigure(parent, title, "gridded"), "div", "grid");
  grid.style.setProperty("--columns", columns);
  for (const [text, className] of cells) add(grid, "span", className, text);
}

/** 5, 3, 3, 3 as the lines "=5" and "+3×3". @param {number[]} sum */
function spelled(sum) {
  const term = (gap) => (sum.indexOf(gap) === sum.lastIndexOf(gap) ? gap : `${sum.filter((other) => other === gap).length}×${gap}`);
  return `=${[...new Set(sum)].map(term).join("\n+")}`;
}

/**
 * The array after `gaps`, as bars. Each place before `pick` shows its distance, and that as a sum of gaps or as "?".
 * @param {Element} parent @param {string} title @param {Values} values @param {number[]} order @param {number[]} gaps @param {number} pick
 */
export function addLookBack(parent, title, { labels, ranks }, order, gaps, pick) {
  const [sums, farthest] = [sumsBelow(gaps, order.length), frobenius(gaps)];
  const size = (element) => 0.08 + (0.92 * ranks[element]) / Math.max(1, ...ranks);
  const places = add(addFigure(parent, title, "look-back"), "div", "places");
  places.style.setProperty("--level", size(order[pick]));
  order.forEach((element, index) => {
    const distance = pick - index;
    const role = distance < 0 ? "later" : distance === 0 ? "picked" : sums[distance] ? "safe" : "open";
    const place = add(places, "button", role + (distance === farthest ? " farthest" : ""));
    Object.assign(place, { type: "button", disabled: index === 0, onclick: () => update({ pick: index }) });
    add(add(place, "span", "well"), "span", "height").style.setProperty("--size", size(element));
    add(place, "span", "word", labels[element]);
    add(place, "span", "distance", distance > 0 ? distance : distance === 0 ? "▲" : "");
    add(place, "span", "sum", { later: "", picked: "picked", open: distance === farthest ? "?\nfarthest" : "?" }[role] ?? spelled(sums[distance]));
  });
}
