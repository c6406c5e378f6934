//! Line codes: from bits to the levels on a wire, and back.

mod spectrum;
#[cfg(test)]
mod tests;
mod waveform;

pub use waveform::LineSignal;

pub type Level = i8;

#[derive(Clone, Copy, Debug, PartialEq)]
pub enum LineCode {
    /// Polar: 1 is +1 and 0 is −1.
    Nrz,
    /// Polar, returning to 0 for the second half of each bit.
    Rz,
    Unipolar,
    Nrzi,
    /// As in IEEE 802.3: a 1 rises.
    Manchester,
    DifferentialManchester,
    Ami,
    Hdb3,
    B8zs,
    Mlt3,
    /// Precoded.
    Duobinary,
}

/// What a substitution sends in place of a zero.
#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Pulse {
    None,
    /// B: it alternates, as a mark does.
    Balancing,
    /// V: it has the sign of the pulse before it.
    Violation,
}

/// All that an encoder remembers.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Memory {
    /// The last level that was not 0. In duobinary it is the precoder's.
    pub last: Level,
    /// In HDB3, whether the marks since the last substitution are odd. In MLT-3, whether all of them are.
    pub is_odd: bool,
}

/// One bit on the line.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Slot {
    pub bit: bool,
    /// The level in each half of the bit.
    pub halves: [Level; 2],
    pub before: Memory,
    /// The pattern that stands in for a run of zeros, and this bit's place in it.
    pub substitution: Option<(&'static [Pulse], usize)>,
}

/// Why some levels are not of a code.
#[derive(Clone, Debug, PartialEq)]
pub enum Break {
    /// The first level that no encoder could have sent after those before it, and the levels that it could have.
    At { place: usize, allowed: Vec<Level> },
    /// They end within a bit or a substitution.
    Unfinished,
}

impl Slot {
    pub fn pulse(self) -> Option<Pulse> {
        self.substitution.map(|(pattern, place)| pattern[place])
    }
}

impl LineCode {
    pub fn levels_per_bit(self) -> usize {
        if matches!(self, Self::Rz | Self::Manchester | Self::DifferentialManchester) {
            2
        } else {
            1
        }
    }

