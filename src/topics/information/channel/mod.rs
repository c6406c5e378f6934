//! Discrete channels in cascade.

mod capacity;
mod figures;
mod practice;
mod working;

use std::rc::Rc;

use crate::{
    info::{Capacity, Channel, entropy},
    link::Edit,
    notation::{
        Unit,
        distribution::{self, Distribution, scaled},
        show,
    },
    page::{Control, Example, Field, Form, Refusal, Topic},
    solution::{Answer, Solution},
    text::{Text, Tone, t},
};

const MAX_SYMBOLS: usize = 32;
const MAX_STAGES: usize = 16;

pub static TOPIC: Topic = Topic {
    name: "channel",
    questions: &[],
    limits: &[],
    fields: &[&Field::untyped("channels", Control::Lines), &Field::untyped("input", Control::Line)],
    examples: &[
        Example::new(
            "two-stages",
            &[(&"channels", "0.9 ?; 0.2 ? *\n0.8 0.2 0; 0 0.2 0.8"), (&"input", "0.3 0.7")],
        ),
        Example::new(
            "nearly-useless",
            &[
                (
                    &"channels",
                    "0.6 0 ? 0; 0.2 0.3 0 ? *\n1 0 0; 0.2 0 ?; 0 1 0; 0 0.4 ? *\n0.5 ?; 0.1 ?; 0.4 ?",
                ),
                (&"input", "0.4 0.6"),
            ],
        ),
        Example::new("symmetric", &[(&"channels", "0.9 0.1; 0.1 0.9 *\n0.9 0.1; 0.1 0.9")]),
        Example::new(
            "erasure",
            &[(&"channels", "0.75 0.25 0\n0 0.25 0.75"), (&"input", "0.2 0.8")],
        ),
        Example::new("z", &[(&"channels", "1 0\n0.5 0.5")]),
        Example::new("unused", &[(&"channels", "1 0\n0.5 0.5\n0 1")]),
    ],
    solve,
    practice: Some(&practice::PRACTICE),
};

struct Cascade {
    /// The rows of each stage as they were typed.
    typed: Vec<Vec<Distribution>>,
    stages: Vec<Channel>,
    /// From the input to the end of each stage.
    so_far: Vec<Channel>,
    input: Vec<f64>,
    capacity: Capacity,
}

impl Cascade {
    fn read(form: &mut Form) -> Result<Self, Refusal> {
        let sizes = |stages: &Vec<Vec<Distribution>>| {
            let sizes = stages
                .iter()
                .map(|rows| format!("{} × {}", rows.len(), rows[0].typed.len()).into());
            t!("channel.read.stages", count = stages.len(), sizes = Text::join(sizes, ", "))
        };
        let typed = form.read(
            "channels",
            |text| distribution::cascade(text, MAX_STAGES, MAX_SYMBOLS),
            sizes,
            |stages| distribution::plain_cascade(stages),
        )?;
        let typed = typed.ok_or_else(|| Refusal::at("channels", t!("channel.no-channel")))?;

        form.notices.extend(typed.iter().flatten().filter_map(Distribution::notice).take(3));
        let stages: Vec<Channel> = typed
            .iter()
            .filter_map(|rows| Channel::new(rows.iter().map(|row| scaled(&row.typed)).collect()))
            .collect();
        let mut so_far = vec![stages[0].clone()];
        for (stage, next) in stages.iter().enumerate().skip(1) {
            let misfit = t!(
                "channel.misfit",
                stage = stage,
                outputs = stages[stage - 1].outputs(),
                next = stage + 1,
                inputs = next.inputs()
            );
            so_far.push(so_far[stage - 1].then(next).ok_or(Refusal::at("channels", misfit))?);
        }
        let inputs = stages[0].inputs();
        let input = form.read(
            "input",
            |text| distribution::distribution(text, MAX_SYMBOLS),
            |input| show::list(&input.typed),
            Distribution::plain,
        )?;
        if let Some(input) = &input {
            if input.typed.len() != inputs {
                return Err(Refusal::at(
                    "input",
                    t!("channel.input-length", found = input.typed.len(), wanted = inputs),
                ));
            }

            form.notices.extend(input.notice());
        }
        let input = scaled(&input.map_or(vec![1.0; inputs], |input| input.typed));
        Ok(Self { capacity: so_far[stages.len() - 1].capacity(), typed, stages, so_far, input })
    }

    fn whole(&self) -> &Channel {
        &self.so_far[self.stages.len() - 1]
    }

    fn information(&self) -> f64 {
        self.whole().mutual_information(&self.input)
    }

    /// The variable after this many stages: X, then W₁, W₂ and so on, and Y at the end.
    fn variable(&self, stages: usize) -> String {
        match stages {
            0 => "X".to_owned(),
            _ if stages == self.stages.len() => "Y".to_owned(),
            _ if self.stages.len() == 2 => "W".to_owned(),
            _ => format!("W{}", show::subscript(stages)),
        }
    }
}

fn solve(form: &mut Form) -> Result<Solution, Refusal> {
    let cascade = Rc::new(Cascade::read(form)?);
    let (whole, input) = (cascade.whole(), &cascade.input);
    let bits = |key, value| Answer::quantity(key, value, Unit::Bit);
    let best: Vec<f64> = distribution::with_share(
        &cascade.capacity.input,
        0,
        show::snap(cascade.capacity.input[0], 0.001),
    );
    let mut solution = Solution {
        main: Some(figures::graph(&cascade)),
        beside: [
            Some(figures::bars(&cascade)),
            (input.len() > 1).then(|| figures::curve(&cascade)),
        ]
        .into_iter()
        .flatten()
        .collect(),
        caption: (input.len() > 1).then(|| {
            t!(
                "channel.caption",
                button = t!("channel.use-best").button(Edit::set("input", show::plain_list(&best)))
            )
        }),
        answers: vec![
            bits("mutual_information", cascade.information()).toned(Tone::Decided),
            bits("capacity", cascade.capacity.bits).toned(Tone::Decided),
            bits("input_entropy", entropy(input)),
            bits("output_entropy", entropy(&whole.output(input))),
            bits("noise_entropy", whole.noise_entropy(input)),
            bits("equivocation", whole.equivocation(input)),
        ],
        ..Solution::default()
    };
    solution.offer_matrix("P", whole.rows());
    working::matrices(&cascade, &mut solution);
    working::probabilities(&cascade, &mut solution);
    working::entropies(&cascade, &mut solution);
    working::stages(&cascade, &mut solution);
    capacity::explain(&cascade, &mut solution);
    Ok(solution)
}
