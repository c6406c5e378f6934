//! Deciding between two hypotheses.

mod errors;
mod fields;
mod figures;
mod latex;
mod lesson;
mod likelihood;
mod practice;
mod problem;
mod received;
mod rule;

use std::rc::Rc;

use self::{
    fields::{
        COSTS, DISTRIBUTION, FALSE_ALARM, NOISE, PRIORS, RECEIVED, SAMPLES, SIGNALS, THRESHOLD,
    },
    problem::{Criterion, Given, Problem},
};
use crate::{
    link::Edit,
    notation::show,
    page::{Example, Form, Refusal, Topic},
    solution::{Question, Solution},
    text::{Text, Tone, t},
};

const STATISTIC: Question = Question::new("decision.statistic");

const RULE: Question = Question::new("decision.rule")
    .asks(&["thresholds", "statistic_threshold"])
    .after(&[&STATISTIC]);
const ERRORS: Question =
    Question::new("decision.errors").asks(&["false_alarm", "miss"]).after(&[&RULE]);
const TOTAL: Question =
    Question::new("decision.total").asks(&["error_probability"]).after(&[&ERRORS]);
const RISK: Question =
    Question::new("decision.risk").asks(&["risk"]).after(&[&ERRORS]).needs(&[&COSTS]);
const LIKELIEST: Question =
    Question::new("decision.ml").asks(&["ml_error_probability"]).after(&[&RULE]);
const CRITERIA: Question = Question::new("decision.criteria").after(&[&TOTAL, &LIKELIEST]);
const DISTANCES: Question =
    Question::new("decision.distances").asks(&["distances"]).needs(&[&RECEIVED]);
const EVIDENCE: Question = Question::new("decision.evidence").asks(&["llr"]).needs(&[&RECEIVED]);
const VERDICT: Question =
    Question::new("decision.verdict").asks(&["decision"]).after(&[&RULE, &EVIDENCE]);

pub static TOPIC: Topic = Topic {
    name: "decision",
    fields: &[
        &SIGNALS,
        &DISTRIBUTION,
        &NOISE,
        &PRIORS,
        &COSTS,
        &SAMPLES,
        &RECEIVED,
        &THRESHOLD,
        &FALSE_ALARM,
    ],
    questions: &[
        &STATISTIC, &RULE, &ERRORS, &TOTAL, &RISK, &LIKELIEST, &CRITERIA, &DISTANCES, &EVIDENCE,
        &VERDICT,
    ],
    examples: &[
        Example::new("priors", &[(&SIGNALS, "-1; 1"), (&NOISE, "0.64"), (&PRIORS, "0.7 0.3")]),
        Example::new("variances", &[(&SIGNALS, "0; 2"), (&NOISE, "0.5 3"), (&RECEIVED, "-2.8")]),
        Example::new(
            "radar",
            &[(&SIGNALS, "1; 8"), (&DISTRIBUTION, "exponential"), (&FALSE_ALARM, "0.05")],
        ),
        Example::new(
            "samples",
            &[(&SIGNALS, "0; 2"), (&NOISE, "4"), (&RECEIVED, "1.9 -0.4 2.6 0.7 1.7")],
        ),
        Example::new(
            "costs",
            &[
                (&SIGNALS, "0; 3"),
                (&DISTRIBUTION, "laplace"),
                (&NOISE, "2"),
                (&PRIORS, "0.8 0.2"),
                (&COSTS, "1 10"),
            ],
        ),
        Example::new(
            "uniform",
            &[(&SIGNALS, "0; 3"), (&DISTRIBUTION, "uniform"), (&NOISE, "3"), (&PRIORS, "0.4 0.6")],
        ),
    ],
    limits: &[],
    lesson: &lesson::LESSON,
    solve,
    practice: Some(&practice::PRACTICE),
};

fn solve(form: &mut Form) -> Result<Solution, Refusal> {
    let given = Given::read(form)?;
    let mut solution = Solution::new(TOPIC.questions);
    if let (Some(signals), Some(received)) = (&given.signals, &given.received) {
        received::distances(solution.question(DISTANCES), signals, received);
    }
    let Some(problem) = Problem::new(&given)?.map(Rc::new) else {
        let hint = if given.signals.is_some() {
            t!("decision.needs-noise")
        } else {
            t!("decision.needs-signals")
        };
        solution.questions.iter_mut().for_each(|work| work.to_settle = Some(hint.clone()));
        solution.hints.push(hint);
        solution.main = Some(figures::outline(given.signals.as_ref()));
        return Ok(solution);
    };
    if problem.samples.count() > 1 {
        likelihood::statistic(solution.question(STATISTIC), &problem);
    }
    if let Some(test) = &problem.test {
        let restore = t!("decision.restore").button(Edit::set(THRESHOLD, "").and(FALSE_ALARM, ""));
        solution.main = Some(figures::main(&problem, test));
        let error = show::number(problem.error_probability(test.errors));
        let caption = t!("decision.caption", error = Text::from(error).toned(Tone::Error));
        solution.caption = Some(match problem.criterion {
            Criterion::LeastRisk => caption,
            _ => Text::join([caption, restore], " "),
        });
        likelihood::ratio(solution.question(RULE), test);
        rule::rule(solution.question(RULE), &problem, test);
        errors::conditional(solution.question(ERRORS), test);
        errors::total(solution.question(TOTAL), &problem, test);
        if form.has(COSTS) {
            errors::risk(solution.question(RISK), &problem, test);
        }
        errors::likeliest(solution.question(LIKELIEST), &problem, test);
        errors::criteria(solution.question(CRITERIA), &problem, test);
    } else {
        solution.main = Some(figures::one_of_many(&problem));
        solution.hints.push(t!("decision.no-statistic"));
        for question in [ERRORS, TOTAL, RISK, LIKELIEST] {
            solution.question(question).to_settle = Some(t!("decision.no-statistic"));
        }
        rule::level(solution.question(RULE), &problem);
    }
    match &problem.received {
        Some(received) => {
            received::evidence(solution.question(EVIDENCE), &problem, received);
            received::verdict(solution.question(VERDICT), &problem, received);
        }
        None => solution.hints.push(t!("decision.needs-received")),
    }
    Ok(solution)
}
