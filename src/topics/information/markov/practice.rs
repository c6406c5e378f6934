//! Exercises on Markov sources.

use super::{ORIENTATION, START, STEPS, TEXT, TRANSITIONS, problem::Reading};
use crate::{
    info::{MarkovChain, entropy},
    link::{Edit, FIND},
    math::as_fraction,
    notation::distribution::Orientation,
    page::{
        Form,
        practice::{Dice, Level, Mark, Practice, by_shape},
    },
    solution::Answer,
    text::t,
    topics::information::probability::plain_rows,
};

pub static PRACTICE: Practice = Practice {
    draw,
    judge,
    irrelevant: |form| match (form.has(TEXT), form.has(START)) {
        (true, true) => &[&ORIENTATION],
        (true, false) => &[&ORIENTATION, &STEPS],
        (false, true) => &[],
        (false, false) => &[&STEPS],
    },
    ..Practice::PLAIN
};

/// A chain with two ways on from each state, if its one stationary distribution has small fractions.
fn draw_chain(dice: &mut Dice, states: usize, shares: &[f64]) -> Option<MarkovChain> {
    let row = |_| {
        let (mut row, first, share) =
            (vec![0.0; states], dice.between(0, states - 1), dice.pick(shares));
        row[first] = share;
        row[(first + dice.between(1, states - 1)) % states] = 1.0 - share;
        row
    };
    let chain = MarkovChain::new((0..states).map(row).collect())?;
    let closed: Vec<_> = chain.classes().into_iter().filter(|class| class.is_closed).collect();
    let stationary = chain.balance(&closed[0]).stationary;
    let is_handy = stationary.iter().all(|&p| as_fraction(p, 30).is_some());
    let has_memory = chain.memory_gain(&stationary) > 0.02;
    (closed.len() == 1 && is_handy && has_memory).then_some(chain)
}

fn draw(dice: &mut Dice) -> Option<Edit> {
    let typed = |chain: &MarkovChain| Edit::set(TRANSITIONS, plain_rows(chain.rows()));
    let is_counted = dice.pick(&[true, false]);
    Some(match dice.level {
        Level::Easy => typed(&draw_chain(dice, 2, &[0.1, 0.2, 0.3, 0.4, 0.5])?)
            .and(START, dice.pick(&["1 0", "0 1", "0.5 0.5"]))
            .and(STEPS, dice.between(1, 2))
            .and(FIND, "after,stationary,entropy_rate,stationary_entropy"),
        Level::Medium => typed(&draw_chain(dice, 3, &[0.5, 0.25, 0.2])?)
            .and(FIND, "irreducible,stationary,entropy_rate,memory_gain"),
        Level::Hard if is_counted => {
            // It ends as it begins, so the stationary distribution is that of the pairs' first letters.
            let middle = dice.list(14, &["a", "a", "b", "b", "c"]).replace(' ', "");
            let (b, c) = (middle.find('b')?, middle.find('c')?);
            (b < c)
                .then(|| Edit::set(TEXT, format!("a{middle}a")))?
                .and(FIND, "transitions,stationary,entropy_rate,memory_gain")
        }
        Level::Hard => {
            let chain =
                draw_chain(dice, 4, &[0.5, 0.5, 0.25]).filter(|chain| chain.tour().is_some())?;
            Edit::set(TRANSITIONS, plain_rows(&Orientation::Columns.turn(chain.rows().to_vec())))
                .and(ORIENTATION, "columns")
                .and(FIND, "period,stationary,entropy_rate,pair_entropy")
        }
    })
}

/// Names the two usual mistakes in an entropy rate.
fn judge(form: &mut Form, answer: &Answer, typed: &str) -> Option<Mark> {
    if answer.key != "entropy_rate" || by_shape(answer, typed).is_right() {
        return None;
    }
    let Ok(Reading::Chain(problem)) = Reading::new(form) else { return None };
    let rows = problem.chain.rows();
    let unweighted = rows.iter().map(|row| entropy(row)).sum::<f64>() / rows.len() as f64;
    let slips = [
        (entropy(problem.stationary()?), t!("markov.wrong.memoryless")),
        (unweighted, t!("markov.wrong.unweighted")),
    ];
    let gives_guess =
        |bits: f64| by_shape(&Answer::quantity(answer.key, bits, answer.unit), typed).is_right();
    slips.into_iter().find(|slip| gives_guess(slip.0)).map(|slip| Mark::wrong(slip.1))
}
