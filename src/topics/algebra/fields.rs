//! The fields that the algebraic pages share.

use super::writing::Spelling;
use crate::{
    math::{BinaryPolynomial, Modulus},
    notation::{
        Read, fix,
        polynomial::{self, Powers},
    },
    page::{Entry, Field, Form, Style},
    text::t,
};

/// Where it is empty, [`usual_polynomial`] stands in.
pub const POLYNOMIAL: Field<Modulus> = Field::new("polynomial", read_modulus)
    .most(Modulus::MAX_DEGREE + 1, "bits")
    .stated(Style::Polynomial);

pub const ELEMENTS: Field<Spelling> =
    Field::choice("elements", &[("powers", Spelling::Powers), ("numbers", Spelling::Numbers)]);

/// The default of degree `m`, which the empty field shows and an exercise states.
pub fn usual_polynomial(form: &mut Form, m: usize) -> Modulus {
    let modulus = Modulus::usual(m);
    form.imply(POLYNOMIAL, plain(modulus), t!("algebra.usual", m = m));
    modulus
}

/// As it is typed.
pub fn plain(modulus: Modulus) -> String {
    polynomial::plain(&modulus.polynomial(), 'x')
}

fn read_modulus(entry: &mut Entry) -> Read<Modulus> {
    let typed =
        polynomial::read(entry, Powers::Descending, entry.most()).map_err(
            |reason| match as_number(entry.text).filter(|_| reason.fixes().is_empty()) {
                Some(modulus) => {
                    let terms = polynomial::shown(&modulus.polynomial(), 'x');
                    t!("algebra.as-number", fix = fix(terms.into(), plain(modulus)))
                }
                None => reason,
            },
        )?;
    let modulus = Modulus::new(&typed.value).ok_or_else(|| {
        t!("algebra.degree", low = Modulus::MIN_DEGREE, high = Modulus::MAX_DEGREE)
    })?;
    entry.read_as(polynomial::shown(&typed.value, 'x'), plain(modulus));
    Ok(modulus)
}

/// Programs name a field's polynomial by a number, such as 285 or 0x11D.
fn as_number(text: &str) -> Option<Modulus> {
    let bits = match text.to_lowercase().strip_prefix("0x") {
        Some(digits) => u64::from_str_radix(digits, 16),
        None => text.parse(),
    };
    Modulus::new(&BinaryPolynomial::from_low_bits(bits.ok()?))
}
