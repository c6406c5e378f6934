//! The working on the received word: its syndrome, each round, and the stopping set.

use std::{ops::Range, rc::Rc};

use super::{
    graph::{self, MAX_DRAWN},
    message::{Flow, MAX_TERMS, Message, joined},
    problem::{Problem, Reception, bit_name, check_name, count, plain, reliability},
    steps,
    structure::{MAX_HEADLINE, give_counts},
};
use crate::{
    coding::ldpc::{Algorithm, Bit, CERTAIN, SparseCode},
    notation::{show, tex},
    solution::{Answer, Formula, Table, Worked},
    text::{Text, Tone, digits, math, t},
};

/// The rounds that have a table and sums of their own. The rest share one table.
const WORKED_ROUNDS: usize = 3;
/// A longer word is not written in a table.
const MAX_TABLED: usize = 32;

fn word(word: &[Bit]) -> Text {
    Answer::grouped(&plain(word), if word.len() <= 12 { 12 } else { 8 })
}

fn reception(problem: &Problem) -> &Reception {
    problem.reception.as_ref().expect("only a received word is decoded")
}

/// What a check adds up, in names and in values.
fn parity(bits: impl Iterator<Item = usize> + Clone, word: &[Bit]) -> [Text; 2] {
    let sum = |terms: String| if terms.is_empty() { "0".to_owned() } else { terms };
    [
        sum(joined(bits.clone().map(bit_name), " + ", "…")).into(),
        digits(sum(joined(bits.map(|bit| plain(&[word[bit]])), " + ", "…"))),
    ]
}

pub fn syndrome(work: &mut Worked, problem: &Rc<Problem>) {
    let Reception { bits, ratios, decoding } = reception(problem);
    let first = &decoding.words[0];
    if bits.is_some() && problem.algorithm.is_soft() {
        let p = problem.crossover;
        work.say(t!("ldpc.syndrome.ratios")).formula(
            Formula::of("|L|")
                .is(r"\ln\frac{1-p}{p}")
                .is(format!(r"\ln{}", tex::ratio(format!("1-{}", tex::number(p)), tex::number(p))))
                .comes_to(reliability(p)),
        );
    }
    if bits.is_none() || problem.algorithm.is_soft() {
        work.say(t!("ldpc.syndrome.signs", word = word(first)));
    }
    if ratios.contains(&0.0) && problem.algorithm != Algorithm::Peeling {
        work.say(t!("ldpc.syndrome.zero"));
    }
    let (syndrome, listed) = (problem.code.syndrome(first), problem.clone());
    let failed = count(&syndrome, Some(true));
    let headers = vec![
        t!("ldpc.column.check"),
        t!("ldpc.column.bits"),
        t!("ldpc.column.values"),
        t!("ldpc.column.parity"),
    ];
    work.say(t!("ldpc.syndrome.method")).table(Table::new(headers, syndrome.len(), move |check| {
        let [names, values] = parity(
            listed.code.checks()[check].iter().copied(),
            &reception(&listed).decoding.words[0],
        );
        let tone = if syndrome[check] == Some(true) { Tone::Error } else { Tone::Ink };
        vec![check_name(check).into(), names, values, word(&[syndrome[check]]).toned(tone)]
    }));
    if first.contains(&None) {
        work.say(t!("ldpc.syndrome.open"));
    }
    work.give(Answer::count("failed_checks", failed));
}

fn rules(algorithm: Algorithm) -> [Formula; 3] {
    let check = match algorithm {
        Algorithm::SumProduct => {
            r"2\,{\operatorname{artanh}\prod_{u\ne v}\tanh\frac{\mu_{u\to c}}{2}}"
        }
        _ => r"\prod_{u\ne v}\mathrm{sgn}(\mu_{u\to c})\cdot\min_{u\ne v}|\mu_{u\to c}|",
    };
    [
        Formula::of(r"\mu_{c\to v}").is(check),
        Formula::of(r"\mu_{v\to c}").is(r"L_v + \sum_{b\ne c}\mu_{b\to v}"),
        Formula::of(r"\hat{L}_v").is(r"L_v + \sum_{c}\mu_{c\to v}"),
    ]
}

/// The followed edge's two messages in a round, and its bit's total.
fn sums(problem: &Problem, edge: usize, round: usize) -> Vec<Formula> {
    let (reception, bit) = (reception(problem), problem.code.edges()[edge].bit);
    let message = |flow, edge| Message { problem, reception, flow, edge };
    let heard =
        problem.code.bit_edges(bit).iter().map(|&edge| message(Flow::ToBits(round), edge).value());
    let terms = tex::sum([reception.ratios[bit]].into_iter().chain(heard).map(tex::number), 8);
    let total = (reception.decoding.posteriors(round)).map(|posteriors| {
        Formula::of(format!(r"\hat{{L}}_{{{bit}}}")).is(terms).comes_to(posteriors[bit])
    });
    let both =
        [Flow::ToBits(round), Flow::ToChecks(round)].map(|flow| message(flow, edge).formula());
    both.into_iter().chain(total).collect()
}

