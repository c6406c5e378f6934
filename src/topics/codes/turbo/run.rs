//! One block on its way through the decoders, and the moments at which the stepper stops.

use std::rc::Rc;

use crate::coding::turbo::{Bcjr, MapAlgorithm, TurboCode, Turn};

pub struct Run {
    pub code: Rc<TurboCode>,
    pub llr: Vec<f64>,
    pub iterations: usize,
    pub algorithm: MapAlgorithm,
    /// Turn i is that of decoder i mod 2.
    pub turns: Vec<Turn>,
    /// The message, if it is known.
    pub sent: Option<Vec<bool>>,
}

/// The three sweeps of the BCJR algorithm along its trellis.
#[derive(Clone, Copy, PartialEq)]
pub enum Sweep {
    Forward,
    Backward,
    Combine,
}

/// The first iteration goes stage by stage, and the others a turn at a time.
#[derive(Clone, Copy)]
pub enum Moment {
    Start,
    Stage {
        turn: usize,
        sweep: Sweep,
        stage: usize,
    },
    /// The turn is over, and its extrinsic values go to the other decoder.
    HandOver {
        turn: usize,
    },
    Done,
}

impl Run {
    pub fn new(
        code: &Rc<TurboCode>,
        llr: Vec<f64>,
        iterations: usize,
        algorithm: MapAlgorithm,
        sent: Option<Vec<bool>>,
    ) -> Self {
        let turns = code.decode(&llr, iterations, algorithm);
        Self { code: Rc::clone(code), llr, iterations, algorithm, turns, sent }
    }

    /// The bits of the message.
    pub fn length(&self) -> usize {
        self.llr.len() / self.code.n()
    }

    pub fn last(&self) -> &Turn {
        &self.turns[self.turns.len() - 1]
    }

    /// The metrics of a turn, worked out again.
    pub fn pass(&self, turn: usize) -> Bcjr {
        self.code.pass(turn % 2, &self.llr, &self.turns[turn].priors, self.algorithm)
    }

    /// The ratio of a message bit after this many turns, starting from the channel's own.
    pub fn ratio(&self, turns: usize, bit: usize) -> f64 {
        match turns.checked_sub(1) {
            Some(turn) => self.turns[turn].posteriors[bit],
            None => self.llr[self.code.systematic_place(bit)],
        }
    }

    /// Whether that ratio is known to decide wrongly.
    pub fn is_wrong(&self, turns: usize, bit: usize) -> bool {
        self.sent.as_ref().is_some_and(|sent| sent[bit] != (self.ratio(turns, bit) < 0.0))
    }

    /// How many do, if the message is known.
    pub fn errors(&self, turns: usize) -> Option<usize> {
        let wrong = (0..self.length()).filter(|&bit| self.is_wrong(turns, bit));
        self.sent.as_ref().map(|_| wrong.count())
    }

    /// How many decisions a turn changed.
    pub fn changes(&self, turn: usize) -> usize {
        let is_one = |turns, bit| self.ratio(turns, bit) < 0.0;
        (0..self.length()).filter(|&bit| is_one(turn, bit) != is_one(turn + 1, bit)).count()
    }

    /// The state with the largest of the metrics that a sweep has just found. The stepper tells its sum.
    pub fn followed_state(&self, pass: &Bcjr, sweep: Sweep, stage: usize) -> usize {
        let metric = |state| match sweep {
            Sweep::Forward => pass.alpha(stage + 1, state),
            _ if pass.reaches(stage, state) => pass.beta(stage, state),
            _ => f64::NEG_INFINITY,
        };
        let states = 0..self.code.trellis().states();
        states.fold(0, |best, state| if metric(state) > metric(best) { state } else { best })
    }

    /// The last turn has nobody to hand over to, so its end is the last step.
    pub fn last_step(&self) -> usize {
        3 * self.length() * self.code.encoders() + self.turns.len()
    }

    pub fn moment(&self, step: usize) -> Moment {
        let (length, slow_turns) = (self.length(), self.code.encoders());
        let Some(index) = step.checked_sub(1) else { return Moment::Start };
        let (turn, within) = (index / (3 * length + 1), index % (3 * length + 1));
        let stage = within % length;
        match within / length {
            _ if step >= self.last_step() => Moment::Done,
            _ if turn >= slow_turns => Moment::HandOver { turn: index - 3 * length * slow_turns },
            0 => Moment::Stage { turn, sweep: Sweep::Forward, stage },
            1 => Moment::Stage { turn, sweep: Sweep::Backward, stage: length - 1 - stage },
            2 => Moment::Stage { turn, sweep: Sweep::Combine, stage },
            _ => Moment::HandOver { turn },
        }
    }

    /// The stage that a step is about, if it is part of this sweep of the first turn.
    pub fn first_stage(&self, wanted: Sweep, step: usize) -> Option<usize> {
        match self.moment(step) {
            Moment::Stage { turn: 0, sweep, stage } if sweep == wanted => Some(stage),
            _ => None,
        }
    }
}
