use std::path::PathBuf;

use anyhow::{Context, Result, anyhow, bail, ensure};
use clap::Args;
use shell_input::{
    Arrangement, BYTE_ORDER_MARK, Delimiter, Lines, List, Notes, Options, Skipped, Source, Table,
    TooManyValues,
};

use crate::console;
use crate::gap_choice::GapChoice;
use crate::input::{self, Reader};
use crate::output::Destination;
use crate::output::lines_only_move::{self, Ends, LOSS};
use crate::threads;

const KEEP_LINES: &str = "--lines keeps each line as it is";

/// What may vanish from between the values of a file that is one line, beside the delimiter.
const BETWEEN_VALUES: &str = " \t\r\n\u{3000},;，、；\"'‘’“”[]{}()⟨⟩（）【】";

/// Sort numbers, text, lines or the rows of a table, and print them as typed
#[derive(Args)]
#[command(after_help = "\
Examples:
  echo 10 9 007 -2.5 | shellsort sort
  du | shellsort sort --lines -rn
  shellsort sort scores.csv --column points --reverse
  shellsort sort scores.csv --by points:desc --by name -o scores.csv")]
pub(crate) struct Sort {
    /// The file to read; stdin if absent or `-`
    file: Option<PathBuf>,
    /// Sort whole rows by this column; repeat it to break ties
    #[arg(long, value_name = "COLUMN[:text|:num][:desc]")]
    #[arg(conflicts_with_all = ["column", "chars", "gaps"])]
    by: Vec<String>,
    /// Compare whole lines as bytes and guess nothing, as `LC_ALL=C sort` does
    #[arg(long, conflicts_with_all = ["by", "gaps"])]
    #[arg(conflicts_with_all = Reader::flags_for_guesses())]
    lines: bool,
    /// Use the textbook Shellsort with these gaps: a name, a rule such as h/3+1, or a list such as
    /// 5,3,1
    #[arg(long, value_name = "G")]
    gaps: Option<String>,
    /// Print the greatest value first
    #[arg(long, short)]
    reverse: bool,
    /// Drop repeats: of equal values, or of rows with equal cells under --by, keep the first
    #[arg(long, short)]
    unique: bool,
    /// Refuse any value that is not a number; with --lines, order by the number that starts each
    /// line
    #[arg(long, short, conflicts_with_all = ["text", "chars"])]
    numeric: bool,
    /// Write to this file; if it is the input file, its lines are reordered and not changed
    #[arg(long, short, value_name = "FILE")]
    output: Option<PathBuf>,
    #[command(flatten)]
    reader: Reader,
}

impl Sort {
    pub(crate) fn run(self) -> Result<()> {
        let gaps = self.gaps.as_deref().map(GapChoice::parse).transpose()?;
        let bytes = input::bytes(self.file.as_deref())?;
        let destination = Destination::new(self.output.as_deref(), self.file.as_deref(), &bytes)?;
        if self.lines {
            return self.sort_lines(bytes, &destination);
        }
        let source =
            self.reader.decode(self.file.as_deref(), bytes).map_err(|e| self.or_lines(&e))?;
        let is_recoded = !self.by.is_empty() && !destination.is_input();
        let recoded = source
            .doubt()
            .map(|note| if is_recoded { format!("{note}; {KEEP_LINES}") } else { note });
        let mut notes = Notes::from_iter(recoded.into_iter().chain(source.doubt_about_lines()));
        if is_recoded && source.skipped().is_guessed() {
            notes.push(format!(
                "the skipped lines are not UTF-8; read them as Windows-1252; {KEEP_LINES}"
            ));
        }
        if self.by.is_empty() {
            return self.sort_values(&source, gaps, notes, &destination);
        }
        let keys: Vec<&str> = self.by.iter().map(String::as_str).collect();
        let table = Table::read(&source, &self.options(), &keys, &mut notes)?;
        let order = table.order(self.arrangement())?;
        self.write_rows(&source, &table, &order, notes, &destination)
    }

    fn arrangement(&self) -> Arrangement {
        Arrangement { reverse: self.reverse, unique: self.unique }
    }

    fn options(&self) -> Options {
        Options { numeric: self.numeric, unique: self.unique, ..self.reader.options() }
    }

    /// Adds the way out that is always open.
    fn or_lines(&self, error: &anyhow::Error) -> anyhow::Error {
        if error.is::<TooManyValues>() {
            anyhow!("{error:#}")
        } else if self.numeric {
            anyhow!("{error:#}; --lines -n sorts whole lines by their first number")
        } else {
            anyhow!("{error:#}; --lines sorts whole lines, whatever they hold")
        }
    }

