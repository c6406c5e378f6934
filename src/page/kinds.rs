//! The kinds of field that many pages have.

use num_complex::Complex64;

use super::{
    entry::Entry,
    field::{Field, Style},
};
use crate::{
    link::Edit,
    notation::{self, Family, Read, Unit, show},
    signal::{Constellation, Fading},
    text::t,
};

pub const CONSTELLATION: Field<Constellation> = Field::new("constellation", read_constellation)
    .among(&["2-PAM", "4-PAM", "8-PAM", "4-QAM", "16-QAM", "64-QAM"]);

/// Whether the channel fades.
pub const CHANNEL: Field<Fading> = Field::choice("channel", CHANNELS);
pub const CHANNELS: &[(&str, Fading)] = &[("awgn", Fading::None), ("rayleigh", Fading::Rayleigh)];

fn read_constellation(entry: &mut Entry) -> Read<Constellation> {
    let constellation = notation::constellation(entry)?;
    let name = notation::constellation_name(constellation);
    entry.read_as(
        t!("read.constellation", name = &*name, energy = show::number(constellation.energy())),
        name,
    );
    Ok(constellation)
}

impl Field<f64> {
    /// A real number from `low` to `high`.
    pub const fn number(name: &'static str, unit: Unit, low: f64, high: f64) -> Self {
        Self::new(name, read_number).range(unit, low, high).stated(Style::Quantity)
    }

    /// A rate, a time or another size: above 0, and not so extreme that arithmetic overflows.
    pub const fn size(name: &'static str, unit: Unit) -> Self {
        Self::new(name, read_size).range(unit, 1e-18, 1e18).stated(Style::Quantity)
    }

    /// A power or a density, which may be as faint as a radio signal.
    pub const fn power(name: &'static str, unit: Unit) -> Self {
        Self::size(name, unit).range(unit, 1e-30, 1e30)
    }

    /// A ratio in decibels, or as `×1000`.
    pub const fn decibels(name: &'static str) -> Self {
        Self::number(name, Unit::Decibel, -600.0, 600.0)
    }

    /// A width in hertz, or the two edges of a band.
    pub const fn bandwidth(name: &'static str) -> Self {
        Self::new(name, read_bandwidth).range(Unit::Hertz, 1e-18, 1e18).stated(Style::Quantity)
    }

    /// A whole number that laws calculate with.
    pub const fn whole(name: &'static str, low: f64, high: f64) -> Self {
        Self::new(name, read_whole).range(Unit::None, low, high).stated(Style::Quantity)
    }

    /// The order of a constellation, a power of two: `16`, or a name such as `16-PAM` or `QPSK`.
    pub const fn order(name: &'static str) -> Self {
        Self::new(name, read_order).range(Unit::None, 2.0, (1u64 << 32) as f64)
    }
}

/// An order, and its family if it is named. The symbols of FSK are frequencies, and take another bandwidth.
pub fn linear_order(entry: &Entry) -> Read<(i64, Option<Family>)> {
    match notation::order(entry)? {
        (order, Some(family @ Family::Fsk)) => {
            Err(t!("samples.not-linear", name = family.name(order as u64)))
        }
        order => Ok(order),
    }
}

fn read_order(entry: &mut Entry) -> Read<f64> {
    let (order, family) = linear_order(entry)?;
    let order = entry.within(order as f64)? as u64;
    if !order.is_power_of_two() {
        return Err(t!("read.not-an-order", order = order.to_string()));
    }
    entry.read_as(order, family.map_or(order.to_string(), |family| family.name(order)));
    Ok(order as f64)
}

fn read_whole(entry: &mut Entry) -> Read<f64> {
    let value = entry.within(notation::integer(entry)? as f64)?;
    entry.read_as(value as u64, value);
    Ok(value)
}

