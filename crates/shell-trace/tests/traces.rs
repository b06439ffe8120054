//! Recorded runs against published rows, and a snapshot of each view in each format.

use insta::assert_snapshot;
use itertools::Itertools;
use shell_trace::{Error, Format, Options, Trace, View, slice_table, slice_values};
use unicode_width::UnicodeWidthStr;

const EXAMPLE: [u8; 15] = [81, 94, 11, 96, 12, 35, 17, 95, 28, 58, 41, 75, 15, 65, 7];
const HOSTILE: [&str; 8] =
    ["</script>", "a|b", r"\input{x}", "50%", "\x1b[31mred", "**<b>&", "\u{9b}\u{202e}", "l\nf"];

fn words(text: &str, gaps: [usize; 3]) -> Trace {
    Trace::record(&text.split(' ').collect_vec(), gaps)
}

fn render(trace: &Trace, format: Format, view: View) -> String {
    trace.render(Options::new(format).view(view)).unwrap()
}

fn text(trace: &Trace) -> String {
    render(trace, Format::Text, View::Passes)
}

/// Checks each pass as `(comparisons, shifts, row)`, and returns the table.
fn checked(trace: &Trace, expected: [(u64, u64, &str); 3]) -> String {
    for (pass, (comparisons, shifts, row)) in trace.passes().iter().zip_eq(expected) {
        let after = pass.after.iter().map(|&element| &trace.input()[element]).join(" ");
        assert_eq!((pass.comparisons, pass.shifts, after.as_str()), (comparisons, shifts, row));
    }
    text(trace)
}

#[test]
fn the_slice_table_lists_each_slices_indices() {
    let table = slice_table(15, 5, Format::Text).unwrap();
    assert!(
        table.starts_with("slice  0:   0   5   10\n")
            && table.ends_with("slice  4:   4   9   14\n")
    );
    assert_snapshot!("slice_table_text", table);
    assert_snapshot!("slice_table_markdown", slice_table(11, 4, Format::Markdown).unwrap());
    assert_eq!(
        slice_table(3, 2, Format::Json).unwrap(),
        "{\"len\":3,\"gap\":2,\"slices\":[[0,2],[1]]}\n"
    );
    assert_eq!(slice_table(2, usize::MAX, Format::Text).unwrap(), "slice  0:   0\nslice  1:   1\n");
    assert_eq!(slice_table(5, 0, Format::Text), Err(Error::ZeroGap));
}

#[test]
fn worked_tables() {
    let trace = Trace::record(&EXAMPLE, [5]);
    let after: Vec<u8> = trace.passes()[0].after.iter().map(|&element| EXAMPLE[element]).collect();
    assert_eq!(after, [35, 17, 11, 28, 7, 41, 75, 15, 65, 12, 81, 94, 95, 96, 58]);
    assert!(shell_core::is_h_sorted(&after, 5) && !after.is_sorted());
    let slices = render(&trace, Format::Text, View::Slices);
    assert_snapshot!("worked_one_5_sort", slices.split("\n\n").next().unwrap());
    assert_snapshot!("worked_5_3_1", text(&Trace::record(&EXAMPLE, [5, 3, 1])));
    assert_snapshot!("worked_13_4_1", text(&Trace::record(&EXAMPLE, [13, 4, 1])));
}

/// Wikipedia, "Shellsort".
#[test]
fn published_wikipedia() {
    let rows = [
        (9, 5, "17 28 18 47 07 25 83 86 53 69 62 95"),
        (11, 3, "17 07 18 47 28 25 69 62 53 83 86 95"),
        (17, 7, "07 17 18 25 28 47 53 62 69 83 86 95"),
    ];
    assert_snapshot!(checked(&words("62 83 18 53 07 17 95 86 47 69 25 28", [5, 3, 1]), rows));
}

/// M. A. Weiss's textbook.
#[test]
fn published_weiss() {
    let rows = [
        (11, 6, "35 17 11 28 12 41 75 15 96 58 81 94 95"),
        (13, 5, "28 12 11 35 15 41 58 17 94 75 81 96 95"),
        (22, 12, "11 12 15 17 28 35 41 58 75 81 94 95 96"),
    ];
    assert_snapshot!(checked(&Trace::record(&EXAMPLE[..13], [5, 3, 1]), rows));
}

/// Sedgewick and Wayne's textbook.
#[test]
fn published_sedgewick_and_wayne() {
    let rows = [
        (3, 1, "P H E L L S O R T E X A M S L E"),
        (20, 11, "L E E A M H L E P S O L T S X R"),
        (36, 23, "A E E E H L L L M O P R S S T X"),
    ];
    assert_snapshot!(checked(&words("S H E L L S O R T E X A M P L E", [13, 4, 1]), rows));
}

