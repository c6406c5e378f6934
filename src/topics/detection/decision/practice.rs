//! Exercises on decision rules.

use super::fields::{COSTS, DISTRIBUTION, FALSE_ALARM, NOISE, PRIORS, RECEIVED, SIGNALS};
use crate::{
    link::{Edit, FIND, Named},
    notation::{self, show},
    page::{
        Form,
        practice::{Dice, Level, Mark, Practice, Sense},
    },
    signal::Distribution,
    solution::Answer,
    text::t,
};

pub static PRACTICE: Practice = Practice {
    draw,
    judge,
    irrelevant,
    oversights: &[(&PRIORS, "0.5 0.5"), (&COSTS, "1 1")],
    senses: &[
        ("false_alarm", Sense::Probability),
        ("miss", Sense::Probability),
        ("error_probability", Sense::Probability),
        ("ml_error_probability", Sense::Probability),
    ],
    ..Practice::PLAIN
};

const ERRORS: &str = "thresholds,false_alarm,miss,error_probability";

fn draw(dice: &mut Dice) -> Option<Edit> {
    let (low, gap) = (dice.pick(&[-3.0, -2.0, -1.0, 0.0, 1.0]), dice.pick(&[2.0, 3.0, 4.0]));
    let priors = dice.pick(&["0.2 0.8", "0.25 0.75", "0.4 0.6", "0.6 0.4", "0.7 0.3", "0.8 0.2"]);
    let levels = Edit::set(SIGNALS, format!("{low}; {}", low + gap));
    let gaussian = levels.clone().and(NOISE, dice.pick(&["0.64", "1", "2.25", "4"]));
    let (edit, find) = match (dice.level, dice.between(0, 2)) {
        (Level::Easy, _) => (
            gaussian.and(RECEIVED, samples(dice, 1, low + gap / 2.0)),
            "thresholds,error_probability,llr,decision",
        ),
        (Level::Medium, 0) => {
            let (distribution, noise) =
                dice.pick(&[("laplace", "2"), ("laplace", "0.5"), ("uniform", "3")]);
            (levels.and(DISTRIBUTION, distribution).and(NOISE, noise).and(PRIORS, priors), ERRORS)
        }
        (Level::Medium, 1) => (
            gaussian.and(PRIORS, priors),
            "thresholds,false_alarm,miss,error_probability,ml_error_probability",
        ),
        (Level::Medium, _) => {
            let count = dice.between(3, 4);
            let edit =
                gaussian.and(PRIORS, priors).and(RECEIVED, samples(dice, count, low + gap / 2.0));
            (edit, "statistic_threshold,error_probability,distances,llr,decision")
        }
        (Level::Hard, 0) => (levels.and(NOISE, dice.pick(&["1 4", "4 1", "1 2", "0.5 2"])), ERRORS),
        (Level::Hard, 1) => {
            let means =
                Edit::set(SIGNALS, format!("{}; {}", dice.between(1, 2), dice.between(5, 12)));
            let edit = if dice.pick(&[true, false]) {
                gaussian
            } else {
                means.and(DISTRIBUTION, "exponential")
            };
            (
                edit.and(FALSE_ALARM, dice.pick(&["0.1", "0.05", "0.01", "0.001"])),
                "thresholds,miss,error_probability",
            )
        }
        (Level::Hard, _) => {
            let costs = dice.pick(&["1 2", "1 5", "2 1", "5 1"]);
            (gaussian.and(PRIORS, priors).and(COSTS, costs), "thresholds,false_alarm,miss,risk")
        }
    };
    Some(edit.and(FIND, find))
}

/// Samples on either side of the middle, and never on it.
fn samples(dice: &mut Dice, count: usize, middle: f64) -> String {
    let offsets = [-1.7, -1.2, -0.8, -0.3, 0.4, 0.6, 1.1, 1.9];
    show::plain_list(&(0..count).map(|_| middle + dice.pick(&offsets)).collect::<Vec<_>>())
}

fn irrelevant(form: &mut Form) -> &'static [&'static dyn Named] {
    if form.require(DISTRIBUTION) == Ok(Distribution::Exponential) { &[&NOISE] } else { &[] }
}

/// A hypothesis may go by its name or by its number.
fn judge(_: &mut Form, answer: &Answer, typed: &str) -> Option<Mark> {
    if answer.key != "decision" {
        return None;
    }
    let spelt = notation::spelt(typed);
    Some(match spelt.trim_start_matches(['H', 'h', '_']).parse::<u64>() {
        Ok(named) if answer.json == named => Mark::right(),
        Ok(0 | 1) => Mark::wrong(t!("practice.wrong")),
        _ => Mark::wrong(t!("decision.name-one")),
    })
}
