//! The working for the encoder, and for the message on its way through it.

use std::rc::Rc;

use num_complex::Complex64;

use super::{
    diagrams::{MAX_DIAGRAM_BRANCHES, MAX_SMALL_BRANCHES, shift_register, state_diagram},
    labels::{Encoder, stage_name},
    problem::Path,
    steps::Run,
};
use crate::{
    coding::{Received, Termination},
    math::Branch,
    notation::{generators::matrix_in_d, tex},
    plot::viterbi::TrellisSearch,
    solution::{Answer, Formula, Relation, Table, Worked},
    text::{Text, Tone, digits, t},
};

/// How many 4-QAM symbols are written out.
const SHOWN_SYMBOLS: usize = 12;

/// c_j\[t\] as a sum of the bits that it taps.
fn equation(code: &Encoder, output: usize) -> Formula {
    let mut terms = Vec::new();
    for (row, input) in code.generators().iter().zip(1..) {
        let index = if code.k() > 1 { format!("_{input}") } else { String::new() };
        let delays = (0..row[output].len()).filter(|&delay| row[output][delay]);
        terms.extend(delays.map(|delay| match delay {
            0 => format!("b{index}[t]"),
            _ => format!("b{index}[t-{delay}]"),
        }));
    }
    let sum = tex::sum(terms, usize::MAX).replace(" + ", r" \oplus ");
    Formula::of(format!("c_{}[t]", output + 1)).comes_to(sum)
}

fn transition_headers() -> Vec<Text> {
    vec![
        t!("convolutional.column.state"),
        t!("convolutional.column.input"),
        t!("convolutional.column.output"),
        t!("convolutional.column.next"),
    ]
}

fn transition_cells(code: &Encoder, branch: &Branch<usize>, tone: Tone) -> Vec<Text> {
    vec![
        digits(code.state_name(branch.from)),
        digits(code.input_name(branch.input)),
        digits(code.output_name(branch.output)).toned(tone),
        digits(code.state_name(branch.to)),
    ]
}

/// The equations, the two diagrams and the transition table.
pub fn encoder(work: &mut Worked, code: &Rc<Encoder>, run: Option<&Rc<Run>>) {
    let (trellis, memory) = (code.trellis(), code.memory());
    work.say(t!("convolutional.encoder.taps"))
        .formulas((0..code.n()).map(|output| equation(code, output)))
        .say(t!(
            "convolutional.encoder.size",
            k = code.k(),
            n = code.n(),
            memory = memory,
            naming = code.naming()
        ))
        .formulas([
            Formula::of("G(D)").comes_to(matrix_in_d(code.generators(), None)),
            Formula::of("R").is(r"\frac{k}{n}").gives(tex::ratio(code.k(), code.n())),
            Formula::of(r"2^{\nu}").is(format!("2^{{{memory}}}")).gives(trellis.states()),
        ]);
    work.give(Answer::fraction("rate", code.rate()))
        .give(Answer::count("states", trellis.states()));
    let register = shift_register(code, run);
    let diagram = state_diagram(code, run, Vec::new());
    match trellis.branches().len() {
        ..=MAX_SMALL_BRANCHES => work.figures([register, diagram]),
        count if count <= MAX_DIAGRAM_BRANCHES => work.figures([register]).figures([diagram]),
        count => work.figures([register]).say(t!("convolutional.encoder.crowded", count = count)),
    };
    let (code, run, inputs) = (code.clone(), run.cloned(), 1 << code.k());
    let table = Table::new(transition_headers(), trellis.branches().len(), move |row| {
        transition_cells(&code, &code.trellis().branches()[row], Tone::Ink)
    });
    work.say(t!("convolutional.encoder.table")).table(table.with_focus(move |step| {
        run.as_ref()?.encoding(step).map(|(_, branch)| branch.from * inputs + branch.input)
    }));
}

/// The message stage by stage, and the symbols that carry its codeword.
pub fn encode(
    work: &mut Worked,
    code: &Rc<Encoder>,
    termination: Termination,
    sent: &Path,
    run: Option<&Rc<Run>>,
) {
    let (codeword, tail) = (code.outputs(sent), code.tail(termination));
    let (table_code, path, run) = (code.clone(), sent.clone(), run.cloned());
    let headers = [vec![t!("convolutional.column.stage")], transition_headers()].concat();
    let table = Table::new(headers, sent.len(), move |stage| {
        let cells = transition_cells(&table_code, &path[stage], Tone::Sent);
        [vec![stage_name(stage, stage + tail >= path.len())], cells].concat()
    });
    work.say(match tail {
        0 => t!("convolutional.encode.truncated"),
        _ => t!("convolutional.encode.terminated", tail = tail),
    })
    .table(table.with_focus(move |step| Some(run.as_ref()?.encoding(step)?.0)))
    .say(t!("convolutional.encode.qam"))
    .formulas(
        codeword
            .chunks(2)
            .take(SHOWN_SYMBOLS)
            .map(qam_symbol)
            .chain((codeword.len() > 2 * SHOWN_SYMBOLS).then(|| Formula::of(r"\cdots"))),
    );
    if codeword.len() % 2 == 1 {
        work.say(t!("convolutional.encode.padded"));
    }
}

/// Two bits and their 4-QAM symbol. A missing second bit is 0.
fn qam_symbol(pair: &[bool]) -> Formula {
    let (first, second) = (pair[0], pair.get(1) == Some(&true));
    let point = Complex64::new(Received::level(first), Received::level(second));
    let bits = tex::toned(Tone::Sent, format!("{}{}", u8::from(first), u8::from(second)));
    let signed = format!("{{{}{}}}", if first { "+" } else { "" }, tex::complex(point));
    Formula::of(bits).ends(Relation::MapsTo, signed, None)
}
