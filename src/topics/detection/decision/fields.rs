//! The fields, and how each is read.

use crate::{
    notation::{self, Input, Read, Unit, distribution, show},
    page::{Entry, Field},
    signal::Distribution,
    text::{Text, t},
};

const MAX_SAMPLES: usize = 10_000;

pub const SIGNALS: Field<[Vec<f64>; 2]> =
    Field::new("signals", read_signals).most(MAX_SAMPLES, "samples in each of two rows");
pub const DISTRIBUTION: Field<Distribution> = Field::choice(
    "distribution",
    &[
        ("gaussian", Distribution::Gaussian),
        ("uniform", Distribution::Uniform),
        ("laplace", Distribution::Laplace),
        ("exponential", Distribution::Exponential),
    ],
);
/// Its reader is told whether the uniform distribution has been chosen.
pub const NOISE: Field<Noise, bool> =
    Field::depending("noise", read_noise).most(2, "variances").short();
pub const PRIORS: Field<[f64; 2]> = Field::new("priors", read_priors).or("0.5 0.5").short();
pub const COSTS: Field<[f64; 2]> = Field::new("costs", read_costs).or("1 1").short();
pub const SAMPLES: Field<usize> = Field::count("samples", 1, MAX_SAMPLES);
pub const RECEIVED: Field<Vec<f64>> =
    Field::new("received", read_values).most(MAX_SAMPLES, "samples");
pub const THRESHOLD: Field<Vec<f64>> =
    Field::new("threshold", read_thresholds).most(2, "thresholds").short().group("fixed");
pub const FALSE_ALARM: Field<f64> =
    Field::new("false_alarm", read_false_alarm).range(Unit::None, 1e-100, 1.0).group("fixed");

#[derive(Clone, Copy)]
pub struct Noise {
    pub variances: [f64; 2],
    /// Whether it was typed as `±2`, which only uniform noise can be.
    pub is_bounded: bool,
}

/// Beyond these sizes, squares and ratios would overflow.
fn check_sizes(values: &[f64]) -> Read<()> {
    match values.iter().position(|x| *x != 0.0 && !(1e-30..=1e30).contains(&x.abs())) {
        Some(at) => Err(t!("samples.extreme", entry = at + 1)),
        None => Ok(()),
    }
}

/// The sizes in `±2` or `±1 ±3`, if the text has that form.
fn plus_minus(input: &Input) -> Read<Option<Vec<f64>>> {
    let parts = input.value()?.split("±");
    if parts.len() < 2 || !parts[0].is_empty() {
        return Ok(None);
    }
    let sizes = parts[1..]
        .iter()
        .map(|part| notation::real(&Input::new(part.trim(",;").typed()), Unit::Volt).ok());
    let sizes: Option<Vec<f64>> = sizes.map(|size| size.filter(|&size| size > 0.0)).collect();
    sizes.map(Some).ok_or_else(|| t!("decision.read.plus-minus"))
}

fn read_signals(entry: &mut Entry) -> Read<[Vec<f64>; 2]> {
    let rows = match plus_minus(entry)? {
        Some(sizes) => sizes.iter().flat_map(|&size| [vec![-size], vec![size]]).collect(),
        None => notation::real_lists(entry.value()?)?,
    };
    let signals = match &rows[..] {
        [zero, one] => [zero.clone(), one.clone()],
        [both] if both.len() == 2 => [vec![both[0]], vec![both[1]]],
        _ => return Err(t!("decision.read.two-rows", count = rows.len())),
    };
    signals.iter().try_for_each(|signal| check_sizes(signal))?;
    let [zero, one] = &signals;
    match zero.len().max(one.len()) {
        _ if zero.is_empty() || one.is_empty() => return Err(t!("read.no-numbers")),
        found if found > entry.most() => {
            return Err(t!("read.too-many", found = found, limit = entry.most()));
        }
        _ => {}
    }
    if zero.len() != one.len() && zero.len().min(one.len()) > 1 {
        return Err(t!("decision.read.lengths", zero = zero.len(), one = one.len()));
    }
    let shown = |signal: &[f64]| match signal {
        [only] => Text::from(show::number(*only)),
        _ => show::list(signal),
    };
    entry.note(t!("decision.read.signals", zero = shown(zero), one = shown(one)));
    entry.keep(format!("{}; {}", show::faithful_list(zero), show::faithful_list(one)));
    Ok(signals)
}

fn read_noise(entry: &mut Entry, is_uniform: &bool) -> Read<Noise> {
    let widths = plus_minus(entry)?;
    let variances = match &widths {
        Some(widths) => widths.iter().map(|width| width * width / 3.0).collect(),
        None => notation::reals(entry, Unit::SquareVolt, entry.most())?,
    };
    if variances.len() > entry.most() {
        return Err(t!("read.too-many", found = variances.len(), limit = entry.most()));
    }
    if let Some(&variance) = variances.iter().find(|&&variance| variance <= 0.0) {
        return Err(t!("read.not-positive", value = show::number(variance)));
    }
    check_sizes(&variances)?;
    let plain = match &widths {
        // The sign is then all that says which distribution is meant.
        Some(widths) if !is_uniform => {
            format!("±{}", show::faithful_list(widths).replace(' ', " ±"))
        }
        _ => show::faithful_list(&variances),
    };
    entry.read_as(listed(&variances), plain);
    let (zero, one) = (variances[0], variances[variances.len() - 1]);
    let one = if (one - zero).abs() <= 1e-12 * zero { zero } else { one };
    Ok(Noise { variances: [zero, one], is_bounded: widths.is_some() })
}

pub fn listed(values: &[f64]) -> Text {
    Text::join(values.iter().map(|&value| show::number(value).into()), show::separator())
}

fn read_priors(entry: &mut Entry) -> Read<[f64; 2]> {
    let priors = distribution::distribution(entry, 2)?;
    let [zero, one] = distribution::scaled(&priors.typed)[..] else {
        return Err(t!("decision.read.two-priors"));
    };
    priors.notice().into_iter().for_each(|notice| entry.notice(notice));
    entry.read_as(listed(&[zero, one]), priors.plain());
    Ok([zero, one])
}

fn read_costs(entry: &mut Entry) -> Read<[f64; 2]> {
    let costs = notation::reals(entry, Unit::None, 2)?;
    check_sizes(&costs)?;
    entry.read_as(listed(&costs), show::faithful_list(&costs));
    match costs[..] {
        [false_alarm, miss] if false_alarm.min(miss) >= 0.0 => Ok([false_alarm, miss]),
        _ => Err(t!("decision.read.two-costs")),
    }
}

fn read_values(entry: &mut Entry) -> Read<Vec<f64>> {
    let values = notation::reals(entry, Unit::Volt, entry.most())?;
    check_sizes(&values)?;
    entry.read_as(show::list(&values), show::faithful_list(&values));
    Ok(values)
}

fn read_thresholds(entry: &mut Entry) -> Read<Vec<f64>> {
    let mut thresholds = read_values(entry)?;
    thresholds.sort_by(f64::total_cmp);
    match thresholds[..] {
        [low, high] if low == high => Err(t!("decision.read.same-thresholds")),
        _ => Ok(thresholds),
    }
}

fn read_false_alarm(entry: &mut Entry) -> Read<f64> {
    let alpha = notation::real(entry, Unit::None)?;
    if alpha <= 0.0 || alpha >= 1.0 - 1e-12 {
        return Err(t!("decision.read.false-alarm", value = show::number(alpha)));
    }
    entry.read_as(show::number(alpha), show::faithful(alpha));
    entry.within(alpha)
}
