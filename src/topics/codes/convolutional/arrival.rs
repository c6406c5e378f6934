//! What arrived, as it is written, read and edited.

use super::{DECISION, RECEIVED, labels::DROPPED};
use crate::{
    coding::{Mapping, Observation},
    link::Edit,
    notation::{self, Read, show, words},
    page::Entry,
    simulation::Decision,
    text::{Text, t},
};

#[derive(Clone)]
pub struct Arrival {
    /// One for each code bit, whether it was sent or not.
    pub entries: Vec<Observation>,
    /// The entries of a stage.
    pub n: usize,
    pub decision: Decision,
    pub mapping: Mapping,
}

/// An entry, with any value written by `number`.
fn written(entry: Observation, number: fn(f64) -> String) -> String {
    match entry {
        Observation::Bit(bit) => u8::from(bit).to_string(),
        Observation::Value(value) => number(value),
        Observation::Erased => "?".to_owned(),
        Observation::Dropped => DROPPED.to_string(),
    }
}

impl Arrival {
    /// A bit as it arrives with no noise.
    pub fn noiseless(&self, bit: bool) -> Observation {
        match self.decision {
            Decision::Hard => Observation::Bit(bit),
            Decision::Soft => Observation::Value(self.mapping.level(bit)),
        }
    }

    /// Whether an entry speaks for the other bit than the one sent.
    pub fn is_wrong(&self, index: usize, sent: bool) -> bool {
        match self.entries[index] {
            Observation::Bit(bit) => bit != sent,
            Observation::Value(value) => value * self.mapping.level(sent) < 0.0,
            Observation::Erased | Observation::Dropped => false,
        }
    }

    pub fn erasures(&self) -> usize {
        self.entries.iter().filter(|&&entry| entry == Observation::Erased).count()
    }

    pub fn stage(&self, stage: usize) -> &[Observation] {
        &self.entries[stage * self.n..][..self.n]
    }

    /// A stage as a word, or as values written by `number` with `separator` between them.
    pub fn stage_name(&self, stage: usize, number: fn(f64) -> String, separator: &str) -> String {
        let names: Vec<_> = self.stage(stage).iter().map(|&entry| written(entry, number)).collect();
        names.join(if self.decision == Decision::Soft { separator } else { "" })
    }

    /// Plain notation, which has only what was sent.
    pub fn plain(&self) -> String {
        let sent = |entries: &[Observation]| -> Vec<String> {
            let sent = entries.iter().filter(|&&entry| entry != Observation::Dropped);
            sent.map(|&entry| written(entry, show::faithful)).collect()
        };
        if self.decision == Decision::Soft {
            return sent(&self.entries).join(" ");
        }
        let mut groups: Vec<_> =
            self.entries.chunks(self.n).map(|stage| sent(stage).concat()).collect();
        groups.retain(|group| !group.is_empty());
        // Lone bits would turn into values when the decision is switched to soft.
        if groups.iter().all(|group| group.len() == 1) {
            groups = groups.chunks(2).map(<[String]>::concat).collect();
        }
        groups.join(" ")
    }

    /// Puts `entry` at each of these places.
    pub fn edit(&self, places: &[usize], entry: Observation) -> Edit {
        let mut edited = self.clone();
        places.iter().for_each(|&index| edited.entries[index] = entry);
        Edit::set(RECEIVED, edited.plain())
    }

    /// Replaces soft values by their signs.
    pub fn hard_decision_button(&self) -> Text {
        let decide = |&entry: &Observation| match entry {
            Observation::Value(value) => Observation::Bit(self.mapping.decide(value)),
            other => other,
        };
        let entries = self.entries.iter().map(decide).collect();
        let hard = Self { entries, decision: Decision::Hard, ..*self };
        t!("convolutional.slice").button(Edit::set(RECEIVED, hard.plain()).and(DECISION, "hard"))
    }

    /// The bits or values of a field, for a receiver like this one.
    pub fn read(&self, entry: &Entry) -> Read<Vec<Observation>> {
        let (most, soft) = (entry.most(), self.decision == Decision::Soft);
        let bits = |most| -> Read<Vec<Observation>> {
            let bits = words::bits_with_erasures(entry, most)?.into_iter();
            Ok(bits.map(|bit| bit.map_or(Observation::Erased, |bit| self.noiseless(bit))).collect())
        };
        let values = || -> Read<Vec<Observation>> {
            let values = notation::reals_with_erasures(entry, most)?.into_iter();
            Ok(values.map(|value| value.map_or(Observation::Erased, Observation::Value)).collect())
        };
        match bits(usize::MAX) {
            // Bits stay bits when the decision is switched to soft, so `10 01` is never ten and one.
            Ok(_) if !soft || words::is_grouped(entry) => bits(most),
            _ if soft => values(),
            not_bits => match values() {
                Ok(entries) if entry.text.contains(['.', '-', '−']) => {
                    let button = Self { entries, ..*self }.hard_decision_button();
                    Err(t!("convolutional.soft-as-hard", button = button))
                }
                _ => not_bits,
            },
        }
    }
}
