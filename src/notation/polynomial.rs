//! Binary polynomials: `x^3+x+1`, `1 + p + p³`, `(x+1)(x^2+x+1)`, or their bits.

use super::{Read, bits, layout, quote, show, tex};
use crate::{math::BinaryPolynomial as Polynomial, text::t};

/// How many terms are written out.
const SHOWN_TERMS: usize = 16;
const MAX_DEPTH: usize = 16;

/// The order of the bits in a word.
#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Powers {
    Descending,
    Ascending,
}

impl Powers {
    pub fn word(self, polynomial: &Polynomial, length: usize) -> String {
        let power = |at| if self == Self::Ascending { at } else { length - 1 - at };
        bits::word((0..length).map(|at| polynomial.has(power(at))))
    }
}

/// A polynomial, and how it was written.
#[derive(Clone, Debug, PartialEq)]
pub struct Typed {
    pub value: Polynomial,
    pub spelling: Spelling,
}

#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Spelling {
    /// This many bits.
    Bits(usize),
    /// Powers of this letter.
    Terms(char),
}

impl Typed {
    pub fn length(&self) -> usize {
        if let Spelling::Bits(length) = self.spelling { length } else { self.value.length().max(1) }
    }

    pub fn plain(&self, powers: Powers) -> String {
        match self.spelling {
            Spelling::Bits(length) => powers.word(&self.value, length),
            Spelling::Terms(letter) => plain(&self.value, letter),
        }
    }
}

/// The bits of `0xA5`, four to a digit.
pub fn hexadecimal_bits(text: &str) -> Option<String> {
    let digits = layout::unnamed(text).strip_prefix("0x").filter(|digits| !digits.is_empty())?;
    digits.chars().map(|digit| Some(format!("{:04b}", digit.to_digit(16)?))).collect()
}

/// Terms or bits, of at most `limit` coefficients.
pub fn read(text: &str, powers: Powers, limit: usize) -> Read<Typed> {
    let tidied = layout::tidy(text);
    let sum = layout::unnamed(&tidied);
    let mut bits = match (hexadecimal_bits(sum), bits::bits(text, limit)) {
        (Some(_), _) => {
            return Err(t!("read.hexadecimal", text = quote(sum)));
        }
        (_, Ok(bits)) => bits,
        (_, Err(reason)) if !sum.contains(char::is_alphabetic) => return Err(reason),
        _ => {
            return terms(sum, limit)
                .map(|(value, letter)| Typed { value, spelling: Spelling::Terms(letter) });
        }
    };
    if powers == Powers::Descending {
        bits.reverse();
    }
    Ok(Typed { spelling: Spelling::Bits(bits.len()), value: Polynomial::from_ascending(bits) })
}

/// Tidied sums and products of powers of one letter, and that letter.
pub(super) fn terms(text: &str, limit: usize) -> Read<(Polynomial, char)> {
    let letter = text.chars().find(char::is_ascii_alphabetic).unwrap_or('x');
    let text = text.to_ascii_lowercase();
    let mut parser = Parser {
        rest: text.trim().trim_end_matches(['.', ';']),
        letter: letter.to_ascii_lowercase(),
        limit,
        products: 0,
        too_long: false,
    };
    match parser.sum(0) {
        Some(value) if parser.rest.is_empty() => Ok((value, letter)),
        _ if parser.too_long => Err(t!("read.high-power", limit = limit - 1)),
        _ if parser.rest.is_empty() => Err(t!("read.unfinished-polynomial", letter = letter)),
        _ => Err(t!("read.not-a-polynomial", text = quote(parser.rest), letter = letter)),
    }
}

struct Parser<'a> {
    rest: &'a str,
    letter: char,
    limit: usize,
    products: usize,
    too_long: bool,
}

