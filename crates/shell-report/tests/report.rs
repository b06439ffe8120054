//! What the renderers make of awkward text and awkward numbers.

use shell_report::plot::{self, Series};
use shell_report::table::{self, Cell, Mark, Table};

fn one_cell(cell: Cell<'_>) -> [Table<'_>; 1] {
    let mut table = Table::with_header(1, ["value"]);
    table.push([cell]);
    [table]
}

#[test]
fn an_address_does_not_become_a_link() {
    for (value, written) in [
        ("www.example.com/a_b", "`www.example.com/a_b`"),
        ("https://example.com/a|b", r"`https://example.com/a\|b`"),
        ("a_b@example.com`", "`` a_b@example.com` ``"),
        ("example_com", r"example\_com"),
    ] {
        assert!(table::markdown(&one_cell(value.into())).ends_with(&format!("| {written} |\n")));
    }
}

#[test]
fn latex_has_commands_for_our_symbols() {
    let document = table::latex(&one_cell("Θ(n²)±√1·2…東".into()));
    assert!(document.contains(r"$\Theta$(n$^{2}$)$\pm$$\surd$1$\cdot$2$\ldots$\codepoint{6771}"));
}

#[test]
fn a_blank_shows_nothing_of_its_text() {
    let tables = one_cell(Cell::marked("secret", Mark::Blank));
    assert_eq!(table::text(&tables, None, false), "value\n______\n");
    assert!(
        !table::markdown(&tables).contains("secret") && !table::latex(&tables).contains("secret")
    );
}

/// The heights at which the lines of a chart end.
fn line_ends(values: &[f64]) -> Vec<f64> {
    let series = values.iter().map(|&y| Series::new("line", [(10.0, 1.0), (100.0, y)]));
    let chart = plot::lines("title", "label", &series.collect::<Vec<_>>());
    let paths = chart.split("points=\"").skip(1).map(|rest| rest.split('"').next().unwrap());
    paths.map(|path| path.rsplit(',').next().unwrap().parse().unwrap()).collect()
}

#[test]
fn one_far_line_does_not_flatten_the_rest() {
    let ends = line_ends(&[1.5, 2.5, 400.0]);
    assert!(ends[2] - ends[1] > 20.0, "{ends:?}");
}

#[test]
fn no_number_breaks_a_chart() {
    for values in [&[][..], &[0.0], &[0.0, 1e12], &[1e-3, 1e-3], &[f64::NAN, 5.0]] {
        let points = values.iter().enumerate().map(|(x, &y)| (x as f64, y));
        let chart = plot::lines("title", "label", &[Series::new("line", points)]);
        assert!(!chart.contains("NaN") && !chart.contains("inf"), "{values:?}");
    }
}
