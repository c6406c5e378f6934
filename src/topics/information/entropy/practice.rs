//! Exercises on entropies.

use super::{
    DURATIONS, JOINT, OTHER, SOURCE, SYMBOL_RATE, UNIT,
    base::{Base, INFINITE},
    problem::Problem,
};
use crate::{
    info::divergence,
    link::{Edit, FIND},
    notation::{self, Unit, show},
    page::{
        Form,
        practice::{Dice, Level, Mark, Practice, Sense, by_shape},
    },
    solution::Answer,
    text::t,
};

pub static PRACTICE: Practice = Practice {
    draw,
    judge,
    senses: &[("efficiency", Sense::Share), ("redundancy", Sense::Share)],
    ..Practice::PLAIN
};

/// One table in three is a product, so that independence cannot be guessed.
fn draw_table(dice: &mut Dice, rows: usize, columns: usize) -> String {
    let is_product = dice.between(0, 2) == 0;
    let mut shares = |count, parts| -> Vec<f64> {
        dice.distribution(count, parts).split(' ').filter_map(|share| share.parse().ok()).collect()
    };
    let cells = if is_product {
        let (input, output) = (shares(rows, 10), shares(columns, 5));
        input.iter().flat_map(|p| output.iter().map(move |q| p * q)).collect()
    } else {
        shares(rows * columns, 20)
    };
    cells.chunks(columns).map(show::plain_list).collect::<Vec<_>>().join("; ")
}

fn draw(dice: &mut Dice) -> Option<Edit> {
    let (has_one_source, symbols) = (dice.pick(&[true, false]), dice.by_level([3, 4, 4]));
    let source = Edit::set(SOURCE, dice.distribution(symbols, 20));
    Some(match dice.level {
        Level::Easy => source
            .and(SYMBOL_RATE, dice.pick(&[100, 500, 2000, 8000]))
            .and(FIND, "entropy,max_entropy,redundancy,information_rate"),
        Level::Medium if has_one_source => source
            .and(DURATIONS, dice.list(symbols, &["0.1", "0.2", "0.4", "0.5"]))
            .and(FIND, "entropy,efficiency,information_rate"),
        Level::Medium => Edit::set(JOINT, draw_table(dice, 2, 2))
            .and(FIND, "input,output,independent,input_entropy,joint_entropy,noise_entropy"),
        Level::Hard if has_one_source => source
            .and(OTHER, dice.distribution(symbols, 10))
            .and(FIND, "entropy,cross_entropy,divergence,reverse_divergence"),
        Level::Hard => Edit::set(JOINT, draw_table(dice, 2, 3)).and(
            FIND,
            "output,independent,joint_entropy,noise_entropy,equivocation,mutual_information",
        ),
    })
}

/// A guess is in the unit that the exercise asks for. A conditional or a divergence may be the wrong way round.
fn judge(form: &mut Form, answer: &Answer, typed: &str) -> Option<Mark> {
    if answer.json == INFINITE {
        let spellings = ["inf", "infty", "infinity", "infinite", "infinito", "infinita"];
        let is_right = typed.trim().ends_with('∞') || notation::choice(typed, &spellings).is_some();
        return Some(if is_right { Mark::right() } else { Mark::wrong(t!("practice.wrong")) });
    }
    let bits =
        answer.json.as_f64().filter(|_| [Unit::Bit, Unit::BitRate].contains(&answer.unit))?;
    let base = form.require(UNIT).ok()?;
    let mark = |bits: f64| match base {
        Base::Two => by_shape(&Answer::quantity(answer.key, bits, answer.unit), typed),
        _ => {
            let lower = typed.to_lowercase();
            let number = lower.split(&base.symbol().to_lowercase()).next().unwrap_or_default();
            by_shape(&Answer::number(answer.key, base.of(bits)), number)
        }
    };
    let reversed = match (answer.key, Problem::read(form).ok()?) {
        ("noise_entropy", Problem::Pair(pair)) => Some(pair.joint.equivocation()),
        ("equivocation", Problem::Pair(pair)) => Some(pair.joint.noise_entropy()),
        ("divergence", Problem::Single(single)) => {
            Some(divergence(&single.other?, &single.source.probabilities))
        }
        ("reverse_divergence", Problem::Single(single)) => {
            Some(divergence(&single.source.probabilities, &single.other?))
        }
        _ => None,
    };
    let is_reversed = reversed.is_some_and(|bits| bits.is_finite() && mark(bits).is_right());
    Some(match mark(bits) {
        own if !own.is_right() && is_reversed => Mark::wrong(t!("entropy.wrong.reversed")),
        own => own,
    })
}

#[cfg(test)]
mod tests {
    use super::super::TOPIC;
    use crate::{link::Link, page::practice::Exercise};

    fn exercise(fields: &[(&str, &str)]) -> Exercise {
        Exercise::new(&TOPIC, &Link::new("entropy", fields)).unwrap()
    }

    #[test]
    fn a_guess_is_in_the_chosen_unit_and_the_value_stays_in_bits() {
        let coin = exercise(&[("source", "0.5 0.5"), ("unit", "nat")]);
        assert_eq!(coin.answer("entropy").unwrap().json, 1.0);
        let marks =
            ["0.693", "0.693 nats", "1"].map(|typed| coin.mark("entropy", typed).is_right());
        assert_eq!(marks, [true, true, false]);
    }

    #[test]
    fn an_infinite_divergence_can_be_typed() {
        let model = exercise(&[("source", "0.5 0.5"), ("other", "1 0")]);
        let marks = ["∞", "inf", "1"].map(|typed| model.mark("divergence", typed).is_right());
        assert_eq!(marks, [true, true, false]);
    }

    #[test]
    fn swapped_conditionals_are_named() {
        let mark = exercise(&[("joint", "0 1/4 1/4; 1/4 1/4 0")]).mark("noise_entropy", "0.5");
        assert!(mark.reason.plain().contains("other way round"));
    }
}
