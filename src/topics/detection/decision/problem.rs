//! The fields as a problem, and the rule that solves it.

use super::fields::{
    COSTS, DISTRIBUTION, FALSE_ALARM, NOISE, PRIORS, RECEIVED, SAMPLES, SIGNALS, THRESHOLD,
};
use crate::{
    link::Edit,
    notation::show,
    page::{Form, Refusal},
    signal::{Distribution, Hypotheses, Rule, Samples, Statistic},
    text::t,
};

/// Noise below this share of a signal is lost in the signal's rounding.
const FAINTEST: f64 = 1e-10;

/// What fixes the rule.
#[derive(Clone)]
pub enum Criterion {
    /// With equal costs this is the MAP rule, and with equal priors too the ML rule.
    LeastRisk,
    Thresholds(Vec<f64>),
    FalseAlarm(f64),
}

/// The fields, which agree with each other but may not be enough.
pub struct Given {
    /// With a mean for each sample.
    pub signals: Option<[Vec<f64>; 2]>,
    pub received: Option<Vec<f64>>,
    has_single_means: bool,
    distribution: Distribution,
    variances: Option<[f64; 2]>,
    priors: [f64; 2],
    costs: [f64; 2],
    criterion: Criterion,
}

pub struct Problem {
    pub samples: Samples,
    /// Whether each signal was given as one number, which holds for every sample.
    pub has_single_means: bool,
    pub received: Option<Vec<f64>>,
    pub priors: [f64; 2],
    /// Of a false alarm and of a miss.
    pub costs: [f64; 2],
    pub criterion: Criterion,
    /// Missing where the samples come down to no statistic of a known density.
    pub test: Option<Test>,
}

/// A rule on one number.
#[derive(Clone)]
pub struct Test {
    pub statistic: Statistic,
    pub hypotheses: Hypotheses,
    pub rule: Rule,
    /// The probabilities of a false alarm and of a miss.
    pub errors: [f64; 2],
}

impl Given {
    pub fn read(form: &mut Form) -> Result<Self, Refusal> {
        let mut signals = form.get(SIGNALS)?;
        let (distribution, variances) = read_noise(form)?;
        let (priors, costs) = (form.require(PRIORS)?, form.require(COSTS)?);
        if priors[0] * costs[0] + priors[1] * costs[1] == 0.0 {
            return Err(Refusal::between(&[&COSTS, &PRIORS], t!("decision.nothing-at-stake")));
        }
        form.at_most_one(&[&THRESHOLD, &FALSE_ALARM])?;
        let criterion = match (form.get(THRESHOLD)?, form.get(FALSE_ALARM)?) {
            (Some(thresholds), _) => Criterion::Thresholds(thresholds),
            (_, Some(alpha)) => Criterion::FalseAlarm(alpha),
            _ => Criterion::LeastRisk,
        };
        let received = form.get(RECEIVED)?;
        let length = signals.iter().flatten().map(Vec::len).max().filter(|&length| length > 1);
        let count = read_count(form, length, received.as_ref().map(Vec::len))?;
        for signal in signals.iter_mut().flatten() {
            if distribution == Distribution::Exponential && signal.iter().any(|&mean| mean <= 0.0) {
                return Err(Refusal::between(
                    &[&SIGNALS, &DISTRIBUTION],
                    t!("decision.positive-means"),
                ));
            }
            signal.resize(count, signal[0]);
        }
        Ok(Self {
            signals,
            received,
            has_single_means: length.is_none(),
            distribution,
            variances,
            priors,
            costs,
            criterion,
        })
    }
}

fn read_noise(form: &mut Form) -> Result<(Distribution, Option<[f64; 2]>), Refusal> {
    let chosen = form.require(DISTRIBUTION)?;
    match (chosen, form.get_for(NOISE, &(chosen == Distribution::Uniform))?) {
        (Distribution::Exponential, _) => {
            form.note(NOISE, t!("decision.noise-unused"));
            Ok((chosen, Some([1.0; 2])))
        }
        (Distribution::Gaussian | Distribution::Laplace, Some(noise)) if noise.is_bounded => {
            if form.has(DISTRIBUTION) {
                let fix = t!("decision.make-uniform").button(Edit::set(DISTRIBUTION, "uniform"));
                return Err(Refusal::between(
                    &[&NOISE, &DISTRIBUTION],
                    t!("decision.not-bounded", fix = fix),
                ));
            }
            form.imply(DISTRIBUTION, "uniform", t!("decision.taken-uniform"));
            Ok((Distribution::Uniform, Some(noise.variances)))
        }
        (_, noise) => Ok((chosen, noise.map(|noise| noise.variances))),
    }
}

