//! The weighted densities with their thresholds, the ROC curve, and the evidence sample by sample.

use std::rc::Rc;

use super::{
    fields::{FALSE_ALARM, RECEIVED, SIGNALS, THRESHOLD},
    problem::{Criterion, Problem, Test},
};
use crate::{
    link::Edit,
    notation::show,
    plot::{Area, Axis, Chart, Figure, Font, Pen, Point, Scene, Swatch, sample},
    signal::{Density, Distribution, Hypotheses, Statistic, Tail},
    text::{Text, Tone, math, t},
};

const CURVES: [Pen; 2] = [Pen::new(Tone::Channel, 2.2), Pen::new(Tone::Sent, 2.2)];
/// Of false alarms and of misses. They also lie on opposite sides of the threshold.
const ERROR_AREAS: [Pen; 2] = [Pen::wash(Tone::Error, 0.6), Pen::wash(Tone::Error, 0.25)];
const IN_FORCE: Pen = Pen::new(Tone::Decided, 2.0);
const BEST: Pen = Pen::new(Tone::Ink, 1.4).dashed();
/// Below this width, the ROC curve goes under the densities.
const WIDE: f64 = 560.0;
/// The height of the axis, in heights of the taller density. The rest is for the thresholds and the regions.
const HEADROOM: f64 = 1.4;
const MAX_MARKED: usize = 200;

/// In characters that a canvas can draw.
pub fn name(hypothesis: usize) -> String {
    format!("H{}", show::subscript(hypothesis))
}

/// Where a density is large enough to see.
fn bulk(density: Density) -> (f64, f64) {
    let reach = match density.distribution {
        Distribution::Gaussian => 3.6,
        Distribution::Uniform => 1.25,
        Distribution::Laplace => 5.0,
        Distribution::Exponential => return (0.0, 3.0 * density.mean),
    };
    (density.mean - reach * density.scale, density.mean + reach * density.scale)
}

/// The graph of a weighted density over an interval, with its corners and its peak, however narrow it is.
fn graph(density: Density, weight: f64, (from, to): (f64, f64)) -> Vec<Point> {
    let (low, high) = density.support();
    let (from, to) = (from.max(low), to.min(high));
    if from >= to {
        return Vec::new();
    }
    let ((left, right), height) = (bulk(density), |x| weight * density.at(x));
    let mut points: Vec<Point> = sample(from, to, 80, height).collect();
    points.extend(sample(left, right, 100, height).filter(|point| from < point.0 && point.0 < to));
    points.sort_by(|a, b| a.0.total_cmp(&b.0));
    if from == low {
        points.insert(0, (low, 0.0));
    }
    points.extend((to == high).then_some((high, 0.0)));
    points
}

/// Axes that hold both densities, and those of `marks` that are not far off.
struct Densities {
    chart: Chart,
    hypotheses: Hypotheses,
    weights: [f64; 2],
    span: (f64, f64),
    top: f64,
}

impl Densities {
    fn new(
        scene: &mut Scene,
        area: Area,
        label: Text,
        problem: &Problem,
        hypotheses: Hypotheses,
        marks: &[f64],
    ) -> Self {
        let weights = if problem.has_costs() { problem.weights() } else { problem.priors };
        let [zero, one] = hypotheses.0.map(bulk);
        let (mut low, mut high) = (zero.0.min(one.0), zero.1.max(one.1));
        let (middle, width) = (low.midpoint(high), high - low);
        for &mark in marks.iter().filter(|&&mark| (mark - middle).abs() < 2.0 * width) {
            (low, high) = (low.min(mark - 0.02 * width), high.max(mark + 0.02 * width));
        }
        let peak = (weights[0] * hypotheses.0[0].peak()).max(weights[1] * hypotheses.0[1].peak());
        let y = Axis::linear(t!("decision.axis.density"), 0.0, HEADROOM * peak);
        let chart = scene.chart(area, Axis::linear(label, low, high), y);
        // During a drag the axes hold still, and may not be those that were asked for.
        let ((low, top), (high, _)) = (
            chart.value((chart.area.left, chart.area.top)),
            chart.value((chart.area.right(), 0.0)),
        );
        Self { chart, hypotheses, weights, span: (low, high), top }
    }

    fn graph(&self, i: usize, (from, to): (f64, f64)) -> Vec<Point> {
        graph(self.hypotheses.0[i], self.weights[i], (from.max(self.span.0), to.min(self.span.1)))
    }

    fn curves(&self, scene: &mut Scene) {
        for (i, pen) in CURVES.into_iter().enumerate() {
            self.chart.curve(scene, self.graph(i, self.span), pen);
        }
    }

