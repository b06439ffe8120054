//! What a program expects of the types: to print, parse and send them.

use std::error::Error as StdError;
use std::hash::Hash;

use insta::assert_snapshot;
use shell_trace::{Error, Format, Insertion, Options, Pass, Trace, View};

#[test]
fn a_trace_displays_as_its_table_of_passes() {
    let trace = Trace::record(&[4, 3, 2, 1], [2, 1]);
    assert_eq!(trace.to_string(), trace.render(Options::new(Format::Text)).unwrap());
    assert_snapshot!(trace, @r"
    index  0  1  2  3  comparisons  shifts  inversions
    input  4  3  2  1                                6
    gap 2  2* 1* 4* 3*           2       2           2
    gap 1  1* 2* 3* 4*           4       2           0
    total                        6       4
    * moved in this pass
    ");
}

/// On sorted input, each pass makes `len - gap` comparisons.
#[test]
fn a_trace_past_the_limit_displays_as_a_summary() {
    let values: Vec<u32> = (0..100_001).collect();
    assert_snapshot!(Trace::record(&values, [4, 1]), @r"
    values 100001, passes 2, comparisons 199997, shifts 0
    The table is left out, because 100001 values are too many to show this way: the limit is 100000.
    ");
}

#[test]
fn views_and_formats_parse_in_any_letter_case() {
    assert_eq!(
        ["passes", "Slices", "STEPS"].map(str::parse),
        [View::Passes, View::Slices, View::Steps].map(Ok)
    );
    let formats =
        ["text", "Markdown", "LaTeX", "JSON", "svg", "hTML", "Plain"].map(str::parse::<Format>);
    assert_eq!(formats.map(Result::unwrap), Format::ALL);
    assert_eq!(
        "pdf".parse::<Format>().unwrap_err().to_string(),
        r#"unknown format "pdf"; the formats are text, markdown, latex, json, svg, html, plain"#
    );
    assert_eq!(
        "".parse::<View>().unwrap_err().to_string(),
        r#"unknown view ""; the views are passes, slices, steps"#
    );
}

// These fail to compile if a type loses one of the traits.
const fn is_plain_data<T: Clone + Eq + Hash + Send + Sync>() {}
const fn is_error<T: StdError + Send + Sync + 'static>() {}
const _: () = {
    is_plain_data::<(Trace, Pass, Insertion, Options, View, Format, Error)>();
    is_error::<Error>();
};
