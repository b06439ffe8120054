// The editor reads typed text as the command does, and so does a link to it.

import { byId, check, checkSays, enter, press, shown, view, visit } from "./harness.js";

function checkLinesOfLetters() {
  enter(byId("values"), "A S O R T\nE X A M");
  check(
    "lines of letters",
    byId("values-message").textContent,
    "Read 2 values. Each line is one value. To get 9 letters, put them on one line.",
  );
  enter(byId("values"), "A S O R T E X A M");
  check("the same on one line", byId("values-message").textContent, "Read 9 values.");
}

export async function test(cases) {
  checkLinesOfLetters();
  for (const [typed, sorted] of cases) {
    enter(byId("values"), typed);
    check(`whether ${typed} is refused`, byId("values").ariaInvalid, String(sorted.length === 0));
    if (sorted.length === 0) continue;
    checkSays(
      `the count of ${typed}`,
      byId("values-message").textContent,
      `Read ${sorted.length} value`,
    );
    press("End");
    check(typed, shown(), sorted);
    await visit(view.location.href);
    check(`a link to ${typed}`, shown(), sorted);
    enter(byId("values"), byId("values").value);
    check(`${typed} as the link writes it`, shown(), sorted);
  }
}
