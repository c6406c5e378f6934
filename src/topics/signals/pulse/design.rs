//! The working from rate and bandwidth to order, roll-off and power.

use super::{figures, problem::Problem};
use crate::{
    notation::{
        Unit, constellation_name,
        tex::{self, quantity, ratio},
    },
    signal::{Band, RaisedCosine},
    solution::{Solution, Worked},
    text::t,
};

fn result(value: f64, unit: Unit) -> String {
    tex::decided(quantity(value, unit))
}

pub fn work(solution: &mut Solution, problem: &Problem) {
    let design = &problem.design;
    if let Some(rate) = design.symbol_rate {
        rates(solution.section(t!("pulse.rates")), problem, rate);
    }
    if let Some(shape) = design.shape {
        rolloff(solution.section(t!("pulse.rolloff")), problem, shape);
    }
    let Some(symbols) = design.constellation() else { return };
    let (order, energy) = (symbols.order(), symbols.energy());
    let formula = if symbols.is_complex() {
        format!(r"\frac{{2(M-1)}}{{3}} = \frac{{2({order}-1)}}{{3}}")
    } else {
        format!(r"\frac{{M^2-1}}{{3}} = \frac{{{order}^2-1}}{{3}}")
    };
    let power = design.power().zip(design.symbol_rate).map(|(power, rate)| {
        format!(
            r"P_x = E_s R_s = {}\cdot {} = {}",
            quantity(energy, Unit::Joule),
            quantity(rate, Unit::Baud),
            result(power, Unit::Watt)
        )
    });
    solution
        .section(t!("pulse.power"))
        .say(t!("pulse.power.why", name = constellation_name(symbols)))
        .formulas(
            [format!("E_s = {formula} = {}", result(energy, Unit::Joule))].into_iter().chain(power),
        );
}

/// The factor 2 by which a baseband link is faster, in a formula and before a number.
fn doubling(band: Band) -> (&'static str, &'static str) {
    match band {
        Band::Baseband => ("2", r"2\cdot "),
        Band::Passband => ("", ""),
    }
}

fn rates(section: &mut Worked, Problem { asked, design, .. }: &Problem, rate: f64) {
    let designed = asked.bit_rate.is_none() || asked.bits_per_symbol.is_none();
    if let Some(bandwidth) = asked.bandwidth.filter(|_| designed) {
        let (two, twice) = doubling(asked.band);
        let (symbols, numbers) =
            (format!("{two}B"), format!("{twice}{}", quantity(bandwidth, Unit::Hertz)));
        let fastest = bandwidth / asked.least_hertz_per_baud();
        let (why, steps) = match asked.shape {
            Some(shape) => (
                t!("pulse.fastest.rolloff"),
                format!(
                    "{} = {}",
                    ratio(symbols, r"1+\alpha"),
                    ratio(numbers, format!("1+{}", tex::number(shape.rolloff())))
                ),
            ),
            None => (t!("pulse.fastest.nyquist"), format!("{symbols} = {numbers}")),
        };
        section
            .say(why)
            .formula(format!(r"R_{{s,\max}} = {steps} = {}", quantity(fastest, Unit::Baud)));
        if let (Some(bit_rate), Some(bits), Some(order)) =
            (asked.bit_rate, design.bits_per_symbol, design.order())
        {
            let ceiling = |inside: String| format!(r"\left\lceil {inside}\right\rceil");
            let steps = [
                ratio("R_b", r"R_{s,\max}"),
                ratio(quantity(bit_rate, Unit::BitRate), quantity(fastest, Unit::Baud)),
                tex::number(bit_rate / fastest),
            ];
            section.say(t!("pulse.fewest-bits")).formulas([
                format!("m = {} = {}", steps.map(ceiling).join(" = "), tex::decided(bits)),
                format!("M = 2^m = {}", tex::decided(order)),
            ]);
        }
    }
    if let Some((bits, order)) = asked.bits_per_symbol.zip(design.order()) {
        section
            .say(t!("pulse.given-bits"))
            .formula(format!(r"m = \log_2 M = \log_2 {order} = {}", tex::decided(bits)));
    }
    let (baud, time) = (
        result(rate, Unit::Baud),
        format!(r"T = \frac{{1}}{{R_s}} = {}", result(1.0 / rate, Unit::Second)),
    );
    if let Some((bit_rate, bits)) = asked.bit_rate.zip(design.bits_per_symbol) {
        let numbers = ratio(quantity(bit_rate, Unit::BitRate), bits);
        section
            .say(t!("pulse.symbol-rate"))
            .formulas([format!(r"R_s = \frac{{R_b}}{{m}} = {numbers} = {baud}"), time]);
    } else {
        let bit_rate = design.bit_rate().zip(design.bits_per_symbol).map(|(bit_rate, bits)| {
            format!(
                r"R_b = m R_s = {bits}\cdot {} = {}",
                quantity(rate, Unit::Baud),
                result(bit_rate, Unit::BitRate)
            )
        });
        section
            .say(t!("pulse.fill-band"))
            .formulas([format!("R_s = {baud}"), time].into_iter().chain(bit_rate));
    }
}

fn rolloff(section: &mut Worked, Problem { asked, design, .. }: &Problem, shape: RaisedCosine) {
    if let Some((rate, occupied)) = design.symbol_rate.zip(design.bandwidth()) {
        let baud = quantity(rate, Unit::Baud);
        if let (None, Some(bandwidth)) = (asked.shape, asked.bandwidth) {
            let (two, twice) = doubling(asked.band);
            let widest = bandwidth / (rate * asked.least_hertz_per_baud()) - 1.0;
            let capped = widest > 1.0 + 1e-9;
            let value = if capped {
                tex::result(widest)
            } else {
                tex::decided(tex::result(shape.rolloff()))
            };
            let numbers = ratio(format!("{twice}{}", quantity(bandwidth, Unit::Hertz)), &baud);
            section
                .say(t!("pulse.widest"))
                .formula(format!(r"\alpha = \frac{{{two}B}}{{R_s}}-1 = {numbers}-1 = {value}"));
            if capped {
                section.say(t!("pulse.capped"));
            }
        }
        let (why, symbols, numbers) = match asked.band {
            Band::Baseband => (t!("pulse.occupied.baseband"), ratio("R_s", 2), ratio(baud, 2)),
            Band::Passband => (t!("pulse.occupied.passband"), "R_s".to_owned(), baud),
        };
        section.say(why).formula(format!(
            r"W = {symbols}(1+\alpha) = {numbers}\left(1+{}\right) = {}",
            tex::fraction(shape.rolloff()),
            result(occupied, Unit::Hertz)
        ));
    }
    section.figures([figures::shape_in_frequency(shape), figures::shape_in_time(shape)]);
}
