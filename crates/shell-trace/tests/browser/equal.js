// The page's pass and gaps against Rust's.

import { byId, check, enter, open, tableRows, view } from "./harness.js";

function checkRun({ values, gaps, ties, expected }) {
  enter(byId("values"), values);
  enter(byId("gaps"), gaps);
  const { steps } = view.setUp({ values, gaps, rival: "1" }).run;
  const moves = steps
    .slice(1)
    .map(({ from, to, comparisons, shifts }, before) => [
      from,
      to,
      comparisons - steps[before].comparisons,
      shifts - steps[before].shifts,
    ]);
  const wanted = expected.passes.flatMap((pass) =>
    pass.steps.map(({ from, to, comparisons, shifts }) => [from, to, comparisons, shifts]),
  );
  check(`moves of ${values} by ${gaps}`, moves, wanted);

  const rows = [
    ["input", ...expected.input, expected.inversions],
    ...expected.passes.map(({ gap, after, comparisons, shifts, inversions }) => [
      `gap ${gap}`,
      ...after,
      comparisons,
      shifts,
      inversions,
    ]),
    ["total", expected.comparisons, expected.shifts],
  ];
  check(
    `table of ${values} by ${gaps}`,
    tableRows(),
    rows.map((row) => row.map(String)),
  );
  const notes = byId("table-notes").textContent.replace(/[\u2068\u2069]/g, "");
  check(
    `ties of ${values}`,
    notes.match(/Equal values.*/)?.[0] ?? "No two values are equal.",
    ties,
  );
}

export async function test({ runs, catalogue }) {
  open("table");
  runs.forEach(checkRun);
  for (const [name, byLength] of catalogue) {
    byLength.forEach((gaps, length) =>
      check(`${name} on ${length}`, view.readGaps(name, length).running.join(), gaps),
    );
  }
}
