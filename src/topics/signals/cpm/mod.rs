//! Continuous-phase modulation.

mod figures;
mod lesson;
mod practice;
mod problem;
mod steps;
mod tree;
mod working;

use self::problem::{Diagram, Problem, Shape};
use crate::{
    notation::Unit,
    page::{Example, Field, Form, Refusal, Topic, WorkLimit},
    signal::{Constellation, MAX_DENOMINATOR, MAX_FACTORS, PulseShape, phase_states},
    solution::{Answer, Question, Solution},
    text::t,
};

const SYMBOLS: Field<Vec<i32>, Option<Constellation>> =
    Field::depending("symbols", problem::read_symbols).most(1000, "symbols");
const DIAGRAM: Field<Diagram> =
    Field::choice("diagram", &[("tree", Diagram::Tree), ("trellis", Diagram::Trellis)]);
const ORDER: Field<Constellation> =
    Field::new("order", problem::read_order).most(64, "levels").short();
const INDEX: Field<f64> = Field::number("index", Unit::None, 0.001, 16.0).slider(0.05, 1.5, 0.05);
const PULSE: Field<Shape> = Field::choice(
    "pulse",
    &[
        ("rectangular", Shape::Fixed(PulseShape::Rectangular)),
        ("triangular", Shape::Fixed(PulseShape::Triangular)),
        ("raised-cosine", Shape::Fixed(PulseShape::RaisedCosine)),
        ("gaussian", Shape::Gaussian),
    ],
);
const PULSE_DURATION: Field<f64> = Field::size("pulse_duration", Unit::Second);
const LENGTH: Field<usize> = Field::count("length", 1, 16).slider(1.0, 6.0, 1.0).or("1");
const BT: Field<f64> = Field::number("bt", Unit::None, 0.01, 100.0).slider(0.1, 1.0, 0.05).folded();
const AMPLITUDE: Field<f64> = Field::size("amplitude", Unit::None).or("1").folded();

const RATES: Question = Question::new("cpm.rates")
    .asks(&["symbol_rate", "bit_rate", "symbol_energy"])
    .needs(&[&PULSE_DURATION, &ORDER]);
const HEIGHT: Question = Question::new("cpm.pulse").asks(&["pulse_peak"]).needs(&[&PULSE_DURATION]);
const PHASE: Question = Question::new("cpm.phase")
    .asks(&["phases"])
    .after(&[&HEIGHT])
    .needs(&[&INDEX, &SYMBOLS])
    .stepped();
const STATES: Question = Question::new("cpm.states").asks(&["phase_states"]).needs(&[&INDEX]);
const WAVEFORM: Question =
    Question::new("cpm.waveform").after(&[&PHASE]).needs(&[&INDEX, &SYMBOLS]);
const SPECTRUM: Question = Question::new("cpm.spectrum").after(&[&HEIGHT]).needs(&[&INDEX, &ORDER]);

pub static TOPIC: Topic = Topic {
    name: "cpm",
    fields: &[
        &SYMBOLS,
        &DIAGRAM,
        &ORDER,
        &INDEX,
        &PULSE,
        &PULSE_DURATION,
        &LENGTH,
        &BT,
        &AMPLITUDE,
    ],
    questions: &[&RATES, &HEIGHT, &PHASE, &STATES, &WAVEFORM, &SPECTRUM],
    examples: &[
        Example::new(
            "full",
            &[
                (&ORDER, "4"),
                (&INDEX, "1/4"),
                (&PULSE, "triangular"),
                (&PULSE_DURATION, "1 ms"),
                (&SYMBOLS, "3 -1 1"),
            ],
        ),
        Example::new(
            "partial",
            &[
                (&ORDER, "4"),
                (&INDEX, "1/4"),
                (&PULSE, "triangular"),
                (&PULSE_DURATION, "1 ms"),
                (&LENGTH, "2"),
                (&SYMBOLS, "3 -1 1"),
            ],
        ),
        Example::new(
            "msk",
            &[
                (&ORDER, "2"),
                (&INDEX, "1/2"),
                (&PULSE_DURATION, "1 ms"),
                (&SYMBOLS, "1 1 -1 1 -1 -1 -1"),
                (&DIAGRAM, "trellis"),
            ],
        ),
        Example::new(
            "gmsk",
            &[
                (&ORDER, "2"),
                (&INDEX, "1/2"),
                (&PULSE, "gaussian"),
                (&BT, "0.3"),
                (&PULSE_DURATION, "14.77 µs"),
                (&LENGTH, "4"),
                (&SYMBOLS, "1 -1 1 1 1 -1"),
            ],
        ),
        Example::new(
            "smooth",
            &[
                (&ORDER, "2"),
                (&INDEX, "2/3"),
                (&PULSE, "raised-cosine"),
                (&PULSE_DURATION, "3 µs"),
                (&LENGTH, "3"),
                (&SYMBOLS, "1 -1 -1 1 1"),
            ],
        ),
    ],
    limits: &[
        WorkLimit::new(
            "Symbols in the contributions and the waveform",
            figures::MAX_SYMBOL_TIMES,
            "Not drawn",
        ),
        WorkLimit::new(
            "Denominator of the index",
            MAX_DENOMINATOR as usize,
            "States are not counted",
        ),
        WorkLimit::new(
            "Branches in view",
            tree::MAX_BRANCHES,
            "Only those that leave the sent path",
        ),
        WorkLimit::new("Factors of the autocorrelation", MAX_FACTORS, "No spectrum"),
    ],
    lesson: &lesson::LESSON,
    solve,
    practice: Some(&practice::PRACTICE),
};

fn solve(form: &mut Form) -> Result<Solution, Refusal> {
    let problem = Problem::read(form)?;
    let mut solution = Solution { hints: problem.hints(), ..Solution::new(TOPIC.questions) };
    solution.give(answers(&problem));
    working::rates(solution.question(RATES), &problem);
    working::pulse(solution.question(HEIGHT), &problem);
    working::states(solution.question(STATES), &problem);
    if let Some(signal) = &problem.signal() {
        solution.main = Some(tree::figure(signal, problem.diagram));
        solution.caption = Some(t!("cpm.caption"));
        if !signal.symbols.is_empty() {
            solution.stepper = Some(steps::stepper(signal));
            working::phase(solution.question(PHASE), signal);
            working::waveform(solution.question(WAVEFORM), signal, problem.amplitude);
        }
        if problem.alphabet.is_some() {
            working::spectrum(solution.question(SPECTRUM), signal);
        }
    }
    Ok(solution)
}

fn answers(problem: &Problem) -> Vec<Answer> {
    let quantities = [
        ("symbol_rate", problem.symbol_time().map(f64::recip), Unit::Baud),
        ("bit_rate", problem.bit_rate(), Unit::BitRate),
        ("pulse_peak", problem.pulse_peak(), Unit::Hertz),
        ("symbol_energy", problem.symbol_energy(), Unit::Joule),
    ];
    let states =
        problem.index.and_then(phase_states).map(|states| Answer::count("phase_states", states));
    let known = quantities
        .into_iter()
        .filter_map(|(key, value, unit)| Some(Answer::quantity(key, value?, unit)));
    known.chain(states).collect()
}
