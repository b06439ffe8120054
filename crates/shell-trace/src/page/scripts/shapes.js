// Makes inputs of the shapes that `--shape` knows.

/**
 * A whole number below `limit`.
 * @param {number} limit
 */
const random = (limit) => Math.floor(Math.random() * limit);

/**
 * @param {number} length
 * @param {(index: number) => number} value
 */
const valuesByIndex = (length, value) => Array.from({ length }, (_, index) => 1 + value(index));

const ceilingRoot = (length) => Math.ceil(Math.sqrt(length));

function withSwaps(length, pairs) {
  const values = valuesByIndex(length, (index) => index);
  for (const [a, b] of pairs) [values[a], values[b]] = [values[b], values[a]];
  return values;
}

/** @type {Record<string, (length: number) => number[]>} */
export const SHAPES = {
  random: (length) =>
    withSwaps(
      length,
      Array.from({ length }, (_, index) => [index, random(index + 1)]),
    ),
  sorted: (length) => valuesByIndex(length, (index) => index),
  reversed: (length) => valuesByIndex(length, (index) => length - 1 - index),
  "nearly-sorted": (length) =>
    withSwaps(
      length,
      Array.from({ length: Math.ceil(length / 50) }, () => [random(length), random(length)]),
    ),
  "few-unique": (length) => valuesByIndex(length, () => random(Math.min(ceilingRoot(length), 20))),
  "organ-pipe": (length) => valuesByIndex(length, (index) => Math.min(index, length - 1 - index)),
  sawtooth: (length) => valuesByIndex(length, (index) => index % ceilingRoot(length)),
  // Small values at the even indices and large ones at the odd, which no even gap mixes.
  "bad for shell": (length) =>
    valuesByIndex(length, (index) => (index >> 1) + (index % 2) * Math.ceil(length / 2)),
};