#[test]
fn inversions_match_a_count_of_all_pairs() {
    let values: Vec<u32> = (0..200_u32).map(|i| i.wrapping_mul(0x9E37_79B9) >> 27).collect();
    let count = |order: &[usize]| {
        order.iter().array_combinations().filter(|&[&a, &b]| values[a] > values[b]).count() as u64
    };
    let trace = Trace::record(&values, [57, 23, 10, 4, 1]);
    assert_eq!(trace.inversions(), count(&(0..200).collect_vec()));
    assert!(trace.passes().iter().all(|pass| pass.inversions == count(&pass.after)));
}

#[test]
fn each_view_in_each_format() {
    let trace = Trace::record(&[30, 7, 12, 7, 5], [8, 2, 1]);
    for view in [View::Passes, View::Slices, View::Steps] {
        for format in [Format::Text, Format::Markdown, Format::Latex, Format::Json, Format::Svg] {
            assert_snapshot!(format!("{view}_{format}"), render(&trace, format, view));
        }
    }
}

#[test]
fn tiny_input_renders_in_every_format() {
    use Format::*;
    for len in 0..3 {
        let trace = Trace::record(&EXAMPLE[..len], [3, 1]);
        for view in [View::Passes, View::Slices, View::Steps] {
            for format in [Text, Markdown, Latex, Json, Svg, Html] {
                assert_eq!(
                    render(&trace, format, view).contains(if format == Html {
                        "\"81\""
                    } else {
                        "81"
                    }),
                    len > 0,
                    "{len}, {format}"
                );
            }
        }
    }
}

#[test]
fn wide_characters_stay_aligned() {
    let table = text(&words("東京 é 🦀 abcde 大阪市", [3, 2, 1]));
    assert!(table.lines().take(5).map(UnicodeWidthStr::width).all_equal(), "{table}");
}

#[test]
fn a_wide_table_is_cut_into_bands() {
    let trace = Trace::record(&EXAMPLE, [5, 1]);
    for width in 22..110 {
        let table = trace.render(Options::default().width(width)).unwrap();
        assert!(table.lines().all(|line| line.len() <= width), "{table}");
        assert_eq!(table.matches("81").count(), 3);
    }
    assert_snapshot!(trace.render(Options::default().width(44)).unwrap());
}

#[test]
fn colour_adds_to_the_marks() {
    let trace = Trace::record(&EXAMPLE, [5, 1]);
    let coloured = trace.render(Options::default().view(View::Steps).color(true)).unwrap();
    let stripped = ["1;36", "1;31", "2", "0"]
        .iter()
        .fold(coloured.clone(), |text, code| text.replace(&format!("\x1b[{code}m"), ""));
    assert_ne!(coloured, stripped);
    assert_eq!(stripped, render(&trace, Format::Text, View::Steps));
}

#[test]
fn values_stay_text() {
    let trace = Trace::record(&HOSTILE, [1]);
    let output = |format| render(&trace, format, View::Passes);
    for format in
        [Format::Text, Format::Markdown, Format::Latex, Format::Json, Format::Svg, Format::Html]
    {
        assert!(!output(format).contains(['\x1b', '\u{9b}', '\u{202e}']), "{format}");
    }
    for format in [Format::Text, Format::Markdown, Format::Latex] {
        let output = output(format);
        let input_row =
            output.lines().find(|line| line.trim_start_matches("| ").starts_with("input"));
        assert_snapshot!(format!("hostile_{format}"), input_row.unwrap());
    }
    let json: serde_json::Value = serde_json::from_str(&output(Format::Json)).unwrap();
    assert_eq!(json["input"], serde_json::json!(HOSTILE));
    assert_eq!(output(Format::Html).matches("</script>").count(), 2);
    assert!(output(Format::Svg).contains(">**&#60;b&#62;&#38;</text>"));
}

#[test]
fn a_limit_names_the_view_that_fits() {
    let check = |view, format, len| {
        Options::new(format).view(view).check(len, &[4, 1]).map_err(|error| error.to_string())
    };
    assert_eq!(check(View::Steps, Format::Text, 500), Ok(()));
    assert_eq!(
        check(View::Steps, Format::Text, 501).unwrap_err(),
        "501 values are too many to show this way: the limit is 500; the slices view fits, as text"
    );
    assert!(check(View::Passes, Format::Html, 2001).unwrap_err().contains("the passes view fits"));
    assert!(check(View::Passes, Format::Json, 100_001).unwrap_err().ends_with("100000"));
    assert!(Options::default().check(100_000, &[2; 201]).is_err());
}

