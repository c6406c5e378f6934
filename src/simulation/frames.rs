//! A group of frames that go through a code and the channel side by side, one in each lane.

use rand::RngCore;

use super::{Decision, GROUP, Modem, Random, lanes::Lanes, modem::Fade, quantiser::Quantiser};
use crate::signal::Fading;

/// The largest size of a soft sample.
const TOP_LEVEL: i8 = 47;

/// An encoder and its decoder. Each bit position is one word, with a bit for each frame.
pub trait Codec {
    fn encode(&self, message: &[u16]) -> Vec<u16>;

    /// The message, from samples that are signed, and positive for a 1.
    fn decode(&mut self, samples: &[Lanes]) -> Vec<u16>;

    /// The size of a sample that is a hard decision.
    fn hard_level(&self) -> i8 {
        16
    }
}

pub struct Frames<'a> {
    codec: Box<dyn Codec + 'a>,
    decision: Decision,
    modem: Modem,
    /// For two levels an axis, with no fading.
    quantiser: Option<Quantiser>,
    pub message: Vec<u16>,
    pub samples: Vec<Lanes>,
}

/// The log-likelihood ratio that one soft level stands for: an eighth of the noise's deviation, which
/// costs 0.006 dB, but never so little that a byte cannot hold a hopeless path. With fading it is finer,
/// since the faded samples decide.
pub fn llr_step(modem: &Modem) -> f64 {
    (modem.margin() * if modem.fading == Fading::None { 0.25 } else { 0.1 }).max(0.2)
}

impl<'a> Frames<'a> {
    pub fn new(codec: Box<dyn Codec + 'a>, decision: Decision, modem: Modem, bits: usize) -> Self {
        let (width, hard) = (llr_step(&modem) * modem.sigma.powi(2) / 2.0, codec.hard_level());
        let quantiser = (modem.bits == 1 && modem.fading == Fading::None).then(|| match decision {
            Decision::Hard => Quantiser::new(modem.sigma, vec![-hard, hard], [0.0].into_iter()),
            Decision::Soft => Quantiser::new(
                modem.sigma,
                (-TOP_LEVEL..=TOP_LEVEL).collect(),
                (-TOP_LEVEL..TOP_LEVEL).map(|level| (f64::from(level) + 0.5) * width),
            ),
        });
        Self { codec, decision, modem, quantiser, message: vec![0; bits], samples: Vec::new() }
    }

    /// The wrong bits of each frame.
    pub fn group(&mut self, random: &mut Random) -> [u16; GROUP] {
        self.message.iter_mut().for_each(|bits| *bits = random.next_u64() as u16);
        let sent = self.codec.encode(&self.message);
        self.samples.clear();
        match &self.quantiser {
            Some(quantiser) => {
                for &bits in &sent {
                    let ones = Lanes::from_halves(
                        quantiser.draw_eight(random),
                        quantiser.draw_eight(random),
                    );
                    self.samples.push(ones.negated_in(Lanes::mask(!bits)));
                }
            }
            None => {
                let mut fades = [Fade::default(); GROUP];
                for symbol in sent.chunks(self.modem.bits) {
                    self.send_symbol(symbol, &mut fades, random);
                }
            }
        }
        let mut errors = [0; GROUP];
        for (decided, sent) in self.decode().into_iter().zip(&self.message) {
            let mut wrong = decided ^ sent;
            while wrong != 0 {
                errors[wrong.trailing_zeros() as usize] += 1;
                wrong &= wrong - 1;
            }
        }
        errors
    }

    /// One sample of up to three bits in each frame.
    fn send_symbol(&mut self, symbol: &[u16], fades: &mut [Fade], random: &mut Random) {
        let (mut levels, step) = ([[0; GROUP]; 3], llr_step(&self.modem));
        let hard = self.codec.hard_level();
        for (lane, fade) in fades.iter_mut().enumerate() {
            let label =
                symbol.iter().rev().fold(0, |label, bits| label << 1 | u64::from(bits >> lane & 1));
            let sample = self.modem.send(label, fade, random);
            for (bit, levels) in levels.iter_mut().enumerate().take(symbol.len()) {
                levels[lane] = match self.decision {
                    Decision::Hard if self.modem.slice(sample) >> bit & 1 == 1 => hard,
                    Decision::Hard => -hard,
                    Decision::Soft => ((self.modem.ratio(sample, bit) / step).round() as i8)
                        .clamp(-TOP_LEVEL, TOP_LEVEL),
                } as u8;
            }
        }
        self.samples.extend(levels[..symbol.len()].iter().copied().map(Lanes::from_bytes));
    }

    pub fn decode(&mut self) -> Vec<u16> {
        self.codec.decode(&self.samples)
    }
}
