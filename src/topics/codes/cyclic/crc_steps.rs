//! What the rules of a CRC do to the bits before the division, and to the remainder after it.

use super::{parameters::hexadecimal, problem::Problem};
use crate::{
    math::BinaryPolynomial as Polynomial,
    notation::polynomial::Powers,
    solution::Step,
    text::{Text, Tone, digits, t},
};

/// The most bytes of a word that a sentence or a table quotes.
const QUOTED_BYTES: usize = 16;

/// What has just been done to the bits.
#[derive(Clone, Copy, PartialEq)]
pub enum Stage {
    Message,
    Frame,
    Reflected,
    Started,
    /// The final XOR is taken off a received frame.
    Unmasked,
    Remainder,
    ReadOut,
    Masked,
}

/// The bits as a stage leaves them.
pub struct Line {
    pub stage: Stage,
    pub word: Polynomial,
    pub length: usize,
}

/// The first and the last of some parts, with a mark between if there are more than `most`.
pub fn ends(mut parts: Vec<String>, most: usize) -> Text {
    if parts.len() > most {
        parts.splice(most / 2..parts.len() - most / 2, ["…".to_owned()]);
    }
    digits(parts.join(" "))
}

impl Line {
    fn new(stage: Stage, word: Polynomial, length: usize) -> Self {
        Self { stage, word, length }
    }

    pub fn is_register(&self) -> bool {
        matches!(self.stage, Stage::Remainder | Stage::ReadOut | Stage::Masked)
    }

    /// In groups of eight from the first.
    pub fn groups(&self) -> Vec<String> {
        let bits = Powers::Descending.word(&self.word, self.length);
        (0..bits.len()).step_by(8).map(|at| bits[at..bits.len().min(at + 8)].to_owned()).collect()
    }

    /// In hexadecimal, if it is a register or whole bytes.
    pub fn hexadecimal(&self) -> Option<Text> {
        if self.is_register() {
            return Some(digits(hexadecimal(self.word.low_bits(), self.length)));
        }
        let byte = |bits: &String| hexadecimal(u64::from_str_radix(bits, 2).unwrap_or(0), 8);
        self.length
            .is_multiple_of(8)
            .then(|| ends(self.groups().iter().map(byte).collect(), QUOTED_BYTES))
    }

    /// As a sentence quotes it.
    pub fn quoted(&self) -> Text {
        self.hexadecimal().unwrap_or_else(|| ends(self.groups(), QUOTED_BYTES / 2))
    }

    pub fn name(&self) -> Text {
        match self.stage {
            Stage::Message => t!("cyclic.line.message"),
            Stage::Frame => t!("cyclic.line.frame"),
            Stage::Reflected | Stage::ReadOut => t!("cyclic.line.reflected"),
            Stage::Started => t!("cyclic.line.started"),
            Stage::Remainder => t!("cyclic.remainder"),
            Stage::Unmasked | Stage::Masked => t!("cyclic.line.masked"),
        }
    }

    pub fn step(&self, problem: &Problem) -> Step {
        let (width, word) = (problem.code.redundancy(), self.quoted());
        let [init, xorout] = [problem.rules.init, problem.rules.xorout]
            .map(|value| digits(hexadecimal(value, width)));
        let (label, sentence) = match self.stage {
            Stage::Message => {
                (t!("viterbi.label.start"), t!("cyclic.step.message", word = word, zeros = width))
            }
            Stage::Frame => (t!("viterbi.label.start"), t!("cyclic.step.frame", word = word)),
            Stage::Reflected => {
                (t!("cyclic.label.reflect"), t!("cyclic.step.reflect", word = word))
            }
            Stage::Started => {
                (t!("cyclic.label.init"), t!("cyclic.step.init", init = init, width = width))
            }
            Stage::Unmasked => (
                t!("cyclic.label.xorout"),
                t!("cyclic.step.unmask", xorout = xorout, width = width),
            ),
            Stage::Remainder => (t!("cyclic.label.done"), t!("cyclic.step.remainder", word = word)),
            Stage::ReadOut => (t!("cyclic.label.reflect"), t!("cyclic.step.read-out", word = word)),
            Stage::Masked => (
                t!("cyclic.label.xorout"),
                t!("cyclic.step.mask", xorout = xorout, crc = word.toned(Tone::Decided)),
            ),
        };
        Step { label, sentence }
    }
}

/// The word as given, and then in the order of the line if that differs.
fn onto_line(problem: &Problem, given: Line) -> Vec<Line> {
    let reflected = problem.rules.reflect.then(|| {
        Line::new(
            Stage::Reflected,
            problem.rules.line_order(&given.word, given.length),
            given.length,
        )
    });
    [given].into_iter().chain(reflected).collect()
}

/// From a message to what is divided.
pub fn before_encoding(problem: &Problem, message: &Polynomial) -> Vec<Line> {
    let Problem { code, rules, .. } = problem;
    let mut lines = onto_line(problem, Line::new(Stage::Message, message.clone(), code.k()));
    lines.push(Line::new(Stage::Started, rules.dividend(code, message), code.n()));
    lines
}

/// From a received frame to what is divided.
pub fn before_checking(problem: &Problem, frame: &Polynomial) -> Vec<Line> {
    let Problem { code, rules, .. } = problem;
    let mut lines = onto_line(problem, Line::new(Stage::Frame, frame.clone(), code.n()));
    let started = lines[lines.len() - 1].word.plus(&rules.start(code));
    lines.push(Line::new(Stage::Started, started, code.n()));
    lines.push(Line::new(Stage::Unmasked, rules.word_of(code, frame), code.n()));
    lines
}

/// From the remainder to the CRC.
pub fn after_encoding(problem: &Problem, remainder: u64) -> Vec<Line> {
    let Problem { code, rules, .. } = problem;
    let read = rules.read_out(code, remainder);
    [(Stage::Remainder, remainder), (Stage::ReadOut, read), (Stage::Masked, read ^ rules.xorout)]
        .into_iter()
        .filter(|&(stage, _)| stage != Stage::ReadOut || rules.reflect)
        .map(|(stage, value)| Line::new(stage, Polynomial::from_low_bits(value), code.redundancy()))
        .collect()
}
