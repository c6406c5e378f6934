use super::{quantiser::Quantiser, *};
use crate::{
    coding::{BlockCode, unpack},
    math::{PrimeField, q_function},
    signal::{self, Fading, Keying},
};

/// The code of rate 1/n with these generators, whose highest bit taps the present input.
fn convolutional(generators: &[usize], decoder: Decoder) -> Scheme {
    let length = generators.iter().max().unwrap().ilog2() as usize + 1;
    let row = generators.iter().map(|&taps| unpack(taps, length).collect()).collect();
    Scheme::Convolutional(ConvolutionalCode::new(vec![row]).unwrap(), decoder)
}

pub fn measure(chain: Chain, ebn0_db: f64, bits: u64, seed: u64) -> Tally {
    let mut experiment = Experiment::new(chain, &[ebn0_db], bits, u64::MAX, seed);
    experiment.finish();
    experiment.tallies.remove(0)
}

pub fn reception(keying: Keying, order: u32, fading: Fading) -> Reception {
    Reception { scheme: signal::Scheme::new(keying, order).unwrap(), fading, phase_error: 0.0 }
}

fn pam(order: u32) -> Reception {
    reception(Keying::Pam, order, Fading::None)
}

pub fn binary(scheme: Scheme, decision: Decision) -> Chain {
    Chain { scheme, decision, reception: pam(2) }
}

/// Within about four deviations.
fn agrees(tally: &Tally, exact: f64) -> bool {
    let (low, high) = tally.interval(1);
    (tally.rate() - exact).abs() < high - low
}

#[test]
fn the_lanes_decode_as_the_plain_algorithm_does() {
    for (taps, decision) in [
        (&[0o3, 0o1][..], Decision::Hard),
        (&[0o7, 0o4], Decision::Soft),
        (&[0o13, 0o15, 0o17], Decision::Hard),
        (&[0o23, 0o35], Decision::Soft),
    ] {
        let [fast, plain] = [Decoder::Fast, Decoder::Plain]
            .map(|decoder| measure(binary(convolutional(taps, decoder), decision), 1.0, 30_000, 1));
        assert!(fast.errors > 0);
        assert_eq!(fast, plain, "{taps:?}");
    }
}

#[test]
fn every_constellation_measures_its_exact_rate_with_or_without_a_trivial_code() {
    let schemes = [(Keying::Pam, 2), (Keying::Pam, 8), (Keying::Qam, 16), (Keying::Psk, 8)];
    let on = |fading| schemes.map(|(keying, order)| reception(keying, order, fading));
    for reception in [on(Fading::None), on(Fading::Rayleigh)].concat() {
        let identity = || {
            Scheme::block(BlockCode::with_parity(
                PrimeField::BINARY,
                (4, 4),
                crate::math::Side::Left,
                |_, _| 0,
            ))
        };
        for scheme in [Scheme::Uncoded, identity(), convolutional(&[0b10], Decoder::Fast)] {
            let tally =
                measure(Chain { scheme, decision: Decision::Hard, reception }, 5.0, 100_000, 1);
            assert!(agrees(&tally, uncoded_error_rate(reception, 5.0)), "{reception:?}: {tally:?}");
        }
    }
}

#[test]
fn a_hamming_code_measures_its_exact_curve_and_does_better_when_soft() {
    let chain = |decision, reception| Chain {
        scheme: Scheme::block(BlockCode::hamming(PrimeField::BINARY, 3)),
        decision,
        reception,
    };
    let theory =
        |decision| Theory::of(&chain(decision, pam(2))).unwrap().error_rate(4.0 / 7.0, 4.0);
    assert!(agrees(
        &measure(chain(Decision::Hard, pam(2)), 4.0, 200_000, 1),
        theory(Decision::Hard)
    ));
    let soft = measure(chain(Decision::Soft, pam(2)), 4.0, 200_000, 1).rate();
    assert!((0.6..1.05).contains(&(soft / theory(Decision::Soft))));
    let [hard, soft] = [Decision::Hard, Decision::Soft]
        .map(|decision| measure(chain(decision, pam(8)), 13.0, 50_000, 1).rate());
    assert!(soft < 0.6 * hard);
}

