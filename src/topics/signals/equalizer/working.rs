//! The working, one function a question.

use std::rc::Rc;

use num_complex::Complex64;

use super::{
    CRITERIA, figures,
    matrices::{self, MAX_BRACKETED, bracketed, column},
    problem::{Design, Problem},
};
use crate::{
    notation::{show, tex},
    signal::{Criterion, ExtendedConstellation},
    solution::{Answer, Formula, Relation, Table, Worked},
    text::{Text, Tone, math, t},
};

/// Real numbers, unless taps or weights are complex.
fn list_answer(key: &'static str, problem: &Problem, values: &[Complex64]) -> Answer {
    if problem.channel.taps.iter().chain(&problem.result.weights).any(|z| z.im != 0.0) {
        Answer::complexes(key, values)
    } else {
        Answer::list(key, values.iter().map(|z| z.re).collect(), |&x| show::number(x).into())
    }
}

pub fn weights(work: &mut Worked, problem: &Problem) {
    match problem.design_in_use() {
        Some(design) => solve_for_weights(work, problem, design.criterion),
        None => _ = work.say(t!("equalizer.weights.given")),
    }
    if !problem.awaits_noise() {
        matrices::list_in_full(work, "w[n]", &problem.result.weights);
        work.answer(list_answer("weights", problem, &problem.result.weights));
    }
}

fn solve_for_weights(work: &mut Worked, problem: &Problem, criterion: Criterion) {
    let (channel, result) = (&problem.channel, &problem.result);
    let (length, delay) = (result.weights.len(), result.delay);
    let target: Vec<Complex64> =
        (0..result.response.len()).map(|n| f64::from(u8::from(n == delay)).into()).collect();
    work.say(t!("equalizer.weights.target", delay = delay));
    if target.len() <= MAX_BRACKETED {
        work.formulas([
            Formula::of("P").comes_to(bracketed(&problem.convolution_matrix())),
            Formula::of("c_d").comes_to(column(&target)),
        ]);
    } else {
        work.say(t!("equalizer.weights.large", rows = target.len(), columns = length))
            .table(matrices::equations(problem.convolution_matrix(), "c_d", target));
    }
    match criterion {
        Criterion::Mmse => {
            let (lambda, energy) = (
                Formula::of(r"\lambda").is(r"\frac{\sigma_z^2}{E_s}"),
                channel.constellation.energy(),
            );
            work.say(t!("equalizer.weights.mmse")).formulas([
                Formula::of(r"(P^H P + \lambda I)\,w").is("P^H c_d"),
                if problem.noise_given {
                    let numbers = tex::ratio(tex::number(channel.noise_variance), energy);
                    lambda.is(numbers).comes_to(channel.lambda(criterion))
                } else {
                    lambda.is(tex::ratio(r"\sigma_z^2", energy))
                },
            ])
        }
        Criterion::LeastSquares => {
            work.say(t!("equalizer.weights.zf")).formula(Formula::of(r"P^H P\,w").is("P^H c_d"))
        }
        Criterion::Exact => {
            let window = channel.window(length, delay);
            work.say(t!("equalizer.weights.exact", first = window.start, last = window.end - 1))
        }
    };
    let (system, side) =
        (channel.matrix(criterion, length, delay), channel.right_side(criterion, length, delay));
    match (length <= MAX_BRACKETED, problem.awaits_noise()) {
        (true, false) => work.formula(
            Formula::of(bracketed(&system) + "w")
                .is(column(&side))
                .then(Relation::Implies, "w")
                .comes_to(column(&result.weights)),
        ),
        (true, true) => work.formula(
            Formula::of(format!(r"\left({}+\lambda I\right)w", bracketed(&system)))
                .is(column(&side)),
        ),
        (false, false) => work
            .say(t!("equalizer.weights.system", count = length))
            .table(matrices::equations(system, "b", side))
            .say(t!("equalizer.weights.solved")),
        (false, true) => work
            .say(t!("equalizer.weights.system-without-noise", count = length))
            .table(matrices::equations(system, "b", side)),
    };
    if problem.awaits_noise() {
        work.say(t!("equalizer.weights.awaits-noise"));
    }
}

pub fn response(work: &mut Worked, problem: &Problem) {
    let (result, product) = (&problem.result, Formula::of("c").is(r"P\,w"));
    work.say(t!("equalizer.response.rule"));
    if result.response.len() <= MAX_BRACKETED {
        let factors = bracketed(&problem.convolution_matrix()) + &column(&result.weights);
        work.formula(product.is(factors).comes_to(column(&result.response)));
    } else {
        work.formulas([product, Formula::of("c[n]").is(r"\sum_k w[k]\,p[n-k]")]);
    }
    matrices::list_in_full(work, "c[n]", &result.response);
    work.answer(list_answer("response", problem, &result.response));
    work.give(Answer::count("delay", result.delay));
}

/// Only a few terms are written out, so they are the largest.
fn sum_of_squares<'a>(values: impl IntoIterator<Item = &'a Complex64>) -> String {
    let mut powers: Vec<f64> =
        values.into_iter().map(Complex64::norm_sqr).filter(|&power| power > 0.0).collect();
    powers.sort_by(|a, b| b.total_cmp(a));
    tex::sum(powers.into_iter().map(tex::number), 4)
}

