//! Density evolution on the erasure channel: the threshold, and the staircase that shows it.

use std::rc::Rc;

use super::{ERASURE, problem::Problem};
use crate::{
    link::Edit,
    notation::{show, tex},
    plot::{Axis, Figure, Pen, Scene, sample},
    solution::{Answer, Formula, Relation, Worked},
    text::{Tone, t},
};

const CURVE: Pen = Pen::new(Tone::Channel, 2.2);
const CRITICAL: Pen = Pen::new(Tone::Quiet, 1.3).dashed();
const STAIRS: Pen = Pen::new(Tone::Decided, 1.5);
const MAX_STAIRS: usize = 400;
/// The rounds that are worked by hand.
const WORKED_ROUNDS: usize = 3;

fn draw(scene: &mut Scene, problem: &Problem, erasure: f64, threshold: f64) {
    let ensemble = &problem.structure.ensemble;
    let top = (1.35 * threshold).max(1.1 * erasure).clamp(0.01, 1.0);
    let axes = [t!("ldpc.axis.before"), t!("ldpc.axis.after")];
    let [x, y] = axes.map(|label| Axis::linear(label, 0.0, top));
    let chart = scene.chart(scene.area(), x, y);
    let top = chart.value((chart.area.right(), 0.0)).0;
    chart.curve(scene, [(0.0, 0.0), (top, top)], Pen::new(Tone::Discarded, 1.2));
    for (erasure, pen) in [(threshold, CRITICAL), (erasure, CURVE)] {
        chart.curve(scene, sample(0.0, top, 160, |x| ensemble.next(erasure, x)), pen);
    }
    let (mut stairs, mut x) = (vec![(erasure, erasure)], erasure);
    for _ in 0..MAX_STAIRS {
        let next = ensemble.next(erasure, x);
        stairs.extend([(x, next), (next, next)]);
        if x - next < 1e-5 * top {
            break;
        }
        x = next;
    }
    chart.curve(scene, stairs, STAIRS);
    let step = show::fine_step(top).min(0.005);
    chart.handle(scene, (erasure, erasure), Tone::Channel, move |(x, y)| {
        Edit::set(ERASURE, show::plain(show::snap(x.midpoint(y), step).clamp(0.0, 1.0)))
    });
}

fn staircase(problem: &Rc<Problem>, threshold: f64) -> Figure {
    // Just under the threshold, the stairs show both the narrows and the way out.
    let near = if threshold > 0.0 { show::two_digits(0.93 * threshold) } else { 0.3 };
    let (erasure, problem) = (problem.erasure.unwrap_or(near), problem.clone());
    Figure::new(
        t!(
            "ldpc.threshold.figure",
            erasure = show::number(erasure),
            threshold = show::number(threshold)
        ),
        |width| (0.8 * width).clamp(260.0, 360.0),
        move |scene| draw(scene, &problem, erasure, threshold),
    )
    .key(CURVE, t!("ldpc.key.curve", erasure = show::number(erasure)))
    .key(CRITICAL, t!("ldpc.key.critical"))
    .key(STAIRS, t!("ldpc.key.stairs"))
}

pub fn threshold(work: &mut Worked, problem: &Rc<Problem>) {
    let ensemble = &problem.structure.ensemble;
    let (threshold, touching) = ensemble.threshold();
    work.say(t!("ldpc.threshold.method"))
        .formula(Formula::of(r"x_{\ell+1}").is(r"\varepsilon\,\lambda(1 - \rho(1 - x_\ell))"))
        .say(t!("ldpc.threshold.stairs"))
        .figures([staircase(problem, threshold)]);
    let line = Formula::of(r"\varepsilon^*");
    let least = || line.clone().is(r"\inf_{0<x\le 1}\frac{x}{\lambda(1 - \rho(1 - x))}");
    let (why, line) = match touching {
        None => (t!("ldpc.threshold.always"), line),
        Some(_) if threshold == 0.0 => (t!("ldpc.threshold.never"), least()),
        Some(0.0) => (
            t!("ldpc.threshold.stability"),
            least()
                .is(r"\frac{1}{\lambda'(0)\,\rho'(1)}")
                .is(tex::ratio(1, tex::number(ensemble.slope_at_zero()))),
        ),
        Some(x) => (
            t!("ldpc.threshold.touching", x = show::number(x)),
            least().is(tex::ratio(tex::number(x), tex::number(ensemble.next(1.0, x)))),
        ),
    };
    work.say(why).formula(line.gives(threshold));
    if ensemble.bits.count(0) > 0 {
        work.say(t!("ldpc.threshold.unchecked"));
    }
    let (n, m) = (problem.code.n(), problem.code.m());
    if m < n {
        let limit = Formula::of(r"\varepsilon").then(Relation::AtMost, "1 - R_d");
        work.say(t!("ldpc.threshold.capacity")).formula(limit.comes_to(m as f64 / n as f64));
    }
    work.give(Answer::number("threshold", threshold));
}

pub fn evolution(work: &mut Worked, problem: &Problem, erasure: f64) {
    let ensemble = &problem.structure.ensemble;
    work.say(t!("ldpc.evolution.method", erasure = show::number(erasure)));
    let (mut shares, mut lines, mut x) = (Vec::new(), Vec::new(), erasure);
    for round in 1..=WORKED_ROUNDS {
        let times = |inner: String| format!(r"{}\,\lambda({inner})", tex::number(erasure));
        let line = Formula::of(format!("x_{round}"))
            .is(times(format!(r"1 - \rho(1 - {})", tex::number(x))))
            .is(times(tex::number(ensemble.check_erasures(x))));
        x = ensemble.next(erasure, x);
        lines.push(line.gives(x));
        shares.push(x);
    }
    let end = ensemble.fixed_point(erasure);
    work.formulas(lines)
        .say(if end == 0.0 {
            t!("ldpc.evolution.dies")
        } else {
            t!("ldpc.evolution.settles", x = show::number(end))
        })
        .give(Answer::numbers("evolution", &shares))
        .give(Answer::number("fixed_point", end));
}
