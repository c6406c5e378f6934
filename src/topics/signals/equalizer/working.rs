//! The working, one function a section.

use std::rc::Rc;

use num_complex::Complex64;

use super::{
    figures,
    problem::{CRITERIA, Design, Problem},
};
use crate::{
    notation::{show, tex},
    signal::{Criterion, ExtendedConstellation},
    solution::{Answer, Solution, Table},
    text::{Text, math, t},
};

/// A matrix with more rows or columns is shown by its corner.
const SHOWN: usize = 7;

fn matrix(rows: usize, columns: usize, entry: impl Fn(usize, usize) -> Complex64) -> String {
    let cut = |count: usize| if count > SHOWN { SHOWN - 2 } else { count };
    let cell = |row, column| match (row == cut(rows), column == cut(columns)) {
        (false, false) => tex::complex(entry(row, column)),
        (false, true) => r"\cdots".to_owned(),
        (true, false) => r"\vdots".to_owned(),
        (true, true) => r"\ddots".to_owned(),
    };
    let cell = &cell;
    tex::matrix(
        (0..rows.min(cut(rows) + 1))
            .map(|row| (0..columns.min(cut(columns) + 1)).map(move |column| cell(row, column))),
    )
}

fn column(values: &[Complex64]) -> String {
    matrix(values.len(), 1, |row, _| values[row])
}

fn convolution_matrix(problem: &Problem) -> String {
    matrix(problem.result.response.len(), problem.result.weights.len(), |row, column| {
        problem.channel.entry(row, column)
    })
}

/// Real numbers, unless taps or weights are complex.
fn list(key: &'static str, problem: &Problem, values: &[Complex64]) -> Answer {
    if problem.channel.taps.iter().chain(&problem.result.weights).any(|z| z.im != 0.0) {
        Answer::complexes(key, values)
    } else {
        Answer::list(key, values.iter().map(|z| z.re).collect(), |&x| show::number(x).into())
    }
}

pub fn weights(problem: &Problem, solution: &mut Solution) {
    let (channel, result) = (&problem.channel, &problem.result);
    let (length, delay) = (result.weights.len(), result.delay);
    let section = solution.section(t!("equalizer.weights"));
    let Some(&Design { criterion, .. }) =
        problem.design.as_ref().filter(|_| !problem.weights_given)
    else {
        section.say(t!("equalizer.weights.given")).answer(list(
            "weights",
            problem,
            &result.weights,
        ));
        return;
    };
    let target =
        matrix(result.response.len(), 1, |row, _| f64::from(u8::from(row == delay)).into());
    section.say(t!("equalizer.weights.target", delay = delay));
    section.formulas([format!("P = {}", convolution_matrix(problem)), format!("c_d = {target}")]);
    match criterion {
        Criterion::Mmse => {
            let ratio =
                tex::ratio(tex::number(channel.noise_variance), channel.constellation.energy());
            let lambda = format!(
                r"\lambda = \frac{{\sigma_z^2}}{{E_s}} = {ratio} = {}",
                tex::number(channel.lambda(criterion))
            );
            section
                .say(t!("equalizer.weights.mmse"))
                .formulas([r"(P^H P + \lambda I)\,w = P^H c_d".to_owned(), lambda]);
        }
        Criterion::LeastSquares => {
            _ = section.say(t!("equalizer.weights.zf")).formula(r"P^H P\,w = P^H c_d")
        }
        Criterion::Exact => {
            let window = channel.window(length, delay);
            section.say(t!("equalizer.weights.exact", first = window.start, last = window.end - 1));
        }
    }
    let system = channel.matrix(criterion, length, delay);
    let (left, right) = (
        matrix(length, length, |row, column| system[row][column]),
        column(&channel.right_side(criterion, length, delay)),
    );
    section.formula(format!(r"{left}w = {right} \Rightarrow w = {}", column(&result.weights)));
    section.answer(list("weights", problem, &result.weights));
}

pub fn response(problem: &Problem, solution: &mut Solution) {
    let result = &problem.result;
    let product = format!("{}{}", convolution_matrix(problem), column(&result.weights));
    let section = solution.section(t!("equalizer.response"));
    section
        .say(t!("equalizer.response.rule"))
        .formula(format!(r"c = P\,w = {product} = {}", column(&result.response)));
    section.answer(list("response", problem, &result.response));
}

