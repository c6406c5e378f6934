//! Any set of points: its distances, its decision regions and its exact errors.

mod comparison;
mod curves;
mod decisions;
mod edits;
mod errors;
mod geometry;
mod lesson;
mod plane;
mod practice;
mod problem;
mod reading;
mod symbols;
#[cfg(test)]
mod tests;

use std::rc::Rc;

use num_complex::Complex64;

use self::{problem::Problem, reading::Typed};
use crate::{
    notation::{Unit, distribution::Distribution},
    page::{Example, Field, Form, Refusal, Style, Topic, WorkLimit},
    signal::{Detector, Labels},
    solution::{Question, Solution},
    text::t,
};

const MAX_POINTS: usize = 1024;

const POINTS: Field<Typed> = Field::new("points", reading::constellation)
    .most(MAX_POINTS, "points")
    .stated(Style::List)
    .group("sent");
const LABELS: Field<Labels, usize> =
    Field::depending("labels", reading::labels).most(MAX_POINTS, "words").group("sent");
const PRIORS: Field<Distribution, usize> = Field::depending("priors", reading::priors)
    .most(MAX_POINTS, "probabilities")
    .stated(Style::List)
    .group("sent");
const ENERGY: Field<f64> = Field::power("energy", Unit::None).group("sent");
const N0: Field<f64> = Field::power("n0", Unit::None)
    .group("channel")
    .not_named(&["N0/2", "N_0/2", "σ", "σ^2", "sigma", "sigma^2"]);
const ESN0: Field<f64> = Field::number("esn0_db", Unit::Decibel, -100.0, 200.0).group("channel");
const EBN0: Field<f64> = Field::number("ebn0_db", Unit::Decibel, -100.0, 200.0).group("channel");
const ROTATION: Field<f64> = Field::number("rotation", Unit::Degree, -360.0, 360.0)
    .slider(0.0, 90.0, 1.0)
    .or("0")
    .group("channel");
const RECEIVED: Field<Vec<Complex64>> = Field::new("received", reading::received)
    .most(256, "points")
    .stated(Style::List)
    .group("channel");
const COMPARE: Field<Typed> = Field::new("compare", reading::constellation)
    .most(MAX_POINTS, "points")
    .stated(Style::List)
    .group("compare");

const ENERGIES: Question =
    Question::new("constellation.energy").asks(&["symbol_energy", "bit_energy"]);
const DISTANCES: Question =
    Question::new("constellation.distances").asks(&["d_min", "q_factor"]).after(&[&ENERGIES]);
const NEIGHBOURS: Question = Question::new("constellation.neighbours")
    .asks(&["nearest_pairs", "neighbours"])
    .after(&[&DISTANCES]);
const GRAY: Question = Question::new("constellation.labels")
    .asks(&["gray", "bit_factor"])
    .after(&[&NEIGHBOURS])
    .needs(&[&LABELS]);
const REGIONS: Question = Question::new("constellation.regions").asks(&["thresholds"]);
const DECISIONS: Question =
    Question::new("constellation.decisions").asks(&["decisions"]).needs(&[&RECEIVED]);
const ESTIMATE: Question = Question::new("constellation.estimate")
    .asks(&["nearest_neighbour_error"])
    .after(&[&NEIGHBOURS])
    .needs(&[&N0]);
const UNION: Question =
    Question::new("constellation.union").asks(&["union_bound"]).after(&[&DISTANCES]).needs(&[&N0]);
const SYMBOL_ERROR: Question =
    Question::new("constellation.exact").asks(&["symbol_error"]).after(&[&REGIONS]).needs(&[&N0]);
const BIT_ERROR: Question = Question::new("constellation.bits")
    .asks(&["bit_error"])
    .after(&[&SYMBOL_ERROR])
    .needs(&[&LABELS, &N0]);
const COMPARISON: Question = Question::new("constellation.compare")
    .asks(&["gain_db", "bit_gain_db"])
    .shows(&["compared_error"])
    .after(&[&DISTANCES])
    .needs(&[&COMPARE]);

