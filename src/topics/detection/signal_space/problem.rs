//! The fields as waveforms, their basis and their points.

use super::{
    AXES, BASIS, DURATION, FIRST, RECEIVED, STEP_TIME, TIME, TURN, WAVEFORMS, rows::Row,
    written::name,
};
use crate::{
    notation::{Unit, show, surd::shown},
    page::{Form, Refusal},
    signal::{Expansion, Grid, NotIntegrable, Projection, Signal, Timing, Waveform},
    text::{Text, t},
};

/// How far the inner products of a given basis may be off, as with 0.707 for 1/√2.
const ROUNDING: f64 = 2e-3;

/// The waveforms as they were typed. An empty field has no rows.
pub struct Given {
    pub waveforms: Vec<Row>,
    pub basis: Vec<Row>,
    pub received: Vec<Row>,
    pub timing: Timing,
}

fn most_levels(rows: &[Row]) -> usize {
    rows.iter().map(|row| row.waveform.levels.len()).max().unwrap_or(0)
}

fn has_formula(rows: &[Row]) -> bool {
    rows.iter().any(|row| !row.waveform.is_staircase())
}

impl Given {
    pub fn read(form: &mut Form) -> Result<Self, Refusal> {
        // A blank page has two silent waveforms to drag.
        let waveforms =
            form.get(WAVEFORMS)?.unwrap_or_else(|| vec![Row::of_levels(vec![0.0; 3]); 2]);
        let basis = form.get(BASIS)?.unwrap_or_default();
        let received = form.get(RECEIVED)?.unwrap_or_default();
        let step = form.require(STEP_TIME)?;
        let levels = match most_levels(&waveforms) {
            0 => most_levels(&basis).max(most_levels(&received)).max(1),
            levels => levels,
        };
        let duration = form.get(DURATION)?.unwrap_or(levels as f64 * step);
        Ok(Self { waveforms, basis, received, timing: Timing { step, duration } })
    }

    pub fn has_formula(&self) -> bool {
        has_formula(&self.waveforms) || has_formula(&self.basis) || has_formula(&self.received)
    }

    /// The levels of the longest waveform.
    pub fn levels(&self) -> usize {
        most_levels(&self.waveforms)
    }

    /// T: when the last of the waveforms ends.
    pub fn symbol_time(&self) -> f64 {
        let formulas = if has_formula(&self.waveforms) { self.timing.duration } else { 0.0 };
        formulas.max(self.levels() as f64 * self.timing.step)
    }

    /// When the last row of any field ends.
    pub fn span(&self) -> f64 {
        let levels = self.levels().max(most_levels(&self.basis)).max(most_levels(&self.received));
        (levels as f64 * self.timing.step).max(if self.has_formula() {
            self.timing.duration
        } else {
            0.0
        })
    }

    /// The grid, and on it the waveforms, the basis and what was received.
    pub fn sampled(&self) -> Result<(Grid, [Vec<Signal>; 3]), Refusal> {
        let fields = [&self.waveforms, &self.basis, &self.received];
        let all: Vec<&Waveform> = fields.into_iter().flatten().map(|row| &row.waveform).collect();
        let grid =
            Grid::new(&all, self.timing).map_err(|(index, fault)| self.refusal(index, fault))?;
        let signals =
            fields.map(|rows| rows.iter().map(|row| grid.sample(&row.waveform)).collect());
        Ok((grid, signals))
    }

    fn refusal(&self, index: usize, fault: NotIntegrable) -> Refusal {
        let (field, name) = match index.checked_sub(self.waveforms.len()) {
            None => (WAVEFORMS, name('s', index)),
            Some(index) if index < self.basis.len() => (BASIS, name('φ', index)),
            Some(_) => (RECEIVED, "r".to_owned()),
        };
        let near =
            |time| show::quantity(show::snap(time, 1e-5 * self.timing.duration), Unit::Second);
        let reason = match fault {
            NotIntegrable::Undefined(time) => {
                t!("signal-space.undefined", name = name, time = near(time))
            }
            NotIntegrable::Unbounded(time) => {
                t!("signal-space.unbounded", name = name, time = near(time))
            }
            NotIntegrable::TooFast => t!("signal-space.too-fast", name = name),
        };
        Refusal::at(field, reason)
    }
}

/// Why these functions are not orthonormal, if they are not.
pub fn basis_fault(grid: &Grid, functions: &[Signal], tolerance: f64) -> Option<Text> {
    let (earlier, later, product) = grid.orthonormality_fault(functions, tolerance)?;
    let (first, second, value) = (name('φ', earlier), name('φ', later), shown(product));
    Some(if earlier == later {
        t!("signal-space.not-normal", name = first, value = value)
    } else {
        t!("signal-space.not-orthogonal", first = first, second = second, value = value)
    })
}

