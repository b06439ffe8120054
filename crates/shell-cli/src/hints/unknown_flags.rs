//! Flags that a subcommand does not have, but whose meaning is plain.
//!
//! clap suggests a flag that is spelt alike. These need one that means the same.

use std::path::Path;

use anyhow::{Result, bail};
use clap::Command;

use super::arguments::{Argument, after_switches, long, takes_bare_file, usual_format_name};

/// Fails with advice at the first flag that `command` lacks and that we have advice for.
pub(super) fn check(command: &Command, arguments: &[Argument]) -> Result<()> {
    for (at, argument) in arguments.iter().enumerate() {
        let Some(flag) = &argument.flag else { continue };
        // To other sort programs, -h orders sizes. So only -h alone asks for the help of `sort`, or
        // that help would take the place of the sorted lines, with no sign of an error.
        let may_mean_sizes = takes_bare_file(command) && (arguments.len() > 1 || flag != "-h");
        let sizes = (may_mean_sizes && has_short_help(command, flag)).then_some("h");
        let Some(name) = sizes.or_else(|| unknown_name(command, flag)) else { continue };
        if let Some(advice) = for_gnu_sort(name).filter(|_| takes_bare_file(command)) {
            bail!("{flag} is for another sort program; {advice}");
        }
        // An unknown flag is not known to take a value, so its value may be the next argument.
        let next = arguments.get(at + 1).filter(|next| next.flag.is_none());
        let value = argument.value.as_ref().map(|_| argument).or(next).map(Argument::text);
        let advice = for_synonym(command, name, value).or_else(|| for_value_as_flag(command, name));
        if let Some(advice) = advice {
            bail!("{} has no flag {flag}; {advice}", command.get_name());
        }
    }
    Ok(())
}

/// The name of a long flag, or the first letter of a cluster, that `command` does not know.
fn unknown_name<'a>(command: &Command, flag: &'a str) -> Option<&'a str> {
    if let Some(name) = flag.strip_prefix("--") {
        return long(command, flag).is_none().then_some(name);
    }
    let letter = after_switches(command, flag)?.get(..1)?;
    let is_known = command.get_arguments().any(|own| own.get_short() == letter.chars().next());
    (!is_known).then_some(letter)
}

/// Whether `flag` is a cluster of switches, such as `-rh`, that has the letter of the help.
fn has_short_help(command: &Command, flag: &str) -> bool {
    after_switches(command, flag).is_some_and(|rest| flag[..flag.len() - rest.len()].contains('h'))
}

fn for_gnu_sort(name: &str) -> Option<&'static str> {
    Some(match name {
        "k" | "key" => "to sort rows by a column, use --by N or --by NAME",
        "t" | "field-separator" => {
            "to say what stands between cells, use --delimiter C with --by N"
        }
        "f" | "ignore-case" => "there is no order that ignores case; text compares by code point",
        "V" | "version-sort" => "there is no order for version numbers",
        "g" | "general-numeric-sort" => "without --lines, -n reads numbers such as 1e9",
        "numeric-sort" => "to compare numbers, use -n",
        "h" | "human-numeric-sort" => {
            "sizes such as 2K are not read, so sort plain numbers with -n; for help, use --help"
        }
        "s" | "stable" => "--by is always stable",
        _ => return None,
    })
}

fn for_synonym(command: &Command, name: &str, value: Option<&str>) -> Option<String> {
    let has = |flag| long(command, flag).is_some();
    let advice = match name {
        "descending" | "descend" | "desc" | "decreasing" | "reversed" if has("--reverse") => {
            "to sort from greatest to least, write --reverse"
        }
        "ascending" | "ascend" | "asc" | "increasing" if has("--reverse") => {
            "it sorts from least to greatest unless you write --reverse"
        }
        "answers" | "answer" | "answer-key" | "key" | "solution" | "solutions"
            if has("--exercise") =>
        {
            "for the answers to an exercise, run the same command without --exercise"
        }
        "worksheet" | "quiz" | "blank" | "homework" if has("--exercise") => {
            "to leave the passes blank, write --exercise"
        }
        "n" | "size" | "length" if has("--len") => "for the number of elements, write --len N",
        "i" | "file" if has("--input") => "to read a file, write --input FILE",
        "o" | "out" | "output" if !has("--output") => {
            return Some(redirection(command, value.unwrap_or("FILE")));
        }
        _ => return None,
    };
    Some(advice.to_owned())
}

/// How to get the output into `file`, in the format that its extension suggests.
fn redirection(command: &Command, file: &str) -> String {
    let extension = Path::new(file).extension().and_then(|extension| extension.to_str());
    let format = extension.and_then(|extension| for_format(command, extension));
    let flag = format.map(|format| format!("--format {format} ")).unwrap_or_default();
    format!("to write a file, end the command with {flag}> {file}")
}

/// The value of `--format` that `name` stands for, if `command` can write that format.
fn for_format(command: &Command, name: &str) -> Option<String> {
    let name = usual_format_name(name).unwrap_or(name).to_lowercase();
    let formats = long(command, "--format")?.get_possible_values();
    formats.iter().any(|format| format.get_name() == name).then_some(name)
}

/// `--steps` for `--view steps`, or `--json` for `--format json`.
fn for_value_as_flag(command: &Command, name: &str) -> Option<String> {
    let name = usual_format_name(name).unwrap_or(name);
    let owner = command
        .get_arguments()
        .find(|own| own.get_possible_values().iter().any(|value| value.get_name() == name))?;
    Some(format!("write --{} {name}", owner.get_long()?))
}
