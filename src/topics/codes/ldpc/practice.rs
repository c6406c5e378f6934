//! Exercises on LDPC codes: a hard decoder, then a round of min-sum, then sum–product and density evolution.

use super::{ALGORITHM, CROSSOVER, ERASURE, ITERATIONS, LLR, RECEIVED, problem::plain};
use crate::{
    coding::ldpc::{Algorithm, Bit, Decoding, SparseCode, sign_of},
    link::{Edit, FIND},
    notation::show,
    page::practice::{Dice, Level, Practice},
    topics::codes::sparse_checks::{self, CHECKS},
};

pub static PRACTICE: Practice = Practice {
    draw,
    slips: &[&ALGORITHM],
    irrelevant: |form| match (form.has(RECEIVED), form.has(LLR)) {
        (false, false) => &[&ALGORITHM, &ITERATIONS, &CROSSOVER],
        (true, _) if form.require(ALGORITHM).is_ok_and(Algorithm::is_soft) => &[],
        _ => &[&CROSSOVER],
    },
    ..Practice::PLAIN
};

/// Takes so many different numbers below `end`.
fn some(dice: &mut Dice, count: usize, end: usize) -> Vec<usize> {
    let mut left: Vec<usize> = (0..end).collect();
    (0..count).map(|taken| left.swap_remove(dice.between(0, end - 1 - taken))).collect()
}

/// A graph with a cycle, and with checks that are short enough to work by hand.
fn code(dice: &mut Dice) -> Option<SparseCode> {
    let (n, m) = dice.by_level([(6, 4), (7, 4), (6, 4)]);
    let m = m + dice.between(0, usize::from(n > 6));
    let degrees: &[usize] = dice.by_level([&[1, 2, 2, 2], &[1, 2, 2, 2, 3], &[2, 2, 2, 3]]);
    let mut checks = vec![Vec::new(); m];
    for bit in 0..n {
        let degree = dice.pick(degrees);
        some(dice, degree, m).into_iter().for_each(|check| checks[check].push(bit));
    }
    let is_fair =
        (0..m).all(|at| (2..=4).contains(&checks[at].len()) && !checks[..at].contains(&checks[at]));
    Some(SparseCode::new(n, checks)).filter(|code| is_fair && code.shortest_cycle().is_some())
}

fn draw(dice: &mut Dice) -> Option<Edit> {
    let code = code(dice)?;
    let n = code.n();
    let words =
        (1..1usize << n).map(|index| (0..n).map(|bit| Some(index >> bit & 1 == 1)).collect());
    let codewords: Vec<Vec<Bit>> = words.filter(|word: &Vec<Bit>| code.is_codeword(word)).collect();
    let sent = &codewords[dice.between(0, codewords.len() - 1)];
    let hard = dice.pick(&[("peeling", Algorithm::Peeling), ("bit-flip", Algorithm::BitFlip)]);
    let (name, algorithm) = dice.by_level([
        hard,
        ("min-sum", Algorithm::MinSum),
        ("sum-product", Algorithm::SumProduct),
    ]);
    let mut ratios: Vec<f64> =
        sent.iter().map(|&bit| sign_of(bit) * dice.between(2, 7) as f64 / 2.0).collect();
    let (count, factor) = if algorithm == Algorithm::Peeling { (3, 0.0) } else { (1, -0.4) };
    some(dice, count, n).into_iter().for_each(|bit| ratios[bit] *= factor);
    let rounds = if algorithm.is_soft() { 1 } else { 3 };
    let decoding = Decoding::new(&code, &ratios, algorithm, rounds);
    // A tie would turn on a convention, and a word that stays as it came could be copied.
    let is_close =
        decoding.posteriors(1).is_some_and(|all| all.iter().any(|ratio| ratio.abs() < 0.1));
    if is_close
        || decoding.word() == decoding.words[0]
        || !(algorithm.is_soft() || decoding.converged)
    {
        return None;
    }
    let edit =
        Edit::set(CHECKS, sparse_checks::plain(&code)).and(ALGORITHM, name).and(ITERATIONS, rounds);
    Some(match dice.level {
        Level::Easy => edit
            .and(RECEIVED, plain(&decoding.words[0]))
            .and(FIND, "variable_degrees,check_degrees,regular,design_rate,girth,corrected"),
        Level::Medium => edit
            .and(LLR, show::plain_list(&ratios))
            .and(FIND, "k,design_rate,girth,failed_checks,posteriors,corrected,converged"),
        Level::Hard => edit
            .and(LLR, show::plain_list(&ratios))
            .and(ERASURE, dice.pick(&["0.3", "0.4", "0.5", "0.6"]))
            .and(FIND, "k,girth,posteriors,corrected,evolution"),
    })
}
