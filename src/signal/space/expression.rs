//! A real function of time, as a tree.

use std::f64::consts::{E, PI};

use crate::math::narrow;

#[derive(Clone, Debug, PartialEq)]
pub(crate) enum Expression {
    Number(f64),
    Pi,
    Euler,
    Time,
    /// T, the time that the formula lasts.
    Duration,
    Negated(Box<Self>),
    Binary(Operator, Box<Self>, Box<Self>),
    Call(Function, Box<Self>),
}

#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) enum Operator {
    Plus,
    Minus,
    Times,
    Over,
    Power,
}

#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) enum Function {
    Sin,
    Cos,
    Tan,
    Sinh,
    Cosh,
    Exp,
    Ln,
    Sqrt,
    /// sin(πx)/(πx).
    Sinc,
    Abs,
    Sign,
    /// 1 from 0 on.
    Step,
    /// 1 from −½ to ½.
    Rect,
    /// 1 − |x| from −1 to 1.
    Triangle,
}

impl Function {
    fn of(self, x: f64) -> f64 {
        match self {
            _ if x.is_nan() => x,
            Self::Sin => x.sin(),
            Self::Cos => x.cos(),
            Self::Tan => x.tan(),
            Self::Sinh => x.sinh(),
            Self::Cosh => x.cosh(),
            Self::Exp => x.exp(),
            Self::Ln => x.ln(),
            Self::Sqrt => x.sqrt(),
            Self::Sinc if x == 0.0 => 1.0,
            Self::Sinc => (PI * x).sin() / (PI * x),
            Self::Abs => x.abs(),
            Self::Sign => f64::from(x > 0.0) - f64::from(x < 0.0),
            Self::Step => f64::from(x >= 0.0),
            Self::Rect => f64::from((-0.5..0.5).contains(&x)),
            Self::Triangle => (1.0 - x.abs()).max(0.0),
        }
    }

    /// The arguments at which it jumps or has a corner.
    fn breaks(self) -> &'static [f64] {
        match self {
            Self::Abs | Self::Sign | Self::Step => &[0.0],
            Self::Rect => &[-0.5, 0.5],
            Self::Triangle => &[-1.0, 0.0, 1.0],
            _ => &[],
        }
    }
}

impl Expression {
    /// The equal intervals in which an argument is searched for a crossing.
    const SCAN: u32 = 2048;
    /// How many durations ahead the end of a pulse is sought.
    const HORIZON: f64 = 128.0;

    pub fn at(&self, time: f64, duration: f64) -> f64 {
        match self {
            Self::Number(value) => *value,
            Self::Pi => PI,
            Self::Euler => E,
            Self::Time => time,
            Self::Duration => duration,
            Self::Negated(inner) => -inner.at(time, duration),
            Self::Call(function, argument) => function.of(argument.at(time, duration)),
            Self::Binary(operator, a, b) => {
                let (a, b) = (a.at(time, duration), b.at(time, duration));
                match operator {
                    Operator::Plus => a + b,
                    Operator::Minus => a - b,
                    // A step switches off even what is undefined, as in u(t − 1)·√(t − 1).
                    Operator::Times if a == 0.0 || b == 0.0 => 0.0,
                    Operator::Times => a * b,
                    Operator::Over => a / b,
                    Operator::Power => a.powf(b),
                }
            }
        }
    }

    /// Adds the times of its jumps and corners. Samples of its value alone could miss a short pulse.
    pub(super) fn add_breaks(&self, duration: f64, times: &mut Vec<f64>) {
        self.add_breaks_until(duration, duration, times);
    }

    /// When it falls to 0 for good, if it is a pulse that outlasts `duration`.
    pub fn late_end(&self, duration: f64) -> Option<f64> {
        let (horizon, mut times) = (Self::HORIZON * duration, Vec::new());
        self.add_breaks_until(horizon, duration, &mut times);
        let end = times.into_iter().fold(0.0, f64::max);
        let is_silent = |share: f64| self.at(end + share * horizon, duration).abs() < 1e-9;
        (end > 1.000_001 * duration && [0.013, 0.37, 0.71].into_iter().all(is_silent))
            .then_some(end)
    }

    fn add_breaks_until(&self, end: f64, duration: f64, times: &mut Vec<f64>) {
        match self {
            Self::Negated(inner) => inner.add_breaks_until(end, duration, times),
            Self::Binary(_, a, b) => {
                a.add_breaks_until(end, duration, times);
                b.add_breaks_until(end, duration, times);
            }
            Self::Call(function, argument) => {
                argument.add_breaks_until(end, duration, times);
                for &level in function.breaks() {
                    argument.add_crossings(level, end, duration, times);
                }
            }
            _ => {}
        }
    }

    fn add_crossings(&self, level: f64, end: f64, duration: f64, times: &mut Vec<f64>) {
        let is_above = |time| self.at(time, duration) >= level;
        let time = |index| end * f64::from(index) / f64::from(Self::SCAN);
        let mut side = is_above(0.0);
        for index in 1..=Self::SCAN {
            let (before, after) = (time(index - 1), time(index));
            if is_above(after) == side {
                continue;
            }
            times.push(narrow((before, after), |time| is_above(time) != side).1);
            side = !side;
        }
    }
}
