//! Measured bit error rates.

mod figures;
mod job;
mod lesson;
mod pins;
mod problem;
mod working;

use self::{job::Simulation, pins::Pin, problem::Standard};
use super::{
    convolutional_fields::{DECISION, GENERATORS, INPUT_LIMIT, OUTPUT_LIMIT, STATE_LIMIT},
    fields::binary_code,
    sparse_checks::{CHECKS, WIFI},
};
use crate::{
    coding::{BlockCode, ldpc::SparseCode},
    notation::Unit,
    page::{CHANNEL, Example, Field, Form, Refusal, Topic, WorkLimit},
    plot::Pen,
    signal,
    simulation::{Decoder, PackedCode},
    solution::{Job, Question, Solution},
};

const MAX_POINTS: usize = 64;
const MIN_EBN0_DB: f64 = -20.0;
const MAX_EBN0_DB: f64 = 40.0;
const MAX_BITS: f64 = 1e13;

const CODE: Field<Option<Standard>> = Field::choice(
    "code",
    &[
        ("none", None),
        (WIFI, Some(Standard::Ldpc)),
        ("turbo-1024", Some(Standard::Turbo)),
        ("polar-1024", Some(Standard::Polar)),
        ("rs-255-223", Some(Standard::ReedSolomon)),
        ("bch-255-239", Some(Standard::Bch)),
    ],
);
const CONSTELLATION: Field<signal::Scheme> =
    Field::new("constellation", problem::read_constellation)
        .among(&["2-PAM", "4-PAM", "8-PAM", "4-QAM", "16-QAM", "64-QAM", "8-PSK"]);
const SPARSE: Field<SparseCode> = CHECKS.folded();
const ITERATIONS: Field<usize> = Field::count("iterations", 1, 200).folded();
const EBN0: Field<Vec<f64>> = Field::new("ebn0", problem::read_points)
    .range(Unit::Decibel, MIN_EBN0_DB, MAX_EBN0_DB)
    .or("0 2 4 6 8");
const BITS: Field<f64> = Field::number("bits", Unit::Count, 1.0, MAX_BITS).or("1e6");
const ERRORS: Field<f64> = Field::number("errors", Unit::Count, 1.0, MAX_BITS);
const MATRIX: Field<BlockCode> = binary_code("G").not_named(&["H"]).folded();
const DECODER: Field<Decoder> =
    Field::choice("decoder", &[("fast", Decoder::Fast), ("plain", Decoder::Plain)]).folded();
const PINS: Field<Vec<Pin>> =
    Field::new("pins", pins::read).most(Pen::PINNED.len(), "pinned runs").hidden();

const RESULTS: Question = Question::new("simulation.results").shows(&[
    "bit_error_rates",
    "frame_error_rates",
    "bits_simulated",
]);
const NOISE: Question = Question::new("simulation.noise");
const INTERVALS: Question = Question::new("simulation.intervals").after(&[&RESULTS]);
const THEORY: Question = Question::new("simulation.theory").after(&[&RESULTS]);
const GAP: Question = Question::new("simulation.gap").after(&[&RESULTS]);

pub static TOPIC: Topic = Topic {
    name: "simulation",
    fields: &[
        &CODE,
        &GENERATORS,
        &DECISION,
        &CONSTELLATION,
        &CHANNEL,
        &EBN0,
        &BITS,
        &ERRORS,
        &MATRIX,
        &SPARSE,
        &ITERATIONS,
        &DECODER,
        &PINS,
    ],
    questions: &[&RESULTS, &NOISE, &INTERVALS, &THEORY, &GAP],
    examples: &[
        Example::new(
            "four-states",
            &[
                (&GENERATORS, "7 5"),
                (&DECISION, "soft"),
                (&EBN0, "0 1 2 3 4 5 6"),
                (&BITS, "2e7"),
                (&ERRORS, "2000"),
            ],
        ),
        Example::new(
            "uncoded",
            &[
                (&CONSTELLATION, "16-QAM"),
                (&EBN0, "0 2 4 6 8 10 12 14"),
                (&BITS, "1e7"),
                (&ERRORS, "1000"),
            ],
        ),
        Example::new(
            "hamming",
            &[
                (&MATRIX, "1000110; 0100101; 0010011; 0001111"),
                (&EBN0, "0 2 4 6 8 10"),
                (&BITS, "1e7"),
                (&ERRORS, "1000"),
            ],
        ),
        Example::new(
            "voyager",
            &[
                (&GENERATORS, "171 133"),
                (&DECISION, "soft"),
                (&EBN0, "1 2 3 4 5 5.5"),
                (&BITS, "1e9"),
                (&ERRORS, "500"),
            ],
        ),
        Example::new(
            "wifi",
            &[(&CODE, WIFI), (&EBN0, "0.5 1 1.5 2 2.5 3"), (&BITS, "5e8"), (&ERRORS, "1000")],
        ),
        Example::new(
            "fading",
            &[
                (&CODE, "turbo-1024"),
                (&CONSTELLATION, "8-PSK"),
                (&CHANNEL, "rayleigh"),
                (&EBN0, "2 2.5 3 3.5 4"),
                (&BITS, "5e6"),
                (&ERRORS, "2000"),
            ],
        ),
    ],
    limits: &[
        INPUT_LIMIT,
        OUTPUT_LIMIT,
        STATE_LIMIT,
        WorkLimit::new("Points", MAX_POINTS, "Refused"),
        WorkLimit::new(
            "n − k of a block code, with hard decisions",
            PackedCode::MAX_REDUNDANCY,
            "Refused",
        ),
        WorkLimit::new("k of a block code, with soft decisions", PackedCode::MAX_SOFT_K, "Refused"),
    ],
    lesson: &lesson::LESSON,
    solve,
    practice: None,
};

fn solve(form: &mut Form) -> Result<Solution, Refusal> {
    let simulation = Simulation::read(form)?;
    let solution = simulation.solution();
    Ok(Solution { job: Some(Box::new(simulation)), ..solution })
}