    /// A named knob on each curve at its mean, which can be dragged if each signal is one number.
    fn means(&self, scene: &mut Scene, can_move: bool) {
        let (means, step) = (self.hypotheses.0.map(|own| own.mean), self.step());
        for (i, density) in self.hypotheses.0.into_iter().enumerate() {
            let point = (density.mean, self.weights[i] * density.at(density.mean));
            let (x, y) = self.chart.at(point);
            let away =
                if means[i] < means[1 - i] && density.distribution != Distribution::Exponential {
                    -1.0
                } else {
                    1.0
                };
            scene.label(
                (x + 20.0 * away, y - 11.0),
                name(i),
                Font::new(CURVES[i].tone, 14.0).bold(),
            );
            let least =
                if density.distribution == Distribution::Exponential { step } else { f64::MIN };
            if can_move {
                self.chart.handle(scene, point, CURVES[i].tone, move |(x, _)| {
                    moved(means, i, x.max(least), step)
                });
            }
        }
    }

    fn step(&self) -> f64 {
        show::fine_step((self.span.1 - self.span.0) / 2.0)
    }

    /// A strip along the top that says what is decided where.
    fn regions(&self, scene: &mut Scene, test: &Test) {
        for (i, pen) in CURVES.into_iter().enumerate() {
            for (from, to) in test.rule.region(i) {
                let [left, right] =
                    [from, to].map(|x| self.chart.at((x.clamp(self.span.0, self.span.1), 0.0)).0);
                let strip = Area::new(left, self.chart.area.top, right - left, 19.0);
                let (font, label) = (
                    Font::new(pen.tone, 13.0),
                    t!("decision.decide", hypothesis = name(i)).plain(),
                );
                scene.fill(strip, 0.0, Pen::wash(pen.tone, 0.12));
                let fitting = [label, name(i)]
                    .into_iter()
                    .find(|label| font.width(label) + 6.0 < strip.width);
                scene.label(strip.centre(), fitting.unwrap_or_default(), font);
            }
        }
    }

    /// With no threshold in sight, a knob waits at the edge to set one.
    fn thresholds(&self, scene: &mut Scene, thresholds: &[f64]) {
        let (chart, step) = (self.chart, self.step());
        let places = if thresholds.is_empty() { &[self.span.1][..] } else { thresholds };
        for (index, &at) in places.iter().enumerate() {
            let others: Vec<f64> = [&places[..index], &places[index + 1..]].concat();
            if !thresholds.is_empty() {
                chart.vertical(scene, at, IN_FORCE);
                chart.list(scene, t!("decision.key.threshold"), &[(at, 0.0)]);
            }
            let knob = (at.clamp(self.span.0, self.span.1), 0.8 * self.top);
            chart.handle(scene, knob, Tone::Decided, move |(x, _)| {
                let mut all: Vec<f64> =
                    others.iter().chain([&x]).map(|&at| show::snap(at, step)).collect();
                all.sort_by(f64::total_cmp);
                all.dedup();
                Edit::set(THRESHOLD, show::plain_list(&all)).and(FALSE_ALARM, "")
            });
        }
    }
}

/// The signals with one mean moved, which passes over the other and never rests on it.
fn moved(mut means: [f64; 2], index: usize, to: f64, step: f64) -> Edit {
    let to = show::snap(to, step);
    means[index] = if (to - means[1 - index]).abs() < step / 2.0 { to + step } else { to };
    Edit::set(SIGNALS, means.map(show::plain).join("; "))
}

fn keyed(figure: Figure, problem: &Problem) -> Figure {
    let costs = if problem.has_costs() { [r"C_F\,", r"C_M\,"] } else { [""; 2] };
    let label = |i: usize| math(format!(r"{}P_{i}\,p_{i}", costs[i]));
    let figure = figure.key(CURVES[0], label(0)).key(CURVES[1], label(1));
    match problem.received {
        Some(_) => figure.key(Swatch::Dot(Tone::Ink), t!("decision.key.received")),
        None => figure,
    }
}

