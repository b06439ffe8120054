//! Where the input comes from, and the flags that say how to read it.

use std::ffi::{OsStr, OsString};
use std::fs::File;
use std::io::{self, IsTerminal, Read};
use std::path::Path;

use anyhow::{Context, Result, anyhow, ensure};
use clap::{Args, Command, Id, ValueEnum};
use shell_input::{Delimiter, Escape, List, MAX_BYTES, Notes, Options, Source, Values};

use crate::console;

#[derive(Args, Default)]
#[command(next_help_heading = "Reading values")]
pub(crate) struct Reader {
    /// Take one column of a table, by its name or by its number from 1
    #[arg(long, value_name = "NAME|N")]
    pub(crate) column: Option<String>,
    /// Do not read the first N lines, such as the titles above a table
    #[arg(long, value_name = "N")]
    skip: Option<usize>,
    /// The character between cells, or one of the words tab, space and none
    #[arg(long, value_name = "C")]
    delimiter: Option<Delimiter>,
    /// The first row holds the names of the columns
    #[arg(long)]
    header: bool,
    /// Every line is data: there is no header, no title and no footer
    #[arg(long, conflicts_with = "header")]
    no_header: bool,
    /// Read a quote as an ordinary character, which encloses no cell
    #[arg(long)]
    no_quotes: bool,
    /// The character that makes the next one ordinary, as the backslash does in \", or the word
    /// none
    #[arg(long, value_name = "C")]
    escape: Option<Escape>,
    /// Compare all values as text, even numbers
    #[arg(long)]
    text: bool,
    /// Take each letter as a value
    #[arg(long, conflicts_with_all = ["column", "comma", "delimiter", "escape", "header"])]
    chars: bool,
    /// What a comma between digits means
    #[arg(long, value_name = "ROLE", conflicts_with = "text")]
    comma: Option<Comma>,
}

#[derive(Clone, Copy, ValueEnum)]
enum Comma {
    /// 10,5 is two values
    Separator,
    /// 10,5 is ten and a half; points and spaces may group digits
    Decimal,
    /// 1,000 is a thousand; so is 1 000
    Thousands,
}

impl Reader {
    /// Every flag but `--skip`. They settle guesses, and so mean nothing where none is made.
    pub(crate) fn flags_for_guesses() -> Vec<Id> {
        let flags = Self::augment_args(Command::new("reader"));
        flags.get_arguments().map(|flag| flag.get_id().clone()).filter(|id| id != "skip").collect()
    }

    /// How many lines to leave unread.
    pub(crate) fn skip(&self) -> usize {
        self.skip.unwrap_or(0)
    }

    pub(crate) fn decode(&self, path: Option<&Path>, bytes: Vec<u8>) -> Result<Source> {
        if let (Some(escape), Some(delimiter)) = (self.escape, self.delimiter) {
            let differ = escape.byte().map(char::from) != Some(delimiter.char());
            ensure!(differ, "--escape and --delimiter must differ");
        }
        Source::decode_below(self.skip(), bytes).with_context(|| cannot_read(path))
    }

    pub(crate) fn options(&self) -> Options {
        let Self { delimiter, no_quotes, escape, text, chars, .. } = *self;
        let header = (self.header || self.no_header).then_some(self.header);
        let comma = self.comma.map(|comma| match comma {
            Comma::Separator => shell_input::Comma::Separator,
            Comma::Decimal => shell_input::Comma::Decimal,
            Comma::Thousands => shell_input::Comma::Thousands,
        });
        Options { delimiter, header, no_quotes, escape, comma, text, chars, ..Options::default() }
    }

    /// The values of a list or of one column, without the missing ones. Notes go to stderr.
    pub(crate) fn read<'a>(&self, source: &'a Source) -> Result<Values<'a>> {
        let mut notes =
            Notes::from_iter(source.doubt().into_iter().chain(source.doubt_about_lines()));
        let options = Options { pasted: true, ..self.options() };
        let list = List::read(source, &options, self.column.as_deref(), &mut notes)?;
        let values = list.present(source, &mut notes);
        notes.into_iter().for_each(console::note);
        Ok(values)
    }

    pub(crate) fn is_declared_text(&self) -> bool {
        self.text || self.chars
    }

    /// The input of a command that takes `values`, or a `file`, or else stdin.
    pub(crate) fn source(&self, values: &[OsString], file: Option<&Path>) -> Result<Source> {
        match values {
            [] => self.decode(file, bytes(file)?),
            [dash] if dash == "-" => self.decode(None, bytes(None)?),
            [name] if Path::new(name).is_file() && !self.is_declared_text() => Err(anyhow!(
                "{} is a file; read it with --input, or take its name with --text or --chars",
                shell_input::quoted(&name.to_string_lossy())
            )),
            _ if self.skip() > 0 => {
                Err(anyhow!("--skip leaves out lines of a file or of stdin, and not arguments"))
            }
            values => match values.join(OsStr::new("\n")).into_string() {
                Ok(text) => Ok(Source::from_arguments(text)),
                Err(_) => Err(anyhow!("a value is not UTF-8")),
            },
        }
    }
}

/// The file that `path` names. `-` names none, and stands for stdin or stdout.
pub(crate) fn file(path: Option<&Path>) -> Option<&Path> {
    path.filter(|&path| path != "-")
}

pub(crate) fn bytes(path: Option<&Path>) -> Result<Vec<u8>> {
    file(path).map_or_else(read_stdin, read_file).with_context(|| cannot_read(path))
}

fn cannot_read(path: Option<&Path>) -> String {
    format!("cannot read {}", file(path).unwrap_or("stdin".as_ref()).display())
}

fn read_file(path: &Path) -> Result<Vec<u8>> {
    let file = File::open(path)?;
    let size = file.metadata()?.len();
    read(file, size.try_into().unwrap_or(usize::MAX))
}

fn read_stdin() -> Result<Vec<u8>> {
    if io::stdin().is_terminal() {
        let end = if cfg!(windows) { "Ctrl-Z and Enter" } else { "Ctrl-D" };
        console::note(format_args!(
            "reading values from the terminal; end with {end}, or see --help"
        ));
    }
    read(io::stdin().lock(), 0)
}

fn read(mut reader: impl Read, known_size: usize) -> Result<Vec<u8>> {
    const TOO_LARGE: &str = "it is above the limit of 1 GiB";
    ensure!(known_size <= MAX_BYTES, TOO_LARGE);
    let mut bytes = Vec::new();
    loop {
        // Left to itself, the buffer would double to twice the limit.
        let room = bytes.len().max(known_size + 1).max(1 << 16).min(MAX_BYTES + 1 - bytes.len());
        bytes.try_reserve_exact(room).map_err(io::Error::from)?;
        if reader.by_ref().take(room as u64).read_to_end(&mut bytes)? < room {
            return Ok(bytes);
        }
        ensure!(bytes.len() <= MAX_BYTES, TOO_LARGE);
    }
}
