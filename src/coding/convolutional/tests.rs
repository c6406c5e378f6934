use rand::{Rng, SeedableRng};
use rand_xoshiro::Xoshiro256PlusPlus;

use super::*;

/// Small codes of one or two inputs, with registers of unequal length and of none.
fn random_codes() -> impl Iterator<Item = ConvolutionalCode> {
    let mut random = Xoshiro256PlusPlus::seed_from_u64(1);
    (0..200).filter_map(move |index| {
        let row = |_| {
            let length = random.random_range(1..=3);
            (0..3).map(|_| (0..length).map(|_| random.random()).collect()).collect()
        };
        ConvolutionalCode::new((0..=index % 2).map(row).collect()).ok()
    })
}

fn messages(length: usize) -> impl Iterator<Item = Vec<bool>> {
    (0..1 << length).map(move |number| unpack(number, length).collect())
}

#[test]
fn encoding_is_convolution() {
    for code in random_codes() {
        let (k, n) = (code.k(), code.n());
        let message: Vec<bool> = unpack(0b1011_0111, 8).collect();
        let mut expected = vec![false; (8 / k + code.tail(Termination::ZeroTail)) * n];
        for (at, &bit) in message.iter().enumerate() {
            for (output, taps) in code.generators()[at % k].iter().enumerate() {
                for (delay, &tap) in taps.iter().enumerate() {
                    expected[(at / k + delay) * n + output] ^= bit && tap;
                }
            }
        }
        assert_eq!(code.encode(&message, Termination::ZeroTail), Ok(expected));
    }
}

#[test]
fn no_codeword_is_nearer_than_the_decoded_one() {
    let mut random = Xoshiro256PlusPlus::seed_from_u64(2);
    let terminations = [Termination::ZeroTail, Termination::Truncated, Termination::ZeroTail];
    for (code, termination) in random_codes().zip(terminations.into_iter().cycle()) {
        let length = (6 / code.k() + code.tail(termination)) * code.n();
        let values: Vec<f64> = (0..length).map(|_| random.random_range(-2.0..2.0)).collect();
        let distance = |message: Vec<bool>| -> f64 {
            let pairs = code.encode(&message, termination).unwrap().into_iter().zip(&values);
            pairs.map(|(bit, value)| (value - Mapping::OnePositive.level(bit)).powi(2)).sum()
        };
        let least = messages(6).map(distance).fold(f64::INFINITY, f64::min);
        let decoding =
            ViterbiDecoding::new(&code, &Received::Soft(values.clone()), termination).unwrap();
        assert!((decoding.metric - least).abs() < 1e-9);
        assert_eq!(distance(decoding.message), least);
    }
}

#[test]
fn the_free_distance_is_the_weight_of_the_lightest_codeword() {
    for code in random_codes() {
        let Ok(events) = code.error_events() else { continue };
        let weight = |message: Vec<bool>| {
            code.encode(&message, Termination::ZeroTail).unwrap().iter().filter(|&&bit| bit).count()
        };
        assert_eq!(messages(8).skip(1).map(weight).min(), Some(events.free_distance));
    }
}

#[test]
fn the_transfer_function_expands_to_the_spectrum() {
    for events in random_codes().filter_map(|code| code.error_events().ok()) {
        let TransferFunction { numerator, denominator } = events.transfer.unwrap();
        let mut series: Vec<i64> = Vec::new();
        for power in 0..events.free_distance + 5 {
            let fed_back: i64 =
                denominator[1..].iter().zip(series.iter().rev()).map(|(a, b)| a * b).sum();
            series.push(numerator.get(power).unwrap_or(&0) - fed_back);
        }
        assert_eq!(series[events.free_distance..], events.spectrum.map(|count| count as i64));
    }
}

#[test]
fn a_catastrophic_loop_closes_takes_ones_and_sends_zeros() {
    let loops: Vec<_> = random_codes().filter_map(|code| code.error_events().err()).collect();
    assert!(!loops.is_empty());
    for cycle in loops {
        assert!(cycle.iter().zip(cycle.iter().cycle().skip(1)).all(|(a, b)| a.to == b.from));
        assert!(cycle.iter().all(|branch| branch.output == 0));
        assert!(cycle.iter().any(|branch| branch.input != 0));
    }
}

const ENDS: [BlockEnd; 3] = [BlockEnd::Tail, BlockEnd::Truncated, BlockEnd::TailBiting];

fn bits(word: &str) -> Vec<bool> {
    word.chars().map(|bit| bit == '1').collect()
}

fn rows(words: &str) -> Vec<Vec<bool>> {
    words.split(' ').map(bits).collect()
}

