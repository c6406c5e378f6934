//! The working for the Viterbi algorithm.

use std::rc::Rc;

use super::{
    labels::{DROPPED, stage_name},
    steps::Run,
};
use crate::{
    coding::{BlockEnd, Observation, unpack},
    math::metrics_tie,
    notation::{show, tex},
    plot::viterbi::{SearchStep, TrellisSearch},
    simulation::Decision,
    solution::{Answer, Formula, Table, Worked},
    text::{Text, Tone, digits, t},
};

/// How many branch metrics of the chosen path are written out in its sum.
const SHOWN_TERMS: usize = 16;

pub fn decode(work: &mut Worked, run: &Rc<Run>) {
    let decoding = &run.decoding;
    let terms = decoding.path.iter().enumerate();
    let terms = terms.map(|(stage, branch)| tex::number(decoding.branch_metric(stage, branch)));
    let level = |bit| show::signed(run.arrival.mapping.level(bit));
    work.say(match run.arrival.decision {
        Decision::Hard => t!("convolutional.decode.hard"),
        Decision::Soft => t!("convolutional.decode.soft", one = level(true), zero = level(false)),
    })
    .formula(branch_metric(run, 0));
    let first_with =
        |entry| Some(run.arrival.entries.iter().position(|&own| own == entry)? / run.code.n());
    if let Some(stage) = first_with(Observation::Dropped) {
        work.say(t!(
            "convolutional.decode.dropped",
            mark = digits(DROPPED.to_string()),
            stage = stage + 1
        ))
        .formula(branch_metric(run, stage));
    }
    if let Some(stage) = first_with(Observation::Erased) {
        work.say(t!("convolutional.decode.erased", stage = stage + 1))
            .formula(branch_metric(run, stage));
    }
    work.say(t!("convolutional.decode.select"))
        .formula(Formula::of("M_{t+1}(s)").is(r"\min_{s' \to s}\,[M_t(s')+\lambda_t(s' \to s)]"));
    if run.end == BlockEnd::TailBiting {
        work.say(t!("convolutional.decode.every-start")).table(round_trip_table(run));
    }
    let start = digits(run.code.state_name(decoding.path[0].from));
    work.say(match run.tail {
        _ if run.end == BlockEnd::TailBiting => {
            t!("convolutional.decode.from-start", state = start)
        }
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

/// How the branch metric comes out on one branch of the chosen path.
fn branch_metric(run: &Run, stage: usize) -> Formula {
    let (arrival, branch) = (&run.arrival, &run.decoding.path[stage]);
    let lambda = match arrival.decision {
        Decision::Hard => {
            let latex = |word: String| word.replace('?', "{?}").replace(DROPPED, r"{\times}");
            let (arrived, output) = (
                latex(arrival.stage_name(stage, show::plain, "")),
                run.code.output_name(branch.output),
            );
            Formula::of(r"\lambda").is("d_H(r, c)").is(format!(r"d_H({arrived},\ {output})"))
        }
        Decision::Soft => {
            let square = |(entry, bit): (&Observation, bool)| match *entry {
                Observation::Value(value) => {
                    let sign = if arrival.mapping.level(bit) > 0.0 { "-" } else { "+" };
                    format!("({}{sign}1)^2", tex::number(value))
                }
                _ => "0".to_owned(),
            };
            let squares =
                arrival.stage(stage).iter().zip(unpack(branch.output, arrival.n)).map(square);
            Formula::of(r"\lambda").is(r"\sum_j (r_j-x_j)^2").is(tex::sum(squares, arrival.n))
        }
    };
    lambda.comes_to(run.decoding.branch_metric(stage, branch))
}

/// The outcome of the search from each state.
fn round_trip_table(run: &Rc<Run>) -> Table {
    let headers = vec![t!("convolutional.column.ends"), t!("convolutional.column.round-trip")];
    let run = run.clone();
    Table::new(headers, run.round_trips.len(), move |state| {
        let metric = match run.round_trips[state] {
            f64::INFINITY => t!("convolutional.no-path"),
            least if metrics_tie(least, run.decoding.metric) => {
                Text::from(show::number(least)).toned(Tone::Decided)
            }
            other => show::number(other).into(),
        };
        vec![digits(run.code.state_name(state)), metric]
    })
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
        let branch = &decoding.path[stage];
        let received = match run.arrival.decision {
            Decision::Hard => digits(run.arrival.stage_name(stage, show::plain, "")),
            Decision::Soft => {
                let entry = |entry: &Observation| match *entry {
                    Observation::Value(value) => show::signed(value).into(),
                    Observation::Dropped => digits(DROPPED.to_string()),
                    _ => digits("?"),
                };
                Text::join(run.arrival.stage(stage).iter().map(entry), ", ")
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
