//! An expression as LaTeX, in symbols or with a problem's numbers in their place.

use super::expression::{Expr, Function, PI, Values};
use crate::notation::tex;

fn bracketed(latex: &str) -> String {
    format!(r"\left({latex}\right)")
}

impl Expr {
    pub(super) fn latex(&self, values: Option<Values>) -> String {
        match (self, values) {
            (Self::Constant(symbol, _), _) if values.is_none() || *self == PI => {
                (*symbol).to_owned()
            }
            (Self::Number(value) | Self::Constant(_, value), _) => tex::number(*value),
            (Self::Quantity { quantity, .. }, None) => quantity.symbol.to_owned(),
            (Self::Quantity { in_decibels: true, .. }, Some(values)) => {
                tex::decibels(self.value(values), "")
            }
            (Self::Quantity { quantity, .. }, Some(values))
                if quantity.is_count(self.value(values)) =>
            {
                self.value(values).to_string()
            }
            (Self::Quantity { .. }, Some(values)) => tex::number(self.value(values)),
            (Self::Sum(terms), _) => {
                let term =
                    |(index, (term, is_minus)): (usize, &(Self, bool))| match (index, is_minus) {
                        (0, false) => term.latex(values),
                        (0, true) => format!("-{}", term.factor(values)),
                        (_, false) => format!(" + {}", term.factor(values)),
                        (_, true) => format!(" - {}", term.factor(values)),
                    };
                terms.iter().enumerate().map(term).collect()
            }
            (Self::Product(factors), _) => {
                let side = |sign: i32| {
                    let own = factors.iter().filter(|factor| factor.1.signum() == sign);
                    Self::side_by_side(
                        own.map(|(factor, power)| (factor, power.abs())).collect(),
                        values,
                    )
                };
                if factors.iter().any(|factor| factor.1 < 0) {
                    tex::ratio(side(1), side(-1))
                } else {
                    side(1)
                }
            }
            (Self::Power(base, exponent), _) => {
                format!("{}^{{{}}}", base.base(values), exponent.on_one_line(values))
            }
            (Self::Apply(function, argument), _) => Self::applied(*function, argument, values),
            (Self::Opaque(function, arguments), _) => (function.latex)(
                &arguments.iter().map(|argument| argument.factor(values)).collect::<Vec<_>>(),
            ),
        }
    }

    fn side_by_side(mut factors: Vec<(&Self, i32)>, values: Option<Values>) -> String {
        // Whatever followed log M would seem to be inside it.
        factors.sort_by_key(|factor| match factor.0 {
            Self::Number(_) => 0,
            constant if *constant == PI => 1,
            Self::Apply(..) | Self::Opaque(..) => 3,
            _ => 2,
        });
        let written = |&(factor, power): &(&Self, i32)| match power {
            1 => factor.factor(values),
            _ => format!("{}^{{{power}}}", factor.base(values)),
        };
        match factors[..] {
            [] => "1".to_owned(),
            [(only, 1)] => only.latex(values),
            _ => factors.iter().map(written).collect::<Vec<_>>().join(if values.is_some() {
                r" \cdot "
            } else {
                r"\,"
            }),
        }
    }

    fn applied(function: Function, argument: &Self, values: Option<Values>) -> String {
        let inside = argument.latex(values);
        let name = match function {
            Function::Own(pair, is_back) => {
                return (pair.way(is_back).latex)(&argument.factor(values));
            }
            Function::Sqrt => return format!(r"\sqrt{{{inside}}}"),
            Function::Exp => return format!("e^{{{}}}", argument.on_one_line(values)),
            Function::Q => return format!(r"Q\!{}", bracketed(&inside)),
            Function::QInverse => return format!(r"Q^{{-1}}\!{}", bracketed(&inside)),
            Function::Cos if values.is_some() => {
                return format!(r"\cos {}^\circ", argument.base(values));
            }
            Function::Cos => r"\cos",
            Function::Arccos => r"\arccos",
            Function::Log2 => r"\log_2",
            Function::Log10 => r"\log_{10}",
            Function::Ln => r"\ln",
        };
        // Without its braces, a name with an index is set too small after a space.
        format!("{{{name} {}}}", argument.base(values))
    }

    /// For an exponent, where a stacked fraction would be too small to read.
    fn on_one_line(&self, values: Option<Values>) -> String {
        let factors = if let Self::Product(factors) = self { &factors[..] } else { &[] };
        match factors {
            [(below, -1), (above, 1)] | [(above, 1), (below, -1)] => {
                format!("{}/{}", above.factor(values), below.factor(values))
            }
            _ => self.latex(values),
        }
    }

    /// In brackets if it could not follow a sign or stand in a product.
    fn factor(&self, values: Option<Values>) -> String {
        let latex = self.latex(values);
        if matches!(self, Self::Sum(_)) || latex.starts_with('-') || latex.starts_with("1 - ") {
            bracketed(&latex)
        } else {
            latex
        }
    }

    /// In brackets if it could not be raised to a power.
    fn base(&self, values: Option<Values>) -> String {
        let latex = self.latex(values);
        let is_simple = match self {
            Self::Number(_) | Self::Constant(..) | Self::Quantity { .. } => {
                !latex.contains(['-', '^', '/']) && !latex.starts_with(r"\frac")
            }
            Self::Apply(function, _) => matches!(function, Function::Q | Function::QInverse),
            _ => false,
        };
        if is_simple { latex } else { bracketed(&latex) }
    }
}
