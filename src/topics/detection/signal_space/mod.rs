//! Waveforms as points: Gram–Schmidt, the correlator receiver and the matched filter.

mod figure;
mod formula;
mod lanes;
mod lesson;
mod matched;
mod points;
mod practice;
mod problem;
mod rows;
mod steps;
#[cfg(test)]
mod tests;
mod working;
mod written;

use std::rc::Rc;

use num_complex::Complex64;

use self::{figure::LANES, problem::Problem, rows::Row, written::name};
use crate::{
    link::{Edit, Link, STEP},
    notation::{self, Read, Unit, show, surd::shown},
    page::{Entry, Example, Field, Form, Refusal, Style, Topic, WorkLimit},
    signal::Grid,
    solution::{Question, Solution},
    text::{Text, t},
};

const MAX_WAVEFORMS: usize = 32;
const MAX_LEVELS: usize = 1024;

const WAVEFORMS: Field<Vec<Row>> = Field::new("waveforms", rows::read_many)
    .most(MAX_WAVEFORMS, "rows")
    .stated(Style::Rows)
    .lines();
const STEP_TIME: Field<f64> = Field::size("step_time", Unit::Second).or("1");
const DURATION: Field<f64> = Field::size("duration", Unit::Second);
const RECEIVED: Field<Vec<Row>> =
    Field::new("received", rows::read_one).most(MAX_LEVELS, "levels").stated(Style::Rows);
const BASIS: Field<Vec<Row>> =
    Field::new("basis", rows::read_many).most(MAX_WAVEFORMS, "rows").stated(Style::Rows).lines();
const AXES: Field<Vec<usize>> = Field::new("axes", read_axes).most(3, "axes").short().folded();
const TURN: Field<f64> = Field::number("turn", Unit::Degree, -360.0, 360.0).or("-25").folded();
const FIRST: Field<usize> = Field::count("first", 0, MAX_WAVEFORMS - 1).or("0").folded();
const TIME: Field<f64> = Field::number("time", Unit::Second, 0.0, 1e22).folded();

const FUNCTIONS: Question =
    Question::new("signal-space.basis").asks(&["dimension", "basis"]).stepped();
const POINTS: Question =
    Question::new("signal-space.coordinates").asks(&["coordinates"]).after(&[&FUNCTIONS]);
const ENERGIES: Question =
    Question::new("signal-space.energies").asks(&["energies", "mean_energy"]);
const DISTANCES: Question = Question::new("signal-space.distances").asks(&["d_min"]);
const CORRELATIONS: Question =
    Question::new("signal-space.correlations").asks(&["correlations"]).needs(&[&RECEIVED]);
const DECISION: Question = Question::new("signal-space.decision")
    .asks(&["decision"])
    .after(&[&ENERGIES, &CORRELATIONS])
    .needs(&[&RECEIVED]);
const MATCHED: Question = Question::new("signal-space.matched").asks(&["matched_output"]);

