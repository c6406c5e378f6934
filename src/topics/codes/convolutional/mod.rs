//! Convolutional codes: the encoder, the Viterbi algorithm, and the code's distances.

mod arrival;
mod decoding;
mod diagrams;
mod distance;
mod encoding;
mod header;
mod labels;
mod lesson;
mod path;
mod performance;
mod practice;
mod problem;
mod puncturing;
mod steps;
mod taps;
#[cfg(test)]
mod tests;
mod transfer;
mod trellis;
mod variants;

use std::rc::Rc;

use self::{
    labels::StateLabels,
    problem::{MAX_RESTORED_BITS, Problem, Receiver, Reception},
    steps::Run,
};
use super::{
    convolutional_fields::{DECISION, INPUT_LIMIT, OUTPUT_LIMIT, STATE_LIMIT},
    feedback::{Beside, Feedback, read_feedback},
};
use crate::{
    coding::{
        BlockEnd, ConvolutionalEncoder, Distances, MAX_ELIMINATED_STATES, Mapping, Observation,
        Puncturing, Received, StateGraph, TransferFunction,
    },
    link::{Edit, Named},
    math::Branch,
    notation::{
        Unit,
        generators::{self, TapOrder},
        words::word,
    },
    page::{Example, Field, Form, Refusal, Style, Topic, WorkLimit, link_to},
    plot::{Figure, viterbi::MAX_STEPPED_STATES},
    simulation::Decision,
    solution::{HEADLINE_BITS, Question, Solution},
    text::{Text, Tone, t},
};

const GENERATORS: Field<ConvolutionalEncoder, Beside> =
    Field::depending("generators", taps::read_generators);
const FEEDBACK: Field<Feedback, Beside> = Field::depending("feedback", read_feedback).folded();
const PUNCTURE: Field<Puncturing, ConvolutionalEncoder> =
    Field::depending("puncture", puncturing::read)
        .most(Puncturing::MAX_PERIOD, "columns")
        .stated(Style::Words)
        .lines()
        .folded();
/// It reads as its path through the trellis.
const MESSAGE: Field<Vec<Branch<usize>>, Receiver> =
    Field::depending("message", problem::read_message).most(10_000, "bits");
const RECEIVED: Field<Reception, Receiver> =
    Field::depending("received", problem::read_received).most(10_000, "bits or soft values");
const EBN0: Field<f64> = Field::number("ebn0", Unit::Decibel, -20.0, 40.0).slider(0.0, 12.0, 0.1);
const TERMINATED: Field<BlockEnd> = Field::choice(
    "terminated",
    &[("yes", BlockEnd::Tail), ("no", BlockEnd::Truncated), ("tailbiting", BlockEnd::TailBiting)],
)
.folded();
const MAPPING: Field<Mapping> = Field::choice(
    "mapping",
    &[("one-positive", Mapping::OnePositive), ("zero-positive", Mapping::ZeroPositive)],
)
.folded();
const TAP_ORDER: Field<TapOrder> = Field::choice(
    "tap_order",
    &[("newest-first", TapOrder::NewestFirst), ("oldest-first", TapOrder::OldestFirst)],
)
.folded();
const STATE_LABELS: Field<StateLabels> = Field::choice(
    "state_labels",
    &[
        ("newest-first", StateLabels::NewestFirst),
        ("oldest-first", StateLabels::OldestFirst),
        ("letters", StateLabels::Letters),
        ("numbers", StateLabels::Numbers),
    ],
)
.folded();

const ENCODER: Question = Question::new("convolutional.section.encoder").asks(&["rate", "states"]);
const ENCODING: Question = Question::new("convolutional.section.encode")
    .asks(&["codeword"])
    .after(&[&ENCODER])
    .needs(&[&MESSAGE]);
const DECODING: Question = Question::new("convolutional.section.decode")
    .asks(&["decoded", "metric"])
    .after(&[&ENCODER])
    .needs(&[&RECEIVED])
    .stepped();
/// Only a catastrophic encoder has this question, and of those after it, at most the free distance.
const CATASTROPHE: Question =
    Question::new("convolutional.section.catastrophe").asks(&["catastrophic"]).after(&[&ENCODER]);
const FREE_DISTANCE: Question = Question::new("convolutional.section.free")
    .asks(&["d_free"])
    .shows(&["catastrophic"])
    .after(&[&ENCODER]);
const ERROR_EVENTS: Question = Question::new("convolutional.section.events")
    .asks(&["transfer", "spectrum", "bit_spectrum"])
    .after(&[&ENCODER]);
const PERFORMANCE: Question = Question::new("convolutional.section.performance")
    .asks(&["event_error_soft", "event_error_hard"])
    .after(&[&ENCODER, &FREE_DISTANCE, &ERROR_EVENTS])
    .needs(&[&EBN0]);

