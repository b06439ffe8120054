//! The words of a command line, and what a subcommand makes of them.

use std::ffi::OsString;

use clap::{Arg, Command, ValueHint};

/// A value, or a flag with the value that it takes.
#[derive(Clone, Default)]
pub(super) struct Argument {
    pub(super) flag: Option<String>,
    pub(super) value: Option<OsString>,
}

impl Argument {
    pub(super) fn is(&self, flag: &str) -> bool {
        self.flag.as_deref() == Some(flag)
    }

    pub(super) fn text(&self) -> &str {
        self.value.as_ref().and_then(|value| value.to_str()).unwrap_or("")
    }

    /// A whole number that no flag takes.
    pub(super) fn bare_number(&self) -> Option<usize> {
        self.text().parse().ok().filter(|_| self.flag.is_none())
    }

    pub(super) fn words(&self) -> Option<OsString> {
        // Joined, a value may start with a dash.
        let parts = self.flag.iter().map(OsString::from).chain(self.value.clone());
        parts.reduce(|flag, value| [flag, value].join("=".as_ref()))
    }
}

pub(super) fn starts_with_number(text: &str) -> bool {
    let rest = text.strip_prefix('-').unwrap_or(text);
    rest.starts_with(|c: char| c.is_ascii_digit() || c == '.')
        || rest.trim_end_matches(',').parse::<f64>().is_ok()
}

fn is_flag(word: &str) -> bool {
    word.len() > 1 && word.starts_with('-') && !starts_with_number(word)
}

pub(super) fn long<'a>(command: &'a Command, flag: &str) -> Option<&'a Arg> {
    let name = flag.strip_prefix("--")?;
    command.get_arguments().find(|own| own.get_long() == Some(name))
}

fn short(command: &Command, letter: char) -> Option<&Arg> {
    command.get_arguments().find(|own| own.get_short() == Some(letter))
}

/// The letters of a cluster such as `-rno`, from the first that is not one of our switches.
pub(super) fn after_switches<'a>(command: &Command, flag: &'a str) -> Option<&'a str> {
    let is_switch = |letter| short(command, letter).is_some_and(|own| !takes_value(own));
    let letters = flag.strip_prefix('-').filter(|letters| !letters.starts_with('-'))?;
    Some(letters.trim_start_matches(is_switch))
}

fn takes_value(own: &Arg) -> bool {
    own.get_action().takes_values()
}

/// The ids of the arguments whose value is a sequence or a list of gaps.
const GAP_ARGUMENTS: [&str; 4] = ["gaps", "sequences", "from", "name"];

pub(super) fn takes_gaps(own: &Arg) -> bool {
    GAP_ARGUMENTS.contains(&own.get_id().as_str())
}

pub(super) fn split(command: &Command, words: &[OsString]) -> Vec<Argument> {
    let awaits_value = |flag: &str| {
        let last = || short(command, after_switches(command, flag)?.parse().ok()?);
        long(command, flag).or_else(last).is_some_and(takes_value)
    };
    let mut arguments = Vec::new();
    let mut words = words.iter().peekable();
    while let Some(word) = words.next() {
        let (flag, value) = match word.to_str().filter(|word| is_flag(word)) {
            None => (None, Some(word.clone())),
            Some(flag) if awaits_value(flag) => {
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

pub(super) fn takes_bare_file(command: &Command) -> bool {
    command.get_positionals().any(|own| own.get_value_hint() == ValueHint::AnyPath)
}

/// Our name for a format that is given by its file extension.
pub(super) fn usual_format_name(extension: &str) -> Option<&'static str> {
    let names = [("tex", "latex"), ("md", "markdown"), ("txt", "text")];
    names.into_iter().find(|(known, _)| extension.eq_ignore_ascii_case(known)).map(|(_, name)| name)
}

#[cfg(test)]
mod tests {
    use clap::CommandFactory;

    use super::*;
    use crate::Cli;

    /// An id is the name of a field, so renaming that field would end the hints in silence.
    #[test]
    fn each_command_that_takes_gaps_is_known_to() {
        let cli = Cli::command();
        let known = cli.get_subcommands().filter(|it| it.get_arguments().any(takes_gaps));
        let mut names: Vec<&str> = known.map(Command::get_name).collect();
        names.sort_unstable();
        assert_eq!(names, ["check", "compare", "gaps", "search", "sort", "trace", "worst"]);
    }
}
