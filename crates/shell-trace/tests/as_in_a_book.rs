//! Indices from 1, tables without counts, and plain rows.

use insta::assert_snapshot;
use itertools::Itertools;
use shell_trace::{Error, Format, Options, Trace, View, slice_table_with, slice_values_with};

const TABLES_AND_PICTURES: [Format; 4] =
    [Format::Text, Format::Markdown, Format::Latex, Format::Svg];

fn book(format: Format) -> Options {
    Options::new(format).first_index(1).counts(false)
}

/// The run that `traces.rs` pins with the default options.
fn short_trace() -> Trace {
    Trace::record(&[30, 7, 12, 7, 5], [8, 2, 1])
}

#[test]
fn each_view_in_each_format() {
    for (&view, format) in View::ALL.iter().cartesian_product(TABLES_AND_PICTURES) {
        let output = short_trace().render(book(format).view(view)).unwrap();
        assert_snapshot!(format!("{view}_{format}"), output);
    }
}

#[test]
fn each_option_works_without_the_other() {
    let trace = Trace::record(&[3, 2, 1], [2, 1]).stop_after(1);
    let steps = Options::default().view(View::Steps);
    assert_snapshot!(trace.render(steps.first_index(1)).unwrap(), @r"
    gap 2: comparisons 1, shifts 1, inversions left 0
    index   1  2  3  comparisons  shifts
    before  3  2  1
    3 to 1 [1] 2  3*           1       1
    [] inserted   * shifted
    After pass 1 of 2, the array is sorted.
    ");
    assert_snapshot!(trace.render(steps.counts(false)).unwrap(), @r"
    gap 2
    index   0  1  2
    before  3  2  1
    2 to 0 [1] 2  3*
    [] inserted   * shifted
    After pass 1 of 2, the array is sorted.
    ");
}

#[test]
fn no_heading_or_note_speaks_of_a_hidden_count() {
    let trace = Trace::record_descending(&[30, 7, 12, 7, 5], [8, 2, 1]);
    for (&view, format) in View::ALL.iter().cartesian_product(TABLES_AND_PICTURES) {
        let options = book(format).view(view).ties(true);
        for options in [options, options.width(12), options.exercise(format != Format::Svg)] {
            let output = trace.render(options).unwrap();
            assert!(output.contains("from greatest to least"), "{output}");
            for word in ["comparison", "cmp", "shifts", "inv", "total", "count"] {
                assert!(!output.contains(word), "{word} in {output}");
            }
        }
    }
}

#[test]
fn a_worksheet_asks_only_for_the_arrays() {
    let worksheet = Trace::record(&[3, 2, 1], [2, 1]).render(book(Format::Text).exercise(true));
    assert_snapshot!(worksheet.unwrap(), @r"
    index   1   2   3
    input   3   2   1
    gap 2  __  __  __
    gap 1  __  __  __
    Fill in the array after each pass.
    ");
}

#[test]
fn slices_count_from_one() {
    // From 0, the second column would end in 9 and be one digit wide.
    assert_snapshot!(slice_table_with(11, 5, book(Format::Text)).unwrap(), @r"
    slice  1:   1    6   11
    slice  2:   2    7
    slice  3:   3    8
    slice  4:   4    9
    slice  5:   5   10
    ");
    assert_snapshot!(slice_table_with(3, 2, book(Format::Markdown)).unwrap(), @r"
    | slice | +0 | +2 |
    |--:|--:|--:|
    | 1 | 1 | 3 |
    | 2 | 2 |  |
    ");
    assert_snapshot!(slice_values_with(&[4, 9, 7], None, book(Format::Text)).unwrap(), @r"
    h  h-sorted  first pair out of order
    1  no        9 > 7, at indices 2 and 3
    2  yes
    The values are h-sorted for h = 2.
    ");
    assert_snapshot!(slice_values_with(&[4, 9, 7], Some(2), book(Format::Text)).unwrap(), @r"
    gap 2: 2-sorted
    slice  in order  +0  +2
    1      yes        4   7
    2      yes        9
    The values are h-sorted for h = 2.
    ");
}

#[test]
fn json_stays_as_it_is() {
    let outputs = |options: Options| {
        [
            short_trace().render(options.view(View::Steps)).unwrap(),
            slice_table_with(5, 2, options).unwrap(),
            slice_values_with(&[3, 1, 2], Some(2), options).unwrap(),
        ]
    };
    assert_eq!(outputs(book(Format::Json)), outputs(Options::new(Format::Json)));
}

/// The rows are those of Wikipedia, "Shellsort".
#[test]
fn plain_has_only_the_array_after_each_pass() {
    let values = "62 83 18 53 07 17 95 86 47 69 25 28".split(' ').collect_vec();
    let trace = Trace::record(&values, [20, 5, 3, 1]);
    let rows = [
        "17 28 18 47 07 25 83 86 53 69 62 95",
        "17 07 18 47 28 25 69 62 53 83 86 95",
        "07 17 18 25 28 47 53 62 69 83 86 95",
    ];
    assert!(trace.rows().map(|row| row.join(" ")).eq(rows));
    for options in [Options::new(Format::Plain), book(Format::Plain).width(10).color(true)] {
        assert_eq!(trace.render(options).unwrap(), rows.join("\n") + "\n");
    }

    let plain = |trace: Trace| trace.render(Options::new(Format::Plain).ties(true)).unwrap();
    assert_eq!(plain(Trace::record(&[2, 2, 1], [2, 1]).stop_after(1)), "1 2b 2a\n");
    assert_eq!(plain(Trace::record(&["b\n", "\x1b"], [1])), "\\u{1b} b\\n\n");
    assert_eq!(plain(Trace::record(&[7], [1])), "");
}

#[test]
fn what_a_format_cannot_honour_is_refused() {
    let html = Options::new(Format::Html);
    let plain = Options::new(Format::Plain);
    let from_two = Options::default().first_index(2);
    for (options, error) in [
        (html.first_index(1), Error::NoIndexFromOne(Format::Html)),
        (html.counts(false), Error::NoHiddenCounts(Format::Html)),
        (plain.exercise(true), Error::NoExercise(Format::Plain)),
        (plain.view(View::Steps), Error::NoView(Format::Plain, View::Steps)),
        (from_two, Error::BadFirstIndex(2)),
    ] {
        assert_eq!(short_trace().render(options), Err(error));
    }
    assert_eq!(slice_table_with(5, 2, plain), Err(Error::Unsupported(Format::Plain)));
    assert_eq!(slice_table_with(5, 2, from_two), Err(Error::BadFirstIndex(2)));
    assert_eq!(slice_values_with(&[1], None, from_two), Err(Error::BadFirstIndex(2)));
}
