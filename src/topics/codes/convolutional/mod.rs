//! Convolutional codes: the encoder, the Viterbi algorithm, and the code's distances.

mod decoding;
mod diagrams;
mod distance;
mod encoding;
mod header;
mod path;
mod performance;
mod practice;
mod problem;
mod steps;
mod trellis;

use std::rc::Rc;

use crate::{
    coding::{ConvolutionalCode, Received},
    link::{Edit, Link},
    notation::generators::grouped,
    page::{Control, Example, Field, Form, Refusal, Slider, Topic},
    solution::{Answer, Solution},
    text::{Text, t},
};
pub use problem::read_code;
use problem::{MAX_BITS, Problem};
use steps::Run;

pub static TOPIC: Topic = Topic {
    name: "convolutional",
    questions: &[],
    limits: &[],
    fields: &[
        &Field::untyped("generators", Control::Line),
        &Field::untyped("message", Control::Line),
        &Field::untyped("received", Control::Line),
        &Field::untyped("decision", Control::Line).among(&["hard", "soft"]),
        &Field::untyped(
            "ebn0",
            Control::Slider(Slider::Linear { low: 0.0, high: 12.0, step: 0.1 }),
        ),
        &Field::untyped("terminated", Control::Line).among(&["yes", "no"]).folded(),
    ],
    examples: &[
        Example::new(
            "two-errors",
            &[
                (&"generators", "111 100"),
                (&"message", "1011"),
                (&"received", "10 10 01 01 00 11"),
                (&"ebn0", "6"),
            ],
        ),
        Example::new(
            "soft",
            &[
                (&"generators", "7 5"),
                (&"message", "1011"),
                (&"received", "0.9 -0.1 -0.2 -1.1 0.1 -0.8 -0.7 1.2 -1 0.9 1.1 0.3"),
                (&"decision", "soft"),
                (&"ebn0", "4"),
            ],
        ),
        Example::new("tie", &[(&"generators", "7 5"), (&"received", "11 01 00 00 00")]),
        Example::new("transfer", &[(&"generators", "110 111")]),
        Example::new("catastrophic", &[(&"generators", "110 101"), (&"message", "1111")]),
        Example::new(
            "two-inputs",
            &[
                (&"generators", "11 01 11; 01 10 10"),
                (&"message", "110110"),
                (&"received", "110 000 001 011"),
            ],
        ),
        Example::new(
            "voyager",
            &[(&"generators", "171 133"), (&"message", "101101"), (&"ebn0", "4")],
        ),
    ],
    solve,
    practice: Some(&practice::PRACTICE),
};

fn solve(form: &mut Form) -> Result<Solution, Refusal> {
    let Problem { code, termination, sent, arrival, ebn0_db } = Problem::read(form)?;
    let events = code.error_events();
    let mut solution = Solution::default();
    let run = arrival.map(|arrival| Rc::new(Run::new(&code, termination, sent.clone(), arrival)));

    encoding::describe(&mut solution, &code, run.as_ref());
    if let Some(sent) = &sent {
        encoding::encode(&mut solution, &code, termination, sent, run.as_ref());
    }
    match (&run, &sent) {
        (Some(run), _) => {
            solution.main = Some(trellis::figure(run));
            solution.stepper = Some(steps::stepper(run));
            decoding::explain(&mut solution, run);
            offer_shortcuts(&mut solution, run, form.text("received").is_some());
            if sent.is_some() && run.sent.is_none() {
                let button = t!("convolutional.send-message").button(Edit::set("received", ""));
                solution.notices.push(t!("convolutional.other-length", button = button));
            }
        }
        (None, Some(_)) => solution.notices.push(t!("convolutional.too-long", limit = MAX_BITS)),
        (None, None) => solution.hints.push(t!("convolutional.hint.block")),
    }
    match &events {
        Ok(events) => {
            distance::explain(&mut solution, &code, events);
            performance::compare(&mut solution, &code, events, ebn0_db);
        }
        Err(cycle) => distance::explain_catastrophe(&mut solution, &code, cycle),
    }
    solution.answers.extend([
        Answer::fraction("rate", code.rate()),
        Answer::count("states", code.trellis().states()),
    ]);
    let taps = crate::notation::generators::plain(code.generators());
    let link = Link::new(
        "simulation",
        &[
            ("generators", &taps),
            ("decision", form.text("decision").unwrap_or("hard")),
            ("ebn0", "0 1 2 3 4 5 6"),
        ],
    );
    solution
        .hints
        .push(t!("codes.elsewhere", links = super::simulation::TOPIC.text("title").anchor(link)));
    Ok(solution)
}

fn offer_shortcuts(solution: &mut Solution, run: &Run, typed: bool) {
    let mut buttons = Vec::new();
    if typed && run.sent.is_some() {
        buttons.push(t!("convolutional.clean").button(Edit::set("received", "")));
    }
    if let Received::Soft(values) = &run.received {
        buttons.push(slice_button(values, run.code.n()));
    }
    if !buttons.is_empty() {
        solution.shortcuts.push((t!("convolutional.channel"), buttons));
    }
}

/// Turns soft values into hard decisions.
fn slice_button(values: &[f64], n: usize) -> Text {
    let bits: Vec<bool> = values.iter().map(|&value| value > 0.0).collect();
    t!("convolutional.slice")
        .button(Edit::set("received", grouped(&bits, n)).and("decision", "hard"))
}

/// The bits that name the states, inputs and outputs of a code.
trait Names {
    fn state_name(&self, state: usize) -> String;
    fn input_name(&self, input: usize) -> String;
    fn output_name(&self, output: usize) -> String;
}

impl Names for ConvolutionalCode {
    fn state_name(&self, state: usize) -> String {
        format!("{state:0width$b}", width = self.memory())
    }

    fn input_name(&self, input: usize) -> String {
        format!("{input:0width$b}", width = self.k())
    }

    fn output_name(&self, output: usize) -> String {
        format!("{output:0width$b}", width = self.n())
    }
}
