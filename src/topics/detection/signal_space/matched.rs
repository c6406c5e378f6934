//! The first waveform through its matched filter: the working, and the filter to slide.

use std::{cell::OnceCell, rc::Rc};

use super::{
    TIME,
    lanes::{outline, peak},
    problem::Problem,
    working::{joules, sum_of_products},
    written,
};
use crate::{
    link::Edit,
    notation::{Unit, show, surd, tex},
    plot::{Axis, Figure, Font, Pen, Point, Scene, Swatch},
    signal::{MatchedFilter, Waveform},
    solution::{Answer, Formula, Worked},
    text::{Tone, t},
};

/// For its figure, a formula is cut into this many levels.
const CELLS: usize = 1024;
/// How many outputs before the peak are worked out.
const WRITTEN: usize = 5;
const SIGNAL: Pen = Pen::new(Tone::Sent, 2.0);
const FILTER: Pen = Pen::new(Tone::Channel, 2.0).dashed();
const PRODUCT: Pen = Pen::wash(Tone::Decided, 0.3);
const OUTPUT: Pen = Pen::new(Tone::Decided, 2.5);

/// The levels of the first waveform up to T, if it is a staircase and T is a whole number of steps.
fn staircase(problem: &Problem) -> Option<Vec<f64>> {
    let (given, first) = (&problem.given, &problem.signals[0].waveform);
    let count = given.symbol_time() / given.timing.step;
    let is_whole = (count - count.round()).abs() < 1e-9 && count < super::MAX_LEVELS as f64 + 0.5;
    (first.is_staircase() && is_whole)
        .then(|| (0..count.round() as usize).map(|at| first.level(at)).collect())
}

pub fn work(work: &mut Worked, problem: &Rc<Problem>) {
    let (timing, symbol_time) = (problem.given.timing, problem.given.symbol_time());
    let (levels, response) = (staircase(problem), Formula::of("h(t)").is("s_0(T-t)"));
    work.say(t!("signal-space.matched.rule", time = show::quantity(symbol_time, Unit::Second)));
    work.formula(match &levels {
        Some(levels) => {
            response.comes_to(written::row(&levels.iter().rev().copied().collect::<Vec<_>>()))
        }
        None => response,
    });
    work.formula(
        Formula::of("y(t)")
            .is(r"\int s_0(\tau)\,h(t-\tau)\,d\tau")
            .is(r"\int s_0(\tau)\,s_0(\tau+T-t)\,d\tau"),
    );
    work.figures([figure(problem)]);
    if let Some(levels) = levels {
        let (outputs, count) = (MatchedFilter::new(&levels, timing.step).outputs, levels.len());
        work.say(t!("signal-space.matched.levels"));
        let output = |overlap: usize| {
            let shifted = Waveform::of_levels(levels[count - overlap..].to_vec());
            let start = Waveform::of_levels(levels[..overlap].to_vec());
            Formula::of(format!("y({})", tex::quantity(overlap as f64 * timing.step, Unit::Second)))
                .is(sum_of_products(&start, &shifted, timing.step))
                .comes_to(surd::result(outputs[overlap]))
        };
        if count > 1 {
            work.formulas((1..count).take(WRITTEN).map(output));
        }
        work.answer(Answer::list("matched_output", outputs, |&value| surd::shown(value)));
    } else {
        work.to_settle = Some(t!("signal-space.matched.needs-levels"));
    }
    work.say(t!("signal-space.matched.peak"));
    work.formula(
        Formula::of("y(T)")
            .is(r"\int s_0^2(\tau)\,d\tau")
            .is("E_0")
            .gives(joules(problem.energies[0])),
    );
}

fn figure(problem: &Rc<Problem>) -> Figure {
    let description = t!(
        "signal-space.matched.figure",
        time = show::quantity(problem.view.time, Unit::Second),
        peak = show::number(problem.energies[0])
    );
    let (problem, filter) = (Rc::clone(problem), OnceCell::new());
    let draw = move |scene: &mut Scene| {
        let filter = filter.get_or_init(|| {
            let (given, first) = (&problem.given, &problem.signals[0].waveform);
            let cell = |index: usize| {
                first.at((index as f64 + 0.5) * given.symbol_time() / CELLS as f64, given.timing)
            };
            let cells = || {
                (0..CELLS)
                    .map(cell)
                    .map(|value| if value.is_finite() { value } else { 0.0 })
                    .collect()
            };
            let levels: Vec<f64> = staircase(&problem).unwrap_or_else(cells);
            MatchedFilter::new(&levels, given.symbol_time() / levels.len() as f64)
        });
        slide(scene, &problem, filter);
    };
    Figure::new(description, |_| 360.0, draw)
        .key(SIGNAL, t!("signal-space.key.signal"))
        .key(FILTER, t!("signal-space.key.filter"))
        .key(Swatch::Area(PRODUCT), t!("signal-space.key.product"))
        .key(OUTPUT, t!("signal-space.key.output"))
}

