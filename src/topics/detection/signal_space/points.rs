//! The waveforms as points on a line, in a plane, or in three dimensions that can be turned.

use super::{TURN, problem::Problem, steps::Stage, written::name};
use crate::{
    link::Edit,
    notation::show,
    plot::{Area, Axis, Chart, Font, Pen, Point, Scene},
    text::{Tone, t},
};

/// The sine and the cosine of the angle from which three dimensions are seen.
const TILT: (f64, f64) = (0.44, 0.9);
const GUIDE: Pen = Pen::new(Tone::Discarded, 1.0).dashed();
/// Of more points than this, only the one in hand or under the pointer is named.
const NAMED: usize = 16;

/// The coordinates along the axes that are shown.
type Triple = [f64; 3];

#[derive(Clone, Copy)]
enum Space {
    Flat(Chart),
    /// `scale` is in pixels for each unit, and `turn` in radians.
    Solid {
        origin: Point,
        scale: f64,
        turn: f64,
    },
}

impl Space {
    fn at(self, [a, b, c]: Triple) -> Point {
        match self {
            Self::Flat(chart) => chart.at((a, b)),
            Self::Solid { origin, scale, turn } => {
                let (sin, cos) = turn.sin_cos();
                let (across, depth) = (a * cos - b * sin, a * sin + b * cos);
                (origin.0 + scale * across, origin.1 - scale * (depth * TILT.0 + c * TILT.1))
            }
        }
    }

    fn flat(scene: &mut Scene, area: Area, axes: &[usize], reach: f64) -> Self {
        let label = |at: usize| {
            t!("signal-space.point-axis", name = name('φ', axes.get(at).map_or(at, |&axis| axis)))
        };
        let chart = if axes.len() == 2 {
            scene.plane(area, label(0), label(1), 1.3 * reach)
        } else {
            let strip = Area::around(area.centre(), area.width, area.height.min(150.0));
            scene.chart(
                strip,
                Axis::linear(label(0), -1.3 * reach, 1.3 * reach),
                Axis::linear("", -1.0, 1.0).ticked([]),
            )
        };
        chart.horizontal(scene, 0.0, Tone::Discarded.into());
        chart.vertical(scene, 0.0, Tone::Discarded.into());
        Self::Flat(chart)
    }

    /// Three axes over a ruled floor. The tip of the first turns them.
    fn solid(scene: &mut Scene, area: Area, problem: &Problem, reach: f64) -> Self {
        // The scale holds during a drag, as a chart's does.
        let reach = scene.view.held_ranges.get(scene.ranges.len()).map_or(reach, |range| range.1);
        scene.ranges.push((-reach, reach));
        let (inner, length) = (area.inset(30.0, 22.0, 30.0, 30.0), 1.25 * reach);
        let (origin, scale) =
            (inner.centre(), (inner.width / 2.0).min(inner.height / 2.0 / TILT.1) / length);
        let space = Self::Solid { origin, scale, turn: problem.view.turn.to_radians() };
        let decade = 10f64.powf(reach.log10().floor());
        let unit = decade
            * if reach < 2.0 * decade {
                0.5
            } else if reach < 5.0 * decade {
                1.0
            } else {
                2.0
            };
        let lines = (length / unit) as i32;
        for place in (-lines..=lines).map(|line| f64::from(line) * unit) {
            let half = (length * length - place * place).max(0.0).sqrt();
            scene.line([-half, half].map(|end| space.at([place, end, 0.0])), Tone::Rule);
            scene.line([-half, half].map(|end| space.at([end, place, 0.0])), Tone::Rule);
        }
        for (which, &axis) in problem.view.axes.iter().enumerate() {
            let along = |size: f64| {
                space.at(std::array::from_fn(|own| if own == which { size } else { 0.0 }))
            };
            scene.arrow([along(-length), along(length)], Tone::Quiet);
            (-lines..=lines)
                .for_each(|line| scene.dot(along(f64::from(line) * unit), 1.5, Tone::Quiet));
            let tip = along(length);
            let beyond = 1.0
                + if which == 0 { 21.0 } else { 12.0 } / (tip.0 - origin.0).hypot(tip.1 - origin.1);
            scene.label(along(length * beyond), name('φ', axis), Font::new(Tone::Quiet, 14.0));
        }
        let key = t!("signal-space.grid", unit = show::number(unit));
        scene.label((origin.0, area.bottom() - 9.0), key, Font::QUIET);
        let tip = space.at([length, 0.0, 0.0]);
        scene.knob(tip, Tone::Quiet);
        scene.on_drag(Area::around(tip, 36.0, 36.0), move |(x, y)| {
            let turn = ((origin.1 - y) / TILT.0).atan2(x - origin.0);
            Edit::set(TURN, show::plain(turn.to_degrees().round()))
        });
        space
    }

