//! One division by g(x): the register's states, its steps, and the long division as a table.

use std::rc::Rc;

use super::{
    DIVIDE_RECEIVED, MESSAGE, RECEIVED, TEXT,
    crc_steps::{self, Line},
    problem::Problem,
};
use crate::{
    link::{Edit, STEP},
    math::BinaryPolynomial as Polynomial,
    solution::{Step, Stepper, Table},
    text::{Text, Tone, digits, t},
};

/// What is divided.
#[derive(Clone, Copy, PartialEq)]
pub enum Dividend {
    /// Shifted up, to get the parity bits.
    Message,
    /// The product m·g, to get the message back.
    Product,
    Received,
    /// xⁿ + 1.
    Cycle,
}

pub struct Division {
    pub problem: Rc<Problem>,
    pub of: Dividend,
    dividend: Polynomial,
    /// The register before each bit, and after the last. Bits enter from the highest power.
    pub states: Vec<u64>,
    /// For a CRC in real use, the lines that lead to the dividend, and those from the remainder on.
    pub before: Vec<Line>,
    pub after: Vec<Line>,
}

impl Division {
    pub fn new(problem: &Rc<Problem>, of: Dividend) -> Self {
        let (code, message) = (&problem.code, problem.message.clone().unwrap_or_default());
        let received = problem.received.clone().unwrap_or_default();
        let dividend = match of {
            Dividend::Message => problem.rules.dividend(code, &message),
            Dividend::Product => problem.encode(&message, false),
            Dividend::Received => problem.rules.word_of(code, &received),
            Dividend::Cycle => code.cycle(),
        };
        let mut states = vec![0];
        for power in (0..code.n().max(dividend.length())).rev() {
            states.push(code.clock(states[states.len() - 1], dividend.has(power)));
        }
        let (before, after) = match of {
            Dividend::Message if problem.is_crc => (
                crc_steps::before_encoding(problem, &message),
                crc_steps::after_encoding(problem, states[states.len() - 1]),
            ),
            Dividend::Received if problem.is_crc => {
                (crc_steps::before_checking(problem, &received), Vec::new())
            }
            _ => (Vec::new(), Vec::new()),
        };
        Self { problem: problem.clone(), of, dividend, states, before, after }
    }

    /// The division of the main figure: of the received word if that is asked for, or else the first that the fields give.
    pub fn shown(problem: &Rc<Problem>, of_received: bool) -> Self {
        Self::new(
            problem,
            match (&problem.message, &problem.received) {
                (message, Some(_)) if message.is_none() || of_received => Dividend::Received,
                (Some(_), _) if problem.systematic => Dividend::Message,
                (Some(_), _) => Dividend::Product,
                _ => Dividend::Cycle,
            },
        )
    }

    /// How many bits enter.
    pub fn len(&self) -> usize {
        self.states.len() - 1
    }

    /// A step as the register counts them, from 0 while it is empty.
    pub fn clocked(&self, step: usize) -> usize {
        step.saturating_sub(self.before.len().saturating_sub(1))
    }

    /// Which of the lines `before` and `after` a step is about, unless the long division shows it.
    pub fn line_at(&self, step: usize) -> Option<usize> {
        match self.clocked(step) {
            0 => (step < self.before.len()).then_some(step),
            clocked if clocked > self.len() + 1 => {
                Some(self.before.len() + clocked - self.len() - 1)
            }
            _ => None,
        }
    }

    pub fn bit(&self, at: usize) -> bool {
        self.dividend.has(self.len() - 1 - at)
    }

    /// Whether g is subtracted as this bit enters.
    pub fn subtracts(&self, at: usize) -> bool {
        self.problem.code.feedback(self.states[at])
    }

    /// The power of a bit in the word that it comes from, if a click may flip it.
    pub fn typed_power(&self, at: usize) -> Option<usize> {
        let power = self.problem.rules.line_power(self.len() - 1 - at, self.len());
        match self.of {
            Dividend::Message => power.checked_sub(self.problem.code.redundancy()),
            Dividend::Received => Some(power),
            _ => None,
        }
    }

    pub fn flip(&self, power: usize) -> Edit {
        let Problem { code, message, received, powers, .. } = &*self.problem;
        let (field, word, length) = match self.of {
            Dividend::Message => (MESSAGE, message, code.k()),
            _ => (RECEIVED, received, code.n()),
        };
        let flipped = word.clone().unwrap_or_default().plus(&Polynomial::from_powers([power]));
        let edit = Edit::set(field, powers.word(&flipped, length));
        // The flipped bytes need not be a text.
        if self.of == Dividend::Message && self.problem.has_text {
            edit.and(TEXT, "")
        } else {
            edit
        }
    }

