use rand::{RngCore, SeedableRng};

use super::*;
use crate::{
    signal::{Fading, Keying},
    simulation::{
        Chain, Decision, Random, Scheme, Theory,
        lanes::Lanes,
        tests::{binary, measure, reception},
    },
};

fn wifi() -> LongCode {
    LongCode::Ldpc { code: SparseCode::wifi(), rounds: 10 }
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
    assert_eq!(SparseCode::new(4, checks).size(), (4, 2));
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
