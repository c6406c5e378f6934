//! The working: rates, pulses, phase, states, waveform and spectrum.

use std::rc::Rc;

use super::{
    figures,
    problem::{Problem, Signal, angle, wrap},
};
use crate::{
    math::as_fraction,
    notation::{
        Unit, show,
        tex::{self, quantity, ratio},
    },
    signal::{MAX_DENOMINATOR, PulseShape, phase_states},
    solution::{Answer, Solution, Table},
    text::{Text, Tone, math, t},
};

/// How many symbols are written out in the formula of the phase.
const SHOWN_TERMS: usize = 6;

fn result(value: f64, unit: Unit) -> String {
    tex::decided(quantity(value, unit))
}

pub fn rates(solution: &mut Solution, problem: &Problem) {
    let (Some(duration), Some(time), Some(energy)) =
        (problem.duration, problem.symbol_time(), problem.symbol_energy())
    else {
        return;
    };
    let (length, seconds) = (problem.length, quantity(time, Unit::Second));
    let bit_rate = problem.bit_rate().zip(problem.alphabet).map(|(rate, alphabet)| {
        let baud = quantity(1.0 / time, Unit::Baud);
        format!(
            r"R_b = R_s\cdot\log_2 M = {baud}\cdot\log_2 {} = {}",
            alphabet.order(),
            result(rate, Unit::BitRate)
        )
    });
    let rates = [
        format!(
            r"T = \frac{{T_g}}{{L}} = {} = {seconds}",
            ratio(quantity(duration, Unit::Second), length)
        ),
        format!(r"R_s = \frac{{1}}{{T}} = {}", result(1.0 / time, Unit::Baud)),
    ];
    let numbers = ratio(format!(r"{}\cdot {seconds}", tex::number(problem.amplitude.powi(2))), 2);
    solution
        .section(t!("cpm.rates"))
        .say(if length == 1 {
            t!("cpm.rates.full")
        } else {
            t!("cpm.rates.partial", length = length)
        })
        .formulas(rates.into_iter().chain(bit_rate))
        .say(t!("cpm.energy"))
        .formula(format!(
            r"E_s = \frac{{A^2T}}{{2}} = {numbers} = {}",
            result(energy, Unit::Joule)
        ));
}

pub fn pulse(solution: &mut Solution, problem: &Problem) {
    let Some(pulse) = problem.pulse else { return };
    // The area is this share of the rectangle around the pulse.
    let share = 0.5 / (pulse.peak() * pulse.length() as f64);
    let outline = match pulse.shape() {
        PulseShape::Rectangular => r"g(t) = g_{\max}".to_owned(),
        PulseShape::Triangular => {
            r"g(t) = g_{\max}\left(1-\left|\frac{2t}{T_g}-1\right|\right)".to_owned()
        }
        PulseShape::RaisedCosine => {
            r"g(t) = \frac{g_{\max}}{2}\left(1-\cos\frac{2\pi t}{T_g}\right)".to_owned()
        }
        PulseShape::Gaussian { bt } => format!(
            r"g(t)\propto Q\left(k\,\frac{{2t-T_g-T}}{{2T}}\right) - Q\left(k\,\frac{{2t-T_g+T}}{{2T}}\right),\quad k = \frac{{2\pi\cdot {}}}{{\sqrt{{\ln 2}}}}",
            tex::number(bt)
        ),
    };
    let integral = match pulse.shape() {
        PulseShape::Rectangular => r" = \frac{t}{2T_g}",
        PulseShape::Triangular => {
            r" = \begin{cases}(t/T_g)^2&t\le T_g/2\\1/2-(1-t/T_g)^2&t>T_g/2\end{cases}"
        }
        PulseShape::RaisedCosine => r" = \frac{t}{2T_g} - \frac{1}{4\pi}\sin\frac{2\pi t}{T_g}",
        PulseShape::Gaussian { .. } => "",
    };
    let factor = if share == 1.0 { String::new() } else { tex::fraction(share) };
    let height = tex::number(0.5 / share);
    let numbers = problem.duration.zip(problem.pulse_peak()).map(|(duration, peak)| {
        format!(
            " = {} = {}",
            ratio(&height, quantity(duration, Unit::Second)),
            result(peak, Unit::Hertz)
        )
    });
    solution
        .section(t!("cpm.pulse"))
        .say(t!("cpm.pulse.why"))
        .formulas([outline, format!(r"q(t) = \int_0^t g(\tau)\,d\tau{integral}")])
        .formula(format!(
            r"q(T_g) = {factor}\,g_{{\max}}T_g = \frac{{1}}{{2}} \Rightarrow g_{{\max}} = {}{}",
            ratio(&height, "T_g"),
            numbers.unwrap_or_default()
        ))
        .figures(figures::pulses(pulse, problem.symbol_time()));
}

