//! The working, one function a question.

use std::rc::Rc;

use super::{
    problem::{Problem, Received},
    written::{self, TERMS, factor, name, squared},
};
use crate::{
    notation::{
        Unit, show,
        surd::{exact, result, shown},
        tex,
    },
    signal::Waveform,
    solution::{Answer, Formula, Row, Table, Worked},
    text::{Text, Tone, math, t},
};

/// How many waveforms have their integrals written out. The tables and the stepper have them all.
pub const WRITTEN: usize = 6;
/// A basis of more levels than this in all is not listed as an answer.
pub const MAX_LISTED: usize = 1024;

pub fn joules(energy: f64) -> String {
    format!(r"{}\,\text{{J}}", result(energy))
}

fn root_joules(length: f64) -> String {
    format!(r"{}\,\sqrt{{\text{{J}}}}", result(length))
}

fn over_steps(step: f64, terms: impl ExactSizeIterator<Item = String>) -> String {
    let shown = written::levels_shown(terms.len());
    let sum = tex::sum(terms, shown);
    if step == 1.0 { sum } else { format!(r"{}\cdot({sum})", exact(step)) }
}

/// The integral of the product of two staircases, level by level.
pub fn sum_of_products(a: &Waveform, b: &Waveform, step: f64) -> String {
    over_steps(
        step,
        a.levels.iter().zip(&b.levels).map(|(&a, &b)| format!(r"{}\cdot {}", factor(a), factor(b))),
    )
}

fn integral(problem: &Problem, integrand: String) -> String {
    format!(r"\int_0^{{{}}} {integrand}\,dt", exact(problem.given.span()))
}

/// ∫a·b dt with this problem's numbers.
fn product(problem: &Problem, a: &Waveform, b: &Waveform) -> String {
    let timing = problem.given.timing;
    if a.is_staircase() && b.is_staircase() {
        return sum_of_products(a, b, timing.step);
    }
    integral(problem, [a, b].map(|own| written::waveform_factor(own, timing)).join(r"\cdot "))
}

/// ∫a² dt with this problem's numbers.
fn square(problem: &Problem, a: &Waveform) -> String {
    let timing = problem.given.timing;
    if a.is_staircase() {
        return over_steps(timing.step, a.levels.iter().map(|&level| squared(level)));
    }
    integral(problem, format!("{}^2", tex::bracketed(&written::waveform(a, timing))))
}

fn spelt(problem: &Problem, waveform: &Waveform) -> String {
    if problem.given.has_formula() {
        written::waveform(waveform, problem.given.timing)
    } else {
        written::row(&waveform.levels)
    }
}

fn phi(index: usize) -> String {
    format!(r"\phi_{{{index}}}(t)")
}

/// The integrals that project a waveform on the basis functions before it.
fn coefficients(work: &mut Worked, problem: &Problem, i: usize) {
    let (all, basis) = (&problem.expansion.projections[i].coefficients, &problem.expansion.basis);
    let line = |(j, &value): (usize, &f64)| {
        Formula::of(format!("c_{{{i},{j}}}"))
            .is(format!(r"\int s_{{{i}}}(t)\,{}\,dt", phi(j)))
            .is(product(problem, &problem.signals[i].waveform, &basis[j].waveform))
            .comes_to(exact(value))
    };
    if !all.is_empty() {
        work.formulas(all.iter().enumerate().take(WRITTEN).map(line));
    }
}

/// The sum of these multiples of the basis functions, after any first term.
fn combination(first: Option<String>, multiples: impl Iterator<Item = f64>) -> String {
    let terms = multiples
        .enumerate()
        .filter(|term| term.1 != 0.0)
        .map(|(j, x)| written::multiple(x, &phi(j)));
    tex::sum(first.into_iter().chain(terms), TERMS)
}

fn gram_schmidt_step(work: &mut Worked, problem: &Problem, i: usize) {
    let (expansion, waveform) = (&problem.expansion, &problem.signals[i].waveform);
    let (projection, own) = (&expansion.projections[i], name('s', i));
    let (next, left) =
        (projection.coefficients.len(), projection.left_of(waveform, &expansion.basis));
    let remainder = if next == 0 { format!("s_{{{i}}}") } else { format!("g_{{{i}}}") };
    work.say(if next == 0 {
        t!("signal-space.basis.first", name = &*own)
    } else {
        t!("signal-space.basis.next", name = &*own)
    });
    coefficients(work, problem, i);
    let mut line = Formula::of(format!("{remainder}(t)"));
    if next > 0 {
        line = line.is(combination(
            Some(format!("s_{{{i}}}(t)")),
            projection.coefficients.iter().map(|x| -x),
        ));
    }
    if projection.remainder == 0.0 {
        work.formula(line.comes_to(0)).say(t!("signal-space.adds-nothing", name = own));
        return;
    }
    let norm = format!(r"\|{remainder}\|");
    work.formulas([
        line.comes_to(spelt(problem, &left)),
        Formula::of(format!("{norm}^2"))
            .is(square(problem, &left))
            .comes_to(exact(projection.remainder.powi(2))),
        Formula::of(phi(next))
            .is(tex::ratio(format!("{remainder}(t)"), norm))
            .is(tex::ratio(format!("{remainder}(t)"), exact(projection.remainder)))
            .gives(spelt(problem, &expansion.basis[next].waveform)),
    ]);
}

