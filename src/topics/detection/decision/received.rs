//! What the received samples say.

use std::rc::Rc;

use super::{
    figures,
    latex::{self, TERMS, minus, name, over, square, value},
    likelihood,
    problem::{Criterion, Problem},
};
use crate::{
    notation::{show, tex},
    signal::{Density, Distribution, Samples, Statistic, exceeds},
    solution::{Answer, Formula, Relation, Worked},
    text::{Tone, t},
};

pub fn distances(work: &mut Worked, signals: &[Vec<f64>; 2], received: &[f64]) {
    let distances = signals.each_ref().map(|signal| Samples::squared_distance(signal, received));
    work.say(t!("decision.distances.rule"));
    work.formulas([0, 1].map(|i| {
        let terms = received.iter().zip(&signals[i]).map(|(&r, &mean)| square(&value(r), mean));
        Formula::of(format!("d_{i}^2"))
            .is(format!(r"\sum_k (r_k-s_{{{i}k}})^2"))
            .is(tex::sum(terms, TERMS))
            .gives(distances[i])
    }));
    work.give(Answer::numbers("distances", &distances));
}

/// ln Λ of one sample, with its numbers.
fn term([zero, one]: [Density; 2], r: f64) -> String {
    let decay = |Density { distribution, mean, scale }| match distribution {
        Distribution::Gaussian => over(square(&value(r), mean), 2.0 * scale * scale),
        Distribution::Laplace => over(format!("|{}|", minus(&value(r), mean)), scale),
        _ => over(value(r), scale),
    };
    let mut terms = Vec::new();
    if zero.scale != one.scale || zero.distribution == Distribution::Uniform {
        terms.push(format!(r"\ln{}", tex::ratio(value(zero.scale), value(one.scale))));
    }
    if zero.distribution != Distribution::Uniform {
        terms.extend([decay(zero), format!("-{}", decay(one))]);
    }
    tex::sum(terms, 3)
}

pub fn evidence(work: &mut Worked, problem: &Rc<Problem>, received: &[f64]) {
    let samples = &problem.samples;
    let (terms, llr) = (samples.log_ratios(received), samples.log_ratio(received));
    if let Some(at) = terms.iter().position(|term| !term.is_finite()) {
        let (sample, number) = (at + 1, show::number(received[at]));
        work.say(match llr {
            _ if llr.is_nan() => t!("decision.evidence.impossible"),
            _ => t!(
                "decision.evidence.excluded",
                sample = sample,
                value = number,
                hypothesis = name((llr < 0.0).into())
            ),
        });
        if !llr.is_nan() {
            work.formula(Formula::of(r"\ln\Lambda").gives(value(llr)));
        }
        return;
    }
    let line = Formula::of(r"\ln\Lambda");
    let line = if samples.distribution == Distribution::Gaussian
        && samples.variances[0] == samples.variances[1]
    {
        let [zero, one] =
            samples.signals.each_ref().map(|own| value(Samples::squared_distance(own, received)));
        work.after.push(super::DISTANCES.key);
        work.say(t!("decision.evidence.distances"));
        line.is(r"\frac{d_0^2-d_1^2}{2\sigma^2}").is(tex::ratio(
            format!("{zero} - {one}"),
            format!(r"2\cdot {}", value(samples.variances[0])),
        ))
    } else if let [r] = *received {
        work.say(t!("decision.evidence.one"));
        line.is(r"\ln\frac{p_1(r)}{p_0(r)}").is(term(samples.sample(0).0, r))
    } else {
        work.say(t!("decision.evidence.sum"));
        line.is(format!(r"\sum_k {}", likelihood::term(samples)))
            .is(tex::sum(terms.iter().map(|&own| value(own)), TERMS))
    };
    work.formula(line.gives(llr)).give(Answer::number("llr", llr));
    if terms.len() > 1 {
        work.figures([figures::evidence(problem, terms)]);
    }
}

pub fn verdict(work: &mut Worked, problem: &Problem, received: &[f64]) {
    let decision = match (&problem.criterion, &problem.test) {
        (Criterion::Thresholds(_) | Criterion::FalseAlarm(_), Some(test)) => {
            let observed = problem.samples.value(test.statistic, received);
            let line = Formula::of(test.letter());
            let line = match test.statistic {
                Statistic::Sample => line,
                Statistic::Mean => line.is(r"\frac{1}{N}\sum_k r_k"),
                Statistic::Correlation => line.is(r"\sum_k (s_{1k}-s_{0k})\,r_k"),
            };
            work.say(t!("decision.rule.region", region = latex::region(&test.rule, test.letter())));
            work.formula(line.comes_to(observed));
            test.rule.decide(observed)
        }
        _ => {
            let (llr, level) = (problem.samples.log_ratio(received), problem.level());
            let relation = match (exceeds(llr, level), exceeds(level, llr)) {
                (true, _) => Relation::Above,
                (_, true) => Relation::Below,
                _ => Relation::Equals,
            };
            work.say(t!("decision.verdict.compare"));
            if !llr.is_nan() {
                work.formula(
                    Formula::of(r"\ln\Lambda")
                        .is(value(llr))
                        .then(relation, r"\ln\eta")
                        .is(value(level)),
                );
            }
            (relation == Relation::Above).into()
        }
    };
    work.say(t!("decision.verdict.result", hypothesis = name(decision).toned(Tone::Decided)));
    work.give(Answer::new("decision", decision, |&own| figures::name(own).into()));
}
