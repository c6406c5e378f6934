//! Sums, products and powers as people write them. One grammar serves numbers and every kind of polynomial.

use num_complex::Complex64;

use super::{
    Read,
    input::{MAX_DEPTH, Run},
    lexer::{CLOSING, FRACTION, NUMERAL, OPENING},
    numeral,
};
use crate::text::Text;

/// What an expression is made of. An operation gives `None` where it makes no sense.
pub trait Algebra {
    type Value;
    /// Whether digits straight after a letter or a bracket are its power, as in a copy from a PDF.
    const HAS_LOWERED_POWERS: bool = false;
    /// Whether `10-3` and `7 × 106` hold powers of ten that have lost their raising.
    const HAS_POWERS_OF_TEN: bool = true;

    fn constant(&mut self, value: Complex64) -> Option<Self::Value>;
    fn as_constant(value: &Self::Value) -> Option<Complex64>;
    /// Takes a letter of this algebra off the front, with whatever belongs to it.
    fn unknown(&mut self, rest: &mut Run) -> Option<Self::Value>;
    fn negated(&mut self, value: Self::Value) -> Self::Value;
    fn plus(&mut self, a: Self::Value, b: Self::Value) -> Option<Self::Value>;
    fn times(&mut self, a: Self::Value, b: Self::Value) -> Option<Self::Value>;
    fn over(&mut self, a: Self::Value, b: Self::Value) -> Option<Self::Value>;
    fn power(&mut self, base: Self::Value, exponent: Complex64) -> Option<Self::Value>;
}

pub struct Numbers;

impl Algebra for Numbers {
    type Value = Complex64;

    fn constant(&mut self, value: Complex64) -> Option<Complex64> {
        Some(value)
    }

    fn as_constant(value: &Complex64) -> Option<Complex64> {
        Some(*value)
    }

    fn unknown(&mut self, _: &mut Run) -> Option<Complex64> {
        None
    }

    fn negated(&mut self, value: Complex64) -> Complex64 {
        Complex64::ZERO - value
    }

    fn plus(&mut self, a: Complex64, b: Complex64) -> Option<Complex64> {
        Some(a + b)
    }

    fn times(&mut self, a: Complex64, b: Complex64) -> Option<Complex64> {
        Some(a * b)
    }

    fn over(&mut self, a: Complex64, b: Complex64) -> Option<Complex64> {
        Some(if b.im == 0.0 { a / b.re } else { a / b })
    }

    fn power(&mut self, base: Complex64, exponent: Complex64) -> Option<Complex64> {
        // `10^-3` is exactly what `1e-3` is.
        let exact = (base.re == 10.0).then(|| format!("1e{}", exponent.re).parse().ok()).flatten();
        let is_real = base.im == 0.0 && exponent.im == 0.0;
        Some(if is_real {
            exact.unwrap_or(base.re.powf(exponent.re)).into()
        } else {
            base.powc(exponent)
        })
    }
}

/// e to this power, which lies exactly on an axis after a whole number of right angles.
fn exponential(power: Complex64) -> Complex64 {
    let tidy = |part: f64| if part.abs() < 1e-15 * power.im.abs().min(1e3) { 0.0 } else { part };
    Complex64::new(tidy(power.im.cos()), tidy(power.im.sin())) * power.re.exp()
}

/// The value of the whole run. `refuse` is given the tokens from where it stops making sense.
pub fn evaluate<A: Algebra>(
    run: Run,
    algebra: &mut A,
    refuse: impl FnOnce(Run) -> Text,
) -> Read<A::Value> {
    let mut parser = Parser { rest: run, depth: 0, after_unknown: false, fault: None };
    let value = parser.sum(algebra).filter(|_| parser.rest.is_empty());
    value.ok_or_else(|| parser.fault.unwrap_or_else(|| refuse(parser.rest)))
}

struct Parser<'a> {
    rest: Run<'a>,
    depth: usize,
    after_unknown: bool,
    /// A refusal that says more than that the expression is wrong.
    fault: Option<Text>,
}

