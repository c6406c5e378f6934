//! The working on H alone: degrees, rank and rate, and a shortest cycle.

use std::rc::Rc;

use super::{
    graph::{self, MAX_DRAWN},
    message::joined,
    problem::{Problem, bit_name, check_name},
};
use crate::{
    coding::ldpc::Degrees,
    notation::tex,
    solution::{Answer, Formula, Table, Worked},
    text::{Text, Tone, t},
    topics::codes::sparse_checks,
};

/// A longer list stands in the working, and not beside its question.
pub const MAX_HEADLINE: usize = 12;
const MAX_TERMS: usize = 12;

pub fn give_counts(work: &mut Worked, key: &'static str, counts: Vec<usize>) {
    let is_short = counts.len() <= MAX_HEADLINE;
    work.place(Answer::list(key, counts, |&count| count.into()), is_short);
}

/// Σ (count/whole)·x^power, from each power with its count.
fn polynomial(terms: impl Iterator<Item = (usize, usize)>, whole: usize) -> String {
    let term = |(power, count): (usize, usize)| {
        let share = if count == whole && power > 0 {
            String::new()
        } else if count == whole {
            "1".to_owned()
        } else {
            tex::ratio(count, whole)
        };
        match power {
            0 => share,
            1 => format!("{share}x"),
            _ => format!("{share}x^{{{power}}}"),
        }
    };
    tex::sum(terms.map(term), MAX_TERMS)
}

pub fn degrees(work: &mut Worked, problem: &Problem) {
    let (code, ensemble) = (&problem.code, &problem.structure.ensemble);
    let edges = code.edges().len();
    work.say(t!("ldpc.degrees.method", edges = edges));
    give_counts(work, "variable_degrees", code.variable_degrees());
    give_counts(work, "check_degrees", code.check_degrees());
    work.give(Answer::flag("regular", ensemble.is_regular()));
    work.say(match ensemble.is_regular() {
        true => {
            t!("ldpc.degrees.regular", bit = ensemble.bits.0[0].0, check = ensemble.checks.0[0].0)
        }
        false => t!("ldpc.degrees.irregular"),
    });
    let of_nodes = |name: &str, degrees: &Degrees, nodes| {
        Formula::of(format!("{name}(x)"))
            .is(format!(r"\sum_i {name}_i x^i"))
            .comes_to(polynomial(degrees.0.iter().copied(), nodes))
    };
    work.say(t!("ldpc.degrees.nodes")).formulas([
        of_nodes(r"\Lambda", &ensemble.bits, code.n()),
        of_nodes("P", &ensemble.checks, code.m()),
    ]);
    let of_edges = |name: &str, nodes: &str, degrees: &Degrees| {
        let terms = degrees
            .0
            .iter()
            .filter(|own| own.0 > 0)
            .map(|&(degree, count)| (degree - 1, degree * count));
        Formula::of(format!("{name}(x)"))
            .is(tex::ratio(format!("{nodes}'(x)"), format!("{nodes}'(1)")))
            .comes_to(polynomial(terms, edges))
    };
    if edges > 0 {
        work.say(t!("ldpc.degrees.edges")).formulas([
            of_edges(r"\lambda", r"\Lambda", &ensemble.bits),
            of_edges(r"\rho", "P", &ensemble.checks),
        ]);
    }
}

pub fn rate(work: &mut Worked, problem: &Rc<Problem>) {
    let (n, m, rank) = (problem.code.n(), problem.code.m(), problem.structure.rank());
    let (k, design_rate) = (n - rank, (n as f64 - m as f64) / n as f64);
    work.say(t!("ldpc.rate.design", m = m, n = n)).formula(
        Formula::of("R_d")
            .is(r"1 - \frac{m}{n}")
            .is(format!("1 - {}", tex::ratio(m, n)))
            .gives(tex::result(design_rate)),
    );
    let listed = problem.clone();
    let headers = vec![t!("ldpc.column.sum"), t!("ldpc.column.result"), t!("ldpc.column.first")];
    work.say(t!("ldpc.rate.method")).table(Table::new(headers, m, move |check| {
        let row = &listed.structure.reduced[check];
        let bits = row.bits();
        vec![
            joined(row.sum_of().rev().map(check_name), " + ", "…").into(),
            match n {
                ..=64 => Answer::grouped(&sparse_checks::row(n, &bits), n),
                _ => t!("ldpc.rate.ones", count = bits.len()),
            },
            bits.first()
                .map_or(t!("ldpc.rate.redundant").toned(Tone::Quiet), |&bit| bit_name(bit).into()),
        ]
    }));
    let rate = k as f64 / n as f64;
    work.say(if rank == m {
        t!("ldpc.rate.full")
    } else {
        t!("ldpc.rate.short", count = m - rank, rank = rank)
    })
    .formulas([
        Formula::of("k").is(r"n - \mathrm{rank}\,H").is(format!("{n} - {rank}")).gives(k),
        Formula::of("R").is(r"\frac{k}{n}").is(tex::ratio(k, n)).gives(rate),
    ]);
    work.answers.extend([
        Answer::count("n", n),
        Answer::count("rank", rank),
        Answer::count("k", k),
        Answer::fraction("design_rate", design_rate),
        Answer::fraction("rate", rate),
    ]);
}

pub fn cycle(work: &mut Worked, problem: &Rc<Problem>) {
    let Some(cycle) = &problem.structure.cycle else {
        work.say(t!("ldpc.cycle.none"));
        return;
    };
    let (edges, girth) = (problem.code.edges(), cycle.len());
    let mut names = vec![bit_name(edges[cycle[0]].bit)];
    for pair in cycle.chunks(2).take(MAX_DRAWN) {
        names.extend([check_name(edges[pair[0]].check), bit_name(edges[pair[1]].bit)]);
    }
    names.extend((girth > 2 * MAX_DRAWN).then(|| "…".to_owned()));
    let path = Text::from(names.join(" – "));
    work.say(match girth {
        4 => t!("ldpc.cycle.four", path = path.clone()),
        6 => t!("ldpc.cycle.six", path = path.clone()),
        _ => t!("ldpc.cycle.longer", path = path.clone(), girth = girth),
    });
    if girth <= 2 * MAX_DRAWN {
        work.figures([graph::marked(
            problem,
            cycle.clone(),
            Tone::Decided,
            t!("ldpc.cycle.figure", path = path),
        )]);
    }
    work.say(t!("ldpc.cycle.why", rounds = girth / 2)).give(Answer::count("girth", girth));
}
