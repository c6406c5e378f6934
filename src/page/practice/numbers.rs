//! Marking numbers: a guess may be exact, or rounded or cut to the digits typed.

use std::f64::consts::LN_2;

use num_complex::Complex64;

use super::Mark;
use crate::{
    notation::{self, Input, Read, Unit, show},
    text::{Text, t},
};

/// What a number is, where its unit does not say.
#[derive(Clone, Copy, PartialEq)]
pub enum Sense {
    Probability,
    /// Part of a whole, such as a code rate or an efficiency.
    Share,
    /// Such as a variance.
    Square,
    /// Such as a ratio of amplitudes.
    Root,
}

#[derive(Clone, Copy, PartialEq, PartialOrd)]
enum Fit {
    Off,
    /// Right to its one significant digit.
    Coarse,
    Close,
}

/// The worth of the last digit of `value` as it stands in `text`, and how many digits are significant.
fn last_digit(text: &str, value: f64) -> Option<(f64, usize)> {
    let text = notation::spelt(text).replace(',', ".").replace([' ', '\'', '_'], "");
    // Exponents and denominators are not digits of the value, and nor is the 10 of a power.
    let terms = text.split_inclusive(|sign: char| !sign.is_ascii_digit() && sign != '.');
    let mut before = String::new();
    terms.into_iter().find_map(|term| {
        let numeral = term.trim_end_matches(|sign: char| !sign.is_ascii_digit() && sign != '.');
        let is_part =
            before.trim_end_matches(['-', '+', '{', '(', ' ']).ends_with(['^', 'e', 'E', '/'])
                || term.ends_with(['^', '/']);
        before += term;
        let scale =
            value.abs() / numeral.parse::<f64>().ok().filter(|&size| size > 0.0 && !is_part)?;
        let digits = numeral.replace('.', "");
        // The zeros that end a whole number only hold places, but two digits count.
        let counted = if numeral.contains('.') {
            digits.trim_start_matches('0').len()
        } else {
            digits.trim_matches('0').len().max(digits.len().min(2))
        };
        let last = 10f64.powf((value.abs() * (1.0 + 1e-12)).log10().floor() + 1.0 - counted as f64);
        ((scale.log10() - scale.log10().round()).abs() < 1e-9).then_some((last, counted))
    })
}

/// `dust` is the size below which the answer's own arithmetic cannot be trusted.
fn fit(wanted: f64, found: f64, text: &str, dust: f64) -> Fit {
    let miss = (wanted - found).abs();
    if miss <= dust.max(1e-9 * wanted.abs())
        || format!("{wanted:.3e}") == format!("{found:.3e}")
            && last_digit(text, found).is_none_or(|(_, counted)| counted <= 4)
    {
        return Fit::Close;
    }
    match last_digit(text, found) {
        Some((last, counted))
            if miss <= 0.5 * last * (1.0 + 1e-9)
                || (wanted / found > 1.0 && miss < last * (1.0 - 1e-9)) =>
        {
            if counted >= 2 {
                Fit::Close
            } else {
                Fit::Coarse
            }
        }
        _ => Fit::Off,
    }
}

/// The slips that make sense for a quantity, each with what it makes of the right value.
fn slips(wanted: f64, unit: Unit, sense: Option<Sense>) -> Vec<(f64, Text)> {
    let mut slips = vec![(-wanted, t!("practice.sign"))];
    let mut add = |values: &[f64], reason: Text| {
        slips.extend(values.iter().map(|&value| (value, reason.clone())));
    };
    match unit {
        Unit::None | Unit::Count => {}
        Unit::Decibel => {
            let twice = 10.0 * 2f64.log10();
            add(&[10f64.powf(wanted / 10.0)], t!("practice.ratio"));
            add(&[2.0 * wanted], t!("practice.twenty-log"));
            add(&[wanted + twice, wanted - twice], t!("practice.three-decibels"));
        }
        Unit::Bit => add(&[wanted * LN_2, wanted * 2f64.log10()], t!("practice.base")),
        _ => {
            add(&[2.0 * wanted, wanted / 2.0], t!("practice.factor-two"));
            add(
                &[-9, -6, -3, 3, 6, 9].map(|power| wanted * 10f64.powi(power)),
                t!("practice.decades"),
            );
            if matches!(unit, Unit::Second | Unit::Baud | Unit::BitRate | Unit::Hertz) {
                add(&[1.0 / wanted], t!("practice.reciprocal"));
            }
        }
    }
    match sense {
        Some(Sense::Probability) => {
            add(&[100.0 * wanted], t!("practice.percent"));
            add(&[1.0 - wanted], t!("practice.complement"));
            add(&[2.0 * wanted, wanted / 2.0], t!("practice.factor-two"));
        }
        Some(Sense::Share) => {
            add(&[100.0 * wanted], t!("practice.percent"));
            add(&[1.0 / wanted], t!("practice.reciprocal"));
        }
        Some(Sense::Square) => add(&[wanted.sqrt()], t!("practice.square")),
        Some(Sense::Root) => add(&[wanted * wanted], t!("practice.root")),
        None => {}
    }
    slips
}

