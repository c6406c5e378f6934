//! The alias of a tone, the level and the word of each sample, and remarks on what the laws gave.

use super::{
    ALIAS, BANDWIDTH, BIT_RATE, BITS, DELTA_STEP, LEVELS, ORDER, PEAK_TO_AVERAGE, QUANTISED,
    ROLLOFF, SQNR, WORDS,
};
use crate::{
    link::Named,
    math::to_decibels,
    notation::{Unit, show, tex},
    page::{laws::Known, link_to},
    signal::{Quantiser, SampledTone},
    solution::{Answer, Formula, Relation, Solution, Table},
    text::{Text, digits, math, t},
};

/// It is another scheme, and would interrupt the working of PCM.
pub fn put_delta_modulation_last(solution: &mut Solution) {
    let questions = &mut solution.questions;
    let own = questions.iter().position(|worked| worked.question.key == DELTA_STEP.name());
    let last = questions.iter().position(|worked| worked.question.key == WORDS.key);
    let is_used = questions.iter().any(|worked| worked.after.contains(&DELTA_STEP.name()));
    if let (Some(own), Some(last), false) = (own, last, is_used) {
        questions[own..=last].rotate_left(1);
    }
}

pub fn remarks(solution: &mut Solution, known: &Known) {
    let worked = solution.holder(SQNR.name());
    if let [Some(bits), Some(levels), Some(peak), Some(sqnr)] =
        [BITS, LEVELS, PEAK_TO_AVERAGE, SQNR].map(|quantity| known.get(quantity))
        && worked.is_answered()
        && (sqnr - to_decibels(3.0 * 4f64.powf(bits) / peak)).abs() < 1e-6
        && levels == bits.exp2()
    {
        let terms = [
            format!(r"{} \cdot {bits}", tex::decimals(to_decibels(4.0), 2)),
            tex::decibels(to_decibels(3.0 / peak), ""),
        ];
        let line = Formula::of(SQNR.symbol)
            .is(r"20\,n\,{\log_{10} 2} + 10\,{\log_{10} \frac{3}{\rho}}")
            .then(Relation::About, tex::sum(terms, 2))
            .ends(Relation::About, SQNR.latex(sqnr), None);
        worked.say(t!("pcm.six-decibels")).formula(line);
    }
    let worked = solution.holder(BANDWIDTH.name());
    if let [Some(rate), Some(order), Some(rolloff)] =
        [BIT_RATE, ORDER, ROLLOFF].map(|quantity| known.get(quantity).map(show::plain))
        && worked.is_answered()
    {
        let fields = [("bit_rate", &*rate), ("order", &order), ("rolloff", &rolloff)];
        worked.say(t!("pcm.carry-on", page = link_to("pulse", &fields)));
    }
}

pub fn alias(solution: &mut Solution, frequency: f64, rate: f64) {
    let tone = SampledTone { frequency, rate };
    let (multiple, alias) = (tone.nearest_multiple(), tone.alias());
    let [f, fs] = [frequency, rate].map(tex::number);
    let nearest = Formula::of("k")
        .is(r"\operatorname{round}\frac{f}{f_s}")
        .is(format!(r"\operatorname{{round}}{}", tex::ratio(&f, &fs)))
        .comes_to(multiple);
    let distance = Formula::of("f_a")
        .is(r"\left|f - k\,f_s\right|")
        .is(format!(r"\left|{f} - {} \cdot {fs}\right|", tex::number(multiple)))
        .gives((alias, Unit::Hertz));
    let half = show::quantity(rate / 2.0, Unit::Hertz);
    let verdict = if tone.is_aliased() {
        t!("pcm.alias.folded", half = half)
    } else if alias < rate / 2.0 {
        t!("pcm.alias.kept", half = half)
    } else {
        t!("pcm.alias.edge")
    };
    solution
        .question(ALIAS)
        .say(t!("pcm.alias.rule"))
        .formula(nearest)
        .formula(distance)
        .say(verdict)
        .give(Answer::quantity("alias", alias, Unit::Hertz));
}

/// With enough digits to tell neighbouring levels apart.
fn precise(x: f64) -> Text {
    show::shown_as(x, show::precise(x).shown.replace('-', "−")).into()
}

pub fn quantised(solution: &mut Solution, samples: &[f64], quantiser: Quantiser) {
    let Some(&first) = samples.first() else { return };
    let (half, step) = (tex::number(quantiser.range / 2.0), tex::number(quantiser.step()));
    let size = Formula::of(r"\Delta")
        .is(r"\frac{V_{pp}}{L}")
        .is(tex::ratio(tex::number(quantiser.range), quantiser.levels))
        .comes_to((quantiser.step(), Unit::Volt));
    let floor = |inside: String| format!(r"\left\lfloor {inside} \right\rfloor");
    let index = Formula::of("i")
        .is(floor(tex::ratio(r"x + V_{pp}/2", r"\Delta")))
        .is(floor(tex::ratio(format!("{} + {half}", tex::number(first)), &step)));
    let is_held = first < -quantiser.range / 2.0 || first >= quantiser.range / 2.0;
    let relation = if is_held { Relation::MapsTo } else { Relation::Equals };
    let level = Formula::of("x_q")
        .is(r"\left(i + \frac{1}{2}\right) \Delta - \frac{V_{pp}}{2}")
        .is(format!(
            r"\left({} + \frac{{1}}{{2}}\right) \cdot {step} - {half}",
            quantiser.index(first)
        ))
        .comes_to((quantiser.quantised(first), Unit::Volt));
    let table = |headers: Vec<Text>, cells: fn(Quantiser, f64) -> Vec<Text>| {
        let samples = samples.to_vec();
        Table::new(headers, samples.len(), move |at| cells(quantiser, samples[at]))
    };
    let volts = |symbol: &str| math(format!(r"{symbol}\ (\text{{V}})"));
    let levels: Vec<f64> = samples.iter().map(|&x| quantiser.quantised(x)).collect();
    let worked = solution
        .question(QUANTISED)
        .say(t!("pcm.quantised.rule", last = (quantiser.levels - 1).to_string()))
        .formula(size)
        .formula(index.ends(relation, quantiser.index(first), None))
        .formula(level)
        .table(table(
            vec![volts("x"), math("i"), volts("x_q"), volts("x_q - x")],
            |quantiser, x| {
                let level = quantiser.quantised(x);
                let error = show::snap(level - x, 1e-9 * quantiser.step());
                let index = quantiser.index(x).to_string();
                vec![precise(x), index.into(), precise(level), show::number(error).into()]
            },
        ))
        .give(Answer::list("quantised", levels, |&level| precise(level)));
    let clipped = samples.iter().filter(|&&x| quantiser.clips(x)).count();
    if clipped > 0 {
        worked.say(t!("pcm.quantised.clipped", count = clipped));
    }
    let words = samples.iter().map(|&x| quantiser.word(x)).collect();
    solution
        .question(WORDS)
        .say(t!("pcm.words.rule", bits = quantiser.word(first).len()))
        .table(table(vec![volts("x"), math("i"), t!("pcm.word")], |quantiser, x| {
            vec![precise(x), quantiser.index(x).to_string().into(), digits(quantiser.word(x))]
        }))
        .give(Answer::list("code_words", words, |word: &String| digits(word.clone())));
}
