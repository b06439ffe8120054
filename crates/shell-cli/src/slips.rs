//! Common slips on the command line. Each becomes what was meant, or an error that shows the command.

use std::ffi::OsString;
use std::path::Path;

use anyhow::{Result, bail};
use clap::{Command, CommandFactory};
use itertools::Itertools;

use crate::args::{self, Cli};

/// A value, or a flag with the value that it takes.
#[derive(Clone, Default)]
struct Argument {
    flag: Option<String>,
    value: Option<OsString>,
}

impl Argument {
    fn is(&self, flag: &str) -> bool {
        self.flag.as_deref() == Some(flag)
    }

    fn text(&self) -> &str {
        self.value.as_ref().and_then(|value| value.to_str()).unwrap_or("")
    }

    /// A whole number that no flag takes.
    fn bare_number(&self) -> Option<usize> {
        self.text().parse().ok().filter(|_| self.flag.is_none())
    }

    fn words(&self) -> Option<OsString> {
        // Joined, a value may start with a dash.
        let parts = self.flag.iter().map(OsString::from).chain(self.value.clone());
        parts.reduce(|flag, value| [flag, value].join("=".as_ref()))
    }
}

/// The arguments after the program's name, as clap should see them, and perhaps a note on a guess.
pub(crate) fn repair(words: Vec<OsString>) -> Result<(Vec<OsString>, Option<String>)> {
    let mut cli = Cli::command();
    cli.build();
    let at = words.iter().position(|word| cli.find_subcommand(word).is_some());
    let Some((at, command)) = at.and_then(|at| Some((at, cli.find_subcommand(&words[at])?))) else {
        let typed = words.iter().map(|word| word.to_string_lossy()).collect_vec();
        if typed.first().is_some_and(|first| starts_with_number(first.trim_start_matches('['))) {
            bail!(
                "a command is missing; to watch these being sorted: shellsort trace {}",
                typed.join(" ")
            );
        }
        return Ok((words, None));
    };
    let end =
        words.iter().position(|word| word == "--").filter(|&end| end > at).unwrap_or(words.len());
    let mut line =
        Line { name: command.get_name(), arguments: split(command, &words[at + 1..end]) };
    line.use_usual_names();
    line.join_lists();
    line.check_lengths()?;
    let note = line.check_values()?;
    line.protect_negatives();
    let repaired = line.arguments.iter().filter_map(Argument::words);
    Ok((
        words[..=at].iter().cloned().chain(repaired).chain(words[end..].iter().cloned()).collect(),
        note,
    ))
}

fn starts_with_number(text: &str) -> bool {
    let rest = text.strip_prefix('-').unwrap_or(text);
    rest.starts_with(|c: char| c.is_ascii_digit() || c == '.')
        || rest.trim_end_matches(',').parse::<f64>().is_ok()
}

fn is_flag(word: &str) -> bool {
    word.len() > 1 && word.starts_with('-') && !starts_with_number(word)
}

fn split(command: &Command, words: &[OsString]) -> Vec<Argument> {
    let takes_value = |flag: &str| {
        let is_named = |own: &&clap::Arg| {
            own.get_long().is_some_and(|long| flag.strip_prefix("--") == Some(long))
                || own
                    .get_short()
                    .is_some_and(|short| !flag.starts_with("--") && flag.ends_with(short))
        };
        let is_cluster =
            flag.starts_with("--") || flag[1..].chars().rev().skip(1).all(|c| "nru".contains(c));
        is_cluster
            && command
                .get_arguments()
                .find(is_named)
                .is_some_and(|own| own.get_action().takes_values())
    };
    let (mut arguments, mut words) = (Vec::new(), words.iter().peekable());
    while let Some(word) = words.next() {
        let (flag, value) = match word.to_str().filter(|word| is_flag(word)) {
            None => (None, Some(word.clone())),
            Some(flag) if takes_value(flag) => {
                (Some(flag), words.next_if(|next| !next.to_str().is_some_and(is_flag)).cloned())
            }
            Some(word) => word
                .split_once('=')
                .map_or((Some(word), None), |(flag, value)| (Some(flag), Some(value.into()))),
        };
        arguments.push(Argument { flag: flag.map(String::from), value });
    }
    arguments
}

struct Line<'a> {
    name: &'a str,
    arguments: Vec<Argument>,
}

