//! The probabilities of error, and the criteria side by side.

use super::{
    latex::{self, value},
    problem::{Criterion, Problem, Test},
    rule,
};
use crate::{
    notation::{show, tex},
    solution::{Answer, Formula, Table, Worked},
    text::{Text, Tone, math, t},
};

/// The false alarms that Neyman and Pearson are allowed in the comparison, unless the problem says.
const USUAL_ALPHA: f64 = 0.01;

/// The error under one hypothesis: as integrals, in closed form, and as a number.
fn conditional_line(test: &Test, truth: usize) -> Formula {
    let (r, density, wrong) =
        (test.letter(), test.hypotheses.0[truth], test.rule.region(1 - truth));
    let mut line = Formula::of(["P_F", "P_M"][truth]);
    let (low, high) = test.hypotheses.observable();
    let integral = |&(from, to): &(f64, f64)| {
        format!(
            r"\int_{{{}}}^{{{}}} p_{truth}({r})\,d{r}",
            value(from.max(low)),
            value(to.min(high))
        )
    };
    let forms: Vec<_> =
        wrong.iter().map(|&interval| latex::probability(density, interval)).collect();
    let [with_numbers, worked_out] =
        [0, 1].map(|form| tex::sum(forms.iter().map(|own| own[form].clone()), 2));
    let mut steps = vec![tex::sum(wrong.iter().map(integral), 2), with_numbers, worked_out];
    steps.dedup();
    for step in steps.iter().filter(|&step| *step != tex::number(test.errors[truth])) {
        line = line.is(step);
    }
    line
}

pub fn conditional(work: &mut Worked, test: &Test) {
    let sentences =
        [("false_alarm", t!("decision.errors.false-alarm")), ("miss", t!("decision.errors.miss"))];
    for (truth, (key, sentence)) in sentences.into_iter().enumerate() {
        work.say(sentence).formula(conditional_line(test, truth).gives(test.errors[truth]));
        work.give(Answer::number(key, test.errors[truth]).toned(Tone::Error));
    }
    work.formula(Formula::of("P_D").is("1 - P_M").comes_to(1.0 - test.errors[1]));
}

fn total_line(problem: &Problem, test: &Test) -> Formula {
    let terms = [0, 1]
        .map(|i| format!(r"{}\cdot {}", value(problem.priors[i]), tex::number(test.errors[i])));
    Formula::of("P_e")
        .is(r"P_0\,P_F + P_1\,P_M")
        .is(tex::sum(terms, 2))
        .gives(problem.error_probability(test.errors))
}

pub fn total(work: &mut Worked, problem: &Problem, test: &Test) {
    work.say(t!("decision.total.rule")).formula(total_line(problem, test));
    work.give(
        Answer::number("error_probability", problem.error_probability(test.errors))
            .toned(Tone::Error),
    );
}

pub fn risk(work: &mut Worked, problem: &Problem, test: &Test) {
    let risk = problem.risk(test.errors);
    let terms = [0, 1]
        .map(|i| [problem.costs[i], problem.priors[i], test.errors[i]].map(value).join(r"\cdot "));
    work.say(t!("decision.risk.rule"));
    work.formula(
        Formula::of("R").is(r"C_F\,P_0\,P_F + C_M\,P_1\,P_M").is(tex::sum(terms, 2)).gives(risk),
    );
    work.give(Answer::number("risk", risk));
}

pub fn likeliest(work: &mut Worked, problem: &Problem, test: &Test) {
    let own = test.under(test.hypotheses.likelihood_rule(0.0));
    if own.rule == test.rule {
        work.after.push(super::ERRORS.key);
        work.say(t!("decision.ml.same"));
    } else {
        work.say(t!("decision.ml.rule"));
        rule::solve_for(work, &own, 0.0);
        work.say(t!("decision.rule.region", region = latex::region(&own.rule, own.letter())));
        work.formulas(
            [0, 1].map(|truth| conditional_line(&own, truth).comes_to(own.errors[truth])),
        );
    }
    work.formula(total_line(problem, &own));
    work.give(
        Answer::number("ml_error_probability", problem.error_probability(own.errors))
            .toned(Tone::Error),
    );
}

pub fn criteria(work: &mut Worked, problem: &Problem, test: &Test) {
    let (hypotheses, [zero, one]) = (test.hypotheses, problem.priors);
    let alpha =
        if let Criterion::FalseAlarm(alpha) = problem.criterion { alpha } else { USUAL_ALPHA };
    let mut rules = vec![
        (t!("decision.criteria.ml"), hypotheses.likelihood_rule(0.0)),
        (t!("decision.criteria.map"), hypotheses.likelihood_rule((zero / one).ln())),
        (t!("decision.criteria.risk"), hypotheses.likelihood_rule(problem.level())),
        (
            t!("decision.criteria.neyman-pearson", alpha = show::number(alpha)),
            hypotheses.neyman_pearson(alpha),
        ),
    ];
    let in_force = match problem.criterion {
        Criterion::LeastRisk if problem.has_costs() => 2,
        Criterion::LeastRisk => 1,
        Criterion::FalseAlarm(_) => 3,
        Criterion::Thresholds(_) => {
            rules.push((t!("decision.criteria.given"), test.rule.clone()));
            4
        }
    };
    let mut rows = Vec::new();
    for (name, rule) in rules {
        let errors = hypotheses.errors(&rule);
        let numbers =
            [errors[0], errors[1], problem.error_probability(errors), problem.risk(errors)];
        let mut cells = vec![name, latex::region(&rule, test.letter())];
        cells.extend(numbers.map(|number| Text::from(show::number(number))));
        rows.push(cells);
    }
    let mut headers = vec![t!("decision.criteria.name"), t!("decision.criteria.region")];
    headers.extend([math("P_F"), math("P_M"), math("P_e"), t!("decision.answer.risk")]);
    work.say(t!("decision.criteria.rule"));
    work.table(Table::listed(headers, rows).with_focus(move |_| Some(in_force)));
}