#[test]
fn every_picture_fits_a_slide() {
    let many = (1..60).rev().collect_vec();
    for (len, digits, gaps) in [
        (60, 2, &[57, 23, 10, 4, 1][..]),
        (60, 2, &many),
        (9, 300, &[4, 1]),
        (500, 3, &[900, 121, 1]),
    ] {
        let values = (0..len).map(|i| format!("{:0digits$}", i * 37 % len)).collect_vec();
        let trace = Trace::record(&values, gaps.iter().copied()).stop_after(99);
        for view in [View::Passes, View::Slices, View::Steps] {
            let svg = trace.render(Options::new(Format::Svg).view(view).ties(true)).unwrap();
            let greatest = |name: &str| {
                let numbers =
                    svg.split(name).skip(1).flat_map(|rest| rest.split('"').next()?.parse().ok());
                numbers.fold(0.0, f64::max)
            };
            let width = greatest(" width=\"");
            let height = greatest(" height=\"");
            assert!(width <= 1280.0 && height <= 720.0, "{len}, {view}: {width} by {height}");
            assert!(
                greatest(" x=\"") < width && greatest(" y=\"") < height && !svg.contains("NaN")
            );
        }
    }
}

#[test]
fn ties_get_letters_in_every_format() {
    let with_ties = |trace: &Trace, format| trace.render(Options::new(format).ties(true)).unwrap();
    let swapped = Trace::record(&["<b>", "<b>", "!"], [2, 1]);
    for format in [Format::Markdown, Format::Latex, Format::Svg] {
        let output = with_ties(&swapped, format);
        assert!(output.contains("changed their order") && !output.contains("<b>"), "{output}");
    }
    assert!(with_ties(&swapped, Format::Json).contains(r#""ties_kept_order":false"#));
    let kept = with_ties(&Trace::record(&[7; 28], [1]), Format::Text);
    assert!(kept.contains("7z  7aa  7ab") && kept.ends_with("kept their order.\n"), "{kept}");
    let both = with_ties(&words("tea tea te te", [3, 2, 1]), Format::Json);
    assert!(both.contains(r#""input":["tea·a","tea·b","te·a","te·b"]"#), "{both}");
    let words = with_ties(&words("te te tea", [3, 2, 1]), Format::Json);
    assert!(words.contains(r#""input":["te·a","te·b","tea"]"#), "{words}");
}

#[test]
fn slices_of_values() {
    let values = [9, 1, 4, 13, 7, 8, 20, 23, 15];
    assert_eq!(
        slice_values(&values, Some(4), Format::Json).unwrap(),
        r#"{"h_sorted":[3,6,7,8],"gap":4,"slices":[["9","7","15"],["1","8"],["4","20"],["13","23"]],"out_of_order":[0]}"#.to_owned() + "\n"
    );
    let text = slice_values(&values, Some(4), Format::Text).unwrap();
    assert!(text.contains("9*  7* 15\n") && text.contains("not 4-sorted"), "{text}");
    assert!(slice_values(&values, Some(usize::MAX), Format::Latex).is_ok());
    assert!(slice_values(&[0; 10_001], None, Format::Json).is_err());
    assert_eq!(slice_values(&[0; 0], None, Format::Json).unwrap(), "{\"h_sorted\":[]}\n");
}

/// Negating every value turns a descending sort into an ascending one, move for move.
#[test]
fn a_descending_trace_mirrors_an_ascending_one() {
    let values = EXAMPLE.map(|value| i32::from(value) / 20);
    let descending = Trace::record_descending(&values, [5, 3, 1]);
    let mirrored = Trace::record(&values.map(|value| -value), [5, 3, 1]);
    assert_eq!(descending.passes(), mirrored.passes());
    let rising_pairs = values.iter().array_combinations().filter(|[a, b]| a < b).count();
    assert_eq!(descending.inversions(), rising_pairs as u64);
}

#[test]
fn a_descending_trace_says_so_or_is_refused() {
    let trace = Trace::record_descending(&EXAMPLE, [5, 3, 1]);
    for &view in View::ALL {
        for format in [Format::Text, Format::Markdown, Format::Latex] {
            for exercise in [false, true] {
                let output = trace.render(Options::new(format).view(view).exercise(exercise));
                assert!(output.unwrap().contains("from greatest to least"), "{view}, {format}");
            }
        }
        let svg = render(&trace, Format::Svg, view);
        assert!(svg.contains("from greatest to least") && svg.contains("Darker lines are smaller"));
        // The least value, 7, has the darkest colour of the scale.
        assert!(svg.contains(r##"stroke="#141e5a" stroke-width="5.0"><title>7</title>"##), "{svg}");
        assert!(render(&trace, Format::Json, view).contains(r#""sorted":true,"descending":true"#));
    }
    assert_eq!(trace.render(Options::new(Format::Html)), Err(Error::NoDescending(Format::Html)));
}
