//! The working that needs no noise: energy, distances, neighbours and labels.

use std::rc::Rc;

use super::{
    problem::Problem,
    reading::word,
    symbols::{TERMS, name, pair},
};
use crate::{
    notation::{show, surd, tex},
    solution::{Answer, Formula, Row, Table, Worked},
    text::{Text, Tone, digits, math, t},
};

/// Of more points than this, the distances are counted and not set out in a square.
pub const MAX_TABULATED: usize = 12;

pub fn energy(work: &mut Worked, problem: &Rc<Problem>) {
    let constellation = &problem.constellation;
    let (energy, order) = (constellation.energy(), constellation.order());
    if let Some(scale) = problem.scale {
        let typed = tex::fraction(energy / (scale * scale));
        work.say(t!("constellation.energy.scaled", typed = math(&typed)));
        work.formula(
            Formula::of("c")
                .is(format!(r"\sqrt{{{}}}", tex::ratio(tex::number(energy), typed)))
                .comes_to(scale),
        );
    }
    let squares = problem.points().iter().map(|point| point.norm_sqr());
    let mean = if constellation.has_equal_priors() {
        let mut rings: Vec<(f64, usize)> = Vec::new();
        for square in squares {
            match rings.iter_mut().find(|ring| (ring.0 - square).abs() <= 1e-9 * square) {
                Some(ring) => ring.1 += 1,
                None => rings.push((square, 1)),
            }
        }
        let terms = rings.iter().map(|&(square, count)| match count {
            1 => tex::number(square),
            _ => format!(r"{count}\cdot {}", tex::number(square)),
        });
        work.say(t!("constellation.energy.equal", order = order));
        Formula::of("E_s")
            .is(r"\frac{1}{M}\sum_i |s_i|^2")
            .is(tex::ratio(tex::sum(terms, TERMS / 2 + 1), order))
    } else {
        let term = |(square, prior): (f64, &f64)| {
            format!(r"{}\cdot {}", tex::number(*prior), tex::number(square))
        };
        work.say(t!("constellation.energy.weighted"));
        Formula::of("E_s")
            .is(r"\sum_i P_i\,|s_i|^2")
            .is(tex::sum(squares.zip(constellation.priors()).map(term), TERMS))
    };
    let per_bit = energy / constellation.bits();
    work.formula(mean.gives(tex::result(energy))).formula(
        Formula::of("E_b")
            .is(r"\frac{E_s}{\log_2 M}")
            .is(tex::ratio(tex::number(energy), format!(r"\log_2 {order}")))
            .gives(tex::result(per_bit)),
    );
    work.give(Answer::number("symbol_energy", energy)).give(Answer::number("bit_energy", per_bit));

    let mut headers = vec![t!("constellation.point"), math("s_i"), math("|s_i|^2"), math("P_i")];
    headers.extend(constellation.labels().map(|_| t!("constellation.label")));
    let listed = Rc::clone(problem);
    work.table(Table::new(headers, order, move |index| {
        let (point, constellation) = (listed.points()[index], &listed.constellation);
        let mut cells = vec![
            name(index),
            show::complex(point).into(),
            show::number(point.norm_sqr()).into(),
            show::number(constellation.priors()[index]).into(),
        ];
        cells.extend(constellation.labels().map(|labels| digits(word(labels, index))));
        Row { cells, key: Some(index as u64) }
    }));
}

/// Its exact form, or else a number that keeps its digits.
fn distance_cell(distance: f64) -> Text {
    match surd::exact(distance) {
        exact if exact == tex::number(distance) => show::number(distance).into(),
        exact => math(exact),
    }
}

