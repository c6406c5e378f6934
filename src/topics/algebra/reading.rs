//! Reading elements of GF(2^m): `a^5`, `a^2+a`, `6`, and any sum, product, quotient or power of those.

use num_complex::Complex64;

use crate::{
    math::{ALPHA, Element, GaloisField},
    notation::{
        self, Algebra, Input, Read, Run, evaluate, fix,
        lexer::{LITERAL, NUMERAL},
        quote, show,
    },
    page::Entry,
    text::{Text, t},
};

pub const OPERATORS: &str = "+-*×/^";
pub const MAX_OPERATIONS: usize = 100;
/// A float holds every whole number up to this power of ten.
pub const MAX_EXPONENT_DIGITS: usize = 15;

#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Operation {
    /// A number is taken as an element.
    Number,
    Sum(Element, Element),
    Product(Element, Element),
    Quotient(Element, Element),
    Power(Element, i64),
}

/// What an expression is at its top, which decides where it needs brackets.
#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Shape {
    Number,
    /// α to this power.
    Alpha(i64),
    /// A sum of different powers of α below the m-th.
    Polynomial,
    Sum,
    Product,
    Quotient,
    Power,
}

#[derive(Clone, Debug)]
pub struct Term {
    pub value: Element,
    pub shape: Shape,
    /// As the link holds it.
    pub plain: String,
    pub latex: String,
}

#[derive(Clone, Debug)]
pub struct Expression {
    pub term: Term,
    /// Each with its result, in the order that they are carried out.
    pub operations: Vec<(Operation, Element)>,
}

impl Term {
    /// Whether it is a polynomial in α that needs no reduction.
    pub fn is_polynomial(&self, field: &GaloisField) -> bool {
        match self.shape {
            Shape::Number => self.value <= 1,
            Shape::Alpha(power) => (0..field.modulus().degree() as i64).contains(&power),
            shape => shape == Shape::Polynomial,
        }
    }

    fn is_sum(&self) -> bool {
        matches!(self.shape, Shape::Polynomial | Shape::Sum)
    }

    /// The plain form and the LaTeX.
    fn bracketed_if(&self, is_needed: bool) -> (String, String) {
        let (open, close) = if is_needed { ("(", ")") } else { ("", "") };
        (format!("{open}{}{close}", self.plain), format!("{open}{}{close}", self.latex))
    }

    /// As it stands to the right of a product's or a quotient's sign.
    fn as_factor(&self) -> (String, String) {
        self.bracketed_if(self.is_sum() || matches!(self.shape, Shape::Product | Shape::Quotient))
    }
}

/// The reader of a field that holds one element, or an expression for one.
pub fn read_expression(entry: &mut Entry, field: &GaloisField) -> Read<Expression> {
    let expression = expression(notation::unnamed(entry.value()?), field)?;
    let plain = &expression.term.plain;
    if notation::spelt(entry.text).replace('α', "a").replace('×', "*") == *plain {
        entry.keep(plain);
    } else {
        entry.read_as(show::elements(plain), plain);
    }
    Ok(expression)
}

/// The value of some tokens, and how it comes about.
pub fn expression(run: Run, field: &GaloisField) -> Read<Expression> {
    // Beside an α, an x is more likely a sign of multiplication than a second name for it.
    let takes_x = !run.has("aAα");
    let mut algebra = Elements { field, takes_x, operations: Vec::new(), joins: 0, fault: None };
    let refuse = |rest: Run| match rest.is_empty() {
        true => t!("algebra.unfinished"),
        false => t!("algebra.not-an-element", text = rest.quote()),
    };
    let term = evaluate(run, &mut algebra, refuse);
    match algebra.fault {
        Some(fault) => Err(fault),
        None => Ok(Expression { term: term?, operations: algebra.operations }),
    }
}

/// The entries of a list, with or without brackets. A space parts two unless it is beside an operator.
pub fn entries<'a>(input: &'a Input) -> Read<Vec<Run<'a>>> {
    let list = notation::unnamed(input.value()?);
    let mut entries: Vec<Run> = Vec::new();
    for part in list.inside().unwrap_or(list).split(",;\n\t") {
        let first = entries.len();
        for piece in part.pieces("") {
            match entries[first..].last_mut() {
                Some(last)
                    if OPERATORS.contains(last.last()) || OPERATORS.contains(piece.sign(0)) =>
                {
                    *last = last.through(piece);
                }
                _ => entries.push(piece),
            }
        }
    }
    Ok(entries)
}

