//! Lists as textbooks and programs print them.

use deadline::WithDeadline;
use serde_json::{Value, json};

use crate::{Run, command, lines, run};

#[track_caller]
fn traced(input: &str) -> Value {
    run("trace --format json", input).json()["input"].take()
}

#[test]
fn letters_and_numbers_lose_the_same_frames() {
    for form in [
        "(S, O, R, T)",
        "(S O R T)",
        "('S', 'O', 'R', 'T')",
        "‘S’, ‘O’, ‘R’, ‘T’",
        "⟨S, O, R, T⟩",
        "<S,O,R,T>",
        "（S，O，R，T）",
        "[S, O, R, T],",
        "[S, O, R, T].",
        "(S, O, R, T),",
        "A = [S, O, R, T]",
        "A[1..4] = ⟨S, O, R, T⟩.",
        "char a[] = {'S', 'O', 'R', 'T'};",
        "S,\nO,\nR,\nT,\n",
        "A = S,\nO,\nR,\nT\n",
        "S,\r\nO,\r\nR,\r\nT",
        "[\n\tS,\n\tO,\n\tR,\n\tT,\n]\n",
        "(\nS\nO\nR\nT\n)",
        "A = [S, O,\n     R, T]",
        "[\n  \"S\",\n  \"O\",\n  \"R\",\n  \"T\"\n]",
    ] {
        assert_eq!(traced(form), json!(["S", "O", "R", "T"]), "{form:?}");
        let numbers = form.replace('S', "5").replace('O', "2").replace('R', "4").replace('T', "6");
        assert_eq!(traced(&numbers), json!(["5", "2", "4", "6"]), "{numbers:?}");
    }
}

#[test]
fn a_list_that_the_shell_has_cut_into_arguments_is_whole_again() {
    for list in ["[S, O, R, T]", "S, O, R, T", "⟨S O R T⟩", "A = (S, O, R, T)."] {
        let run = Run::from(command(&format!("trace --format json {list}")).finish());
        assert_eq!(run.json()["input"], json!(["S", "O", "R", "T"]), "{list}");
    }
}

#[test]
fn brackets_that_belong_to_values_stay() {
    assert_eq!(traced("(b) (a)"), json!(["(b)", "(a)"]));
    assert_eq!(traced("(b, c)\n(a, d)"), json!(["(b, c)", "(a, d)"]));
    assert_eq!(traced("(f(x), g(x))"), json!(["f(x)", "g(x)"]));
    assert_eq!(traced("[']', \"a]\"]"), json!(["]", "a]"]));
    assert_eq!(traced("pear\nfig = [a]"), json!(["pear", "fig = [a]"]));
    assert_eq!(traced("low = fig,\nhigh = pear"), json!(["low = fig", "high = pear"]));
    assert_eq!(run("sort --delimiter none", "(b a)").quiet(), "(b a)\n");
}

#[test]
fn sort_keeps_lines_of_text_as_they_are() {
    assert_eq!(run("sort", "S,\nO,\nR,\nT,\n").quiet(), lines("O,|R,|S,|T,"));
    assert_eq!(run("sort", "(b\nc\na)\n").quiet(), lines("(b|a)|c"));
}

#[test]
fn lines_of_single_letters_get_a_note_whose_advice_works() {
    let wrapped = "A S O R T\nE X A M\n";
    let trace = run("trace --format json", wrapped).noting("9 letters, put them on one line");
    let trace: Value = serde_json::from_str(&trace).unwrap();
    assert_eq!(trace["input"], json!(["A S O R T", "E X A M"]));

    let letters = json!(["A", "S", "O", "R", "T", "E", "X", "A", "M"]);
    assert_eq!(run("trace --format json --chars", wrapped).json()["input"], letters);
    assert_eq!(traced(&wrapped.replace('\n', " ")), letters);
    assert_eq!(traced("New York\nA Coruña"), json!(["New York", "A Coruña"]));
}

#[test]
fn an_odd_value_gets_a_note_whose_advice_works() {
    for command in ["trace", "trace --text", "slices --gap 2", "sort"] {
        run(command, "(S, O, R, T").noting("line 1: the value \"(S\" has an unmatched bracket");
        run(command, "S, O R, T").noting("the value \"O R\" stands among single letters");
    }
    run("trace S, O, R, T)", "").noting("argument 4: the value \"T)\"");
    assert_eq!(traced("\"(S\", O, R, T"), json!(["(S", "O", "R", "T"]));
    assert_eq!(traced("S, \"O R\", T"), json!(["S", "O R", "T"]));
    assert!(!run("trace", "\"(S\"\nO\nR\n").stderr.contains("unmatched"));
    assert_eq!(run("sort", "S\nO R\n(T\nE\n").quiet(), lines("(T|E|O R|S"));
}

#[test]
fn the_tail_of_a_grouped_number_gets_a_note_whose_advice_works() {
    for (list, grouped) in [
        ("[1,000, 2,500, 900]", "900|1,000|2,500"),
        ("1 000, 2 500, 900", "900|1 000|2 500"),
        ("250 000\n100 000\n", "100 000|250 000"),
    ] {
        run("sort", list).noting("\"000\" was read as a value of its own; add --comma thousands");
        assert_eq!(run("sort --comma thousands", list).quiet(), lines(grouped));
        assert!(run("sort --comma separator", list).quiet().starts_with("000\n"));
    }
    for command in ["sort", "sort --comma thousands"] {
        run(command, "1 000 2 500").noting("leave out the space");
    }
    run("trace 1 000, 2 500", "").noting("argument 1: \"1 000\" is ambiguous");
}

#[test]
fn a_number_that_may_be_grouped_is_not_cut_in_place() {
    let folder = tempfile::tempdir().unwrap();
    let file = folder.path().join("f");
    std::fs::write(&file, "2 500, 1 000\n").unwrap();
    let output = command("sort f -o f").current_dir(&folder).finish();
    Run::from(output).fails(&["\"2 500\" is ambiguous", "--comma thousands"]);
    assert_eq!(std::fs::read_to_string(file).unwrap(), "2 500, 1 000\n");
}

#[test]
fn a_wrapped_list_is_no_table() {
    for list in ["pear, fig,\nlime, plum,\napple\n", "pear,fig,\nlime,plum,\napple"] {
        assert_eq!(traced(list), json!(["pear", "fig", "lime", "plum", "apple"]));
    }
    assert_eq!(traced("pear, fig,\nlime, plum,\n"), json!(["pear", "fig", "lime", "plum"]));
    run("trace", "name,age,\nAda,36,\nAl,41,\n").fails(&["--column"]);
}