pub fn distances(work: &mut Worked, problem: &Rc<Problem>) {
    let (order, d_min) = (problem.constellation.order(), problem.nearest.distance);
    let listed = Rc::clone(problem);
    if order <= MAX_TABULATED {
        let headers = [math("d_{ij}")].into_iter().chain((1..order).map(name)).collect();
        work.say(t!("constellation.distances.square"));
        work.table(Table::new(headers, order - 1, move |one| {
            let cell = |other: usize| {
                let distance = (listed.points()[one] - listed.points()[other]).norm();
                match listed.nearest.pairs.contains(&(one, other)) {
                    _ if other <= one => "".into(),
                    true => {
                        Text::Joined(vec![distance_cell(distance), "*".into()]).toned(Tone::Decided)
                    }
                    false => distance_cell(distance),
                }
            };
            let cells = [name(one)].into_iter().chain((1..order).map(cell)).collect();
            Row { cells, key: Some(one as u64) }
        }));
    } else {
        let headers = vec![math("d"), math("d^2"), t!("constellation.pairs")];
        work.say(t!("constellation.distances.counted", count = order * (order - 1) / 2));
        work.table(Table::new(headers, problem.spectrum().lines.len(), move |index| {
            let (distance, pairs) = listed.spectrum().lines[index];
            vec![distance_cell(distance), show::number(distance * distance).into(), pairs.into()]
        }));
    }
    let (one, other) = problem.nearest.pairs[0];
    let step = problem.points()[one] - problem.points()[other];
    let squared = |part: f64| match tex::number(show::snap(part.abs(), 1e-12 * d_min)) {
        written if written.contains('^') => format!("({written})^2"),
        written => format!("{{{written}}}^2"),
    };
    work.formula(
        Formula::of(r"d_{\min}")
            .is(format!("|s_{{{one}}} - s_{{{other}}}|"))
            .is(format!(r"\sqrt{{{} + {}}}", squared(step.re), squared(step.im)))
            .gives(surd::result(d_min)),
    );
    let (factor, energy) = (problem.q_factor(d_min), problem.constellation.energy());
    work.say(t!("constellation.distances.factor")).formula(
        Formula::of("q")
            .is(r"\frac{d_{\min}^2}{2E_s}")
            .is(tex::ratio(tex::number(d_min * d_min), format!(r"2\cdot {}", tex::number(energy))))
            .gives(tex::result(factor)),
    );
    work.give(Answer::number("d_min", d_min)).give(Answer::fraction("q_factor", factor));
}

pub fn neighbours(work: &mut Worked, problem: &Problem) {
    let (pairs, mean) = (&problem.nearest.pairs, problem.nearest.neighbours());
    let bracketed = |&(one, other): &(usize, usize)| {
        Text::Joined(vec!["(".into(), pair(one, other), ")".into()])
    };
    let list = Answer::abridged(pairs.iter().map(bracketed));
    work.say(t!("constellation.neighbours.pairs", count = pairs.len(), list = list));
    work.say(t!("constellation.neighbours.mean")).formula(
        Formula::of("K")
            .is(r"\frac{2N_{\min}}{M}")
            .is(tex::ratio(format!(r"2\cdot {}", pairs.len()), problem.constellation.order()))
            .gives(tex::result(mean)),
    );
    work.give(Answer::count("nearest_pairs", pairs.len())).give(Answer::number("neighbours", mean));
}

pub fn labels(work: &mut Worked, problem: &Problem) {
    let (Some(labels), Some(total), Some(factor)) =
        (problem.constellation.labels().cloned(), problem.differing_bits(), problem.bit_factor())
    else {
        return;
    };
    // The pairs that break the rule come first, so that no page of the table hides them.
    let (mut pairs, kept): (Vec<_>, Vec<_>) =
        problem.nearest.pairs.iter().copied().partition(|&(a, b)| labels.distance(a, b) > 1);
    let (broken, order) = (pairs.len(), problem.constellation.order());
    pairs.extend(kept);
    let headers = vec![
        t!("constellation.pair"),
        t!("constellation.labels.words"),
        t!("constellation.labels.differing"),
    ];
    work.say(t!("constellation.labels.rule"));
    work.table(Table::new(headers, pairs.len(), move |index| {
        let (one, other) = pairs[index];
        let differing = match labels.distance(one, other) {
            1 => 1.into(),
            count => t!("constellation.labels.breaks", count = count).toned(Tone::Error),
        };
        let words = digits(format!("{} {}", word(&labels, one), word(&labels, other)));
        Row { cells: vec![pair(one, other), words, differing], key: Some(one as u64) }
    }));
    work.say(match broken {
        0 => t!("constellation.labels.gray"),
        _ => t!("constellation.labels.not-gray", count = broken),
    });
    work.say(t!("constellation.labels.factor")).formula(
        Formula::of("K_b")
            .is(r"\frac{2H}{M\,{\log_2 M}}")
            .is(tex::ratio(format!(r"2\cdot {total}"), format!(r"{order}\,{{\log_2 {order}}}")))
            .gives(tex::result(factor)),
    );
    work.give(Answer::flag("gray", broken == 0)).give(Answer::fraction("bit_factor", factor));
}
