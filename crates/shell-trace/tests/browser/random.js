// Types and clicks at random through the editor and all views. No action may cause an uncaught
// error, and the controls must still work afterwards.

import {
  all,
  byId,
  check,
  checkNoErrors,
  enter,
  isInSight,
  onPaper,
  open,
  press,
  resize,
  shown,
  texts,
  typeKeys,
  view,
} from "./harness.js";

const ROUNDS = 15;
const ACTIONS_PER_ROUND = 25;

const PIECES = [
  ..."0123456789SORTaé東🦀 \n\t,;，、.-−=:%$()[]{}<>⟨⟩\"'“”\\/*^+#&\u00a0\u2009\u200b\u0301",
  ...["000", "62", "3.14", "1e999", "nan", "NA", "h", "knuth", "O'Brien", "New York", ", ", " "],
];
const LISTS = ["5,3,1", "9 4 7 1 8 2 2", "S O R T E X A M", "62-83-18-53", "R2D2", "1", "45% 9%"];
const KEYS = [
  "ArrowLeft",
  "ArrowRight",
  "PageUp",
  "PageDown",
  "Home",
  "End",
  " ",
  "Enter",
  "Escape",
];

/** Park and Miller's generator, which gives numbers between 0 and 1. */
function generator(seed) {
  let last = seed;
  return () => {
    last = (last * 48271) % 2147483647;
    return last / 2147483647;
  };
}

/** Does one thing, and returns what to call it. */
function act(random) {
  const below = (limit) => Math.floor(random() * limit);
  const pick = (items) => items[below(items.length)];
  const jumble = () => Array.from({ length: below(9) }, () => pick(PIECES)).join("");
  const text = pick([jumble, () => pick(LISTS), () => pick(LISTS) + jumble()])();

  // A kind is picked first, since the boxes of Practice would crowd out all other controls.
  const kinds = [
    "#views button",
    "button:not(#copy)",
    "#letters, .restore",
    "select",
    "#values",
    "#editor input",
    "main input",
    "#scrubber",
  ];
  const controls = kinds.map((kind) => all(kind).filter(isInSight));
  const control = pick(pick(controls.filter((ofKind) => ofKind.length > 0)));
  const name = control.id || control.textContent || control.ariaLabel;
  control.focus();
  if (below(6) === 0) {
    const key = pick(KEYS);
    press(key, control);
    return `press “${key}” on ${name}`;
  }
  if (control.matches("button, [type=checkbox]")) {
    control.click();
    return `click ${name}`;
  }
  if (control.matches("select")) {
    enter(control, pick(all("option:enabled", control)).value, "change");
  } else if (control.matches("#scrubber, #length")) {
    enter(control, below(70));
  } else if (below(3) === 0) {
    typeKeys(text);
  } else if (!control.readOnly) {
    enter(control, text);
  }
  return `set ${name} to ${JSON.stringify(control.value)}`;
}

/** Every view can draw whatever the actions have left, on paper too. */
function checkViews() {
  for (const { value } of all("#views button")) {
    open(value);
    check(
      `the tab ${value}`,
      all("main")
        .filter(isInSight)
        .map(({ id }) => id),
      [value],
    );
    const words = onPaper(() => byId(value).textContent);
    check(`the words of ${value}`, /undefined|null|\[object/.test(words), false);
  }
}

function checkFields() {
  open("watch");
  enter(byId("values"), "40 30 20 10");
  enter(byId("gaps"), "2,1");
  press("Home");
  byId("forward").click();
  check("the fields and Forward", shown(), ["20", "30", "40", "10"]);
  check("the values that were read", texts("#values-read li"), ["40", "30", "20", "10"]);
}

export async function test() {
  const random = generator(view.innerWidth);
  view.Math.random = random;
  for (let round = 0; round < ROUNDS; round++) {
    const done = [];
    try {
      if (byId("editor").hidden) byId("edit").click();
      for (let count = 0; count < ACTIONS_PER_ROUND; count++) {
        done.push(act(random));
        checkNoErrors();
      }
      resize(320 + Math.floor(random() * 1080), view.innerHeight);
      checkViews();
      checkFields();
      checkNoErrors();
    } catch (error) {
      throw `${error} in round ${round}, after: ${done.join("; ")}`;
    }
  }
}
