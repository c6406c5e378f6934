//! Fitting a bit rate into a band with raised-cosine pulses.

use super::{Constellation, RaisedCosine};

/// The most bits per symbol that a design may have.
pub(crate) const MAX_BITS: u32 = 32;

/// A band that is too narrow by less than this share is only rounded, and fits.
const ROUNDING: f64 = 1e-9;

/// Where the signal lies.
///
/// ```
/// # use eyeopener::signal::Band;
/// // A carrier doubles the band that a pulse needs.
/// assert_eq!(Band::Passband.hertz_per_baud(0.5), 2.0 * Band::Baseband.hertz_per_baud(0.5));
/// ```
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub enum Band {
    /// PAM around 0 Hz, where only positive frequencies count as bandwidth.
    #[default]
    Baseband,
    /// QAM around a carrier.
    Passband,
}

impl Band {
    /// How many sides of the pulse's spectrum count as bandwidth.
    pub(crate) fn sides(self) -> f64 {
        match self {
            Self::Baseband => 1.0,
            Self::Passband => 2.0,
        }
    }

    /// The hertz that each baud occupies: (1 + α)/2 at baseband and 1 + α at passband.
    ///
    /// ```
    /// # use eyeopener::signal::Band;
    /// // Nyquist's limit is two symbols a second for each hertz.
    /// assert_eq!(Band::Baseband.hertz_per_baud(0.0), 0.5);
    /// ```
    pub fn hertz_per_baud(self, rolloff: f64) -> f64 {
        self.sides() * (1.0 + rolloff) / 2.0
    }
}

/// What is asked of a link. Whatever is left out is designed, if the rest determines it.
///
/// The bit rate is Rₛ·log₂ M for a symbol rate Rₛ, and the signal occupies Rₛ times
/// [`Band::hertz_per_baud`].
///
/// ```
/// # use eyeopener::signal::Requirements;
/// let asked = Requirements { bit_rate: Some(7e6), bandwidth: Some(2e6), ..Default::default() };
/// assert_eq!(asked.design().unwrap().symbol_rate, Some(3.5e6));
/// ```
#[derive(Clone, Copy, Debug, Default, PartialEq)]
pub struct Requirements {
    /// Baseband or passband.
    pub band: Band,
    /// In bit/s, above 0.
    pub bit_rate: Option<f64>,
    /// The band available, in Hz, above 0.
    pub bandwidth: Option<f64>,
    /// log₂ M, from 1 to 32.
    pub bits_per_symbol: Option<u32>,
    /// The pulse, which fixes the roll-off.
    pub shape: Option<RaisedCosine>,
}

/// As much of a link as its [`Requirements`] determine.
///
/// Whatever they leave open is `None`, here and in the results of the methods.
///
/// ```
/// # use eyeopener::signal::{Band, Requirements};
/// // 9600 bit/s in a telephone band of 3 kHz.
/// let (bit_rate, bandwidth) = (Some(9600.0), Some(3000.0));
/// let asked = Requirements { band: Band::Passband, bit_rate, bandwidth, ..Default::default() };
/// let design = asked.design().unwrap();
/// assert_eq!((design.bits_per_symbol, design.symbol_rate), (Some(4), Some(2400.0)));
/// ```
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Design {
    /// Baseband or passband.
    pub band: Band,
    /// log₂ M.
    pub bits_per_symbol: Option<u32>,
    /// In baud.
    pub symbol_rate: Option<f64>,
    /// The pulse, with its roll-off.
    pub shape: Option<RaisedCosine>,
}

