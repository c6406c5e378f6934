//! Exercises on polar codes.

use super::{
    DIMENSION, ERASURE, LENGTH, MESSAGE, RATIOS, RULE,
    problem::{Problem, plain},
};
use crate::{
    coding::polar::{CheckRule, PolarCode},
    link::{Edit, FIND},
    math::PrimeField,
    notation::{Input, letters, show, words},
    page::{
        Form,
        practice::{Dice, Level, Mark, Practice},
    },
    solution::Answer,
    text::t,
};

pub static PRACTICE: Practice = Practice {
    draw,
    slips: &[&RULE],
    irrelevant: |form| if form.has(RATIOS) { &[] } else { &[&RULE] },
    judge,
    ..Practice::PLAIN
};

/// Design and encoding first. Then decoding with min-sum, and last with the exact f or at twice the length.
fn draw(dice: &mut Dice) -> Option<Edit> {
    let (n, rule) = match (dice.level, dice.pick(&[false, true])) {
        (Level::Easy, _) => (4, None),
        (Level::Medium, false) => (8, None),
        (Level::Medium, true) => (4, Some(CheckRule::MinSum)),
        (Level::Hard, false) => (8, Some(CheckRule::MinSum)),
        (Level::Hard, true) => (4, Some(CheckRule::Exact)),
    };
    let (k, erasure) = (dice.between(n / 4 + 1, n / 2 + 1), dice.pick(&[0.1, 0.2, 0.3, 0.4, 0.5]));
    let message: Vec<bool> = dice.word(PrimeField::BINARY, k).iter().map(|&bit| bit == 1).collect();
    let edit = Edit::set(LENGTH, n).and(DIMENSION, k).and(ERASURE, erasure);
    let Some(rule) = rule else {
        let last = dice.by_level(["failure_bound", "d_min,failure_bound", ""]);
        let find = format!("bhattacharyya,frozen,codeword,{last}");
        return Some(edit.and(MESSAGE, plain(&message)).and(FIND, find));
    };
    // One weak ratio has the wrong sign. The message is not stated, since it is mostly the one decoded.
    let (code, wrong) = (PolarCode::designed(n, k, erasure), dice.between(0, n - 1));
    let ratio = |(at, bit): (usize, bool)| {
        let size = if at == wrong {
            -dice.pick(&[0.5, 1.0])
        } else {
            dice.pick(&[1.5, 2.0, 2.5, 3.0, 4.0])
        };
        if bit { -size } else { size }
    };
    let ratios: Vec<f64> = code.encode(&message).into_iter().enumerate().map(ratio).collect();
    // A ratio near 0 would turn on the student's rounding.
    let is_clear = code.decode(&ratios, rule).ratios[0].iter().all(|ratio| ratio.abs() > 0.2);
    let name = if rule == CheckRule::Exact { "exact" } else { "min-sum" };
    let edit = edit.and(RATIOS, show::plain_list(&ratios)).and(RULE, name);
    is_clear.then(|| edit.and(FIND, "bhattacharyya,frozen,decision_llrs,decoded"))
}

fn judge(form: &mut Form, answer: &Answer, typed: &str) -> Option<Mark> {
    let (problem, input) = (Problem::read(form).ok()?, Input::new(typed));
    let code = problem.code.as_ref()?;
    match answer.key {
        "frozen" | "information" => {
            let mut found = letters::positions(&input, code.n()).ok()?;
            found.sort_unstable();
            let mut sets = [code.frozen(), code.information()];
            sets.rotate_left(usize::from(answer.key == "information"));
            let [own, other] = sets;
            match () {
                () if found == own => Some(Mark::right()),
                () if found == other => Some(Mark::wrong(t!("polar.wrong.other-set"))),
                () if found.iter().copied().eq(own.iter().map(|at| at + 1)) => {
                    Some(Mark::convention(t!("polar.wrong.from-one"), Edit::default()))
                }
                () => None,
            }
        }
        "codeword" => {
            let (found, own) = (words::bits(&input, code.n()).ok()?, problem.codeword()?);
            let reversed =
                |at: usize| own[at.reverse_bits() >> (usize::BITS as usize - code.stages())];
            (found != own && found.into_iter().eq((0..code.n()).map(reversed)))
                .then(|| Mark::convention(t!("polar.wrong.reversal"), Edit::default()))
        }
        _ => None,
    }
}

#[cfg(test)]
mod tests {
    use crate::{
        link::Link,
        page::practice::{Exercise, Verdict::*},
    };

    #[test]
    fn sets_have_no_order_and_other_conventions_are_named() {
        let link = Link::new("polar", &[("n", "8"), ("k", "4"), ("message", "1000")]);
        let exercise = Exercise::new(&super::super::TOPIC, &link).unwrap();
        for (key, typed, verdict) in [
            ("frozen", "{4, 2, 1, 0}", Right),
            ("frozen", "u0-u2, u4", Right),
            ("frozen", "1 2 3 5", Convention),
            ("frozen", "3 5 6 7", Wrong),
            ("codeword", "11110000", Right),
            ("codeword", "10101010", Convention),
        ] {
            assert_eq!(exercise.mark(key, typed).verdict, verdict, "{typed}");
        }
    }
}
