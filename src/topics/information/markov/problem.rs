//! The fields, read into a chain, with its classes and the course of its distribution.

use super::{MAX_STEPPED, ORIENTATION, START, STEPS, TEXT, TRANSITIONS, counts::Counts};
use crate::{
    info::{Balance, Class, MarkovChain, Weights},
    notation::{
        Read,
        distribution::{self, Distribution, Orientation, Source, scaled},
        show,
    },
    page::{Entry, Form, Refusal},
    solution::Answer,
    text::{Text, digits, t},
    topics::information::{
        probability::{Writing, tidy},
        source::default_names,
        transitions::read_matrices,
    },
};

/// Unless more steps are asked for, the course ends when it has settled, within these bounds.
const COURSE: std::ops::RangeInclusive<usize> = 4..=24;
const SETTLED: f64 = 5e-4;

pub struct Problem {
    pub chain: MarkovChain,
    pub names: Vec<String>,
    pub origin: Origin,
    pub orientation: Orientation,
    pub writing: Writing,
    pub classes: Vec<Class>,
    /// Each closed class, by its place among the classes, with its stationary distribution. There is at least one.
    pub closed: Vec<(usize, Balance<f64>)>,
    pub start: Option<Vec<f64>>,
    pub steps: usize,
    /// The distribution after 0, 1, 2, … steps: from `start`, or else from the first state.
    pub course: Vec<Vec<f64>>,
}

pub enum Origin {
    Typed(Vec<Distribution>),
    Counted(Counts),
}

/// What the fields come to.
pub enum Reading {
    Chain(Box<Problem>),
    /// A text whose last letter occurs nowhere else, so that its state has no row.
    DeadEnd(Counts, Vec<char>),
}

pub fn read_transitions(entry: &mut Entry, &orientation: &Orientation) -> Read<Vec<Distribution>> {
    let stages = read_matrices(entry, 1, entry.most(), orientation)?;
    let rows = stages.concat();
    let (states, next) = (rows.len(), rows.first().map_or(0, |row| row.typed.len()));
    if states != next {
        return Err(t!("markov.not-square", states = states, next = next));
    }
    entry.read_as(
        t!("markov.read", count = states),
        distribution::plain_cascade(&stages, orientation),
    );
    Ok(rows)
}

pub fn read_start(entry: &mut Entry, &states: &usize) -> Read<Vec<f64>> {
    let start = distribution::distribution(entry, entry.most())?;
    if start.typed.len() != states {
        return Err(t!("markov.start-length", found = start.typed.len(), wanted = states));
    }
    entry.read_as(show::list(&start.typed), start.plain());
    start.notice().into_iter().for_each(|notice| entry.notice(notice));
    Ok(scaled(&start.typed))
}

/// The distribution that is sure of one state.
pub fn certain(state: usize, states: usize) -> Vec<f64> {
    (0..states).map(|other| f64::from(other == state)).collect()
}

fn course(chain: &MarkovChain, start: Vec<f64>, wanted: usize) -> Vec<Vec<f64>> {
    let mut course = vec![start];
    loop {
        let (steps, now) = (course.len(), &course[course.len() - 1]);
        let next = chain.next(now);
        let has_settled = now.iter().zip(&next).all(|(a, b)| (a - b).abs() < SETTLED);
        course.push(next);
        if steps >= wanted.max(*COURSE.start()) && (has_settled || steps >= *COURSE.end()) {
            return course;
        }
    }
}

