const MOST_IN_ROWS = 40;
const steps = data.steps.map(([gap, from, to, comparisons, shifts, inversions]) =>
  ({ gap, from, to, comparisons, shifts, inversions }));
const last = steps.length - 1;
// The input, and each step that inserts the last element and so ends a pass.
const stops = [...steps.keys()].filter((at) => at === 0 || steps[at].from === values.length - 1);
const greatest = Math.max(1, ...ranks);

// The array after `now` whole insertions and `part` comparisons of the next. Each of those ended in a shift.
const order = [...values.keys()];
let now = 0;
let part = 0;
let timer = null;

// Carries the element at `start` along its slice to `end`. The way back undoes it.
function carry(start, end, gap) {
  const stride = start < end ? gap : -gap;
  for (let index = start; index !== end; index += stride) {
    [order[index], order[index + stride]] = [order[index + stride], order[index]];
  }
}

const comparisonsOf = (at) => steps[at].comparisons - steps[at - 1].comparisons;

// The insertion on show, as far as it has come.
function current() {
  if (part === 0) return steps[now];
  const { gap, from } = steps[now + 1];
  const { comparisons, shifts, inversions } = steps[now];
  return { gap, from, to: from - part * gap, comparisons: comparisons + part, shifts: shifts + part, inversions };
}

function seek(target, targetPart = 0) {
  if (part > 0) carry(current().to, current().from, current().gap);
  for (; now < Math.min(target, last); now += 1) carry(steps[now + 1].from, steps[now + 1].to, steps[now + 1].gap);
  for (; now > Math.max(target, 0); now -= 1) carry(steps[now].to, steps[now].from, steps[now].gap);
  part = targetPart;
  if (part > 0) carry(current().from, current().to, current().gap);
  if (now === last) pause();
  draw();
}

const byComparison = () => byId("grain").value === "comparison";

function forward() {
  if (byComparison() && now < last && part + 1 < comparisonsOf(now + 1)) seek(now, part + 1);
  else seek(now + 1);
}

function back() {
  if (part > 0) seek(now, byComparison() ? part - 1 : 0);
  else seek(now - 1, byComparison() && now > 0 ? comparisonsOf(now) - 1 : 0);
}

// Drawing.

const cells = order.map((index) => {
  const item = add(byId("array"), "li");
  const piece = add(item, "span", "piece");
  const cell = { item, piece, bar: add(piece, "span", "bar"), value: add(piece, "span", "value"), element: null };
  add(item, "span", "index", index);
  return cell;
});
// Each element's place on the stage when it was last drawn, and what the cells were laid out for.
const drawnAt = [];
let arranged = null;

// Gives each index its box: one row of bars, or rows of `gap`, in which a slice is a column.
function arrange(gap) {
  const { clientWidth, clientHeight } = byId("stage");
  const inRows = byId("layout").value === "rows";
  const wanted = [clientWidth, clientHeight, inRows && gap].join();
  if (arranged === wanted) return;
  arranged = wanted;
  const columns = inRows ? gap : values.length;
  const top = inRows ? 22 : 0;
  const width = Math.min((clientWidth - 3) / columns, inRows ? 150 : 110);
  const height = Math.min((clientHeight - top) / Math.ceil(values.length / columns), inRows ? 72 : Infinity);
  const left = (clientWidth - width * columns) / 2;
  const place = (element, box) => Object.entries(box).forEach(([side, px]) => (element.style[side] = `${px}px`));
  cells.forEach((cell, index) => {
    cell.box = { left: left + (index % columns) * width, top: top + Math.floor(index / columns) * height, width, height };
    place(cell.item, cell.box);
  });
  byId("slices").replaceChildren();
  for (let slice = 0; inRows && width > 16 && slice < columns; slice++) {
    place(add(byId("slices"), "span", "", width > 54 ? `slice ${slice}` : slice), { left: left + slice * width, width });
  }

  const size = Math.min(22, (inRows ? width - 8 : 0.8 * width) / (0.62 * longest), inRows ? height - 2 : Infinity);
  const isLabelled = size >= 9;
  const isIndexed = !inRows && width >= 7 * String(values.length - 1).length + 3;
  const array = byId("array");
  array.className = `${inRows ? "rows" : ""} ${isLabelled ? "" : "unlabelled"} ${isIndexed ? "" : "unindexed"}`;
  const sizes = { "value-size": size, "value-height": isLabelled ? 1.5 * size : 0, "index-height": isIndexed ? 16 : 0, space: width < 4 ? 0 : width / 12 };
  for (const name in sizes) array.style.setProperty(`--${name}`, `${sizes[name]}px`);
}

// The index of the value that x was just compared with, and whether x passed it.
function rival({ gap, from, to }) {
  const hasPassed = part > 0 || comparisonsOf(now) === (from - to) / gap;
  return { hasPassed, index: hasPassed ? to + gap : to - gap };
}

function role(index, step) {
  const { gap, from, to } = step;
  if (index % gap !== from % gap) return "idle";
  if (index === to) return "slice inserted";
  const compared = byComparison() && index === rival(step).index ? " compared" : "";
  return (to < index && index <= from ? "slice shifted" : "slice") + compared;
}

function named(index) {
  const letters = [...values[order[index]]];
  return `\u2068${letters.length > 16 ? `${letters.slice(0, 15).join("")}…` : letters.join("")}\u2069`;
}

