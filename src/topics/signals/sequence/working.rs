//! The working, one function a question.

use std::rc::Rc;

use num_complex::Complex64;

use super::detection::{Detection, symbol_name};
use crate::{
    math::to_decibels,
    notation::{show, tex},
    plot::viterbi::{SearchStep, TrellisSearch},
    signal::{convolve, strongest_tap},
    solution::{Answer, Formula, Relation, Table, Worked},
    text::{Text, Tone, digits, math, t},
};

pub fn states(work: &mut Worked, run: &Rc<Detection>) {
    let (channel, listed) = (&run.channel, Rc::clone(run));
    let row = move |index: usize| {
        let (channel, branch) = (&listed.channel, &listed.trellis().branches()[index]);
        let output = show::complex(channel.output(channel.memory(), usize::MAX, branch));
        vec![
            digits(listed.state_name(branch.from)),
            symbol_name(channel.alphabet[branch.input]).into(),
            output.into(),
            digits(listed.state_name(branch.to)),
        ]
    };
    work.say(t!("sequence.states.rule", memory = channel.memory()));
    let (order, states) = (channel.alphabet.len(), channel.trellis.states());
    work.formulas([
        Formula::of("M^K").is(format!("{order}^{{{}}}", channel.memory())).comes_to(states),
        Formula::of("o[n]").is(r"\sum_k p[k]\,A[n-k]"),
    ]);
    work.give(Answer::count("states", states));
    let headers = vec![t!("sequence.state"), math("A[n]"), math("o[n]"), t!("sequence.next")];
    work.table(Table::new(headers, channel.trellis.branches().len(), row));
    if channel.known == Complex64::ZERO && channel.memory() > 0 {
        work.say(t!("sequence.states.silence"));
    }
}

pub fn metrics(work: &mut Worked, run: &Rc<Detection>) {
    let (listed, followed) = (Rc::clone(run), Rc::clone(run));
    let row = move |stage: usize| -> Vec<Text> {
        let branch = &listed.path()[stage];
        let total = listed.trace().metric(stage + 1, branch.to).unwrap_or(0.0);
        let numbers = [
            show::complex(listed.received[stage]),
            show::complex(listed.channel.output(stage, listed.length, branch)),
            show::number(listed.cost(stage, branch)),
            show::number(total),
        ];
        [stage.into(), Text::from(listed.input_name(stage, branch)).toned(Tone::Decided)]
            .into_iter()
            .chain(numbers.map(Text::from))
            .collect()
    };
    let headers = ["n", r"\hat A[n]", "q[n]", "o[n]", "|q[n]-o[n]|^2"]
        .map(math)
        .into_iter()
        .chain([t!("sequence.total")])
        .collect();
    let focus = move |step| match followed.moment(step) {
        SearchStep::Select { stage, .. } | SearchStep::Traceback { stage } => Some(stage),
        _ => None,
    };
    let terms =
        run.path().iter().enumerate().map(|(stage, branch)| tex::number(run.cost(stage, branch)));
    work.say(t!("sequence.metrics.rule"))
        .table(Table::new(headers, run.stages(), row).with_focus(focus));
    work.formula(Formula::of(r"\sum_n |q[n]-o[n]|^2").is(tex::sum(terms, 10)).gives(run.metric()));
    let decoded = if run.channel.alphabet[0].im != 0.0 {
        Answer::complexes("decoded", &run.decoded())
    } else {
        let levels = run.decoded().iter().map(|z| z.re).collect();
        Answer::list("decoded", levels, |&level| show::signed(level).into())
    };
    work.give(decoded.toned(Tone::Decided)).give(Answer::number("metric", run.metric()));
}

pub fn distance(work: &mut Worked, run: &Detection) {
    let (squared, event) = run.channel.nearest_error();
    let terms = convolve(&run.channel.taps, &event).into_iter().map(|z| tex::number(z.norm_sqr()));
    let single = 4.0 * run.channel.taps.iter().map(Complex64::norm_sqr).sum::<f64>();
    work.say(t!("sequence.distance.rule", event = show::list(&event)));
    work.formula(
        Formula::of(r"D_{\min}^2")
            .is(r"\sum_n |(p*e)[n]|^2")
            .is(tex::sum(terms, 10))
            .is(squared)
            .then(Relation::Implies, r"D_{\min}")
            .gives(squared.sqrt()),
    );
    work.say(if event.len() == 1 {
        t!("sequence.distance.no-loss")
    } else {
        t!("sequence.distance.loss", loss = show::number(to_decibels(single / squared)))
    });
}

pub fn symbol_by_symbol(work: &mut Worked, run: &Rc<Detection>) {
    let (delay, decoded, listed) =
        (strongest_tap(&run.channel.taps), run.decoded(), Rc::clone(run));
    let row = move |n: usize| -> Vec<Text> {
        let scaled = listed.received[n + delay] / listed.channel.taps[delay];
        let nearest = listed
            .channel
            .alphabet
            .iter()
            .min_by(|a, b| (*a - scaled).norm_sqr().total_cmp(&(*b - scaled).norm_sqr()));
        let alone = nearest.copied().unwrap_or_default();
        let decision = if alone == decoded[n] {
            symbol_name(alone).into()
        } else {
            t!("sequence.differs", symbol = symbol_name(alone)).toned(Tone::Error)
        };
        let sent =
            listed.sent().map(|sent| Text::from(listed.input_name(n, &sent[n])).toned(Tone::Sent));
        [n.into(), show::complex(scaled).into(), decision, symbol_name(decoded[n]).into()]
            .into_iter()
            .chain(sent)
            .collect()
    };
    let headers = [math("n"), math("q[n+d]/p[d]"), t!("sequence.alone"), t!("sequence.together")]
        .into_iter()
        .chain(run.sent().map(|_| t!("sequence.sent")));
    let count = run.length.min(run.stages().saturating_sub(delay));
    work.say(t!("sequence.one-by-one.rule", delay = delay)).table(Table::new(
        headers.collect(),
        count,
        row,
    ));
}