impl Parser<'_> {
    fn eat_any(&mut self, words: &[&str]) -> bool {
        words.iter().any(|word| self.rest.eat(word))
    }

    fn sum<A: Algebra>(&mut self, algebra: &mut A) -> Option<A::Value> {
        let mut sum = self.product(algebra)?;
        // A long sum may go on in the next line.
        while "+-".contains(self.rest.trim("\n|").sign(0)) {
            self.rest = self.rest.trim("\n|");
            let term = self.product(algebra)?;
            sum = algebra.plus(sum, term)?;
        }
        Some(sum)
    }

    fn signed<A: Algebra>(
        &mut self,
        algebra: &mut A,
        read: fn(&mut Self, &mut A) -> Option<A::Value>,
    ) -> Option<A::Value> {
        let is_negative = !self.rest.eat("+") && self.rest.eat("-");
        self.rest.eat("\n");
        read(self, algebra).map(|value| if is_negative { algebra.negated(value) } else { value })
    }

    fn product<A: Algebra>(&mut self, algebra: &mut A) -> Option<A::Value> {
        let mut after_unit = "ijIJ".contains(self.rest.trim("+-").sign(0));
        let mut product = self.signed(algebra, Self::power)?;
        loop {
            let (next, is_constant) = (self.rest.sign(0), A::as_constant(&product).is_some());
            let is_cross = next == '×' || (next == 'x' && is_constant && !A::HAS_LOWERED_POWERS);
            let factor = if self.rest.eat("/") {
                let divisor = self.signed(algebra, Self::power)?;
                (product, after_unit) = (algebra.over(product, divisor)?, false);
                continue;
            } else if self.rest.eat("%") {
                let hundred = algebra.constant(100.0.into())?;
                product = algebra.over(product, hundred)?;
                continue;
            } else if self.rest.eat("∠") {
                let degrees =
                    self.signed(&mut Numbers, Self::atom).filter(|_| self.rest.eat("°"))?;
                algebra.constant(exponential(Complex64::I * degrees * 1f64.to_radians()))?
            } else if is_cross || next == '*' {
                self.rest = self.rest.slice(1..);
                match (is_cross && A::HAS_POWERS_OF_TEN).then(|| self.lowered_power()).flatten() {
                    Some(power) => algebra.constant(power)?,
                    None => self.signed(algebra, Self::power)?,
                }
            // Two numerals side by side are two numbers, and `x^2 x` lacks its plus. But `j0.3` and `2π` are products.
            } else if OPENING.contains(next)
                || next == '√'
                || (next == NUMERAL && after_unit)
                || (next.is_alphabetic() && is_constant && !self.after_unknown)
            {
                self.power(algebra)?
            } else {
                return Some(product);
            };
            (product, after_unit) = (algebra.times(product, factor)?, "ijIJ".contains(next));
        }
    }

    /// The last factor of `7 × 106`, which was 10⁶ before it was copied from a PDF.
    fn lowered_power(&mut self) -> Option<Complex64> {
        let power = self
            .rest
            .digits(0)?
            .strip_prefix("10")
            .filter(|power| self.rest.len() == 1 && !power.starts_with('0'))?;
        let power = power.parse::<u8>().ok().filter(|power| (2..=12).contains(power))?;
        self.rest = self.rest.slice(1..);
        Numbers.power(10.0.into(), f64::from(power).into())
    }

    fn power<A: Algebra>(&mut self, algebra: &mut A) -> Option<A::Value> {
        // A copy from a PDF loses the raising, and nobody means 7 by `10-3`.
        let (rest, first) = (self.rest, self.rest.sign(0));
        let is_lowered = A::HAS_POWERS_OF_TEN
            && rest.is("0-0")
            && rest.digits(0) == Some("10")
            && rest.is_tight(1)
            && rest.is_tight(2)
            && rest.slice(2..).eat_count().is_some_and(|power| power < 256);
        let base = self.atom(algebra)?;
        let is_bare = A::HAS_LOWERED_POWERS && first != NUMERAL && self.rest.sign(0) == NUMERAL;
        if !(self.rest.eat("^") || is_lowered || is_bare) {
            return Some(base);
        }
        let exponent = self.signed(&mut Numbers, Self::atom)?;
        algebra.power(base, exponent)
    }

    fn atom<A: Algebra>(&mut self, algebra: &mut A) -> Option<A::Value> {
        self.depth = Some(self.depth + 1).filter(|&depth| depth <= MAX_DEPTH)?;
        let unknown = algebra.unknown(&mut self.rest);
        let is_unknown = unknown.is_some();
        let value = unknown.or_else(|| self.known(algebra));
        (self.depth, self.after_unknown) = (self.depth - 1, is_unknown);
        value
    }

    fn known<A: Algebra>(&mut self, algebra: &mut A) -> Option<A::Value> {
        let start = self.rest;
        if let Some((_, closing)) =
            OPENING.chars().zip(CLOSING.chars()).find(|pair| pair.0 == start.sign(0))
        {
            self.rest = start.slice(1..);
            return self.sum(algebra).filter(|_| self.rest.eat(&closing.to_string()));
        }
        self.eat_any(&["np.", "numpy.", "math."]);
        let value = if start.sign(0) == NUMERAL {
            numeral::eat(&mut self.rest)
                .map_err(|fault| self.fault = Some(fault))
                .ok()
                .flatten()
                .map(Complex64::from)
        } else if start.sign(0) == FRACTION {
            self.rest = start.slice(1..);
            // With no braces, LaTeX takes one digit for each argument.
            let digits = self.rest.digits(0).filter(|digits| digits.len() == 2);
            let Some(both) = digits.and_then(|_| self.rest.eat_count()) else {
                let (above, below) = (self.atom(algebra)?, self.atom(algebra)?);
                return algebra.over(above, below);
            };
            Some(((both / 10) as f64 / (both % 10) as f64).into())
        } else if self.eat_any(&["√", "sqrt", "Sqrt"]) {
            Some(self.atom(&mut Numbers)?.sqrt())
        } else if self.eat_any(&["e^", "exp"]) {
            // With no brackets, the end of the exponent in `e^jπ/4` would be a guess.
            OPENING
                .contains(self.rest.sign(0))
                .then(|| self.atom(&mut Numbers))
                .flatten()
                .map(exponential)
        } else if self.eat_any(&["π", "pi", "Pi"]) {
            Some(std::f64::consts::PI.into())
        } else {
            self.eat_any(&["j", "i", "J", "I"]).then_some(Complex64::I)
        };
        value.and_then(|value| algebra.constant(value)).or_else(|| {
            self.rest = start;
            None
        })
    }
}
