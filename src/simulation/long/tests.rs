use rand::{RngCore, SeedableRng};

use super::*;
use crate::{
    coding::{
        algebraic::Algorithm,
        ldpc::{Algorithm::SumProduct, Decoding},
        polar::{CheckRule, PolarCode},
        turbo::{MapAlgorithm, TurboCode},
    },
    math::Element,
    signal::{Fading, Keying},
    simulation::{
        Chain, Decision, GROUP, Random, Scheme, Theory,
        frames::llr_step,
        lanes::Lanes,
        tests::{binary, measure, reception},
    },
};

fn wifi() -> LongCode {
    LongCode::ldpc(&SparseCode::wifi(), 10)
}

fn all() -> [LongCode; 5] {
    [
        wifi(),
        LongCode::Turbo { iterations: 6 },
        LongCode::Polar,
        LongCode::reed_solomon(),
        LongCode::bch(),
    ]
}

#[test]
fn each_code_has_the_size_in_its_name() {
    let sizes = [(648, 324), (3084, 1024), (1024, 512), (255 * 8, 223 * 8), (255, 239)];
    assert_eq!(all().map(|code| code.size()), sizes);
}

#[test]
fn a_clean_word_decodes_to_its_message_however_strong() {
    let mut random = Random::seed_from_u64(1);
    for code in all() {
        let mut codec = code.codec(2.0);
        let message: Vec<u16> = (0..code.size().1).map(|_| random.next_u64() as u16).collect();
        let word = codec.encode(&message);
        assert_eq!(word.len(), code.size().0);
        for level in [3, 47] {
            let sample = |&bits: &u16| Lanes::all(level).negated_in(Lanes::mask(!bits));
            assert_eq!(codec.decode(&word.iter().map(sample).collect::<Vec<_>>()), message);
        }
    }
}

#[test]
fn a_check_that_the_others_imply_costs_no_message_bit() {
    let checks = vec![vec![0, 1], vec![1, 2], vec![], vec![0, 2]];
    assert_eq!(LongCode::ldpc(&SparseCode::new(4, checks), 1).size(), (4, 2));
}

#[test]
fn the_algebraic_codes_lose_the_frames_that_the_binomial_law_says() {
    for (code, ebn0_db, bits) in
        [(LongCode::reed_solomon(), 5.2, 500_000), (LongCode::bch(), 5.0, 400_000)]
    {
        let chain = binary(Scheme::Long(code), Decision::Hard);
        let (theory, rate) = (Theory::of(&chain).unwrap(), chain.rate());
        let tally = measure(chain, ebn0_db, bits, 1);
        let (low, high) = tally.frame_interval();
        let exact = theory.frame_error_rate(rate, ebn0_db).unwrap();
        assert!((tally.frame_rate() - exact).abs() < high - low, "{tally:?} {exact}");
    }
}

#[test]
fn every_code_crosses_a_fading_channel_on_eight_phases() {
    for code in all() {
        let decision =
            if matches!(code, LongCode::Algebraic(_)) { Decision::Hard } else { Decision::Soft };
        let reception = reception(Keying::Psk, 8, Fading::Rayleigh);
        let ebn0_db = if decision == Decision::Hard { 33.0 } else { 12.0 };
        let chain = Chain { scheme: Scheme::Long(code), decision, reception };
        assert_eq!(measure(chain, ebn0_db, 10_000, 1).errors, 0);
    }
}

fn lane_of(bits: &[u16], lane: usize) -> Vec<bool> {
    bits.iter().map(|bits| bits >> lane & 1 == 1).collect()
}

/// ln P(0)/P(1), in units of `step`.
fn ratios_of(samples: &[Lanes], lane: usize, step: f64) -> Vec<f64> {
    samples.iter().map(|sample| -step * f64::from(sample.bytes()[lane] as i8)).collect()
}

/// For 64 noisy frames, the message that was sent and those that the fast and a plain decoder find.
fn beside(
    code: LongCode,
    ebn0_db: f64,
    plain: impl Fn(&[f64]) -> Vec<bool>,
) -> Vec<[Vec<bool>; 3]> {
    let chain = binary(Scheme::Long(code), Decision::Soft);
    let (mut frames, step) = (chain.frames(ebn0_db).unwrap(), llr_step(&chain.modem(ebn0_db)));
    let group = |seed| {
        frames.group(&mut Random::seed_from_u64(seed));
        let fast = frames.decode();
        let frame = |lane| {
            let ratios = ratios_of(&frames.samples, lane, step);
            [lane_of(&frames.message, lane), lane_of(&fast, lane), plain(&ratios)]
        };
        (0..GROUP).map(frame).collect::<Vec<_>>()
    };
    (0..4).flat_map(group).collect()
}