pub fn phase(solution: &mut Solution, signal: &Rc<Signal>) {
    let cpm = signal.cpm;
    let terms = signal.symbols.iter().enumerate().map(|(n, symbol)| {
        let factor = tex::fraction(2.0 * cpm.index * f64::from(*symbol));
        let size = if matches!(&*factor, "1" | "-1") { factor.replace('1', "") } else { factor }
            + r"\pi\,";
        match n {
            0 => format!("{size}q(t)"),
            1 => format!("{size}q(t-T)"),
            _ => format!("{size}q(t-{n}T)"),
        }
    });
    let section = solution.section(t!("cpm.phase"));
    section
        .say(if cpm.pulse.length() == 1 {
            t!("cpm.phase.full")
        } else {
            t!("cpm.phase.partial", length = cpm.pulse.length())
        })
        .formula(format!(
            r"\theta(t) = 2\pi h\sum_n a_n\,q(t-nT) = {}",
            tex::sum(terms, SHOWN_TERMS)
        ))
        .figures([figures::contributions(signal)]);
    if signal.duration() > figures::SHOWN {
        section.say(t!("cpm.phase.cut", count = figures::SHOWN));
    }
    let answer = Answer::list("phases", signal.phases.clone(), |&phase| angle(phase).into());
    section.table(phase_table(signal)).answer(answer.toned(Tone::Decided));
}

fn phase_table(signal: &Rc<Signal>) -> Table {
    let partial = signal.cpm.pulse.length() > 1;
    let headers = [math("t/T"), t!("cpm.table.symbol"), t!("cpm.table.ended")]
        .into_iter()
        .chain(partial.then(|| t!("cpm.table.active")))
        .chain([math(r"\theta(t)"), t!("cpm.table.wrapped")]);
    let (signal, len) = (signal.clone(), signal.phases.len());
    let row = move |n: usize| -> Vec<Text> {
        let Signal { cpm, symbols, phases } = &*signal;
        let ended = (n + 1).saturating_sub(cpm.pulse.length());
        let sum = f64::from(symbols[..ended].iter().sum::<i32>());
        let latest = n.checked_sub(1).and_then(|before| symbols.get(before));
        let term = |k: usize| {
            let part = cpm.contribution(symbols[k], (n - k) as f64);
            match (k == ended, part < 0.0) {
                (true, _) => ["".into(), angle(part).into()],
                (_, true) => [" − ".into(), angle(-part).into()],
                (_, false) => [" + ".into(), angle(part).into()],
            }
        };
        let active = Text::Joined((ended..n.min(symbols.len())).flat_map(term).collect());
        [
            n.into(),
            latest
                .map_or("".into(), |&symbol| Text::from(show::signed(symbol.into())))
                .toned(Tone::Sent),
            Text::Joined(vec![
                show::number(sum).into(),
                " · ".into(),
                angle(cpm.index).into(),
                " = ".into(),
                angle(sum * cpm.index).into(),
            ]),
        ]
        .into_iter()
        .chain(partial.then_some(active))
        .chain([angle(phases[n]).into(), angle(wrap(phases[n])).into()])
        .collect()
    };
    Table::new(headers.collect(), len, row).with_focus(move |step| (step + 1 < len).then_some(step))
}

pub fn states(solution: &mut Solution, problem: &Problem) {
    let Some(index) = problem.index else { return };
    let (Some((m, p)), Some(states)) = (as_fraction(index, MAX_DENOMINATOR), phase_states(index))
    else {
        return solution.hints.push(t!("cpm.hint.irrational", limit = MAX_DENOMINATOR));
    };
    let section = solution.section(t!("cpm.states"));
    let (why, count) = if states == p {
        (t!("cpm.states.even"), "p")
    } else {
        (t!("cpm.states.odd", half = p), "2p")
    };
    let phases = (0..states).map(|state| angle(2.0 * f64::from(state) / f64::from(states)).into());
    let listed = Text::join(phases.take(16).chain((states > 16).then(|| "…".into())), ", ");
    section
        .say(why)
        .formula(format!(
            r"h = \frac{{m}}{{p}} = {} \Rightarrow N_\theta = {count} = {}",
            ratio(m, p),
            tex::decided(states)
        ))
        .say(t!("cpm.states.list", phases = listed));
    if let Some(alphabet) = problem.alphabet.filter(|_| problem.length > 1) {
        let (order, memory) = (alphabet.order(), problem.length - 1);
        let total = tex::number(f64::from(states) * (order as f64).powi(memory as i32));
        section.say(t!("cpm.states.partial", count = memory)).formula(format!(
            r"N = N_\theta\,M^{{L-1}} = {states}\cdot {order}^{{{memory}}} = {total}"
        ));
    }
}

pub fn waveform_and_spectrum(solution: &mut Solution, signal: &Rc<Signal>, problem: &Problem) {
    if !signal.symbols.is_empty() {
        solution
            .section(t!("cpm.waveform"))
            .say(t!("cpm.waveform.why", cycles = figures::carrier_cycles(&signal.cpm)))
            .formula(r"x(t) = A\cos(2\pi f_c t+\theta(t))")
            .figures([figures::waveform(signal, problem.amplitude)]);
    }
    if problem.alphabet.is_some() {
        solution
            .section(t!("cpm.spectrum"))
            .say(t!("cpm.spectrum.why"))
            .formulas([r"R(\tau) = \frac{1}{T}\int_0^T E\left[e^{j\theta(t+\tau)}e^{-j\theta(t)}\right]dt", r"S(f) = \int R(\tau)\,e^{-j2\pi f\tau}\,d\tau"].map(String::from))
            .figures([figures::spectrum(signal.cpm)]);
    }
}
