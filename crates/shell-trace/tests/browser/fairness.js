// Practice changes only the box that is edited, and takes every answer that can mean only one
// value.

import {
  all,
  byId,
  check,
  checkSays,
  enter,
  open,
  press,
  texts,
  typeKeys,
  view,
} from "./harness.js";

const boxes = () => all("#rows input:not([readonly])");
const answers = () => boxes().map((box) => box.value);

function verdict() {
  all(".check")[0].click();
  return texts(".verdict")[0];
}

/** A problem whose one row is the sorted values, with these answers in its boxes. */
function pose(values, given = []) {
  enter(byId("values"), values);
  boxes().forEach((box, index) => (box.value = given[index] ?? ""));
}

function putCaret(index, place) {
  boxes()[index].focus();
  boxes()[index].setSelectionRange(place, place);
}

function pressBackspace() {
  if (press("Backspace", view.document.activeElement)) view.document.execCommand("delete");
}

function checkEditing() {
  const given = ["18", "53", "38", "95"];
  for (const [caret, edited] of [
    [1, "838"],
    [2, "83"],
  ]) {
    pose("95 83 53 18", given);
    putCaret(2, caret);
    for (let count = 0; count < 1 + caret; count++) pressBackspace();
    typeKeys("83");
    check(`Backspace past the start of a box, from ${caret}`, answers(), given.with(2, edited));
  }
  for (const [caret, keys] of [
    [1, " "],
    [2, " 83"],
    [2, ",83,"],
  ]) {
    pose("95 83 53 18", given);
    putCaret(1, caret);
    typeKeys(keys);
    verdict();
    check(`the other boxes after “${keys}”`, answers().toSpliced(1, 1), given.toSpliced(1, 1));
  }
}

function checkTypedRows() {
  for (const [values, row] of [
    ["Smith O'Brien Jones Adams", "Adams Jones O'Brien Smith"],
    ["Smith O'Brien Jones Adams", "Adams, Jones, O’Brien, Smith"],
    ["Oslo, New York, Lima", "Lima, New York, Oslo"],
    ["95 83 53 18", "A = [18, 53, 83, 95]"],
    ["95 83 53 18", "18 53 83 95"],
  ]) {
    for (const given of [[], ["", "x", "y"]]) {
      pose(values, given);
      putCaret(0, 0);
      typeKeys(row);
      press("Enter", view.document.activeElement);
      check(`${row} over “${given}”`, texts(".verdict")[0], "✓ Correct.");
    }
  }
  pose("Smith O'Brien Jones Adams");
  putCaret(0, 0);
  typeKeys("Adams Jones O'Brien S");
  check("a row that is not finished", answers(), ["Adams Jones O'Brien S", "", "", ""]);
  check("the room to read it", boxes()[0].scrollWidth <= boxes()[0].clientWidth, true);
  typeKeys("mith");
  boxes()[0].blur();
  open("table");
  open("practice");
  check("a row that was left", answers(), ["Adams", "Jones", "O'Brien", "Smith"]);

  pose("95 83 53 18");
  putCaret(0, 0);
  typeKeys("18, 53, ");
  check(
    "typing into empty boxes",
    [answers(), boxes().indexOf(view.document.activeElement)],
    [["18", "53", "", ""], 2],
  );
}

function checkForgottenValues() {
  for (const finish of [verdict, () => press("Enter", view.document.activeElement)]) {
    pose("62 83 18 53 7 17");
    putCaret(0, 0);
    typeKeys("7 17 53 62 83");
    putCaret(1, 2);
    typeKeys(" 18");
    check("a forgotten value, as typed", answers(), ["7", "17 18", "53", "62", "83", ""]);
    finish();
    check(
      "a forgotten value, once checked",
      [answers(), texts(".verdict")[0]],
      [["7", "17", "18", "53", "62", "83"], "✓ Correct."],
    );
  }
  for (const [values, given, wanted, isRight] of [
    ["4 3 2 1", "|1|2|3 4", "1|2|3|4", true],
    ["4 3 2 1", "1 3|2|4|", "1|3|2|4", false],
    ["4 3 2 1", "1 2|3||", "1 2|3||", false],
    ["4 3 2 1", "1 2|3|4|4", "1 2|3|4|4", false],
    ["Oslo, New York, Lima", "Lima, New York|Oslo|", "Lima|New York|Oslo", true],
    ["Oslo, New York, Lima", "Lima|New Yrok|", "Lima|New Yrok|", false],
  ]) {
    pose(values, given.split("|"));
    check(given, [verdict() === "✓ Correct.", answers().join("|")], [isRight, wanted]);
  }
}

function checkSpellings() {
  const isRight = (values, row) => {
    pose(values, row);
    return verdict() === "✓ Correct.";
  };
  for (const [values, row, wanted] of [
    ["45% 9% 100%", ["9", "45", "100 %"], true],
    ["45% 9% 100%", ["45", "9", "100"], false],
    ["$5.00 $12.50 $0.75", [".75", "$5", "12.5"], true],
    ["E X E", ["ea", "EB", "x"], true],
    ["E X E", ["eb", "ea", "x"], false],
    ["07 3 07", ["3", "7a", "7b"], true],
    ["07 3 07", ["3", "7", "07"], true],
    ["07 3 07", ["3", "7b", "7a"], false],
    ["Éclair Bun", ["bun", "eclair"], true],
    ["-2 0 1", ["−2", "0.0", "+1"], true],
    ["a A", ["A", "a"], true],
    ["a A", ["a", "A"], false],
    ["ab Ab", ["AB", "ab"], false],
  ]) {
    check(`${row} for ${values}`, isRight(values, row), wanted);
  }
  pose("3 1 2", ["1", "2", "8"]);
  checkSays("the reason", verdict(), "is not one of the values");
}

export async function test() {
  open("practice");
  enter(byId("gaps"), "1");
  checkEditing();
  checkTypedRows();
  checkForgottenValues();
  byId("ties").click();
  checkSpellings();
}
