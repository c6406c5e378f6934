//! One side of a law, as a tree that can be evaluated, typeset and turned round.

use std::{
    ops::{Add, Div, Mul, Neg, Sub},
    rc::Rc,
};

use super::quantity::Quantity;
use crate::math::{q_function, q_inverse};

/// Made from quantities and numbers with `+ - * /`. A quantity stands for its plain ratio or its value in
/// SI units, even if its field is in decibels, and [`db`] gives it in decibels.
#[derive(Clone, PartialEq)]
pub enum Expr {
    Number(f64),
    /// A number that the law shows by its symbol.
    Constant(&'static str, f64),
    Quantity {
        quantity: Box<Quantity>,
        in_decibels: bool,
    },
    /// Each term, and whether it is subtracted.
    Sum(Vec<(Expr, bool)>),
    /// Each factor, and its power.
    Product(Vec<(Expr, i32)>),
    Power(Box<Expr>, Box<Expr>),
    Apply(Function, Box<Expr>),
    Opaque(Opaque, Vec<Expr>),
}

/// In m/s.
pub const LIGHT: Expr = Expr::Constant("c", 299_792_458.0);
pub const PI: Expr = Expr::Constant(r"\pi", std::f64::consts::PI);

/// The functions that have an inverse. Angles are in degrees.
#[derive(Clone, Copy, PartialEq)]
pub enum Function {
    Sqrt,
    Log2,
    Log10,
    Ln,
    Exp,
    Q,
    QInverse,
    Cos,
    Arccos,
    /// One of a page's own, and whether it is taken backwards.
    Own(&'static Bijection, bool),
}

/// A function and its inverse, for a formula that mentions its argument twice, or that would lose digits if it were
/// evaluated as it is written.
pub struct Bijection {
    pub forth: Mapping,
    pub back: Mapping,
}

pub struct Mapping {
    /// NaN outside its domain.
    pub value: fn(f64) -> f64,
    pub latex: fn(&str) -> String,
}

impl Bijection {
    pub fn of(&'static self, argument: impl Into<Expr>) -> Expr {
        Function::Own(self, false).of(argument)
    }

    pub(super) fn way(&self, is_back: bool) -> &Mapping {
        if is_back { &self.back } else { &self.forth }
    }
}

impl PartialEq for Bijection {
    fn eq(&self, other: &Self) -> bool {
        std::ptr::eq(self, other)
    }
}

/// A function with no closed inverse, such as an integral.
#[derive(Clone)]
pub struct Opaque {
    value: Rc<Evaluation>,
    pub(super) latex: Rc<Typesetting>,
}

type Evaluation = dyn Fn(&[f64]) -> f64;
type Typesetting = dyn Fn(&[String]) -> String;

impl PartialEq for Opaque {
    fn eq(&self, other: &Self) -> bool {
        Rc::ptr_eq(&self.value, &other.value)
    }
}

/// The value of each quantity, as its field holds it.
pub(super) type Values<'a> = &'a dyn Fn(Quantity) -> f64;

/// A quantity in decibels: in dBm if it is a power, and in dBm/Hz if it is a density.
pub fn db(quantity: Quantity) -> Expr {
    assert!(quantity.is_in_decibels() || quantity.has_level(), "it has no unit in decibels");
    Expr::Quantity { quantity: Box::new(quantity), in_decibels: true }
}

impl Function {
    pub fn of(self, argument: impl Into<Expr>) -> Expr {
        Expr::Apply(self, Box::new(argument.into()))
    }

    fn value(self, x: f64) -> f64 {
        match self {
            Self::Own(pair, is_back) => (pair.way(is_back).value)(x),
            Self::Sqrt => x.sqrt(),
            Self::Log2 => x.log2(),
            Self::Log10 => x.log10(),
            Self::Ln => x.ln(),
            Self::Exp => x.exp(),
            Self::Q => q_function(x),
            // So near to 0 or to 1, a float has too few digits left to tell the argument.
            Self::QInverse if !(f64::MIN_POSITIVE..1.0 - 1e-11).contains(&x) => f64::NAN,
            Self::QInverse if x > 0.5 => -q_inverse(1.0 - x),
            Self::QInverse => q_inverse(x),
            Self::Cos => x.to_radians().cos(),
            // Dust must not take a cosine of 1 out of reach.
            Self::Arccos => {
                if (1.0..1.0 + 1e-9).contains(&x) {
                    0.0
                } else {
                    x.acos().to_degrees()
                }
            }
        }
    }

