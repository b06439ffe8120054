//! Keeps users' text as text, in each format.

use std::borrow::Cow;

/// Characters that act instead of showing: controls, line separators, those that reorder the text
/// around them, and the two that XML forbids.
fn is_unprintable(c: char) -> bool {
    c.is_control()
        || matches!(c, '\u{61c}' | '\u{200e}' | '\u{200f}' | '\u{2028}'..='\u{202e}' | '\u{2066}'..='\u{2069}' | '\u{fffe}' | '\u{ffff}')
}

fn replace<'a>(
    text: impl Into<Cow<'a, str>>,
    special: impl Fn(char) -> bool,
    with: impl Fn(char) -> String,
) -> Cow<'a, str> {
    let text = text.into();
    if !text.contains(&special) {
        return text;
    }
    let mut escaped = String::with_capacity(text.len());
    for c in text.chars() {
        if special(c) { escaped += &with(c) } else { escaped.push(c) }
    }
    escaped.into()
}

/// Spells out what a terminal would obey, as in `\u{1b}`.
#[must_use]
pub fn terminal(text: &str) -> Cow<'_, str> {
    replace(text, is_unprintable, |c| c.escape_default().to_string())
}

/// For the content or an attribute of an XML or HTML element.
#[must_use]
pub fn xml(text: &str) -> Cow<'_, str> {
    replace(terminal(text), |c| "<>&\"'".contains(c), |c| format!("&#{};", u32::from(c)))
}

pub(crate) fn markdown(text: &str) -> Cow<'_, str> {
    let text = terminal(text);
    // GitHub makes a link of an address, and shows the backslashes in it. A code span stops that.
    if text.contains("://") || text.contains('@') || text.to_ascii_lowercase().contains("www.") {
        let longest_run = text.split(|c| c != '`').map(str::len).max().unwrap_or(0);
        let fence = "`".repeat(longest_run + 1);
        let pad = if longest_run > 0 { " " } else { "" };
        return format!("{fence}{pad}{}{pad}{fence}", text.replace('|', r"\|")).into();
    }
    replace(text, |c| r"\`*_[]<>|~&$".contains(c), |c| format!(r"\{c}"))
}

/// Needs the `\codepoint` command of our preamble, since pdfLaTeX stops at a character it has no
/// glyph for.
pub(crate) fn latex(text: &str) -> Cow<'_, str> {
    let plain = |c: char| {
        c.is_ascii_alphanumeric() || " .:;()/+=@!?".contains(c) || ('À'..='ÿ').contains(&c)
    };
    replace(
        terminal(text),
        |c| !plain(c),
        |c| match c {
            '\\' => r"\textbackslash{}".into(),
            '^' => r"\textasciicircum{}".into(),
            '~' => r"\textasciitilde{}".into(),
            '`' => r"\textasciigrave{}".into(),
            '\'' => r"\textquotesingle{}".into(),
            '#' | '$' | '%' | '&' | '_' | '{' | '}' => format!(r"\{c}"),
            // These could start a ligature, or be read as an argument of the `\\` before them.
            '-' | '<' | '>' | ',' | '"' | '|' | '[' | ']' | '*' => format!("{{{c}}}"),
            _ => latex_symbol(c).unwrap_or_else(|| format!(r"\codepoint{{{:04X}}}", u32::from(c))),
        },
    )
}

/// The symbols of our own formulas and notes, and some that values often have.
pub(crate) fn latex_symbol(c: char) -> Option<String> {
    let position = |chars: &str| chars.chars().position(|own| own == c);
    let plain = |index| "0123456789+-knpq".chars().nth(index);
    if let Some(raised) = position("⁰¹²³⁴⁵⁶⁷⁸⁹⁺⁻ᵏⁿᵖ").and_then(plain) {
        return Some(format!("$^{{{raised}}}$"));
    }
    if let Some(lowered) = position("₀₁₂₃₄₅₆₇₈₉₊₋ₖₙ").and_then(plain) {
        return Some(format!("$_{{{lowered}}}$"));
    }
    let command = match c {
        '±' => r"\pm",
        '·' => r"\cdot",
        '−' => "-",
        '≤' => r"\le",
        '≥' => r"\ge",
        '≈' => r"\approx",
        '√' => r"\surd",
        '∞' => r"\infty",
        '…' => r"\ldots",
        '⌊' => r"\lfloor",
        '⌋' => r"\rfloor",
        '⌈' => r"\lceil",
        '⌉' => r"\rceil",
        'Θ' => r"\Theta",
        'Ω' => r"\Omega",
        'γ' => r"\gamma",
        '€' => r"\mbox{\texteuro}",
        '£' => r"\mbox{\pounds}",
        _ => return None,
    };
    Some(format!("${command}$"))
}

/// Makes serialised JSON safe inside a `<script>` and on a terminal. These characters can stand
/// only within its strings, where the escape means the same.
#[must_use]
pub fn json(json: &str) -> Cow<'_, str> {
    replace(json, |c| c == '<' || is_unprintable(c), |c| format!(r"\u{:04x}", u32::from(c)))
}