pub static TOPIC: Topic = Topic {
    name: "signal-space",
    fields: &[&WAVEFORMS, &STEP_TIME, &DURATION, &RECEIVED, &BASIS, &AXES, &TURN, &FIRST, &TIME],
    questions: &[&FUNCTIONS, &POINTS, &ENERGIES, &DISTANCES, &CORRELATIONS, &DECISION, &MATCHED],
    examples: &[
        Example::new(
            "plane",
            &[(&WAVEFORMS, "1 1 -1\n1 -1 0\n2 0 -1\n-1 -1 1"), (&RECEIVED, "1 -0.5 1")],
        ),
        Example::new(
            "solid",
            &[(&WAVEFORMS, "2 0 0\n1 2 0\n-1 1 2\n1 -1 -1"), (&STEP_TIME, "0.5")],
        ),
        Example::new(
            "carriers",
            &[
                (&WAVEFORMS, "cos(2πt/T)\ncos(2πt/T + 2π/3)\ncos(2πt/T + 4π/3)"),
                (&DURATION, "2"),
                (&RECEIVED, "sin(2πt/T)"),
            ],
        ),
        Example::new("ramps", &[(&WAVEFORMS, "1 1\nt\nt^2")]),
        Example::new(
            "walsh",
            &[
                (&WAVEFORMS, "3 3 1 1\n0 0 2 2\n-1 -1 -1 -1"),
                (&BASIS, "0.5 0.5 0.5 0.5\n0.5 0.5 -0.5 -0.5"),
            ],
        ),
    ],
    limits: &[
        WorkLimit::new("Levels in a row", MAX_LEVELS, "Refused"),
        WorkLimit::new("Letters, numbers and signs in a formula", formula::MAX_TOKENS, "Refused"),
        WorkLimit::new(
            "Panels that integrate a formula, enough for 1,000 cycles",
            Grid::MAX_PANELS,
            "Refused",
        ),
        WorkLimit::new(
            "Waveforms whose integrals are written out",
            working::WRITTEN,
            "The stepper and the tables have the rest",
        ),
        WorkLimit::new(
            "Levels in all of the answer `basis`",
            working::MAX_LISTED,
            "The basis is only drawn",
        ),
    ],
    lesson: &lesson::LESSON,
    solve,
    practice: Some(&practice::PRACTICE),
};

fn read_axes(entry: &mut Entry) -> Read<Vec<usize>> {
    let (numbers, mut axes) = (notation::reals(entry, Unit::None, entry.most())?, Vec::new());
    for &number in &numbers {
        let is_index = number.fract() == 0.0 && (0.0..MAX_WAVEFORMS as f64).contains(&number);
        if !is_index || axes.contains(&(number as usize)) {
            return Err(t!("signal-space.read.axes", last = MAX_WAVEFORMS - 1));
        }
        axes.push(number as usize);
    }
    entry.read_as(show::list(&numbers), show::plain_list(&numbers));
    Ok(axes)
}

fn solve(form: &mut Form) -> Result<Solution, Refusal> {
    let (problem, is_posed) = (Rc::new(Problem::read(form)?), form.has(WAVEFORMS));
    let mut solution =
        Solution { main: Some(figure::main(&problem, is_posed)), ..Solution::new(TOPIC.questions) };
    if !is_posed {
        solution.hints.push(t!("signal-space.needs-waveforms"));
        return Ok(solution);
    }
    if problem.given.has_formula() {
        form.assumed(DURATION, show::quantity(problem.given.timing.duration, Unit::Second).into());
    }
    solution.notices = notices(&problem, form.has(DURATION));
    solution.caption = Some(caption(&problem));
    solution.shortcuts = shortcuts(&problem);
    solution.stepper = Some(steps::stepper(&problem));
    working::basis(solution.question(FUNCTIONS), &problem);
    working::coordinates(solution.question(POINTS), &problem);
    working::energies(solution.question(ENERGIES), &problem);
    working::distances(solution.question(DISTANCES), &problem);
    if let Some(received) = &problem.received {
        working::correlations(solution.question(CORRELATIONS), &problem, received);
        working::decision(solution.question(DECISION), &problem, received);
    } else {
        solution.hints.push(t!("signal-space.needs-received"));
    }
    matched::work(solution.question(MATCHED), &problem);
    if !problem.expansion.basis.is_empty() {
        solution.offer_matrix("coordinates", &problem.points);
    }
    Ok(solution)
}

