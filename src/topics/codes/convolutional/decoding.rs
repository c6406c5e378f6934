//! The working for the Viterbi algorithm.

use std::rc::Rc;

use super::{labels::stage_name, steps::Run};
use crate::{
    coding::{Received, unpack},
    notation::{show, tex, words::word},
    plot::viterbi::{SearchStep, TrellisSearch},
    solution::{Answer, Formula, Table, Worked},
    text::{Text, Tone, digits, t},
};

/// How many branch metrics of the chosen path are written out in its sum.
const SHOWN_TERMS: usize = 16;

pub fn decode(work: &mut Worked, run: &Rc<Run>) {
    let decoding = &run.decoding;
    let terms = decoding.path.iter().enumerate();
    let terms = terms.map(|(stage, branch)| tex::number(decoding.branch_metric(stage, branch)));
    let (meaning, first_metric) = first_branch_metric(run);
    work.say(meaning)
        .formula(first_metric)
        .say(t!("convolutional.decode.select"))
        .formula(Formula::of("M_{t+1}(s)").is(r"\min_{s' \to s}\,[M_t(s')+\lambda_t(s' \to s)]"))
        .say(match run.tail {
            0 => t!("convolutional.decode.from-best"),
            _ => t!("convolutional.decode.from-zero"),
        })
        .table(path_table(run))
        .formula(
            Formula::of("M")
                .is(r"\sum_t \lambda_t")
                .is(tex::sum(terms, SHOWN_TERMS))
                .gives(decoding.metric),
        )
        .say(run.summary())
        .give(Answer::number("metric", decoding.metric));
}

/// What the branch metric is, and how it comes out on the first branch of the chosen path.
fn first_branch_metric(run: &Run) -> (Text, Formula) {
    let branch = &run.decoding.path[0];
    let (n, value) = (run.code.n(), run.decoding.branch_metric(0, branch));
    match &run.received {
        Received::Hard(bits) => {
            let (arrived, output) =
                (word(bits[..n].iter().copied()), run.code.output_name(branch.output));
            (
                t!("convolutional.decode.hard"),
                Formula::of(r"\lambda")
                    .is("d_H(r, c)")
                    .is(format!(r"d_H({arrived},\ {output})"))
                    .comes_to(value),
            )
        }
        Received::Soft(values) => {
            let squares = values.iter().zip(unpack(branch.output, n)).map(|(&value, bit)| {
                format!("({}{}1)^2", tex::number(value), if bit { "-" } else { "+" })
            });
            (
                t!("convolutional.decode.soft"),
                Formula::of(r"\lambda")
                    .is(r"\sum_j (r_j-x_j)^2")
                    .is(tex::sum(squares, n))
                    .comes_to(value),
            )
        }
    }
}

/// The chosen path, stage by stage.
fn path_table(run: &Rc<Run>) -> Table {
    let headers = vec![
        t!("convolutional.column.stage"),
        t!("convolutional.column.branch"),
        t!("convolutional.column.received"),
        t!("convolutional.column.output"),
        t!("convolutional.column.added"),
        t!("convolutional.column.metric"),
        t!("convolutional.column.input"),
    ];
    let (focused, run) = (run.clone(), run.clone());
    let table = Table::new(headers, run.stages(), move |stage| {
        let (code, decoding) = (&run.code, &run.decoding);
        let (branch, entries) = (&decoding.path[stage], stage * code.n()..(stage + 1) * code.n());
        let received = match &run.received {
            Received::Hard(bits) => digits(word(bits[entries].iter().copied())),
            Received::Soft(values) => {
                Text::join(values[entries].iter().map(|&value| show::signed(value).into()), ", ")
            }
        };
        let metric = decoding
            .trace
            .metric(stage + 1, branch.to)
            .map_or("".into(), |metric| Text::from(show::number(metric)));
        vec![
            stage_name(stage, run.is_tail(stage)),
            digits(format!("{} → {}", code.state_name(branch.from), code.state_name(branch.to))),
            received,
            digits(code.output_name(branch.output)),
            show::number(decoding.branch_metric(stage, branch)).into(),
            if decoding.trace.is_tied(stage + 1, branch.to) {
                t!("convolutional.tied-metric", metric = metric).toned(Tone::Channel)
            } else {
                metric
            },
            digits(code.input_name(branch.input)).toned(Tone::Decided),
        ]
    });
    table.with_focus(move |step| match focused.moment(step) {
        SearchStep::Traceback { stage } => Some(stage),
        _ => None,
    })
}
