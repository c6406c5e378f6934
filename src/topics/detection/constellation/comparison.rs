//! The working that sets two constellations side by side at equal energy.

use super::problem::Problem;
use crate::{
    math::to_decibels,
    notation::{Unit, show, tex},
    signal::Detector,
    solution::{Answer, Formula, Worked},
    text::t,
};

/// In decibels, without the dust that would tell equals apart.
fn gain(ratio: f64) -> f64 {
    if (ratio - 1.0).abs() < 1e-10 { 0.0 } else { to_decibels(ratio) }
}

pub fn compare(work: &mut Worked, problem: &Problem) {
    let Some(rival) = &problem.rival else { return };
    let [own, other] = [problem.nearest.distance, rival.d_min].map(|d| problem.q_factor(d));
    let energy = tex::number(problem.constellation.energy());
    let (per_symbol, above, below) = (gain(own / other), tex::number(own), tex::number(other));
    work.say(t!("constellation.compare.rule")).formulas([
        Formula::of("q'")
            .is(r"\frac{{d'_{\min}}^2}{2E_s}")
            .is(tex::ratio(tex::number(rival.d_min.powi(2)), format!(r"2\cdot {energy}")))
            .comes_to(other),
        Formula::of("G")
            .is(r"10\,{\log_{10}\frac{q}{q'}}")
            .is(format!(r"10\,{{\log_{{10}}{}}}", tex::ratio(&above, &below)))
            .gives((per_symbol, Unit::Decibel)),
    ]);
    let by = show::quantity(per_symbol.abs(), Unit::Decibel);
    work.say(match per_symbol {
        0.0 => t!("constellation.compare.same"),
        ..0.0 => t!("constellation.compare.worse", by = by),
        _ => t!("constellation.compare.better", by = by),
    });
    work.give(Answer::quantity("gain_db", per_symbol, Unit::Decibel));

    let bits = [&problem.constellation, &rival.constellation].map(|each| each.bits());
    let per_bit = gain(own * bits[0] / (other * bits[1]));
    let [above, below] = [(above, bits[0]), (below, bits[1])]
        .map(|(factor, bits)| format!(r"{factor}\cdot {}", tex::number(bits)));
    work.say(t!("constellation.compare.per-bit")).formula(
        Formula::of("G_b")
            .is(r"10\,{\log_{10}\frac{q\,{\log_2 M}}{q'\,{\log_2 M'}}}")
            .is(format!(r"10\,{{\log_{{10}}{}}}", tex::ratio(above, below)))
            .gives((per_bit, Unit::Decibel)),
    );
    work.give(Answer::quantity("bit_gain_db", per_bit, Unit::Decibel));

    if let Some(n0) = problem.n0 {
        let error = Detector::new(&rival.constellation, n0).symbol_error(0.0);
        work.say(t!("constellation.compare.exact")).answer(Answer::number("compared_error", error));
    }
}
