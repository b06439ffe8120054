//! The three views of a trace, as tables, filled in or as a worksheet.

use shell_report::escape;
use shell_report::table::{Cell, Mark, Table};
use unicode_width::UnicodeWidthStr;

use crate::format::{Format, View};
use crate::notes;
use crate::options::Options;
use crate::trace::{Pass, Trace};

const COUNTS: [&str; 3] = ["comparisons", "shifts", "inversions"];
const SHORT_COUNTS: [&str; 3] = ["cmp", "shifts", "inv"];

pub(crate) fn tables(trace: &Trace, options: Options) -> Vec<Table<'_>> {
    let widest =
        || trace.input().iter().map(|value| escape::terminal(value).width()).fold(2, usize::max);
    let sheet = Sheet { trace, options, blank: options.exercise.then(|| "_".repeat(widest())) };
    let mut tables: Vec<Table<'_>> = match options.view {
        View::Slices if !trace.passes().is_empty() => sheet.per_pass(Sheet::slices),
        View::Steps if !trace.passes().is_empty() => sheet.per_pass(Sheet::steps),
        _ => vec![sheet.passes_within(options.width.filter(|_| options.format == Format::Text))],
    };
    let Some(last) = tables.last_mut() else { return tables };
    if options.exercise {
        let step = if options.view == View::Steps { "insertion" } else { "pass" };
        let task = match options.view {
            View::Slices => ", slice by slice",
            _ if options.hides_counts => "",
            _ => ", and count the work",
        };
        last.notes.extend(notes::on_setup(trace, options));
        last.notes.push(format!("Fill in the array after each {step}{task}."));
    } else {
        last.legend = match options.view {
            View::Passes | View::Slices => &[(Mark::Starred, "moved in this pass")],
            View::Steps => &[(Mark::Boxed, "inserted"), (Mark::Starred, "shifted")],
        };
        last.notes.extend(notes::all(trace, options));
    }
    tables
}

struct Sheet<'a> {
    trace: &'a Trace,
    options: Options,
    /// On a worksheet, what stands for a value. It is the same for all, or its width would be a
    /// hint.
    blank: Option<String>,
}

impl<'a> Sheet<'a> {
    fn per_pass(&self, table: fn(&Self, usize, &[usize], &Pass) -> Table<'a>) -> Vec<Table<'a>> {
        let passes = self.trace.passes_from().enumerate();
        passes.map(|(pass_index, (before, pass))| table(self, pass_index, before, pass)).collect()
    }

    /// Shortens the names of the counts if that keeps the table in one piece.
    fn passes_within(&self, width: Option<usize>) -> Table<'a> {
        let table = self.passes(COUNTS);
        let Some(width) = width.filter(|&width| table.text_width() > width) else { return table };
        let mut short = self.passes(SHORT_COUNTS);
        short.notes.push("cmp: comparisons; inv: inversions".to_owned());
        if short.text_width() <= width { short } else { table }
    }

