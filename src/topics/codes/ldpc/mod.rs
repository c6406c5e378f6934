//! LDPC codes: the Tanner graph, decoding by messages along its edges, and density evolution.

mod decoding;
mod evolution;
mod figure;
mod graph;
mod lesson;
mod matrix;
mod message;
mod practice;
mod problem;
mod steps;
mod structure;
#[cfg(test)]
mod tests;

use std::rc::Rc;

use super::{
    ratios::RATIO_LIMIT,
    sparse_checks::{self, CHECKS, MAX_ONES, WIFI},
};
use crate::{
    coding::ldpc::{Algorithm, Bit, Edge, SparseCode},
    link::Link,
    notation::Unit,
    page::{Example, Field, Form, Refusal, Style, Topic, WorkLimit},
    solution::{Question, Solution},
    text::{Text, t},
};
use problem::Problem;

/// The most ones and bits of H together, times the rounds that are run.
const MAX_MESSAGES: usize = 750_000;
const MAX_LENGTH: usize = CHECKS.declared_most();

const SIX_BITS: &str = "110100; 011010; 100011; 001101";
/// The 9 points and 12 lines of the affine plane of order 3.
const PLANE: &str = "100100100100; 100010010010; 100001001001; 010100001010; 010010100001; \
    010001010100; 001100010001; 001010001100; 001001100010";
const THREE_SIX: &str =
    "011001001110; 011100111000; 101011100100; 100010010111; 000110011011; 110101100001";
/// The zero word of the Wi-Fi code, with 40 errors.
const WIFI_WORD: &str = "\
    000001000000010000000000000000000000000000000000010001000000000100100000000000000\
    000000000000100000000000000000001000000000000000000000010000000001100000100000100\
    000000010000000000000000000000000100000000000000000000000000000100010000000000000\
    000000100000000000000000010000000000000100000100000100000000000000000000000010000\
    000000000100000000000000000000000000000100000000000001000000000000000000000000001\
    000000001000000000000000000000000000000000000000000000000000000010000001000000000\
    000100000000010000001000000010000100000010000000000001000001000000000000000000000\
    000000000000000000000000000000000000000000000000000000000000000001000001000000000";

const RECEIVED: Field<Vec<Bit>, usize> =
    Field::depending("received", problem::read_received).most(MAX_LENGTH, "bits");
const LLR: Field<Vec<f64>, usize> =
    Field::depending("llr", problem::read_ratios).most(MAX_LENGTH, "values").stated(Style::List);
const ALGORITHM: Field<Algorithm> = Field::choice(
    "algorithm",
    &[
        ("sum-product", Algorithm::SumProduct),
        ("min-sum", Algorithm::MinSum),
        ("bit-flip", Algorithm::BitFlip),
        ("peeling", Algorithm::Peeling),
    ],
);
const ITERATIONS: Field<usize> = Field::count("iterations", 0, 1000).or("20");
const ERASURE: Field<f64> = Field::number("erasure", Unit::None, 0.0, 1.0).slider(0.0, 1.0, 0.005);
const CROSSOVER: Field<f64> = Field::number("p", Unit::None, 1e-30, 0.5).or("0.1").folded();
const EDGE: Field<Edge> = Field::new("edge", problem::read_edge).short().folded();

const DEGREES: Question =
    Question::new("ldpc.degrees").asks(&["variable_degrees", "check_degrees", "regular"]);
const RATE: Question =
    Question::new("ldpc.rate").asks(&["n", "k", "design_rate"]).shows(&["rank", "rate"]);
const CYCLE: Question = Question::new("ldpc.cycle").asks(&["girth"]);
const SYNDROME: Question = Question::new("ldpc.syndrome").asks(&["failed_checks"]);
const DECODE: Question = Question::new("ldpc.decode")
    .asks(&["posteriors", "corrected", "converged"])
    .shows(&["rounds"])
    .after(&[&SYNDROME])
    .stepped();
const STOPPING: Question = Question::new("ldpc.stopping").asks(&["stopping_set"]).after(&[&DECODE]);
const THRESHOLD: Question = Question::new("ldpc.threshold").asks(&["threshold"]).after(&[&DEGREES]);
const EVOLUTION: Question = Question::new("ldpc.evolution")
    .asks(&["evolution"])
    .shows(&["fixed_point"])
    .after(&[&DEGREES])
    .needs(&[&ERASURE]);

