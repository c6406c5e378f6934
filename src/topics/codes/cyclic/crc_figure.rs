//! The bits of a CRC line by line, as its rules change them around the division.

use std::rc::Rc;

use super::{
    crc_steps::{Line, Stage},
    division::Division,
    parameters::hexadecimal,
};
use crate::{
    plot::{Area, Font, Pen, Scene},
    text::{Tone, t},
};

const ROW: f64 = 28.0;
/// Three lines, the division, and three more.
pub const HEIGHT: f64 = 7.0 * ROW + 8.0;
const NAMES: f64 = 104.0;
const LEAST_PITCH: f64 = 7.5;

/// Draws the lines up to the one at `current`, counting those before the division and then those after it.
pub fn draw(scene: &mut Scene, area: Area, division: &Rc<Division>, current: usize) {
    let lines: Vec<&Line> = division.before.iter().chain(&division.after).collect();
    let pitch = ((area.width - NAMES - 6.0) / division.len() as f64).clamp(LEAST_PITCH, 18.0);
    let room = ((area.width - NAMES - 6.0) / pitch + 0.01) as usize;
    for (index, line) in lines.iter().enumerate().take(current + 1) {
        let row = index + usize::from(line.is_register());
        let band = Area { top: area.top + 4.0 + row as f64 * ROW, height: ROW, ..area };
        let y = band.centre().1;
        if index == current {
            scene.fill(band, 6.0, Tone::Focus);
        }
        if line.stage == Stage::Remainder {
            let x = area.left + NAMES + pitch / 2.0;
            scene.arrow([(x, y - 1.45 * ROW), (x, y - 0.55 * ROW)], Pen::new(Tone::Quiet, 1.5));
            scene.label((x + 12.0, y - ROW), t!("cyclic.line.divide"), Font::QUIET.left());
        }
        scene.label((area.left + NAMES - 8.0, y), line.name(), Font::QUIET.right());
        let earlier =
            index.checked_sub(1).filter(|_| line.stage != Stage::Remainder).map(|at| lines[at]);
        // A long line keeps its start, or its end where that is what has changed.
        let count = if line.length > room { room.saturating_sub(2) } else { line.length };
        let first = if line.stage == Stage::Unmasked { line.length - count } else { 0 };
        let x = |column: usize| area.left + NAMES + (column as f64 + 0.5) * pitch;
        if count < line.length {
            scene.label((x(if first > 0 { 0 } else { count + 1 }), y), "…", Font::QUIET);
        }
        for at in first..first + count {
            let bit_of = |line: &Line| at < line.length && line.word.has(line.length - 1 - at);
            let cell =
                Area::around((x(at - first + if first > 0 { 2 } else { 0 }), y), pitch, ROW - 6.0);
            if at / 8 % 2 == 0 {
                scene.fill(cell, 0.0, Pen::wash(Tone::Discarded, 0.15));
            }
            let font = |tone| Font::new(tone, (1.6 * pitch).min(16.0)).digits();
            let font = match earlier {
                _ if index == 0 => font(Tone::Sent),
                Some(earlier) if bit_of(earlier) != bit_of(line) => font(Tone::Channel).bold(),
                _ => font(Tone::Ink),
            };
            scene.label(cell.centre(), u8::from(bit_of(line)), font);
            if index == 0 {
                let (division, power) = (division.clone(), line.length - 1 - at);
                scene.on_click(cell, move || division.flip(power));
            }
        }
        if line.is_register() && line.length + line.length.div_ceil(3) + 3 <= room {
            let tone = if line.stage == Stage::Masked { Tone::Decided } else { Tone::Ink };
            let text = format!("= {}", hexadecimal(line.word.low_bits(), line.length));
            scene.label(
                (x(line.length) + 4.0, y),
                text,
                Font::new(tone, 15.0).digits().bold().left(),
            );
        }
    }
}