fn check_basis(work: &mut Worked, problem: &Problem) {
    let basis = &problem.expansion.basis;
    let checked = basis.len().min(3);
    let line = |(j, k): (usize, usize)| {
        let (a, b) = (&basis[j].waveform, &basis[k].waveform);
        Formula::of(format!(r"\int {}\,{}\,dt", phi(j), phi(k)))
            .is(if j == k { square(problem, a) } else { product(problem, a, b) })
            .comes_to(usize::from(j == k))
    };
    work.say(t!("signal-space.basis.given"));
    work.formulas((0..checked).flat_map(|j| (j..checked).map(move |k| (j, k))).map(line));
    if basis.len() > checked {
        work.say(t!("signal-space.basis.alike"));
    }
    work.say(t!("signal-space.basis.rank"));
}

pub fn basis(work: &mut Worked, problem: &Problem) {
    let (given, functions) = (&problem.given, &problem.expansion.basis);
    if given.levels() > 0 {
        work.say(t!(
            "signal-space.basis.levels",
            step = show::quantity(given.timing.step, Unit::Second)
        ));
    }
    if problem.has_given_basis() {
        check_basis(work, problem);
    } else {
        work.say(t!("signal-space.basis.rule"));
        (0..problem.signals.len().min(WRITTEN)).for_each(|i| gram_schmidt_step(work, problem, i));
        if problem.signals.len() > WRITTEN {
            work.say(t!("signal-space.written", count = WRITTEN));
        }
        let is_levels = problem.signals.iter().all(|signal| signal.waveform.is_staircase());
        if is_levels && (1..=MAX_LISTED).contains(&(functions.len() * given.levels())) {
            let levels = |own: &Waveform| (0..given.levels()).map(|at| own.level(at)).collect();
            let rows: Vec<Vec<f64>> =
                functions.iter().map(|function| levels(&function.waveform)).collect();
            work.answer(Answer::new("basis", rows, |rows| written::tuples(rows)));
        } else {
            work.to_settle = Some(t!("signal-space.basis.unlisted", limit = MAX_LISTED));
        }
        work.say(t!("signal-space.basis.count"));
    }
    work.formula(Formula::of("N").gives(problem.dimension()));
    work.give(Answer::count("dimension", problem.dimension()));
}

/// A cell, in the colour of results if it is the one sought.
fn marked(value: f64, is_sought: bool) -> Text {
    if is_sought { shown(value).toned(Tone::Decided) } else { shown(value) }
}

/// A table with a row for each waveform, which lights its point.
fn by_waveform(
    problem: &Rc<Problem>,
    headers: Vec<Text>,
    cells: fn(&Problem, usize) -> Vec<Text>,
) -> Table {
    let problem = Rc::clone(problem);
    let headers = [t!("signal-space.waveform")].into_iter().chain(headers).collect();
    Table::new(headers, problem.signals.len(), move |i| Row {
        cells: [name('s', i).into()].into_iter().chain(cells(&problem, i)).collect(),
        key: Some(i as u64),
    })
}

pub fn coordinates(work: &mut Worked, problem: &Rc<Problem>) {
    let written = problem.signals.len().min(WRITTEN);
    if problem.has_given_basis() {
        work.say(t!("signal-space.coordinates.project"));
        (0..written).for_each(|i| coefficients(work, problem, i));
    } else {
        work.say(t!("signal-space.coordinates.read"));
    }
    let expanded = |i: usize| {
        let is_outside =
            problem.expansion.projections[i].remainder > 0.0 && problem.has_given_basis();
        let sum = combination(None, problem.points[i].iter().copied());
        Formula::of(format!("s_{{{i}}}(t)")).comes_to(if is_outside {
            format!("{sum} + g_{{{i}}}(t)")
        } else {
            sum
        })
    };
    work.formulas((0..written).map(expanded));
    if problem.expansion.first_outside().is_some() {
        work.say(t!("signal-space.coordinates.outside"));
    }
    let headers = (0..problem.expansion.basis.len()).map(|j| name('φ', j).into()).collect();
    work.table(by_waveform(problem, headers, |problem, i| {
        problem.points[i].iter().map(|&x| shown(x)).collect()
    }));
    work.answer(Answer::new("coordinates", problem.points.clone(), |rows| written::tuples(rows)));
}

pub fn energies(work: &mut Worked, problem: &Problem) {
    let (energies, count) = (&problem.energies, problem.energies.len());
    let mean = energies.iter().sum::<f64>() / count as f64;
    let line = |i: usize| {
        Formula::of(format!("E_{{{i}}}"))
            .is(format!(r"\int s_{{{i}}}^2(t)\,dt"))
            .is(square(problem, &problem.signals[i].waveform))
            .gives(joules(energies[i]))
    };
    work.say(t!("signal-space.energies.rule")).formulas((0..count.min(WRITTEN)).map(line));
    let answer = Answer::list("energies", energies.clone(), |&energy| shown(energy));
    work.place(answer, count <= WRITTEN);
    work.say(t!("signal-space.energies.mean")).formula(
        Formula::of("E_s")
            .is(r"\frac{1}{M}\sum_i E_i")
            .is(tex::ratio(tex::sum(energies.iter().map(|&energy| exact(energy)), TERMS), count))
            .gives(joules(mean)),
    );
    work.give(Answer::quantity("mean_energy", mean, Unit::Joule));
}

