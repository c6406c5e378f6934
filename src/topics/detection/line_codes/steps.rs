//! The rule that each bit uses.

use std::rc::Rc;

use super::{
    fields::signed,
    problem::{Direction, Problem},
};
use crate::{
    notation::show,
    signal::{Level, LineCode, Pulse, Slot},
    solution::{Step, Stepper},
    text::{Text, Tone, digits, t},
};

/// Step n has dealt with n bits.
pub fn stepper(problem: &Rc<Problem>) -> Stepper {
    let problem = Rc::clone(problem);
    Stepper::new(problem.len(), move |step| Step {
        label: t!("line-codes.step", step = step, last = problem.len()),
        sentence: step
            .checked_sub(1)
            .map_or_else(|| opening(&problem), |at| sentence(&problem, at)),
    })
}

/// What the encoder remembers before the first bit.
pub fn opening(problem: &Problem) -> Text {
    let start = signed(problem.start);
    match problem.code() {
        code if !code.has_memory() => t!("line-codes.start.none"),
        LineCode::Ami | LineCode::B8zs => t!("line-codes.start.mark", start = start),
        LineCode::Hdb3 => t!("line-codes.start.even", start = start),
        LineCode::Mlt3 => t!("line-codes.start.zero", start = start),
        LineCode::Duobinary => t!("line-codes.start.precoder", start = start),
        _ => t!("line-codes.start.level", start = start),
    }
}

pub fn spelt(levels: &[Level]) -> Text {
    Text::join(levels.iter().map(|&level| signed(level)), &show::separator().replace(' ', "\u{a0}"))
}

fn sentence(problem: &Problem, at: usize) -> Text {
    let (slot, levels) = (problem.waveform.slots[at], spelt(problem.waveform.levels_of(at)));
    let (bit, why) = (digits(u8::from(slot.bit)), reason(problem.code(), slot));
    match problem.direction {
        Direction::Encode => {
            t!("line-codes.step.encode", bit = bit, levels = levels.toned(Tone::Sent), why = why)
        }
        Direction::Decode => {
            t!("line-codes.step.decode", bit = bit.toned(Tone::Decided), levels = levels, why = why)
        }
    }
}

pub fn letter(pulse: Pulse) -> char {
    match pulse {
        Pulse::None => '0',
        Pulse::Balancing => 'B',
        Pulse::Violation => 'V',
    }
}

pub fn pattern(pulses: &[Pulse]) -> Text {
    digits(pulses.iter().copied().map(letter).collect::<String>())
}

/// Why a bit has its levels.
pub fn reason(code: LineCode, slot: Slot) -> Text {
    let last = signed(slot.before.last);
    if let Some((pulses, place)) = slot.substitution {
        let pattern = pattern(pulses);
        let own = match pulses[place] {
            Pulse::None => t!("line-codes.why.filler", pattern = pattern.clone()),
            Pulse::Balancing => t!("line-codes.why.balancing", last = last),
            Pulse::Violation => t!("line-codes.why.violation", last = last),
        };
        let choice = match code {
            _ if place > 0 => return own,
            LineCode::B8zs => t!("line-codes.why.eight", pattern = pattern),
            _ if slot.before.is_odd => t!("line-codes.why.odd", pattern = pattern),
            _ => t!("line-codes.why.even", pattern = pattern),
        };
        return if pulses[0] == Pulse::None { choice } else { Text::join([choice, own], " ") };
    }
    match (code, slot.bit) {
        (LineCode::Nrz | LineCode::Unipolar, true) => t!("line-codes.why.high"),
        (LineCode::Nrz, false) => t!("line-codes.why.low"),
        (LineCode::Rz, _) => t!("line-codes.why.return"),
        (LineCode::Manchester, true) => t!("line-codes.why.rise"),
        (LineCode::Manchester, false) => t!("line-codes.why.fall"),
        (LineCode::DifferentialManchester, true) => t!("line-codes.why.middle", last = last),
        (LineCode::DifferentialManchester, false) => t!("line-codes.why.both", last = last),
        (LineCode::Nrzi, true) => t!("line-codes.why.change", last = last),
        (LineCode::Nrzi | LineCode::Mlt3, false) => t!("line-codes.why.hold"),
        (LineCode::Mlt3, true) if slot.before.is_odd => t!("line-codes.why.to-zero", last = last),
        (LineCode::Mlt3, true) => t!("line-codes.why.from-zero", last = last),
        (LineCode::Ami | LineCode::Hdb3 | LineCode::B8zs, true) => {
            t!("line-codes.why.mark", last = last)
        }
        (LineCode::Unipolar | LineCode::Ami | LineCode::Hdb3 | LineCode::B8zs, false) => {
            t!("line-codes.why.space")
        }
        (LineCode::Duobinary, true) => t!("line-codes.why.cancel", last = last),
        (LineCode::Duobinary, false) => t!("line-codes.why.double", last = last),
    }
}