impl Parser<'_> {
    /// More factors than this, in all, would take too long to multiply out.
    const MAX_PRODUCTS: usize = 256;

    fn eat(&mut self, signs: &[char]) -> bool {
        let after = self.rest.strip_prefix(signs);
        self.rest = after.map_or(self.rest, str::trim_start);
        after.is_some()
    }

    fn sum(&mut self, depth: usize) -> Option<Polynomial> {
        let mut sum = self.product(depth)?;
        // Modulo 2, a minus is a plus.
        while self.eat(&['+', '-']) {
            sum = sum.plus(&self.product(depth)?);
        }
        Some(sum)
    }

    fn times(&mut self, a: &Polynomial, b: &Polynomial) -> Option<Polynomial> {
        self.products += 1;
        self.too_long =
            a.length() + b.length() > self.limit + 1 || self.products > Self::MAX_PRODUCTS;
        (!self.too_long).then(|| a.times(b))
    }

    fn product(&mut self, depth: usize) -> Option<Polynomial> {
        let mut product = self.factor(depth)?;
        while self.eat(&['*'])
            || self.rest.starts_with(['(', '['])
            || (product.length() <= 1 && self.rest.starts_with(self.letter))
        {
            let factor = self.factor(depth)?;
            product = self.times(&product, &factor)?;
        }
        Some(product)
    }

    fn factor(&mut self, depth: usize) -> Option<Polynomial> {
        if depth < MAX_DEPTH && self.eat(&['(', '[', '{']) {
            let inside = self.sum(depth + 1).filter(|_| self.eat(&[')', ']', '}']))?;
            (0..self.exponent()?)
                .try_fold(Polynomial::from_powers([0]), |power, _| self.times(&power, &inside))
        } else if self.eat(&[self.letter]) {
            Some(Polynomial::from_powers([self.exponent()?]))
        } else if self.eat(&['1']) {
            Some(Polynomial::from_powers([0]))
        } else {
            self.eat(&['0']).then(Polynomial::default)
        }
    }

    /// A copy from a PDF loses the raising, so bare digits are a power too.
    fn exponent(&mut self) -> Option<usize> {
        let raised = self.eat(&['^']);
        let braced = raised && self.eat(&['{', '(']);
        let after = self.rest.trim_start_matches(|sign: char| sign.is_ascii_digit());
        let digits = &self.rest[..self.rest.len() - after.len()];
        self.rest = after.trim_start();
        if digits.is_empty() {
            return (!raised).then_some(1);
        }
        let power = digits.parse().ok().filter(|&power| power < self.limit);
        self.too_long = power.is_none();
        power.filter(|_| !braced || self.eat(&['}', ')']))
    }
}

/// From the highest power down, each power above 1 written by `raise`.
fn written(
    polynomial: &Polynomial,
    letter: char,
    raise: fn(usize) -> String,
) -> impl Iterator<Item = String> {
    polynomial.powers().rev().map(move |power| match power {
        0 => "1".to_owned(),
        1 => letter.to_string(),
        _ => format!("{letter}{}", raise(power)),
    })
}

/// Plain notation. A constant keeps its letter, since a lone digit would be a word of one bit.
pub fn plain(polynomial: &Polynomial, letter: char) -> String {
    match polynomial.length() {
        0 => format!("0{letter}"),
        1 => format!("{letter}^0"),
        _ => written(polynomial, letter, |power| format!("^{power}")).collect::<Vec<_>>().join("+"),
    }
}

pub fn latex(polynomial: &Polynomial, letter: char) -> String {
    tex::sum(written(polynomial, letter, |power| format!("^{{{power}}}")), SHOWN_TERMS)
}

/// With raised digits, for tables and figures.
pub fn shown(polynomial: &Polynomial, letter: char) -> String {
    tex::sum(written(polynomial, letter, |power| show::superscript(power as i32)), SHOWN_TERMS)
        .replace(r"\cdots", "…")
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn ordinary_spellings_agree() {
        for text in [
            "10101",
            "g(p) = 1 + p² + p⁴",
            "X4+X2+1",
            "(x^2+x+1)^2",
            "(D**2+D+1)·(1+D+D^{2})",
            "x^4+0x^3+1*x^2-1",
            "[1 0 1 0 1]",
        ] {
            assert_eq!(
                read(text, Powers::Descending, 9).map(|typed| typed.value),
                Ok(Polynomial::from_powers([4, 2, 0])),
                "{text}"
            );
        }
    }

    #[test]
    fn what_is_no_polynomial_is_refused() {
        for text in [
            "x^", "x+y", "2x+1", "x^9", "(x+1)^9", "(x+1", "x^2 x", "x+11", "x^-1", "102", "0x1021",
        ] {
            assert!(read(text, Powers::Descending, 9).is_err(), "{text}");
        }
    }
}
