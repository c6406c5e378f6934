//! Something to listen to.

use std::rc::Rc;

use crate::text::Text;

const SECONDS: f64 = 1.2;
/// A sound that began or ended at once would click.
const FADE_SECONDS: f64 = 0.03;
/// A pure tone at full scale is painfully loud.
const VOLUME: f64 = 0.2;

/// A button under the main figure. Its samples are made only when it is pressed.
pub struct Sound {
    pub label: Text,
    wave: Rc<dyn Fn(f64) -> f64>,
}

impl Sound {
    /// Samples a second.
    pub const RATE: f64 = 48_000.0;

    /// `wave` gives the value, of about ±1 at most, at a time in seconds.
    pub fn new(label: Text, wave: impl Fn(f64) -> f64 + 'static) -> Self {
        Self { label, wave: Rc::new(wave) }
    }

    pub fn samples(&self) -> Vec<f32> {
        let sample = |index: u32| {
            let time = f64::from(index) / Self::RATE;
            let fade = (time.min(SECONDS - time) / FADE_SECONDS).min(1.0);
            (VOLUME * fade * (self.wave)(time).clamp(-2.0, 2.0)) as f32
        };
        (0..(SECONDS * Self::RATE) as u32).map(sample).collect()
    }
}

#[test]
fn a_sound_fades_in_and_out_and_is_never_loud() {
    let samples = Sound::new("".into(), |_| 1e9).samples();
    assert!(samples[0] == 0.0 && samples[samples.len() - 1] < 1e-3);
    assert_eq!(samples.iter().copied().fold(0.0, f32::max), 0.4);
}
