//! Where the rows of the main figure stand.

use crate::coding::turbo::TurboCode;

/// The heights of the rows.
pub const NAMES: f64 = 16.0;
const SAMPLES: f64 = 54.0;
pub const RATIOS: f64 = 52.0;
pub const WIRES: f64 = 28.0;

#[derive(Clone, Copy)]
pub struct Rows {
    /// From one state to the next.
    pub pitch: f64,
    /// The height of a trellis.
    pub trellis: f64,
    pub encoders: usize,
}

impl Rows {
    pub fn of(code: &TurboCode) -> Self {
        let (states, encoders) = (code.trellis().states(), code.encoders());
        let room = if encoders == 1 { 180.0 } else { 72.0 };
        let pitch = (room / states as f64).clamp(18.0, 56.0);
        Self { pitch, trellis: pitch * states as f64, encoders }
    }

    pub fn ratios(self) -> f64 {
        NAMES + SAMPLES + self.trellis
    }

    pub fn wires(self) -> f64 {
        self.ratios() + RATIOS
    }

    pub fn trellis_top(self, encoder: usize) -> f64 {
        if encoder == 0 { NAMES + SAMPLES } else { self.wires() + WIRES + NAMES }
    }

    pub fn state(self, encoder: usize, state: usize) -> f64 {
        self.trellis_top(encoder) + (state as f64 + 0.5) * self.pitch
    }

    /// The axis of an encoder's received values.
    pub fn samples(self, encoder: usize) -> f64 {
        SAMPLES / 2.0 + if encoder == 0 { NAMES } else { self.trellis_top(1) + self.trellis }
    }

    pub fn height(self) -> f64 {
        if self.encoders == 1 { self.wires() } else { self.samples(1) + SAMPLES / 2.0 }
    }
}
