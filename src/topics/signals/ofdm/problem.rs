//! From the fields to blocks of samples and a channel.

use num_complex::Complex64;

use super::{CARRIERS, MAX_SENT, PREFIX, SCALING, SYMBOLS, TAPS};
use crate::{
    page::{Form, Refusal},
    signal::Ofdm,
    text::t,
    topics::signals::rates::SymbolRate,
};

/// Where a course puts the factor of the inverse DFT: 1/√T, 1/N or 1/√N.
#[derive(Clone, Copy)]
pub enum Scaling {
    Time,
    Mean,
    Unitary,
}

pub struct Problem {
    pub ofdm: Ofdm,
    pub taps: Vec<Complex64>,
    pub gains: Vec<Complex64>,
    pub least_prefix: usize,
    pub symbols: Vec<Complex64>,
    /// With their prefixes, and unscaled.
    pub samples: Vec<Complex64>,
    /// Of all the carriers together.
    pub rate: Option<SymbolRate>,
    pub scaling: Scaling,
}

impl Problem {
    pub fn read(form: &mut Form) -> Result<Self, Refusal> {
        let (carriers, taps) = (form.get(CARRIERS)?, form.require(TAPS)?);
        let least_prefix = Ofdm::least_prefix(&taps);
        let prefix = form.get(PREFIX)?.unwrap_or(least_prefix);
        let ofdm = carriers
            .and_then(|carriers| Ofdm::new(carriers, prefix))
            .ok_or_else(|| form.missing(CARRIERS))?;
        let most = SYMBOLS.declared_most().min(MAX_SENT / ofdm.period() * ofdm.carriers);
        let symbols = form.get(SYMBOLS.most(most, "values"))?.unwrap_or_default();
        if !symbols.len().is_multiple_of(ofdm.carriers) {
            let reason = t!("ofdm.incomplete", count = symbols.len(), carriers = ofdm.carriers);
            return Err(Refusal::at(SYMBOLS, reason));
        }
        let (rate, scaling) = (SymbolRate::read(form)?, form.require(SCALING)?);
        let (gains, samples) = (ofdm.gains(&taps), ofdm.modulate(&symbols));
        Ok(Self { ofdm, taps, gains, least_prefix, symbols, samples, rate, scaling })
    }
}
