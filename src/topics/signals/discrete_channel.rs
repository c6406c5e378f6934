//! What the pages on a discrete channel share: its fields, and the links between them.

use num_complex::Complex64;

use crate::{
    link::Named,
    notation::{self, Read, Unit, show},
    page::{CONSTELLATION, Entry, Field, Form, link_to},
    text::{Text, t},
};

/// The sizes of a tap other than 0. Beyond them, squares and ratios would overflow.
const TAP_SIZES: std::ops::RangeInclusive<f64> = 1e-30..=1e30;

/// At least one of them is not zero.
pub const TAPS: Field<Vec<Complex64>> =
    Field::new("taps", read_taps).most(64, "taps, each 0 or of size 10⁻³⁰ to 10³⁰");
/// The variance of a noise sample.
pub const NOISE: Field<f64> = Field::number("noise", Unit::None, 0.0, 1e30)
    .log_slider(1e-3, 10.0)
    .not_named(&["σ", "sigma", "\\sigma", "SNR", "snr"]);

fn read_taps(entry: &mut Entry) -> Read<Vec<Complex64>> {
    let taps = notation::taps(entry, entry.most())?;
    if taps.iter().all(|tap| *tap == Complex64::ZERO) {
        return Err(t!("taps.silent"));
    }
    let extreme = |tap: &Complex64| *tap != Complex64::ZERO && !TAP_SIZES.contains(&tap.norm());
    if let Some(n) = taps.iter().position(extreme) {
        let [low, high] = [*TAP_SIZES.start(), *TAP_SIZES.end()].map(show::number);
        return Err(t!("taps.extreme", entry = n + 1, low = low, high = high));
    }
    entry.read_as(show::list(&taps), show::faithful_list(&taps));
    Ok(taps)
}

/// Links that try this channel on the receivers other than the page `here`.
pub fn other_receivers(here: &str, form: &Form) -> Text {
    let fields: [&dyn Named; 3] = [&TAPS, &CONSTELLATION, &NOISE];
    let channel = fields.map(|field| (field.name(), form.text(field).unwrap_or_default()));
    // An equaliser has no default length, so the link suggests one.
    let receivers: [(_, &[_]); 3] =
        [("isi", &[]), ("equalizer", &[("length", "7")]), ("sequence", &[])];
    let others = receivers.into_iter().filter(|(name, _)| *name != here);
    let links = others.map(|(name, more)| link_to(name, &[&channel, more].concat()));
    t!("taps.other-receivers", links = Text::join(links, " · "))
}
