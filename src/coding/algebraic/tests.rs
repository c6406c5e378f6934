//! The codes against published tables, and the decoder against its guarantee and a search of every codeword.

use proptest::{prelude::*, test_runner::RngSeed};
use rand::{Rng, seq::SliceRandom};

use super::*;
use crate::math::{Modulus, seeded};

const ALGORITHMS: [Algorithm; 3] =
    [Algorithm::BerlekampMassey, Algorithm::Euclid, Algorithm::Peterson];

fn design(family: Family, m: usize, n: usize, first_root: usize) -> Design {
    let field = Rc::new(GaloisField::new(Modulus::usual(m)).unwrap());
    Design { family, field, n, first_root }
}

fn alphabet(code: &AlgebraicCode) -> usize {
    if code.design.family == Family::Bch { 2 } else { code.field().cycle() + 1 }
}

/// The digits of `index` in this base.
fn word_at(index: usize, base: usize, length: usize) -> Vec<Element> {
    (0..length as u32).map(|at| (index / base.pow(at) % base) as Element).collect()
}

/// Twice the errors, plus the erasures.
fn cost(received: &[Option<Element>], codeword: &[Element]) -> usize {
    let pairs = received.iter().zip(codeword);
    pairs.map(|(symbol, &own)| symbol.map_or(1, |symbol| 2 * usize::from(symbol != own))).sum()
}

/// The codeword that all three algorithms find, with the same locator, at just the places that differ.
fn agreed(code: &AlgebraicCode, received: &[Option<Element>]) -> Option<Vec<Element>> {
    let [first, second, third] = ALGORITHMS.map(|algorithm| {
        let decoding = code.decode(received, algorithm);
        let repair = decoding.outcome().ok()?;
        let search = decoding.search.as_ref().unwrap();
        let differing = (0..code.n()).filter(|&at| received[at] != Some(repair.word[at]));
        assert_eq!(search.positions, differing.collect::<Vec<_>>(), "{algorithm:?} {received:?}");
        Some((repair.word.clone(), search.locator.clone(), repair.values.clone()))
    });
    assert!(first == second && first == third, "{received:?}: {first:?} {second:?} {third:?}");
    first.map(|(word, ..)| word)
}

#[test]
fn bch_codes_have_their_published_dimensions_and_generators() {
    let bch = |m| design(Family::Bch, m, (1 << m) - 1, 1);
    assert_eq!(bch(4).dimensions(), [11, 7, 5, 1, 1, 1, 1]);
    assert_eq!(bch(6).dimensions()[..11], [57, 51, 45, 39, 36, 30, 24, 18, 18, 18, 16]);
    for (m, t, octal) in [(4, 2, 0o721), (4, 3, 0o2467), (5, 3, 0o107657), (8, 2, 0o267543)] {
        let code = bch(m).code(2 * t).unwrap();
        let published = BinaryPolynomial::from_low_bits(octal);
        assert_eq!(code.generator(), symbols_of(&published, published.length()));
        assert_eq!(code.k(), bch(m).dimensions()[t - 1]);
    }
}

#[test]
fn the_block_of_a_qr_code_has_its_published_parity() {
    let code = design(Family::ReedSolomon, 8, 26, 0).code(10).unwrap();
    let mut block = [
        32, 91, 11, 120, 209, 114, 220, 77, 67, 64, 236, 17, 236, 17, 236, 17, 196, 35, 39, 119,
        235, 215, 231, 226, 93, 23,
    ];
    block.reverse();
    assert_eq!(code.encode(code.message_of(&block)), block);
}