pub fn main(problem: &Rc<Problem>, test: &Test) -> Figure {
    let (own, test, [false_alarm, miss]) =
        (Rc::clone(problem), test.clone(), test.errors.map(show::number));
    let figure = Figure::new(
        t!("decision.figure", false_alarm = false_alarm, miss = miss),
        |width| if width < WIDE { 440.0 } else { 260.0 },
        move |scene| {
            let area = scene.area();
            let (left, right) = match area.width {
                ..WIDE => area.split_top(0.55 * area.height),
                width => area.split_left(width - (0.33 * width).clamp(210.0, 330.0)),
            };
            let best = test.under(test.hypotheses.likelihood_rule(own.level()));
            densities(scene, left, &own, &test, &best);
            characteristic(scene, right, &test, &best);
        },
    );
    let figure = keyed(figure, problem)
        .key(Swatch::Area(ERROR_AREAS[0]), t!("decision.key.false-alarm"))
        .key(Swatch::Area(ERROR_AREAS[1]), t!("decision.key.miss"));
    match problem.criterion {
        Criterion::LeastRisk => figure.key(IN_FORCE, t!("decision.key.best")),
        _ => figure.key(IN_FORCE, t!("decision.key.threshold")).key(BEST, t!("decision.key.best")),
    }
}

fn densities(scene: &mut Scene, area: Area, problem: &Problem, test: &Test, best: &Test) {
    let observed =
        problem.received.as_ref().map(|received| problem.samples.value(test.statistic, received));
    let thresholds = match &problem.criterion {
        Criterion::Thresholds(given) => given,
        _ => &test.rule.thresholds,
    };
    let marks = [thresholds, &best.rule.thresholds, observed.as_slice()].concat();
    let label = match test.statistic {
        Statistic::Sample => t!("decision.axis.sample"),
        Statistic::Mean => t!("decision.axis.mean"),
        Statistic::Correlation => t!("decision.axis.correlation"),
    };
    let plot = Densities::new(scene, area, label, problem, test.hypotheses, &marks);
    for (truth, paint) in ERROR_AREAS.into_iter().enumerate() {
        for interval in test.rule.region(1 - truth) {
            plot.chart.shade(scene, plot.graph(truth, interval), paint);
        }
    }
    plot.curves(scene);
    plot.regions(scene, test);
    if best.rule != test.rule {
        best.rule.thresholds.iter().for_each(|&at| plot.chart.vertical(scene, at, BEST));
    }
    plot.thresholds(scene, thresholds);
    plot.means(scene, problem.has_single_means);
    if let Some(observed) = observed {
        let step = plot.step();
        if test.statistic == Statistic::Sample {
            plot.chart.handle(scene, (observed, 0.0), Tone::Ink, move |(x, _)| {
                Edit::set(RECEIVED, show::plain(show::snap(x, step)))
            });
        }
        plot.chart.dot(scene, (observed, 0.0), 4.5, Tone::Ink);
    }
}

/// The receiver operating characteristic: the most that can be detected for each probability of a false alarm.
fn characteristic(scene: &mut Scene, area: Area, test: &Test, best: &Test) {
    const POINTS: u32 = 60;
    let hypotheses = test.hypotheses;
    let point = |[false_alarm, miss]: [f64; 2]| (false_alarm, 1.0 - miss);
    let x = Axis::linear(t!("decision.axis.false-alarm"), 0.0, 1.0);
    let chart =
        scene.chart(area, x, Axis::linear(t!("decision.axis.detection"), 0.0, 1.0)).unlisted();
    // The curve bends most near its ends, so the points crowd there.
    let standard = Density::new(Distribution::Gaussian, 0.0, 1.0);
    let alphas = (0..=POINTS)
        .map(|at| standard.tail(Tail::Upper, 4.5 - 7.5 * f64::from(at) / f64::from(POINTS)));
    let curve = alphas.map(|alpha| point(hypotheses.errors(&hypotheses.neyman_pearson(alpha))));
    chart.curve(scene, [(0.0, 0.0), (1.0, 1.0)], Pen::from(Tone::Discarded).dashed());
    let curve: Vec<Point> = [(0.0, 0.0)].into_iter().chain(curve).chain([(1.0, 1.0)]).collect();
    chart.list(scene, t!("decision.key.in-force"), &[point(test.errors)]);
    if best.rule != test.rule {
        chart.list(scene, t!("decision.key.best"), &[point(best.errors)]);
    }
    chart.list(scene, t!("decision.roc"), &curve);
    chart.curve(scene, curve, Pen::new(Tone::Ink, 1.8));
    scene.label(
        (chart.area.right() - 6.0, chart.area.bottom() - 12.0),
        t!("decision.roc"),
        Font::QUIET.right(),
    );
    chart.dot(scene, point(best.errors), 3.5, Tone::Ink);
    chart.handle(scene, point(test.errors), Tone::Decided, |(alpha, _)| {
        Edit::set(FALSE_ALARM, show::plain(show::two_digits(alpha.clamp(0.001, 0.99))))
            .and(THRESHOLD, "")
    });
}

