//! From the criterion to the thresholds.

use super::{
    fields::listed,
    latex::{self, minus, operand, polynomial, value},
    problem::{Criterion, Problem, Test},
};
use crate::{
    notation::tex,
    signal::{Density, Distribution, Piece, Statistic, Tail},
    solution::{Answer, Formula, Relation, Worked},
    text::{Tone, t},
};

pub fn rule(work: &mut Worked, problem: &Problem, test: &Test) {
    match problem.criterion {
        Criterion::LeastRisk => {
            level(work, problem);
            solve_for(work, test, problem.level());
        }
        Criterion::FalseAlarm(alpha) => neyman_pearson(work, test, alpha),
        Criterion::Thresholds(ref given) => {
            work.say(t!("decision.rule.given", count = given.len()));
            if given.len() > test.rule.thresholds.len() {
                work.say(t!("decision.rule.unreached"));
            }
        }
    }
    let region = latex::region(&test.rule, test.letter()).toned(Tone::Decided);
    work.say(match (&test.rule.thresholds[..], test.rule.lowest) {
        ([], hypothesis) => t!("decision.rule.constant", hypothesis = latex::name(hypothesis)),
        _ => t!("decision.rule.region", region = region),
    });
    let key =
        if test.statistic == Statistic::Sample { "thresholds" } else { "statistic_threshold" };
    work.give(Answer::new(key, test.rule.thresholds.clone(), |thresholds| match thresholds[..] {
        [] => t!("decision.no-threshold"),
        _ => listed(thresholds),
    }));
}

/// The level η that the priors and the costs set for the likelihood ratio.
pub fn level(work: &mut Worked, problem: &Problem) {
    let (priors, costs) = (problem.priors.map(value), problem.costs.map(value));
    let eta = if problem.has_costs() {
        let [zero, one] = [0, 1].map(|i| format!(r"{}\cdot {}", costs[i], priors[i]));
        work.say(t!("decision.rule.risk"));
        Formula::of(r"\eta").is(r"\frac{C_F\,P_0}{C_M\,P_1}").is(tex::ratio(zero, one))
    } else {
        work.say(if problem.level() == 0.0 {
            t!("decision.rule.ml")
        } else {
            t!("decision.rule.map")
        });
        Formula::of(r"\eta").is(r"\frac{P_0}{P_1}").is(tex::ratio(&priors[0], &priors[1]))
    };
    let [zero, one] = problem.weights();
    work.formulas([
        eta.comes_to(value(zero / one)),
        Formula::of(r"\ln\eta").comes_to(value(problem.level())),
    ]);
}

/// Solves ln Λ > `level` for the observation. The test has the rule that results.
pub fn solve_for(work: &mut Worked, test: &Test, level: f64) {
    let (pieces, thresholds) = (test.hypotheses.pieces(), &test.rule.thresholds);
    if test.hypotheses.distribution() == Distribution::Uniform {
        work.say(t!("decision.rule.flat"));
    } else if !level.is_finite() {
        work.say(t!("decision.rule.one-sided"));
    } else if pieces[0].coefficients[0] != 0.0 {
        quadratic(work, test, pieces[0].coefficients, level);
    } else if thresholds.is_empty() {
        work.say(t!("decision.rule.no-crossing"));
    } else if test.hypotheses.distribution() == Distribution::Gaussian {
        work.say(t!("decision.rule.linear")).formula(inequality(test, pieces[0], level, r"\gamma"));
        work.formula(midpoint(test, level));
    } else {
        for (index, &threshold) in thresholds.iter().enumerate() {
            let holds = |piece: &&Piece| {
                piece.coefficients[1] != 0.0 && (piece.from..=piece.to).contains(&threshold)
            };
            let Some(&piece) = pieces.iter().find(holds) else { continue };
            let name = if thresholds.len() == 1 {
                r"\gamma".to_owned()
            } else {
                format!(r"\gamma_{}", index + 1)
            };
            let [_, slope, constant] = piece.coefficients;
            work.say(t!(
                "decision.rule.piece",
                interval = latex::interval((piece.from, piece.to), test.letter())
            ));
            work.formulas([
                inequality(test, piece, level, &name),
                Formula::of(name)
                    .is(tex::ratio(minus(&value(level), constant), value(slope)))
                    .gives(threshold),
            ]);
        }
    }
}

fn inequality(test: &Test, piece: Piece, level: f64, threshold: &str) -> Formula {
    let side = if piece.coefficients[1] > 0.0 { Relation::Above } else { Relation::Below };
    Formula::of(polynomial(piece.coefficients, test.letter()))
        .then(Relation::Above, value(level))
        .then(Relation::Implies, test.letter())
        .then(side, threshold)
}