pub fn errors(work: &mut Worked, problem: &Problem) {
    let (channel, result) = (&problem.channel, &problem.result);
    let interference =
        result.response[..result.delay].iter().chain(&result.response[result.delay + 1..]);
    work.say(t!("equalizer.errors.isi")).formula(
        Formula::of(r"\sigma_{ISI}^2")
            .is(r"E_s\sum_{k\ne d}|c[k]|^2")
            .is(format!(r"{}\,({})", channel.constellation.energy(), sum_of_squares(interference)))
            .gives(result.isi_variance),
    );
    work.give(Answer::number("isi_variance", result.isi_variance));
    if !problem.noise_given {
        return;
    }
    let noise = tex::number(channel.noise_variance);
    work.say(t!("equalizer.errors.noise")).formula(
        Formula::of(r"\sigma_{z'}^2")
            .is(r"\sigma_z^2\sum_k|w[k]|^2")
            .is(format!(r"{noise}\,({})", sum_of_squares(&result.weights)))
            .gives(result.noise_variance),
    );
    work.give(Answer::number("noise_variance", result.noise_variance));
    if result.q_argument.is_finite() {
        gaussian_approximation(work, problem);
        work.say(exact_error_probability(problem));
        work.give(Answer::number("q_argument", result.q_argument));
    } else {
        work.say(t!("equalizer.errors.none"));
    }
    work.give(Answer::number("error_probability", result.error_probability).toned(Tone::Error));
}

fn gaussian_approximation(work: &mut Worked, Problem { channel, result, .. }: &Problem) {
    let gain = result.response[result.delay].norm();
    work.say(t!("equalizer.errors.distance")).formula(
        Formula::of(r"\frac{d_{\min}}{2}\,|c[d]|")
            .is(format!(r"\frac{{2}}{{2}}\cdot {}", tex::number(gain)))
            .comes_to(gain),
    );
    let (axes, meaning) = match result.is_complex {
        false => (1.0, t!("equalizer.errors.deviation")),
        true => (2.0, t!("equalizer.errors.deviation-complex")),
    };
    let root = |sum: &str| {
        if result.is_complex { format!(r"\sqrt{{({sum})/2}}") } else { format!(r"\sqrt{{{sum}}}") }
    };
    let variances =
        format!("{}+{}", tex::number(result.isi_variance), tex::number(result.noise_variance));
    let deviation = ((result.isi_variance + result.noise_variance) / axes).sqrt();
    work.say(meaning).formula(
        Formula::of(r"\sigma")
            .is(root(r"\sigma_{ISI}^2+\sigma_{z'}^2"))
            .is(root(&variances))
            .comes_to(deviation),
    );
    let numbers = tex::ratio(tex::number(gain), tex::number(deviation));
    let k = channel.constellation.neighbours();
    work.say(t!("equalizer.errors.approximate", k = show::number(k))).formula(
        Formula::of("P_e")
            .then(Relation::About, r"k\,Q\left(\frac{d_{\min}\,|c[d]|}{2\sigma}\right)")
            .is(format!(r"{k}\,Q\left({numbers}\right)"))
            .is(format!(r"{k}\,Q({})", tex::number(result.q_argument)))
            .gives(result.error_probability),
    );
}

fn exact_error_probability(Problem { channel, result, .. }: &Problem) -> Text {
    let Ok(outputs) =
        ExtendedConstellation::new(&result.response, result.delay, channel.constellation)
    else {
        return t!("equalizer.errors.not-exact");
    };
    // Weights can make a complex channel's response real, while its noise stays complex.
    let share = if result.is_complex && !outputs.is_complex() { 0.5 } else { 1.0 };
    let exact = outputs.error_probability(share * result.noise_variance);
    t!("equalizer.errors.exact", exact = math(tex::number(exact)))
}

pub fn delays(work: &mut Worked, problem: &Rc<Problem>) {
    let rule = if problem.weights_given {
        t!("equalizer.delay.given")
    } else {
        t!("equalizer.delay.designed")
    };
    work.say(rule).figures([figures::delays(problem)]);
}

pub fn frequencies(work: &mut Worked, problem: &Rc<Problem>) {
    work.say(t!("equalizer.frequency.rule")).figures([figures::frequency_responses(problem)]);
}

pub fn criteria(work: &mut Worked, problem: &Rc<Problem>) {
    let (length, problem) = (problem.result.weights.len(), Rc::clone(problem));
    let mut headers = vec![t!("equalizer.field.criterion")];
    headers.extend(["d", r"\sigma_{ISI}^2", r"\sigma_{z'}^2", "P_e"].map(math));
    let row = move |index: usize| -> Vec<Text> {
        let (name, criterion) = CRITERIA[index];
        let name = Text::named("equalizer", &format!("choice.criterion.{name}"));
        let Some(best) = Design::new(&problem.channel, criterion, length, problem.delay_given).best
        else {
            return vec![name, t!("equalizer.criteria.singular")];
        };
        let values =
            [best.delay as f64, best.isi_variance, best.noise_variance, best.error_probability];
        [name].into_iter().chain(values.map(|value| show::number(value).into())).collect()
    };
    work.say(t!("equalizer.criteria.rule", count = length));
    work.table(Table::new(headers, CRITERIA.len(), row));
}