pub static TOPIC: Topic = Topic {
    name: "ldpc",
    fields: &[&CHECKS, &RECEIVED, &LLR, &ALGORITHM, &ITERATIONS, &ERASURE, &CROSSOVER, &EDGE],
    questions: &[&DEGREES, &RATE, &CYCLE, &SYNDROME, &DECODE, &STOPPING, &THRESHOLD, &EVOLUTION],
    examples: &[
        Example::new("soft", &[(&CHECKS, SIX_BITS), (&LLR, "1.5 3 -3 -0.5 1.2 -3")]),
        Example::new(
            "flip",
            &[(&CHECKS, PLANE), (&RECEIVED, "001111000000"), (&ALGORITHM, "bit-flip")],
        ),
        Example::new(
            "peel",
            &[
                (&CHECKS, "1101100; 1011010; 0111001"),
                (&RECEIVED, "??110?0"),
                (&ALGORITHM, "peeling"),
            ],
        ),
        Example::new(
            "stuck",
            &[(&CHECKS, SIX_BITS), (&RECEIVED, "???0?1"), (&ALGORITHM, "peeling")],
        ),
        Example::new("threshold", &[(&CHECKS, THREE_SIX), (&ERASURE, "0.42")]),
        Example::new("wifi", &[(&CHECKS, WIFI), (&RECEIVED, WIFI_WORD), (&CROSSOVER, "0.06")]),
    ],
    limits: &[
        WorkLimit::new("Ones of H", MAX_ONES, "Refused"),
        RATIO_LIMIT,
        WorkLimit::new(
            "Ones and columns of H together, times the rounds run",
            MAX_MESSAGES,
            "Refused",
        ),
        WorkLimit::new(
            "Rows or columns of a graph that is drawn whole",
            graph::MAX_DRAWN,
            "H is drawn as dots, beside the neighbours of one edge",
        ),
    ],
    lesson: &lesson::LESSON,
    solve,
    practice: Some(&practice::PRACTICE),
};

fn solve(form: &mut Form) -> Result<Solution, Refusal> {
    let is_blank = !(form.has(CHECKS) || form.has(RECEIVED) || form.has(LLR));
    let code =
        if is_blank { SparseCode::new(6, vec![Vec::new(); 3]) } else { form.require(CHECKS)? };
    let problem = Rc::new(Problem::read(form, code)?);
    let mut solution = Solution {
        main: Some(figure::figure(&problem)),
        stepper: steps::stepper(&problem),
        caption: Some(caption(&problem)),
        ..Solution::new(TOPIC.questions)
    };
    if is_blank {
        solution.hints.push(TOPIC.text("missing.H"));
        return Ok(solution);
    }
    structure::degrees(solution.question(DEGREES), &problem);
    structure::rate(solution.question(RATE), &problem);
    structure::cycle(solution.question(CYCLE), &problem);
    if problem.reception.is_some() {
        decoding::syndrome(solution.question(SYNDROME), &problem);
        decoding::rounds(solution.question(DECODE), &problem);
        decoding::stopping_set(solution.question(STOPPING), &problem);
    } else {
        let hint = t!("ldpc.hint.word", n = problem.code.n());
        for question in [SYNDROME, DECODE, STOPPING] {
            solution.question(question).to_settle = Some(hint.clone());
        }
        solution.hints.push(hint);
    }
    if !problem.code.edges().is_empty() {
        evolution::threshold(solution.question(THRESHOLD), &problem);
        if let Some(erasure) = problem.erasure {
            evolution::evolution(solution.question(EVOLUTION), &problem, erasure);
        }
    }
    solution.hints.push(simulations(&problem));
    let (code, n, m) = (&problem.code, problem.code.n(), problem.code.m());
    if graph::is_small(code) {
        let sizes = [
            (t!("ldpc.size.add-check"), m + 1, n),
            (t!("ldpc.size.drop-check"), m - 1, n),
            (t!("ldpc.size.add-bit"), m, n + 1),
            (t!("ldpc.size.drop-bit"), m, n - 1),
        ];
        let possible = sizes.into_iter().filter(|&(_, m, n)| m > 0 && n > 0);
        let buttons = possible.map(|(label, m, n)| label.button(problem.resize(m, n)));
        solution.shortcuts.push((t!("ldpc.size"), buttons.collect()));
    }
    if n * m <= 1 << 18 {
        let row = |check| (0..n).map(|bit| u8::from(code.edge(check, bit).is_some())).collect();
        solution.offer_matrix("H", &(0..m).map(row).collect::<Vec<Vec<u8>>>());
    }
    Ok(solution)
}

fn caption(problem: &Problem) -> Text {
    let matrix = if graph::is_small(&problem.code) {
        t!("ldpc.caption.cells")
    } else {
        t!("ldpc.caption.dots")
    };
    let bits = match (&problem.reception, problem.algorithm) {
        (None, _) => t!("ldpc.caption.start"),
        (_, Algorithm::Peeling) => t!("ldpc.caption.erase"),
        (_, Algorithm::BitFlip) => t!("ldpc.caption.flip"),
        _ => t!("ldpc.caption.weaken"),
    };
    Text::join([matrix, bits], " ")
}

/// Links to the error rates of this code, if it has a message, and to those of a code of real size.
fn simulations(problem: &Problem) -> Text {
    let (checks, has_message) =
        (sparse_checks::plain(&problem.code), problem.structure.rank() < problem.code.n());
    let own = (has_message && checks != WIFI).then(|| {
        t!("ldpc.simulate.own")
            .anchor(Link::new("simulation", &[("H", &checks), ("ebn0", "0 1 2 3 4 5 6")]))
    });
    let real = t!("ldpc.simulate.wifi")
        .anchor(Link::new("simulation", &[("code", WIFI), ("ebn0", "1 1.5 2 2.5 3")]));
    t!("ldpc.simulate", links = Text::join(own.into_iter().chain([real]), " · "))
}
