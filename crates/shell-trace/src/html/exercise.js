const hasSpaces = values.some((value) => /[\s,]/.test(value));

// The rank of the value that was typed. `7` will do for `07`, and `a` for `A`, if only one can be meant.
function rankOf(typed) {
  const tests = [
    (value) => value === typed,
    (value) => value.toLowerCase() === typed.toLowerCase() || (typed !== "" && Number(value) === Number(typed)),
  ];
  const found = tests.map((test) => new Set(ranks.filter((_, element) => test(values[element])))).find((set) => set.size > 0);
  return found?.size === 1 ? [...found][0] : null;
}

function addRow(title) {
  const section = add(byId("rows"), "section");
  const head = add(section, "div", "head");
  add(head, "h2", "", title);
  const row = add(section, "div", "row");
  const boxes = values.map((_, index) => {
    const box = add(add(row, "label", "", index), "input");
    box.setAttribute("aria-label", `${title}, index ${index}`);
    return Object.assign(box, { autocomplete: "off", autocapitalize: "off", spellcheck: false });
  });
  return { section, head, boxes };
}

// A space or a comma moves on to the next box, so that a row can be typed or pasted in one go.
function spread(boxes, start) {
  const words = boxes[start].value.trimStart().split(/[\s,]+/);
  if (hasSpaces || words.length === 1) return;
  const reached = boxes.slice(start, start + words.length);
  reached.forEach((box, offset) => (box.value = words[offset] || (offset > 0 ? box.value : "")));
  reached.at(-1).focus();
  reached.at(-1).select();
}

function describe(slices, gap) {
  const list = (numbers) => (numbers.length > 8 ? `${numbers.slice(0, 8).join(", ")}, …` : numbers.join(", "));
  if (gap === 1) return "Slice 0 is wrong. With gap 1 it is the whole array.";
  if (slices.length > 1) return `Slices ${list(slices)} are wrong.`;
  return `Slice ${slices[0]} is wrong: indices ${list([...values.keys()].filter((index) => index % gap === slices[0]))}.`;
}

function addPass([gap, after]) {
  const { section, head, boxes } = addRow(`After gap ${gap}`);
  const verdict = add(section, "p", "verdict");
  verdict.setAttribute("aria-live", "polite");
  const say = (className, text, wrongSlices = []) => {
    [section.className, verdict.textContent] = [className, text];
    boxes.forEach((box, index) => box.setAttribute("aria-invalid", wrongSlices.includes(index % gap)));
  };
  const check = () => {
    const typed = boxes.map((box) => box.value.trim());
    const isEmpty = (index) => typed[index] === "" && values[after[index]] !== "";
    const empty = [...typed.keys()].filter(isEmpty);
    const wrong = [...typed.keys()].filter((index) => !isEmpty(index) && rankOf(typed[index]) !== ranks[after[index]]);
    const slices = [...Array(gap).keys()].filter((slice) => wrong.some((index) => index % gap === slice));
    if (slices.length > 0) say("wrong", `✗ ${describe(slices, gap)}`, slices);
    else if (empty.length > 0) say("", `Index ${empty[0]} is still empty.`);
    else say("right", "✓ Correct.");
  };
  add(head, "button", "check", "Check").addEventListener("click", check);
  add(head, "button", "reveal", "Reveal").addEventListener("click", () => {
    boxes.forEach((box, index) => (box.value = values[after[index]]));
    say("", "This is the answer.");
  });
  boxes.forEach((box, index) => {
    box.addEventListener("input", () => (spread(boxes, index), say("", "")));
    box.addEventListener("keydown", (event) => event.key === "Enter" && check());
  });
}

addRow("Input").boxes.forEach((box, index) => Object.assign(box, { value: values[index], readOnly: true, tabIndex: -1 }));
data.passes.forEach(addPass);
byId("rows").style.setProperty("--cell", `${Math.max(Math.min(longest, 20) * 0.66 + 0.6, 2.5)}rem`);
byId("note").textContent = data.note ?? "";