pub static TOPIC: Topic = Topic {
    name: "convolutional",
    fields: &[
        &GENERATORS,
        &FEEDBACK,
        &PUNCTURE,
        &MESSAGE,
        &RECEIVED,
        &DECISION,
        &MAPPING,
        &EBN0,
        &TERMINATED,
        &TAP_ORDER,
        &STATE_LABELS,
    ],
    questions: &[
        &ENCODER,
        &ENCODING,
        &DECODING,
        &CATASTROPHE,
        &FREE_DISTANCE,
        &ERROR_EVENTS,
        &PERFORMANCE,
    ],
    examples: &[
        Example::new(
            "two-errors",
            &[
                (&GENERATORS, "111 100"),
                (&MESSAGE, "1011"),
                (&RECEIVED, "10 10 01 01 00 11"),
                (&EBN0, "6"),
            ],
        ),
        Example::new(
            "soft",
            &[
                (&GENERATORS, "7 5"),
                (&MESSAGE, "1011"),
                (&RECEIVED, "0.9 -0.1 -0.2 -1.1 0.1 -0.8 -0.7 1.2 -1 0.9 1.1 0.3"),
                (&DECISION, "soft"),
                (&EBN0, "4"),
            ],
        ),
        Example::new("tie", &[(&GENERATORS, "7 5"), (&RECEIVED, "11 01 00 00 00")]),
        Example::new("transfer", &[(&GENERATORS, "110 111")]),
        Example::new("catastrophic", &[(&GENERATORS, "110 101"), (&MESSAGE, "1111")]),
        Example::new(
            "two-inputs",
            &[
                (&GENERATORS, "11 01 11; 01 10 10"),
                (&MESSAGE, "110110"),
                (&RECEIVED, "110 000 001 011"),
            ],
        ),
        Example::new("voyager", &[(&GENERATORS, "171 133"), (&MESSAGE, "101101"), (&EBN0, "4")]),
        Example::new(
            "recursive",
            &[
                (&GENERATORS, "[1, (1+D^2)/(1+D+D^2)]"),
                (&MESSAGE, "1000"),
                (&RECEIVED, "11 01 11 00 10 11"),
            ],
        ),
        Example::new(
            "punctured",
            &[
                (&GENERATORS, "7 5"),
                (&PUNCTURE, "11;10"),
                (&MESSAGE, "1011"),
                (&RECEIVED, "11 1 10 0 01 1"),
                (&EBN0, "6"),
            ],
        ),
        Example::new(
            "tail-biting",
            &[(&GENERATORS, "7 5"), (&MESSAGE, "101101"), (&TERMINATED, "tailbiting")],
        ),
        Example::new(
            "erasures",
            &[(&GENERATORS, "7 5"), (&MESSAGE, "1011"), (&RECEIVED, "1? ?? 0? 01 01 11")],
        ),
    ],
    limits: &[
        INPUT_LIMIT,
        OUTPUT_LIMIT,
        STATE_LIMIT,
        WorkLimit::new("Bits of the codeword", RECEIVED.declared_most(), "Given, but not decoded"),
        WorkLimit::new("Bits of the codeword before puncturing", MAX_RESTORED_BITS, "Not decoded"),
        WorkLimit::new(
            "States × branches × stages, with tail-biting",
            ConvolutionalEncoder::MAX_TAIL_BITING_BRANCHES,
            "Not decoded",
        ),
        WorkLimit::new("Size of a soft value", Received::MAX_SOFT as usize, "Refused"),
        WorkLimit::new(
            "States for T(D) as a fraction",
            TransferFunction::MAX_STATES,
            "Its first five terms",
        ),
        WorkLimit::new(
            "States for the steps to T(D)",
            MAX_ELIMINATED_STATES,
            "The equations and the result",
        ),
        WorkLimit::new("States for a step each", MAX_STEPPED_STATES, "A step for each stage"),
        WorkLimit::new(
            "Branches of the state diagram",
            diagrams::MAX_DIAGRAM_BRANCHES,
            "The table only",
        ),
    ],
    lesson: &lesson::LESSON,
    solve,
    practice: Some(&practice::PRACTICE),
};

