//! A convex region of the plane, and the share of circular Gaussian noise that falls in it.
//!
//! Seen from the centre of the noise, each side casts a shadow: all that lies behind it. Noise of
//! deviation 1 goes further than ρ with probability exp(−ρ²/2), so a shadow holds one integral along
//! its side. What leaves a region is the sum of its sides' shadows, and what falls in a distant one is
//! the shadows of its near sides less those of its far sides. No small probability is found as 1
//! minus another, so each keeps its relative accuracy.

use std::f64::consts::TAU;

use num_complex::Complex64;

use crate::math::integrate;

/// A squared distance, in deviations, that is this much greater has e⁻²⁵ of the probability.
pub(super) const NEGLIGIBLE: f64 = 50.0;
/// The rounding of a corner, as a share of the frame's size.
const ROUNDING: f64 = 1e-14;

pub(super) fn dot(a: Complex64, b: Complex64) -> f64 {
    a.re * b.re + a.im * b.im
}

/// A side of a region, on the line of the points r with `normal`·r = `offset`.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Side {
    /// The corner at which it starts.
    pub from: Complex64,
    /// Outwards, of length 1.
    pub normal: Complex64,
    pub offset: f64,
    /// The point whose region lies across it. A side of the frame has none.
    pub neighbour: Option<usize>,
}

/// A convex polygon within a frame, which stands in for the whole plane.
#[derive(Clone, Debug, Default)]
pub(crate) struct Region {
    /// Anticlockwise. An empty region has none.
    pub sides: Vec<Side>,
    rounding: f64,
}

/// A side as seen from the centre of the noise, in deviations.
#[derive(Clone, Copy)]
pub(super) struct Sight {
    /// The distance to its line, which is negative from outside.
    pub height: f64,
    /// Where it starts and ends, along the line from the foot of the perpendicular.
    pub ends: [f64; 2],
}

impl Sight {
    fn squared_distance(self) -> f64 {
        self.height.powi(2) + self.ends[0].max(-self.ends[1]).max(0.0).powi(2)
    }

    /// The share of a full turn that it takes up, with the sign of the height.
    fn turn(self) -> f64 {
        let angle = |end: f64| (end / self.height).atan();
        if self.height == 0.0 { 0.0 } else { (angle(self.ends[1]) - angle(self.ends[0])) / TAU }
    }

    /// The probability of its shadow, with the sign of the height.
    pub fn shadow(self) -> f64 {
        let [start, end] = self.ends;
        self.beside_foot(start.max(0.0), end) + self.beside_foot((-end).max(0.0), -start)
    }

    /// (1/2π)·∫ h·exp(−ρ²/2)/ρ² dt with ρ² = h² + t², for a stretch on one side of the foot.
    fn beside_foot(self, near: f64, far: f64) -> f64 {
        let (height, far) = (self.height, far.min((near * near + NEGLIGIBLE).sqrt()));
        if far <= near || height == 0.0 {
            return 0.0;
        }
        let square = |along: f64| height * height + along * along;
        if (far - near).powi(2) <= 64.0 * square(near) {
            return height * integrate(near, far, 1, |t| (-0.5 * square(t)).exp() / square(t))
                / TAU;
        }
        // So close to the centre the integrand is a spike. What the side does not hide is smooth.
        let before = integrate(near, far, 1, |t| -(-0.5 * square(t)).exp_m1() / square(t));
        Self { height, ends: [near, far] }.turn() - height * before / TAU
    }
}

impl Region {
    /// The rectangle between `corner` and its opposite.
    pub(super) fn frame(corner: Complex64) -> Self {
        let side = |from, normal| Side { from, normal, offset: dot(from, normal), neighbour: None };
        let sides = vec![
            side(corner, Complex64::I),
            side(-corner.conj(), -Complex64::ONE),
            side(-corner, -Complex64::I),
            side(corner.conj(), Complex64::ONE),
        ];
        Self { sides, rounding: ROUNDING * corner.l1_norm() }
    }