    /// The data table has room for two coordinates. The working's table has them all.
    fn list(self, scene: &mut Scene, name: String, [a, b, _]: Triple) {
        if let Self::Flat(chart) = self {
            chart.list(scene, name, &[(a, b)]);
        }
    }

    /// In three dimensions, the way to a point along the floor and then up.
    fn anchor(self, scene: &mut Scene, point: Triple) {
        if let Self::Solid { .. } = self {
            let foot = [point[0], point[1], 0.0];
            scene.line(
                [[point[0], 0.0, 0.0], foot, [0.0, point[1], 0.0]].map(|own| self.at(own)),
                GUIDE,
            );
            scene.line([self.at(foot), self.at(point)], Pen::new(Tone::Sent, 1.2).faded(0.6));
        }
    }
}

pub fn draw(scene: &mut Scene, area: Area, problem: &Problem, stage: Stage) {
    let axes = &problem.view.axes;
    let seen = |point: &[f64]| -> Triple {
        std::array::from_fn(|which| {
            axes.get(which).and_then(|&axis| point.get(axis)).copied().unwrap_or(0.0)
        })
    };
    let received = problem.received.as_ref();
    let all = problem.points.iter().chain(received.map(|own| &own.point));
    let reach =
        all.map(|point| seen(point)).map(|[a, b, c]| a.hypot(b).hypot(c)).fold(0.0, f64::max);
    let reach = if reach > 0.0 { reach } else { 1.0 };
    let space = match axes.len() {
        3 => Space::solid(scene, area, problem, reach),
        _ => Space::flat(scene, area, axes, reach),
    };
    let progress = stage.progress(problem);
    let placed = match stage {
        Stage::Start => 0,
        Stage::Project { signal, .. } | Stage::Measure { signal } => signal + 1,
        Stage::Finished => problem.points.len(),
    };
    let pixel = |index: usize| space.at(seen(&problem.points[index]));
    for point in problem.points[..placed].iter().filter(|_| problem.points.len() <= NAMED) {
        space.anchor(scene, seen(point));
    }
    if let Some((signal, lost)) = progress {
        // The parts taken off so far lead from the origin, and what is left leads on to the point.
        let corner = |parts: usize| space.at(seen(&problem.points[signal][..parts]));
        scene.line((0..=lost).map(corner), Pen::new(Tone::Ink, 1.5).dashed());
        let (from, to) = (corner(lost), pixel(signal));
        if (to.0 - from.0).hypot(to.1 - from.1) > 1.0 {
            scene.line([from, to], Pen::new(Tone::Decided, 2.5));
        }
    }
    let mut names: Vec<(Point, String)> = Vec::new();
    if let Some(received) = received.filter(|_| stage == Stage::Finished) {
        let (at, decided) = (space.at(seen(&received.point)), pixel(received.nearest[0]));
        space.anchor(scene, seen(&received.point));
        space.list(scene, "r".to_owned(), seen(&received.point));
        scene.line([at, decided], Pen::new(Tone::Channel, 1.5));
        scene.circle(decided, 9.0, Pen::new(Tone::Decided, 2.0));
        scene.ring(at, 5.0, Pen::new(Tone::Channel, 2.5));
        // Its name stands on the side away from the point that it is joined to.
        let away = (at.1 - decided.1).signum();
        scene.label((at.0, at.1 + 15.0 * away), "r", Font::new(Tone::Channel, 14.0).bold());
    }
    for index in 0..placed {
        let at = pixel(index);
        space.list(scene, name('s', index), seen(&problem.points[index]));
        let is_lit =
            scene.view.hover == Some(index as u64) || progress.is_some_and(|own| own.0 == index);
        if !area.contains(at) {
            continue;
        } else if is_lit {
            scene.circle(at, 9.0, Pen::new(Tone::Sent, 1.5));
        }
        scene.dot(at, 5.0, Tone::Sent);
        scene.on_hover(Area::around(at, 22.0, 22.0), index as u64);
        if is_lit || problem.points.len() <= NAMED {
            // Points that nearly cover each other share a label.
            match names
                .iter_mut()
                .find(|(other, _)| (other.0 - at.0).abs() < 16.0 && (other.1 - at.1).abs() < 12.0)
            {
                Some((_, text)) => *text += &format!(", {}", name('s', index)),
                None => names.push((at, name('s', index))),
            }
        }
    }
    for ((x, y), text) in names {
        scene.label((x, y - 18.0), text, Font::new(Tone::Ink, 14.0).bold());
    }
}
