// Which distances are sums of gaps. A test holds these figures equal to those of `shellsort check`.

/**
 * For each distance below `limit`, the fewest gaps that add up to it, largest first, or null.
 * @param {number[]} gaps
 * @param {number} limit
 * @returns {(?number[])[]}
 */
export function sumsBelow(gaps, limit) {
  const sums = [[]];
  for (let distance = 1; distance < limit; distance++) {
    const ways = gaps
      .filter((gap) => sums[distance - gap])
      .map((gap) => [...sums[distance - gap], gap]);
    sums.push(ways.sort((a, b) => a.length - b.length)[0]?.sort((a, b) => b - a) ?? null);
  }
  return sums;
}

/** @type {(a: number, b: number) => number} */
const gcd = (a, b) => (b === 0 ? a : gcd(b, a % b));

/** @param {number[]} gaps */
export const commonFactor = (gaps) => gaps.reduce(gcd, 0);

/**
 * The largest distance that is no sum, or null if there is no largest.
 * @param {number[]} gaps
 */
export function frobenius(gaps) {
  // Schur's bound: it is below the least gap times the greatest.
  return commonFactor(gaps) === 1
    ? sumsBelow(gaps, Math.min(...gaps) * Math.max(...gaps)).lastIndexOf(null)
    : null;
}
