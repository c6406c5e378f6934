//! From the fields to the signals that are sent and received.

use num_complex::Complex64;

use super::{CODE, MAX_SENT, RECEIVED, SYMBOLS};
use crate::{
    page::{Form, Refusal},
    signal::SpreadingCode,
    text::t,
};

/// The signals of one transmission, chip by chip.
pub struct Transmission {
    pub code: SpreadingCode,
    pub symbols: Vec<Complex64>,
    pub chips: Vec<Complex64>,
    /// With none given, the chips arrive clean.
    pub received: Vec<Complex64>,
}

impl Transmission {
    pub fn read(form: &mut Form) -> Result<Self, Refusal> {
        let code = SpreadingCode::new(form.require(CODE)?).ok_or_else(|| form.missing(CODE))?;
        let length = code.chips().len();
        let symbols = form.get(SYMBOLS.most(MAX_SENT / length, "values"))?.unwrap_or_default();
        let chips = code.spread(&symbols);
        let received = form.get(RECEIVED)?.unwrap_or_else(|| chips.clone());
        if !received.len().is_multiple_of(length) {
            let reason = t!("dsss.incomplete", count = received.len(), length = length);
            return Err(Refusal::at(RECEIVED, reason));
        }
        Ok(Self { code, symbols, chips, received })
    }

    /// The chips in a symbol.
    pub fn length(&self) -> usize {
        self.code.chips().len()
    }

    /// x*\[m\]·v\[m\] at a sample.
    pub fn product(&self, at: usize) -> Complex64 {
        self.code.chips()[at % self.length()].conj() * self.received[at]
    }

    /// The products of a symbol added up to each sample.
    pub fn running_sums(&self) -> Vec<Complex64> {
        let add = |sum: &mut Complex64, at: usize| {
            *sum = self.product(at)
                + if at.is_multiple_of(self.length()) { Complex64::ZERO } else { *sum };
            Some(*sum)
        };
        (0..self.received.len()).scan(Complex64::ZERO, add).collect()
    }
}
