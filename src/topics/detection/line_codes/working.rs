//! The working, one function a question.

use std::rc::Rc;

use super::{
    fields::{CODES, signed},
    figures,
    problem::{Direction, Problem, law, name},
    steps,
};
use crate::{
    notation::{show, tex, words},
    signal::{LineCode, LineSignal},
    solution::{Answer, Formula, HEADLINE_BITS, Row, Table, Worked},
    text::{Text, Tone, digits, math, t},
};

/// A longer list of levels is too bulky to stand beside its question.
const HEADLINE_LEVELS: usize = 20;
/// How many of the autocorrelation's values are listed.
const LAGS: usize = 6;

pub fn coding(work: &mut Worked, problem: &Rc<Problem>) {
    let (own, sums) = (Rc::clone(problem), problem.waveform.running_sum());
    let mut headers = vec![math("n"), t!("line-codes.column.bit"), t!("line-codes.column.levels")];
    headers.extend([t!("line-codes.column.rule"), t!("line-codes.column.sum")]);
    let table = Table::new(headers, problem.len(), move |at| {
        let (slot, levels) = (own.waveform.slots[at], steps::spelt(own.waveform.levels_of(at)));
        let (why, sum) = (steps::reason(own.code(), slot), show::signed(sums[2 * at + 2]));
        let cells = vec![
            (at + 1).into(),
            digits(u8::from(slot.bit)),
            levels.toned(Tone::Sent),
            why,
            sum.into(),
        ];
        Row { cells, key: Some(at as u64) }
    });
    work.say(Text::join([law(problem.code()), steps::opening(problem)], " "));
    work.table(table.with_focus(|step| step.checked_sub(1)));
    let (levels, word) = (problem.waveform.levels(), words::word(problem.waveform.bits()));
    let (few_levels, few_bits) = (levels.len() <= HEADLINE_LEVELS, word.len() <= HEADLINE_BITS);
    let levels = Answer::list("levels", levels, |&level| signed(level)).toned(Tone::Sent);
    let bits = Answer::new("bits", word, |word| Answer::grouped(word, 4));
    let (given, found, is_short) = match problem.direction {
        Direction::Encode => (bits, levels, few_levels),
        Direction::Decode => (levels, bits, few_bits),
    };
    work.answer(given);
    work.place(found, is_short);
}

pub fn substitutions(work: &mut Worked, problem: &Rc<Problem>) {
    let slots = problem.waveform.slots.iter().enumerate();
    let found: Vec<_> = slots
        .filter_map(|(at, slot)| Some((at, slot.substitution.filter(|own| own.1 == 0)?.0)))
        .collect();
    work.give(Answer::count("substitutions", problem.waveform.substitutions()));
    if found.is_empty() {
        work.say(t!("line-codes.substitutions.none"));
        return;
    }
    let own = Rc::clone(problem);
    let headers = vec![
        t!("line-codes.column.bits"),
        t!("line-codes.column.pattern"),
        t!("line-codes.column.levels"),
    ];
    work.say(t!("line-codes.substitutions.rule"));
    work.table(Table::new(headers, found.len(), move |index| {
        let (at, pulses) = found[index];
        let levels: Vec<_> =
            own.waveform.slots[at..at + pulses.len()].iter().map(|slot| slot.halves[0]).collect();
        vec![
            format!("{}–{}", at + 1, at + pulses.len()).into(),
            steps::pattern(pulses),
            steps::spelt(&levels),
        ]
    }));
}

/// The running sum at the end, and its greatest size on the way.
fn drift(waveform: &LineSignal) -> (f64, f64) {
    waveform.running_sum().into_iter().fold((0.0, 0.0), |(_, peak), sum| (sum, sum.abs().max(peak)))
}

pub fn running_sum(work: &mut Worked, problem: &Rc<Problem>) {
    let (code, levels, (sum, peak)) =
        (problem.code(), problem.waveform.levels(), drift(&problem.waveform));
    let term = |&level: &i8| {
        let count = levels.iter().filter(|&&own| own == level).count();
        format!(r"{count}\cdot({level:+})")
    };
    let terms = tex::sum(code.alphabet().iter().rev().filter(|&&level| level != 0).map(term), 2);
    let line = match code.levels_per_bit() {
        1 => Formula::of("D").is(r"\sum_k a_k").is(terms),
        _ => Formula::of("D").is(r"\frac{1}{2}\sum_k a_k").is(tex::ratio(terms, 2)),
    };
    let mean = sum / problem.len() as f64;
    work.say(t!("line-codes.sum.rule"));
    work.formulas([
        line.gives(sum),
        Formula::of(r"\bar{a}")
            .is(r"\frac{D}{N}")
            .is(tex::ratio(tex::number(sum), problem.len()))
            .gives(mean),
    ]);
    work.say(match code {
        LineCode::Manchester
        | LineCode::DifferentialManchester
        | LineCode::Ami
        | LineCode::Hdb3
        | LineCode::B8zs => {
            t!("line-codes.sum.bounded", peak = show::number(peak))
        }
        _ => t!("line-codes.sum.unbounded", peak = show::number(peak)),
    });
    work.figures([figures::running_sum(problem, peak)]);
    work.give(Answer::number("running_sum", sum)).give(Answer::fraction("mean_level", mean));
}

