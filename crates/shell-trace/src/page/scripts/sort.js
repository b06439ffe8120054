// The textbook pass, as in shell-core. A test holds its every move and count equal to Rust's.

/**
 * One insertion, with the totals once it is done.
 * @typedef {{ gap: number, from: number, to: number, comparisons: number, shifts: number }} Step
 */

/**
 * @typedef {object} Run An element is known by its index in the input, so equal values stay apart.
 * @property {number[]} ranks For each element, the number of elements that are less.
 * @property {Step[]} steps The first stands for the input.
 * @property {{ gap: number, end: number, after: number[] }[]} passes `end` is the last step of a
 *   pass.
 */

/**
 * @param {number[]} ranks
 * @param {number[]} gaps
 * @returns {Run}
 */
export function record(ranks, gaps) {
  const a = [...ranks.keys()];
  let comparisons = 0;
  let shifts = 0;
  const steps = [{ gap: 0, from: 0, to: 0, comparisons, shifts }];
  const isLess = (x, y) => {
    comparisons += 1;
    return ranks[x] < ranks[y];
  };
  const passes = gaps.map((h) => {
    for (let i = h; i < a.length; i++) {
      const x = a[i];
      let j = i;
      while (j >= h && isLess(x, a[j - h])) {
        a[j] = a[j - h];
        j -= h;
        shifts += 1;
      }
      a[j] = x;
      steps.push({ gap: h, from: i, to: j, comparisons, shifts });
    }
    return { gap: h, end: steps.length - 1, after: [...a] };
  });
  return { ranks, steps, passes };
}
