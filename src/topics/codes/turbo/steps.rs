//! The stepper: through the decoders, or with no ratios, through the encoders.

use std::rc::Rc;

use super::{
    problem::Problem,
    run::{Moment, Run, Sweep},
    writing::{live, number, numbers, state},
};
use crate::{
    coding::turbo::MapAlgorithm,
    notation::words::word,
    solution::{Answer, HEADLINE_BITS, Step, Stepper},
    text::{Text, Tone, digits, t},
};

pub fn stepper(problem: &Rc<Problem>) -> Option<Stepper> {
    if let Some(run) = problem.run.clone() {
        return Some(Stepper::new(run.last_step(), move |step| decoding(&run, step)));
    }
    let (length, problem) = (problem.message.as_ref()?.len(), Rc::clone(problem));
    Some(Stepper::new(length + 1, move |step| encoding(&problem, length, step)))
}

/// The stage that the encoders are at, if the stepper follows them.
pub fn encoded_stage(problem: &Problem, step: usize) -> Option<usize> {
    let length = problem.message.as_ref().filter(|_| problem.run.is_none())?.len();
    step.checked_sub(1).filter(|&stage| stage < length)
}

fn encoding(problem: &Problem, length: usize, step: usize) -> Step {
    let code = &problem.code;
    let Some(stage) = encoded_stage(problem, step) else {
        let (label, sentence) = match step {
            0 => (t!("viterbi.label.start"), t!("turbo.step.empty")),
            _ => (t!("turbo.label.encoded"), t!("turbo.step.encoded", count = code.n() * length)),
        };
        return Step { label, sentence };
    };
    let sentences = problem.paths.iter().enumerate().map(|(encoder, path)| {
        let branch = path[stage];
        t!(
            "turbo.step.encode",
            encoder = encoder + 1,
            bit = code.bit_at(encoder, stage),
            input = digits(branch.input).toned(Tone::Sent),
            from = state(code, branch.from),
            to = state(code, branch.to),
            parity = digits(branch.output % 2).toned(Tone::Sent)
        )
    });
    Step { label: t!("turbo.label.encode", stage = stage), sentence: Text::join(sentences, " ") }
}

fn decoding(run: &Run, step: usize) -> Step {
    let (label, sentence) = match run.moment(step) {
        Moment::Start => (
            t!("viterbi.label.start"),
            with_errors(run, 0, t!("turbo.step.start", state = state(&run.code, 0))),
        ),
        Moment::Stage { turn, sweep, stage } => {
            let label = match sweep {
                Sweep::Forward => t!("turbo.label.forward"),
                Sweep::Backward => t!("turbo.label.backward"),
                Sweep::Combine => t!("turbo.label.combine"),
            };
            (label.with("decoder", turn + 1).with("stage", stage), swept(run, turn, sweep, stage))
        }
        Moment::HandOver { turn } => {
            let sentence = t!(
                "turbo.step.hand-over",
                decoder = turn % 2 + 1,
                other = 2 - turn % 2,
                changes = run.changes(turn)
            );
            (
                t!("turbo.label.turn", iteration = turn / 2 + 1, decoder = turn % 2 + 1),
                with_errors(run, turn + 1, sentence),
            )
        }
        Moment::Done => {
            let sentence = match word(run.last().decisions()) {
                long if long.len() > HEADLINE_BITS => {
                    t!("turbo.step.done-long", count = long.len())
                }
                short => {
                    t!("turbo.step.done", decoded = Answer::grouped(&short, 8).toned(Tone::Decided))
                }
            };
            (t!("viterbi.label.done"), with_errors(run, run.turns.len(), sentence))
        }
    };
    Step { label, sentence }
}

fn with_errors(run: &Run, turns: usize, sentence: Text) -> Text {
    let errors = run.errors(turns).map(|count| match count {
        0 => t!("turbo.no-errors"),
        _ => t!("turbo.errors", count = count),
    });
    Text::join([sentence].into_iter().chain(errors), " ")
}

/// What a sweep does at a stage.
fn swept(run: &Run, turn: usize, sweep: Sweep, stage: usize) -> Text {
    let (code, pass) = (&run.code, run.pass(turn));
    let (branches, own) = (live(code, &pass, stage), run.followed_state(&pass, sweep, stage));
    let how = match run.algorithm {
        MapAlgorithm::LogMap => t!("turbo.step.by-sum"),
        MapAlgorithm::MaxLogMap => t!("turbo.step.by-max"),
    };
    let (sentence, terms, result): (_, Vec<f64>, _) = match sweep {
        Sweep::Forward => {
            let entering = branches.iter().filter(|branch| branch.to == own);
            let terms: Vec<_> = entering.map(|branch| pass.forward(stage, branch)).collect();
            let sentence =
                if terms.len() == 1 { t!("turbo.step.lone") } else { t!("turbo.step.forward") };
            (sentence, terms, pass.alpha(stage + 1, own))
        }
        Sweep::Backward => {
            let leaving = code.trellis().leaving(own).iter();
            let terms = leaving.map(|branch| pass.backward(stage, branch)).collect();
            (t!("turbo.step.backward"), terms, pass.beta(stage, own))
        }
        Sweep::Combine => {
            let (bit, [zero, one]) = (code.bit_at(turn, stage), pass.totals[stage]);
            return t!(
                "turbo.step.combine",
                bit = bit,
                zero = number(zero),
                one = number(one),
                ratio = number(pass.posterior(stage)).toned(Tone::Decided),
                channel = number(run.ratio(0, bit)),
                prior = number(run.turns[turn].priors[bit]),
                extrinsic = number(pass.extrinsic(stage))
            );
        }
    };
    sentence
        .with("state", state(code, own))
        .with("terms", numbers(&terms))
        .with("how", how)
        .with("result", number(result).toned(Tone::Decided))
}