/// A row for each bit in each of these rounds, of any decoder but peeling.
fn bit_table(problem: &Rc<Problem>, rounds: Range<usize>) -> Table {
    let (problem, n, has_round) = (problem.clone(), problem.code.n(), rounds.len() > 1);
    let mut headers = Vec::from_iter(has_round.then(|| t!("ldpc.column.round")));
    headers.push(t!("ldpc.column.bit"));
    headers.extend(match problem.algorithm.is_soft() {
        true => vec![
            t!("ldpc.column.channel"),
            t!("ldpc.column.heard"),
            t!("ldpc.column.total"),
            t!("ldpc.column.decision"),
            t!("ldpc.column.sent"),
        ],
        false => vec![
            t!("ldpc.column.before"),
            t!("ldpc.column.failed"),
            t!("ldpc.column.count"),
            t!("ldpc.column.after"),
        ],
    });
    let followed = problem.followed.map_or(0, |edge| problem.code.edges()[edge].bit);
    let first = rounds.start;
    let table = Table::new(headers, rounds.len() * n, move |row| {
        let (problem, round, bit) = (&*problem, first + row / n, row % n);
        let (code, reception) = (&problem.code, reception(problem));
        let (words, edges) = (&reception.decoding.words, code.bit_edges(bit));
        let name = |edge: usize| check_name(code.edges()[edge].check);
        let all = |flow| {
            let entry = |&edge: &usize| {
                let value = Message { problem, reception, flow, edge }.value();
                Text::join([name(edge).into(), show::signed(value).into()], ":\u{a0}")
            };
            let more = (edges.len() > MAX_TERMS).then(|| "…".into());
            Text::join(edges.iter().take(MAX_TERMS).map(entry).chain(more), show::separator())
        };
        let tone =
            if words[round][bit] == words[round - 1][bit] { Tone::Ink } else { Tone::Decided };
        let decision = word(&[words[round][bit]]).toned(tone);
        let mut cells = Vec::from_iter(has_round.then(|| Text::from(round)));
        cells.push(bit_name(bit).into());
        cells.extend(match reception.decoding.posteriors(round) {
            Some(posteriors) => vec![
                show::signed(reception.ratios[bit]).into(),
                all(Flow::ToBits(round)),
                show::signed(posteriors[bit]).into(),
                decision,
                all(Flow::ToChecks(round)),
            ],
            None => {
                let disagrees = |&edge: &usize| {
                    reception.decoding.to_bit(code, round, edge)
                        != reception.decoding.to_check(code, round - 1, edge)
                };
                let failed: Vec<_> = edges.iter().copied().filter(disagrees).collect();
                let names = joined(failed.iter().copied().map(name), ", ", "…");
                vec![word(&[words[round - 1][bit]]), names.into(), failed.len().into(), decision]
            }
        });
        cells
    });
    table.with_focus(move |step| {
        let round = step.div_ceil(2);
        rounds.contains(&round).then(|| (round - first) * n + followed)
    })
}

/// A row for each erasure that is filled in.
fn peeling_table(problem: &Rc<Problem>) -> Table {
    let (words, listed) = (&reception(problem).decoding.words, problem.clone());
    let of_round = |round: usize| {
        problem.code.lone_erasures(&words[round - 1]).into_iter().map(move |edge| (round, edge))
    };
    let filled: Rc<[_]> = (1..words.len()).flat_map(of_round).collect();
    let headers = vec![
        t!("ldpc.column.round"),
        t!("ldpc.column.check"),
        t!("ldpc.column.bit"),
        t!("ldpc.column.others"),
        t!("ldpc.column.values"),
        t!("ldpc.column.after"),
    ];
    let rows = filled.clone();
    Table::new(headers, filled.len(), move |row| {
        let ((round, edge), words) = (rows[row], &reception(&listed).decoding.words);
        let ends = listed.code.edges()[edge];
        let others =
            listed.code.checks()[ends.check].iter().copied().filter(|&bit| bit != ends.bit);
        let [names, values] = parity(others, &words[round - 1]);
        let value = word(&[words[round][ends.bit]]).toned(Tone::Decided);
        vec![
            round.into(),
            check_name(ends.check).into(),
            bit_name(ends.bit).into(),
            names,
            values,
            value,
        ]
    })
    .with_focus(move |step| filled.iter().position(|&(round, _)| round == step.div_ceil(2)))
}

