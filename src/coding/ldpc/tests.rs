use rand::Rng;

use super::*;
use crate::math::seeded;

fn code(rows: &str) -> SparseCode {
    let ones = |row: &str| row.match_indices('1').map(|(at, _)| at).collect();
    SparseCode::new(rows.find(';').unwrap_or(rows.len()), rows.split(';').map(ones).collect())
}

fn random_codes() -> impl Iterator<Item = SparseCode> {
    let mut random = seeded(5);
    (0..200).map(move |_| {
        let (n, m) = (random.random_range(2..9), random.random_range(1..7));
        let checks = (0..m).map(|_| (0..n).filter(|_| random.random_bool(0.35)).collect());
        SparseCode::new(n, checks.collect())
    })
}

fn words(n: usize) -> impl Iterator<Item = Vec<Bit>> {
    (0..1usize << n).map(move |index| (0..n).map(|place| Some(index >> place & 1 == 1)).collect())
}

fn rank(code: &SparseCode) -> usize {
    code.reduced_checks().iter().filter(|row| !row.is_redundant()).count()
}

fn regular(bit: usize, check: usize) -> Ensemble {
    Ensemble { bits: Degrees(vec![(bit, check)]), checks: Degrees(vec![(check, bit)]) }
}

#[test]
fn the_rank_counts_the_codewords_and_each_reduced_row_is_its_sum() {
    for code in random_codes() {
        let codewords = words(code.n()).filter(|word| code.is_codeword(word)).count();
        assert_eq!(codewords, 1 << (code.n() - rank(&code)));
        for row in code.reduced_checks() {
            let is_odd = |bit: &usize| {
                row.sum_of().filter(|&check| code.edge(check, *bit).is_some()).count() % 2 == 1
            };
            assert_eq!(row.bits(), (0..code.n()).filter(is_odd).collect::<Vec<_>>());
        }
    }
}

#[test]
fn the_checks_of_a_ring_have_one_redundant_sum_however_long() {
    let n = 200;
    let code = SparseCode::new(n, (0..n).map(|bit| vec![bit, (bit + 1) % n]).collect());
    assert_eq!(rank(&code), n - 1);
    assert!(code.reduced_checks()[n - 1].sum_of().eq(0..n));
}

/// The shortest way round from one end of an edge to the other, by relaxing distances.
fn girth(code: &SparseCode) -> Option<usize> {
    let round = |(cut, ends): (usize, &Edge)| {
        let (mut bits, mut checks) = (vec![99; code.n()], vec![99; code.m()]);
        bits[ends.bit] = 0;
        for _ in code.edges() {
            for (_, edge) in code.edges().iter().enumerate().filter(|(at, _)| *at != cut) {
                checks[edge.check] = checks[edge.check].min(bits[edge.bit] + 1);
                bits[edge.bit] = bits[edge.bit].min(checks[edge.check] + 1);
            }
        }
        checks[ends.check] + 1
    };
    code.edges().iter().enumerate().map(round).min().filter(|&length| length < 99)
}

#[test]
fn the_shortest_cycle_is_closed_and_as_long_as_the_girth() {
    for code in random_codes().chain([code("11000;01100;00110;00011;01001")]) {
        let cycle = code.shortest_cycle();
        assert_eq!(cycle.as_ref().map(Vec::len), girth(&code));
        let edges: Vec<Edge> = cycle.iter().flatten().map(|&edge| code.edges()[edge]).collect();
        for (at, edge) in edges.iter().enumerate() {
            let next = edges[(at + 1) % edges.len()];
            assert_eq!(
                (edge.check == next.check, edge.bit == next.bit),
                (at % 2 == 0, at % 2 == 1)
            );
        }
    }
}

#[test]
fn the_wifi_code_has_rate_one_half_and_no_cycle_of_four() {
    let code = SparseCode::wifi();
    assert_eq!((code.n(), rank(&code), code.edges().len()), (648, 324, 2376));
    assert_eq!(code.shortest_cycle().unwrap().len(), 6);
}

#[test]
fn on_a_tree_the_soft_decoders_give_the_exact_ratios() {
    let (code, mut random, mut compared) = (code("11100;00111"), seeded(1), 0);
    for _ in 0..300 {
        let channel: Vec<f64> = (0..5).map(|_| random.random_range(-3.0..3.0)).collect();
        for algorithm in [Algorithm::SumProduct, Algorithm::MinSum] {
            // Two rounds carry every ratio across this tree.
            let decoding = Decoding::new(&code, &channel, algorithm, 2);
            let Some(posteriors) = decoding.posteriors(2) else { continue };
            let likelihood = |word: Vec<Bit>| {
                word.iter()
                    .zip(&channel)
                    .map(|(&bit, ratio)| sign_of(bit) * ratio / 2.0)
                    .sum::<f64>()
                    .exp()
            };
            let join =
                if algorithm == Algorithm::MinSum { f64::max } else { |a: f64, b: f64| a + b };
            for (bit, posterior) in posteriors.iter().enumerate() {
                let [zero, one] = [false, true].map(|value| {
                    let fitting =
                        words(5).filter(|word| code.is_codeword(word) && word[bit] == Some(value));
                    fitting.map(likelihood).fold(0.0, join)
                });
                assert!((posterior - (zero / one).ln()).abs() < 1e-9);
            }
            compared += 1;
        }
    }
    assert!(compared > 50);
}

