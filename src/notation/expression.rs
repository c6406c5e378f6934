//! Arithmetic as people write a single number: `1/2`, `2.5*10^-1`, `1/√2`, `0.2+j0.3`.

use num_complex::Complex64;

/// Deeper nesting than this is no number that anyone typed, and would overflow the stack.
const MAX_DEPTH: usize = 24;

/// The value of tidied text with decimal points, if all of it is arithmetic. It may be infinite or NaN.
pub fn evaluate(text: &str) -> Option<Complex64> {
    let mut parser = Parser { rest: text.trim(), depth: 0 };
    parser.sum().filter(|_| parser.rest.is_empty())
}

struct Parser<'a> {
    rest: &'a str,
    depth: usize,
}

impl Parser<'_> {
    fn eat(&mut self, token: &str) -> bool {
        let after = self.rest.strip_prefix(token);
        self.rest = after.map_or(self.rest, str::trim_start);
        after.is_some()
    }

    fn sum(&mut self) -> Option<Complex64> {
        let mut sum = self.product()?;
        while self.rest.starts_with(['+', '-']) {
            sum += self.product()?;
        }
        Some(sum)
    }

    fn sign(&mut self) -> f64 {
        if !self.eat("+") && self.eat("-") { -1.0 } else { 1.0 }
    }

    fn product(&mut self) -> Option<Complex64> {
        let sign = self.sign();
        let mut after_unit = self.rest.starts_with(['i', 'j', 'I', 'J']);
        let mut product = sign * self.power()?;
        loop {
            // Two numerals side by side are two numbers, but `j0.3` and `2π` are products.
            let numeral = self.rest.starts_with(|sign: char| sign.is_ascii_digit() || sign == '.');
            if self.eat("/") {
                let divisor = self.sign() * self.power()?;
                product = if divisor.im == 0.0 { product / divisor.re } else { product / divisor };
            } else if self.eat("*") || self.eat("x") {
                product *= self.lowered_power().or_else(|| Some(self.sign() * self.power()?))?;
            } else if self.eat("%") {
                product /= 100.0;
            } else if (numeral && after_unit)
                || self.rest.starts_with(['i', 'j', 'I', 'J', 'π', 'p', '√'])
            {
                product *= self.power()?;
            } else {
                return Some(product);
            }
            after_unit = false;
        }
    }

    /// The last factor of `7 × 106`, which was 10⁶ before it was copied from a PDF.
    fn lowered_power(&mut self) -> Option<Complex64> {
        let power = self.rest.strip_prefix("10").filter(|power| !power.starts_with(['0', '+']))?;
        let power = power.parse::<u8>().ok().filter(|power| (2..=12).contains(power))?;
        self.rest = "";
        Some(real_power(10.0, power.into()).into())
    }

    fn power(&mut self) -> Option<Complex64> {
        // A copy from a PDF loses the raising, and nobody means 7 by `10-3`.
        let lowered =
            self.rest.strip_prefix("10-").is_some_and(|power| power.parse::<u8>().is_ok());
        let base = self.atom()?;
        if !self.eat("^") && !lowered {
            return Some(base);
        }
        let exponent = self.sign() * self.atom()?;
        let real = base.im == 0.0 && exponent.im == 0.0;
        Some(if real { real_power(base.re, exponent.re).into() } else { base.powc(exponent) })
    }

    fn atom(&mut self) -> Option<Complex64> {
        self.depth += 1;
        let value = if self.depth > MAX_DEPTH {
            None
        } else if self.eat("(") {
            self.sum().filter(|_| self.eat(")"))
        } else if self.eat("[") {
            self.sum().filter(|_| self.eat("]"))
        } else if self.eat("{") {
            self.sum().filter(|_| self.eat("}"))
        } else if self.eat("\\frac") {
            Some(self.argument()? / self.argument()?)
        } else if self.eat("√") {
            Some(self.atom()?.sqrt())
        } else if self.eat("π") || self.eat("pi") {
            Some(std::f64::consts::PI.into())
        } else if ["j", "i", "J", "I"].into_iter().any(|unit| self.eat(unit)) {
            Some(Complex64::I)
        } else {
            self.numeral()
        };
        self.depth -= 1;
        value
    }

    /// Of a LaTeX command, which takes one digit unless it is given braces.
    fn argument(&mut self) -> Option<Complex64> {
        let Some(digit) = self.rest.chars().next()?.to_digit(10) else { return self.atom() };
        self.rest = self.rest[1..].trim_start();
        Some(f64::from(digit).into())
    }

    fn numeral(&mut self) -> Option<Complex64> {
        let digit = |sign: char| sign.is_ascii_digit();
        let mut after = self.rest.trim_start_matches(|sign| digit(sign) || sign == '.');
        if let Some(exponent) = after.strip_prefix(['e', 'E']) {
            after = exponent.strip_prefix(['+', '-']).unwrap_or(exponent).trim_start_matches(digit);
        }
        let value: f64 = self.rest[..self.rest.len() - after.len()].parse().ok()?;
        self.rest = after.trim_start();
        Some(value.into())
    }
}

/// `10^-3` is exactly what `1e-3` is.
fn real_power(base: f64, exponent: f64) -> f64 {
    (base == 10.0)
        .then(|| format!("1e{exponent}").parse().ok())
        .flatten()
        .unwrap_or(base.powf(exponent))
}
