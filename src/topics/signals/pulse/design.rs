//! The working from rate and bandwidth to order, roll-off and power.

use super::{figures, problem::Problem};
use crate::{
    notation::{
        Unit, constellation_name,
        tex::{self, quantity, ratio},
    },
    signal::Band,
    solution::{Formula, Worked},
    text::t,
};

/// The symbol rate that fills a band with no roll-off, 2B at baseband and B at passband: as a formula,
/// and with its numbers.
fn nyquist_rate(band: Band, bandwidth: f64) -> (&'static str, String) {
    let hertz = quantity(bandwidth, Unit::Hertz);
    match band {
        Band::Baseband => ("2B", format!(r"2\cdot {hertz}")),
        Band::Passband => ("B", hertz),
    }
}

pub fn rates(work: &mut Worked, problem: &Problem) {
    let Problem { asked, design, .. } = problem;
    let Some(rate) = design.symbol_rate else { return };
    let designed = asked.bit_rate.is_none() || asked.bits_per_symbol.is_none();
    if let Some(bandwidth) = asked.bandwidth.filter(|_| designed && problem.symbol_rate.is_none()) {
        fit_to_band(work, problem, bandwidth);
    }
    if let (Some(bit_rate), Some(_), Some(bits), Some(order)) =
        (asked.bit_rate, problem.symbol_rate, design.bits_per_symbol, design.order())
    {
        let numbers = ratio(quantity(bit_rate, Unit::BitRate), quantity(rate, Unit::Baud));
        work.say(t!("pulse.both-rates")).formulas([
            Formula::of("m").is(ratio("R_b", "R_s")).is(numbers).gives(bits),
            Formula::of("M").is("2^m").gives(order),
        ]);
    } else if let Some((bits, order)) = asked.bits_per_symbol.zip(design.order()) {
        work.say(t!("pulse.given-bits"));
        work.formula(Formula::of("m").is(r"\log_2 M").is(format!(r"\log_2 {order}")).gives(bits));
    }
    let time = Formula::of("T").is(r"\frac{1}{R_s}").gives((1.0 / rate, Unit::Second));
    if let Some((bit_rate, bits)) =
        asked.bit_rate.zip(design.bits_per_symbol).filter(|_| problem.symbol_rate.is_none())
    {
        let symbol_rate = Formula::of("R_s")
            .is(r"\frac{R_b}{m}")
            .is(ratio(quantity(bit_rate, Unit::BitRate), bits))
            .gives((rate, Unit::Baud));
        work.say(t!("pulse.symbol-rate")).formulas([symbol_rate, time]);
    } else {
        let symbol_rate = Formula::of("R_s").gives((rate, Unit::Baud));
        let bit_rate = design.bit_rate().zip(design.bits_per_symbol).map(|(bit_rate, bits)| {
            Formula::of("R_b")
                .is("m R_s")
                .is(format!(r"{bits}\cdot {}", quantity(rate, Unit::Baud)))
                .gives((bit_rate, Unit::BitRate))
        });
        let why = if problem.symbol_rate.is_some() {
            t!("pulse.given-rate")
        } else {
            t!("pulse.fill-band")
        };
        work.say(why).formulas([symbol_rate, time].into_iter().chain(bit_rate));
    }
}

/// The fastest symbols that the band allows, and the fewest bits that each must then carry.
fn fit_to_band(work: &mut Worked, Problem { asked, design, .. }: &Problem, bandwidth: f64) {
    let (rule, numbers) = nyquist_rate(asked.band, bandwidth);
    let fastest = bandwidth / asked.least_hertz_per_baud();
    let line = Formula::of(r"R_{s,\max}");
    let (why, line) = match asked.shape {
        Some(shape) => (
            t!("pulse.fastest.rolloff"),
            line.is(ratio(rule, r"1+\alpha"))
                .is(ratio(numbers, format!("1+{}", tex::number(shape.rolloff())))),
        ),
        None => (t!("pulse.fastest.nyquist"), line.is(rule).is(numbers)),
    };
    work.say(why).formula(line.comes_to((fastest, Unit::Baud)));
    if let (Some(bit_rate), Some(bits), Some(order)) =
        (asked.bit_rate, design.bits_per_symbol, design.order())
    {
        let ceiling = |inside: String| format!(r"\left\lceil {inside}\right\rceil");
        work.say(t!("pulse.fewest-bits")).formulas([
            Formula::of("m")
                .is(ceiling(ratio("R_b", r"R_{s,\max}")))
                .is(ceiling(ratio(
                    quantity(bit_rate, Unit::BitRate),
                    quantity(fastest, Unit::Baud),
                )))
                .is(ceiling(tex::number(bit_rate / fastest)))
                .gives(bits),
            Formula::of("M").is("2^m").gives(order),
        ]);
    }
}

pub fn rolloff(work: &mut Worked, Problem { asked, design, .. }: &Problem) {
    let Some(shape) = design.shape else { return };
    if let Some((rate, occupied)) = design.symbol_rate.zip(design.bandwidth()) {
        let baud = quantity(rate, Unit::Baud);
        if let (None, Some(bandwidth)) = (asked.shape, asked.bandwidth) {
            let (rule, numbers) = nyquist_rate(asked.band, bandwidth);
            let widest = bandwidth / (rate * asked.least_hertz_per_baud()) - 1.0;
            let line = Formula::of(r"\alpha")
                .is(ratio(rule, "R_s") + "-1")
                .is(ratio(numbers, &baud) + "-1");
            work.say(t!("pulse.widest"));
            if widest > 1.0 + 1e-9 {
                work.formula(line.comes_to(tex::result(widest))).say(t!("pulse.capped"));
            } else {
                work.formula(line.gives(tex::result(shape.rolloff())));
            }
        }
        let (why, rule, numbers) = match asked.band {
            Band::Baseband => (t!("pulse.occupied.baseband"), ratio("R_s", 2), ratio(baud, 2)),
            Band::Passband => (t!("pulse.occupied.passband"), "R_s".to_owned(), baud),
        };
        work.say(why).formula(
            Formula::of("W")
                .is(format!(r"{rule}(1+\alpha)"))
                .is(format!(r"{numbers}\left(1+{}\right)", tex::fraction(shape.rolloff())))
                .gives((occupied, Unit::Hertz)),
        );
    }
    work.figures([figures::shape_in_frequency(shape), figures::shape_in_time(shape)]);
}

pub fn power(work: &mut Worked, problem: &Problem) {
    let Some((energy, order)) = problem.symbol_energy().zip(problem.design.order()) else { return };
    let line = Formula::of("E_s");
    let (why, line) = match problem.constellation() {
        Some(symbols) => (
            t!("pulse.power.why", name = constellation_name(symbols)),
            match symbols.is_complex() {
                true => line.is(ratio("2(M-1)", 3)).is(ratio(format!("2({order}-1)"), 3)),
                false => line.is(ratio("M^2-1", 3)).is(ratio(format!("{order}^2-1"), 3)),
            },
        ),
        None => (
            t!("pulse.power.circle", name = problem.family.name(order)),
            line.is(r"|e^{j2\pi m/M}|^2"),
        ),
    };
    let symbol_energy = line.gives((energy, Unit::Joule));
    let power = problem.power().zip(problem.design.symbol_rate).map(|(power, rate)| {
        Formula::of("P_x")
            .is("E_s R_s")
            .is(format!(r"{}\cdot {}", quantity(energy, Unit::Joule), quantity(rate, Unit::Baud)))
            .gives((power, Unit::Watt))
    });
    work.say(why);
    work.formulas([symbol_energy].into_iter().chain(power));
}