    fn undone(self, value: Expr) -> Expr {
        match self {
            Self::Own(pair, is_back) => Self::Own(pair, !is_back).of(value),
            Self::Sqrt => value.squared(),
            Self::Log2 => Expr::from(2).power(value),
            Self::Log10 => Expr::from(10).power(value),
            Self::Ln => Self::Exp.of(value),
            Self::Exp => Self::Ln.of(value),
            Self::Q => Self::QInverse.of(value),
            Self::QInverse => Self::Q.of(value),
            Self::Cos => Self::Arccos.of(value),
            Self::Arccos => Self::Cos.of(value),
        }
    }
}

impl Expr {
    /// `latex` is given the arguments as symbols or as numbers. The function must be monotonic in each.
    pub fn opaque(
        arguments: impl IntoIterator<Item = Expr>,
        value: impl Fn(&[f64]) -> f64 + 'static,
        latex: impl Fn(&[String]) -> String + 'static,
    ) -> Self {
        let function = Opaque { value: Rc::new(value), latex: Rc::new(latex) };
        Self::Opaque(function, arguments.into_iter().collect())
    }

    pub fn squared(self) -> Self {
        Self::product([(self, 2)])
    }

    pub fn power(self, exponent: impl Into<Self>) -> Self {
        Self::Power(Box::new(self), Box::new(exponent.into()))
    }

    /// With sums inside it opened, and terms that cancel left out.
    fn sum(terms: impl IntoIterator<Item = (Self, bool)>) -> Self {
        let opened = terms.into_iter().flat_map(|(term, is_minus)| match term {
            Self::Sum(inner) => {
                inner.into_iter().map(|(term, own)| (term, own != is_minus)).collect()
            }
            Self::Number(0.0) => vec![],
            term => vec![(term, is_minus)],
        });
        let mut kept: Vec<(Self, bool)> = Vec::new();
        for (term, is_minus) in opened {
            match kept.iter().position(|other| other.0 == term && other.1 != is_minus) {
                Some(at) => _ = kept.remove(at),
                None => kept.push((term, is_minus)),
            }
        }
        // Nobody writes −a + b.
        if let Some(first) = kept.iter().position(|term| !term.1) {
            kept[..=first].rotate_right(1);
        }
        match &kept[..] {
            [] => Self::Number(0.0),
            [(only, false)] => only.clone(),
            _ => Self::Sum(kept),
        }
    }

    /// With products inside it opened, like factors gathered, and its numbers and its sign in front.
    fn product(factors: impl IntoIterator<Item = (Self, i32)>) -> Self {
        let (mut above, mut below, mut is_minus) = (1.0, 1.0, false);
        let mut kept: Vec<(Self, i32)> = Vec::new();
        let mut pending: Vec<_> = factors.into_iter().collect();
        pending.reverse();
        while let Some((factor, power)) = pending.pop() {
            match factor {
                Self::Number(number) if power > 0 => above *= number.powi(power),
                Self::Number(number) => below *= number.powi(-power),
                Self::Product(inner) => pending
                    .extend(inner.into_iter().rev().map(|(factor, own)| (factor, own * power))),
                Self::Sum(mut terms) if terms.len() == 1 => {
                    is_minus ^= power % 2 != 0;
                    pending.push((terms.remove(0).0, power));
                }
                Self::Apply(Function::Sqrt, inner) if power % 2 == 0 => {
                    pending.push((*inner, power / 2))
                }
                factor => match kept.iter_mut().find(|other| other.0 == factor) {
                    Some(other) => other.1 += power,
                    None => kept.push((factor, power)),
                },
            }
        }
        if let Some(common) =
            [below, above].into_iter().find(|d| above % d == 0.0 && below % d == 0.0)
        {
            (above, below) = (above / common, below / common);
        }
        let numbers = [(above, 1), (below, -1)].into_iter().filter(|number| number.0 != 1.0);
        let numbers = numbers.map(|(number, power)| (Self::Number(number), power));
        let all: Vec<_> = numbers.chain(kept.into_iter().filter(|factor| factor.1 != 0)).collect();
        let size = match &all[..] {
            [] => Self::Number(1.0),
            [(only, 1)] => only.clone(),
            _ => Self::Product(all),
        };
        if is_minus { -size } else { size }
    }

    pub(super) fn value(&self, values: Values) -> f64 {
        match self {
            Self::Number(value) | Self::Constant(_, value) => *value,
            Self::Quantity { quantity, in_decibels } => {
                quantity.expressed(values(**quantity), *in_decibels)
            }
            Self::Sum(terms) => {
                let signed = |(term, is_minus): &(Self, bool)| {
                    term.value(values) * if *is_minus { -1.0 } else { 1.0 }
                };
                let (sum, size) = (terms.iter().map(signed))
                    .fold((0.0, 0.0), |(sum, size), term| (sum + term, size + term.abs()));
                // Equal terms that were reached in different ways leave only the dust of arithmetic.
                if sum.abs() < 1e-14 * size { 0.0 } else { sum }
            }
            Self::Product(factors) => {
                factors.iter().map(|(factor, power)| factor.value(values).powi(*power)).product()
            }
            Self::Power(base, exponent) => base.value(values).powf(exponent.value(values)),
            Self::Apply(function, argument) => function.value(argument.value(values)),
            Self::Opaque(function, arguments) => (function.value)(
                &arguments.iter().map(|argument| argument.value(values)).collect::<Vec<_>>(),
            ),
        }
    }