/// Where no statistic has a density to draw: that of a sample, with what was received if all samples share it.
pub fn one_of_many(problem: &Rc<Problem>) -> Figure {
    let (own, is_constant) = (Rc::clone(problem), problem.samples.is_constant());
    let figure = Figure::new(
        t!("decision.figure.sample"),
        |_| 260.0,
        move |scene| {
            let received = own.received.as_deref().unwrap_or_default();
            let marked = &received[..received.len().min(if is_constant { MAX_MARKED } else { 1 })];
            let label =
                if is_constant { t!("decision.axis.each") } else { t!("decision.axis.first") };
            let plot =
                Densities::new(scene, scene.area(), label, &own, own.samples.sample(0), marked);
            plot.curves(scene);
            plot.means(scene, own.has_single_means);
            marked
                .iter()
                .for_each(|&r| plot.chart.dot(scene, (r, 0.0), 4.0, Pen::wash(Tone::Ink, 0.7)));
        },
    );
    keyed(figure, problem)
}

/// With no noise yet, just the two means. With no signals either, two faint ones wait to be dragged.
pub fn outline(signals: Option<&[Vec<f64>; 2]>) -> Figure {
    let means = signals.map_or([-1.0, 1.0], |signals| signals.each_ref().map(|signal| signal[0]));
    let can_move = signals.is_none_or(|signals| signals[0].len() == 1);
    let is_given = signals.is_some();
    Figure::new(
        t!("decision.figure.outline"),
        |_| 260.0,
        move |scene| {
            let (low, high) = (means[0].min(means[1]), means[0].max(means[1]));
            let margin = if low < high { high - low } else { low.abs().max(1.0) };
            let label =
                if can_move { t!("decision.axis.sample") } else { t!("decision.axis.first") };
            let y = Axis::linear(t!("decision.axis.density"), 0.0, HEADROOM).ticked([]);
            let chart =
                scene.chart(scene.area(), Axis::linear(label, low - margin, high + margin), y);
            for (i, pen) in CURVES.into_iter().enumerate() {
                let pen = if is_given { pen } else { pen.dashed().faded(0.5) };
                let ((x, y), step) = (chart.at((means[i], 1.0)), show::fine_step(margin));
                chart.curve(scene, [(means[i], 0.0), (means[i], 1.0)], pen);
                chart.list(scene, name(i), &[(means[i], 0.0)]);
                scene.label(
                    (x + [-20.0, 20.0][i], y - 11.0),
                    name(i),
                    Font::new(pen.tone, 14.0).bold(),
                );
                if can_move {
                    chart.handle(scene, (means[i], 1.0), pen.tone, move |(x, _)| {
                        moved(means, i, x, step)
                    });
                }
            }
        },
    )
}

/// The running sum of the samples' log-likelihood ratios, against the level that it must pass.
pub fn evidence(problem: &Problem, terms: Vec<f64>) -> Figure {
    const SUM: Pen = Pen::new(Tone::Ink, 2.0);
    let level = Some(problem.level())
        .filter(|level| level.is_finite() && matches!(problem.criterion, Criterion::LeastRisk));
    let figure = Figure::new(
        t!("decision.figure.evidence"),
        |_| 200.0,
        move |scene| {
            let (mut sum, mut points) = (0.0, vec![(0.0, 0.0)]);
            let (mut low, mut high) =
                (level.unwrap_or(0.0).min(0.0), level.unwrap_or(0.0).max(0.0));
            for (count, term) in (1u32..).zip(&terms) {
                sum += term;
                (low, high) = (low.min(sum), high.max(sum));
                if (terms.len() - count as usize).is_multiple_of(terms.len().div_ceil(1000)) {
                    points.push((count.into(), sum));
                }
            }
            let (x, margin) = (
                Axis::whole(t!("decision.axis.count"), 0.0, terms.len() as f64),
                0.1 * (high - low),
            );
            let chart = scene.chart(
                scene.area(),
                x,
                Axis::linear(t!("decision.axis.evidence"), low - margin, high + margin),
            );
            level.into_iter().for_each(|level| chart.horizontal(scene, level, IN_FORCE));
            if points.len() <= 40 {
                points.iter().for_each(|&point| chart.unlisted().dot(scene, point, 3.0, SUM));
            }
            chart.curve(scene, points, SUM);
        },
    );
    let figure = figure.key(SUM, t!("decision.key.sum"));
    if level.is_some() { figure.key(IN_FORCE, t!("decision.key.level")) } else { figure }
}