    fn passes(&self, names: [&'a str; 3]) -> Table<'a> {
        let trace = self.trace;
        let mut table = self.indexed(&names);
        let counts = [Cell::default(), Cell::default(), self.count(trace.inversions())];
        table.push(row("input", self.before(&trace.input_order), counts));
        for (before, pass) in trace.passes_from() {
            let counts = [pass.comparisons, pass.shifts, pass.inversions].map(|n| self.count(n));
            table.push(row(format!("gap {}", pass.gap), self.after(before, pass), counts));
        }
        if !self.options.hides_counts {
            let blanks = trace.input().iter().map(|_| Cell::default());
            let totals = [trace.comparisons(), trace.shifts()].map(|n| self.count(n));
            table.push(row("total", blanks, totals));
        }
        table
    }

    fn slices(&self, pass_index: usize, before: &[usize], pass: &Pass) -> Table<'a> {
        let mut table = self.indexed(&[]);
        table.title = Some(self.title(pass));
        let unsorted = self.before_pass(pass_index, before);
        let sorted = self.after(before, pass);
        table.push(row("before", unsorted.iter().cloned(), []));
        for (label, cells) in [("slice", &unsorted), ("sorted", &sorted)] {
            for slice in 0..pass.gap {
                let own = |(index, cell): (usize, &Cell<'a>)| {
                    if index % pass.gap == slice { cell.clone() } else { Cell::default() }
                };
                let label = format!("{label} {}", self.options.shown_index(slice));
                table.push(row(label, cells.iter().enumerate().map(own), []));
            }
        }
        table.push(row("after", sorted, []));
        table
    }

    fn steps(&self, pass_index: usize, before: &[usize], pass: &Pass) -> Table<'a> {
        let mut table = self.indexed(&COUNTS[..2]);
        table.title = Some(self.title(pass));
        table.push(row("before", self.before_pass(pass_index, before), []));
        let mut order = before.to_vec();
        for step in &pass.insertions {
            step.replay(pass.gap, &mut order);
            let mark = |index: usize| match index.checked_sub(step.to) {
                Some(0) => Mark::Boxed,
                Some(offset) if index <= step.from && offset % pass.gap == 0 => Mark::Starred,
                _ => Mark::Faded,
            };
            let [from, to] = [step.from, step.to].map(|index| self.options.shown_index(index));
            let to = if self.blank.is_some() { "__".to_owned() } else { to.to_string() };
            let counts = [step.comparisons, step.shifts].map(|n| self.count(n));
            table.push(row(format!("{from} to {to}"), self.answers(&order, mark), counts));
        }
        table
    }

    /// Says what a pass did, for headings.
    fn title(&self, pass: &Pass) -> String {
        let Pass { gap, comparisons, shifts, inversions, .. } = pass;
        if self.blank.is_some() || self.options.hides_counts {
            return format!("gap {gap}");
        }
        format!(
            "gap {gap}: comparisons {comparisons}, shifts {shifts}, inversions left {inversions}"
        )
    }

    /// An empty table with a column for the label, for each index, and for each of `counts`.
    ///
    /// If the counts are hidden, they get no columns, and the table drops their cells from each
    /// row.
    fn indexed(&self, counts: &[&'a str]) -> Table<'a> {
        let indices =
            (0..self.trace.input().len()).map(|index| Cell::from(self.options.shown_index(index)));
        let counts = if self.options.hides_counts { &[] } else { counts };
        let counts = counts.iter().map(|&name| name.into());
        Table::with_header(1, ["index".into()].into_iter().chain(indices).chain(counts))
    }

    fn count(&self, count: u64) -> Cell<'a> {
        if self.blank.is_some() { Cell::marked("___", Mark::Blank) } else { count.into() }
    }

    fn before(&self, order: &[usize]) -> Vec<Cell<'a>> {
        order.iter().map(|&element| self.trace.input()[element].as_str().into()).collect()
    }

    /// A worksheet gives the array only before the first pass.
    fn before_pass(&self, pass_index: usize, order: &[usize]) -> Vec<Cell<'a>> {
        if pass_index == 0 { self.before(order) } else { self.answers(order, |_| Mark::None) }
    }

    fn after(&self, before: &[usize], pass: &Pass) -> Vec<Cell<'a>> {
        self.answers(&pass.after, |index| {
            if before[index] == pass.after[index] { Mark::None } else { Mark::Starred }
        })
    }

    fn answers(&self, order: &[usize], mark: impl Fn(usize) -> Mark) -> Vec<Cell<'a>> {
        let cell = |(index, &element): (usize, &usize)| match &self.blank {
            Some(blank) => Cell::marked(blank.clone(), Mark::Blank),
            None => Cell::marked(&self.trace.input()[element], mark(index)),
        };
        order.iter().enumerate().map(cell).collect()
    }
}

fn row<'a, const N: usize>(
    label: impl Into<Cell<'a>>,
    values: impl IntoIterator<Item = Cell<'a>>,
    counts: [Cell<'a>; N],
) -> impl Iterator<Item = Cell<'a>> {
    [label.into()].into_iter().chain(values).chain(counts)
}