/// Bytes and the min rule cost something, but on the steep part of the waterfall no more than 0.3 dB.
fn assert_nearly_as_good(
    make: fn() -> LongCode,
    ebn0_db: f64,
    plain: impl Fn(&[f64]) -> Vec<bool>,
) {
    let lost = |frames: &[[Vec<bool>; 3]], by: usize| {
        frames.iter().filter(|own| own[by] != own[0]).count()
    };
    let (same, stronger) =
        (beside(make(), ebn0_db, plain), beside(make(), ebn0_db + 0.3, |_| vec![]));
    let (plain, fast, helped) = (lost(&same, 2), lost(&same, 1), lost(&stronger, 1));
    assert!(plain >= 5 && helped <= plain && plain <= fast + 3, "{plain}, {fast}, {helped}");
}

#[test]
fn min_sum_in_bytes_is_nearly_as_good_as_the_sum_product_of_the_page() {
    let code = SparseCode::wifi();
    let message: Vec<u16> = (0..324).map(|at| 40_503u16.wrapping_mul(at)).collect();
    let word = wifi().codec(0.0).encode(&message);
    assert!((0..GROUP).all(|lane| {
        code.is_codeword(&lane_of(&word, lane).into_iter().map(Some).collect::<Vec<_>>())
    }));
    // Layers need half the rounds.
    assert_nearly_as_good(wifi, 1.4, |ratios| {
        Decoding::new(&code, ratios, SumProduct, 20).word()[..324]
            .iter()
            .flatten()
            .copied()
            .collect()
    });
}

#[test]
fn cancellation_in_bytes_is_nearly_as_good_as_the_exact_one_of_the_page() {
    let code = PolarCode::new(polar::Polar::designed_for(1.5).frozen);
    assert_nearly_as_good(
        || LongCode::Polar,
        1.5,
        |ratios| code.decode(ratios, CheckRule::Exact).message,
    );
}

fn lte() -> TurboCode {
    let code = TurboCode::new(&[true, false, true, true], &[true, true, false, true]).unwrap();
    code.with_interleaver(Some((0..turbo::K).map(turbo::interleaved).collect()))
}

/// In the order of the page, which has no tails.
fn without_tails<T: Copy>(word: &[T]) -> Vec<T> {
    let first = turbo::K + turbo::MEMORY;
    let second = first + turbo::STAGES + turbo::MEMORY;
    (0..turbo::K).flat_map(|at| [word[at], word[first + at], word[second + at]]).collect()
}

#[test]
fn turbo_in_bytes_is_nearly_as_good_as_the_log_map_of_the_page() {
    assert_nearly_as_good(
        || LongCode::Turbo { iterations: 6 },
        0.4,
        |ratios| {
            lte().decode(&without_tails(ratios), 6, MapAlgorithm::LogMap).pop().unwrap().decisions()
        },
    );
}

#[test]
fn one_pass_in_bytes_is_the_max_log_map_of_the_page() {
    let chain = binary(Scheme::Long(LongCode::Turbo { iterations: 1 }), Decision::Soft);
    let mut frames = chain.frames(0.0).unwrap();
    frames.group(&mut Random::seed_from_u64(1));
    let silent =
        |from: usize| [&frames.samples[from..][..turbo::K], &[Lanes::ZERO; turbo::MEMORY]].concat();
    let (mut inputs, parity) = (silent(0), silent(turbo::K + turbo::MEMORY));
    let mut forward = vec![[Lanes::ZERO; 8]; turbo::STAGES];
    turbo::run_forwards(&inputs, &parity, &mut forward);
    turbo::run_backwards(&mut inputs, &parity, &forward);
    for lane in [0, 15] {
        let ratios = without_tails(&ratios_of(&frames.samples, lane, 1.0));
        let first = lte().decode(&ratios, 1, MapAlgorithm::MaxLogMap).swap_remove(0);
        assert_eq!(ratios_of(&inputs[..turbo::K], lane, 1.0), first.extrinsics);
    }
}

#[test]
fn the_algebraic_decoders_in_bytes_find_just_what_the_pages_find() {
    for (make, ebn0_db) in [(LongCode::reed_solomon as fn() -> LongCode, 5.3), (LongCode::bch, 4.8)]
    {
        let LongCode::Algebraic(own) = make() else { unreachable!() };
        let bits = own.symbol_bits;
        let frames = beside(make(), ebn0_db, |ratios| {
            let symbol = |ratios: &[f64]| {
                ratios.iter().rev().fold(0, |sum, &ratio| sum << 1 | Element::from(ratio < 0.0))
            };
            let word: Vec<_> = ratios.chunks(bits).rev().map(symbol).collect();
            let received: Vec<_> = word.iter().copied().map(Some).collect();
            let repair = own.code.decode(&received, Algorithm::Euclid).repair;
            let word = repair.map_or(word, |repair| repair.word);
            let symbols = own.code.message_of(&word).iter().rev();
            symbols.flat_map(|symbol| (0..bits).map(move |bit| symbol >> bit & 1 == 1)).collect()
        });
        let lost = frames.iter().filter(|[sent, fast, _]| fast != sent).count();
        assert!((5..50).contains(&lost), "{lost}");
        assert!(frames.iter().all(|[_, fast, plain]| fast == plain));
    }
}
