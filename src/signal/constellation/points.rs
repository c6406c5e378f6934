//! A constellation of any points, each with its probability and perhaps a label.

use std::f64::consts::TAU;

use num_complex::Complex64;

use super::Constellation;

/// Points closer than this share of the constellation's size are in one place.
const RESOLUTION: f64 = 1e-9;

/// The layout that lists its points: two at least, and no two in one place.
#[derive(Clone, Debug, PartialEq)]
pub(crate) struct Points {
    points: Vec<Complex64>,
    priors: Vec<f64>,
    labels: Option<Labels>,
}

#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) enum PointsError {
    TooFew,
    Coincident(usize, usize),
}

/// A different word of `bits` bits for each point. The first bit is the highest.
#[derive(Clone, Debug, PartialEq)]
pub(crate) struct Labels {
    pub words: Vec<u32>,
    pub bits: u32,
}

impl Labels {
    /// The Hamming distance between the words of two points.
    pub fn distance(&self, one: usize, other: usize) -> usize {
        (self.words[one] ^ self.words[other]).count_ones() as usize
    }
}

/// The reflected Gray code.
fn gray(index: u32) -> u32 {
    index ^ index >> 1
}

/// Lists the symbols, Gray-mapped on each axis. The real part takes the first bits.
impl From<Constellation> for Constellation<Points> {
    fn from(grid: Constellation) -> Self {
        let (order, levels) = (grid.order() as u32, grid.layout.levels as u32);
        let word = |index| gray(index / levels) * levels + gray(index % levels);
        let labels = Labels { words: (0..order).map(word).collect(), bits: order.ilog2() };
        Self::equally_likely(grid.symbols(), Some(labels))
    }
}

impl Constellation<Points> {
    fn equally_likely(points: Vec<Complex64>, labels: Option<Labels>) -> Self {
        let priors = vec![1.0 / points.len() as f64; points.len()];
        Self { layout: Points { points, priors, labels } }
    }

    /// Equally likely points with no labels.
    pub(crate) fn listed(points: Vec<Complex64>) -> Result<Self, PointsError> {
        let listed = Self::equally_likely(points, None);
        let (points, least) = (listed.points(), (RESOLUTION * listed.radius()).powi(2));
        for (later, point) in points.iter().enumerate() {
            let is_same = |other: &Complex64| (point - other).norm_sqr() <= least;
            if let Some(earlier) = points[..later].iter().position(is_same) {
                return Err(PointsError::Coincident(earlier, later));
            }
        }
        if points.len() < 2 { Err(PointsError::TooFew) } else { Ok(listed) }
    }

    /// M-PSK on the unit circle, anticlockwise from 1. It is Gray-mapped if M is a power of two.
    pub(crate) fn psk(order: usize) -> Option<Self> {
        // The cosine of a right angle comes out as 10⁻¹⁶.
        let clean = |part: f64| if part.abs() < 1e-15 { 0.0 } else { part };
        let point = |index| {
            let (sin, cos) = (TAU * index as f64 / order as f64).sin_cos();
            Complex64::new(clean(cos), clean(sin))
        };
        let labels = order
            .is_power_of_two()
            .then(|| Labels { words: (0..order as u32).map(gray).collect(), bits: order.ilog2() });
        (order >= 2).then(|| Self::equally_likely((0..order).map(point).collect(), labels))
    }

    /// QAM of an odd number of bits from 3 up, at ±1, ±3, …, by real and then imaginary part. Eight
    /// points are a Gray-mapped rectangle, four by two. More are a cross, which has no labels.
    pub(crate) fn odd_qam(order: usize) -> Option<Self> {
        if order < 8 || !order.is_power_of_two() || order.ilog2().is_multiple_of(2) {
            return None;
        }
        // A cross is a square of 6 by 6 blocks without its four corners.
        let block = (order / 32).isqrt() as i32;
        let (columns, rows) = if order == 8 { (4, 2) } else { (6 * block, 6 * block) };
        let levels = |count: i32| (1 - count..count).step_by(2);
        let points = levels(columns)
            .flat_map(|re| levels(rows).map(move |im| (re, im)))
            .filter(|(re, im)| order == 8 || re.abs().min(im.abs()) < 4 * block)
            .map(|(re, im)| Complex64::new(re.into(), im.into()));
        let words = (0..8).map(|index| 2 * gray(index / 2) + index % 2);
        let labels = (order == 8).then(|| Labels { words: words.collect(), bits: 3 });
        Some(Self::equally_likely(points.collect(), labels))
    }

    /// With a probability for each point.
    pub(crate) fn with_priors(mut self, priors: Vec<f64>) -> Self {
        debug_assert_eq!(priors.len(), self.order());
        self.layout.priors = priors;
        self
    }

    pub(crate) fn with_labels(mut self, labels: Labels) -> Self {
        debug_assert_eq!(labels.words.len(), self.order());
        self.layout.labels = Some(labels);
        self
    }

    /// Scaled about the origin to this mean energy.
    pub(crate) fn at_energy(mut self, energy: f64) -> Self {
        let scale = (energy / self.energy()).sqrt();
        self.layout.points.iter_mut().for_each(|point| *point *= scale);
        self
    }

    pub(crate) fn points(&self) -> &[Complex64] {
        &self.layout.points
    }

    pub(crate) fn priors(&self) -> &[f64] {
        &self.layout.priors
    }

    pub(crate) fn labels(&self) -> Option<&Labels> {
        self.layout.labels.as_ref()
    }

    /// The number of symbols, M.
    pub(crate) fn order(&self) -> usize {
        self.points().len()
    }

    /// log₂ M, which need not be whole.
    pub(crate) fn bits(&self) -> f64 {
        (self.order() as f64).log2()
    }

    /// The mean symbol energy Eₛ, weighted by the priors.
    pub(crate) fn energy(&self) -> f64 {
        self.points().iter().zip(self.priors()).map(|(point, p)| p * point.norm_sqr()).sum()
    }

    /// How far the outermost point is from the origin.
    pub(crate) fn radius(&self) -> f64 {
        self.points().iter().map(|point| point.norm()).fold(0.0, f64::max)
    }

    /// Whether any point is off the real axis.
    pub(crate) fn is_complex(&self) -> bool {
        self.points().iter().any(|point| point.im != 0.0)
    }

    pub(crate) fn has_equal_priors(&self) -> bool {
        let first = self.priors()[0];
        self.priors().iter().all(|prior| (prior - first).abs() <= 1e-12 * first)
    }
}
