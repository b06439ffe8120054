// The editor shows the values that it read, and warns of the one that the command quotes.

import { byId, check, checkSays, enter, isInSight, texts, visitHash } from "./harness.js";

const message = () => byId("values-message").textContent.replace(/[\u2068\u2069]/g, "");

function checkRead(typed, values, oddValues) {
  enter(byId("values"), typed);
  check(`the values of ${typed}`, texts("#values-read li"), values.split("|"));
  check(`the odd ones of ${typed}`, texts("#values-read .odd"), oddValues);
  check(`the list of ${typed} in sight`, isInSight(byId("values-read")), true);
}

export async function test({ odd, clean, refused }) {
  byId("edit").click();
  for (const [typed, values, oddValue] of odd) {
    checkRead(typed, values, [oddValue]);
    checkSays(typed, message(), `“${oddValue}”`);
  }
  for (const [typed, values] of clean) {
    checkRead(typed, values, []);
    check(typed, message(), `Read ${values.split("|").length} values.`);
  }
  for (const [typed, number] of refused) {
    enter(byId("values"), typed);
    check(typed, [byId("values").ariaInvalid, isInSight(byId("values-read"))], ["true", false]);
    checkSays(typed, message(), number);
  }
  await visitHash("values=1,000,2,500");
  checkSays("a link", message(), "“000”");
}
