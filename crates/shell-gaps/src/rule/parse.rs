//! From tokens to a tree, with a function for each line of this grammar:
//!
//! ```text
//! sum     = product {("+" | "-") product}
//! product = factor {["*" | "/"] factor}      the sign may be left out only after a number
//! factor  = "-" factor | operand ["^" factor]
//! operand = number | letter | ["floor" | "ceil"] "(" sum ")"
//! ```

use alloc::boxed::Box;

use dashu_ratio::RBig;

use super::arithmetic::Operator;
use super::error::{Cause, Fault};
use super::expression::Expression;
use super::limits::MAX_DEPTH;
use super::tokens::Token;

/// Parses `tokens`, of which the last is [`Token::End`].
pub(super) fn parse(tokens: &[(usize, Token)]) -> Result<Expression, Fault> {
    let mut parser = Parser { tokens, next: 0, depth: 0 };
    let expression = parser.sum()?;
    match parser.peek() {
        (_, Token::End) => Ok(expression),
        (place, Token::Close) => Err(Cause::UnopenedBracket.at(place)),
        (place, _) => Err(Cause::MissingOperator.at(place)),
    }
}

struct Parser<'a> {
    tokens: &'a [(usize, Token)],
    /// The index of the next token. It never passes [`Token::End`].
    next: usize,
    depth: usize,
}

impl<'a> Parser<'a> {
    fn sum(&mut self) -> Result<Expression, Fault> {
        let mut sum = self.product()?;
        while let Some((place, operator)) = self.take_one_of(&[Operator::Add, Operator::Subtract]) {
            sum = Expression::operation(sum, operator, place, self.product()?);
        }
        Ok(sum)
    }

    fn product(&mut self) -> Result<Expression, Fault> {
        let mut product = self.factor()?;
        let mut last_operator = Operator::Multiply;
        loop {
            let (place, operator) = match self.take_one_of(&[Operator::Multiply, Operator::Divide])
            {
                Some(written) => written,
                None if !self.is_at_unwritten_product() => return Ok(product),
                // Books mean n/(2k) by n/2k, and calculators mean (n/2)·k.
                None if last_operator == Operator::Divide => {
                    return Err(Cause::AmbiguousProduct.at(self.peek().0));
                }
                None => (self.peek().0, Operator::Multiply),
            };
            product = Expression::operation(product, operator, place, self.factor()?);
            last_operator = operator;
        }
    }

    fn factor(&mut self) -> Result<Expression, Fault> {
        if let Some((place, minus)) = self.take_one_of(&[Operator::Subtract]) {
            let negated = self.nested(place, Self::factor)?;
            return Ok(Expression::operation(
                Expression::Number(RBig::ZERO),
                minus,
                place,
                negated,
            ));
        }
        let base = self.operand()?;
        let Some((place, power)) = self.take_one_of(&[Operator::Power]) else { return Ok(base) };
        let exponent = self.nested(place, Self::factor)?;
        // 2^2k may mean 2^(2k) or (2^2)·k.
        if self.is_at_unwritten_product() {
            return Err(Cause::AmbiguousProduct.at(self.peek().0));
        }
        Ok(Expression::operation(base, power, place, exponent))
    }

    fn operand(&mut self) -> Result<Expression, Fault> {
        match self.take() {
            (_, Token::Number(number)) => Ok(Expression::Number(number.clone())),
            (_, Token::Letter(letter)) => Ok(Expression::Letter(*letter)),
            (place, Token::Open) => self.rest_of_bracket(place),
            (place, &Token::Rounding(rounding)) => match self.take() {
                (open, Token::Open) => {
                    let inner = Box::new(self.rest_of_bracket(open)?);
                    Ok(Expression::Rounded { rounding, place, inner })
                }
                (place, _) => Err(Cause::MissingArgument.at(place)),
            },
            (place, _) => Err(Cause::MissingOperand.at(place)),
        }
    }

    fn rest_of_bracket(&mut self, open: usize) -> Result<Expression, Fault> {
        let inner = self.nested(open, Self::sum)?;
        match self.take() {
            (_, Token::Close) => Ok(inner),
            (_, Token::End) => Err(Cause::UnclosedBracket.at(open)),
            (place, _) => Err(Cause::MissingOperator.at(place)),
        }
    }

    /// Parses a `part` one level deeper. All recursion goes through here, which bounds the stack.
    fn nested(
        &mut self,
        place: usize,
        part: fn(&mut Self) -> Result<Expression, Fault>,
    ) -> Result<Expression, Fault> {
        if self.depth == MAX_DEPTH {
            return Err(Cause::TooDeep.at(place));
        }
        self.depth += 1;
        let expression = part(self);
        self.depth -= 1;
        expression
    }

    /// Whether a number was just read, and a letter or a bracket follows, as in `3h`.
    fn is_at_unwritten_product(&self) -> bool {
        matches!(self.tokens[..self.next].last(), Some((_, Token::Number(_))))
            && matches!(self.peek().1, Token::Letter(_) | Token::Rounding(_) | Token::Open)
    }

    fn take_one_of(&mut self, operators: &[Operator]) -> Option<(usize, Operator)> {
        match self.peek() {
            (place, &Token::Operator(operator)) if operators.contains(&operator) => {
                self.take();
                Some((place, operator))
            }
            _ => None,
        }
    }

    fn take(&mut self) -> (usize, &'a Token) {
        let (place, token) = self.peek();
        if *token != Token::End {
            self.next += 1;
        }
        (place, token)
    }

    fn peek(&self) -> (usize, &'a Token) {
        let (place, token) = &self.tokens[self.next];
        (*place, token)
    }
}
