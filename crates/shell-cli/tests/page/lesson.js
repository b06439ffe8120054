import { all, byId, check, enter, open, texts } from "./harness.js";

const figure = (pattern) => JSON.parse(pattern.exec(byId("telling").textContent)?.[1] ?? null);

/** "=5+3×3" is 14. */
const valueOf = (sum) =>
  sum
    .slice(1)
    .split("+")
    .reduce((total, term) => total + term.split("×").reduce((a, b) => a * b, 1), 0);

function checkPicture(name) {
  const x = Number(texts(".picked .word")[0]);
  for (const place of all(".safe")) {
    const [word, distance, sum] = texts(".word, .distance, .sum", place);
    check(
      `${name}, at distance ${distance}`,
      [valueOf(sum), Number(word) <= x],
      [Number(distance), true],
    );
  }
  check(
    `${name}, the shifts`,
    figure(/takes (\d+) shift/),
    texts(".open .word").filter((word) => Number(word) > x).length,
  );
}

export async function test(cases) {
  open("lesson");
  all("#topics button")[3].click();
  for (const { gaps, len, last } of cases) {
    const name = `${gaps} on ${len}`;
    enter(byId("values"), Array.from({ length: len }, (_, index) => (index * 37) % 61).join(" "));
    enter(byId("gaps"), gaps);
    check(
      name,
      [figure(/not a sum is (\d+)/), figure(/more than (\d+) shift/), all(".open").length],
      [last.frobenius, last.max_shifts_per_element, last.max_shifts_per_element],
    );
    checkPicture(name);
    all(".places button")[9].click();
    check(`${name}, after a pick`, all(".safe, .open").length, 9);
    checkPicture(name);
  }
  enter(byId("values"), "16 15 14 13 12 11 10 9 8 7 6 5 4 3 2 1");
  all("#topics button")[4].click();
  check(
    "a common factor",
    all(".look-back").map((strip) => texts(".open .distance", strip).join()),
    ["31,29,27,25,23,21,19,17,15,13,11,9,7,5,3,1", "11,8,5,4,2,1"],
  );
}