struct Elements<'a> {
    field: &'a GaloisField,
    takes_x: bool,
    operations: Vec<(Operation, Element)>,
    /// The operations so far that count towards the limit.
    joins: usize,
    /// A refusal that says more than that the expression is wrong.
    fault: Option<Text>,
}

impl Elements<'_> {
    fn refuse(&mut self, fault: Text) -> Option<Term> {
        self.fault = Some(fault);
        None
    }

    /// Records an operation. One with no value has divided by zero.
    fn carry_out(
        &mut self,
        operation: Operation,
        value: Option<Element>,
        shape: Shape,
        (plain, latex): (String, String),
    ) -> Option<Term> {
        self.joins += usize::from(!matches!(shape, Shape::Alpha(_)));
        if self.joins > MAX_OPERATIONS {
            return self.refuse(t!("algebra.too-many", limit = MAX_OPERATIONS));
        }
        let Some(value) = value else {
            return self.refuse(t!("algebra.by-zero", text = quote(&plain)));
        };
        self.operations.push((operation, value));
        Some(Term { value, shape, plain, latex })
    }

    /// A whole number, in decimal or as `0b101` or `0x1F`.
    fn number(&mut self, token: Run) -> Option<Term> {
        let digits = token.digits(0)?.trim_end_matches('.').replace('_', "").to_lowercase();
        let (radix, figures) = match digits.split_at_checked(2) {
            Some(("0b", figures)) => (2, figures),
            Some(("0o", figures)) => (8, figures),
            Some(("0x", figures)) => (16, figures),
            _ => (10, &*digits),
        };
        let read = |radix| {
            let value = Element::from_str_radix(figures, radix).ok();
            value.filter(|&value| usize::from(value) <= self.field.cycle())
        };
        let last = self.field.cycle();
        let is_padded = figures.len() > 1 && figures.starts_with('0');
        match (read(radix), read(2)) {
            (value, Some(bits))
                if radix == 10 && value != Some(bits) && (is_padded || value.is_none()) =>
            {
                let marked = format!("0b{figures}");
                let fix = fix(quote(&marked), token.input.replaced([token.place()], &marked));
                self.refuse(t!("algebra.bits", text = token.quote(), last = last, fix = fix))
            }
            (Some(value), _) => {
                self.operations.extend((value > 1).then_some((Operation::Number, value)));
                let plain = value.to_string();
                Some(Term { value, shape: Shape::Number, latex: plain.clone(), plain })
            }
            (None, _) => self.refuse(t!("algebra.outside", text = token.quote(), last = last)),
        }
    }
}

