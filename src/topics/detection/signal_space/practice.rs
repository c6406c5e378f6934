//! Exercises on signal space, in which any orthonormal basis is right.

use super::{
    BASIS, RECEIVED, STEP_TIME, WAVEFORMS,
    problem::{Given, basis_fault},
    rows::{self, Row},
    written::name,
};
use crate::{
    link::{Edit, FIND},
    math::as_fraction,
    notation::{self, Input, Read},
    page::{
        Form,
        practice::{Dice, Level, Mark, Practice, Sense, by_shape, leaves},
    },
    signal::{Expansion, Timing},
    solution::Answer,
    text::t,
};

pub static PRACTICE: Practice = Practice {
    draw,
    judge,
    chosen: Some(&BASIS),
    oversights: &[(&STEP_TIME, "1")],
    senses: &[("d_min", Sense::Root)],
    ..Practice::PLAIN
};

/// The share by which levels and coordinates of two digits may put an inner product out.
const TWO_DIGITS: f64 = 0.04;

fn draw(dice: &mut Dice) -> Option<Edit> {
    let (count, length) = dice.by_level([(3, 2), (3, 3), (4, 4)]);
    let dimension = dice.between(2, length.min(3));
    let mut row = || -> Vec<f64> {
        (0..length).map(|_| dice.pick(&[-2.0, -1.0, -1.0, 0.0, 1.0, 1.0, 2.0])).collect()
    };
    let (mut levels, received): (Vec<_>, _) = ((0..dimension).map(|_| row()).collect(), row());
    while levels.len() < count {
        let (first, second) = (dice.pick(&[-1.0, 1.0]), dice.pick(&[-1.0, 0.0, 1.0]));
        let dependent =
            (0..length).map(|at| first * levels[0][at] + second * levels[1][at]).collect();
        levels.insert(dice.between(2, levels.len()), dependent);
    }
    // With steps of 1 s, the levels themselves would be coordinates.
    let step = dice.pick(dice.by_level([&[2.0, 4.0][..], &[0.5, 2.0, 4.0], &[0.25, 0.5, 2.0]]));
    let given = Given {
        waveforms: levels.into_iter().map(Row::of_levels).collect(),
        basis: Vec::new(),
        received: vec![Row::of_levels(received)],
        timing: Timing { step, duration: step },
    };
    let (grid, [signals, _, received]) = given.sampled().ok()?;
    let expansion = Expansion::gram_schmidt(&grid, &signals);
    let denominator = dice.by_level([1, 3, 3]);
    let is_tidy = expansion
        .projections
        .iter()
        .all(|own| as_fraction(own.remainder.powi(2) / step, denominator).is_some());
    let nearest = grid.nearest(&received[0], &signals);
    let is_clear =
        nearest.len() == 1 && grid.squared_distance(&received[0], &signals[nearest[0]]) > 0.0;
    let edit = Edit::set(WAVEFORMS, rows::plain(&given.waveforms)).and(STEP_TIME, step);
    (expansion.basis.len() == dimension && is_tidy && is_clear).then(|| match dice.level {
        Level::Easy => edit.and(FIND, "basis,coordinates,energies,mean_energy"),
        Level::Medium => edit.and(FIND, "dimension,basis,coordinates,d_min,matched_output"),
        Level::Hard => edit
            .and(RECEIVED, rows::plain(&given.received))
            .and(FIND, "dimension,basis,coordinates,d_min,correlations,decision"),
    })
}

fn judge(form: &mut Form, answer: &Answer, typed: &str) -> Option<Mark> {
    let marked = match answer.key {
        "basis" => basis(form, answer, typed),
        "coordinates" => coordinates(form, answer, typed),
        // A waveform goes by its name or by its index.
        "decision" => {
            let spelt = notation::spelt(typed);
            Ok(by_shape(answer, spelt.trim_start_matches(['s', 'S', '_']).trim_end_matches("(t)")))
        }
        _ => return None,
    };
    Some(marked.unwrap_or_else(Mark::wrong))
}

fn problem(form: &mut Form) -> Read<Given> {
    Given::read(form).map_err(|refusal| refusal.reason)
}

fn all_levels(rows: &[Row]) -> Vec<f64> {
    rows.iter().flat_map(|row| &row.waveform.levels).copied().collect()
}