pub fn timing(work: &mut Worked, problem: &Problem) {
    let (runs, longest) = (problem.waveform.runs().len(), problem.waveform.longest_run());
    work.say(t!("line-codes.timing.rule", count = runs));
    work.formula(Formula::of("N_t").is(format!("{runs} - 1")).gives(runs - 1));
    work.say(t!("line-codes.timing.longest", level = signed(longest.level)));
    let [from, to] = [longest.start, longest.start + longest.length]
        .map(|time| tex::decimals(time, (time.fract() != 0.0).into()));
    work.formula(
        Formula::of("L")
            .is(format!(r"({to} - {from})\,T"))
            .gives(format!(r"{}\,T", tex::number(longest.length))),
    );
    work.say(match problem.code().longest_possible_run() {
        Some(limit) => t!("line-codes.timing.bounded", limit = show::number(limit)),
        None => t!("line-codes.timing.unbounded"),
    });
    work.give(Answer::count("transitions", runs - 1))
        .give(Answer::number("longest_run", longest.length));
}

/// The spectrum for equally likely bits, where it is short.
fn closed_form(code: LineCode) -> Option<&'static str> {
    Some(match code {
        LineCode::Nrz | LineCode::Nrzi => r"T\,\text{sinc}^2(fT)",
        LineCode::Rz => r"\frac{T}{4}\,\text{sinc}^2\left(\frac{fT}{2}\right)",
        LineCode::Unipolar => r"\frac{T}{4}\,\text{sinc}^2(fT) + \frac{1}{4}\delta(f)",
        LineCode::Manchester | LineCode::DifferentialManchester => {
            r"T\,\text{sinc}^2\left(\frac{fT}{2}\right)\sin^2\left(\frac{\pi fT}{2}\right)"
        }
        LineCode::Ami => r"T\,\text{sinc}^2(fT)\sin^2(\pi fT)",
        LineCode::Duobinary => r"4T\,\text{sinc}^2(fT)\cos^2(\pi fT)",
        LineCode::Mlt3 => {
            r"\frac{T}{2}\,\text{sinc}^2(fT)\frac{3-2\cos(2\pi fT)}{9-12\cos(2\pi fT)+4\cos(4\pi fT)}"
        }
        LineCode::Hdb3 | LineCode::B8zs => return None,
    })
}

pub fn spectrum(work: &mut Worked, problem: &Problem) {
    let (code, spectrum) = (problem.code(), problem.code().spectrum());
    let (covariance, line_power) = (&spectrum.covariance, spectrum.mean * spectrum.mean);
    let correlations = covariance.iter().take(LAGS).enumerate();
    work.say(t!("line-codes.spectrum.rule"));
    work.formulas(
        correlations
            .map(|(lag, own)| Formula::of(format!("R({lag})")).is(tex::fraction(own + line_power))),
    );
    work.say(match covariance.len() {
        ..=LAGS => t!("line-codes.spectrum.finite", rest = show::fraction(line_power)),
        _ => t!("line-codes.spectrum.decaying"),
    });
    let sum = match code.levels_per_bit() {
        1 => r"T\,\text{sinc}^2(fT)\sum_k R(k)\cos(2\pi kfT)",
        _ => r"\frac{T}{2}\,\text{sinc}^2\left(\frac{fT}{2}\right)\sum_k R(k)\cos(\pi kfT)",
    };
    let line = Formula::of("S(f)").is(sum);
    work.formula(match closed_form(code) {
        Some(form) => line.comes_to(form),
        None => line,
    });
    work.formula(Formula::of("P").is(r"\int S(f)\,df").is("R(0)").gives(spectrum.power()));
    work.give(Answer::number("mean_power", spectrum.power()));
    work.figures([figures::spectra(code, &problem.compared)]);
}

pub fn others(work: &mut Worked, problem: &Rc<Problem>) {
    let (own, place) =
        (Rc::clone(problem), CODES.iter().position(|choice| choice.1 == problem.code()));
    let mut headers = vec![t!("line-codes.field.code"), t!("line-codes.answer.transitions")];
    headers.extend([t!("line-codes.answer.longest_run"), t!("line-codes.column.worst")]);
    headers.extend([t!("line-codes.answer.running_sum"), t!("line-codes.column.peak")]);
    let table = Table::new(headers, CODES.len(), move |index| {
        let waveform = own.in_code(CODES[index].1);
        let (sum, peak) = drift(&waveform);
        let worst = waveform
            .code
            .longest_possible_run()
            .map_or(t!("line-codes.unlimited"), |run| show::number(run).into());
        let (transitions, longest) =
            (waveform.runs().len() - 1, show::number(waveform.longest_run().length));
        vec![
            name(waveform.code),
            transitions.into(),
            longest.into(),
            worst,
            show::signed(sum).into(),
            show::number(peak).into(),
        ]
    });
    work.say(t!("line-codes.others.rule")).table(table.with_focus(move |_| place));
}
