//! The working between a distance and the errors that it handles.

use crate::{
    solution::{Answer, Formula, Relation, Worked},
    text::{Tone, t},
    topics::codes::formulas::corrects_formula,
};

/// The errors and erasures that the distance `d` detects and corrects.
pub fn capability(work: &mut Worked, d: usize, correct: Option<usize>) {
    let (detects, corrects) = (d - 1, (d - 1) / 2);
    work.say(t!("bounds.power.errors"))
        .formulas([
            Formula::of(r"\ell").is(r"d_{\min} - 1").is(format!("{d} - 1")).gives(detects),
            corrects_formula(d),
        ])
        .give(Answer::count("detects", detects))
        .give(Answer::count("corrects", corrects));
    work.say(t!("bounds.power.erasures"))
        .formula(
            Formula::of("2t + e")
                .then(Relation::AtMost, r"d_{\min} - 1")
                .then(Relation::Implies, r"e_{\max}")
                .is(format!("{d} - 1"))
                .gives(detects),
        )
        .give(Answer::count("erasures", detects));
    if let Some(t) = correct.filter(|t| (1..=corrects).contains(t)) {
        work.say(t!(
            "bounds.power.trade",
            t = t,
            detects = detects - t,
            erasures = detects - 2 * t
        ));
    }
}

/// The distance that corrects `t` errors and detects `detect`.
pub fn required(work: &mut Worked, t: usize, detect: usize) -> usize {
    let (l, required) = (detect.max(t), t + detect.max(t) + 1);
    work.say(if detect > t {
        t!("bounds.required.both", t = t, l = l)
    } else {
        t!("bounds.required.correct", t = t)
    });
    work.formula(
        Formula::of(r"d_{\min}")
            .then(Relation::AtLeast, r"t+\ell+1")
            .is(format!("{t} + {l} + 1"))
            .gives(required),
    );
    work.give(Answer::count("d_required", required).toned(Tone::Decided));
    required
}
