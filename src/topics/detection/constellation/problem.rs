//! The fields as a problem.

use std::cell::OnceCell;

use num_complex::Complex64;

use super::{COMPARE, EBN0, ENERGY, ESN0, LABELS, N0, PRIORS, RECEIVED, ROTATION, reading::Typed};
use crate::{
    math::{from_decibels, to_decibels},
    notation::{Unit, distribution::scaled, show},
    page::{Form, Refusal},
    signal::{Constellation, Detector, Nearest, Points, Spectrum},
    text::t,
};

/// The field that gives the noise.
#[derive(Clone, Copy)]
pub enum Noise {
    Density,
    PerSymbol(f64),
    PerBit(f64),
}

pub struct Problem {
    pub typed: Typed,
    /// With its labels and priors, and at its energy.
    pub constellation: Constellation<Points>,
    /// What the typed points were multiplied by, if an energy is given.
    pub scale: Option<f64>,
    pub has_typed_priors: bool,
    pub noise: Noise,
    pub n0: Option<f64>,
    /// In radians.
    pub rotation: f64,
    pub received: Vec<Complex64>,
    pub nearest: Nearest,
    /// With no noise given, it has the regions that remain as the noise vanishes.
    pub detector: Detector,
    pub symbol_error: Option<f64>,
    pub rival: Option<Rival>,
    spectrum: OnceCell<Spectrum>,
}

/// The constellation to compare with: equally likely, not rotated, and at the same mean energy.
pub struct Rival {
    pub constellation: Constellation<Points>,
    pub d_min: f64,
}

impl Problem {
    pub fn read(form: &mut Form, typed: Typed) -> Result<Self, Refusal> {
        let (mut constellation, order) = (typed.constellation.clone(), typed.constellation.order());
        if let Some(labels) = form.get_for(LABELS, &order)? {
            constellation = constellation.with_labels(labels);
        } else if constellation.labels().is_some() {
            form.assumed(LABELS, t!("constellation.assumed.gray"));
        }
        if let Some(priors) = form.get_for(PRIORS, &order)? {
            constellation = constellation.with_priors(scaled(&priors.typed));
        }
        form.assumed(PRIORS, t!("constellation.assumed.equal"));
        let unscaled = constellation.energy();
        if unscaled == 0.0 {
            return Err(Refusal::at(PRIORS, t!("constellation.no-energy")));
        }
        let given_energy = form.get(ENERGY)?;
        if let Some(energy) = given_energy {
            constellation = constellation.at_energy(energy);
        }
        let (energy, bits) = (constellation.energy(), constellation.bits());
        form.worked_out(ENERGY, show::number(energy).into());

        form.at_most_one(&[&N0, &ESN0, &EBN0])?;
        let (noise, n0) = match (form.get(ESN0)?, form.get(EBN0)?) {
            (Some(db), _) => (Noise::PerSymbol(db), Some(energy / from_decibels(db))),
            (_, Some(db)) => (Noise::PerBit(db), Some(energy / bits / from_decibels(db))),
            _ => (Noise::Density, form.get(N0)?),
        };
        if let Some(n0) = n0 {
            let level = |ratio| show::quantity(to_decibels(ratio), Unit::Decibel).into();
            form.worked_out(N0, show::number(n0).into());
            form.worked_out(ESN0, level(energy / n0));
            form.worked_out(EBN0, level(energy / bits / n0));
        }
        let rival = form.get(COMPARE)?.map(|rival| {
            let constellation = rival.constellation.at_energy(energy);
            Rival { d_min: constellation.nearest().distance, constellation }
        });
        let rotation = (form.require(ROTATION)? % 360.0).to_radians();
        let detector = Detector::new(&constellation, n0.unwrap_or(0.0));
        Ok(Self {
            typed,
            scale: given_energy.map(|energy| (energy / unscaled).sqrt()),
            has_typed_priors: form.has(PRIORS),
            noise,
            n0,
            rotation,
            received: form.get(RECEIVED)?.unwrap_or_default(),
            nearest: constellation.nearest(),
            symbol_error: n0.map(|_| detector.symbol_error(rotation)),
            detector,
            rival,
            spectrum: OnceCell::new(),
            constellation,
        })
    }

    pub fn points(&self) -> &[Complex64] {
        self.constellation.points()
    }

    pub fn spectrum(&self) -> &Spectrum {
        self.spectrum.get_or_init(|| self.constellation.spectrum())
    }

    /// Whether the distances alone decide the errors: the priors are equal, and nothing is rotated.
    pub fn is_plain(&self) -> bool {
        self.constellation.has_equal_priors() && self.rotation == 0.0
    }

    /// Unequal priors leave the borders open until the noise is given.
    pub fn has_regions(&self) -> bool {
        self.n0.is_some() || self.constellation.has_equal_priors()
    }

    /// d²/2Eₛ. Two points so far apart are confused with probability Q(√(that·Eₛ/N₀)).
    pub fn q_factor(&self, distance: f64) -> f64 {
        distance * distance / (2.0 * self.constellation.energy())
    }

    /// The bits in which the labels differ, over all the nearest pairs.
    pub fn differing_bits(&self) -> Option<usize> {
        let labels = self.constellation.labels()?;
        Some(self.nearest.pairs.iter().map(|&(one, other)| labels.distance(one, other)).sum())
    }

    pub fn bit_factor(&self) -> Option<f64> {
        let (order, bits) = (self.constellation.order() as f64, self.constellation.bits());
        Some(2.0 * self.differing_bits()? as f64 / (order * bits))
    }
}
