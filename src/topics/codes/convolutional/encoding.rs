//! The working for the encoder, and for the message on its way through it.

use std::rc::Rc;

use num_complex::Complex64;

use super::{
    diagrams::{MAX_DIAGRAM_BRANCHES, are_small, shift_register, state_diagram},
    labels::{DROPPED, Encoder, stage_name},
    problem::Path,
    puncturing,
    steps::Run,
};
use crate::{
    coding::{BlockEnd, Mapping},
    math::Branch,
    notation::{generators::matrix_in_d, show, tex, words::word},
    plot::viterbi::TrellisSearch,
    solution::{Answer, Formula, Relation, Table, Worked},
    text::{Text, Tone, digits, t},
};

/// How many 4-QAM symbols are written out.
const SHOWN_SYMBOLS: usize = 12;

/// The cells of a register that `taps` picks.
fn tapped(name: &str, taps: &[bool]) -> Vec<String> {
    let cell = |delay| if delay == 0 { format!("{name}[t]") } else { format!("{name}[t-{delay}]") };
    (0..taps.len()).filter(|&delay| taps[delay]).map(cell).collect()
}

fn modulo_2_sum(terms: &[String]) -> String {
    if terms.is_empty() { "0".to_owned() } else { terms.join(r" \oplus ") }
}

/// c_j\[t\] as a sum of the bits that it taps.
fn equation(code: &Encoder, output: usize) -> Formula {
    let letter = if code.feedback().is_some() { 'w' } else { 'b' };
    let mut terms = Vec::new();
    for (row, input) in code.generators().iter().zip(1..) {
        let index = if code.k() > 1 { format!("_{input}") } else { String::new() };
        terms.extend(tapped(&format!("{letter}{index}"), &row[output]));
    }
    let sum = Formula::of(format!("c_{}[t]", output + 1)).comes_to(modulo_2_sum(&terms));
    if code.is_systematic(output) { sum.comes_to("b[t]") } else { sum }
}

/// The sum that the feedback brings back to the input.
fn fed_back(feedback: &[bool]) -> String {
    modulo_2_sum(&tapped("w", feedback)[1..])
}

fn transition_headers(code: &Encoder) -> Vec<Text> {
    let mut headers = vec![t!("convolutional.column.state"), t!("convolutional.column.input")];
    headers.extend(code.feedback().map(|_| t!("convolutional.column.entering")));
    headers.extend([t!("convolutional.column.output"), t!("convolutional.column.next")]);
    headers
}

fn transition_cells(code: &Encoder, branch: &Branch<usize>, tone: Tone) -> Vec<Text> {
    let mut cells =
        vec![digits(code.state_name(branch.from)), digits(code.input_name(branch.input))];
    cells.extend(code.feedback().map(|_| digits(word([code.cells(branch)[0]]))));
    cells.extend([
        digits(code.output_name(branch.output)).toned(tone),
        digits(code.state_name(branch.to)),
    ]);
    cells
}

