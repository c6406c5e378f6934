//! Levels in decibels: a list, or a range as MATLAB, NumPy or prose writes it.

use super::{Read, Unit, layout, quote, real, reals};
use crate::text::t;

/// The first level, the step, and how many steps follow, if the numbers make a range.
type Steps = Option<(f64, f64, f64)>;

/// So little of a step is rounding.
const SLACK: f64 = 1e-9;

fn numbers<'a>(parts: impl IntoIterator<Item = &'a str>) -> Read<Vec<f64>> {
    parts.into_iter().map(|part| real(part, Unit::None)).collect()
}

/// `0:8`, `0:2:8`.
fn inclusive(numbers: &[f64]) -> Steps {
    match *numbers {
        [first, last] => Some((first, 1.0, last - first + SLACK)),
        [first, step, last] => Some((first, step, (last - first) / step + SLACK)),
        _ => None,
    }
}

/// `linspace(0, 8, 5)`, and `arange(0, 10, 2)`, which stops short of its end.
fn called(name: &str, numbers: &[f64]) -> Steps {
    match (name.trim().rsplit('.').next()?, numbers) {
        ("linspace", &[first, last, count]) if count.fract() == 0.0 => {
            Some((first, (last - first) / (count - 1.0), count - 1.0))
        }
        ("arange" | "range", &[first, end]) => Some((first, 1.0, end - first - SLACK)),
        ("arange" | "range", &[first, end, step]) => {
            Some((first, step, (end - first) / step - SLACK))
        }
        _ => None,
    }
}

/// The ends of `0-8`, `0 - 8` or `0 to 8`. In `0 -8` the dash is a sign.
fn ends(text: &str) -> Option<Vec<f64>> {
    let dash = text
        .match_indices('-')
        .find(|&(at, _)| text[..at].ends_with(|sign: char| sign.is_ascii_digit()));
    let worded = [" - ", " to ", " a ", ".."].into_iter().find_map(|word| text.split_once(word));
    let (first, last) = worded.or(dash.map(|(at, _)| (&text[..at], &text[at + 1..])))?;
    // As arithmetic, the first end of `-2 -1-0` would be one number.
    numbers([first, last])
        .ok()
        .filter(|_| ![first, last].iter().any(|end| end.trim().contains(' ')))
}

pub fn decibels(text: &str, limit: usize) -> Read<Vec<f64>> {
    let bare = text.replace("dB", " ").replace("db", " ");
    let tidied = layout::tidy(&bare);
    let call = layout::unnamed(&tidied).strip_suffix(')').and_then(|call| call.split_once('('));
    let steps = if let Some((name, inside)) =
        call.filter(|call| call.0.contains("range") || call.0.contains("space"))
    {
        called(name, &numbers(inside.split(','))?)
    } else if bare.contains(':') {
        inclusive(&numbers(layout::rows(&bare).concat().split(':'))?)
    } else if let Some(ends) = ends(&layout::rows(&bare).join(" ")) {
        inclusive(&ends)
    } else {
        return reals(&bare, limit);
    };
    let (first, step, count) = steps
        .filter(|&(_, step, count)| step.is_normal() && count >= 0.0)
        .ok_or_else(|| t!("read.not-a-range", text = quote(text)))?;
    match (count as usize).saturating_add(1) {
        found if found > limit => Err(t!("read.too-many", found = found, limit = limit)),
        count => Ok((0..count).map(|index| first + index as f64 * step).collect()),
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_range_is_its_list() {
        for text in
            ["[0:2.5:6] dB", "0 dB, 2.5 dB, 5 dB", "linspace(0,5,3)", "np.arange(0, 7.5, 2.5)"]
        {
            assert_eq!(decibels(text, 8), Ok(vec![0.0, 2.5, 5.0]), "{text}");
        }
        for text in ["-1:1", "-1-1", "−1–1 dB", "-1 - 1", "-1 to 1", "range(-1, 2)", "-1 -0 1"]
        {
            assert_eq!(decibels(text, 8), Ok(vec![-1.0, 0.0, 1.0]), "{text}");
        }
        assert_eq!(decibels("0 -2", 8), Ok(vec![0.0, -2.0]));
        for text in ["0:0:1", "3:1", "3-1", "0:1e-300:1", "linspace(0,1,1)", "logspace(0,1,3)"] {
            assert!(decibels(text, 8).is_err(), "{text}");
        }
    }
}