/// The number of samples, on which three fields have a say.
fn read_count(
    form: &mut Form,
    signals: Option<usize>,
    received: Option<usize>,
) -> Result<usize, Refusal> {
    let typed = form.get(SAMPLES)?;
    let count = signals.or(typed).or(received).unwrap_or(1);
    let wrong = |found: usize| t!("decision.wrong-count", found = found, count = count);
    if let Some(found) = typed.filter(|&found| found != count) {
        return Err(Refusal::between(&[&SAMPLES, &SIGNALS], wrong(found)));
    }
    if let Some(found) = received.filter(|&found| found != count) {
        return Err(Refusal::at(RECEIVED, wrong(found)));
    }
    match signals.or(received) {
        Some(_) => form.worked_out(SAMPLES, count.into()),
        None => form.assumed(SAMPLES, count.into()),
    }
    Ok(count)
}

impl Problem {
    /// `None` while the signals or the noise are missing.
    pub fn new(given: &Given) -> Result<Option<Self>, Refusal> {
        let (Some(signals), Some(variances)) = (given.signals.clone(), given.variances) else {
            return Ok(None);
        };
        if signals[0] == signals[1] && variances[0] == variances[1] {
            return Err(Refusal::at(SIGNALS, t!("decision.same-hypotheses")));
        }
        let samples = Samples { signals, distribution: given.distribution, variances };
        let reduced = samples.reduced();
        let each = (0..samples.count()).map(|k| samples.sample(k));
        let mut densities = each.chain(reduced.map(|reduced| reduced.1)).flat_map(|pair| pair.0);
        if let Some(lost) = densities.find(|own| own.scale < FAINTEST * own.mean.abs()) {
            let reason = t!("decision.too-faint", mean = show::number(lost.mean));
            return Err(Refusal::between(&[&NOISE, &SIGNALS], reason));
        }
        let Given { has_single_means, priors, costs, .. } = *given;
        let (received, criterion) = (given.received.clone(), given.criterion.clone());
        let mut problem =
            Self { samples, has_single_means, received, priors, costs, criterion, test: None };
        let Some((statistic, hypotheses)) = reduced else {
            return match problem.criterion {
                Criterion::LeastRisk => Ok(Some(problem)),
                Criterion::Thresholds(_) => Err(Refusal::at(THRESHOLD, t!("decision.cannot-fix"))),
                Criterion::FalseAlarm(_) => {
                    Err(Refusal::at(FALSE_ALARM, t!("decision.cannot-fix")))
                }
            };
        };
        let rule = match &problem.criterion {
            Criterion::LeastRisk => hypotheses.likelihood_rule(problem.level()),
            Criterion::Thresholds(thresholds) => hypotheses.rule_at(thresholds),
            Criterion::FalseAlarm(alpha) => hypotheses.neyman_pearson(*alpha),
        };
        problem.test = Some(Test { statistic, hypotheses, errors: hypotheses.errors(&rule), rule });
        Ok(Some(problem))
    }

    /// What each error weighs in the risk: its cost times the prior of the hypothesis under which it happens.
    pub fn weights(&self) -> [f64; 2] {
        [0, 1].map(|i| self.priors[i] * self.costs[i])
    }

    /// ln η, the level of ln Λ above which H₁ risks less.
    pub fn level(&self) -> f64 {
        let [zero, one] = self.weights();
        if (zero - one).abs() <= 1e-12 * zero { 0.0 } else { (zero / one).ln() }
    }

    pub fn has_costs(&self) -> bool {
        self.costs[0] != self.costs[1]
    }

    pub fn error_probability(&self, errors: [f64; 2]) -> f64 {
        self.priors[0] * errors[0] + self.priors[1] * errors[1]
    }

    pub fn risk(&self, errors: [f64; 2]) -> f64 {
        self.weights()[0] * errors[0] + self.weights()[1] * errors[1]
    }
}

impl Test {
    /// The same observation under another rule.
    pub fn under(&self, rule: Rule) -> Self {
        Self { errors: self.hypotheses.errors(&rule), rule, ..*self }
    }

    /// The letter of the observation, in LaTeX.
    pub fn letter(&self) -> &'static str {
        match self.statistic {
            Statistic::Sample => "r",
            Statistic::Mean | Statistic::Correlation => "y",
        }
    }

    /// The symbols of its mean under a hypothesis, and of its standard deviation where that is the same under both.
    pub fn symbols(&self) -> ([&'static str; 2], &'static str) {
        match self.statistic {
            Statistic::Sample => (["s_0", "s_1"], r"\sigma"),
            Statistic::Mean | Statistic::Correlation => (["m_0", "m_1"], r"\sigma_y"),
        }
    }
}