impl Algebra for Elements<'_> {
    type Value = Term;
    const HAS_LOWERED_POWERS: bool = true;
    const HAS_POWERS_OF_TEN: bool = false;

    /// A real number such as √9 means nothing here, so [`Self::unknown`] takes the numerals.
    fn constant(&mut self, _: Complex64) -> Option<Term> {
        None
    }

    /// Any element may have another as a factor straight after it, as in `(a+1)a`.
    fn as_constant(term: &Term) -> Option<Complex64> {
        Some(f64::from(term.value).into())
    }

    fn unknown(&mut self, rest: &mut Run) -> Option<Term> {
        let mut after = *rest;
        let term = if [NUMERAL, LITERAL].contains(&rest.sign(0)) {
            after = rest.slice(1..);
            self.number(rest.slice(..1))?
        } else if ["alpha", "a", "A", "α"].iter().any(|name| after.eat(name))
            || (self.takes_x && (after.eat("x") || after.eat("X")))
        {
            let (plain, latex) = ("a".to_owned(), r"\alpha".to_owned());
            Term { value: ALPHA, shape: Shape::Alpha(1), plain, latex }
        } else {
            return None;
        };
        // `a3` has lost its raising, but `a 3` is two elements.
        if after.sign(0) == NUMERAL && !(after.is_tight(0) && term.shape == Shape::Alpha(1)) {
            return self.refuse(t!("algebra.not-an-element", text = after.quote()));
        }
        *rest = after;
        Some(term)
    }

    /// Each element is its own negative.
    fn negated(&mut self, term: Term) -> Term {
        term
    }

    fn plus(&mut self, a: Term, b: Term) -> Option<Term> {
        let is_polynomial =
            a.is_polynomial(self.field) && b.is_polynomial(self.field) && a.value & b.value == 0;
        let shape = if is_polynomial { Shape::Polynomial } else { Shape::Sum };
        let written = (format!("{}+{}", a.plain, b.plain), format!("{} + {}", a.latex, b.latex));
        self.carry_out(Operation::Sum(a.value, b.value), Some(a.value ^ b.value), shape, written)
    }

    fn times(&mut self, a: Term, b: Term) -> Option<Term> {
        let (left, right) = (a.bracketed_if(a.is_sum()), b.as_factor());
        let written = (format!("{}*{}", left.0, right.0), format!(r"{} \cdot {}", left.1, right.1));
        let value = self.field.mul(a.value, b.value);
        self.carry_out(Operation::Product(a.value, b.value), Some(value), Shape::Product, written)
    }

    fn over(&mut self, a: Term, b: Term) -> Option<Term> {
        let plain = format!("{}/{}", a.bracketed_if(a.is_sum()).0, b.as_factor().0);
        let written = (plain, notation::tex::ratio(&a.latex, &b.latex));
        let value = self.field.div(a.value, b.value);
        self.carry_out(Operation::Quotient(a.value, b.value), value, Shape::Quotient, written)
    }

    fn power(&mut self, base: Term, exponent: Complex64) -> Option<Term> {
        let is_exact = exponent.re.abs() < 10f64.powi(MAX_EXPONENT_DIGITS as i32);
        if !(is_exact && exponent.im == 0.0 && exponent.re.fract() == 0.0) {
            return self.refuse(t!("algebra.exponent", digits = MAX_EXPONENT_DIGITS));
        }
        let (exponent, is_alpha) = (exponent.re as i64, base.plain == "a");
        let (plain, latex) = base.bracketed_if(!is_alpha && base.shape != Shape::Number);
        let written = (format!("{plain}^{exponent}"), format!("{latex}^{{{exponent}}}"));
        let shape = if is_alpha { Shape::Alpha(exponent) } else { Shape::Power };
        let value = self.field.pow(base.value, exponent);
        self.carry_out(Operation::Power(base.value, exponent), value, shape, written)
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::math::Modulus;

    fn read(m: usize, text: &str) -> Read<Term> {
        let field = GaloisField::new(Modulus::usual(m)).unwrap();
        expression(Input::new(text).all(), &field).map(|expression| expression.term)
    }

    #[test]
    fn an_element_reads_alike_in_every_form() {
        // Modulo x⁴ + x + 1, α⁵ = α·(α + 1).
        let forms = [
            "a^5",
            "α⁵",
            r"\alpha^{5}",
            "alpha**5",
            "a5",
            "a^20",
            "a^-10",
            "a^2+a",
            "x^2 - x",
            "6",
            "0b0110",
            "0x6",
            "(a+1)a",
            "a(a+1)",
            "α²α³",
            r"\frac{a^7}{a^2}",
            "a^9/(a*a^3)",
            "2*3",
            "(a^5)^4",
            "1/a^10",
        ];
        for form in forms {
            let term = read(4, form).unwrap();
            assert_eq!(term.value, 6, "{form}");
            let again = read(4, &term.plain).unwrap();
            assert_eq!((again.value, again.plain), (6, term.plain), "{form}");
        }
    }

    #[test]
    fn no_number_is_taken_for_a_power_of_ten() {
        assert_eq!(read(8, "10-3").unwrap().value, 10 ^ 3);
        assert_eq!(read(8, "1×102").unwrap().value, 102);
    }

    #[test]
    fn what_is_no_element_is_refused_with_its_reason() {
        let long = ["a"; MAX_OPERATIONS + 2].join("+");
        let cases = [
            ("16", "outside"),
            ("1.5", "outside"),
            ("0110", "bits"),
            ("a/(a^4+a+1)", "by-zero"),
            ("0^-1", "by-zero"),
            ("a^0.5", "exponent"),
            ("a^1e300", "exponent"),
            ("a+", "unfinished"),
            ("a 3", "not-an-element"),
            ("sqrt(9)", "not-an-element"),
            ("(a) x (a)", "not-an-element"),
            (&long, "too-many"),
        ];
        for (text, reason) in cases {
            let Err(Text::Message(key, _)) = read(4, text) else { panic!("{text} is read") };
            assert_eq!(key, format!("algebra.{reason}"), "{text}");
        }
    }

    #[test]
    fn a_list_is_parted_by_commas_or_spaces_but_not_within_a_sum() {
        for text in ["(α, 0, α^2 + 1, ?)", "α 0 α^2 + 1 ?", "r = [α; 0; α²+1; ?]"] {
            let input = Input::new(text);
            let found: Vec<_> = entries(&input).unwrap().into_iter().map(Run::spelt).collect();
            assert_eq!(found, ["α", "0", "α^2+1", "?"], "{text}");
        }
    }
}
