//! The names of constellations.

use super::{Read, quote};
use crate::{signal::Constellation, text::t};

/// The most levels on one axis.
const MAX_LEVELS: usize = 8;

/// `4-PAM`, `16qam`, `PAM-4`, `BPSK` or `QPSK`.
pub fn constellation(text: &str) -> Read<Constellation> {
    let name = super::layout::tidy(text).to_uppercase().replace(['-', ' '], "");
    let order = |family| name.strip_suffix(family).or(name.strip_prefix(family))?.parse().ok();
    let found = match name.as_str() {
        "BPSK" => Some(Constellation::BINARY),
        "QPSK" => Constellation::qam(4),
        _ => {
            order("PAM").and_then(Constellation::pam).or(order("QAM").and_then(Constellation::qam))
        }
    };
    found
        .filter(|found| found.peak() < MAX_LEVELS as f64)
        .ok_or_else(|| t!("read.not-a-constellation", text = quote(text)))
}

pub fn constellation_name(constellation: Constellation) -> String {
    let family = if constellation.is_complex() { "QAM" } else { "PAM" };
    format!("{}-{family}", constellation.order())
}
