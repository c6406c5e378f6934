//! An impulse response: a list, named taps, a sum of deltas, or a polynomial in z or D.

use std::collections::BTreeMap;

use num_complex::Complex64;

use super::{
    Read, Unit,
    expression::{Algebra, Numbers, evaluate},
    frame,
    input::{Input, Run},
    list::{complexes, limited},
    number,
};
use crate::text::t;

/// The gain at each delay.
type Taps = BTreeMap<i64, Complex64>;

/// Sums and products of delayed gains, none of which is delayed by more than `most`.
struct Delays {
    most: i64,
    /// Whether `z-1` stands for z⁻¹, as it does in a copy from a PDF, where nothing is raised.
    is_lowered: bool,
    /// The products of gains that may still be worked out.
    budget: usize,
}

impl Delays {
    fn delay(&self, delay: i64, gain: Complex64) -> Option<Taps> {
        (delay.abs() <= self.most).then(|| Taps::from([(delay, gain)]))
    }
}

/// The shift of an argument such as `[n-2]`, or the index of `[-1]` or `_{2}`.
fn index(run: Run, has_letter: bool) -> Option<i64> {
    let run = run.trim("_");
    let run = run.inside().unwrap_or(run);
    let shift = if has_letter {
        Some(run.slice(1..)).filter(|_| "nkm".contains(run.sign(0)))?
    } else {
        run
    };
    if has_letter && shift.is_empty() {
        Some(0)
    } else {
        shift.spelt().parse().ok().filter(|_| !has_letter || shift.has("+-"))
    }
}

fn only_term(taps: &Taps) -> Option<(i64, Complex64)> {
    taps.first_key_value().filter(|_| taps.len() == 1).map(|(&delay, &gain)| (delay, gain))
}

impl Algebra for Delays {
    type Value = Taps;

    fn constant(&mut self, value: Complex64) -> Option<Taps> {
        self.delay(0, value)
    }

    fn as_constant(taps: &Taps) -> Option<Complex64> {
        only_term(taps).filter(|term| term.0 == 0).map(|term| term.1)
    }

    fn unknown(&mut self, rest: &mut Run) -> Option<Taps> {
        let mut after = *rest;
        let delay = if after.eat("δ") || after.eat("delta") || after.eat("d") {
            let open = usize::from(after.sign(0) == '_');
            let argument = after.slice(..=after.closing(open).unwrap_or(open));
            after = after.slice(argument.len()..);
            index(argument, true)?.checked_neg()?
        } else if after.eat("D") {
            after.is_tight(0).then(|| after.eat_count()).flatten().unwrap_or(1).try_into().ok()?
        } else if after.eat("z") || after.eat("Z") {
            let is_lowered =
                self.is_lowered && after.is_tight(0) && after.is_tight(1) && after.eat("-");
            if is_lowered { after.eat_count()?.try_into().ok()? } else { -1 }
        } else {
            return None;
        };
        self.delay(delay, Complex64::ONE).inspect(|_| *rest = after)
    }

    fn negated(&mut self, taps: Taps) -> Taps {
        taps.into_iter().map(|(delay, gain)| (delay, -gain)).collect()
    }

    fn plus(&mut self, mut a: Taps, b: Taps) -> Option<Taps> {
        b.into_iter().for_each(|(delay, gain)| *a.entry(delay).or_default() += gain);
        Some(a)
    }

    fn times(&mut self, a: Taps, b: Taps) -> Option<Taps> {
        self.budget = self.budget.checked_sub(a.len() * b.len())?;
        let mut pairs = a.iter().flat_map(|a| b.iter().map(move |b| (a.0 + b.0, a.1 * b.1)));
        pairs.try_fold(Taps::new(), |sum, (delay, gain)| self.plus(sum, self.delay(delay, gain)?))
    }

    fn over(&mut self, a: Taps, b: Taps) -> Option<Taps> {
        let (shift, divisor) = only_term(&b)?;
        let divided = a
            .into_iter()
            .map(|(delay, gain)| Some((delay, Numbers.over(gain, divisor)?)))
            .collect::<Option<_>>()?;
        self.times(divided, self.delay(-shift, Complex64::ONE)?)
    }

    fn power(&mut self, base: Taps, exponent: Complex64) -> Option<Taps> {
        let whole = (exponent.im == 0.0
            && exponent.re.fract() == 0.0
            && exponent.re.abs() <= self.most as f64)
            .then_some(exponent.re as i64);
        match only_term(&base) {
            Some((0, gain)) => self.constant(Numbers.power(gain, exponent)?),
            Some((delay, gain)) => self.delay(delay * whole?, Numbers.power(gain, exponent)?),
            None => (0..usize::try_from(whole?).ok()?)
                .try_fold(Taps::from([(0, Complex64::ONE)]), |power, _| {
                    self.times(power, base.clone())
                }),
        }
    }
}

/// `p[-1]=0.3, p[0]=1`, if every name has an index.
fn indexed(run: Run, most: i64) -> Option<Read<Taps>> {
    let parts = match frame::named(run)[..] {
        // `p[2] = 1` is one tap, but `p2 = 1` only names a channel.
        [(name, value)]
            if name.has("[(")
                && frame::unnamed(value).pieces(",;").len() == 1
                && !value.has("[δzZD") =>
        {
            vec![(name, frame::unnamed(value))]
        }
        _ => Some(frame::named(frame::unnamed(run).trim("{}"))).filter(|parts| parts.len() > 1)?,
    };
    let delay = |name: Run| {
        index(name.slice(name.signs().take_while(|sign| sign.is_alphabetic()).count()..), false)
    };
    let delays = parts.iter().map(|part| delay(part.0)).collect::<Option<Vec<_>>>()?;
    Some(parts.iter().zip(delays).try_fold(Taps::new(), |mut taps, (&(name, value), delay)| {
        match taps.insert(delay, number::complex(value, Unit::None)?) {
            Some(_) => Err(t!("read.named-twice", text = name.quote())),
            None if delay.unsigned_abs() > most.unsigned_abs()
                || name.sign(0) != parts[0].0.sign(0) =>
            {
                Err(t!("read.not-a-tap", text = name.quote()))
            }
            None => Ok(taps),
        }
    }))
}

pub fn taps(input: &Input, limit: usize) -> Read<Vec<Complex64>> {
    let (run, most) = (input.value()?, 4096);
    let sum = frame::unnamed(run);
    let has_delta = (0..sum.len()).any(|at| {
        sum.slice(at..).eat("delta") || sum.slice(at..).eat("d[") || sum.slice(at..).eat("d(")
    });
    // A letter in a column's heading makes no polynomial.
    let is_sum = (has_delta || sum.has("δzZD")) && (!sum.has("\n") || has_delta || sum.has("δ^"));
    let taps = match indexed(run, most) {
        Some(taps) => taps?,
        None if is_sum => {
            let mut delays = Delays { most, is_lowered: !sum.has("^"), budget: 1 << 16 };
            evaluate(sum, &mut delays, |rest| {
                t!("read.not-a-tap", text = if rest.is_empty() { sum } else { rest }.quote())
            })?
        }
        None => return complexes(input, limit),
    };
    let (first, last) = (
        taps.keys().fold(0, |first, &delay| delay.min(first)),
        taps.keys().fold(0, |last, &delay| delay.max(last)),
    );
    if first < 0 {
        input.notice(t!("read.shifted", count = -first));
    }
    limited(
        (first..=last)
            .map(|delay| number::finite(taps.get(&delay).copied().unwrap_or_default(), sum))
            .collect::<Read<_>>()?,
        limit,
    )
}