#[test]
fn the_result_does_not_depend_on_how_the_work_is_shared() {
    let start =
        Experiment::new(binary(Scheme::Uncoded, Decision::Hard), &[2.0, 6.0], 300_000, 5000, 7);
    let (mut alone, mut shared) = (start.clone(), start);
    alone.finish();
    let tasks: Vec<Task> = std::iter::from_fn(|| shared.next_task(2)).collect();
    tasks.into_iter().rev().for_each(|task| shared.record(task, shared.perform(task)));
    assert!(shared.is_done() && alone.tallies[0].bits < 300_000);
    assert_eq!(alone.tallies, shared.tallies);
}

#[test]
fn intervals_over_frames_cover_the_exact_rate_despite_bursts() {
    // A message bit of this code comes from four code bits, so errors come several at a time.
    let code = BlockCode::from_generator(
        &crate::math::Matrix::from_fn(PrimeField::BINARY, 8, 8, |row, column| {
            u32::from(column == row || column == row + 1)
        }),
        crate::math::Side::Left,
    )
    .unwrap();
    let chain = || binary(Scheme::block(code.clone()), Decision::Hard);
    let exact = Theory::of(&chain()).unwrap().error_rate(1.0, 5.0);
    let covered = (0..100)
        .map(|seed| measure(chain(), 5.0, 32_000, seed).interval(8))
        .filter(|(low, high)| (low..high).contains(&&exact))
        .count();
    assert!(covered >= 86, "{covered}");
}

#[test]
fn quantised_samples_keep_a_tail_finer_than_the_table() {
    let (sigma, mut random) = (1.0 / 4.2, Random::seed_from_u64(1));
    let quantiser = Quantiser::new(sigma, vec![1, 0], [0.0].into_iter());
    let wrong: u32 = (0..4_000_000).map(|_| quantiser.draw_eight(&mut random).count_ones()).sum();
    assert!((f64::from(wrong) / 32e6 / q_function(4.2) - 1.0).abs() < 0.15, "{wrong}");
}

#[test]
fn both_axes_of_a_symbol_share_its_fade() {
    let modem = Modem::new(reception(Keying::Qam, 4, Fading::Rayleigh), 1.0, 3.0);
    let symbols = modem.scatter(1, 60_000);
    let is_wrong = |axes: &&[_]| axes.iter().any(|&(label, sample)| modem.slice(sample) != label);
    let measured = symbols.chunks(2).filter(is_wrong).count() as f64 / 30_000.0;
    let exact = reception(Keying::Qam, 4, Fading::Rayleigh).symbol_error(2.0 * 10f64.powf(0.3));
    assert!((measured / exact - 1.0).abs() < 0.03, "{measured} {exact}");
}

#[test]
fn the_limits_at_rate_one_half_are_the_published_ones() {
    let limits = |decision, reception| {
        Limits::of(&Chain { scheme: Scheme::Long(LongCode::Polar), decision, reception }).unwrap()
    };
    let (soft, hard) = (limits(Decision::Soft, pam(2)), limits(Decision::Hard, pam(2)));
    assert!(soft.shannon_db.abs() < 1e-9);
    assert!(
        (soft.binary_db.unwrap() - 0.187).abs() < 1e-3
            && (hard.binary_db.unwrap() - 1.772).abs() < 1e-3
    );
    // With fading the capacity is e^x·E₁(x)/(2 ln 2) at x = 1/snr, and E₁ has a series.
    let faded = limits(Decision::Soft, reception(Keying::Qam, 4, Fading::Rayleigh));
    let x = 10f64.powf(-faded.shannon_db / 10.0);
    let term = |k: i32| (-x).powi(k) / f64::from(k) / (1..=k).map(f64::from).product::<f64>();
    let e1 = -0.577_215_664_9 - x.ln() - (1..20).map(term).sum::<f64>();
    assert!((x.exp() * e1 / 4f64.ln() - 0.5).abs() < 1e-6);
}
