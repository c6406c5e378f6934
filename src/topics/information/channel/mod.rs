//! Discrete channels in cascade.

mod capacity;
mod figures;
mod lesson;
mod practice;
mod problem;
mod receiver;
mod working;

use std::rc::Rc;

use self::problem::{Cascade, Stage, read_input, read_stages};
use super::transitions::{MAX_STAGE, ORIENTATION};
use crate::{
    link::Edit,
    notation::{
        Unit,
        distribution::{Orientation, with_share},
        show,
    },
    page::{Example, Field, Form, Refusal, Style, Topic, WorkLimit},
    solution::{Question, Solution},
    text::t,
};

const CHANNELS: Field<Vec<Stage>, Orientation> = Field::depending("channels", read_stages)
    .most(16, "stages, with each probability 0 or 10⁻¹⁰⁰ to 10¹⁵")
    .stated(Style::Matrices)
    .lines();
const INPUT: Field<Vec<f64>> =
    Field::new("input", read_input).most(MAX_STAGE, "probabilities, each 0 or 10⁻¹⁰⁰ to 10¹⁵");
const SYMBOL_RATE: Field<f64> = Field::size("symbol_rate", Unit::Baud);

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
const JOINT: Question =
    Question::new("channel.joint").asks(&["joint_entropy"]).after(&[&ENTROPIES]);
const DECISION: Question =
    Question::new("channel.decision").asks(&["map_error"]).after(&[&PROBABILITIES]);
const RATE: Question = Question::new("channel.rate")
    .asks(&["information_rate"])
    .shows(&["capacity_rate"])
    .after(&[&ENTROPIES, &CAPACITY])
    .needs(&[&SYMBOL_RATE]);

pub static TOPIC: Topic = Topic {
    name: "channel",
    fields: &[&CHANNELS, &ORIENTATION, &INPUT, &SYMBOL_RATE],
    questions: &[&MATRIX, &PROBABILITIES, &ENTROPIES, &STAGES, &CAPACITY, &JOINT, &DECISION, &RATE],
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
        Example::new(
            "columns",
            &[
                (&CHANNELS, "0.9 0.3\n0.1 0.7"),
                (&ORIENTATION, "columns"),
                (&INPUT, "0.8 0.2"),
                (&SYMBOL_RATE, "2400"),
            ],
        ),
    ],
    limits: &[WorkLimit::new("Symbols a stage", MAX_STAGE, "Refused")],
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
    receiver::joint_entropy(solution.question(JOINT), &cascade);
    receiver::best_guess(solution.question(DECISION), &cascade);
    match form.get(SYMBOL_RATE)? {
        Some(rate) => receiver::rates(solution.question(RATE), &cascade, rate),
        None => solution.hints.push(t!("channel.hint.rate")),
    }
    Ok(solution)
}
