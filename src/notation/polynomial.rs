//! Binary polynomials: `x^3+x+1`, `1 + p + p³`, `(x+1)(x^2+x+1)`, or their bits.

use num_complex::Complex64;

use super::{
    Read,
    expression::{Algebra, evaluate},
    frame,
    input::{Input, Run},
    show, tex, words,
};
use crate::{math::BinaryPolynomial as Polynomial, text::t};

/// How many terms are written out.
const SHOWN_TERMS: usize = 16;
/// More products than this, in all, would take too long to multiply out.
const MAX_PRODUCTS: usize = 256;

/// The order of the bits in a word.
#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Powers {
    Descending,
    Ascending,
}

impl Powers {
    pub fn word(self, polynomial: &Polynomial, length: usize) -> String {
        let power = |at| if self == Self::Ascending { at } else { length - 1 - at };
        words::word((0..length).map(|at| polynomial.has(power(at))))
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
    pub fn from_bits(mut bits: Vec<bool>, powers: Powers) -> Self {
        if powers == Powers::Descending {
            bits.reverse();
        }
        Self { spelling: Spelling::Bits(bits.len()), value: Polynomial::from_ascending(bits) }
    }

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

/// The run without a mark such as `_8` or `(octal)` at either end, and whether it had one.
pub(super) fn without_octal_mark(mut run: Run) -> (Run, bool) {
    let marks = ["_8", "_{8}", "(base8)", "(octal)", "(oct)", "octal", "Octal", "oct", "o"];
    let start = (run.len().saturating_sub(7).max(1)..run.len()).find(|&at| {
        let mark = run.slice(at..).spelt();
        // A copy from a PDF loses the lowering.
        marks.contains(&&*mark) || mark == "8" && run.slice(..at).is("(0)") && run.is_tight(at)
    });
    let is_led = ["octal", "Octal", "oct", "o"].iter().any(|mark| run.eat(mark));
    (if is_led { run } else { run.slice(..start.unwrap_or(run.len())) }, is_led || start.is_some())
}

/// The bits of octal digits, from the first that is 1.
pub(super) fn octal_bits(digits: &str) -> Option<Vec<bool>> {
    let digits = digits.strip_prefix("0o").or(digits.strip_prefix("0O")).unwrap_or(digits);
    let triples = digits
        .chars()
        .map(|digit| digit.to_digit(8).map(|value| [4, 2, 1].map(|place| value & place != 0)));
    Some(triples.collect::<Option<Vec<_>>>()?.concat().into_iter().skip_while(|bit| !bit).collect())
}

/// Terms, bits or octal digits, of at most `limit` coefficients.
pub fn read(input: &Input, powers: Powers, limit: usize) -> Read<Typed> {
    let framed = frame::unframe(input.value()?)?;
    framed.check_order(2)?;
    let sum = if framed.factor.is_some() { frame::unnamed(input.value()?) } else { framed.value };
    let (digits, is_marked) = without_octal_mark(sum);
    let digits = digits.inside().unwrap_or(digits).spelt().to_lowercase();
    if let Some(bits) = octal_bits(&digits).filter(|_| is_marked || digits.starts_with("0o")) {
        // Tables in octal start at the highest power, whatever the order of the words.
        let value = Typed::from_bits(bits, Powers::Descending).value;
        let typed = Some(Typed { value, spelling: Spelling::Terms('x') })
            .filter(|typed| typed.length() <= limit);
        return typed.ok_or_else(|| t!("read.high-power", limit = limit - 1));
    } else if sum.sign(0) == super::lexer::LITERAL && words::hexadecimal(input)?.is_some() {
        return Err(t!("read.hexadecimal", text = sum.quote()));
    }
    // With no mark, `721` may be octal or decimal. But `1021` is bits with a slip.
    let others = digits.matches(|digit| !"01".contains(digit)).count();
    if let (Ok(octal), Ok(decimal)) = (u64::from_str_radix(&digits, 8), digits.parse::<u64>())
        && sum.len() == 1
        && octal != decimal
        && 3 * others >= digits.len()
    {
        let terms =
            |number: u64| Polynomial::from_ascending((0..64).map(|power| number >> power & 1 == 1));
        return Err(sum.ambiguous([format!("{digits}₈"), plain(&terms(decimal), 'x')]));
    }
    match words::bits(input, limit) {
        Err(_) if sum.signs().any(char::is_alphabetic) => terms(sum, limit)
            .map(|(value, letter)| Typed { value, spelling: Spelling::Terms(letter) }),
        bits => Ok(Typed::from_bits(bits?, powers)),
    }
}

/// Sums and products of powers of one letter, and that letter. In z, the powers may all be negative.
pub(super) fn terms(run: Run, limit: usize) -> Read<(Polynomial, char)> {
    let letter = run.signs().find(char::is_ascii_alphabetic).unwrap_or('x');
    let is_delay = letter == 'z'
        && (0..run.len()).any(|at| run.slice(at..).eat("^-") || run.slice(at..).eat("^{-"));
    let mut algebra = Binary { letter, limit, is_delay, products: 0, is_too_long: false };
    let refuse = |rest: Run| match rest.is_empty() {
        true => t!("read.unfinished-polynomial", letter = letter),
        false => t!("read.not-a-polynomial", text = rest.quote(), letter = letter),
    };
    match evaluate(run, &mut algebra, refuse) {
        Err(_) if algebra.is_too_long => Err(t!("read.high-power", limit = limit - 1)),
        value => Ok((value?, letter)),
    }
}

/// Polynomials over GF(2) with at most `limit` coefficients.
struct Binary {
    letter: char,
    limit: usize,
    /// Whether z⁻¹ is the variable.
    is_delay: bool,
    products: usize,
    is_too_long: bool,
}

impl Algebra for Binary {
    type Value = Polynomial;
    const HAS_LOWERED_POWERS: bool = true;

    fn constant(&mut self, value: Complex64) -> Option<Polynomial> {
        [Complex64::ZERO, Complex64::ONE]
            .contains(&value)
            .then(|| Polynomial::from_ascending([value.re == 1.0]))
    }

    fn as_constant(value: &Polynomial) -> Option<Complex64> {
        (value.length() <= 1).then(|| (value.length() as f64).into())
    }

    fn unknown(&mut self, rest: &mut Run) -> Option<Polynomial> {
        (rest.sign(0).eq_ignore_ascii_case(&self.letter)
            && (!self.is_delay || rest.sign(1) == '^'))
            .then_some(())?;
        *rest = rest.slice(1..);
        Some(Polynomial::from_powers([1]))
    }

    /// Modulo 2, a minus is a plus.
    fn negated(&mut self, value: Polynomial) -> Polynomial {
        value
    }

    fn plus(&mut self, a: Polynomial, b: Polynomial) -> Option<Polynomial> {
        Some(a.plus(&b))
    }

    fn times(&mut self, a: Polynomial, b: Polynomial) -> Option<Polynomial> {
        self.products += usize::from(a.length() > 1);
        self.is_too_long = a.length() + b.length() > self.limit + 1 || self.products > MAX_PRODUCTS;
        (!self.is_too_long).then(|| a.times(&b))
    }

    fn over(&mut self, _: Polynomial, _: Polynomial) -> Option<Polynomial> {
        None
    }

    fn power(&mut self, base: Polynomial, exponent: Complex64) -> Option<Polynomial> {
        let is_letter = base == Polynomial::from_powers([1]);
        let power = if self.is_delay && is_letter { -exponent.re } else { exponent.re };
        let power = (exponent.im == 0.0 && power >= 0.0 && power.fract() == 0.0)
            .then_some(power as usize)?;
        self.is_too_long = power >= self.limit;
        match base.length() {
            _ if self.is_too_long => None,
            _ if is_letter => Some(Polynomial::from_powers([power])),
            ..=1 => Some(base),
            _ => (0..power).try_fold(Polynomial::from_powers([0]), |product, _| {
                self.times(product, base.clone())
            }),
        }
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
