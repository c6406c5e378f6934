//! The names of constellations.

use super::{Read, input::Input, number};
use crate::{signal::Constellation, text::t};

/// The most levels on one axis.
const MAX_LEVELS: usize = 8;

#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Family {
    Pam,
    Qam,
    Psk,
    Fsk,
}

impl Family {
    pub fn name(self, order: u64) -> String {
        format!("{order}-{self:?}").to_uppercase()
    }

    /// The symbols of this order, if they are PAM or square QAM. BPSK is 2-PAM, and QPSK is 4-QAM.
    pub fn on_levels(self, order: u64) -> Option<Constellation> {
        match (self, order) {
            (Self::Pam, _) | (Self::Psk, 2) => Constellation::pam(order),
            (Self::Qam, _) | (Self::Psk, 4) => Constellation::qam(order),
            _ => None,
        }
    }
}

/// The order of a constellation, and its family if it is named: `16`, `16-QAM`, `PAM-4`, `BPSK` or `QPSK`.
pub fn order(input: &Input) -> Read<(i64, Option<Family>)> {
    let run = number::single(input)?;
    let name = run.spelt().to_uppercase().replace('-', "");
    let families =
        [("PAM", Family::Pam), ("QAM", Family::Qam), ("PSK", Family::Psk), ("FSK", Family::Fsk)];
    let named = |(letters, family)| match name
        .strip_suffix(letters)
        .or(name.strip_prefix(letters))?
    {
        "B" => Some((2, Some(family))),
        "Q" => Some((4, Some(family))),
        order => Some((
            order.parse().ok().filter(|_| run.signs().filter(|&sign| sign == '0').count() == 1)?,
            Some(family),
        )),
    };
    families.into_iter().find_map(named).map_or_else(|| Ok((number::whole(run)?, None)), Ok)
}

pub fn constellation(input: &Input) -> Read<Constellation> {
    let found =
        order(input).ok().and_then(|(order, family)| family?.on_levels(order.try_into().ok()?));
    found
        .filter(|found| found.peak() < MAX_LEVELS as f64)
        .ok_or_else(|| t!("read.not-a-constellation", text = input.all().quote()))
}

pub fn constellation_name(constellation: Constellation) -> String {
    if constellation.is_complex() { Family::Qam } else { Family::Pam }.name(constellation.order())
}