/// The equations, the two diagrams, the transition table and any puncturing.
pub fn encoder(work: &mut Worked, code: &Rc<Encoder>, run: Option<&Rc<Run>>) {
    let (trellis, memory) = (code.trellis(), code.memory());
    if let Some(feedback) = code.feedback() {
        work.say(t!("convolutional.encoder.feedback"))
            .formula(Formula::of("w[t]").comes_to(format!(r"b[t] \oplus {}", fed_back(feedback))));
    }
    let rate = Formula::of(if code.is_punctured() { "R_0" } else { "R" }).is(r"\frac{k}{n}");
    let ratio = tex::ratio(code.k(), code.n());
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
            Formula::of("G(D)").comes_to(matrix_in_d(code.generators(), code.feedback())),
            if code.is_punctured() { rate.comes_to(ratio) } else { rate.gives(ratio) },
            Formula::of(r"2^{\nu}").is(format!("2^{{{memory}}}")).gives(trellis.states()),
        ]);
    if code.is_punctured() {
        puncturing::rate(work, code);
    }
    work.give(Answer::fraction("rate", code.puncturing.rate(code.k())))
        .give(Answer::count("states", trellis.states()));
    let register = shift_register(code, run);
    let diagram = state_diagram(code, run, Vec::new());
    match trellis.branches().len() {
        _ if are_small(code) => work.figures([register, diagram]),
        count if count <= MAX_DIAGRAM_BRANCHES => work.figures([register]).figures([diagram]),
        count => work.figures([register]).say(t!("convolutional.encoder.crowded", count = count)),
    };
    let (code, run, inputs) = (code.clone(), run.cloned(), 1 << code.k());
    let table = Table::new(transition_headers(&code), trellis.branches().len(), move |row| {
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
    (end, mapping): (BlockEnd, Mapping),
    sent: &Path,
    run: Option<&Rc<Run>>,
) {
    let (codeword, tail) = (code.puncturing.sent(sent), code.tail(end));
    match code.feedback() {
        _ if end == BlockEnd::TailBiting => circular_state(work, code, sent),
        _ if tail == 0 => _ = work.say(t!("convolutional.encode.truncated")),
        None => _ = work.say(t!("convolutional.encode.terminated", tail = tail)),
        Some(feedback) => {
            let bits = digits(word(code.inputs(&sent[sent.len() - tail..])));
            work.say(t!("convolutional.encode.fed-tail", tail = tail, bits = bits)).formula(
                Formula::of("b[t]").is(fed_back(feedback)).then(Relation::Implies, "w[t] = 0"),
            );
        }
    }
    let mut headers = [vec![t!("convolutional.column.stage")], transition_headers(code)].concat();
    if code.is_punctured() {
        headers.push(t!("convolutional.column.sent"));
        work.say(t!(
            "convolutional.encode.punctured",
            mark = digits(DROPPED.to_string()),
            kept = codeword.len(),
            all = sent.len() * code.n()
        ));
    }
    let (code, path, run) = (code.clone(), sent.clone(), run.cloned());
    let table = Table::new(headers, sent.len(), move |stage| {
        let (branch, is_punctured) = (&path[stage], code.is_punctured());
        let mut cells = vec![stage_name(stage, stage + tail >= path.len())];
        cells.extend(transition_cells(
            &code,
            branch,
            if is_punctured { Tone::Ink } else { Tone::Sent },
        ));
        cells.extend(
            is_punctured.then(|| digits(code.sent_name(stage, branch.output)).toned(Tone::Sent)),
        );
        cells
    });
    let symbols = codeword.chunks(2).take(SHOWN_SYMBOLS).map(|pair| qam_symbol(pair, mapping));
    work.table(table.with_focus(move |step| Some(run.as_ref()?.encoding(step)?.0)))
        .say(t!("convolutional.encode.qam", one = show::signed(mapping.level(true))))
        .formulas(
            symbols.chain((codeword.len() > 2 * SHOWN_SYMBOLS).then(|| Formula::of(r"\cdots"))),
        );
    if codeword.len() % 2 == 1 {
        work.say(t!("convolutional.encode.padded"));
    }
}

/// The state in which a tail-biting block starts and ends.
fn circular_state(work: &mut Worked, code: &Rc<Encoder>, sent: &Path) {
    let (start, message) = (sent[0].from, code.inputs(sent));
    let state = digits(code.state_name(start)).toned(Tone::Sent);
    if code.feedback().is_none() {
        work.say(t!("convolutional.encode.preloaded", state = state));
        return;
    }
    let from_zero = code.end_state(0, &message);
    work.say(t!(
        "convolutional.encode.circular",
        stages = sent.len(),
        end = digits(code.state_name(from_zero))
    ));
    let headers = vec![
        t!("convolutional.column.start"),
        t!("convolutional.column.unforced"),
        t!("convolutional.column.forced"),
    ];
    let code = code.clone();
    work.table(Table::new(headers, code.trellis().states(), move |own| {
        let (end, tone) =
            (code.end_state(own, &message), if own == start { Tone::Sent } else { Tone::Ink });
        let name = |state| digits(code.state_name(state));
        vec![name(own).toned(tone), name(end ^ from_zero), name(end).toned(tone)]
    }))
    .say(t!("convolutional.encode.circular-state", state = state));
}

/// Two bits and their 4-QAM symbol. A missing second bit is 0.
fn qam_symbol(pair: &[bool], mapping: Mapping) -> Formula {
    let (first, second) = (pair[0], pair.get(1) == Some(&true));
    let point = Complex64::new(mapping.level(first), mapping.level(second));
    let bits = tex::toned(Tone::Sent, format!("{}{}", u8::from(first), u8::from(second)));
    let signed = format!("{{{}{}}}", if point.re > 0.0 { "+" } else { "" }, tex::complex(point));
    Formula::of(bits).ends(Relation::MapsTo, signed, None)
}
