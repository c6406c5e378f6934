//! Numbers written exactly, where they are square roots of small fractions.

use super::{show, tex};
use crate::{math::Surd, text::Text};

/// The exact form of `x`, unless short decimals say it as well.
fn surd(x: f64) -> Option<Surd> {
    Surd::near(x).filter(|surd| {
        surd.root > 1 || (surd.below > 1 && (surd.below < 5 || 1000 % surd.below != 0))
    })
}

/// The sign, the numerator and the denominator, which is empty for 1. `root` writes a square root.
fn parts(
    Surd { above, root: inside, below }: Surd,
    root: fn(i64) -> String,
) -> (&'static str, String, String) {
    let times_root = |factor: i64| match (factor, inside) {
        (_, 1) => factor.to_string(),
        (1, _) => root(inside),
        _ => format!("{factor}{}", root(inside)),
    };
    let sign = if above < 0 { "-" } else { "" };
    match below {
        1 => (sign, times_root(above.abs()), String::new()),
        // Books write 1/√2, as the division by a norm leaves it.
        _ if below == inside => (sign, above.abs().to_string(), times_root(1)),
        _ => (sign, times_root(above.abs()), below.to_string()),
    }
}

/// LaTeX for `x`, exact where it is the square root of a small fraction.
pub fn exact(x: f64) -> String {
    match surd(x).map(|surd| parts(surd, |inside| format!(r"\sqrt{{{inside}}}"))) {
        None => tex::number(x),
        Some((sign, above, below)) if below.is_empty() => format!("{sign}{above}"),
        Some((sign, above, below)) => format!("{sign}{}", tex::ratio(above, below)),
    }
}

/// The exact form and then the decimals, for the end of a calculation.
pub fn result(x: f64) -> String {
    match surd(x) {
        Some(Surd { root: 1, below: 2 | 4, .. }) => format!("{} = {}", exact(x), tex::number(x)),
        Some(_) => format!(r"{} \approx {}", exact(x), tex::number(x)),
        None => tex::number(x),
    }
}

fn on_one_line(surd: Surd) -> String {
    let (sign, above, below) = parts(surd, |inside| format!("√{inside}"));
    format!("{sign}{above}{}{below}", if below.is_empty() { "" } else { "/" })
}

/// As [`exact`], for a sentence, a table or a figure.
pub fn shown(x: f64) -> Text {
    surd(x)
        .map_or_else(
            || show::number(x),
            |surd| show::shown_as(x, on_one_line(surd).replace('-', "−")),
        )
        .into()
}

/// Plain notation, which keeps a root as a root.
pub fn plain(x: f64) -> String {
    let decimals = show::faithful(x);
    let root = (decimals.len() > 12).then(|| Surd::near(x)).flatten();
    root.map_or(decimals, on_one_line)
}

#[cfg(test)]
mod tests {
    #[test]
    fn roots_and_fractions_stay_exact() {
        let values =
            [0.5f64.sqrt(), -(8.0f64 / 9.0).sqrt(), 12f64.sqrt(), 2.0 / 3.0, 0.35, 1f64.exp()];
        assert_eq!(
            values.map(|x| super::shown(x).plain()),
            ["1/√2", "−2√2/3", "2√3", "2/3", "0.35", "2.718"]
        );
    }
}