/// Feedforward and recursive encoders under both numberings of the states, each with a pattern of period 1 to 3.
fn random_encoders() -> impl Iterator<Item = (ConvolutionalEncoder, Puncturing)> {
    let mut random = Xoshiro256PlusPlus::seed_from_u64(3);
    random_codes().filter_map(move |code| {
        let feedback = [true, random.random(), random.random()];
        let encoder = match code.k() {
            1 => ConvolutionalEncoder::recursive(&code.generators()[0], &feedback).unwrap(),
            _ => code.into(),
        };
        let period = random.random_range(1..=3);
        let row = |_| (0..period).map(|_| random.random_bool(0.75)).collect();
        let puncturing = Puncturing::new(&(0..3).map(row).collect::<Vec<_>>());
        let encoder = if random.random() { encoder.oldest_bit_first() } else { encoder };
        (puncturing.rate(encoder.k()) <= 1.0).then_some((encoder, puncturing))
    })
}

/// c_j(D)·f(D) = Σ b_i(D)·g_ij(D). With a tail that is exact, and with tail-biting it holds modulo Dᴸ + 1.
#[test]
fn every_output_times_the_feedback_is_the_input_times_its_generator() {
    for ((encoder, _), end) in
        random_encoders().flat_map(|pair| ENDS.map(|end| (pair.clone(), end)))
    {
        let (k, n) = (encoder.k(), encoder.n());
        for message in messages(2).chain(messages(10).step_by(37)) {
            let Ok(path) = encoder.path(&message, end) else { continue };
            let (inputs, outputs) = (encoder.inputs(&path), encoder.outputs(&path));
            assert!(inputs.starts_with(&message));
            assert!(end == BlockEnd::Truncated || path[0].from == path[path.len() - 1].to);
            for output in 0..n {
                let mut sum = vec![false; path.len() + 3];
                let mut add = |bit: bool, stage: usize, taps: &[bool]| {
                    for (at, &tap) in (stage..).zip(taps) {
                        sum[if end == BlockEnd::TailBiting { at % path.len() } else { at }] ^=
                            bit && tap;
                    }
                };
                for stage in 0..path.len() {
                    add(outputs[stage * n + output], stage, encoder.feedback().unwrap_or(&[true]));
                    for (input, row) in encoder.generators().iter().enumerate() {
                        add(inputs[stage * k + input], stage, &row[output]);
                    }
                }
                let known = if end == BlockEnd::Truncated { path.len() } else { sum.len() };
                assert!(!sum[..known].contains(&true));
            }
        }
    }
}

#[test]
fn tail_biting_fails_just_where_the_length_is_a_multiple_of_a_primitive_feedbacks_period() {
    for (feedback, period) in [("11", 1), ("111", 3), ("1011", 7), ("10011", 15)] {
        let encoder = ConvolutionalEncoder::recursive(&rows("1"), &bits(feedback)).unwrap();
        for stages in 1..40 {
            assert_eq!(encoder.circular_states(stages).is_err(), stages % period == 0);
        }
    }
}

#[test]
fn decoding_finds_the_nearest_codeword_in_every_combination() {
    let mut random = Xoshiro256PlusPlus::seed_from_u64(4);
    for ((encoder, puncturing), end) in
        random_encoders().flat_map(|pair| ENDS.map(|end| (pair.clone(), end)))
    {
        let length = [2, 4][random.random_range(0..2)];
        let stages = length / encoder.k() + encoder.tail(end);
        let mapping = if random.random() { Mapping::OnePositive } else { Mapping::ZeroPositive };
        let is_soft: bool = random.random();
        let entry = |_| match () {
            () if random.random_bool(0.15) => Observation::Erased,
            () if is_soft => Observation::Value(random.random_range(-2.0..2.0)),
            () => Observation::Bit(random.random()),
        };
        let arrived: Vec<_> = (0..puncturing.sent_in(stages)).map(entry).collect();
        let decoding = encoder.decode(&puncturing.restored(&arrived, stages), mapping, end);
        if let Err(error) = encoder.path(&vec![false; length], end) {
            assert_eq!(decoding.err(), Some(error));
            continue;
        }
        let distance = |message: Vec<bool>| -> f64 {
            let sent = puncturing.sent(&encoder.path(&message, end).unwrap());
            assert_eq!(sent.len(), arrived.len());
            arrived.iter().zip(sent).map(|(entry, bit)| entry.distance(bit, mapping)).sum()
        };
        let least = messages(length).map(distance).fold(f64::INFINITY, f64::min);
        let nearest = messages(length).filter(|own| distance(own.clone()) < least + 1e-9).count();
        let decoding = decoding.unwrap();
        assert_eq!(decoding.is_tied(), nearest > 1);
        assert!((decoding.best.metric - least).abs() < 1e-9);
        assert!((distance(decoding.best.message) - least).abs() < 1e-9);
    }
}