    pub fn caption(&self) -> Text {
        let switch =
            |label: Text, value| label.button(Edit::set(DIVIDE_RECEIVED, value).and(STEP, ""));
        let other = match self.of {
            Dividend::Received if self.problem.message.is_some() => {
                switch(t!("cyclic.divide-message"), "")
            }
            Dividend::Message | Dividend::Product if self.problem.received.is_some() => {
                switch(t!("cyclic.divide-received"), "received")
            }
            _ => "".into(),
        };
        match self.of {
            Dividend::Message => {
                t!("cyclic.caption.message", zeros = self.problem.code.redundancy(), other = other)
            }
            Dividend::Product => t!("cyclic.caption.product", other = other),
            Dividend::Received => t!("cyclic.caption.received", other = other),
            Dividend::Cycle => {
                t!("cyclic.caption.cycle", cycle = self.problem.terms(&self.dividend))
            }
        }
    }

    /// What the remainder means.
    pub fn outcome(&self) -> Text {
        let remainder = Polynomial::from_low_bits(self.states[self.len()]);
        let (zero, remainder) =
            (remainder.degree().is_none(), self.problem.terms(&remainder).toned(Tone::Decided));
        if let Some(crc) = self.after.last() {
            return crc.step(&self.problem).sentence;
        }
        match (self.of, zero) {
            (Dividend::Message, _) => t!("cyclic.end.parity", remainder = remainder),
            (Dividend::Product, _) => t!("cyclic.end.product"),
            (Dividend::Received, true) => t!("cyclic.end.codeword"),
            (Dividend::Received, false) => t!("cyclic.end.syndrome", remainder = remainder),
            (Dividend::Cycle, true) => t!("cyclic.end.cyclic"),
            (Dividend::Cycle, false) => t!("cyclic.end.shortened", remainder = remainder),
        }
    }

    /// Step 0 is the empty register, each bit has a step, and the last one reads the remainder.
    /// The rules of a CRC add their steps at both ends.
    pub fn stepper(self: &Rc<Self>) -> Stepper {
        let division = self.clone();
        let added = self.before.len().saturating_sub(1) + self.after.len().saturating_sub(1);
        Stepper::new(self.len() + 1 + added, move |step| {
            if let Some(line) = division.before.get(step) {
                return line.step(&division.problem);
            }
            let (count, step) = (division.len(), division.clocked(step));
            if let Some(line) = step.checked_sub(count + 1).and_then(|at| division.after.get(at)) {
                return line.step(&division.problem);
            } else if step == 0 {
                return Step {
                    label: t!("viterbi.label.start"),
                    sentence: t!("cyclic.step.start"),
                };
            } else if step > count {
                return Step { label: t!("cyclic.label.done"), sentence: division.outcome() };
            }
            let (bit, left) = (
                digits(u8::from(division.bit(step - 1))),
                division.problem.terms(&Polynomial::from_low_bits(division.states[step])),
            );
            let sentence = if division.subtracts(step - 1) {
                t!("cyclic.step.subtract", bit = bit, left = left)
            } else {
                t!("cyclic.step.shift", bit = bit, left = left)
            };
            Step { label: t!("cyclic.label.bit", step = step, count = count), sentence }
        })
    }

    /// The long division in polynomials, one row for each term of the quotient.
    pub fn table(self) -> Option<Table> {
        let subtractions: Vec<usize> = (0..self.len()).filter(|&at| self.subtracts(at)).collect();
        let headers = vec![
            t!("cyclic.column.quotient"),
            t!("cyclic.column.subtract"),
            t!("cyclic.column.left"),
        ];
        (!subtractions.is_empty()).then(|| {
            Table::new(headers, subtractions.len(), move |row| {
                let (at, generator) = (subtractions[row], self.problem.code.generator());
                let power = self.len() - 1 - at;
                let waiting = Polynomial::from_powers(
                    self.dividend.powers().take_while(|&lower| lower < power),
                );
                let left =
                    Polynomial::from_low_bits(self.states[at + 1]).shifted(power).plus(&waiting);
                [Polynomial::from_powers([power]), generator.shifted(power), left]
                    .map(|part| self.problem.terms(&part))
                    .to_vec()
            })
        })
    }
}
