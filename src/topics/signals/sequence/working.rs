//! The working, one function a section.

use std::rc::Rc;

use num_complex::Complex64;

use super::run::{Run, name};
use crate::{
    notation::{show, tex},
    plot::viterbi::{Moment, Walk},
    signal::{convolve, strongest_tap},
    solution::{Solution, Table},
    text::{Text, Tone, digits, math, t},
};

pub fn states(run: &Rc<Run>, solution: &mut Solution) {
    let (channel, listed) = (&run.channel, Rc::clone(run));
    let row = move |index: usize| {
        let (channel, branch) = (&listed.channel, &listed.trellis().branches()[index]);
        let output = show::complex(channel.output(channel.memory(), usize::MAX, branch));
        vec![
            digits(listed.state_name(branch.from)),
            name(channel.alphabet[branch.input]).into(),
            output.into(),
            digits(listed.state_name(branch.to)),
        ]
    };
    let section = solution.section(t!("sequence.states"));
    section.say(t!("sequence.states.rule", memory = channel.memory()));
    section.formulas([
        format!(
            "M^K = {}^{{{}}} = {}",
            channel.alphabet.len(),
            channel.memory(),
            channel.trellis.states()
        ),
        r"o[n] = \sum_k p[k]\,A[n-k]".to_owned(),
    ]);
    let headers = vec![t!("sequence.state"), math("A[n]"), math("o[n]"), t!("sequence.next")];
    section.table(Table::new(headers, channel.trellis.branches().len(), row));
    if channel.known == Complex64::ZERO && channel.memory() > 0 {
        section.say(t!("sequence.states.silence"));
    }
}

pub fn metrics(run: &Rc<Run>, solution: &mut Solution) {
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
        Moment::Select { stage, .. } | Moment::Traceback { stage } => Some(stage),
        _ => None,
    };
    let terms =
        run.path().iter().enumerate().map(|(stage, branch)| tex::number(run.cost(stage, branch)));
    let section = solution.section(t!("sequence.metrics"));
    section
        .say(t!("sequence.metrics.rule"))
        .table(Table::new(headers, run.stages(), row).with_focus(focus));
    section.formula(format!(
        r"\sum_n |q[n]-o[n]|^2 = {} = {}",
        tex::sum(terms, 10),
        tex::decided(tex::number(run.metric()))
    ));
}

pub fn distance(run: &Run, solution: &mut Solution) {
    let (squared, event) = run.channel.nearest_error();
    let terms = convolve(&run.channel.taps, &event).into_iter().map(|z| tex::number(z.norm_sqr()));
    let single = 4.0 * run.channel.taps.iter().map(Complex64::norm_sqr).sum::<f64>();
    let section = solution.section(t!("sequence.distance"));
    section.say(t!("sequence.distance.rule", event = show::list(&event)));
    let result = tex::decided(tex::number(squared.sqrt()));
    section.formula(format!(
        r"D_{{\min}}^2 = \sum_n |(p*e)[n]|^2 = {} = {} \Rightarrow D_{{\min}} = {result}",
        tex::sum(terms, 10),
        tex::number(squared)
    ));
    section.say(if event.len() == 1 {
        t!("sequence.distance.no-loss")
    } else {
        t!("sequence.distance.loss", loss = show::number(10.0 * (single / squared).log10()))
    });
}

pub fn one_by_one(run: &Rc<Run>, solution: &mut Solution) {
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
            name(alone).into()
        } else {
            t!("sequence.differs", symbol = name(alone)).toned(Tone::Error)
        };
        let sent =
            listed.sent().map(|sent| Text::from(listed.input_name(n, &sent[n])).toned(Tone::Sent));
        [n.into(), show::complex(scaled).into(), decision, name(decoded[n]).into()]
            .into_iter()
            .chain(sent)
            .collect()
    };
    let headers = [math("n"), math("q[n+d]/p[d]"), t!("sequence.alone"), t!("sequence.together")]
        .into_iter()
        .chain(run.sent().map(|_| t!("sequence.sent")));
    let count = run.length.min(run.stages().saturating_sub(delay));
    solution
        .section(t!("sequence.one-by-one"))
        .say(t!("sequence.one-by-one.rule", delay = delay))
        .table(Table::new(headers.collect(), count, row));
}
