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
    solution::{Answer, Formula, Relation, Table, Worked},
    text::{Text, Tone, math, t},
};

/// How many symbols are written out in the formula of the phase.
const SHOWN_TERMS: usize = 6;

pub fn rates(work: &mut Worked, problem: &Problem) {
    let (Some(duration), Some(time), Some(energy)) =
        (problem.duration, problem.symbol_time(), problem.symbol_energy())
    else {
        return;
    };
    let length = problem.length;
    let mut rates = vec![
        Formula::of("T")
            .is(r"\frac{T_g}{L}")
            .is(ratio(quantity(duration, Unit::Second), length))
            .comes_to((time, Unit::Second)),
        Formula::of("R_s").is(r"\frac{1}{T}").gives((1.0 / time, Unit::Baud)),
    ];
    rates.extend(problem.bit_rate().zip(problem.alphabet).map(|(rate, alphabet)| {
        Formula::of("R_b")
            .is(r"R_s\cdot\log_2 M")
            .is(format!(r"{}\cdot\log_2 {}", quantity(1.0 / time, Unit::Baud), alphabet.order()))
            .gives((rate, Unit::BitRate))
    }));
    work.say(if length == 1 {
        t!("cpm.rates.full")
    } else {
        t!("cpm.rates.partial", length = length)
    });
    work.formulas(rates);
    let squared = tex::number(problem.amplitude.powi(2));
    work.say(t!("cpm.energy")).formula(
        Formula::of("E_s")
            .is(r"\frac{A^2T}{2}")
            .is(ratio(format!(r"{squared}\cdot {}", quantity(time, Unit::Second)), 2))
            .gives((energy, Unit::Joule)),
    );
}

/// The frequency pulse g(t), and the phase pulse q(t) that is its integral.
fn pulse_formulas(shape: PulseShape) -> Vec<Formula> {
    let (g, q) = (Formula::of("g(t)"), Formula::of("q(t)").is(r"\int_0^t g(\tau)\,d\tau"));
    match shape {
        PulseShape::Rectangular => vec![g.is(r"g_{\max}"), q.comes_to(r"\frac{t}{2T_g}")],
        PulseShape::Triangular => vec![
            g.is(r"g_{\max}\left(1-\left|\frac{2t}{T_g}-1\right|\right)"),
            q.comes_to(r"\begin{cases}(t/T_g)^2&t\le T_g/2\\1/2-(1-t/T_g)^2&t>T_g/2\end{cases}"),
        ],
        PulseShape::RaisedCosine => vec![
            g.is(r"\frac{g_{\max}}{2}\left(1-\cos\frac{2\pi t}{T_g}\right)"),
            q.comes_to(r"\frac{t}{2T_g} - \frac{1}{4\pi}\sin\frac{2\pi t}{T_g}"),
        ],
        PulseShape::Gaussian { bt } => vec![
            g.then(
                Relation::Proportional,
                r"Q\left(k\,\frac{2t-T_g-T}{2T}\right) - Q\left(k\,\frac{2t-T_g+T}{2T}\right)",
            ),
            Formula::of("k").is(ratio(format!(r"2\pi\cdot {}", tex::number(bt)), r"\sqrt{\ln 2}")),
            q,
        ],
    }
}

pub fn pulse(work: &mut Worked, problem: &Problem) {
    let Some(pulse) = problem.pulse else { return };
    // The area is this share of the rectangle around the pulse.
    let share = 0.5 / (pulse.peak() * pulse.length() as f64);
    let factor = if share == 1.0 { String::new() } else { tex::fraction(share) };
    let height = tex::number(0.5 / share);
    let mut area = Formula::of("q(T_g)")
        .is(format!(r"{factor}\,g_{{\max}}T_g"))
        .is(r"\frac{1}{2}")
        .then(Relation::Implies, r"g_{\max}")
        .comes_to(ratio(&height, "T_g"));
    if let Some((duration, peak)) = problem.duration.zip(problem.pulse_peak()) {
        area = area.is(ratio(&height, quantity(duration, Unit::Second))).gives((peak, Unit::Hertz));
    }
    work.say(t!("cpm.pulse.why")).formulas(pulse_formulas(pulse.shape())).formula(area);
    work.figures(figures::pulses(pulse, problem.symbol_time()));
}

pub fn phase(work: &mut Worked, signal: &Rc<Signal>) {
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
    work.say(match cpm.pulse.length() {
        1 => t!("cpm.phase.full"),
        length => t!("cpm.phase.partial", length = length),
    });
    work.formula(
        Formula::of(r"\theta(t)")
            .is(r"2\pi h\sum_n a_n\,q(t-nT)")
            .comes_to(tex::sum(terms, SHOWN_TERMS)),
    );
    work.figures([figures::contributions(signal)]);
    if signal.duration() > figures::MAX_SYMBOL_TIMES {
        work.say(t!("cpm.phase.cut", count = figures::MAX_SYMBOL_TIMES));
    }
    let answer = Answer::list("phases", signal.phases.clone(), |&phase| angle(phase).into());
    work.table(phase_table(signal)).answer(answer.toned(Tone::Decided));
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

pub fn states(work: &mut Worked, problem: &Problem) {
    let Some(index) = problem.index else { return };
    let Some(((m, p), states)) = as_fraction(index, MAX_DENOMINATOR).zip(phase_states(index))
    else {
        return;
    };
    let (why, count) = if states == p {
        (t!("cpm.states.even"), "p")
    } else {
        (t!("cpm.states.odd", half = p), "2p")
    };
    work.say(why).formula(
        Formula::of("h")
            .is(r"\frac{m}{p}")
            .is(ratio(m, p))
            .then(Relation::Implies, r"N_\theta")
            .is(count)
            .gives(states),
    );
    let phases = (0..states).map(|state| angle(2.0 * f64::from(state) / f64::from(states)).into());
    let listed = Text::join(phases.take(16).chain((states > 16).then(|| "…".into())), ", ");
    work.say(t!("cpm.states.list", phases = listed));
    if let Some(alphabet) = problem.alphabet.filter(|_| problem.length > 1) {
        let (order, memory) = (alphabet.order(), problem.length - 1);
        work.say(t!("cpm.states.partial", count = memory)).formula(
            Formula::of("N")
                .is(r"N_\theta\,M^{L-1}")
                .is(format!(r"{states}\cdot {order}^{{{memory}}}"))
                .comes_to(f64::from(states) * (order as f64).powi(memory as i32)),
        );
    }
}

pub fn waveform(work: &mut Worked, signal: &Rc<Signal>, amplitude: f64) {
    work.say(t!("cpm.waveform.why", cycles = figures::carrier_cycles(&signal.cpm)));
    work.formula(Formula::of("x(t)").is(r"A\cos(2\pi f_c t+\theta(t))"));
    work.figures([figures::waveform(signal, amplitude)]);
}

pub fn spectrum(work: &mut Worked, signal: &Signal) {
    work.say(t!("cpm.spectrum.why")).formulas([
        Formula::of(r"R(\tau)")
            .is(r"\frac{1}{T}\int_0^T E\left[e^{j\theta(t+\tau)}e^{-j\theta(t)}\right]dt"),
        Formula::of("S(f)").is(r"\int R(\tau)\,e^{-j2\pi f\tau}\,d\tau"),
    ]);
    work.figures([figures::spectrum(signal.cpm)]);
}