/// The word and its syndrome after each round.
fn progress_table(problem: &Rc<Problem>) -> Table {
    let (problem, rounds) = (problem.clone(), reception(problem).decoding.rounds());
    let is_short = problem.code.n().max(problem.code.m()) <= MAX_TABLED;
    let is_peeling = problem.algorithm == Algorithm::Peeling;
    let mut headers = vec![t!("ldpc.column.round")];
    headers.extend(
        [t!("ldpc.column.word"), math(r"s=\hat{x}H^{\mathsf{T}}")].into_iter().filter(|_| is_short),
    );
    headers.push(if is_peeling { t!("ldpc.column.erased") } else { t!("ldpc.column.failed") });
    Table::new(headers, rounds + 1, move |round| {
        let bits = &reception(&problem).decoding.words[round];
        let syndrome = problem.code.syndrome(bits);
        let mut cells = vec![Text::from(round)];
        cells.extend([&bits[..], &syndrome[..]].into_iter().filter(|_| is_short).map(word));
        cells
            .push(if is_peeling { count(bits, None) } else { count(&syndrome, Some(true)) }.into());
        cells
    })
    .with_focus(move |step| Some((step / 2).min(rounds)))
}

pub fn rounds(work: &mut Worked, problem: &Rc<Problem>) {
    let (algorithm, reception) = (problem.algorithm, reception(problem));
    let (decoding, rounds) = (&reception.decoding, reception.decoding.rounds());
    match algorithm {
        Algorithm::SumProduct => work.say(t!("ldpc.decode.sum-product")).formulas(rules(algorithm)),
        Algorithm::MinSum => work.say(t!("ldpc.decode.min-sum")).formulas(rules(algorithm)),
        Algorithm::BitFlip => work.say(t!("ldpc.decode.bit-flip")),
        Algorithm::Peeling => work.say(t!("ldpc.decode.peeling")),
    };
    if algorithm.is_soft() && problem.structure.ensemble.checks.count(1) > 0 {
        work.say(t!("ldpc.decode.certain", size = show::number(CERTAIN)));
    }
    if algorithm != Algorithm::Peeling {
        for round in 1..=rounds.min(WORKED_ROUNDS) {
            match problem.followed.filter(|_| algorithm.is_soft()) {
                Some(edge) => {
                    let ends = problem.code.edges()[edge];
                    work.say(t!(
                        "ldpc.decode.sums",
                        round = round,
                        check = check_name(ends.check),
                        bit = bit_name(ends.bit)
                    ))
                    .formulas(sums(problem, edge, round))
                }
                None => work.say(t!("ldpc.decode.round", round = round)),
            }
            .table(bit_table(problem, round..round + 1));
        }
        if rounds > WORKED_ROUNDS {
            work.say(t!("ldpc.decode.later", round = WORKED_ROUNDS + 1))
                .table(bit_table(problem, WORKED_ROUNDS + 1..rounds + 1));
        }
    } else if rounds > 0 {
        work.table(peeling_table(problem));
    }
    if rounds > 0 {
        work.say(t!("ldpc.decode.progress")).table(progress_table(problem));
    }
    work.say(steps::ending(problem, reception));
    let corrected = Answer::new("corrected", plain(decoding.word()), |_| word(decoding.word()));
    let corrected = corrected.toned(if decoding.converged { Tone::Decided } else { Tone::Error });
    work.place(corrected, problem.code.n() <= MAX_TABLED);
    work.give(Answer::flag("converged", decoding.converged)).give(Answer::count("rounds", rounds));
    if let Some(posteriors) = decoding.posteriors(rounds) {
        // Each takes the room of two counts.
        work.place(Answer::numbers("posteriors", posteriors), 2 * posteriors.len() <= MAX_HEADLINE);
    }
}

pub fn stopping_set(work: &mut Worked, problem: &Rc<Problem>) {
    let (code, word) = (&problem.code, reception(problem).decoding.word());
    let erased: Vec<usize> = (0..code.n()).filter(|&bit| word[bit].is_none()).collect();
    if erased.is_empty() || !code.lone_erasures(word).is_empty() {
        return;
    }
    let bits = joined(erased.iter().copied().map(bit_name), ", ", "…");
    work.say(t!("ldpc.stopping.found", bits = &*bits));
    let edges: Vec<usize> = erased.iter().flat_map(|&bit| code.bit_edges(bit)).copied().collect();
    if !edges.is_empty() && (graph::is_small(code) || edges.len() <= 2 * MAX_DRAWN) {
        work.figures([graph::marked(
            problem,
            edges,
            Tone::Error,
            t!("ldpc.stopping.figure", bits = bits),
        )]);
    }
    // The erased columns fix their bits if no sum of them is zero.
    let column =
        |&bit: &usize| code.bit_edges(bit).iter().map(|&edge| code.edges()[edge].check).collect();
    let columns = SparseCode::new(code.m(), erased.iter().map(column).collect());
    let is_ambiguous = columns.reduced_checks().iter().any(|row| row.is_redundant());
    work.say(if is_ambiguous {
        t!("ldpc.stopping.ambiguous")
    } else {
        t!("ldpc.stopping.solvable")
    });
    give_counts(work, "stopping_set", erased);
}