pub fn single(
    wanted: f64,
    whole: bool,
    unit: Unit,
    sense: Option<Sense>,
    typed: &str,
) -> Read<Mark> {
    let in_decibels = [("dBW", 1.0), ("dBm", 1e-3)]
        .into_iter()
        .find_map(|(name, watts)| Some((typed.trim_end_matches("/Hz").strip_suffix(name)?, watts)));
    if let Some((level, watts)) = in_decibels
        .filter(|_| unit == if typed.ends_with("/Hz") { Unit::WattPerHertz } else { Unit::Watt })
    {
        return single(10.0 * (wanted / watts).log10(), false, Unit::Decibel, None, level);
    }
    if let Some(nats) =
        typed.trim_end_matches('s').strip_suffix("nat").filter(|_| unit == Unit::Bit)
    {
        return single(wanted * LN_2, false, Unit::None, None, nats);
    }
    // A symbol rate may be given in hertz, and a count with the word for what it counts.
    let alias = if unit == Unit::Baud {
        Unit::Hertz
    } else if whole {
        Unit::Count
    } else {
        Unit::Bit
    };
    let input = &Input::new(typed);
    let found = match notation::real(input, unit)
        .or_else(|reason| notation::real(input, alias).map_err(|_| reason))
    {
        Err(_) if whole && notation::order(input).is_ok() => notation::order(input)?.0 as f64,
        found => found?,
    };
    let dust = if wanted.abs() < 1e-15 && found == 0.0 { 1e-15 } else { 0.0 };
    let fit_of =
        |value| if whole && value != found { Fit::Off } else { fit(value, found, typed, dust) };
    // A slip is named only if its result would be marked as this very guess.
    let slip = (slips(wanted, unit, sense).into_iter())
        .find(|&(slipped, _)| !whole && slipped.is_finite() && fit_of(slipped) == Fit::Close);
    Ok(Mark::wrong(match (fit_of(wanted), slip) {
        (Fit::Close, _) => return Ok(Mark::right()),
        (_, Some((_, reason))) => reason,
        (Fit::Coarse, _) => t!("practice.digits"),
        _ if !whole && (found / wanted - 1.0).abs() < 0.03 => t!("practice.close"),
        _ if found > wanted => t!("practice.large"),
        _ => t!("practice.small"),
    }))
}

pub fn list(wanted: &[Complex64], whole: bool, typed: &str) -> Read<Mark> {
    // A response may be given as a sum of deltas, or in z⁻¹.
    let read = |list: &str| {
        Ok((notation::spellings(&Input::new(list))?, notation::complexes(&Input::new(list), 4096)?))
    };
    let (texts, found) = read(typed).or_else(|reason: Text| {
        read(&show::plain_list(&notation::taps(&Input::new(typed), 4096).map_err(|_| reason)?))
    })?;
    if found.len() != wanted.len() {
        return Ok(Mark::wrong(if found.len() < wanted.len() {
            t!("practice.short", count = found.len())
        } else {
            t!("practice.long", count = found.len())
        }));
    }
    let largest = (0..wanted.len())
        .fold(0, |best, at| if wanted[at].norm() > wanted[best].norm() { at } else { best });
    let fit_of = |wanted: Complex64, at: usize| {
        let part = |wanted: f64, found: f64| {
            if whole && wanted != found {
                Fit::Off
            } else {
                fit(wanted, found, &texts[at], 1e-9 * found.abs().max(1e-3))
            }
        };
        let (re, im) = (part(wanted.re, found[at].re), part(wanted.im, found[at].im));
        if re < im { re } else { im }
    };
    let all = |changed: &dyn Fn(usize) -> Complex64| {
        (0..wanted.len()).all(|at| fit_of(changed(at), at) == Fit::Close)
    };
    let Some(first) = (0..wanted.len()).find(|&at| fit_of(wanted[at], at) != Fit::Close) else {
        return Ok(Mark::right());
    };
    let factor = (found[largest] / wanted[largest]).re;
    let is_scaled = !whole
        && (factor - 1.0).abs() > 0.05
        && factor != 0.0
        && wanted.iter().filter(|entry| entry.norm() > 0.0).count() > 1
        && wanted.iter().zip(&found).all(|(a, b)| {
            (a * factor - b).norm() <= 0.01 * b.norm() + 1e-12 * found[largest].norm()
        });
    Ok(Mark::wrong(match () {
        () if all(&|at| wanted[wanted.len() - 1 - at]) => t!("practice.reversed"),
        () if all(&|at| wanted[at].conj()) => t!("practice.conjugate"),
        () if is_scaled => t!("practice.scaled"),
        () if fit_of(wanted[first], first) == Fit::Coarse => {
            t!("read.at-entry", entry = first + 1, reason = t!("practice.digits"))
        }
        () => t!("practice.entry", entry = first + 1),
    }))
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_guess_is_held_to_the_digits_that_it_has() {
        let is_right =
            |wanted, typed| single(wanted, false, Unit::Hertz, None, typed).unwrap().is_right();
        for typed in
            ["2/3 MHz", "0.67 MHz", "0,66M", "666.6 kHz", "6.667e5", "6.7×10⁵", "670000", "666 667"]
        {
            assert!(is_right(2e6 / 3.0, typed), "{typed}");
        }
        for typed in [
            "0.7 MHz",
            "0.68 MHz",
            "0.65M",
            "0.670 MHz",
            "666.5 kHz",
            "666.67",
            "7e5",
            "-0.67M",
            "10^6",
            "666 669",
        ] {
            assert!(!is_right(2e6 / 3.0, typed), "{typed}");
        }
        assert!(
            is_right(0.5, "0.5")
                && !is_right(0.5, "0.49")
                && !is_right(0.104, "1/10")
                && !is_right(1e-9, "0")
        );
    }
}