function story(step) {
  const { gap, from, to, inversions } = step;
  if (last === 0) return inversions === 0 ? "Nothing to sort." : "The input.";
  if (now + part === 0) return "The input. Press Play, or step forward.";
  const [x, passed] = [named(to), (from - to) / gap];
  let action = passed === 0
    ? `${x} stays at index ${from}`
    : `${x} moves from index ${from} to ${to}, past ${passed} greater value${passed === 1 ? "" : "s"}`;
  if (byComparison()) {
    const { hasPassed, index } = rival(step);
    action = hasPassed
      ? `${x} < ${named(index)}, so ${named(index)} shifts${part === 0 ? `, and ${x} is first in its slice` : ""}`
      : `${x} ≥ ${named(index)}, so ${x} ${passed === 0 ? "stays" : "lands"} at index ${to}`;
  }
  const sentence = `Gap ${gap}, slice ${from % gap}: ${action}.`;
  if (now === last && inversions === 0) return `The array is sorted. ${sentence}`;
  if (part > 0 || !stops.includes(now)) return sentence;
  return `${sentence} The array is now ${gap}-sorted${inversions > 0 ? ", but not sorted yet" : ""}.`;
}

function glide({ piece, box }, from) {
  const [x, y] = [from.left - box.left, from.top - box.top];
  const duration = Math.min(450, 0.8 * Number(byId("speed").value));
  if ((x === 0 && y === 0) || duration < 50 || matchMedia("(prefers-reduced-motion: reduce)").matches) return;
  piece.animate({ transform: [`translate(${x}px, ${y}px)`, "none"] }, { duration, easing: "ease-in-out" });
}

function draw() {
  const step = current();
  const isMarked = now + part > 0 && now < last;
  arrange(step.gap || (steps[1]?.gap ?? 1));
  cells.forEach((cell, index) => {
    const [element, className] = [order[index], isMarked ? role(index, step) : ""];
    if (cell.item.className !== className) cell.item.className = className;
    if (cell.element !== element) {
      cell.element = element;
      cell.bar.style.setProperty("--size", 0.06 + (0.94 * ranks[element]) / greatest);
      cell.value.textContent = values[element];
    }
    glide(cell, drawnAt[element] ?? cell.box);
    drawnAt[element] = cell.box;
  });

  const line = now === last ? null : !isMarked ? "gap" : byComparison() && rival(step).hasPassed ? "shift" : "place";
  for (const item of byId("loop").children) item.setAttribute("aria-current", item.id === `line-${line}`);
  byId("line-compare").className = isMarked && byComparison() ? "tested" : "";
  for (const count of ["comparisons", "shifts", "inversions"]) byId(count).textContent = step[count];
  const pass = stops.findIndex((at) => at >= now + Math.sign(part));
  stopButtons.forEach((button, index) => button.setAttribute("aria-current", index === pass));
  byId("pass").selectedIndex = pass;
  byId("story").textContent = story(step);
  byId("scrubber").value = now;
  byId("back").setAttribute("aria-disabled", now + part === 0);
  byId("forward").setAttribute("aria-disabled", now === last);
}

// Controls.

const stopButtons = stops.map((at) => {
  const label = at === 0 ? "input" : `gap ${steps[at].gap}`;
  add(byId("pass"), "option", "", label);
  const button = add(byId("passes"), "button", "", label);
  button.addEventListener("click", () => jump(at));
  return button;
});

// A menu replaces the buttons for the passes where they would not fit one line.
function fit() {
  const [nav, menu] = [byId("passes"), byId("pass")];
  [nav.hidden, menu.hidden] = [false, true];
  const needed = stopButtons.reduce((sum, button) => sum + 9 * button.textContent.length + (innerWidth > 800 ? 30 : 18), 0);
  if (needed > nav.clientWidth) [nav.hidden, menu.hidden] = [true, false];
  drawnAt.length = 0;
  draw();
}

function pause() {
  clearTimeout(timer);
  timer = null;
  byId("play").textContent = "Play";
}

function advance() {
  const delay = Number(byId("speed").value);
  timer = setTimeout(advance, delay);
  byId("play").textContent = "Pause";
  // At the fastest, even the longest sort ends in some ten seconds.
  if (delay < 50 && last > 600) seek(now + Math.ceil(last / 600));
  else forward();
}

function togglePlay() {
  if (timer !== null) return pause();
  if (now === last) seek(0);
  advance();
}

function jump(target) {
  pause();
  seek(target);
}

const keys = {
  ArrowLeft: () => (pause(), back()),
  ArrowRight: () => (pause(), forward()),
  PageUp: () => jump(stops.findLast((at) => at < now + Math.sign(part)) ?? 0),
  PageDown: () => jump(stops.find((at) => at > now) ?? last),
  Home: () => jump(0),
  End: () => jump(last),
  " ": togglePlay,
};

document.addEventListener("keydown", (event) => {
  const isMenuKey = event.target.tagName === "SELECT" && event.key !== " ";
  if (!Object.hasOwn(keys, event.key) || isMenuKey || event.altKey || event.ctrlKey || event.metaKey) return;
  event.preventDefault();
  keys[event.key]();
});
// Or the button that has the focus would be pressed as well.
document.addEventListener("keyup", (event) => event.key === " " && event.preventDefault());
byId("back").addEventListener("click", keys.ArrowLeft);
byId("forward").addEventListener("click", keys.ArrowRight);
byId("play").addEventListener("click", togglePlay);
byId("scrubber").addEventListener("input", (event) => jump(Number(event.target.value)));
byId("pass").addEventListener("change", (event) => jump(stops[event.target.selectedIndex]));
byId("grain").addEventListener("change", () => seek(now));
byId("layout").addEventListener("change", draw);
addEventListener("resize", fit);

byId("layout").hidden = values.length > MOST_IN_ROWS;
byId("scrubber").max = last;
byId("note").textContent = data.note;
// An address that ends in #9 opens after nine insertions.
seek(parseInt(location.hash.slice(1)) || 0);
fit();