/// Every word that can be received, on codes that are whole, shortened, or have an odd number of syndromes.
#[test]
fn the_decoder_finds_just_what_a_search_of_all_codewords_does() {
    let codes = [
        (Family::Bch, 3, 7, 1, 2),
        (Family::Bch, 3, 7, 0, 2),
        (Family::Bch, 4, 11, 1, 4),
        (Family::Bch, 4, 11, 0, 4),
        (Family::Bch, 4, 13, 6, 4),
        (Family::ReedSolomon, 2, 3, 1, 1),
        (Family::ReedSolomon, 2, 3, 2, 2),
        (Family::ReedSolomon, 3, 4, 0, 3),
        (Family::ReedSolomon, 3, 4, 5, 2),
        (Family::ReedSolomon, 3, 5, 3, 4),
    ];
    for (family, m, n, first_root, count) in codes {
        let code = design(family, m, n, first_root).code(count).unwrap();
        let (q, k) = (alphabet(&code), code.k());
        let codewords: Vec<_> =
            (0..q.pow(k as u32)).map(|index| code.encode(&word_at(index, q, k))).collect();
        // One more digit stands for an erasure.
        let base = q + usize::from(family == Family::ReedSolomon);
        for index in 0..base.pow(n as u32) {
            let symbol = |digit: Element| (usize::from(digit) < q).then_some(digit);
            let received: Vec<_> = word_at(index, base, n).into_iter().map(symbol).collect();
            let near = codewords.iter().find(|codeword| cost(&received, codeword) <= count);
            assert_eq!(agreed(&code, &received).as_ref(), near, "{code:?} {received:?}");
        }
    }
}

/// Of any length up to 1,023, any first root and up to 64 syndromes.
fn any_code() -> impl Strategy<Value = AlgebraicCode> {
    let numbers = (any::<bool>(), 2..=10usize, any::<[u16; 3]>(), any::<bool>());
    numbers.prop_filter_map("no room for a message", |(is_bch, m, numbers, is_whole)| {
        let ([n, first_root, count], cycle) = (numbers.map(usize::from), (1 << m) - 1);
        let n = if is_whole { cycle } else { 2 + n % (cycle - 1) };
        let (family, count) = match is_bch {
            true => (Family::Bch, 2 + 2 * (count % (n / m).clamp(1, 32))),
            false => (Family::ReedSolomon, 1 + count % (n - 1).min(64)),
        };
        design(family, m, n, first_root).code(count)
    })
}

/// A codeword, and the same with errors and erasures that cost `budget` or one less, as far as they fit.
fn damaged(code: &AlgebraicCode, budget: usize, seed: u64) -> (Vec<Element>, Vec<Option<Element>>) {
    let (mut random, q) = (seeded(seed), alphabet(code) as Element);
    let message: Vec<_> = (0..code.k()).map(|_| random.random_range(0..q)).collect();
    let sent = code.encode(&message);
    let erasures = if q == 2 { 0 } else { random.random_range(0..=budget) };
    let mut places: Vec<_> = (0..code.n()).collect();
    places.shuffle(&mut random);
    let mut received: Vec<_> = sent.iter().copied().map(Some).collect();
    for (count, &at) in places.iter().take(erasures + (budget - erasures) / 2).enumerate() {
        received[at] = (count >= erasures).then(|| sent[at] ^ random.random_range(1..q));
    }
    (sent, received)
}

proptest! {
    #![proptest_config(ProptestConfig { rng_seed: RngSeed::Fixed(1), failure_persistence: None, ..Default::default() })]

    #[test]
    fn every_pattern_within_the_limit_is_corrected(code in any_code(), slack in 0..64usize, is_full: bool, seed: u64) {
        let limit = code.syndrome_count();
        let (sent, received) = damaged(&code, if is_full { limit } else { slack % limit }, seed);
        prop_assert!(sent.iter().all(|&symbol| usize::from(symbol) < alphabet(&code)));
        prop_assert_eq!(agreed(&code, &received), Some(sent));
    }

    #[test]
    fn past_the_limit_it_fails_or_gives_a_near_codeword(code in any_code(), excess in 1..8usize, seed: u64) {
        let (_, received) = damaged(&code, code.syndrome_count() + excess, seed);
        if let Some(word) = agreed(&code, &received) {
            prop_assert_eq!(&code.encode(code.message_of(&word)), &word);
            prop_assert!(word.iter().all(|&symbol| usize::from(symbol) < alphabet(&code)));
            prop_assert!(cost(&received, &word) <= code.syndrome_count());
        }
    }
}
