//! One rule of integration for a whole set of waveforms, so that each is a vector of samples.

use super::{Expression, Timing, Waveform};
use crate::math::panel_nodes;

/// Why a formula has no energy that can be found.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) enum NotIntegrable {
    /// It has no real value at this time.
    Undefined(f64),
    /// It grows too fast towards this time.
    Unbounded(f64),
    /// It needs more than [`Grid::MAX_PANELS`].
    TooFast,
}

/// Times with their weights. For staircases there is one a level, and integrals are exact. With a formula there
/// are Gauss–Legendre panels, which end at every jump and are halved until its integrals settle.
pub(crate) struct Grid {
    pub timing: Timing,
    nodes: Vec<(f64, f64)>,
}

/// A waveform with its samples on a [`Grid`].
#[derive(Clone)]
pub(crate) struct Signal {
    pub waveform: Waveform,
    pub(super) samples: Vec<f64>,
}

impl Grid {
    pub const MAX_PANELS: usize = 1024;

    /// A refusal comes with the index of the waveform at fault.
    pub fn new(waveforms: &[&Waveform], timing: Timing) -> Result<Self, (usize, NotIntegrable)> {
        let mut edges = Vec::new();
        for (index, waveform) in waveforms.iter().enumerate() {
            for (_, formula) in &waveform.terms {
                edges
                    .extend(panel_edges(formula, timing.duration).map_err(|fault| (index, fault))?);
                tidy(&mut edges);
                if edges.len() > 2 * Self::MAX_PANELS {
                    return Err((index, NotIntegrable::TooFast));
                }
            }
        }
        let levels = waveforms.iter().map(|waveform| waveform.levels.len()).max().unwrap_or(0);
        if edges.is_empty() {
            let middle = |index| ((index as f64 + 0.5) * timing.step, timing.step);
            return Ok(Self { timing, nodes: (0..levels).map(middle).collect() });
        }
        edges.extend((1..=levels).map(|index| index as f64 * timing.step));
        tidy(&mut edges);
        let nodes = edges.windows(2).flat_map(|ends| panel_nodes(ends[0], ends[1])).collect();
        Ok(Self { timing, nodes })
    }

    /// For one of the waveforms that the grid was made for.
    pub fn sample(&self, waveform: &Waveform) -> Signal {
        // A node may fall on the one point at which a formula such as sin(t − 1)/(t − 1) is undefined.
        let value = |&(time, _): &(f64, f64)| {
            Some(waveform.at(time, self.timing)).filter(|value| value.is_finite()).unwrap_or(0.0)
        };
        Signal { waveform: waveform.clone(), samples: self.nodes.iter().map(value).collect() }
    }

    fn integral(&self, a: &[f64], b: &[f64], integrand: impl Fn(f64, f64) -> f64) -> f64 {
        self.nodes
            .iter()
            .zip(a.iter().zip(b))
            .map(|(node, (&a, &b))| node.1 * integrand(a, b))
            .sum()
    }

    pub(super) fn dot(&self, a: &[f64], b: &[f64]) -> f64 {
        self.integral(a, b, |a, b| a * b)
    }

    pub fn energy(&self, signal: &Signal) -> f64 {
        self.dot(&signal.samples, &signal.samples)
    }

    /// ∫a·b dt, which is 0 where its parts cancel but for rounding.
    pub fn correlation(&self, a: &Signal, b: &Signal) -> f64 {
        let sum = self.dot(&a.samples, &b.samples);
        let size = self.integral(&a.samples, &b.samples, |a, b| (a * b).abs());
        if sum.abs() <= 1e-12 * size { 0.0 } else { sum }
    }

    /// ∫(a − b)² dt.
    pub fn squared_distance(&self, a: &Signal, b: &Signal) -> f64 {
        self.integral(&a.samples, &b.samples, |a, b| (a - b) * (a - b))
    }
}

/// Sorts times, and keeps one of those that differ only by rounding.
fn tidy(times: &mut Vec<f64>) {
    times.sort_by(f64::total_cmp);
    times.dedup_by(|later, earlier| *later - *earlier <= 1e-15 * *later);
}

/// A span of time, with the integrals over it of a formula and of its square.
#[derive(Clone, Copy)]
struct Panel {
    from: f64,
    to: f64,
    area: f64,
    energy: f64,
}

impl Panel {
    /// Beyond this value, products of energies would overflow.
    const LARGEST: f64 = 1e60;

    fn new(formula: &Expression, duration: f64, from: f64, to: f64) -> Result<Self, NotIntegrable> {
        let mut panel = Self { from, to, area: 0.0, energy: 0.0 };
        for (time, weight) in panel_nodes(from, to) {
            let value = formula.at(time, duration);
            if value.is_nan() {
                return Err(NotIntegrable::Undefined(time));
            } else if value.abs() > Self::LARGEST {
                return Err(NotIntegrable::Unbounded(time));
            }
            panel.area += weight * value;
            panel.energy += weight * value * value;
        }
        Ok(panel)
    }
}

/// The ends of panels from 0 to `duration`, on each of which halving changes nothing.
fn panel_edges(formula: &Expression, duration: f64) -> Result<Vec<f64>, NotIntegrable> {
    let mut starts: Vec<f64> = (0..=16).map(|index| duration * f64::from(index) / 16.0).collect();
    formula.add_breaks(duration, &mut starts);
    tidy(&mut starts);
    let panel = |from, to| Panel::new(formula, duration, from, to);
    let mut open = Vec::new();
    for ends in starts.windows(2).rev() {
        open.push(panel(ends[0], ends[1])?);
    }
    let energy: f64 = open.iter().map(|panel| panel.energy).sum();
    let mut edges = vec![0.0];
    while let Some(whole) = open.pop() {
        let (middle, width) = (whole.from.midpoint(whole.to), whole.to - whole.from);
        if edges.len() + open.len() > Grid::MAX_PANELS {
            let is_stuck =
                width < 1e-7 * duration && whole.energy > 1e3 * energy * width / duration;
            return Err(if is_stuck {
                NotIntegrable::Unbounded(middle)
            } else {
                NotIntegrable::TooFast
            });
        }
        // Floats can part no finer. What is left here is either nothing or the foot of a pole.
        if width <= (1e-12 * middle).max(1e-100 * duration) {
            if whole.energy > 1e-5 * energy {
                return Err(NotIntegrable::Unbounded(middle));
            }
            edges.push(whole.to);
            continue;
        }
        let (left, right) = (panel(whole.from, middle)?, panel(middle, whole.to)?);
        let size = energy.max(whole.energy);
        if (left.energy + right.energy - whole.energy).abs() <= 1e-12 * size
            && (left.area + right.area - whole.area).abs() <= 1e-12 * (size * duration).sqrt()
        {
            edges.push(whole.to);
        } else {
            open.extend([right, left]);
        }
    }
    Ok(edges)
}