/// The functions of a typed basis. With a decimal comma, semicolons part levels as well as functions, so a
/// list with no rows of its own is cut into whole waveforms.
fn functions(typed: &str, given: &Given) -> Read<Vec<Row>> {
    let mut rows = rows::read(&Input::new(typed))?;
    let (levels, length) = (all_levels(&rows), given.levels());
    let is_flat = rows.len() == levels.len() || rows.len() == 1;
    if is_flat
        && length > 0
        && levels.len().is_multiple_of(length)
        && rows.iter().all(|row| row.waveform.is_staircase())
    {
        rows = levels.chunks(length).map(|own| Row::of_levels(own.to_vec())).collect();
    }
    rows::check_sizes(&rows)?;
    Ok(rows)
}

/// The points of the waveforms on a typed basis, if it is orthonormal and holds them all.
fn points_on(typed: &str, mut given: Given, must_span: bool) -> Read<Vec<Vec<f64>>> {
    given.basis = functions(typed, &given)?;
    let (grid, [signals, basis, _]) = given.sampled().map_err(|refusal| refusal.reason)?;
    if let Some(fault) = basis_fault(&grid, &basis, TWO_DIGITS) {
        return Err(fault);
    }
    let expansion = Expansion::on(&grid, &signals, Expansion::gram_schmidt(&grid, &basis).basis);
    let is_outside = |&i: &usize| {
        expansion.projections[i].remainder > TWO_DIGITS * grid.energy(&signals[i]).sqrt()
    };
    match (0..signals.len()).find(is_outside).filter(|_| must_span) {
        Some(index) => Err(t!("signal-space.wrong.span", name = name('s', index))),
        None => Ok(expansion.coordinates()),
    }
}

/// Right, and plainly so if these are the numbers of the working.
fn accepted(answer: &Answer, numbers: &[f64]) -> Mark {
    let own = leaves(&answer.json);
    let size = numbers.iter().fold(0f64, |size, x| size.max(x.abs()));
    let agrees = |(own, x): (&&serde_json::Value, &f64)| {
        own.as_f64().is_some_and(|own| (own - x).abs() <= TWO_DIGITS * size)
    };
    if own.len() == numbers.len() && own.iter().zip(numbers).all(agrees) {
        Mark::right()
    } else {
        Mark::equivalent()
    }
}

fn basis(form: &mut Form, answer: &Answer, typed: &str) -> Read<Mark> {
    points_on(typed, problem(form)?, true)?;
    Ok(accepted(answer, &all_levels(&rows::read(&Input::new(typed))?)))
}

fn dot(a: &[f64], b: &[f64]) -> f64 {
    a.iter().zip(b).map(|(a, b)| a * b).sum()
}

fn coordinates(form: &mut Form, answer: &Answer, typed: &str) -> Read<Mark> {
    let (given, numbers) = (problem(form)?, all_levels(&rows::read(&Input::new(typed))?));
    let count = given.waveforms.len();
    if numbers.is_empty() || !numbers.len().is_multiple_of(count) {
        return Err(t!("signal-space.wrong.count", count = count));
    }
    let found: Vec<&[f64]> = numbers.chunks(numbers.len() / count).collect();
    match form.text(BASIS) {
        Some(basis) => check_points(&found, &points_on(basis, given, false)?)?,
        None => check_products(&found, &given)?,
    }
    Ok(accepted(answer, &numbers))
}

fn check_points(found: &[&[f64]], wanted: &[Vec<f64>]) -> Read<()> {
    if found[0].len() != wanted[0].len() {
        return Err(t!("signal-space.wrong.width"));
    }
    let is_wrong = |&i: &usize| {
        let dust = 0.01 * dot(&wanted[i], &wanted[i]).sqrt();
        wanted[i]
            .iter()
            .zip(found[i])
            .any(|(wanted, found)| (wanted - found).abs() > dust.max(TWO_DIGITS * wanted.abs()))
    };
    (0..found.len())
        .find(is_wrong)
        .map_or(Ok(()), |i| Err(t!("signal-space.wrong.point", name = name('s', i))))
}

/// Points belong to some orthonormal basis just when they have the inner products of their waveforms.
fn check_products(found: &[&[f64]], given: &Given) -> Read<()> {
    let (grid, [signals, ..]) = given.sampled().map_err(|refusal| refusal.reason)?;
    for (i, j) in (0..signals.len()).flat_map(|i| (0..=i).rev().map(move |j| (i, j))) {
        let margin = TWO_DIGITS * (grid.energy(&signals[i]) * grid.energy(&signals[j])).sqrt();
        let miss = (dot(found[i], found[j]) - grid.correlation(&signals[i], &signals[j])).abs();
        if miss > margin || miss.is_nan() {
            return Err(if i == j {
                t!("signal-space.wrong.length", name = name('s', i))
            } else {
                t!("signal-space.wrong.angle", first = name('s', j), second = name('s', i))
            });
        }
    }
    Ok(())
}
