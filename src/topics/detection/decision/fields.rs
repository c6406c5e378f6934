//! The fields, and how each is read.

use crate::{
    notation::{self, Input, Read, Run, Unit, distribution, show},
    page::{Entry, Field, Style, check_sizes},
    signal::Distribution,
    text::{Text, t},
    topics::detection::amplitude::advised,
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
pub const NOISE: Field<Noise, bool> = Field::depending("noise", read_noise)
    .most(2, "variances")
    .stated(Style::List)
    .short()
    .not_named(&["N0", "N_0", "SNR", "snr"]);
pub const PRIORS: Field<[f64; 2]> =
    Field::new("priors", read_priors).or("0.5 0.5").stated(Style::List).short();
pub const COSTS: Field<[f64; 2]> =
    Field::new("costs", read_costs).or("1 1").stated(Style::List).short();
pub const SAMPLES: Field<usize> = Field::count("samples", 1, MAX_SAMPLES);
pub const RECEIVED: Field<Vec<f64>> =
    Field::new("received", read_values).most(MAX_SAMPLES, "samples").stated(Style::List);
pub const THRESHOLD: Field<Vec<f64>> = Field::new("threshold", read_thresholds)
    .most(2, "thresholds")
    .stated(Style::List)
    .short()
    .group("fixed");
pub const FALSE_ALARM: Field<f64> =
    Field::new("false_alarm", read_false_alarm).range(Unit::None, 1e-100, 1.0).group("fixed");

#[derive(Clone, Copy)]
pub struct Noise {
    pub variances: [f64; 2],
    /// Whether it was typed as `±2`, which only uniform noise can be.
    pub is_bounded: bool,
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

/// The hypothesis in a name such as `H0`, `s_1` or `P(H₁)`.
fn hypothesis(name: Run) -> Option<usize> {
    let subject = name.split("^")[0];
    match (0..subject.len()).filter_map(|at| subject.digits(at)).collect::<Vec<_>>()[..] {
        ["0"] => Some(0),
        ["1"] => Some(1),
        _ => None,
    }
}

/// The names and values of a field, with that of H₀ first.
fn by_hypothesis<'a>(input: &'a Input) -> Read<Vec<(Run<'a>, Run<'a>)>> {
    let mut named = notation::named(input.value()?);
    if named.iter().map(|&(name, _)| hypothesis(name)).eq([Some(1), Some(0)]) {
        named.reverse();
    }
    Ok(named)
}

/// The two values, if they are named for H₀ and H₁.
fn named_pair<'a>(input: &'a Input) -> Read<Option<[Run<'a>; 2]>> {
    Ok(match by_hypothesis(input)?[..] {
        [(first, zero), (second, one)] if [first, second].map(hypothesis) == [Some(0), Some(1)] => {
            Some([zero, one])
        }
        _ => None,
    })
}

fn rows(input: &Input) -> Read<Vec<Vec<f64>>> {
    Ok(match (plus_minus(input)?, named_pair(input)?) {
        (Some(sizes), _) => sizes.iter().flat_map(|&size| [vec![-size], vec![size]]).collect(),
        (_, Some([zero, one])) => {
            vec![notation::real_lists(zero)?.concat(), notation::real_lists(one)?.concat()]
        }
        _ => notation::real_lists(input.value()?)?,
    })
}

fn read_signals(entry: &mut Entry) -> Read<[Vec<f64>; 2]> {
    let rows = rows(entry).map_err(|reason| advised(entry, reason))?;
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

/// The variances, with that of H₀ first. What is named σ is a standard deviation, and is squared.
fn variances(entry: &Entry) -> Read<Vec<f64>> {
    let named = by_hypothesis(entry)?;
    let read = |name: Run, input: &Input| -> Read<Vec<f64>> {
        let name = name.spelt().replace("sigma", "σ").replace(['_', '{', '}'], "");
        // Alone, `σ2` is a square that has lost its raising.
        if ["σ", "σ0", "σ1", "σn", "σw"].contains(&&*name) || (name == "σ2" && named.len() == 2)
        {
            let deviations = notation::reals(input, Unit::Volt, entry.most())?;
            Ok(deviations.into_iter().map(|sigma| sigma * sigma.abs()).collect())
        } else {
            notation::reals(input, Unit::SquareVolt, entry.most())
        }
    };
    let own = |(name, value): (Run, Run)| read(name, &Input::new(value.typed())).ok();
    match named[..] {
        [(name, _)] => read(name, entry),
        [zero, one] => (own(zero).zip(own(one)).map(|(zero, one)| [zero, one].concat()))
            .ok_or_else(|| t!("decision.read.two-variances")),
        _ => notation::reals(entry, Unit::SquareVolt, entry.most()),
    }
}

fn read_noise(entry: &mut Entry, is_uniform: &bool) -> Read<Noise> {
    let widths = plus_minus(entry)?;
    let variances = match &widths {
        Some(widths) => widths.iter().map(|width| width * width / 3.0).collect(),
        None => variances(entry)?,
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
    let is_number = |value: Run| notation::real(&Input::new(value.typed()), Unit::None).is_ok();
    let in_order = match (named_pair(entry)?, &by_hypothesis(entry)?[..]) {
        (Some([zero, one]), _) => Some(format!("{}; {}", zero.typed(), one.typed())),
        // The other hypothesis has what is left.
        (_, &[(name, value)]) if is_number(value) => match hypothesis(name) {
            Some(0) => Some(format!("{}; ?", value.typed())),
            Some(_) => Some(format!("?; {}", value.typed())),
            None => return Err(t!("decision.read.two-priors")),
        },
        (_, [])
            if is_number(entry.value()?)
                && notation::spellings(entry).is_ok_and(|all| all.len() == 1) =>
        {
            return Err(t!("decision.read.two-priors"));
        }
        _ => None,
    };
    let priors = match in_order {
        Some(text) => distribution::distribution(&Input::new(&text), 2)
            .map_err(|_| t!("decision.read.two-priors"))?,
        None => distribution::distribution(entry, 2)?,
    };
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
