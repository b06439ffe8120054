//! Hints about arguments. A common mistake becomes what was meant, or an error that shows the
//! command.

mod arguments;
mod unknown_flags;

use std::ffi::OsString;
use std::path::Path;

use anyhow::{Result, bail, ensure};
use clap::{Arg, ArgAction, Command, CommandFactory};
use itertools::Itertools;
use shell_gaps::Rule;

use self::arguments::{
    Argument, long, split, starts_with_number, takes_bare_file, takes_gaps, usual_format_name,
};
use crate::Cli;
use crate::args;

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
    let mut line = Line { command, arguments: split(command, &words[at + 1..end]) };
    unknown_flags::check(command, &line.arguments)?;
    line.use_usual_names();
    line.join_lists();
    line.check_split_rule()?;
    line.check_lengths()?;
    line.check_bare_length()?;
    let note = line.check_values()?.or_else(|| line.note_bare_length());
    line.protect_negatives();
    let repaired = line.arguments.iter().filter_map(Argument::words);
    Ok((
        words[..=at].iter().cloned().chain(repaired).chain(words[end..].iter().cloned()).collect(),
        note,
    ))
}

struct Line<'a> {
    command: &'a Command,
    arguments: Vec<Argument>,
}

impl Line<'_> {
    fn name(&self) -> &str {
        self.command.get_name()
    }

    fn takes_bare_gaps(&self) -> bool {
        self.command.get_positionals().any(takes_gaps)
    }

    /// `compare --gaps shell`, `sort --input f.csv`, `--format tex`.
    fn use_usual_names(&mut self) {
        let needless = if self.takes_bare_gaps() {
            "--gaps"
        } else if takes_bare_file(self.command) {
            "--input"
        } else {
            ""
        };
        for argument in &mut self.arguments {
            if argument.is(needless) {
                argument.flag = None;
            } else if argument.is("--format")
                && let Some(name) = usual_format_name(argument.text())
            {
                argument.value = Some(name.into());
            }
        }
        self.arguments.retain(|argument| argument.flag.is_some() || argument.value.is_some());
    }

    /// `--gaps 1, 3, 7`: a comma at the break says that the list goes on.
    fn join_lists(&mut self) {
        let command = self.command;
        let takes_bare_gaps = self.takes_bare_gaps();
        self.arguments.dedup_by(|next, list| {
            let is_list = list.flag.as_ref().map_or(takes_bare_gaps, |flag| {
                long(command, flag)
                    .is_some_and(|own| takes_gaps(own) || own.get_value_delimiter().is_some())
            });
            let before = list.text();
            let after = next.text();
            let is_open =
                before.ends_with(',') && !before.ends_with(",1,") || after.starts_with(',');
            let unlabelled = before.split_once('=').map_or(before, |(_, gaps)| gaps);
            let goes_on = is_list
                && is_open
                && next.flag.is_none()
                && !unlabelled.starts_with(char::is_alphabetic);
            if goes_on {
                list.value = Some([before, after].concat().into());
            }
            goes_on
        });
    }

    /// `--gaps h/3 + 1` without quotes, whose last words would pass for values or for other gaps.
    fn check_split_rule(&self) -> Result<()> {
        for (rule, next) in self.arguments.iter().tuple_windows() {
            let is_gaps = match &rule.flag {
                Some(flag) => long(self.command, flag).is_some_and(takes_gaps),
                None => self.takes_bare_gaps(),
            };
            let goes_on = next.flag.is_none() && next.text().starts_with(['+', '*', '/', '^']);
            let may_be_path = takes_bare_file(self.command) && Path::new(next.text()).exists();
            if is_gaps && goes_on && !may_be_path && rule.text().parse::<Rule>().is_ok() {
                bail!("a rule with spaces needs quotes, as in 'h/3 + 1'");
            }
        }
        Ok(())
    }

    /// In `compare`, `--len 10,000` and `--len 100 1000`.
    fn check_lengths(&mut self) -> Result<()> {
        let Some(at) = self.arguments.iter().position(|argument| argument.is("--len")) else {
            return Ok(());
        };
        if long(self.command, "--len").and_then(Arg::get_value_delimiter).is_none() {
            return Ok(());
        }
        let lengths = self.arguments[at].text().split(',').collect_vec();
        if lengths[1..].iter().any(|part| part.len() == 3 && part.starts_with('0')) {
            // Each group of three digits belongs to the one before it, unless that is a thousand
            // already.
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

    fn bare(&self) -> Vec<&Argument> {
        self.arguments.iter().filter(|argument| argument.flag.is_none()).collect()
    }

    fn takes_several_values(&self) -> bool {
        self.command.get_positionals().any(|own| matches!(own.get_action(), ArgAction::Append))
    }

    /// The last value, if it is a count and the command takes a `--len` that was not given. A 1 is
    /// more likely the last gap.
    fn bare_length(&self) -> Option<&str> {
        let lacks_length = long(self.command, "--len").is_some()
            && !self.arguments.iter().any(|argument| argument.is("--len"));
        let last = self.bare().last()?.text();
        (lacks_length && args::count(last).is_ok_and(|count| count != 1)).then_some(last)
    }

    /// `check hibbard 100` and `search 100`, where the last number can only be the length.
    fn check_bare_length(&self) -> Result<()> {
        let Some(length) = self.bare_length().filter(|_| !self.takes_several_values()) else {
            return Ok(());
        };
        let name = self.name();
        let bare = self.bare();
        match (self.takes_bare_gaps(), &bare[..]) {
            // Two plain numbers, as in `check 5 3`, are more likely a list of gaps.
            (true, [gaps, _]) if gaps.bare_number().is_none() => {
                bail!("a length needs its flag: shellsort {name} {} --len {length}", gaps.text())
            }
            (false, [_]) => bail!("a length needs its flag: shellsort {name} --len {length}"),
            _ => Ok(()),
        }
    }

    /// `compare shell knuth 100`, where the last number is also a valid list of gaps.
    fn note_bare_length(&self) -> Option<String> {
        let number = self.bare_length()?;
        let has_input = self.arguments.iter().any(|argument| argument.is("--input"));
        (self.takes_bare_gaps() && self.takes_several_values() && !has_input).then(|| {
            format!("took {number} for a list of gaps; for a length, write --len {number}")
        })
    }

    /// Numbers with spaces between them, where a list of gaps or a file was expected.
    fn check_values(&self) -> Result<Option<String>> {
        let bare = self.bare();
        let texts = || bare.iter().map(|argument| argument.text());
        let numbers: Option<Vec<usize>> =
            bare.iter().map(|argument| argument.bare_number()).collect();
        let is_one_list = numbers.is_some_and(|numbers| {
            if self.takes_several_values() {
                numbers.len() > 2 && looks_like_gaps(&numbers)
            } else {
                numbers.len() > 1
            }
        });
        if self.takes_bare_gaps() && is_one_list {
            bail!("a list of gaps needs commas: shellsort {} {}", self.name(), texts().join(","));
        }
        let note = self.check_gaps_flag()?;
        let is_file = |text: &str| Path::new(text).exists();
        if takes_bare_file(self.command) && !bare.is_empty() {
            let typed = texts().join(" ");
            ensure!(
                texts().any(|text| !is_value(text) || is_file(text)),
                "sort reads a file or stdin: echo {typed} | shellsort sort"
            );
            ensure!(
                bare.len() == 1 || !texts().all(is_file),
                "sort reads one file; join several with: cat {typed} | shellsort sort"
            );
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
        let bare_count = self.bare().len();
        let values = self.command.get_positionals().find(|_| !takes_bare_file(self.command));
        let rules_out_values = |own: &Arg| {
            values.is_some_and(|values| self.command.get_arg_conflicts_with(values).contains(&own))
        };
        let mut flags =
            self.arguments.iter().filter_map(|own| long(self.command, own.flag.as_ref()?));
        let takes_no_values = values.is_none() || flags.any(rules_out_values);
        let has_other_input = takes_no_values || bare_count >= numbers.len();
        let falling = 1 + numbers.array_windows().take_while(|[a, b]| a > b).count();
        let is_list = if has_other_input {
            takes_no_values
                || looks_like_gaps(&numbers)
                || numbers.is_sorted() && numbers[numbers.len() - 1] < bare_count
        } else {
            falling == numbers.len() && numbers[falling - 1] == 1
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
        let prefix = if takes_bare_file(self.command) { "./" } else { " " };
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
