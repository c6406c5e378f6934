//! Discrete channels in cascade.

mod capacity;
mod figures;
mod lesson;
mod practice;
mod problem;
mod working;

use std::rc::Rc;

use self::problem::{Cascade, Stage, read_input, read_stages};
use crate::{
    link::Edit,
    notation::{distribution::with_share, show},
    page::{Example, Field, Form, Refusal, Style, Topic, WorkLimit},
    solution::{Question, Solution},
    text::t,
};

/// At either end of a stage.
const MAX_SYMBOLS: usize = 32;

const CHANNELS: Field<Vec<Stage>> = Field::new("channels", read_stages)
    .most(16, "stages, with each probability 0 or 10⁻¹⁰⁰ to 10¹⁵")
    .stated(Style::Matrices)
    .lines();
const INPUT: Field<Vec<f64>> =
    Field::new("input", read_input).most(MAX_SYMBOLS, "probabilities, each 0 or 10⁻¹⁰⁰ to 10¹⁵");

const MATRIX: Question = Question::new("channel.matrix").asks(&["matrix"]);
const PROBABILITIES: Question =
    Question::new("channel.probabilities").asks(&["output"]).after(&[&MATRIX]);
const ENTROPIES: Question = Question::new("channel.entropies")
    .asks(&[
        "input_entropy",
        "output_entropy",
        "noise_entropy",
        "equivocation",
        "mutual_information",
    ])
    .shows(&["stage_noise_entropies"])
    .after(&[&PROBABILITIES]);
const STAGES: Question =
    Question::new("channel.stages").asks(&["stage_noise_entropies"]).after(&[&MATRIX]);
const CAPACITY: Question = Question::new("channel.capacity")
    .asks(&["capacity"])
    .shows(&["capacity_input"])
    .after(&[&MATRIX]);

pub static TOPIC: Topic = Topic {
    name: "channel",
    fields: &[&CHANNELS, &INPUT],
    questions: &[&MATRIX, &PROBABILITIES, &ENTROPIES, &STAGES, &CAPACITY],
    examples: &[
        Example::new(
            "two-stages",
            &[(&CHANNELS, "0.9 ?; 0.2 ? *\n0.8 0.2 0; 0 0.2 0.8"), (&INPUT, "0.3 0.7")],
        ),
        Example::new(
            "nearly-useless",
            &[
                (
                    &CHANNELS,
                    "0.6 0 ? 0; 0.2 0.3 0 ? *\n1 0 0; 0.2 0 ?; 0 1 0; 0 0.4 ? *\n0.5 ?; 0.1 ?; 0.4 ?",
                ),
                (&INPUT, "0.4 0.6"),
            ],
        ),
        Example::new("symmetric", &[(&CHANNELS, "0.9 0.1; 0.1 0.9 *\n0.9 0.1; 0.1 0.9")]),
        Example::new("erasure", &[(&CHANNELS, "0.75 0.25 0\n0 0.25 0.75"), (&INPUT, "0.2 0.8")]),
        Example::new("z", &[(&CHANNELS, "1 0\n0.5 0.5")]),
        Example::new("unused", &[(&CHANNELS, "1 0\n0.5 0.5\n0 1")]),
    ],
    limits: &[WorkLimit::new("Symbols a stage", MAX_SYMBOLS, "Refused")],
    lesson: &lesson::LESSON,
    solve,
    practice: Some(&practice::PRACTICE),
};

fn solve(form: &mut Form) -> Result<Solution, Refusal> {
    let cascade = Rc::new(Cascade::read(form)?);
    let mut solution = Solution {
        main: Some(figures::graph(&cascade)),
        beside: vec![figures::bars(&cascade)],
        ..Solution::new(TOPIC.questions)
    };
    if cascade.input.len() > 1 {
        let best = &cascade.capacity.input;
        let rounded = with_share(best, 0, show::snap(best[0], 0.001));
        let button = t!("channel.use-best").button(Edit::set(INPUT, show::plain_list(&rounded)));
        solution.caption = Some(t!("channel.caption", button = button));
        solution.beside.push(figures::curve(&cascade));
    }
    solution.offer_matrix("P", cascade.whole().rows());
    working::transition_matrix(solution.question(MATRIX), &cascade);
    working::probabilities(solution.question(PROBABILITIES), &cascade);
    working::entropies(solution.question(ENTROPIES), &cascade);
    if cascade.stages.len() > 1 {
        working::stages(solution.question(STAGES), &cascade);
    } else {
        // The noise entropy of a lone stage is that of the whole channel.
        solution.question(ENTROPIES).answer(working::stage_noise_entropies(&cascade));
    }
    capacity::working(solution.question(CAPACITY), &cascade);
    Ok(solution)
}
