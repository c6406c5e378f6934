//! Two codewords with their decoding spheres, and the bounds against k.

use super::{CORRECT, DETECT, DIMENSION, DISTANCE};
use crate::{
    coding::Bounds,
    link::Edit,
    plot::{Area, Axis, Figure, Font, Pen, Scene, Swatch},
    text::{Text, Tone, t},
};

/// The most words that are drawn between the two codewords, and the most values of k on a curve.
const MAX_POINTS: usize = 48;

#[derive(Clone, Copy)]
pub struct Spheres {
    pub distance: usize,
    pub radius: usize,
}

impl Spheres {
    fn overlap(self) -> bool {
        2 * self.radius >= self.distance
    }

    pub fn outcome(self) -> Text {
        let Self { distance, radius } = self;
        if self.overlap() {
            t!("bounds.spheres.overlap", t = radius, d = distance)
        } else {
            t!("bounds.spheres.apart", t = radius, d = distance, l = distance - 1 - radius)
        }
    }

    /// Unless the distance is `given`, a drag keeps it by changing both demands.
    pub fn figure(self, given: bool) -> Figure {
        let figure = Figure::new(
            self.outcome(),
            |width| (0.52 * width).clamp(230.0, 380.0),
            move |scene| self.draw(scene, given),
        )
        .key(Swatch::Dot(Tone::Decided), t!("bounds.key.corrected"))
        .key(Swatch::Ring(Tone::Ink), t!("bounds.key.detected"));
        figure.key(
            Swatch::Dot(Tone::Error),
            if self.overlap() { t!("bounds.key.either") } else { t!("bounds.key.miscorrected") },
        )
    }

    fn draw(self, scene: &mut Scene, given: bool) {
        let Self { distance, radius } = self;
        let widest = if given { distance.div_ceil(2) } else { (distance - 1) / 2 };
        // The scale does not depend on the radius, so that the knob stays under the pointer.
        let reach = ((distance - 1) / 2) as f64 + 0.5;
        let pitch = ((scene.view.width - 24.0) / (distance as f64 + 2.0 * reach))
            .min((scene.height - 44.0) / (2.0 * reach))
            .min(150.0);
        let (middle, y) = (scene.view.width / 2.0, scene.height / 2.0 - 10.0);
        let x = move |errors: f64| middle + (errors - distance as f64 / 2.0) * pitch;
        let size = (radius.min(widest) as f64 + 0.42) * pitch;
        for (errors, tone) in [(0, Tone::Decided), (distance, Tone::Error)] {
            let outline = (0..=72)
                .map(|turn| f64::from(5 * turn).to_radians().sin_cos())
                .map(|(sin, cos)| (x(errors as f64) + size * cos, y + size * sin));
            scene.polygon(outline.clone(), Pen::wash(tone, 0.1));
            scene.line(outline, Pen::new(tone, 1.5));
        }
        scene.line([(x(0.0), y), (x(distance as f64), y)], Tone::Discarded);
        let stride = distance.div_ceil(MAX_POINTS);
        let labelled = stride
            * ((Font::QUIET.width(&distance.to_string()) + 8.0) / (pitch * stride as f64)).ceil()
                as usize;
        let dot = (0.25 * pitch * stride as f64).clamp(1.5, 6.5);
        for errors in (0..=distance).step_by(stride) {
            let at = (x(errors as f64), y);
            match (errors <= radius, distance - errors <= radius) {
                (_, true) => scene.dot(at, dot, Tone::Error),
                (true, _) => scene.dot(at, dot, Tone::Decided),
                _ => scene.ring(at, dot, Pen::new(Tone::Ink, 1.5)),
            }
            if errors.is_multiple_of(labelled) {
                scene.label((at.0, y + 22.0), errors, Font::QUIET);
            }
        }
        for (errors, name, tone) in
            [(0, t!("bounds.sent"), Tone::Sent), (distance, t!("bounds.other"), Tone::Ink)]
        {
            scene.fill(Area::around((x(errors as f64), y), 16.0, 16.0), 3.0, tone);
            scene.label((x(errors as f64), y - 22.0), name, Font::new(tone, 14.0).bold());
        }
        scene.label(
            (middle, (y + size + 14.0).max(y + 62.0).min(scene.height - 9.0)),
            t!("bounds.axis.errors"),
            Font::QUIET,
        );
        // Off the line, the knob hides no word.
        let (sin, cos) = 60f64.to_radians().sin_cos();
        let knob = (x(0.0) + size * cos, y + size * sin);
        scene.knob(knob, Tone::Decided);
        scene.label(
            (knob.0 + 13.0, knob.1 + 11.0),
            format!("t = {radius}"),
            Font::new(Tone::Decided, 15.0).bold().left(),
        );
        scene.on_drag(Area::around(knob, 44.0, 44.0), move |(across, down)| {
            let radius = (((across - x(0.0)).hypot(down - y) / pitch) as usize).min(widest);
            Edit::set(CORRECT, radius).and(
                DETECT,
                if given { String::new() } else { (distance - 1 - radius).to_string() },
            )
        });
    }
}

pub fn against_k(bounds: Bounds, wanted: Option<usize>) -> Figure {
    type Curve = (Pen, fn(Bounds) -> Option<usize>);
    const CURVES: [Curve; 5] = [
        (Pen::new(Tone::Discarded, 1.5), |bounds| Some(bounds.singleton())),
        (Pen::new(Tone::Channel, 1.5).dashed(), |bounds| Some(bounds.plotkin())),
        (Pen::new(Tone::Channel, 2.0), |bounds| Some(bounds.griesmer())),
        (Pen::new(Tone::Ink, 2.0), Bounds::hamming),
        (Pen::new(Tone::Decided, 2.5), Bounds::gilbert_varshamov),
    ];
    let Bounds { n, k, .. } = bounds;
    let draw = move |scene: &mut Scene| {
        let chart = scene.chart(
            scene.area(),
            Axis::whole(t!("bounds.axis.k"), 1.0, n as f64),
            Axis::whole(t!("bounds.axis.d"), 0.0, n as f64 + 1.0),
        );
        for (pen, limit) in CURVES {
            // Each point counts spheres, in numbers of n·log q bits.
            let points =
                if n * bounds.q.ilog2() as usize > 4096 { MAX_POINTS / 4 } else { MAX_POINTS };
            let sizes = (1..n).step_by(n.div_ceil(points)).chain([n]);
            let points: Vec<_> = sizes
                .filter_map(|k| Some((k as f64, limit(Bounds { k, ..bounds })? as f64)))
                .collect();
            if pen.tone == Tone::Decided {
                chart.shade(scene, points.iter().copied(), Pen::wash(pen.tone, 0.12));
            }
            chart.curve(scene, points, pen);
        }
        chart.handle(
            scene,
            (k as f64, wanted.unwrap_or(bounds.allowed()) as f64),
            Tone::Sent,
            |(k, d)| Edit::set(DIMENSION, k.round()).and(DISTANCE, d.round().max(1.0)),
        );
    };
    let names = [
        t!("bounds.name.singleton"),
        t!("bounds.name.plotkin"),
        t!("bounds.name.griesmer"),
        t!("bounds.name.hamming"),
        t!("bounds.name.gilbert"),
    ];
    let figure =
        Figure::new(t!("bounds.figure", n = n), |width| (0.5 * width).clamp(260.0, 360.0), draw);
    CURVES
        .into_iter()
        .zip(names)
        .fold(figure, |figure, ((pen, _), name)| figure.key(pen, name))
        .key(Swatch::Ring(Tone::Sent), t!("bounds.key.own"))
}