    /// The levels that it uses, ascending.
    pub fn alphabet(self) -> &'static [Level] {
        match self {
            Self::Nrz | Self::Nrzi | Self::Manchester | Self::DifferentialManchester => &[-1, 1],
            Self::Unipolar => &[0, 1],
            Self::Rz | Self::Ami | Self::Hdb3 | Self::B8zs | Self::Mlt3 => &[-1, 0, 1],
            Self::Duobinary => &[-2, 0, 2],
        }
    }

    /// Whether its levels depend on what came before.
    pub fn has_memory(self) -> bool {
        !matches!(self, Self::Nrz | Self::Rz | Self::Unipolar | Self::Manchester)
    }

    /// The longest that any bits can hold one level, in bit times, if there is a limit.
    pub fn longest_possible_run(self) -> Option<f64> {
        match self {
            Self::Rz => Some(0.5),
            Self::Manchester | Self::DifferentialManchester => Some(1.0),
            Self::Hdb3 => Some(3.0),
            Self::B8zs => Some(7.0),
            _ => None,
        }
    }

    /// What stands in for the next run of zeros that is as long, in a code that allows no such run.
    fn pattern(self, memory: Memory) -> Option<&'static [Pulse]> {
        use Pulse::{Balancing as B, None as O, Violation as V};
        match self {
            Self::Hdb3 if memory.is_odd => Some(&[O, O, O, V]),
            Self::Hdb3 => Some(&[B, O, O, V]),
            Self::B8zs => Some(&[O, O, O, V, B, O, V, B]),
            _ => None,
        }
    }

    /// Sends one bit by the code's plain rule.
    fn send(self, bit: bool, memory: &mut Memory) -> Slot {
        let (before, sign) = (*memory, if bit { 1 } else { -1 });
        if bit {
            *memory = Memory { last: -before.last, is_odd: !before.is_odd };
        }
        // MLT-3 changes its sign only on leaving 0.
        if self == Self::Mlt3 && before.is_odd {
            memory.last = before.last;
        }
        let halves = match self {
            Self::Nrz => [sign; 2],
            Self::Rz => [sign, 0],
            Self::Unipolar => [bit.into(); 2],
            Self::Nrzi => [memory.last; 2],
            Self::Manchester => [-sign, sign],
            Self::DifferentialManchester => [-memory.last, memory.last],
            Self::Ami | Self::Hdb3 | Self::B8zs => [Level::from(bit) * memory.last; 2],
            Self::Mlt3 => [Level::from(memory.is_odd) * memory.last; 2],
            Self::Duobinary => [memory.last + before.last; 2],
        };
        Slot { bit, halves, before, substitution: None }
    }

    /// Sends a whole pattern in place of its zeros.
    fn substitute(pattern: &'static [Pulse], memory: &mut Memory) -> Vec<Slot> {
        let mut slots = Vec::new();
        for (place, &pulse) in pattern.iter().enumerate() {
            let before = *memory;
            if pulse == Pulse::Balancing {
                memory.last = -memory.last;
            }
            let level = if pulse == Pulse::None { 0 } else { memory.last };
            slots.push(Slot {
                bit: false,
                halves: [level; 2],
                before,
                substitution: Some((pattern, place)),
            });
        }
        memory.is_odd = false;
        slots
    }

    /// `start` is ±1: the level before the first bit, or the last mark's.
    pub fn encode(self, bits: &[bool], start: Level) -> LineSignal {
        LineSignal {
            code: self,
            slots: self.continued(bits, &mut Memory { last: start, is_odd: false }),
        }
    }

    fn continued(self, bits: &[bool], memory: &mut Memory) -> Vec<Slot> {
        let mut slots = Vec::with_capacity(bits.len());
        while let rest @ [bit, ..] = &bits[slots.len()..] {
            let fits = |pattern: &&[Pulse]| {
                rest.get(..pattern.len()).is_some_and(|run| !run.contains(&true))
            };
            match self.pattern(*memory).filter(fits) {
                Some(pattern) => slots.extend(Self::substitute(pattern, memory)),
                None => slots.push(self.send(*bit, memory)),
            }
        }
        slots
    }

    /// The waveform that has exactly these levels, which tells their bits.
    pub fn decode(self, levels: &[Level], start: Level) -> Result<LineSignal, Break> {
        let place = match self.parse(levels, start) {
            Ok(slots) => return Ok(LineSignal { code: self, slots }),
            Err(place) if place == levels.len() => return Err(Break::Unfinished),
            Err(place) => place,
        };
        let goes_on = |&level: &Level| {
            self.parse(&[&levels[..place], &[level]].concat(), start) != Err(place)
        };
        Err(Break::At { place, allowed: self.alphabet().iter().copied().filter(goes_on).collect() })
    }

    /// The slots, or else how many of the levels an encoder could have begun with.
    fn parse(self, levels: &[Level], start: Level) -> Result<Vec<Slot>, usize> {
        let (mut memory, mut slots) = (Memory { last: start, is_odd: false }, Vec::<Slot>::new());
        let (width, mut zeros, mut furthest) = (self.levels_per_bit(), 0, 0);
        while let rest @ [_, ..] = &levels[slots.len() * width..] {
            // A pattern starts where its run of zeros does, and no plain run is as long as it.
            let pattern = self.pattern(memory);
            let may_be_zero = pattern.is_none_or(|pattern| zeros + 1 < pattern.len());
            let mut readings = Vec::new();
            if let Some(pattern) = pattern.filter(|_| zeros == 0) {
                let mut after = memory;
                readings.push((Self::substitute(pattern, &mut after), after, 0));
            }
            for bit in [true, false].into_iter().filter(|&bit| bit || may_be_zero) {
                let mut after = memory;
                readings.push((
                    vec![self.send(bit, &mut after)],
                    after,
                    if bit { 0 } else { zeros + 1 },
                ));
            }
            let found = readings.into_iter().find(|(own, ..)| {
                let sent = own.iter().flat_map(|slot| &slot.halves[..width]);
                let matched = sent.zip(rest).take_while(|(sent, seen)| sent == seen).count();
                furthest = furthest.max(slots.len() * width + matched);
                matched == own.len() * width
            });
            let (own, after, run) = found.ok_or(furthest)?;
            slots.extend(own);
            (memory, zeros) = (after, run);
        }
        Ok(slots)
    }
}
