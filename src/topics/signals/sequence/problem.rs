//! From the fields to a received block, typed or drawn at random.

use num_complex::Complex64;
use rand::Rng;

use super::{CONSTELLATION, KNOWN, NOISE, RECEIVED, TAPS, TERMINATED, detection::Detection};
use crate::{
    math::{gaussian_noise, seeded},
    notation::show,
    page::{Form, Refusal},
    signal::ChannelTrellis,
    text::t,
    topics::signals::samples::largest_part,
};

const DRAWN_SYMBOLS: usize = 6;

pub fn read(form: &mut Form) -> Result<Detection, Refusal> {
    let (taps, constellation) = (form.require(TAPS)?, form.require(CONSTELLATION)?);
    let known = form.require(KNOWN)?[0];
    if known != Complex64::ZERO && !constellation.symbols().contains(&known) {
        return Err(Refusal::at(KNOWN, t!("sequence.not-a-symbol", value = show::complex(known))));
    }
    let (order, memory) = (constellation.order(), taps.len() - 1);
    let channel = ChannelTrellis::new(taps, constellation, known).ok_or_else(|| {
        let limit = ChannelTrellis::MAX_STATES;
        Refusal::at(TAPS, t!("sequence.too-many", order = order, memory = memory, limit = limit))
    })?;
    let tail = if form.require(TERMINATED)? { channel.memory() } else { 0 };
    let noise = form.require(NOISE)?;
    match form.get(RECEIVED)? {
        Some(received) if received.len() <= tail => Err(Refusal::at(
            RECEIVED,
            t!("sequence.too-short", count = received.len(), tail = tail),
        )),
        Some(received) => Ok(Detection::new(channel, received, tail, None)),
        None => Ok(random_block(channel, tail, noise, form.seed())),
    }
}

/// A random block through the channel, with its noise.
fn random_block(channel: ChannelTrellis, tail: usize, noise: f64, seed: u64) -> Detection {
    let mut random = seeded(seed);
    let inputs: Vec<_> = (0..DRAWN_SYMBOLS)
        .map(|_| random.random_range(0..channel.alphabet.len()))
        .chain(vec![channel.known_input(); tail])
        .collect();
    let sent: Vec<_> = channel.trellis.walk(channel.start(), inputs).collect();
    let complex = channel.taps.iter().chain(&channel.alphabet).any(|z| z.im != 0.0);
    let noisy = |(stage, branch)| {
        channel.output(stage, DRAWN_SYMBOLS, branch) + gaussian_noise(&mut random, noise, complex)
    };
    // Rounded, so that the working can be followed by hand.
    let step = show::fine_step(largest_part(&channel.taps));
    let received = sent
        .iter()
        .enumerate()
        .map(noisy)
        .map(|z| Complex64::new(show::snap(z.re, step), show::snap(z.im, step)))
        .collect();
    Detection::new(channel, received, tail, Some(sent))
}