    /// Each mention of a quantity, and whether it is in decibels there.
    pub(super) fn mentions(&self) -> Vec<(Quantity, bool)> {
        match self {
            Self::Number(_) | Self::Constant(..) => Vec::new(),
            Self::Quantity { quantity, in_decibels } => vec![(**quantity, *in_decibels)],
            Self::Sum(terms) => terms.iter().flat_map(|term| term.0.mentions()).collect(),
            Self::Product(factors) => {
                factors.iter().flat_map(|factor| factor.0.mentions()).collect()
            }
            Self::Power(base, exponent) => [base.mentions(), exponent.mentions()].concat(),
            Self::Apply(_, argument) => argument.mentions(),
            Self::Opaque(_, arguments) => arguments.iter().flat_map(Self::mentions).collect(),
        }
    }

    pub(super) fn has(&self, quantity: Quantity) -> bool {
        self.mentions().iter().any(|mention| mention.0 == quantity)
    }

    /// With `new` wherever `old` stands.
    pub(super) fn replaced(&self, old: &Self, new: &Self) -> Self {
        let inner = |part: &Self| part.replaced(old, new);
        match self {
            _ if self == old => new.clone(),
            Self::Sum(terms) => Self::sum(terms.iter().map(|(term, sign)| (inner(term), *sign))),
            Self::Product(factors) => {
                Self::product(factors.iter().map(|(factor, power)| (inner(factor), *power)))
            }
            Self::Power(base, exponent) => inner(base).power(inner(exponent)),
            Self::Apply(function, argument) => function.of(inner(argument)),
            Self::Opaque(function, arguments) => {
                Self::Opaque(function.clone(), arguments.iter().map(inner).collect())
            }
            _ => self.clone(),
        }
    }

    /// Turns `self = other` into `quantity = …`, where only `self` mentions the quantity, and only once.
    pub(super) fn isolate(&self, quantity: Quantity, other: Self) -> Option<(Self, Self)> {
        let (holder, other) = match self {
            Self::Quantity { .. } => return Some((self.clone(), other)),
            Self::Sum(terms) => {
                let (holder, is_minus) = terms.iter().find(|term| term.0.has(quantity))?;
                let rest = Self::sum(terms.iter().filter(|term| term.0 != *holder).cloned());
                (holder, if *is_minus { rest - other } else { other - rest })
            }
            Self::Product(factors) => {
                let (holder, power) = factors.iter().find(|factor| factor.0.has(quantity))?;
                let rest =
                    Self::product(factors.iter().filter(|factor| factor.0 != *holder).cloned());
                let raised = if *power > 0 { other / rest } else { rest / other };
                let root = match power.abs() {
                    1 => raised,
                    2 => Function::Sqrt.of(raised),
                    degree => raised.power(Self::from(1) / degree),
                };
                (holder, root)
            }
            Self::Power(base, exponent) if base.has(quantity) => {
                (&**base, other.power(1 / (**exponent).clone()))
            }
            Self::Power(base, exponent) => match **base {
                Self::Number(2.0) => (&**exponent, Function::Log2.of(other)),
                _ => {
                    (&**exponent, Function::Log10.of(other) / Function::Log10.of((**base).clone()))
                }
            },
            Self::Apply(function, argument) => (&**argument, function.undone(other)),
            Self::Number(_) | Self::Constant(..) | Self::Opaque(..) => return None,
        };
        holder.isolate(quantity, other)
    }
}

impl From<Quantity> for Expr {
    fn from(quantity: Quantity) -> Self {
        Self::Quantity { quantity: Box::new(quantity), in_decibels: false }
    }
}

impl From<f64> for Expr {
    fn from(number: f64) -> Self {
        Self::Number(number)
    }
}

impl From<i32> for Expr {
    fn from(number: i32) -> Self {
        Self::Number(number.into())
    }
}

impl Neg for Expr {
    type Output = Self;

    fn neg(self) -> Self {
        Self::sum([(self, true)])
    }
}

/// One operator, with an expression, a quantity or a number on either side.
macro_rules! operator {
    ($trait:ident, $method:ident, $gather:ident, $first:expr, $second:expr) => {
        impl<T: Into<Expr>> $trait<T> for Expr {
            type Output = Expr;

            fn $method(self, other: T) -> Expr {
                Expr::$gather([(self, $first), (other.into(), $second)])
            }
        }
        operator!($trait, $method; Quantity: Expr, Quantity: Quantity, Quantity: i32, Quantity: f64,
            i32: Expr, i32: Quantity, f64: Expr, f64: Quantity);
    };
    ($trait:ident, $method:ident; $($left:ident: $right:ident),*) => {$(
        impl $trait<$right> for $left {
            type Output = Expr;

            fn $method(self, other: $right) -> Expr {
                Expr::from(self).$method(other)
            }
        }
    )*};
}
operator!(Add, add, sum, false, false);
operator!(Sub, sub, sum, false, true);
operator!(Mul, mul, product, 1, 1);
operator!(Div, div, product, 1, -1);
