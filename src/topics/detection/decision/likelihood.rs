//! The likelihood ratio, and the statistic that it makes of several samples.

use super::{
    latex::{self, TERMS, minus, operand, over, square, value},
    problem::{Problem, Test},
};
use crate::{
    notation::tex,
    signal::{Density, Distribution, Hypotheses, Piece, Samples, Statistic},
    solution::{Formula, Table, Worked},
    text::{math, t},
};

/// ln Λ of sample k, in letters.
pub fn term(samples: &Samples) -> &'static str {
    match (samples.distribution, samples.variances[0] == samples.variances[1]) {
        (Distribution::Gaussian, true) => r"\frac{(r_k-s_{0k})^2-(r_k-s_{1k})^2}{2\sigma^2}",
        (Distribution::Gaussian, false) => {
            r"\left(\ln\frac{\sigma_0}{\sigma_1}+\frac{(r_k-s_{0k})^2}{2\sigma_0^2}-\frac{(r_k-s_{1k})^2}{2\sigma_1^2}\right)"
        }
        (Distribution::Laplace, true) => r"\frac{|r_k-s_{0k}|-|r_k-s_{1k}|}{b}",
        (Distribution::Laplace, false) => {
            r"\left(\ln\frac{b_0}{b_1}+\frac{|r_k-s_{0k}|}{b_0}-\frac{|r_k-s_{1k}|}{b_1}\right)"
        }
        (Distribution::Exponential, _) => {
            r"\left(\ln\frac{s_{0k}}{s_{1k}}+\frac{r_k}{s_{0k}}-\frac{r_k}{s_{1k}}\right)"
        }
        (Distribution::Uniform, _) => r"\ln\frac{p_1(r_k)}{p_0(r_k)}",
    }
}

pub fn statistic(work: &mut Worked, problem: &Problem) {
    let (samples, count) = (&problem.samples, problem.samples.count());
    work.say(t!("decision.statistic.product", count = count));
    work.formula(
        Formula::of(r"\ln\Lambda")
            .is(r"\ln\prod_k\frac{p_1(r_k)}{p_0(r_k)}")
            .is(format!(r"\sum_{{k=1}}^{{{count}}}{}", term(samples))),
    );
    let Some(test) = &problem.test else { return unreduced(work, samples) };
    let ([zero, one], variance) = (&samples.signals, value(samples.variances[0]));
    let spread = Formula::of(r"\sigma_y^2");
    let means = [0, 1].map(|i| Formula::of(format!("m_{i}")));
    let (means, spread): (Vec<_>, _) = if test.statistic == Statistic::Mean {
        work.say(t!("decision.statistic.mean"));
        work.formula(Formula::of("y").is(r"\frac{1}{N}\sum_k r_k"));
        let means = means.into_iter().zip(["s_0", "s_1"]).map(|(mean, signal)| mean.is(signal));
        (means.collect(), spread.is(r"\frac{\sigma^2}{N}").is(tex::ratio(variance, count)))
    } else {
        let weighted = |factor: &dyn Fn(usize) -> String| {
            tex::sum(
                (0..count).map(|k| format!(r"{}\cdot {}", value(one[k] - zero[k]), factor(k))),
                TERMS,
            )
        };
        work.say(t!("decision.statistic.correlation"));
        work.formula(
            Formula::of("y")
                .is(r"\sum_k (s_{1k}-s_{0k})\,r_k")
                .is(weighted(&|k| format!("r_{{{}}}", k + 1))),
        );
        let means = means
            .into_iter()
            .zip([zero, one])
            .map(|(mean, own)| mean.is(weighted(&|k| operand(own[k]))));
        let distance = value(Samples::squared_distance(zero, one));
        (
            means.collect(),
            spread
                .is(r"\sigma^2\sum_k (s_{1k}-s_{0k})^2")
                .is(format!(r"{variance}\cdot {distance}")),
        )
    };
    let densities = test.hypotheses.0;
    work.say(t!("decision.statistic.gaussian"));
    let means =
        means.into_iter().zip(densities).map(|(mean, density)| mean.comes_to(value(density.mean)));
    work.formulas(means.chain([spread.comes_to(value(densities[0].scale.powi(2)))]));
}

/// What the sum depends on, where that has no density here.
fn unreduced(work: &mut Worked, samples: &Samples) {
    scales(work, samples.sample(0));
    let [a, b, c] = samples.sample(0).pieces()[0].coefficients;
    match samples.distribution {
        Distribution::Gaussian | Distribution::Exponential if samples.is_constant() => {
            let terms =
                [(a, r"\sum_k r_k^2"), (b, r"\sum_k r_k"), (c * samples.count() as f64, "")];
            let terms = terms
                .iter()
                .filter(|term| term.0 != 0.0)
                .map(|(factor, sum)| format!("{} {sum}", value(*factor)));
            work.say(t!("decision.statistic.sums"))
                .formula(Formula::of(r"\ln\Lambda").is(tex::sum(terms, 3)))
        }
        Distribution::Uniform => work.say(t!("decision.statistic.bounds")),
        _ => work.say(t!("decision.statistic.itself")),
    };
}

