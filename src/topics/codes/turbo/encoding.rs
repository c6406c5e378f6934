//! The working up to the codeword.

use std::rc::Rc;

use super::{
    ENCODE, INTERLEAVE,
    problem::Problem,
    steps::encoded_stage,
    writing::{headers, state},
};
use crate::{
    coding::turbo::TurboCode,
    notation::{generators::matrix_in_d, tex, words::word},
    plot::encoder::shift_register,
    solution::{Answer, Formula, Solution, Table, Worked},
    text::{Text, Tone, digits, math, t},
};

/// The sum modulo 2 of the `first` term, if any, and of the delayed cells that these taps select.
fn tapped(first: Option<&str>, taps: &[bool]) -> String {
    let delayed =
        (1..taps.len()).filter(|&delay| taps[delay]).map(|delay| format!("w_{{t-{delay}}}"));
    first.map(String::from).into_iter().chain(delayed).collect::<Vec<_>>().join(r" \oplus ")
}

pub fn code(work: &mut Worked, problem: &Rc<Problem>) {
    let (code, encoder) = (Rc::clone(&problem.code), problem.code.encoder());
    let (taps, states, n) = (&encoder.generators()[0], code.trellis().states(), code.n());
    work.say(match encoder.feedback() {
        Some(_) => t!("turbo.code.recursive"),
        None => t!("turbo.code.feedforward"),
    });
    work.formulas([
        Formula::of("G(D)").is(matrix_in_d(encoder.generators(), encoder.feedback())),
        Formula::of("w_t").is(tapped(Some("u_t"), &taps[0])),
        Formula::of("p_t").is(tapped(taps[1][0].then_some("w_t"), &taps[1])),
    ]);
    let followed = Rc::clone(problem);
    let branch = move |step| encoded_stage(&followed, step).map(|stage| followed.paths[0][stage]);
    work.figures([shift_register(encoder, 0.0, branch)]);
    work.say(if n == 2 { t!("turbo.code.one") } else { t!("turbo.code.two") }).formulas([
        Formula::of("R")
            .is(r"\frac{k}{n}")
            .is(tex::ratio("k", format!("{n}k")))
            .gives(tex::ratio(1, n)),
        Formula::of("S").is("2^m").is(format!("2^{{{}}}", encoder.memory())).gives(states),
    ]);
    let row = move |index: usize| {
        let branch = code.trellis().branches()[index];
        let [input, parity] = [branch.input, branch.output % 2].map(digits);
        vec![state(&code, branch.from), input, parity, state(&code, branch.to)]
    };
    let names = vec![t!("turbo.state"), math("u_t"), math("p_t"), t!("turbo.next")];
    work.table(Table::new(names, 2 * states, row));
    work.give(Answer::fraction("rate", 1.0 / n as f64)).give(Answer::count("states", states));
}

pub fn interleave(solution: &mut Solution, code: &TurboCode, message: &[bool]) {
    let Some(order) = code.interleaver().map(<[usize]>::to_vec) else { return };
    let bits: Vec<bool> = order.iter().map(|&bit| message[bit]).collect();
    let interleaved = word(bits.iter().copied());
    let row =
        move |stage: usize| vec![stage.into(), order[stage].into(), digits(u8::from(bits[stage]))];
    solution.question(INTERLEAVE).say(t!("turbo.interleave.rule")).table(Table::new(
        headers(&["t", r"\pi(t)", r"u_{\pi(t)}"]),
        message.len(),
        row,
    ));
    solution.give_word("interleaved", interleaved, 8, Tone::Sent);
}

pub fn encode(solution: &mut Solution, problem: &Rc<Problem>, message: &[bool]) {
    let (code, listed, followed) = (&problem.code, Rc::clone(problem), Rc::clone(problem));
    let row = move |stage: usize| {
        let (code, mut cells) = (&listed.code, vec![stage.into()]);
        let mut sent = listed.paths[0][stage].input.to_string();
        for branch in listed.paths.iter().map(|path| path[stage]) {
            let states =
                Text::join([branch.from, branch.to].map(|own| state(code, own)), "\u{a0}→\u{a0}");
            cells.extend([digits(branch.input), states, digits(branch.output % 2)]);
            sent += &(branch.output % 2).to_string();
        }
        cells.push(digits(sent).toned(Tone::Sent));
        cells
    };
    let mut names = vec![math("t")];
    for (encoder, [input, parity]) in
        [["u_t", "p_t"], [r"u_{\pi(t)}", "q_t"]].into_iter().take(code.encoders()).enumerate()
    {
        names.extend([math(input), t!("turbo.encoder", number = encoder + 1), math(parity)]);
    }
    names.push(t!("turbo.code-bits"));
    let table = Table::new(names, message.len(), row)
        .with_focus(move |step| encoded_stage(&followed, step));
    let rule = if code.encoders() == 1 { t!("turbo.encode.one") } else { t!("turbo.encode.two") };
    let codeword = code.encode(message);
    let weight =
        |offset: usize| codeword.iter().skip(offset).step_by(code.n()).filter(|&&bit| bit).count();
    let weights: Vec<usize> = (0..code.n()).map(weight).collect();
    let total = Formula::of(r"\mathrm{wt}(c)")
        .is(r"\mathrm{wt}(u) + \mathrm{wt}(p) + \mathrm{wt}(q)")
        .is(tex::sum(weights.iter().map(usize::to_string), 3))
        .comes_to(weights.iter().sum::<usize>());
    let work = solution.question(ENCODE).say(rule).table(table);
    if code.encoders() == 2 {
        work.say(t!("turbo.encode.weight")).formula(total);
    }
    solution.give_word("codeword", word(codeword), code.n(), Tone::Sent);
}