pub struct Received {
    pub signal: Signal,
    pub point: Vec<f64>,
    pub correlations: Vec<f64>,
    /// The decision, and then any that tie with it.
    pub nearest: Vec<usize>,
}

/// What the figures are told to show.
pub struct Viewpoint {
    /// Up to three basis functions.
    pub axes: Vec<usize>,
    /// About the upright axis, in degrees.
    pub turn: f64,
    /// The first of the waveforms that are drawn.
    pub first: usize,
    /// How far the matched filter has slid.
    pub time: f64,
}

pub struct Problem {
    pub given: Given,
    pub signals: Vec<Signal>,
    /// On the given basis, or else on that of Gram–Schmidt.
    pub expansion: Expansion,
    pub points: Vec<Vec<f64>>,
    /// By Gram–Schmidt whatever the basis, so that they keep every distance in the fewest dimensions.
    pub own_points: Vec<Vec<f64>>,
    pub energies: Vec<f64>,
    pub received: Option<Received>,
    pub view: Viewpoint,
}

impl Problem {
    pub fn read(form: &mut Form) -> Result<Self, Refusal> {
        let given = Given::read(form)?;
        let (grid, [signals, basis, mut received]) = given.sampled()?;
        if let Some(fault) = basis_fault(&grid, &basis, ROUNDING) {
            return Err(Refusal::at(BASIS, fault));
        }
        if basis_fault(&grid, &basis, 1e-6).is_some() {
            form.notices.push(t!("signal-space.rounded-basis"));
        }
        let mut expansion = Expansion::gram_schmidt(&grid, &signals);
        let own_points = expansion.coordinates();
        if !basis.is_empty() {
            // Gram–Schmidt leaves an orthonormal set as it is, and mends a rounded one.
            expansion =
                Expansion::on(&grid, &signals, Expansion::gram_schmidt(&grid, &basis).basis);
        }
        let received = received.pop().map(|signal| Received {
            point: Projection::new(&grid, &signal, &expansion.basis).coefficients,
            correlations: signals.iter().map(|sent| grid.correlation(&signal, sent)).collect(),
            nearest: grid.nearest(&signal, &signals),
            signal,
        });
        let view = Viewpoint::read(form, &given, expansion.basis.len())?;
        let energies = signals.iter().map(|signal| grid.energy(signal)).collect();
        let points = expansion.coordinates();
        Ok(Self { given, signals, expansion, points, own_points, energies, received, view })
    }

    pub fn dimension(&self) -> usize {
        self.own_points[0].len()
    }

    pub fn has_given_basis(&self) -> bool {
        !self.given.basis.is_empty()
    }

    pub fn distance(&self, i: usize, j: usize) -> f64 {
        let squares =
            self.own_points[i].iter().zip(&self.own_points[j]).map(|(a, b)| (a - b) * (a - b));
        Some(squares.sum::<f64>())
            .filter(|&square| square > 1e-24 * self.energies[i])
            .map_or(0.0, f64::sqrt)
    }

    /// Every pair of waveforms, in order.
    pub fn pairs(&self) -> Vec<(usize, usize)> {
        let count = self.signals.len();
        (0..count).flat_map(|i| (i + 1..count).map(move |j| (i, j))).collect()
    }

    /// The first of the closest pairs.
    pub fn closest(&self) -> Option<(usize, usize)> {
        let distance = |(i, j)| self.distance(i, j);
        self.pairs().into_iter().reduce(|best, pair| {
            if distance(pair) < distance(best) * (1.0 - 1e-12) { pair } else { best }
        })
    }
}

impl Viewpoint {
    /// A drag may take a dimension or some time away, so what no longer exists is passed over and not refused.
    fn read(form: &mut Form, given: &Given, functions: usize) -> Result<Self, Refusal> {
        let mut axes = form.get(AXES)?.unwrap_or_default();
        if axes.iter().any(|&axis| axis >= functions) {
            form.note(AXES, t!("signal-space.axes.missing", count = functions));
            axes.clear();
        }
        if axes.is_empty() {
            axes.extend(0..functions.min(3));
        }
        let symbol_time = given.symbol_time();
        form.assumed(TIME, show::quantity(symbol_time, Unit::Second).into());
        Ok(Self {
            axes,
            turn: form.require(TURN)?,
            first: form.require(FIRST)?,
            time: form.get(TIME)?.unwrap_or(symbol_time).min(2.0 * symbol_time),
        })
    }
}
