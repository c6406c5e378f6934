//! The distribution step by step: its working, its stepper and its chart.

use std::rc::Rc;

use super::problem::Problem;
use crate::{
    notation::show,
    plot::{Axis, Figure, Font, Pen, Scene},
    solution::{Formula, Step, Stepper, Table, Worked},
    text::{Text, Tone, math, t},
    topics::information::probability::{SHOWN_SIDE, Writing},
};

/// The most steps that are written as products, and the most states that the chart follows.
const WRITTEN: usize = 3;
const CHARTED: usize = 8;

/// Fractions for as long as the matrix has them and they stay exact.
fn writing_of(problem: &Problem, distribution: &[f64]) -> Writing {
    if problem.writing == Writing::Fractions {
        Writing::exactly(distribution)
    } else {
        Writing::Decimals
    }
}

pub fn after(work: &mut Worked, problem: &Rc<Problem>, start: &[f64]) {
    let (steps, course) = (problem.steps, &problem.course);
    let row = |now: &[f64]| writing_of(problem, now).matrix(&[now.to_vec()]);
    let product = |step: usize| {
        Formula::of(format!("p_{step}"))
            .is(format!(r"p_{}\,P", step - 1))
            .is(row(&course[step - 1]) + &problem.writing.matrix(problem.chain.rows()))
    };
    let end = course.get(steps).cloned().unwrap_or_else(|| problem.chain.after(start, steps));
    work.say(t!("markov.after.rule"));
    for step in (1..steps).take(WRITTEN - 1) {
        work.formula(product(step).comes_to(row(&course[step])));
    }
    if steps > WRITTEN {
        let (listed, len) = (problem.clone(), course.len().min(steps + 1));
        let table =
            Table::new([vec![t!("markov.step")], problem.headings()].concat(), len, move |step| {
                let (now, writing) =
                    (&listed.course[step], writing_of(&listed, &listed.course[step]));
                [step.into()]
                    .into_iter()
                    .chain(now.iter().map(|&p| writing.cell(Some(p))))
                    .collect::<Vec<Text>>()
            });
        work.table(table.with_focus(move |step| (step < len).then_some(step)));
    }
    if steps >= course.len() {
        work.say(t!("markov.after.squaring"));
    }
    let last = match steps {
        1..=WRITTEN => product(steps),
        0 => Formula::of("p_0"),
        _ => Formula::of(format!("p_{{{steps}}}")).is(format!(r"p_0\,P^{{{steps}}}")),
    };
    work.formula(last.gives(row(&end)));
    let answer = writing_of(problem, &end).answer("after", &end);
    if end.len() > SHOWN_SIDE {
        work.answer(answer)
    } else {
        work.give(answer)
    };
}

/// What becomes of the distribution in the long run.
fn ending(problem: &Problem) -> Step {
    let Some(stationary) = problem.stationary() else {
        return Step { label: t!("markov.flow.long-run"), sentence: t!("markov.flow.several") };
    };
    let list = show::bracketed(stationary.iter().map(|&p| Writing::exactly(stationary).number(p)));
    let sentence = match problem.chain.period(&problem.classes[problem.closed[0].0]) {
        1 => t!("markov.flow.settled", list = list),
        period => t!("markov.flow.periodic", list = list, period = period),
    };
    Step { label: t!("markov.flow.long-run"), sentence }
}

/// What the state that changed most received.
fn change(problem: &Problem, step: usize) -> Text {
    let (before, now) = (&problem.course[step - 1], &problem.course[step]);
    let moved = |state: usize| (now[state] - before[state]).abs();
    let state = (0..now.len())
        .fold(0, |most, state| if moved(state) > moved(most) + 1e-12 { state } else { most });
    let rows = problem.chain.rows();
    let senders: Vec<f64> =
        before.iter().zip(rows).map(|(&p, row)| if row[state] > 0.0 { p } else { 0.0 }).collect();
    let sum = writing_of(problem, before)
        .weighted(&senders, &|from| problem.writing.latex(rows[from][state]));
    let total = writing_of(problem, now).latex(now[state]);
    let is_short = (1..=4).contains(&senders.iter().filter(|&&p| p > 0.0).count());
    let sum = if is_short { format!("{sum} = {total}") } else { total };
    t!("markov.flow.step", state = problem.name(state), sum = math(sum))
}

pub fn stepper(problem: &Rc<Problem>) -> Stepper {
    let (problem, last) = (problem.clone(), problem.course.len());
    Stepper::new(last, move |step| match step {
        0 => Step {
            label: t!("markov.flow.start"),
            sentence: match &problem.start {
                Some(start) => t!("markov.flow.given-start", list = show::list(start)),
                None => t!("markov.flow.first-state", state = problem.name(0)),
            },
        },
        _ if step == last => ending(&problem),
        _ => Step { label: t!("markov.flow.label", step = step), sentence: change(&problem, step) },
    })
}

/// Each state's probability against the step. Of many states, it follows those that end up likeliest.
pub fn chart(problem: &Rc<Problem>) -> Figure {
    const COURSE: Pen = Pen::new(Tone::Sent, 1.8);
    const LIMIT: Pen = Pen::new(Tone::Decided, 1.3).dashed();
    let drawn = problem.clone();
    let draw = move |scene: &mut Scene| {
        let (course, last) = (&drawn.course, drawn.course.len() - 1);
        let (end, step) = (&course[last], scene.view.step.min(last));
        let mut states: Vec<usize> = (0..end.len()).collect();
        states.sort_by(|&a, &b| end[b].total_cmp(&end[a]));
        states.truncate(CHARTED);
        let highest = course[1..].iter().flatten().copied().fold(0.0, f64::max);
        let chart = scene.chart(
            scene.area().inset(0.0, 0.0, 16.0, 0.0),
            Axis::whole(t!("markov.axis.step"), 0.0, last as f64),
            Axis::linear(
                t!("markov.axis.probability"),
                0.0,
                if end.len() > CHARTED { (1.1 * highest).min(1.0) } else { 1.0 },
            ),
        );
        chart.vertical(scene, step as f64, Pen::new(Tone::Focus, 8.0));
        // The labels keep clear of each other, and leave room for those below.
        let mut above = f64::NEG_INFINITY;
        for (rank, &state) in states.iter().enumerate() {
            if let Some(stationary) = drawn.stationary() {
                chart.horizontal(scene, stationary[state], LIMIT);
            }
            let points: Vec<_> =
                (0..).zip(course.iter()).map(|(step, now)| (f64::from(step), now[state])).collect();
            chart.list(scene, drawn.label(state), &points);
            chart.unlisted().dot(scene, points[step], 3.5, Tone::Sent);
            chart.unlisted().curve(scene, points, COURSE);
            let (x, y) = chart.at((last as f64, end[state]));
            above = y
                .min(chart.area.bottom() - 12.0 * (states.len() - 1 - rank) as f64)
                .max(above + 12.0);
            scene.label((x + 8.0, above), drawn.label(state), Font::new(Tone::Ink, 13.0).left());
        }
    };
    let height = if problem.chain.states() > 2 { 240.0 } else { 170.0 };
    let key = if problem.chain.states() > CHARTED {
        t!("markov.key.likeliest", count = CHARTED)
    } else {
        t!("markov.key.course")
    };
    let figure = Figure::new(
        t!("markov.figure.course", steps = problem.course.len() - 1),
        move |_| height,
        draw,
    )
    .key(COURSE, key);
    if problem.stationary().is_some() { figure.key(LIMIT, t!("markov.key.limit")) } else { figure }
}
