import { byId, check, enter, press, shown, view, visit } from "./harness.js";

export async function test(cases) {
  for (const [typed, sorted] of cases) {
    enter(byId("values"), typed);
    check(`whether ${typed} is refused`, byId("values").ariaInvalid, String(sorted.length === 0));
    if (sorted.length === 0) continue;
    press("End");
    check(typed, shown(), sorted);
    await visit(view.location.href);
    check(`a link to ${typed}`, shown(), sorted);
    enter(byId("values"), byId("values").value);
    check(`${typed} as the link writes it`, shown(), sorted);
  }
}