    fn sort_lines(&self, mut bytes: Vec<u8>, destination: &Destination<'_>) -> Result<()> {
        ensure!(
            !destination.is_input() || !Lines::would_garble(&bytes),
            "--lines would damage a UTF-16 file in place; use --text, or write to another file"
        );
        let skipped = Skipped::take_lines(&mut bytes, self.reader.skip());
        let has_mark = destination.is_input() && bytes.starts_with(BYTE_ORDER_MARK.as_bytes());
        let (mark, bytes) = bytes.split_at(if has_mark { BYTE_ORDER_MARK.len() } else { 0 });
        let lines = Lines::split(bytes)?;
        let order_of = if self.numeric { Lines::order_by_number } else { Lines::order };
        let order = threads::with_pool(|| Ok(order_of(&lines, self.arrangement())))?;
        let mut notes = Lines::notes(bytes, &skipped);
        if destination.is_input() {
            let ends = Ends { line: "\n".into(), added: "\n".into(), values: Vec::new() };
            let ended = lines.in_order(&order).flat_map(|line| [line, b"\n"]);
            notes.extend(destination.rewrite(
                skipped.bytes(),
                [mark].into_iter().chain(ended),
                |old, new| lines_only_move::check(old, new, &ends, self.unique),
            )?);
        } else {
            let top = skipped.bytes().split_inclusive(|&byte| byte == b'\n');
            let top = top.map(|line| line.strip_suffix(b"\n").unwrap_or(line));
            let mut all = top.chain(lines.in_order(&order));
            destination.write(|out| all.try_for_each(|line| out.write_line(line)))?;
        }
        notes.into_iter().for_each(console::note);
        Ok(())
    }

    fn sort_values(
        &self,
        source: &Source,
        gaps: Option<GapChoice>,
        mut notes: Notes,
        destination: &Destination<'_>,
    ) -> Result<()> {
        let column = self.reader.column.as_deref();
        let list = List::read(source, &self.options(), column, &mut notes)
            .map_err(|error| if column.is_none() { self.or_lines(&error) } else { error })?;
        let gaps = |len| gaps.map(|gaps| gaps.vetted(len)).transpose();
        let may_change = column.is_none() && (source.is_one_line() || !destination.is_input());
        let changed = may_change.then(|| list.changed_line(source)).flatten();
        notes.extend(changed.map(|place| format!("{place} was split or changed; {KEEP_LINES}")));
        if destination.is_input() {
            let order = list.values.order(self.arrangement(), gaps(list.values.len())?)?;
            let table = list.into_table(source)?.context(LOSS)?;
            return self.write_rows(source, &table, &order, notes, destination);
        }
        let values = list.present(source, &mut notes);
        notes.into_iter().for_each(console::note);
        let order = values.order(self.arrangement(), gaps(values.len())?)?;
        destination.write(|out| values.in_order(&order).try_for_each(|value| out.write_line(value)))
    }

    fn write_rows(
        &self,
        source: &Source,
        table: &Table<'_>,
        order: &[u32],
        mut notes: Notes,
        destination: &Destination<'_>,
    ) -> Result<()> {
        if destination.is_input() {
            if let Some(damage) = &table.damage {
                bail!("cannot sort in place: {damage}");
            }
            notes.extend(destination.rewrite(
                source.skipped().bytes(),
                table.bytes(order),
                |old, new| {
                    let dropped =
                        lines_only_move::check(old, new, &self.ends(source), self.unique)?;
                    let old = source.with_ascii_marks(old)?;
                    let new = || source.with_ascii_marks(new);
                    match lines_only_move::torn_row(&old, new, &self.options())? {
                        Some(damage) => bail!("cannot sort in place: {damage}"),
                        None => Ok(dropped),
                    }
                },
            )?);
            notes.into_iter().for_each(console::note);
            return Ok(());
        }
        let new = || Ok(lines_only_move::concat(table.pieces(order), source.text().len())?.into());
        let damage = match &table.damage {
            Some(damage) => Some(damage.clone()),
            None => lines_only_move::torn_row(source.text().as_bytes(), new, &self.options())?,
        };
        notes.iter().chain(&damage).for_each(console::note);
        destination.write(|out| {
            // Without the mark, a spreadsheet would no longer know the file's encoding.
            let is_marked = destination.is_other_file() && !source.is_plain_utf8();
            out.write(if is_marked { BYTE_ORDER_MARK } else { "" })?;
            table.text(order).try_for_each(|text| out.write(&*text))
        })
    }

    fn ends(&self, source: &Source) -> Ends {
        let encode = |text: &str| source.encode(text).into_owned();
        let between = BETWEEN_VALUES.chars().chain(self.options().delimiter.map(Delimiter::char));
        let values =
            between.filter(|_| self.by.is_empty()).map(|end| encode(&end.to_string())).collect();
        Ends { line: encode("\n"), added: encode(source.line_break()), values }
    }
}