/// The parameter of each density, where it is not the one that was given.
fn scales(work: &mut Worked, Hypotheses(densities): Hypotheses) {
    let (sentence, letter, law, ratio) = match densities[0].distribution {
        Distribution::Uniform => (t!("decision.ratio.uniform"), "a", ["3", ""], 3.0),
        Distribution::Laplace => (t!("decision.ratio.laplace"), "b", ["", "/2"], 0.5),
        _ => return,
    };
    let indices: &[&str] =
        if densities[0].scale == densities[1].scale { &[""] } else { &["_0", "_1"] };
    let line = |(index, density): (&&str, Density)| {
        let ([before, after], variance) = (law, value(density.scale.powi(2) / ratio));
        let times = if before.is_empty() { "" } else { r"\cdot " };
        Formula::of(format!("{letter}{index}"))
            .is(format!(r"\sqrt{{{before}\sigma{index}^2{after}}}"))
            .is(format!(r"\sqrt{{{before}{times}{variance}{after}}}"))
            .comes_to(density.scale)
    };
    work.say(sentence).formulas(indices.iter().zip(densities).map(line));
}

/// What is subtracted in the exponent of a density.
fn exponent(Density { distribution, mean, scale }: Density, letter: &str) -> String {
    match distribution {
        Distribution::Gaussian if mean == 0.0 => over(format!("{letter}^2"), 2.0 * scale * scale),
        Distribution::Gaussian => over(square(letter, mean), 2.0 * scale * scale),
        Distribution::Laplace => over(format!("|{}|", minus(letter, mean)), scale),
        _ => over(letter, scale),
    }
}

fn density(density: Density, index: usize, test: &Test) -> Formula {
    let (r, (means, sigma)) = (test.letter(), test.symbols());
    let own = if test.hypotheses.is_monotone() { String::new() } else { format!("_{index}") };
    let (mean, scale) = (means[index], value(density.scale));
    let (width, decay, number) = match density.distribution {
        Distribution::Gaussian => (
            format!(r"\sqrt{{2\pi{sigma}{own}^2}}"),
            tex::ratio(format!("({r}-{mean})^2"), format!("2{sigma}{own}^2")),
            format!(r"\sqrt{{2\pi\cdot {}}}", value(density.scale.powi(2))),
        ),
        Distribution::Laplace => (
            format!("2b{own}"),
            tex::ratio(format!("|{r}-{mean}|"), format!("b{own}")),
            format!(r"2\cdot {scale}"),
        ),
        Distribution::Exponential => (mean.to_owned(), tex::ratio(r, mean), scale),
        Distribution::Uniform => {
            let (low, high) = density.support();
            let within = format!(
                r"{},\quad {{{} \le r \le {}}}",
                tex::ratio(1, value(high - low)),
                value(low),
                value(high)
            );
            return Formula::of(format!("p_{index}(r)"))
                .is(tex::ratio(1, format!("2a{own}")))
                .is(within);
        }
    };
    let form = |width: String, decay: String| {
        format!(r"{}\exp\left(-{decay}\right)", tex::ratio(1, width))
    };
    Formula::of(format!("p_{index}({r})"))
        .is(form(width, decay))
        .is(form(number, exponent(density, r)))
}

pub fn ratio(work: &mut Worked, test: &Test) {
    let (hypotheses, r) = (test.hypotheses, test.letter());
    let [zero, one] = hypotheses.0;
    scales(work, hypotheses);
    work.say(match hypotheses.distribution() {
        Distribution::Exponential => t!("decision.ratio.exponential"),
        _ => t!("decision.ratio.densities"),
    });
    work.formulas([density(zero, 0, test), density(one, 1, test)]);
    let ratio = Formula::of(format!(r"\Lambda({r})"))
        .is(tex::ratio(format!("p_1({r})"), format!("p_0({r})")));
    let (logarithm, pieces) = (format!(r"\ln\Lambda({r})"), hypotheses.pieces());
    if hypotheses.distribution() == Distribution::Uniform {
        work.say(t!("decision.ratio.steps")).formula(ratio);
    } else {
        let power = format!("{} - {}", exponent(zero, r), exponent(one, r));
        let (factor, offset) = match value(zero.scale / one.scale) {
            _ if zero.scale == one.scale => (String::new(), String::new()),
            factor => (factor.clone(), format!(r"{{\ln {factor}}} + ")),
        };
        work.say(t!("decision.ratio.divide"))
            .formula(ratio.is(format!(r"{factor}\exp\left({power}\right)")));
        let line = Formula::of(&logarithm).is(offset + &power);
        if let [only] = pieces[..] {
            work.formula(line.comes_to(latex::polynomial(only.coefficients, r)));
            return;
        }
        work.formula(line).say(t!("decision.ratio.pieces"));
    }
    let row = |piece: &Piece| {
        let logarithm = match piece.coefficients {
            [.., constant] if constant.is_nan() => t!("decision.impossible"),
            coefficients => math(latex::polynomial(coefficients, r)),
        };
        vec![latex::interval((piece.from, piece.to), r), logarithm]
    };
    work.table(Table::listed(
        vec![t!("decision.interval"), math(logarithm)],
        pieces.iter().map(row).collect(),
    ));
}