    /// Each side with the one after it, which starts where it ends.
    pub fn outline(&self) -> impl Iterator<Item = (&Side, &Side)> {
        self.sides.iter().zip(self.sides.iter().cycle().skip(1))
    }

    pub fn contains(&self, point: Complex64) -> bool {
        !self.sides.is_empty()
            && self.sides.iter().all(|side| dot(side.normal, point) <= side.offset)
    }

    /// How far its furthest corner is from `centre`.
    pub(super) fn reach(&self, centre: Complex64) -> f64 {
        self.sides.iter().map(|side| (side.from - centre).norm_sqr()).fold(0.0, f64::max).sqrt()
    }

    /// Keeps the points r with `direction`·r ≤ `limit`, and leaves the rest to `neighbour`. Tells whether there were any.
    pub(super) fn cut(&mut self, direction: Complex64, limit: f64, neighbour: usize) -> bool {
        let excess = |side: &Side| dot(direction, side.from) - limit;
        let slack = self.rounding * direction.l1_norm();
        if self.sides.iter().all(|side| excess(side) <= slack) {
            return false;
        }
        let length = direction.norm_sqr().sqrt();
        let (normal, offset) = (direction / length, limit / length);
        let mut kept = Vec::with_capacity(self.sides.len() + 1);
        for (side, next) in self.outline() {
            let (start, end) = (excess(side), excess(next));
            let from =
                side.from + (next.from - side.from) * (start / (start - end)).clamp(0.0, 1.0);
            match (start <= slack, end <= slack) {
                (true, true) => kept.push(*side),
                (true, false) => {
                    kept.extend([*side, Side { from, normal, offset, neighbour: Some(neighbour) }])
                }
                (false, true) => kept.push(Side { from, ..*side }),
                (false, false) => {}
            }
        }
        self.sides = kept;
        true
    }

    /// Without the sides of no length, which cuts through a corner leave.
    pub(super) fn tidied(self) -> Self {
        let is_long = |(side, next): &(&Side, &Side)| {
            (next.from - side.from).l1_norm() > 100.0 * self.rounding
        };
        Self { sides: self.outline().filter(is_long).map(|(side, _)| *side).collect(), ..self }
    }

    pub(super) fn sights(&self, centre: Complex64, sigma: f64) -> impl Iterator<Item = Sight> {
        self.outline().map(move |(side, next)| {
            let height = side.offset - dot(side.normal, centre);
            let along = |corner| dot(side.normal * Complex64::I, corner - centre) / sigma;
            // A centre on a border stays on it, however faint the noise.
            let height = if height.abs() <= 0.1 * self.rounding { 0.0 } else { height / sigma };
            Sight { height, ends: [along(side.from), along(next.from)] }
        })
    }

    /// How many deviations `centre` lies inside the nearest side, or 0 if it is not inside.
    pub(super) fn margin(&self, centre: Complex64, sigma: f64) -> f64 {
        let heights = self.sights(centre, sigma).map(|sight| sight.height);
        heights.reduce(f64::min).unwrap_or(0.0).max(0.0)
    }

    /// The probabilities that noise about `centre` falls inside and outside. Sides whose squared
    /// distance in deviations exceeds `horizon` cast no shadow.
    pub(super) fn split(&self, centre: Complex64, sigma: f64, horizon: f64) -> [f64; 2] {
        let (mut shadows, mut is_inside, mut is_close) = (0.0, !self.sides.is_empty(), false);
        for sight in self.sights(centre, sigma) {
            let square = sight.squared_distance();
            shadows += if square <= horizon { sight.shadow() } else { 0.0 };
            is_inside &= sight.height > 0.0;
            is_close |= square < 0.01;
        }
        // The sides go once round a centre inside and not at all round one outside. On a side or a
        // corner they go part of the way, and then neither probability is small.
        let turns = if is_close {
            self.sights(centre, sigma).map(Sight::turn).sum()
        } else {
            f64::from(u8::from(is_inside))
        };
        [turns - shadows, (1.0 - turns) + shadows].map(|share| share.clamp(0.0, 1.0))
    }
}
