//! The standard schemes, and the geometry of their signals.

use std::f64::consts::PI;

use num_complex::Complex64;

use crate::signal::Constellation;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Keying {
    Pam,
    /// Square.
    Qam,
    Psk,
    /// Orthogonal tones, detected coherently.
    Fsk,
    /// Orthogonal tones, detected by their envelopes.
    NoncoherentFsk,
    /// Binary, with each symbol as the phase reference of the next.
    Dpsk,
    /// On–off keying, detected coherently.
    Ook,
}

/// A way of keying, with a number of symbols that it can have.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) struct Scheme {
    keying: Keying,
    order: u32,
}

impl Scheme {
    pub const MAX_ORDER: u32 = 1024;

    /// BPSK becomes 2-PAM and QPSK becomes 4-QAM, which are the same signals.
    pub fn new(keying: Keying, order: u32) -> Option<Self> {
        let keying = match (keying, order) {
            (Keying::Psk, 2) => Keying::Pam,
            (Keying::Psk, 4) => Keying::Qam,
            _ => keying,
        };
        let fits = match keying {
            Keying::Qam => order.trailing_zeros().is_multiple_of(2),
            Keying::Dpsk | Keying::Ook => order == 2,
            _ => true,
        };
        (fits && order.is_power_of_two() && (2..=Self::MAX_ORDER).contains(&order))
            .then_some(Self { keying, order })
    }

    pub fn keying(self) -> Keying {
        self.keying
    }

    /// The number of symbols, M.
    pub fn order(self) -> u32 {
        self.order
    }

    pub fn bits(self) -> u32 {
        self.order.ilog2()
    }

    /// The levels on one axis of PAM or QAM.
    pub fn levels(self) -> u32 {
        if self.keying == Keying::Qam { self.order.isqrt() } else { self.order }
    }

    /// Whether the receiver knows the carrier's phase.
    pub fn is_coherent(self) -> bool {
        !matches!(self.keying, Keying::NoncoherentFsk | Keying::Dpsk)
    }

    /// Whether an error in the carrier's phase is modelled: for 2-PAM and 4-QAM.
    pub fn takes_phase_error(self) -> bool {
        matches!((self.keying, self.order), (Keying::Pam, 2) | (Keying::Qam, 4))
    }

    /// The mean number of nearest neighbours of a symbol.
    pub fn neighbours(self) -> f64 {
        let per_axis = 2.0 - 2.0 / f64::from(self.levels());
        match self.keying {
            Keying::Pam => per_axis,
            Keying::Qam => 2.0 * per_axis,
            Keying::Psk => 2.0,
            _ => f64::from(self.order - 1),
        }
    }

    /// g = d_min²/(4Eₛ). Two neighbours are confused with probability Q(√(2g·Eₛ/N₀)), or with
    /// ½·exp(−g·Eₛ/N₀) where the receiver is not coherent.
    pub fn gain(self) -> f64 {
        let order = f64::from(self.order);
        match self.keying {
            Keying::Pam => 3.0 / (order * order - 1.0),
            Keying::Qam => 1.5 / (order - 1.0),
            Keying::Psk => (PI / order).sin().powi(2),
            Keying::Fsk | Keying::NoncoherentFsk | Keying::Ook => 0.5,
            Keying::Dpsk => 1.0,
        }
    }

    /// The symbols, at a mean energy of 1. Of orthogonal tones a plane holds just two.
    pub fn points(self) -> Vec<Complex64> {
        let listed = match self.keying {
            Keying::Pam | Keying::Dpsk => Constellation::pam(self.order.into()).map(Into::into),
            Keying::Qam => Constellation::qam(self.order.into()).map(Into::into),
            Keying::Psk => Constellation::psk(self.order as usize),
            Keying::Fsk | Keying::NoncoherentFsk => return vec![Complex64::ONE, Complex64::I],
            Keying::Ook => return vec![Complex64::ZERO, 2f64.sqrt().into()],
        };
        listed.map_or(Vec::new(), |listed| listed.at_energy(1.0).points().to_vec())
    }
}
