//! The fields that set the symbol rate of a link, and the band that it occupies.

use crate::{
    notation::{Read, Unit, tex},
    page::{Entry, Field, Form, Refusal, linear_order},
    signal::Band,
    solution::Formula,
    text::t,
};

pub const BIT_RATE: Field<f64> = Field::size("bit_rate", Unit::BitRate);
/// The order M of a constellation, read as its log₂ M bits a symbol.
pub const ORDER: Field<u32> = Field::new("order", read_order).most(30, "bits a symbol").short();
pub const ROLLOFF: Field<f64> =
    Field::number("rolloff", Unit::None, 0.0, 1.0).slider(0.0, 1.0, 0.01);
pub const BAND: Field<Band> =
    Field::choice("band", &[("baseband", Band::Baseband), ("passband", Band::Passband)]);

fn read_order(entry: &mut Entry) -> Read<u32> {
    let (order, _) = linear_order(entry)?;
    let bits = (1..=entry.most() as u32).find(|bits| 1 << bits == order);
    let bits = bits.ok_or_else(|| t!("samples.order", order = order))?;
    entry.read_as(order, order);
    Ok(bits)
}

#[derive(Clone, Copy)]
pub struct SymbolRate {
    bit_rate: f64,
    bits_per_symbol: u32,
}

impl SymbolRate {
    /// `None` unless both the bit rate and the order are given.
    pub fn read(form: &mut Form) -> Result<Option<Self>, Refusal> {
        let given = form.get(BIT_RATE)?.zip(form.get(ORDER)?);
        Ok(given.map(|(bit_rate, bits_per_symbol)| Self { bit_rate, bits_per_symbol }))
    }

    pub fn baud(self) -> f64 {
        self.bit_rate / f64::from(self.bits_per_symbol)
    }

    pub fn formula(self) -> Formula {
        Formula::of("R_s")
            .is(r"\frac{R_b}{\log_2 M}")
            .is(tex::ratio(tex::quantity(self.bit_rate, Unit::BitRate), self.bits_per_symbol))
            .comes_to((self.baud(), Unit::Baud))
    }
}