fn read_bandwidth(entry: &mut Entry) -> Read<f64> {
    let Some([low, high]) = notation::band_edges(entry)? else { return read_size(entry) };
    let (width, hertz) = (entry.within(high - low)?, |value| show::quantity(value, Unit::Hertz));
    entry.read_as(
        t!("read.edges", width = hertz(width), low = hertz(low), high = hertz(high)),
        show::plain(width),
    );
    Ok(width)
}

impl Field<Vec<f64>> {
    /// A list of powers or variances.
    pub const fn powers(name: &'static str, most: usize) -> Self {
        Self::new(name, read_powers).most(most, "values")
    }
}

fn read_powers(entry: &mut Entry) -> Read<Vec<f64>> {
    let list = notation::reals(entry, Unit::Watt, entry.most())?;
    match list.iter().position(|power| !(1e-30..=1e30).contains(power)) {
        Some(at) if list[at] <= 0.0 => {
            let reason = t!("read.not-positive", value = show::number(list[at]));
            return Err(t!("read.at-entry", entry = at + 1, reason = reason));
        }
        Some(at) => return Err(t!("samples.extreme", entry = at + 1)),
        None => entry.read_as(show::list(&list), show::faithful_list(&list)),
    }
    Ok(list)
}

fn read_number(entry: &mut Entry) -> Read<f64> {
    let value = entry.within(notation::real(entry, entry.unit)?)?;
    entry.read_as(show::quantity(value, entry.unit), show::faithful(value));
    Ok(value)
}

fn read_size(entry: &mut Entry) -> Read<f64> {
    match notation::real(entry, entry.unit)? {
        value if value <= 0.0 => {
            Err(t!("read.not-positive", value = show::quantity(value, entry.unit)))
        }
        _ => read_number(entry),
    }
}

impl Field<usize> {
    /// A whole number from `low` to `high`.
    pub const fn count(name: &'static str, low: usize, high: usize) -> Self {
        Self::new(name, read_count).range(Unit::None, low as f64, high as f64)
    }
}

fn read_count(entry: &mut Entry) -> Read<usize> {
    let count = entry.within(notation::integer(entry)? as f64)? as usize;
    entry.read_as(count, count);
    Ok(count)
}

impl Field<Vec<Complex64>> {
    /// A list of real or complex numbers.
    pub const fn samples(name: &'static str, most: usize) -> Self {
        Self::new(name, read_samples).most(most, "values")
    }
}

/// Refuses the first entry whose squares and ratios would overflow.
pub fn check_sizes<T: Into<Complex64> + Copy>(list: &[T]) -> Read<()> {
    let is_extreme = |z: Complex64| z != Complex64::ZERO && !(1e-30..=1e30).contains(&z.norm());
    match list.iter().position(|&z| is_extreme(z.into())) {
        Some(at) => Err(t!("samples.extreme", entry = at + 1)),
        None => Ok(()),
    }
}

pub fn read_samples(entry: &mut Entry) -> Read<Vec<Complex64>> {
    let list = notation::complexes(entry, entry.most())?;
    check_sizes(&list)?;
    entry.read_as(
        t!("samples.list", count = list.len(), list = show::list(&list)),
        show::faithful_list(&list),
    );
    Ok(list)
}

impl Field<Vec<char>> {
    /// A text in which every character counts.
    pub const fn letters(name: &'static str, most: usize) -> Self {
        Self::new(name, read_letters).most(most, "letters").stated(Style::Verbatim).lines()
    }
}

fn read_letters(entry: &mut Entry) -> Read<Vec<char>> {
    let letters: Vec<char> = entry.text.chars().collect();
    if letters.len() > entry.most() {
        return Err(t!("read.too-long", found = letters.len(), limit = entry.most()));
    }
    entry.note(t!("read.letters", count = letters.len()));
    if let Some(bare) = notation::letters::unseparated(&letters) {
        let fix = t!("read.separators.drop").button(Edit::default().with(entry.name, bare));
        entry.notice(t!("read.separators", fix = fix));
    }
    Ok(letters)
}