#[test]
fn extreme_ratios_stay_finite_and_exact() {
    let decoding = Decoding::new(&code("111"), &[80.0, 80.0, -1.0], Algorithm::SumProduct, 1);
    assert!((decoding.posteriors(1).unwrap()[2] - (79.0 - 2f64.ln())).abs() < 1e-9);
    let decoding = Decoding::new(&code("100;111"), &[-1e6, 0.0, -1e-300], Algorithm::SumProduct, 9);
    assert_eq!(decoding.to_bit(&code("100;111"), 1, 0), CERTAIN);
    assert!(decoding.posteriors(decoding.rounds()).unwrap().iter().all(|ratio| ratio.is_finite()));
}

#[test]
fn a_check_keeps_faint_evidence_and_passes_on_an_erasure() {
    let code = code("111");
    let told = |ratios: [f64; 3]| {
        Decoding::new(&code, &ratios, Algorithm::SumProduct, 1).to_bit(&code, 1, 2)
    };
    // For small ratios the rule is ab/2.
    assert!((told([1e-20, -4e-20, 1.0]) / -2e-40 - 1.0).abs() < 1e-12);
    assert_eq!(told([0.0, 1e6, -1.0]), 0.0);
}

#[test]
fn evidence_that_ties_is_decided_as_zero() {
    let decoding = Decoding::new(&code("110;101"), &[0.3, -0.1, -0.2], Algorithm::MinSum, 1);
    assert_eq!((decoding.posteriors(1).unwrap()[0], decoding.word()[0]), (0.0, Some(false)));
}

#[test]
fn bit_flipping_mends_any_single_error_of_the_wifi_code() {
    let code = SparseCode::wifi();
    for wrong in (0..648).step_by(13) {
        let channel: Vec<f64> = (0..648).map(|bit| sign_of(Some(bit == wrong))).collect();
        let decoding = Decoding::new(&code, &channel, Algorithm::BitFlip, 20);
        assert_eq!((decoding.rounds(), decoding.word()), (1, &[Some(false); 648][..]));
    }
}

#[test]
fn peeling_leaves_the_largest_stopping_set() {
    for code in random_codes().take(60) {
        let is_stopping = |set: &usize| {
            code.checks()
                .iter()
                .all(|bits| bits.iter().filter(|&&bit| set >> bit & 1 == 1).count() != 1)
        };
        for erased in (0..1usize << code.n()).step_by(7) {
            let subsets = (0..=erased).filter(|set| set & !erased == 0);
            let union = subsets.filter(is_stopping).fold(0, |union, set| union | set);
            let channel: Vec<f64> =
                (0..code.n()).map(|bit| f64::from(erased >> bit & 1 == 0)).collect();
            let left: Vec<Bit> =
                (0..code.n()).map(|bit| (union >> bit & 1 == 0).then_some(false)).collect();
            assert_eq!(Decoding::new(&code, &channel, Algorithm::Peeling, 20).word(), left);
        }
    }
}

#[test]
fn regular_codes_have_their_known_thresholds() {
    for (bit, check, known) in
        [(3, 6, 0.42944), (4, 8, 0.38345), (3, 4, 0.64743), (2, 4, 1.0 / 3.0)]
    {
        assert!((regular(bit, check).threshold().0 - known).abs() < 1e-5, "({bit}, {check})");
    }
}

#[test]
fn the_recursion_dies_out_below_the_threshold_and_settles_above_it() {
    let codes = random_codes().filter(|code| !code.edges().is_empty()).take(60);
    for ensemble in
        codes.chain([SparseCode::wifi()]).map(|code| Ensemble::of(&code)).chain([regular(3, 6)])
    {
        let threshold = ensemble.threshold().0;
        for erasure in
            [threshold - 0.01, threshold + 0.01].into_iter().filter(|e| (0.0..1.0).contains(e))
        {
            let end = (0..3000).fold(erasure, |x, _| ensemble.next(erasure, x));
            assert_eq!(end < 1e-9, erasure < threshold);
            assert!((end - ensemble.fixed_point(erasure)).abs() < 1e-6);
        }
    }
}
