//! The command and the editor read a list with a slip alike, and quote the same odd value.

use serde_json::{Value, json};

use crate::{run_shellsort, suite};

/// Typed text, the values that are read with `|` between them, and the odd one.
const ODD: &[(&str, &str, &str)] = &[
    ("(S, O, R, T", "(S|O|R|T", "(S"),
    ("S, O, R, T)", "S|O|R|T)", "T)"),
    ("['S', 'O', 'R', 'T'", "['S'|O|R|T", "['S'"),
    ("Input: [S, O, R, T]", "Input: [S|O|R|T]", "Input: [S"),
    ("A = S, O, R, T", "A = S|O|R|T", "A = S"),
    ("A = S O R T", "A|=|S|O|R|T", "="),
    ("a[] = B C D.", "a[]|=|B|C|D.", "a[]"),
    ("E, X, A, M, E.", "E|X|A|M|E.", "E."),
    ("(S, O R, T)", "S|O R|T", "O R"),
    ("(S, O; R, T)", "S, O|R, T", "S, O"),
    ("(S, O, R, and T)", "S|O|R|and T", "and T"),
    ("[1,000, 2,500, 900]", "1|000|2|500|900", "000"),
    ("1 000, 2 500, 900", "1|000|2|500|900", "000"),
    ("100 000\n250 000\n", "100|000|250|000", "000"),
    ("[1,200, 2,500, 900]", "1|200|2|500|900", "200"),
    ("900; 12 500; 7", "900|12|500|7", "500"),
    ("1 050 2 500", "1|050|2|500", "050"),
    ("1.000 2.500 300", "1.000|2.500|300", "1.000"),
    ("[pear, fig, lime)", "[pear|fig|lime)", "[pear"),
    ("pear, \"fig, lime", "pear|\"fig|lime", "\"fig"),
    ("'pear', fig', 'lime'", "pear|fig'|lime", "fig'"),
    ("<pear, fig", "<pear|fig", "<pear"),
    ("(pear\nfig\nlime", "(pear|fig|lime", "(pear"),
    ("pear, fig, lime;", "pear, fig, lime", "pear, fig, lime"),
    ("Input: { F F Q };", "Input: { F F Q }", "Input: { F F Q }"),
    ("Input: F,Z,Z.", "Input: F|Z|Z.", "Input: F"),
    ("东、西、南、北。", "东|西|南|北。", "北。"),
];

/// Typed text that gets no message, and its values.
const CLEAN: &[(&str, &str)] = &[
    ("pear, fig,\nlime, plum,\napple\n", "pear|fig|lime|plum|apple"),
    ("Adams Jones O'Brien D’Arcy", "Adams|Jones|O'Brien|D’Arcy"),
    ("J. K. Rowling, C. S. Lewis, H. G. Wells", "J. K. Rowling|C. S. Lewis|H. G. Wells"),
    ("f(x), g[i], a<b", "f(x)|g[i]|a<b"),
    ("a, b, ch, d", "a|b|ch|d"),
    ("C, C++, C#", "C|C++|C#"),
    ("a + b", "a|+|b"),
    ("[\"b\", \"\", \" a\"]", "b|a"),
    ("a, \"b)\", 'c d', e", "a|b)|c d|e"),
    ("a, b, e\u{301}", "a|b|e\u{301}"),
    ("10 9 007 -2.5", "10|9|007|-2.5"),
    ("170 045 075 090 802", "170|045|075|090|802"),
    ("5, 000, 007, 12", "5|000|007|12"),
    ("[30,4,100,250]", "30|4|100|250"),
    ("[[1,200], [3,400]]", "1|200|3|400"),
    ("400 300\n200 100", "400|300|200|100"),
    ("  5 120  17\n300  42 999", "5|120|17|300|42|999"),
];

/// Typed text that both refuse, and the number that both quote.
const REFUSED: &[(&str, &str)] = &[
    ("100\u{2009}000\n250\u{2009}000\n", "100\u{2009}000"),
    ("100\u{202f}000\n250\u{202f}000\n", "100\u{202f}000"),
    ("1\u{2009}000, 2\u{2009}500, 900", "1\u{2009}000"),
];

/// The exit code, the values that `trace` read, and what it said about them.
fn trace(typed: &str) -> (Option<i32>, Value, String) {
    let output = run_shellsort("trace --format json", typed);
    let mut trace: Value = serde_json::from_slice(&output.stdout).unwrap_or_default();
    (output.status.code(), trace["input"].take(), String::from_utf8(output.stderr).unwrap())
}

fn list(values: &str) -> Value {
    values.split('|').collect()
}

#[test]
fn the_command_quotes_the_odd_value() {
    for (typed, values, odd) in ODD {
        let (code, read, note) = trace(typed);
        assert_eq!((code, read), (Some(0), list(values)), "{typed}");
        assert!(note.contains(&format!(" \"{odd}\" ")), "{typed}: {note}");
    }
    for (typed, values) in CLEAN {
        assert_eq!(trace(typed), (Some(0), list(values), String::new()), "{typed}");
    }
    for (typed, number) in REFUSED {
        let (code, _, error) = trace(typed);
        assert!(code == Some(2) && error.contains(number), "{typed}: {error}");
    }
}

#[test]
#[ignore = "needs chromium"]
fn the_editor_quotes_the_odd_value() {
    let cases = json!({ "odd": ODD, "clean": CLEAN, "refused": REFUSED });
    suite(cases, include_str!("odd_values.js")).pass_in_chromium(&[]);
}
