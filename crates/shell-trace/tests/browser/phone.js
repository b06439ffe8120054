// What a narrow screen must still show.

import { all, byId, check, checkFit, enter, open, view } from "./harness.js";

function checkWidth(what) {
  check(
    `sideways scrolling in ${what}`,
    view.document.documentElement.scrollWidth,
    view.document.documentElement.clientWidth,
  );
}

export async function test({ input }) {
  for (const values of [
    input.join(" "),
    "pear banana fig kiwi plum apple cherry lime date",
    "1",
    "2 1",
    [...Array(90).keys()].reverse().join(" "),
  ]) {
    enter(byId("values"), values);
    open("table");
    checkWidth("the table");
    check(
      "the counts on the first screen",
      all(".tally").every((cell) => cell.getBoundingClientRect().bottom < view.innerHeight),
      true,
    );
    open("lesson");
    for (const button of all("#topics button")) {
      button.click();
      checkWidth(button.textContent);
      check(
        `the words of ${button.textContent}`,
        /undefined|NaN|null/.test(byId("lesson").textContent),
        false,
      );
    }
    open("practice");
    checkWidth("practice");
    if (values.includes("81"))
      check("a number pad", all("#rows input").at(-1).inputMode, "numeric");
    open("watch");
    checkFit();
    if (!values.includes("banana")) continue;
    check(
      "whole labels",
      all("#stage .value").map(
        (label) =>
          label.clientWidth > 0 &&
          label.scrollWidth <= label.clientWidth &&
          label.scrollHeight <= label.clientHeight + 1,
      ),
      Array(9).fill(true),
    );
  }
}