pub fn distances(work: &mut Worked, problem: &Rc<Problem>) {
    let Some((i, j)) = problem.closest() else {
        work.to_settle = Some(t!("signal-space.distances.needs-two"));
        return;
    };
    let (least, pairs, listed) = (problem.distance(i, j), problem.pairs(), Rc::clone(problem));
    let mut difference = problem.signals[i].waveform.clone();
    difference.add(-1.0, &problem.signals[j].waveform);
    let headers = vec![
        t!("signal-space.pair"),
        t!("signal-space.squared-distance"),
        t!("signal-space.distance"),
    ];
    let table = Table::new(headers, pairs.len(), move |index| {
        let (i, j) = pairs[index];
        let distance = listed.distance(i, j);
        let is_least = distance <= least * (1.0 + 1e-12);
        vec![
            format!("{}, {}", name('s', i), name('s', j)).into(),
            shown(distance * distance),
            marked(distance, is_least),
        ]
    });
    work.say(t!("signal-space.distances.rule"));
    work.formula(
        Formula::of("d_{i,j}^2")
            .is(r"\int (s_i(t)-s_j(t))^2\,dt")
            .is(r"\sum_k (c_{i,k}-c_{j,k})^2"),
    );
    work.table(table).say(t!(
        "signal-space.distances.closest",
        first = name('s', i),
        second = name('s', j)
    ));
    work.formulas([
        Formula::of(format!("d_{{{i},{j}}}^2"))
            .is(square(problem, &difference))
            .comes_to(exact(least * least)),
        Formula::of(r"d_{\min}").is(format!("d_{{{i},{j}}}")).gives(root_joules(least)),
    ]);
    work.give(Answer::new("d_min", least, |&least| shown(least)));
}

pub fn correlations(work: &mut Worked, problem: &Problem, received: &Received) {
    let line = |(i, &value): (usize, &f64)| {
        Formula::of(format!("z_{{{i}}}"))
            .is(format!(r"\int r(t)\,s_{{{i}}}(t)\,dt"))
            .is(product(problem, &received.signal.waveform, &problem.signals[i].waveform))
            .gives(joules(value))
    };
    work.say(t!("signal-space.correlations.rule"));
    work.formulas(received.correlations.iter().enumerate().take(WRITTEN).map(line));
    let answer = Answer::list("correlations", received.correlations.clone(), |&value| shown(value));
    work.place(answer, problem.signals.len() <= WRITTEN);
    if !received.point.is_empty() {
        work.say(t!("signal-space.correlations.point"));
        let coordinate = |(k, &value): (usize, &f64)| {
            Formula::of(format!("r_{{{k}}}"))
                .is(format!(r"\int r(t)\,{}\,dt", phi(k)))
                .is(product(
                    problem,
                    &received.signal.waveform,
                    &problem.expansion.basis[k].waveform,
                ))
                .comes_to(exact(value))
        };
        work.formulas(received.point.iter().enumerate().take(WRITTEN).map(coordinate));
    }
}

/// What the receiver compares: the correlation less half the energy.
fn metric(problem: &Problem, received: &Received, i: usize) -> f64 {
    let metric = received.correlations[i] - problem.energies[i] / 2.0;
    if metric.abs() <= 1e-12 * problem.energies[i] { 0.0 } else { metric }
}

pub fn decision(work: &mut Worked, problem: &Rc<Problem>, received: &Received) {
    let best = received.nearest[0];
    let cells = |problem: &Problem, i: usize| {
        let Some(received) = &problem.received else { return Vec::new() };
        vec![
            shown(received.correlations[i]),
            shown(problem.energies[i] / 2.0),
            marked(metric(problem, received, i), received.nearest.contains(&i)),
        ]
    };
    work.say(t!("signal-space.decision.rule"));
    work.formula(Formula::of(r"\|r-s_i\|^2").is(r"\|r\|^2 - 2\left(z_i-\frac{E_i}{2}\right)"));
    work.table(by_waveform(problem, ["z_i", "E_i/2", "z_i-E_i/2"].map(math).into(), cells));
    work.formula(
        Formula::of(format!(r"z_{{{best}}}-\frac{{E_{{{best}}}}}{{2}}"))
            .is(format!(
                "{} - {}",
                exact(received.correlations[best]),
                exact(problem.energies[best] / 2.0)
            ))
            .comes_to(joules(metric(problem, received, best))),
    );
    work.say(match received.nearest.len() {
        1 => t!("signal-space.decision.best", name = name('s', best)),
        count => t!("signal-space.decision.tie", count = count, name = name('s', best)),
    });
    work.give(Answer::new("decision", best, |&best| name('s', best).into()));
}