fn solve(form: &mut Form) -> Result<Solution, Refusal> {
    let Problem { code, end, mapping, sent, reception, ebn0_db } = Problem::read(form)?;
    let run = reception.map(|reception| Rc::new(Run::new(&code, end, sent.clone(), reception)));
    let mut solution = Solution::new(TOPIC.questions);

    encoding::encoder(solution.question(ENCODER), &code, run.as_ref());
    if let Some(sent) = &sent {
        encoding::encode(solution.question(ENCODING), &code, (end, mapping), sent, run.as_ref());
        // After puncturing, only whole periods are of one length.
        let group = code.puncturing.sent_in(code.puncturing.period());
        solution.give_word("codeword", word(code.puncturing.sent(sent)), group, Tone::Sent);
    }
    match (&run, &sent) {
        (Some(run), _) => {
            solution.main = Some(trellis::figure(run));
            solution.stepper = Some(steps::stepper(run));
            decoding::decode(solution.question(DECODING), run);
            let decoded = word(run.decoding.message.iter().copied());
            solution.give_word("decoded", decoded, HEADLINE_BITS, Tone::Decided);
            solution.shortcuts.extend(channel_shortcuts(run, form.has(RECEIVED)));
            if sent.is_some() && run.sent.is_none() {
                let button = t!("convolutional.send-message").button(Edit::set(RECEIVED, ""));
                solution.notices.push(t!("convolutional.other-length", button = button));
            }
        }
        // Reading has said why the codeword is not decoded.
        (None, Some(_)) => {}
        (None, None) => solution.hints.push(t!("convolutional.hint.block")),
    }
    let (graph, erasures) = (
        StateGraph::new(code.trellis(), &code.puncturing),
        run.map_or(0, |run| run.arrival.erasures()),
    );
    let free_distance = |solution: &mut Solution, lightest: Vec<_>, idle: Option<&[_]>| {
        let d_free = distance::weight(&lightest);
        distance::free_distance(solution.question(FREE_DISTANCE), &code, &lightest, idle);
        distance::guarantee(solution.question(FREE_DISTANCE), d_free, erasures, end);
        add_figure(solution, FREE_DISTANCE, path::lightest_event(&code, lightest));
    };
    match graph.distances() {
        Distances::Events { events, lightest } => {
            free_distance(&mut solution, lightest, None);
            distance::error_events(solution.question(ERROR_EVENTS), &code, &graph, &events);
            performance::compare(solution.question(PERFORMANCE), &code, &events, ebn0_db);
            solution.hints.extend(ebn0_db.is_none().then(|| t!("convolutional.hint.ebn0")));
        }
        Distances::Idling { cycle, lightest } => {
            free_distance(&mut solution, lightest, Some(&cycle));
            solution.hints.push(t!("convolutional.hint.idle"));
        }
        Distances::Catastrophic { cycle } => {
            distance::catastrophe(solution.question(CATASTROPHE), &code, &cycle);
            add_figure(&mut solution, CATASTROPHE, path::into_loop(&code, &graph, &cycle));
            // Patterns are compared by their free distance, so it is given even where one is catastrophic.
            let lightest = code.is_punctured().then(|| graph.lightest_path(&[0]));
            if let Some(lightest) = lightest.filter(|path| distance::weight(path) > 0) {
                distance::weigh(solution.question(FREE_DISTANCE), &code, &lightest, None);
                solution.question(FREE_DISTANCE).say(t!("convolutional.free.catastrophic"));
                add_figure(&mut solution, FREE_DISTANCE, path::lightest_event(&code, lightest));
                solution.hints.push(t!("convolutional.hint.catastrophic-pattern"));
            } else {
                solution.hints.push(t!("convolutional.hint.catastrophic"));
            }
        }
    }
    // The simulation knows none of these, and the link would open another code.
    if code.feedback().is_none() && !code.is_punctured() && end != BlockEnd::TailBiting {
        let simulation = link_to(
            "simulation",
            &[
                (GENERATORS.name(), &generators::plain(code.generators())),
                (DECISION.name(), form.text(DECISION).unwrap_or("hard")),
                (EBN0.name(), "0 1 2 3 4 5 6"),
            ],
        );
        solution.hints.push(t!("codes.elsewhere", links = simulation));
    }
    Ok(solution)
}

/// Makes a figure the main one if there is none yet, or else adds it to the working of its question.
fn add_figure(solution: &mut Solution, question: Question, (figure, caption): (Figure, Text)) {
    if solution.main.is_none() {
        (solution.main, solution.caption) = (Some(figure), Some(caption));
    } else {
        solution.question(question).figures([figure]).say(caption);
    }
}

fn channel_shortcuts(run: &Run, is_typed: bool) -> Option<(Text, Vec<Text>)> {
    let mut buttons = Vec::new();
    if is_typed && run.sent.is_some() {
        buttons.push(t!("convolutional.clean").button(Edit::set(RECEIVED, "")));
    }
    let errors = run.errors();
    if !errors.is_empty() {
        buttons
            .push(t!("convolutional.erase").button(run.arrival.edit(&errors, Observation::Erased)));
    }
    if run.arrival.decision == Decision::Soft {
        buttons.push(run.arrival.hard_decision_button());
    }
    (!buttons.is_empty()).then(|| (t!("convolutional.channel"), buttons))
}
