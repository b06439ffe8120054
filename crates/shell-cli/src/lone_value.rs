//! A single value on the command line leaves nothing to sort, so the user probably meant something
//! else.

use std::ffi::OsString;
use std::path::Path;

use anyhow::{Result, bail};
use itertools::Itertools;
use shell_input::{Values, quoted};

use crate::console;
use crate::input::Reader;

/// Notes that an argument such as `marks.txt` is taken as a value. The reader has already refused
/// the name of a file that exists.
pub(crate) fn note_file_name(arguments: &[OsString], reader: &Reader) {
    let Some(name) = only_argument(arguments, reader).filter(|name| looks_like_path(name)) else {
        return;
    };
    console::note(format_args!(
        "there is no file {}, so this name is taken as a value; to read a file, write --input FILE",
        quoted(name)
    ));
}

/// Refuses an argument such as `SORTEXAMPLE`, if it was read as one value.
pub(crate) fn refuse_word(
    arguments: &[OsString],
    reader: &Reader,
    values: &Values<'_>,
) -> Result<()> {
    let Some(word) = only_argument(arguments, reader) else { return Ok(()) };
    let is_letters = word.chars().count() > 1 && word.chars().all(char::is_alphabetic);
    if is_letters && values.iter().exactly_one().is_ok_and(|value| value == word) {
        bail!(
            "one value leaves nothing to sort; to read a file, write --input FILE; \
             to sort its letters: shellsort trace --chars {word}"
        );
    }
    Ok(())
}

/// The one argument, unless a flag says that the user does mean it as text.
fn only_argument<'a>(arguments: &'a [OsString], reader: &Reader) -> Option<&'a str> {
    match arguments {
        [argument] if !reader.is_declared_text() => argument.to_str(),
        _ => None,
    }
}

fn looks_like_path(text: &str) -> bool {
    let is_extension = |part: &str| {
        part.starts_with(|c: char| c.is_ascii_alphabetic())
            && part.chars().all(|c| c.is_ascii_alphanumeric())
    };
    let has_extension =
        Path::new(text).extension().and_then(|part| part.to_str()).is_some_and(is_extension);
    let has_folder = text.contains(['/', '\\']) && text.contains(char::is_alphabetic);
    let is_number = text.trim().parse::<f64>().is_ok();
    let is_list = text.contains([',', ';']);
    (has_extension || has_folder) && !is_number && !is_list
}
