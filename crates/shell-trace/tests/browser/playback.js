// Play and Pause keep their pace. This counts on Chromium's virtual time, which a busy machine does
// not slow down.

import { all, byId, check, press, shown, wait } from "./harness.js";

export async function test({ input, passes }) {
  const button = all("#passes button")[1];
  button.click();
  check(
    "Space is left to a button",
    [press(" ", button), byId("play").textContent],
    [true, "Play"],
  );
  press(" ");
  await wait(1500);
  byId("play").click();
  await wait(3000);
  check(
    "three steps after the first pass, then a pause",
    Number(byId("scrubber").value),
    input.length - passes[0].gap + 3,
  );
  byId("play").click();
  await wait(20000);
  check("play to the end", [shown(), byId("play").textContent], [passes.at(-1).after, "Play"]);
}
