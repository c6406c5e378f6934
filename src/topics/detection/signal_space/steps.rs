//! Gram–Schmidt, one projection after another.

use std::rc::Rc;

use super::{problem::Problem, written::name};
use crate::{
    notation::surd::shown,
    solution::{Step, Stepper},
    text::{Text, t},
};

#[derive(Clone, Copy, PartialEq)]
pub enum Stage {
    Start,
    /// A waveform loses its part along a basis function.
    Project {
        signal: usize,
        function: usize,
    },
    /// What is left of a waveform is measured.
    Measure {
        signal: usize,
    },
    Finished,
}

impl Stage {
    pub fn at(problem: &Problem, step: usize) -> Self {
        let Some(mut step) = step.checked_sub(1) else { return Self::Start };
        for (signal, projection) in problem.expansion.projections.iter().enumerate() {
            match step.checked_sub(projection.coefficients.len()) {
                None => return Self::Project { signal, function: step },
                Some(0) => return Self::Measure { signal },
                Some(further) => step = further - 1,
            }
        }
        Self::Finished
    }

    /// The waveform in hand, and how many parts it has lost.
    pub fn progress(self, problem: &Problem) -> Option<(usize, usize)> {
        match self {
            Self::Project { signal, function } => Some((signal, function + 1)),
            Self::Measure { signal } => {
                Some((signal, problem.expansion.projections[signal].coefficients.len()))
            }
            Self::Start | Self::Finished => None,
        }
    }

    /// How many basis functions are known.
    pub fn functions(self, problem: &Problem) -> usize {
        let expansion = &problem.expansion;
        let before = |signal: usize| expansion.projections[signal].coefficients.len();
        match self {
            Self::Start => before(0),
            Self::Project { signal, .. } => before(signal),
            Self::Measure { signal } => {
                before(signal) + usize::from(expansion.adds_function(signal))
            }
            Self::Finished => expansion.basis.len(),
        }
    }
}

pub fn stepper(problem: &Rc<Problem>) -> Stepper {
    let problem = Rc::clone(problem);
    let steps = problem.expansion.projections.iter().map(|own| own.coefficients.len() + 1);
    Stepper::new(steps.sum::<usize>() + 1, move |step| {
        let stage = Stage::at(&problem, step);
        let label = match stage.progress(&problem) {
            Some((signal, _)) => t!("signal-space.step", name = name('s', signal)),
            None if stage == Stage::Start => t!("signal-space.step.before"),
            None => t!("signal-space.step.after"),
        };
        Step { label, sentence: sentence(&problem, stage) }
    })
}

fn sentence(problem: &Problem, stage: Stage) -> Text {
    let projections = &problem.expansion.projections;
    match stage {
        Stage::Start if problem.has_given_basis() => t!("signal-space.step.start-given"),
        Stage::Start => t!("signal-space.step.start"),
        Stage::Project { signal, function } => {
            let coefficient = projections[signal].coefficients[function];
            let (own, function) = (name('s', signal), name('φ', function));
            if coefficient == 0.0 {
                t!("signal-space.step.orthogonal", name = own, function = function)
            } else {
                t!(
                    "signal-space.step.project",
                    name = own,
                    function = function,
                    value = shown(coefficient)
                )
            }
        }
        Stage::Measure { signal } => {
            let (own, norm) = (name('s', signal), shown(projections[signal].remainder));
            let earlier = projections[signal].coefficients.len();
            match (projections[signal].remainder > 0.0, problem.has_given_basis()) {
                (true, true) => t!("signal-space.outside", name = own, norm = norm),
                (false, true) => t!("signal-space.step.inside", name = own),
                (false, false) => t!("signal-space.adds-nothing", name = own),
                _ if earlier == 0 => t!("signal-space.step.first", name = own, norm = norm),
                _ => t!(
                    "signal-space.step.new",
                    name = own,
                    norm = norm,
                    function = name('φ', earlier)
                ),
            }
        }
        Stage::Finished => {
            t!(
                "signal-space.step.finished",
                count = problem.signals.len(),
                dimension = problem.dimension()
            )
        }
    }
}
