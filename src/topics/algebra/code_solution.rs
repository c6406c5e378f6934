//! The solution of a BCH or Reed–Solomon page.

use std::rc::Rc;

use super::{
    code_fields::{
        CORRECT, DIMENSION, ENCODE, GENERATOR, LOCATOR, MAX_SYNDROMES, SEARCH, SIZE, SYNDROMES,
        VALUES,
    },
    code_practice::{any_message, damaged},
    code_problem::{Problem, Reading},
    correcting, decoder_figure, encoding, locating, stepping,
    words::SHOWN_TERMS,
    writing::Writer,
};
use crate::{
    coding::algebraic::Family,
    page::{
        Form, Refusal, WorkLimit, link_to,
        practice::{Dice, Level},
    },
    solution::{Question, Solution},
    text::{Text, t},
};

pub const LIMITS: &[WorkLimit] = &[
    WorkLimit::new("Syndromes", MAX_SYNDROMES, "Refused"),
    WorkLimit::new(
        "Syndromes or error values worked as formulas",
        locating::MAX_LINES,
        "They are worked in a table",
    ),
    WorkLimit::new(
        "Rows of Peterson's matrices",
        locating::MAX_SHOWN_MATRIX,
        "Only the determinant is shown",
    ),
    WorkLimit::new("Terms of a polynomial in a formula", SHOWN_TERMS, "The answer has them all"),
];

pub fn solve(
    form: &mut Form,
    family: Family,
    questions: &[&'static Question],
) -> Result<Solution, Refusal> {
    let mut solution = Solution::new(questions);
    let problem = match Problem::read(form, family)? {
        Reading::Code(problem) => work(&mut solution, problem, form.has(DIMENSION)),
        Reading::Sample(sample, design) => {
            if let Some(design) = &design {
                // The sample of a design that has no code is in another field.
                let writer = Writer { field: design.field.clone(), ..sample.format.writer };
                encoding::setting(solution.question(SIZE), design, &writer);
                encoding::choices(solution.question(SIZE), design);
            }
            solution.hints.push(t!("algebra.hint.code", n = sample.code.n(), k = sample.code.k()));
            Rc::new(sample)
        }
    };
    let simulation = |code| link_to("simulation", &[("code", code), ("ebn0", "4 5 6 7")]);
    solution.caption = Some(match family {
        Family::Bch => t!("algebra.caption.bits", link = simulation("bch-255-239")),
        Family::ReedSolomon => t!("algebra.caption.symbols", link = simulation("rs-255-223")),
    });
    solution.main = Some(decoder_figure::figure(&problem));
    solution.shortcuts.push((t!("algebra.shortcuts"), shortcuts(&problem)));
    Ok(solution)
}

fn work(solution: &mut Solution, problem: Problem, is_k_given: bool) -> Rc<Problem> {
    let problem = Rc::new(problem);
    encoding::size(solution.question(SIZE), &problem, is_k_given);
    encoding::generator(solution.question(GENERATOR), &problem);
    encoding::encode(solution.question(ENCODE), &problem);
    solution.hints.extend(problem.message.is_none().then_some(t!("algebra.hint.message")));
    if !problem.is_received {
        solution.hints.push(t!("algebra.hint.received"));
        return problem;
    }
    solution.stepper = Some(stepping::stepper(&problem));
    locating::syndromes(solution.question(SYNDROMES), &problem);
    locating::locator(solution.question(LOCATOR), &problem);
    if let Some(search) = &problem.decoding.search {
        correcting::search(solution.question(SEARCH), &problem, search);
        if let (Some(repair), Family::ReedSolomon) =
            (&problem.decoding.repair, problem.format.family)
        {
            correcting::values(solution.question(VALUES), &problem, search, repair);
            solution.question(CORRECT).after.push(VALUES.key);
        }
    }
    // A failure cuts the chain of questions short.
    solution.question(CORRECT).after.push(LOCATOR.key);
    correcting::correct(solution.question(CORRECT), &problem);
    if problem.corrected().is_none() {
        for work in
            solution.questions.iter_mut().skip_while(|work| work.question.key != LOCATOR.key)
        {
            work.to_settle = Some(t!("algebra.failure.unsettled"));
        }
    }
    problem
}

/// Buttons that damage the codeword up to the limit and past it, at new places each time.
fn shortcuts(problem: &Problem) -> Vec<Text> {
    let (code, mix) =
        (&problem.code, |seed: u64, symbol| seed.wrapping_mul(31) ^ u64::from(symbol));
    let mut dice = Dice::new(problem.filled().into_iter().fold(1, mix), Level::Easy);
    let sent = problem.sent.clone().unwrap_or_else(|| code.encode(&any_message(&mut dice, code)));
    let mut patterns = vec![(0, 0), (code.t(), 0), (code.t() + 1, 0)];
    patterns.dedup();
    if problem.format.family == Family::ReedSolomon {
        patterns.push((0, code.syndrome_count()));
    }
    let button = |(errors, erasures): (usize, usize)| {
        let label = match erasures {
            0 => t!("algebra.shortcut.errors", count = errors),
            _ => t!("algebra.shortcut.erasures", count = erasures),
        };
        label.button(
            problem.receiving(&damaged(&mut dice, code, &sent, errors, erasures), Some(&sent)),
        )
    };
    patterns.into_iter().map(button).collect()
}
