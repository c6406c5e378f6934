//! Exercises on small constellations with whole coordinates.

use num_complex::Complex64;

use super::{LABELS, N0, POINTS, PRIORS, RECEIVED, ROTATION};
use crate::{
    link::{Edit, FIND},
    notation::show,
    page::practice::{Dice, Level, Practice, Sense},
    signal::Constellation,
};

pub static PRACTICE: Practice = Practice {
    draw,
    oversights: &[(&PRIORS, ""), (&ROTATION, "0")],
    senses: &[
        ("symbol_energy", Sense::Square),
        ("bit_energy", Sense::Square),
        ("d_min", Sense::Root),
        ("nearest_neighbour_error", Sense::Probability),
        ("union_bound", Sense::Probability),
        ("symbol_error", Sense::Probability),
        ("bit_error", Sense::Probability),
    ],
    ..Practice::PLAIN
};

fn draw(dice: &mut Dice) -> Option<Edit> {
    match (dice.level, dice.between(0, 2)) {
        (Level::Easy, _) => {
            let (edit, _) = scattered(dice)?;
            let labels = dice.pick(&["00 01 11 10", "00 01 10 11", "00 11 01 10", "01 10 00 11"]);
            Some(
                edit.and(LABELS, labels)
                    .and(FIND, "symbol_energy,bit_energy,d_min,neighbours,gray"),
            )
        }
        (Level::Medium, _) => {
            let (edit, d_min) = scattered(dice)?;
            let sample = Complex64::new(whole(dice, 2) + 0.3, whole(dice, 2) + 0.6);
            Some(
                edit.and(N0, noise(dice, d_min))
                    .and(RECEIVED, show::plain_list(&[sample]))
                    .and(FIND, "d_min,neighbours,decisions,nearest_neighbour_error,union_bound"),
            )
        }
        (Level::Hard, 0) => {
            let (first, gaps) =
                (-(dice.between(1, 4) as f64), [(); 2].map(|()| dice.between(2, 4)));
            let points = [0, gaps[0], gaps[0] + gaps[1]].map(|gap| first + gap as f64);
            let priors = dice.pick(&["0.5 0.3 0.2", "0.6 0.3 0.1", "0.2 0.7 0.1", "0.1 0.4 0.5"]);
            Some(
                Edit::set(POINTS, show::plain_list(&points))
                    .and(PRIORS, priors)
                    .and(N0, dice.pick(&["0.5", "0.8", "1"]))
                    .and(FIND, "symbol_energy,thresholds,symbol_error"),
            )
        }
        (Level::Hard, kind) => {
            let (re, im) = (dice.between(1, 4) as f64, dice.between(1, 4) as f64);
            let corners = [(re, im), (-re, im), (-re, -im), (re, -im)];
            let edit =
                Edit::set(POINTS, show::plain_list(&corners.map(|(a, b)| Complex64::new(a, b))))
                    .and(LABELS, "00 01 11 10")
                    .and(N0, noise(dice, 2.0 * re.min(im)));
            Some(match kind {
                1 => edit.and(FIND, "q_factor,union_bound,symbol_error,bit_error"),
                _ => edit
                    .and(ROTATION, 5 * dice.between(1, 2))
                    .and(FIND, "bit_energy,symbol_error,bit_error"),
            })
        }
    }
}

/// From −`most` to `most`.
fn whole(dice: &mut Dice, most: usize) -> f64 {
    dice.between(0, 2 * most) as f64 - most as f64
}

/// Four points and their minimum distance, if at least two pairs share it.
fn scattered(dice: &mut Dice) -> Option<(Edit, f64)> {
    let points: Vec<_> = (0..4).map(|_| Complex64::new(whole(dice, 3), whole(dice, 3))).collect();
    let edit = Edit::set(POINTS, show::plain_list(&points));
    let nearest = Constellation::listed(points).ok()?.nearest();
    (nearest.pairs.len() > 1 && nearest.distance > 1.0).then_some((edit, nearest.distance))
}

/// A round N₀ that keeps the argument of Q within a printed table.
fn noise(dice: &mut Dice, d_min: f64) -> String {
    show::plain(show::two_digits(d_min * d_min / dice.pick(&[8.0, 10.0, 16.0, 20.0])))
}