/// The graph of s(τ)·s(τ − `shift`) where both last.
fn product(problem: &Problem, shift: f64) -> Vec<Point> {
    let (first, timing, end) =
        (&problem.signals[0].waveform, problem.given.timing, problem.given.symbol_time());
    let cell = if first.is_staircase() { timing.step } else { end / 240.0 };
    let cells = if first.is_staircase() { first.levels.len() } else { 240 };
    let mut edges: Vec<f64> =
        (0..=cells).flat_map(|index| [0.0, shift].map(|by| index as f64 * cell + by)).collect();
    edges.sort_by(f64::total_cmp);
    let piece = |ends: &[f64]| {
        let middle = ends[0].midpoint(ends[1]);
        let value = first.at(middle, timing) * first.at(middle - shift, timing);
        [ends[0], ends[1]].map(|time| (time, if value.is_finite() { value } else { 0.0 }))
    };
    edges.windows(2).flat_map(piece).collect()
}

fn slide(scene: &mut Scene, problem: &Problem, filter: &MatchedFilter) {
    let (end, now, energy) = (problem.given.symbol_time(), problem.view.time, problem.energies[0]);
    let signal = outline(&problem.signals[0].waveform, problem.given.timing, end);
    let (upper, lower) = scene.area().split_top(scene.height / 2.0);
    let notch = if filter.outputs.len() <= 33 {
        end / (5 * (filter.outputs.len() - 1)) as f64
    } else {
        end / 100.0
    };
    let edit = move |(time, _): Point| {
        Edit::set(TIME, show::plain(show::snap(time.clamp(0.0, 2.0 * end), notch)))
    };
    let times = |label| Axis::quantity(label, Unit::Second, -end, 2.0 * end);

    // The product has other units than its factors, so it is drawn over their peak.
    let size = Some(peak(&signal)).filter(|&size| size > 0.0).unwrap_or(1.0);
    let y = Axis::linear(t!("signal-space.amplitude-axis"), -1.3 * size, 1.3 * size);
    let chart = scene.chart(upper, times(t!("signal-space.tau-axis")), y);
    chart.shade(
        scene,
        product(problem, now - end).into_iter().map(|(tau, value)| (tau, value / size)),
        PRODUCT,
    );
    chart.curve(scene, signal.iter().copied(), SIGNAL);
    chart.curve(scene, signal.iter().map(|&(tau, value)| (tau + now - end, value)), FILTER);
    chart.vertical(scene, now, Tone::Discarded.into());
    chart.handle(scene, (now, 0.0), Tone::Channel, edit);

    let spacing = 2.0 * end / (filter.outputs.len() - 1) as f64;
    let trace: Vec<Point> =
        (filter.outputs.iter().enumerate()).map(|(at, &y)| (at as f64 * spacing, y)).collect();
    let (top, least) = (
        if energy > 0.0 { energy } else { 1.0 },
        filter.outputs.iter().copied().fold(0.0, f64::min),
    );
    let y = Axis::linear(t!("signal-space.output-axis"), least - 0.15 * top, 1.35 * top);
    let chart = scene.chart(lower, times(t!("signal-space.time-axis")), y).unlisted();
    let here = (now, filter.at(now));
    chart.list(scene, "y(T)", &[(end, energy)]);
    chart.list(scene, "y(t)", &trace);
    chart.curve(scene, trace.iter().copied(), Pen::new(Tone::Discarded, 1.2));
    chart.curve(
        scene,
        trace.iter().copied().take_while(|point| point.0 < now).chain([here]),
        OUTPUT,
    );
    chart.vertical(scene, now, Tone::Discarded.into());
    chart.dot(scene, (end, energy), 3.5, Tone::Ink);
    let (x, y) = chart.at((end, energy));
    let label = t!("signal-space.matched.top", value = surd::shown(energy));
    scene.label((x - 14.0, y - 10.0), label, Font::new(Tone::Ink, 13.0).right());
    chart.handle(scene, here, Tone::Decided, edit);
    if (now - end).abs() > notch / 2.0 {
        let (value, corner) =
            (show::number(show::snap(here.1, show::fine_step(top) / 10.0)), chart.area);
        let label = t!("signal-space.matched.now", value = value);
        scene.label(
            (corner.left + 8.0, corner.centre().1),
            label,
            Font::new(Tone::Decided, 13.0).left(),
        );
    }
}