/// Counts the events below a weight by following every path, from each phase.
fn events_by_search(
    encoder: &ConvolutionalEncoder,
    puncturing: &Puncturing,
    below: usize,
) -> Vec<(u64, u64)> {
    let mut counts = vec![(0, 0); below];
    let mut open: Vec<_> = (0..puncturing.period()).map(|phase| (0, phase, 0, 0)).collect();
    while let Some((state, stage, weight, ones)) = open.pop() {
        for branch in
            encoder.trellis().leaving(state).iter().filter(|branch| !branch.is_zero_loop())
        {
            let weight = weight + puncturing.weight(stage, branch);
            let ones = ones + u64::from(branch.input.count_ones());
            match counts.get_mut(weight) {
                Some(count) if branch.to == 0 => *count = (count.0 + 1, count.1 + ones),
                Some(_) => open.push((branch.to, stage + 1, weight, ones)),
                None => {}
            }
        }
    }
    counts
}

/// The most ones that any path of this many stages takes in while it sends only zeros.
fn most_silent_ones(encoder: &ConvolutionalEncoder, puncturing: &Puncturing, stages: usize) -> u32 {
    let mut most = vec![Some(0); encoder.trellis().states()];
    for stage in 0..stages {
        let before = std::mem::replace(&mut most, vec![None; encoder.trellis().states()]);
        for branch in
            encoder.trellis().branches().iter().filter(|own| puncturing.weight(stage, own) == 0)
        {
            let ones = before[branch.from].map(|ones| ones + branch.input.count_ones());
            most[branch.to] = most[branch.to].max(ones);
        }
    }
    most.into_iter().flatten().max().unwrap()
}

#[test]
fn punctured_and_recursive_distances_agree_with_a_search_of_the_paths() {
    let mut kinds = [0; 3];
    for (encoder, puncturing) in random_encoders() {
        let distances = StateGraph::new(encoder.trellis(), &puncturing).distances();
        let [short, long] = [60, 120].map(|stages| most_silent_ones(&encoder, &puncturing, stages));
        assert_eq!(matches!(distances, Distances::Catastrophic { .. }), long > short);
        match distances {
            Distances::Events { events, .. } => {
                let counts = events_by_search(&encoder, &puncturing, events.free_distance + 2);
                let (lighter, first) = counts.split_at(events.free_distance);
                assert!(lighter.iter().all(|count| count.0 == 0) && first[0].0 > 0);
                assert_eq!(first, [0, 1].map(|at| (events.spectrum[at], events.bit_spectrum[at])));
                kinds[0] += 1;
            }
            Distances::Catastrophic { cycle } => {
                for (edge, next) in cycle.iter().zip(cycle.iter().cycle().skip(1)) {
                    assert_eq!(edge.branch.to, next.branch.from);
                    assert_eq!((edge.phase + 1) % puncturing.period(), next.phase);
                    assert_eq!(puncturing.weight(edge.phase, &edge.branch), 0);
                }
                assert!(cycle.iter().any(|edge| edge.branch.input != 0));
                kinds[1] += 1;
            }
            Distances::Idling { lightest, .. } => {
                // A short message and then zeros for ever, with no tail.
                let weight = |message: Vec<bool>| {
                    let path =
                        encoder.path(&[message, vec![false; 60]].concat(), BlockEnd::Truncated);
                    puncturing.sent(&path.unwrap()).into_iter().filter(|&bit| bit).count()
                };
                let least = messages(9).skip(1).map(weight).min();
                assert_eq!(least, Some(lightest.iter().map(|edge| edge.weight).sum()));
                kinds[2] += 1;
            }
        }
    }
    assert!(kinds.iter().all(|&count| count > 0), "{kinds:?}");
}

#[test]
fn the_64_state_code_punctured_to_three_quarters_has_free_distance_5() {
    let encoder = ConvolutionalCode::new(vec![rows("1011011 1111001")]).unwrap().into();
    let puncturing = Puncturing::new(&rows("110 101"));
    let counts = events_by_search(&encoder, &puncturing, 8);
    let graph = StateGraph::new(ConvolutionalEncoder::trellis(&encoder), &puncturing);
    let Distances::Events { events, .. } = graph.distances() else { panic!("a loop is silent") };
    assert_eq!((events.free_distance, &counts[5..]), (5, &[(8, 42), (31, 201), (160, 1492)][..]));
    assert_eq!(
        (&events.spectrum[..3], &events.bit_spectrum[..3]),
        (&[8, 31, 160][..], &[42, 201, 1492][..])
    );
}