impl Line<'_> {
    fn takes_bare_gaps(&self) -> bool {
        matches!(self.name, "check" | "compare" | "gaps" | "worst")
    }

    /// `compare --gaps shell`, `sort --input f.csv`, `--format tex`.
    fn use_usual_names(&mut self) {
        let needless = if self.takes_bare_gaps() {
            "--gaps"
        } else if self.name == "sort" {
            "--input"
        } else {
            ""
        };
        for argument in &mut self.arguments {
            if argument.is(needless) {
                argument.flag = None;
            } else if argument.is("--format") {
                let short = [("tex", "latex"), ("md", "markdown"), ("txt", "text")];
                if let Some((_, full)) =
                    short.iter().find(|(short, _)| argument.text().eq_ignore_ascii_case(short))
                {
                    argument.value = Some(full.into());
                }
            }
        }
        self.arguments.retain(|argument| argument.flag.is_some() || argument.value.is_some());
    }

    /// `--gaps 1, 3, 7`: a comma at the break says that the list goes on.
    fn join_lists(&mut self) {
        let takes_bare_gaps = self.takes_bare_gaps();
        self.arguments.dedup_by(|next, list| {
            let is_list = ["--gaps", "--len", "--from"].iter().any(|flag| list.is(flag))
                || takes_bare_gaps && list.flag.is_none();
            let (before, after) = (list.text(), next.text());
            let is_open =
                before.ends_with(',') && !before.ends_with(",1,") || after.starts_with(',');
            let goes_on = is_list
                && is_open
                && next.flag.is_none()
                && !before.starts_with(char::is_alphabetic);
            if goes_on {
                list.value = Some([before, after].concat().into());
            }
            goes_on
        });
    }

    /// In `compare`, `--len 10,000` and `--len 100 1000`.
    fn check_lengths(&mut self) -> Result<()> {
        let Some(at) = self.arguments.iter().position(|argument| argument.is("--len")) else {
            return Ok(());
        };
        if self.name != "compare" {
            return Ok(());
        }
        let lengths = self.arguments[at].text().split(',').collect_vec();
        if lengths[1..].iter().any(|part| part.len() == 3 && part.starts_with('0')) {
            // Each group of three digits belongs to the one before it, unless that is a thousand already.
            let join = |whole: String, part: &&str| {
                let is_group =
                    part.len() == 3 && (part.starts_with('0') || !whole.ends_with("000"));
                whole + if is_group { "" } else { "," } + part
            };
            let meant = lengths[1..].iter().fold(lengths[0].to_owned(), join);
            bail!("here a comma separates lengths, and does not group digits; write --len {meant}");
        }
        let longest =
            lengths.iter().filter_map(|length| args::count(length).ok()).max().unwrap_or(0);
        let has_sequences = self.arguments[..at].iter().any(|argument| argument.flag.is_none());
        let further = self.arguments[at + 1..].iter().map_while(|argument| {
            let number =
                args::count(argument.text()).ok().filter(|_| !argument.text().contains(','))?;
            (argument.flag.is_none() && number > 1 && (has_sequences || number >= longest))
                .then(|| argument.text())
        });
        let further = further.collect_vec();
        if !further.is_empty() {
            bail!(
                "several lengths need commas; write --len {},{}",
                self.arguments[at].text(),
                further.join(",")
            );
        }
        Ok(())
    }

    /// Numbers with spaces between them, where a list of gaps or a file was expected.
    fn check_values(&self) -> Result<Option<String>> {
        let bare = self.arguments.iter().filter(|argument| argument.flag.is_none()).collect_vec();
        let texts = || bare.iter().map(|argument| argument.text());
        let numbers: Option<Vec<usize>> =
            bare.iter().map(|argument| argument.bare_number()).collect();
        let is_one_list = numbers.is_some_and(|numbers| match self.name {
            "compare" => numbers.len() > 2 && looks_like_gaps(&numbers),
            _ => numbers.len() > 1,
        });
        if self.takes_bare_gaps() && is_one_list {
            bail!("a list of gaps needs commas: shellsort {} {}", self.name, texts().join(","));
        }
        let note = self.check_gaps_flag()?;
        let is_file = |text: &str| Path::new(text).exists();
        if self.name == "sort"
            && !bare.is_empty()
            && texts().all(|text| is_value(text) && !is_file(text))
        {
            bail!("sort reads a file or stdin: echo {} | shellsort sort", texts().join(" "));
        }
        Ok(note)
    }

    /// `--gaps 5 3 1`. In `trace --gaps 5 62 83 18`, the numbers after the gap are the values.
    fn check_gaps_flag(&self) -> Result<Option<String>> {
        let Some(at) = self.arguments.iter().position(|argument| argument.is("--gaps")) else {
            return Ok(None);
        };
        let Ok(first) = self.arguments[at].text().parse() else { return Ok(None) };
        let after = self.arguments[at + 1..].iter().map_while(Argument::bare_number);
        let numbers = [first].into_iter().chain(after).collect_vec();
        let bare_count = self.arguments.iter().filter(|argument| argument.flag.is_none()).count();
        let makes_input = ["--input", "--shape", "--len", "--seed"]
            .iter()
            .any(|flag| self.arguments.iter().any(|own| own.is(flag)));
        let has_other_input = self.name != "trace" || makes_input || bare_count >= numbers.len();
        let falling = 1 + numbers.array_windows().take_while(|[a, b]| a > b).count();
        let is_list = match has_other_input {
            true => {
                self.name != "trace"
                    || makes_input
                    || looks_like_gaps(&numbers)
                    || numbers.is_sorted() && numbers[numbers.len() - 1] < bare_count
            }
            false => falling == numbers.len() && numbers[falling - 1] == 1,
        };
        if numbers.len() > 1 && is_list {
            bail!("a list of gaps needs commas; write --gaps {}", numbers.iter().join(","));
        }
        Ok((falling > 1 && numbers[falling - 1] == 1).then(|| {
            format!(
                "took only {first} for a gap; for a list, write --gaps {}",
                numbers[..falling].iter().join(",")
            )
        }))
    }

    /// clap would take `-3,1` or `-1.txt` for flags. Every parser of ours trims a leading space.
    fn protect_negatives(&mut self) {
        let prefix = if self.name == "sort" { "./" } else { " " };
        for argument in self.arguments.iter_mut().filter(|argument| argument.flag.is_none()) {
            if argument.text().len() > 1 && argument.text().starts_with('-') {
                argument.value = Some([prefix, argument.text()].concat().into());
            }
        }
    }
}

fn is_value(text: &str) -> bool {
    text.split(',').all(|part| part.is_empty() || part.parse::<f64>().is_ok()) && !text.is_empty()
}

fn looks_like_gaps(numbers: &[usize]) -> bool {
    numbers.is_sorted_by(|a, b| a > b)
        || numbers.last() == Some(&1)
        || numbers[0] == 1 && numbers.is_sorted_by(|a, b| a < b)
}
