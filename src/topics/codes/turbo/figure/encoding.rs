//! The figure while there is nothing to decode: the message's paths, and its code bits.

use std::rc::Rc;

use super::{Picture, SENT, rows::RATIOS};
use crate::{
    link::Edit,
    notation::words::word,
    plot::{Area, Scene},
    text::Tone,
    topics::codes::turbo::{MESSAGE, steps::encoded_stage},
};

impl Picture<'_> {
    pub(super) fn draw_encoding(&self, scene: &mut Scene) {
        let (problem, step) = (self.problem, scene.view.step);
        let stage = encoded_stage(problem, step).inspect(|&stage| self.grid.focus(scene, stage));
        for encoder in 0..self.rows.encoders {
            self.draw_mesh(scene, encoder);
            if let Some(path) = problem.paths.get(encoder) {
                self.draw_path(scene, encoder, &path[..step.min(path.len())], SENT);
            }
        }
        self.draw_wires(scene, stage.map(|stage| self.code.bit_at(1, stage)), None);
        let codeword = problem.message.as_ref().map(|message| self.code.encode(message));
        for (place, name, at) in self.code_bits() {
            let bit =
                codeword.as_ref().filter(|_| place / self.code.n() < step).map(|all| all[place]);
            scene.cell(Area::around(at, 26.0, 26.0), word(bit), None);
            self.name_bit(scene, name, at);
        }
        for bit in self.grid.stages() {
            let cell = Area::around(
                (self.grid.middle(bit), self.rows.ratios() + RATIOS / 2.0),
                32.0,
                32.0,
            );
            let own = problem.message.as_ref().map(|message| message[bit]);
            scene.cell(cell, word(own), own.map(|_| Tone::Sent));
            if self.grid.hides(cell.centre().0) {
                continue;
            }
            let (problem, length) = (Rc::clone(problem), self.stages[0].len());
            scene.on_click(cell.inset(-6.0, -6.0, -6.0, -6.0), move || {
                let mut message = problem.message.clone().unwrap_or(vec![false; length]);
                message[bit] ^= true;
                Edit::set(MESSAGE, word(message))
            });
        }
    }
}
