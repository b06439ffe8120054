async function test({ input, passes }) {
  check("sideways scrolling", page.documentElement.scrollWidth <= view.innerWidth, true);
  const [given, ...sections] = all("section");
  const typed = (section) => all("input", section).map((box) => box.value);
  check("input", typed(given), input);

  passes.forEach(({ gap, after }, pass) => {
    const section = sections[pass];
    const boxes = all("input", section);
    const answer = (row) => {
      boxes.forEach((box, index) => enter(box, row[index] ?? "", "input"));
      all(".check", section)[0].click();
      return all(".verdict", section)[0].textContent;
    };
    check("blank at first", typed(section).join(""), "");
    check("an unfinished row", answer(after.slice(0, 3)), "Index 3 is still empty.");
    check("the right row", answer(after), "✓ Correct.");
    check("a wrong row", answer(after.with(7, "?")).startsWith(`✗ Slice ${7 % gap} is wrong`), true);
    const marked = [...boxes.keys()].filter((index) => boxes[index].getAttribute("aria-invalid") === "true");
    check("the wrong slice", marked, [...boxes.keys()].filter((index) => index % gap === 7 % gap));
    all(".reveal", section)[0].click();
    check("revealed", typed(section), after);

    if (!input.includes("07")) return;
    check("equal values", answer(after.map((value) => ({ 7: "07", "07": "7" })[value] ?? value)), "✓ Correct.");
    answer([]);
    enter(boxes[0], after.join(", "), "input");
    check("a pasted row", typed(section), after);
  });
}