fn notices(problem: &Problem, has_duration: bool) -> Vec<Text> {
    let (given, mut notices) = (&problem.given, Vec::new());
    if let Some(index) = problem.expansion.first_outside() {
        let norm = shown(problem.expansion.projections[index].remainder);
        notices.push(t!("signal-space.outside", name = name('s', index), norm = norm));
    }
    if let Some((i, j)) = problem.closest().filter(|&(i, j)| problem.distance(i, j) == 0.0) {
        notices.push(t!("signal-space.same", first = name('s', i), second = name('s', j)));
    }
    let is_one_level = |row: &Row| row.waveform.levels.len() == 1 && row.waveform.level(0) != 0.0;
    if !given.has_formula() {
        let differs = (given.timing.duration / given.symbol_time() - 1.0).abs() > 1e-9;
        if has_duration && differs {
            let step = show::faithful(given.timing.duration / given.levels() as f64);
            let fix = t!("signal-space.duration.fit").button(Edit::set(STEP_TIME, step));
            notices.push(t!("signal-space.duration.unused", fix = fix));
        }
    } else if let Some(index) = given.waveforms.iter().position(is_one_level)
        && given.timing.step != given.timing.duration
    {
        notices.push(t!("signal-space.one-level", name = name('s', index)));
    }
    let formulas = given.waveforms.iter().flat_map(|row| &row.waveform.terms);
    let ends = formulas.filter_map(|(_, formula)| formula.late_end(given.timing.duration));
    if !has_duration && let Some(end) = ends.reduce(f64::max) {
        let [time, shown] =
            [given.timing.duration, end].map(|time| show::quantity(time, Unit::Second));
        let fix = t!("signal-space.cut.fit").button(Edit::set(DURATION, show::faithful(end)));
        notices.push(t!("signal-space.cut", time = time, end = shown, fix = fix));
    }
    notices
}

fn caption(problem: &Problem) -> Text {
    let is_dragged = problem.signals.iter().any(|signal| signal.waveform.is_staircase());
    let invitation = is_dragged.then(|| t!("signal-space.caption"));
    let (functions, axes) = (problem.expansion.basis.len(), problem.view.axes.len());
    let hidden = (functions > axes)
        .then(|| t!("signal-space.caption.hidden", shown = axes, count = functions));
    Text::join(invitation.into_iter().chain(hidden).chain(in_constellation(problem)), " ")
}

/// A link that opens the points as a constellation, if they differ and lie in a plane.
fn in_constellation(problem: &Problem) -> Option<Text> {
    problem.closest().filter(|&(i, j)| problem.distance(i, j) > 0.0 && problem.dimension() <= 2)?;
    let is_as_shown =
        problem.expansion.basis.len() <= 2 && problem.expansion.first_outside().is_none();
    let complex = |point: &Vec<f64>| Complex64::new(point[0], point.get(1).copied().unwrap_or(0.0));
    let points: Vec<_> = if is_as_shown { &problem.points } else { &problem.own_points }
        .iter()
        .map(complex)
        .collect();
    let mut link = Link::new("constellation", &[("points", &show::plain_list(&points))]);
    if let Some(received) = problem.received.as_ref().filter(|_| is_as_shown) {
        link.set("received", &show::plain_list(&[complex(&received.point)]));
    }
    Some(t!("signal-space.open").anchor(link))
}

/// Buttons that choose the axes and the waveforms to draw, where not all fit.
fn shortcuts(problem: &Problem) -> Vec<(Text, Vec<Text>)> {
    let (functions, count, axes) =
        (problem.expansion.basis.len(), problem.signals.len(), &problem.view.axes);
    let mut shortcuts = Vec::new();
    if functions > 3 {
        // The axis that is picked takes the place of the oldest.
        let pick = |axis: usize| {
            let kept = axes.iter().skip(usize::from(axes.len() == 3)).chain([&axis]);
            let list: Vec<String> = kept.map(usize::to_string).collect();
            Text::from(name('φ', axis)).button(Edit::set(AXES, list.join(" ")))
        };
        let others = (0..functions).filter(|axis| !axes.contains(axis));
        shortcuts.push((t!("signal-space.show-axis"), others.map(pick).collect()));
    }
    if count.max(functions) > LANES {
        let all = count.max(functions);
        let page = |first: usize| {
            let shown = lanes::window(first, LANES, all);
            Text::from(format!("{}–{}", shown.start, shown.end - 1))
                .button(Edit::set(FIRST, first).and(STEP, ""))
        };
        shortcuts
            .push((t!("signal-space.show-waveforms"), (0..all).step_by(LANES).map(page).collect()));
    }
    shortcuts
}
