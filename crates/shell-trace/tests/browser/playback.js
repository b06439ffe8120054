// Play and Pause keep their pace.

import { all, byId, check, press, shown, stopClock } from "./harness.js";

export async function test({ input, passes }) {
  const letPass = stopClock();
  const button = all("#passes button")[1];
  button.click();
  check(
    "Space is left to a button",
    [press(" ", button), byId("play").textContent],
    [true, "Play"],
  );
  press(" ");
  letPass(1500);
  byId("play").click();
  letPass(3000);
  check(
    "three steps after the first pass, then a pause",
    Number(byId("scrubber").value),
    input.length - passes[0].gap + 3,
  );
  byId("play").click();
  letPass(20000);
  check("play to the end", [shown(), byId("play").textContent], [passes.at(-1).after, "Play"]);
}