pub static TOPIC: Topic = Topic {
    name: "constellation",
    fields: &[
        &POINTS, &LABELS, &PRIORS, &ENERGY, &N0, &ESN0, &EBN0, &ROTATION, &RECEIVED, &COMPARE,
    ],
    questions: &[
        &ENERGIES,
        &DISTANCES,
        &NEIGHBOURS,
        &GRAY,
        &REGIONS,
        &DECISIONS,
        &ESTIMATE,
        &UNION,
        &SYMBOL_ERROR,
        &BIT_ERROR,
        &COMPARISON,
    ],
    examples: &[
        Example::new(
            "rings",
            &[
                (&POINTS, "1+j -1+j -1-j 1-j 3 3j -3 -3j"),
                (&LABELS, "000 001 010 011 100 101 110 111"),
                (&N0, "0.4"),
                (&RECEIVED, "2.4+1.6j"),
            ],
        ),
        Example::new("square", &[(&POINTS, "16-QAM"), (&ESN0, "14")]),
        Example::new(
            "priors",
            &[(&POINTS, "-2 0 2"), (&PRIORS, "0.7 0.2 0.1"), (&N0, "1"), (&RECEIVED, "-0.8")],
        ),
        Example::new("turned", &[(&POINTS, "8-PSK"), (&ESN0, "18"), (&ROTATION, "12")]),
        Example::new("rivals", &[(&POINTS, "16-QAM"), (&ESN0, "17"), (&COMPARE, "16-PSK")]),
    ],
    limits: &[
        WorkLimit::new(
            "Pairs of a point and a region that its noise reaches, which 256 points never exceed",
            Detector::MAX_TRANSITIONS,
            "No bit error, unless the constellation is a named one with its own labels, equal priors and no rotation",
        ),
        WorkLimit::new(
            "Points whose bit error is written in Q terms",
            Detector::MAX_EXPANDED,
            "It is collected by the number of wrong bits",
        ),
        WorkLimit::new(
            "Points in the table of every distance",
            geometry::MAX_TABULATED,
            "Each distance is listed once, with its number of pairs",
        ),
    ],
    lesson: &lesson::LESSON,
    solve,
    practice: Some(&practice::PRACTICE),
};

fn solve(form: &mut Form) -> Result<Solution, Refusal> {
    let mut solution = Solution::new(TOPIC.questions);
    let Some(typed) = form.get(POINTS)? else {
        solution.main = Some(plane::blank());
        solution.hints.push(t!("constellation.blank"));
        solution.shortcuts.push(edits::named());
        return Ok(solution);
    };
    let problem = Rc::new(Problem::read(form, typed)?);
    solution.main = Some(plane::figure(&problem));
    solution.beside = vec![curves::figure(&problem)];
    solution.is_paired = true;
    solution.caption = Some(edits::caption(&problem));
    solution.shortcuts.push(edits::named());
    solution.hints.extend(problem.n0.is_none().then(|| {
        if problem.has_regions() {
            t!("constellation.needs-noise")
        } else {
            t!("constellation.needs-noise.priors")
        }
    }));

    geometry::energy(solution.question(ENERGIES), &problem);
    geometry::distances(solution.question(DISTANCES), &problem);
    geometry::neighbours(solution.question(NEIGHBOURS), &problem);
    geometry::labels(solution.question(GRAY), &problem);
    decisions::regions(solution.question(REGIONS), &problem);
    decisions::decide(solution.question(DECISIONS), &problem);
    if problem.is_plain() {
        errors::estimate(solution.question(ESTIMATE), &problem);
        errors::union_bound(solution.question(UNION), &problem);
    } else {
        for question in [ESTIMATE, UNION] {
            solution.question(question).to_settle = Some(t!("constellation.needs-plain"));
        }
    }
    errors::symbol_error(solution.question(SYMBOL_ERROR), &problem);
    let limit = errors::bit_error(solution.question(BIT_ERROR), &problem).err();
    solution.notices.extend(limit);
    comparison::compare(solution.question(COMPARISON), &problem);
    Ok(solution)
}