pub fn errors(problem: &Problem, solution: &mut Solution) {
    let (channel, result) = (&problem.channel, &problem.result);
    let squares = |values: Vec<&Complex64>| {
        // Only a few terms are written out, so they are the largest.
        let mut powers: Vec<f64> =
            values.into_iter().map(Complex64::norm_sqr).filter(|&power| power > 0.0).collect();
        crate::math::sort(&mut powers, &|a, b| b.total_cmp(a));
        tex::sum(powers.into_iter().map(tex::number), 4)
    };
    let done = |value| tex::decided(tex::number(value));
    let others = squares(
        result
            .response
            .iter()
            .enumerate()
            .filter(|&(n, _)| n != result.delay)
            .map(|pair| pair.1)
            .collect(),
    );
    let section = solution.section(t!("equalizer.errors"));
    section.say(t!("equalizer.errors.isi"));
    section.formula(format!(
        r"\sigma_{{ISI}}^2 = E_s\sum_{{k\ne d}}|c[k]|^2 = {}\,({others}) = {}",
        channel.constellation.energy(),
        done(result.isi_variance)
    ));
    if !problem.noise_given {
        return;
    }
    let (noise, weights) =
        (tex::number(channel.noise_variance), squares(result.weights.iter().collect()));
    section.say(t!("equalizer.errors.noise"));
    section.formula(format!(
        r"\sigma_{{z'}}^2 = \sigma_z^2\sum_k|w[k]|^2 = {noise}\,({weights}) = {}",
        done(result.noise_variance)
    ));
    if !result.q_argument.is_finite() {
        section.say(t!("equalizer.errors.none"));
        return;
    }
    let root = |sum: String| {
        if result.is_complex { format!(r"\sqrt{{({sum})/2}}") } else { format!(r"\sqrt{{{sum}}}") }
    };
    let rule = tex::ratio("|c[d]|", root(r"\sigma_{ISI}^2+\sigma_{z'}^2".to_owned()));
    let variances =
        format!("{}+{}", tex::number(result.isi_variance), tex::number(result.noise_variance));
    let numbers = tex::ratio(tex::number(result.response[result.delay].norm()), root(variances));
    let (k, argument) = (channel.constellation.neighbours(), tex::number(result.q_argument));
    section.say(t!("equalizer.errors.approximate", k = show::number(k)));
    section.formula(format!(r"P_e \approx k\,Q\left({rule}\right) = {k}\,Q\left({numbers}\right) = {k}\,Q({argument}) = {}", done(result.error_probability)));
    section.say(
        match ExtendedConstellation::new(&result.response, result.delay, channel.constellation) {
            Ok(outputs) => {
                // Weights can make a complex channel's response real, while its noise stays complex.
                let share = if result.is_complex && !outputs.is_complex() { 0.5 } else { 1.0 };
                t!(
                    "equalizer.errors.exact",
                    exact =
                        math(tex::number(outputs.error_probability(share * result.noise_variance)))
                )
            }
            Err(_) => t!("equalizer.errors.not-exact"),
        },
    );
}

pub fn comparisons(problem: &Rc<Problem>, solution: &mut Solution) {
    let rule = if problem.weights_given {
        t!("equalizer.delay.given")
    } else {
        t!("equalizer.delay.designed")
    };
    solution.section(t!("equalizer.delay")).say(rule).figures([figures::delays(problem)]);
    solution
        .section(t!("equalizer.frequency"))
        .say(t!("equalizer.frequency.rule"))
        .figures([figures::frequency_responses(problem)]);
    if !problem.noise_given {
        return;
    }
    let (length, listed) = (problem.result.weights.len(), Rc::clone(problem));
    let headers = [t!("equalizer.field.criterion")]
        .into_iter()
        .chain(["d", r"\sigma_{ISI}^2", r"\sigma_{z'}^2", "P_e"].map(math));
    let row = move |index: usize| -> Vec<Text> {
        let name = Text::named(
            "equalizer",
            &format!("choice.criterion.{}", ["mmse", "zf", "zf-exact"][index]),
        );
        match Design::new(&listed.channel, CRITERIA[index], length, listed.delay_given).best {
            Some(best) => {
                let figures = [
                    best.delay as f64,
                    best.isi_variance,
                    best.noise_variance,
                    best.error_probability,
                ];
                [name].into_iter().chain(figures.map(|value| show::number(value).into())).collect()
            }
            None => vec![name, t!("equalizer.criteria.singular")],
        }
    };
    let section = solution.section(t!("equalizer.criteria"));
    section.say(t!("equalizer.criteria.rule", count = length)).table(Table::new(
        headers.collect(),
        CRITERIA.len(),
        row,
    ));
}
