//! Maximum-likelihood sequence detection.

mod practice;
mod run;
mod working;

use std::rc::Rc;

use num_complex::Complex64;
use rand::Rng;

use self::run::Run;
use super::{discrete_channel, samples};
use crate::{
    link::Edit,
    math::{gaussian_noise, seeded},
    notation::show,
    page::{Control, Example, Field, Form, Refusal, Topic},
    signal::ChannelTrellis,
    solution::{Answer, Solution},
    text::{Tone, t},
};

const MAX_RECEIVED: usize = 1000;
/// The symbols of a drawn block, and its noise where none is given.
const DRAWN: usize = 6;
const DEFAULT_NOISE: f64 = 0.05;

pub static TOPIC: Topic = Topic {
    name: "sequence",
    questions: &[],
    limits: &[],
    fields: &[
        &Field::untyped("taps", Control::Line),
        &crate::page::CONSTELLATION,
        &Field::untyped("received", Control::Line),
        &Field::untyped("known", Control::Line),
        &discrete_channel::NOISE,
        &Field::untyped("terminated", Control::Line).among(&["yes", "no"]).folded(),
    ],
    examples: &[
        Example::new(
            "closed",
            &[
                (&"taps", "1/2 1 1/2"),
                (&"received", "0.8 -0.1 -0.3 -0.9 -1.2 0.7 2.1"),
                (&"known", "1"),
            ],
        ),
        Example::new("drawn", &[(&"taps", "1 0.9"), (&"known", "-1"), (&"noise", "0.2")]),
        Example::new(
            "levels",
            &[
                (&"taps", "1 0.5"),
                (&"constellation", "4-PAM"),
                (&"received", "1.2 0.4 -3.9 -0.2 -2.4"),
                (&"known", "-3"),
            ],
        ),
        Example::new(
            "plane",
            &[
                (&"taps", "1 0.5j"),
                (&"constellation", "4-QAM"),
                (&"received", "0.4-0.6j -0.3+1.4j -1.6-1.2j 1.4+0.6j"),
                (&"known", "1+j"),
            ],
        ),
    ],
    solve,
    practice: Some(&practice::PRACTICE),
};

fn read(form: &mut Form) -> Result<Run, Refusal> {
    let (taps, constellation) =
        (form.require(discrete_channel::TAPS)?, form.require(crate::page::CONSTELLATION)?);
    let count = taps.len();
    let known = samples::read_list(form, "known", 1)?.map_or(Complex64::ZERO, |list| list[0]);
    if known != Complex64::ZERO && !constellation.symbols().contains(&known) {
        return Err(Refusal::at(
            "known",
            t!("sequence.not-a-symbol", value = show::complex(known)),
        ));
    }
    let too_many = t!(
        "sequence.too-many",
        order = constellation.order(),
        memory = count - 1,
        limit = ChannelTrellis::MAX_STATES
    );
    let channel =
        ChannelTrellis::new(taps, constellation, known).ok_or(Refusal::at("taps", too_many))?;
    let tail = form.choice("terminated", &[channel.memory(), 0])?;
    let noise = form.get(discrete_channel::NOISE)?.unwrap_or(DEFAULT_NOISE);
    Ok(match samples::read_list(form, "received", MAX_RECEIVED)? {
        Some(received) if received.len() <= tail => {
            return Err(Refusal::at(
                "received",
                t!("sequence.too-short", count = received.len(), tail = tail),
            ));
        }
        Some(received) => Run::new(channel, received, tail, None),
        None => draw(channel, tail, noise, form.seed()),
    })
}

fn solve(form: &mut Form) -> Result<Solution, Refusal> {
    let (run, mut solution) = (Rc::new(read(form)?), Solution::default());
    if form.text("received").is_none() {
        let noise = form.get(discrete_channel::NOISE)?.unwrap_or(DEFAULT_NOISE);
        solution.hints.push(t!("sequence.drawn", noise = show::number(noise)));
    }
    let another = Edit::set("received", "").and("seed", form.seed().wrapping_add(1));
    solution.shortcuts =
        vec![(t!("sequence.random"), vec![t!("sequence.another").button(another)])];
    solution.main = Some(run::figure(&run));
    solution.stepper = Some(run::stepper(&run));
    solution.caption =
        Some(t!("sequence.caption", others = discrete_channel::other_receivers(TOPIC.name, form)));
    let decoded = if run.channel.alphabet[0].im != 0.0 {
        Answer::complexes("decoded", &run.decoded())
    } else {
        Answer::list("decoded", run.decoded().iter().map(|z| z.re).collect(), |&level| {
            show::signed(level).into()
        })
    };
    solution.answers = vec![
        decoded.toned(Tone::Decided),
        Answer::number("metric", run.metric()),
        Answer::count("states", run.channel.trellis.states()),
    ];
    working::states(&run, &mut solution);
    working::metrics(&run, &mut solution);
    working::distance(&run, &mut solution);
    working::one_by_one(&run, &mut solution);
    Ok(solution)
}

/// A random block through the channel, with its noise.
fn draw(channel: ChannelTrellis, tail: usize, noise: f64, seed: u64) -> Run {
    let mut random = seeded(seed);
    let inputs: Vec<_> = (0..DRAWN)
        .map(|_| random.random_range(0..channel.alphabet.len()))
        .chain(vec![channel.filler(); tail])
        .collect();
    let sent: Vec<_> = channel.trellis.walk(channel.start(), inputs).collect();
    let complex = channel.taps.iter().chain(&channel.alphabet).any(|z| z.im != 0.0);
    let noisy = |(stage, branch)| {
        channel.output(stage, DRAWN, branch) + gaussian_noise(&mut random, noise, complex)
    };
    // Rounded, so that the working can be followed by hand.
    let step = show::fine_step(samples::largest(&channel.taps));
    let received = sent
        .iter()
        .enumerate()
        .map(noisy)
        .map(|z| Complex64::new(show::snap(z.re, step), show::snap(z.im, step)))
        .collect();
    Run::new(channel, received, tail, Some(sent))
}