impl Reading {
    pub fn new(form: &mut Form) -> Result<Self, Refusal> {
        form.at_most_one(&[&TRANSITIONS, &TEXT])?;
        let orientation = form.require(ORIENTATION)?;
        let (names, rows, origin): (_, Vec<_>, _) = if let Some(typed) =
            form.get_for(TRANSITIONS, &orientation)?
        {
            let rows = typed.iter().map(|row| scaled(&row.typed)).collect();
            (default_names(typed.len()), rows, Origin::Typed(typed))
        } else {
            let text = form.get(TEXT)?.ok_or_else(|| form.missing(TRANSITIONS))?;
            let counts = Counts::new(&text).map_err(|reason| Refusal::at(TEXT, reason))?;
            let Some(rows) = counts.transitions().into_iter().collect() else {
                // They settle nothing yet, but a fault in them is still one.
                form.get_for(START, &counts.letters.len())?;
                form.require(STEPS)?;
                return Ok(Self::DeadEnd(counts, text));
            };
            (counts.letters.iter().map(char::to_string).collect(), rows, Origin::Counted(counts))
        };
        let writing = Writing::suiting(&rows.concat());
        let chain =
            MarkovChain::new(rows).expect("the rows were read as a square of distributions");
        let (start, steps) = (form.get_for(START, &chain.states())?, form.require(STEPS)?);
        if start.is_some() && !form.has(STEPS) {
            form.imply(STEPS, steps, t!("markov.one-step"));
        }
        let classes = chain.classes();
        let closed = classes.iter().enumerate().filter(|(_, class)| class.is_closed);
        let first = start.clone().unwrap_or_else(|| certain(0, chain.states()));
        Ok(Self::Chain(Box::new(Problem {
            closed: closed.map(|(place, class)| (place, chain.balance(class))).collect(),
            course: course(&chain, first, steps.min(MAX_STEPPED)),
            chain,
            names,
            origin,
            orientation,
            writing,
            classes,
            start,
            steps,
        })))
    }
}

impl Problem {
    /// A state's row in whole numbers, unless they would be huge.
    pub fn weights(&self, state: usize) -> Option<Weights> {
        match &self.origin {
            Origin::Typed(rows) => Weights::new(&rows[state].typed, rows[state].filled),
            Origin::Counted(counts) => Weights::new(&counts.rows[state], None),
        }
    }

    pub fn is_irreducible(&self) -> bool {
        self.classes.len() == 1
    }

    /// If there is only one.
    pub fn stationary(&self) -> Option<&[f64]> {
        (self.closed.len() == 1).then(|| &self.closed[0].1.stationary[..])
    }

    /// What the figure shows at a step. After the course comes the stationary distribution, if there is one.
    pub fn at(&self, step: usize) -> &[f64] {
        let last = &self.course[self.course.len() - 1];
        self.course.get(step).map_or(self.stationary().unwrap_or(last), |now| now)
    }

    pub fn label(&self, state: usize) -> String {
        show::letters(self.names[state].chars(), 3)
    }

    pub fn name(&self, state: usize) -> Text {
        digits(self.label(state))
    }

    pub fn headings(&self) -> Vec<Text> {
        (0..self.names.len()).map(|state| self.name(state)).collect()
    }

    /// Some states, in braces.
    pub fn set(&self, states: &[usize]) -> Text {
        let names = Answer::abridged(states.iter().map(|&state| self.name(state)));
        Text::Joined(vec!["{".into(), names, "}".into()])
    }

    /// Whether the names can stand in a formula. Other letters are numbered there.
    pub fn has_plain_names(&self) -> bool {
        self.names.iter().all(|name| name.bytes().all(|sign| sign.is_ascii_alphanumeric()))
    }

    /// A symbol with a state for its index, in LaTeX.
    pub fn indexed(&self, symbol: &str, state: usize) -> String {
        if self.has_plain_names() {
            format!(r"{symbol}_{{\text{{{}}}}}", self.names[state])
        } else {
            format!("{symbol}_{{{state}}}")
        }
    }

    /// The source whose symbols are the pairs that occur.
    pub fn pairs(&self, stationary: &[f64]) -> Source {
        let states = self.names.len();
        let pair = |(at, p): (usize, f64)| {
            (format!("{}{}", self.names[at / states], self.names[at % states]), tidy(p))
        };
        // A field takes no smaller probability.
        let occurring =
            self.chain.pairs(stationary).into_iter().enumerate().filter(|pair| pair.1 >= 1e-100);
        let (names, typed) = occurring.map(pair).unzip();
        Source { names: Some(names), weights: Distribution { typed, filled: None } }
    }
}
