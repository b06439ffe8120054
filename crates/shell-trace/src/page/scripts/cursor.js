// A moment in a recorded run, which can move both ways.

/**
 * The array after `now` whole insertions and `part` comparisons of the next, each of which ended in
 * a shift.
 */
export class Cursor {
  now = 0;
  part = 0;
  inversions = 0;

  /** @param {import("./sort.js").Run} run */
  constructor({ ranks, steps, passes }) {
    Object.assign(this, { ranks, steps, order: [...ranks.keys()], last: steps.length - 1 });
    /** The input, and the end of each pass. */
    this.stops = [0, ...passes.map(({ end }) => end)];
    ranks.forEach((rank, index) => {
      for (let before = 0; before < index; before++)
        this.inversions += Number(ranks[before] > rank);
    });
  }

  /**
   * The insertion on show, as far as it has come.
   * @returns {import("./sort.js").Step}
   */
  get step() {
    const { now, part, steps } = this;
    if (part === 0) return steps[now];
    const { gap, from } = steps[now + 1];
    return {
      gap,
      from,
      to: from - part * gap,
      comparisons: steps[now].comparisons + part,
      shifts: steps[now].shifts + part,
    };
  }

  get isAtStart() {
    return this.now + this.part === 0;
  }

  get isAtEnd() {
    return this.now === this.last;
  }

  /** The index of the value that x was just compared with, and whether x passed it. */
  get rival() {
    const { gap, to } = this.step;
    const hasPassed = this.part > 0 || to < gap;
    return { hasPassed, index: hasPassed ? to + gap : to - gap };
  }

  /** @param {number} target */
  seek(target, part = 0) {
    const { steps } = this;
    if (this.part > 0) this.#undo(this.step);
    for (; this.now < Math.min(target, this.last); this.now += 1) this.#redo(steps[this.now + 1]);
    for (; this.now > Math.max(target, 0); this.now -= 1) this.#undo(steps[this.now]);
    this.part = this.isAtEnd
      ? 0
      : Math.min(part, steps[this.now + 1].comparisons - steps[this.now].comparisons - 1);
    if (this.part > 0) this.#redo(this.step);
  }

  /** @param {number} count */
  seekComparison(count) {
    const target = Math.max(
      0,
      this.steps.findLastIndex(({ comparisons }) => comparisons <= count),
    );
    this.seek(target, Math.max(0, count - this.steps[target].comparisons));
  }

  #redo({ gap, from, to }) {
    for (let high = from; high > to; high -= gap) this.#swap(high - gap, high);
  }

  #undo({ gap, from, to }) {
    for (let low = to; low < from; low += gap) this.#swap(low, low + gap);
  }

  #swap(low, high) {
    const { order, ranks } = this;
    const first = ranks[order[low]];
    const last = ranks[order[high]];
    this.inversions -= Math.sign(first - last);
    for (let index = low + 1; index < high; index++) {
      const between = ranks[order[index]];
      this.inversions -=
        Number(first > between) +
        Number(between > last) -
        Number(last > between) -
        Number(between > first);
    }
    [order[low], order[high]] = [order[high], order[low]];
  }
}
