// Finds a point that may group digits, as in 1.000 2.500 300. The rule is that of
// `points_between_groups` in shell-input.

import { asNumbers, narrowed } from "./ranks.js";

/**
 * The first value with a point, if each point has three digits after it and a whole number of three
 * digits is among the `values`.
 * @param {string[]} values
 * @returns {?import("./odd.js").Oddity}
 */
export function findGroupingPoint(values) {
  const pointed = values.filter((value) => value.includes("."));
  const mayBeGrouped =
    pointed.length > 0 &&
    pointed.every((value) => /^(?!0)\+?\d{1,3}\.\d{3}$/.test(narrowed(value))) &&
    values.some((value) => /^\d{3}$/.test(value)) &&
    !asNumbers(values).includes(null);
  if (!mayBeGrouped) return null;
  const [first] = pointed;
  const warning =
    `The point in “${first}” was read as a decimal point. If it groups digits, leave it out, ` +
    `as in ${first.replace(".", "")}.`;
  return { index: values.indexOf(first), warning };
}