/// The threshold between two Gaussians of one variance.
fn midpoint(test: &Test, level: f64) -> Formula {
    let ([zero, one], ([m0, m1], sigma)) = (test.hypotheses.0, test.symbols());
    let middle = tex::ratio(format!("{} + {}", value(zero.mean), operand(one.mean)), 2);
    let shift = tex::ratio(value(zero.scale.powi(2)), minus(&value(one.mean), zero.mean));
    let line = match level {
        0.0 => Formula::of(r"\gamma").is(format!(r"\frac{{{m0}+{m1}}}{{2}}")).is(middle),
        _ => Formula::of(r"\gamma")
            .is(format!(r"\frac{{{m0}+{m1}}}{{2}} + \frac{{{sigma}^2}}{{{m1}-{m0}}}\ln\eta"))
            .is(format!(r"{middle} + {shift}\cdot {}", operand(level))),
    };
    line.gives(test.rule.thresholds[0])
}

fn quadratic(work: &mut Worked, test: &Test, [a, b, c]: [f64; 3], level: f64) {
    let c = c - level;
    let discriminant = b * b - 4.0 * a * c;
    work.say(t!("decision.rule.quadratic"));
    work.formula(Formula::of(polynomial([a, b, c], test.letter())).then(Relation::Above, 0));
    work.formula(
        Formula::of(r"\Delta")
            .is("B^2 - 4AC")
            .is(format!(
                r"{}^2 - 4\cdot {}\cdot {}",
                tex::bracketed(&value(b)),
                operand(a),
                operand(c)
            ))
            .comes_to(discriminant),
    );
    let [low, high] = test.rule.thresholds[..] else {
        work.say(t!("decision.rule.no-roots"));
        return;
    };
    let signs = if a > 0.0 { ["-", "+"] } else { ["+", "-"] };
    work.formulas([(1, signs[0], low), (2, signs[1], high)].map(|(index, sign, root)| {
        Formula::of(format!(r"\gamma_{index}"))
            .is(format!(r"\frac{{-B {sign} \sqrt{{\Delta}}}}{{2A}}"))
            .is(tex::ratio(
                format!(r"{} {sign} \sqrt{{{}}}", value(-b), tex::number(discriminant)),
                value(2.0 * a),
            ))
            .gives(root)
    }));
}

fn neyman_pearson(work: &mut Worked, test: &Test, alpha: f64) {
    let (hypotheses, r) = (test.hypotheses, test.letter());
    let ([threshold], true) = (&test.rule.thresholds[..], hypotheses.is_monotone()) else {
        if let (Some(&threshold), false) =
            (test.rule.thresholds.first(), hypotheses.distribution() == Distribution::Uniform)
        {
            let level = hypotheses.log_ratio(threshold);
            work.say(t!("decision.rule.searched")).formula(Formula::of(r"\ln\eta").comes_to(level));
            solve_for(work, test, level);
        } else {
            work.say(t!("decision.rule.shared"));
        }
        return;
    };
    let (Density { distribution, mean, scale }, side) = (hypotheses.0[0], hypotheses.side());
    let (limits, sign) = if side == Tail::Upper {
        (r"_{\gamma}^{\infty}", "+")
    } else {
        (r"_{-\infty}^{\gamma}", "-")
    };
    let inverse = |mean: &str, scale: &str, p: &str| match distribution {
        Distribution::Gaussian => format!(r"{mean} {sign} {scale}\,Q^{{-1}}({p})"),
        Distribution::Uniform => format!(r"{mean} {sign} {scale}\,(1 - 2\cdot {p})"),
        Distribution::Laplace if alpha <= 0.5 => {
            format!(r"{mean} {sign} {scale}\cdot\ln\frac{{1}}{{2\cdot {p}}}")
        }
        Distribution::Laplace => format!(r"{mean} {sign} {scale}\cdot\ln(2 - 2\cdot {p})"),
        Distribution::Exponential if side == Tail::Upper => format!(r"-{mean}\cdot\ln({p})"),
        Distribution::Exponential => format!(r"-{mean}\cdot\ln(1 - {p})"),
    };
    let (means, sigma) = test.symbols();
    let letter = match distribution {
        Distribution::Uniform => "a",
        Distribution::Laplace => "b",
        _ => sigma,
    };
    work.say(t!("decision.rule.neyman-pearson"));
    work.formula(Formula::of("P_F").is(format!(r"\int{limits} p_0({r})\,d{r}")).is(r"\alpha"));
    work.formula(
        Formula::of(r"\gamma")
            .is(inverse(means[0], letter, r"\alpha"))
            .is(inverse(&value(mean), &latex::spread(scale), &tex::number(alpha)))
            .gives(*threshold),
    );
}
