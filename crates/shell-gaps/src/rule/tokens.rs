//! Cuts the text of a rule into numbers, words and signs.

use alloc::string::String;
use alloc::vec::Vec;

use dashu_int::{IBig, UBig};
use dashu_ratio::RBig;

use super::arithmetic::{Operator, Rounding};
use super::error::{Cause, Fault};
use super::limits::MAX_CHARS;

#[derive(Clone, Debug, PartialEq, Eq)]
pub(super) enum Token {
    Number(RBig),
    /// `h`, `k` or `n`, in lower case.
    Letter(char),
    Rounding(Rounding),
    Operator(Operator),
    Open,
    Close,
    End,
}

/// Each token, with the number of characters before it. The last is [`Token::End`].
pub(super) fn tokens(text: &str) -> Result<Vec<(usize, Token)>, Fault> {
    let chars: Vec<char> = text.chars().take(MAX_CHARS + 1).collect();
    if chars.len() > MAX_CHARS {
        return Err(Cause::TooLong.into());
    }
    let belong_together = |&a: &char, &b: &char| {
        (is_in_number(a) && is_in_number(b)) || (a.is_alphabetic() && b.is_alphabetic())
    };
    let mut tokens = Vec::new();
    let mut place = 0;
    for piece in chars.chunk_by(belong_together) {
        if !piece[0].is_whitespace() {
            let piece: String = piece.iter().map(char::to_ascii_lowercase).collect();
            tokens.push((place, token(&piece).map_err(|cause| cause.at(place))?));
        }
        place += piece.len();
    }
    tokens.push((place, Token::End));
    Ok(tokens)
}

fn is_in_number(c: char) -> bool {
    c.is_ascii_digit() || c == '.'
}

fn token(piece: &str) -> Result<Token, Cause> {
    Ok(match piece {
        "h" => Token::Letter('h'),
        "k" => Token::Letter('k'),
        "n" => Token::Letter('n'),
        "floor" => Token::Rounding(Rounding::Floor),
        "ceil" => Token::Rounding(Rounding::Ceil),
        "+" => Token::Operator(Operator::Add),
        "-" => Token::Operator(Operator::Subtract),
        "*" => Token::Operator(Operator::Multiply),
        "/" => Token::Operator(Operator::Divide),
        "^" => Token::Operator(Operator::Power),
        "(" => Token::Open,
        ")" => Token::Close,
        _ if piece.starts_with(is_in_number) => {
            Token::Number(decimal(piece).ok_or(Cause::MalformedNumber)?)
        }
        _ if piece.starts_with(char::is_alphabetic) => return Err(Cause::UnknownWord),
        _ => return Err(Cause::UnknownCharacter),
    })
}

/// Reads `2.25` as 225/100.
fn decimal(digits: &str) -> Option<RBig> {
    if digits.ends_with('.') {
        return None;
    }
    let (whole, fraction) = digits.split_once('.').unwrap_or((digits, ""));
    let numerator: IBig = [whole, fraction].concat().parse().ok()?;
    Some(RBig::from_parts(numerator, UBig::from(10_u8).pow(fraction.len())))
}
