//! The fields as a waveform.

use super::{
    TOPIC,
    fields::{self, BITS, CODE, COMPARE, LEVELS, START, signed},
};
use crate::{
    link::Edit,
    notation::words,
    page::{Form, Refusal},
    signal::{Break, Level, LineCode, LineSignal},
    text::{Text, t},
};

#[derive(Clone, Copy, PartialEq)]
pub enum Direction {
    Encode,
    Decode,
}

pub struct Problem {
    pub direction: Direction,
    pub start: Level,
    /// Empty while neither bits nor levels are given.
    pub waveform: LineSignal,
    /// The other codes to draw.
    pub compared: Vec<LineCode>,
}

pub fn name(code: LineCode) -> Text {
    TOPIC.text(&format!("choice.code.{}", fields::key(code)))
}

/// The rule of a code, in a sentence or two.
pub fn law(code: LineCode) -> Text {
    TOPIC.text(&format!("law.{}", fields::key(code)))
}

impl Problem {
    pub fn read(form: &mut Form) -> Result<Self, Refusal> {
        let (code, start) = (form.require(CODE)?, form.require(START)?);
        form.at_most_one(&[&BITS, &LEVELS])?;
        let (direction, waveform) = match form.get_for(LEVELS, &code)? {
            Some(levels) => {
                let decoded = code.decode(&levels, start);
                (Direction::Decode, decoded.map_err(|fault| refusal(fault, code, &levels, start))?)
            }
            None => (Direction::Encode, code.encode(&form.get(BITS)?.unwrap_or_default(), start)),
        };
        let mut compared = form.require(COMPARE)?;
        compared.retain(|&other| other != code);
        Ok(Self { direction, start, waveform, compared })
    }

    pub fn code(&self) -> LineCode {
        self.waveform.code
    }

    /// The number of bits.
    pub fn len(&self) -> usize {
        self.waveform.slots.len()
    }

    /// The same bits in another code.
    pub fn in_code(&self, code: LineCode) -> LineSignal {
        code.encode(&self.waveform.bits(), self.start)
    }

    /// The edit that gives these bits, through whichever field is in use.
    pub fn with_bits(&self, bits: Vec<bool>) -> Edit {
        match self.direction {
            Direction::Encode => Edit::set(BITS, words::word(bits)),
            Direction::Decode => Edit::set(
                LEVELS,
                fields::plain_levels(&self.code().encode(&bits, self.start).levels()),
            ),
        }
    }
}

fn refusal(fault: Break, code: LineCode, levels: &[Level], start: Level) -> Refusal {
    let width = code.levels_per_bit();
    let fault = match fault {
        Break::Unfinished if width == 2 => t!("line-codes.break.half", count = levels.len()),
        Break::Unfinished => t!("line-codes.break.substitution"),
        Break::At { place, allowed } => {
            let allowed = Text::join(
                allowed.into_iter().map(signed),
                &format!(" {} ", t!("line-codes.or").plain()),
            );
            let (bit, found) = (place / width + 1, signed(levels[place]));
            t!(
                "line-codes.break.at",
                place = place + 1,
                bit = bit,
                found = found,
                allowed = allowed
            )
        }
    };
    let other_start = code.decode(levels, -start).is_ok().then(|| {
        let fix =
            t!("line-codes.break.switch", start = signed(-start)).button(Edit::set(START, -start));
        t!("line-codes.break.other-start", fix = fix)
    });
    Refusal::at(LEVELS, Text::join([fault, other_start.unwrap_or_else(|| law(code))], " "))
}