/// Why no link meets the requirements.
///
/// ```
/// # use eyeopener::signal::{DesignError, Requirements};
/// let (bit_rate, bandwidth, bits_per_symbol) = (Some(4000.0), Some(1000.0), Some(1));
/// let asked = Requirements { bit_rate, bandwidth, bits_per_symbol, ..Default::default() };
/// assert_eq!(asked.design(), Err(DesignError::TooNarrow { needed: 2000.0, available: 1000.0 }));
/// ```
#[derive(Clone, Copy, Debug, PartialEq, thiserror::Error)]
pub enum DesignError {
    /// The symbols do not fit the band.
    #[error("bandwidth must be at least {needed} Hz, but it is {available} Hz")]
    TooNarrow {
        /// The least bandwidth that would do, in Hz.
        needed: f64,
        /// The bandwidth given, in Hz.
        available: f64,
    },
    /// A symbol would carry no bits, or too many.
    #[error("bits_per_symbol must be from 1 to {MAX_BITS}, but it comes to {0}")]
    BitsPerSymbol(f64),
}

impl Requirements {
    /// The hertz per baud at the given roll-off, or else at none.
    pub(crate) fn least_hertz_per_baud(&self) -> f64 {
        self.band.hertz_per_baud(self.shape.map_or(0.0, RaisedCosine::rolloff))
    }

    /// Fills in what was left out: the fewest bits per symbol that fit, and then the widest
    /// roll-off up to 1. Given a band and a pulse but no bit rate, it takes the highest symbol rate
    /// that fits.
    ///
    /// ```
    /// # use eyeopener::signal::{Band, RaisedCosine, Requirements};
    /// // 9600 bit/s in a telephone band of 3 kHz.
    /// let (bit_rate, bandwidth) = (Some(9600.0), Some(3000.0));
    /// let asked = Requirements { band: Band::Passband, bit_rate, bandwidth, ..Default::default() };
    /// let design = asked.design().unwrap();
    /// // 2400 baud leave a quarter to spare.
    /// assert_eq!(design.shape, RaisedCosine::new(0.25));
    /// ```
    ///
    /// # Errors
    /// If the symbols do not fit the band, or the bits per symbol are not from 1 to 32.
    pub fn design(&self) -> Result<Design, DesignError> {
        self.design_at(None)
    }

    /// The same, with a symbol rate to take where the bit rate and the order give none.
    pub(crate) fn design_at(&self, given: Option<f64>) -> Result<Design, DesignError> {
        let fastest = self.bandwidth.map(|bandwidth| bandwidth / self.least_hertz_per_baud());
        let fewest = self
            .bit_rate
            .zip(fastest)
            .map(|(bits, symbols)| (bits / symbols * (1.0 - ROUNDING)).ceil());
        let bits = self.bits_per_symbol.map(f64::from).or(fewest);
        if let Some(bits) = bits.filter(|bits| !(1.0..=f64::from(MAX_BITS)).contains(bits)) {
            return Err(DesignError::BitsPerSymbol(bits));
        }
        let symbol_rate = self
            .bit_rate
            .zip(bits)
            .map(|(rate, bits)| rate / bits)
            .or(given)
            .or(self.shape.and(fastest));
        let mut shape = self.shape;
        if let Some((rate, available)) = symbol_rate.zip(self.bandwidth) {
            let needed = rate * self.least_hertz_per_baud();
            if needed * (1.0 - 2.0 * ROUNDING) > available {
                return Err(DesignError::TooNarrow { needed, available });
            }
            let spare = available / needed - 1.0;
            shape =
                shape.or(RaisedCosine::new(if spare < ROUNDING { 0.0 } else { spare.min(1.0) }));
        }
        Ok(Design {
            band: self.band,
            bits_per_symbol: bits.map(|bits| bits as u32),
            symbol_rate,
            shape,
        })
    }
}

impl Design {
    /// The number of symbols M, which is 2 to the power of the bits per symbol.
    ///
    /// ```
    /// # use eyeopener::signal::{Band, Requirements};
    /// // 9600 bit/s in a telephone band of 3 kHz.
    /// let (bit_rate, bandwidth) = (Some(9600.0), Some(3000.0));
    /// let asked = Requirements { band: Band::Passband, bit_rate, bandwidth, ..Default::default() };
    /// let design = asked.design().unwrap();
    /// assert_eq!(design.order(), Some(16));
    /// ```
    pub fn order(&self) -> Option<u64> {
        1u64.checked_shl(self.bits_per_symbol?)
    }

    /// The bit rate Rₛ·log₂ M, in bit/s.
    ///
    /// ```
    /// # use eyeopener::signal::{Band, Requirements};
    /// // 9600 bit/s in a telephone band of 3 kHz.
    /// let (bit_rate, bandwidth) = (Some(9600.0), Some(3000.0));
    /// let asked = Requirements { band: Band::Passband, bit_rate, bandwidth, ..Default::default() };
    /// let design = asked.design().unwrap();
    /// assert_eq!(design.bit_rate(), Some(2400.0 * 4.0));
    /// ```
    pub fn bit_rate(&self) -> Option<f64> {
        Some(self.symbol_rate? * f64::from(self.bits_per_symbol?))
    }

    /// The band that the signal occupies, in Hz: Rₛ(1 + α)/2 at baseband, and Rₛ(1 + α) at
    /// passband.
    ///
    /// ```
    /// # use eyeopener::signal::{Band, Requirements};
    /// // 9600 bit/s in a telephone band of 3 kHz.
    /// let (bit_rate, bandwidth) = (Some(9600.0), Some(3000.0));
    /// let asked = Requirements { band: Band::Passband, bit_rate, bandwidth, ..Default::default() };
    /// let design = asked.design().unwrap();
    /// assert_eq!(design.bandwidth(), Some(2400.0 * 1.25));
    /// ```
    pub fn bandwidth(&self) -> Option<f64> {
        Some(self.symbol_rate? * self.band.hertz_per_baud(self.shape?.rolloff()))
    }

    /// PAM at baseband; at passband square QAM, which needs an even number of bits.
    ///
    /// ```
    /// # use eyeopener::signal::{Band, Constellation, Requirements};
    /// // 9600 bit/s in a telephone band of 3 kHz.
    /// let (bit_rate, bandwidth) = (Some(9600.0), Some(3000.0));
    /// let asked = Requirements { band: Band::Passband, bit_rate, bandwidth, ..Default::default() };
    /// let design = asked.design().unwrap();
    /// assert_eq!(design.constellation(), Constellation::qam(16));
    /// ```
    pub fn constellation(&self) -> Option<Constellation> {
        match self.band {
            Band::Baseband => Constellation::pam(self.order()?),
            Band::Passband => Constellation::qam(self.order()?),
        }
    }

    /// The mean power Eₛ·Rₛ of independent symbols on a pulse of unit energy.
    ///
    /// ```
    /// # use eyeopener::signal::{Band, Requirements};
    /// // 9600 bit/s in a telephone band of 3 kHz.
    /// let (bit_rate, bandwidth) = (Some(9600.0), Some(3000.0));
    /// let asked = Requirements { band: Band::Passband, bit_rate, bandwidth, ..Default::default() };
    /// let design = asked.design().unwrap();
    /// // 16-QAM has Eₛ = 10.
    /// assert_eq!(design.power(), Some(10.0 * 2400.0));
    /// ```
    pub fn power(&self) -> Option<f64> {
        Some(self.constellation()?.energy() * self.symbol_rate?)
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_design_fits_its_band_and_one_bit_fewer_does_not() {
        for (band, tenths) in [Band::Baseband, Band::Passband]
            .into_iter()
            .flat_map(|band| (1..90).map(move |n| (band, n)))
        {
            let bit_rate = Some(f64::from(tenths) * 0.1);
            let asked = Requirements { band, bit_rate, bandwidth: Some(0.3), ..Default::default() };
            let design = asked.design().unwrap();
            assert!(design.bandwidth().unwrap() < 0.3 + 1e-9);
            let bits_per_symbol = design.bits_per_symbol.map(|bits| bits - 1);
            assert!(Requirements { bits_per_symbol, ..asked }.design().is_err());
        }
    }
}
