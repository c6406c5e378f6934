//! What the working adds for a Hamming code with its parity at the powers of two.

use super::{analysis::Analysis, problem::Source};
use crate::{
    math::Symbol,
    notation::words,
    solution::{Table, Worked},
    text::{Text, Tone, digits, math, t},
};

pub fn is_given(analysis: &Analysis) -> bool {
    analysis.problem.given.source == Source::Hamming
}

fn listed(places: impl Iterator<Item = usize>) -> Text {
    Text::join(places.map(Text::from), ", ")
}

/// 1, 2, 4, … up to `n`.
pub fn parity_places(n: usize) -> Text {
    listed((0..=n.ilog2()).map(|bit| 1 << bit))
}

/// Encoding as it is done by hand: the message in its places, and then each parity bit.
pub fn parity_bits(work: &mut Worked, analysis: &Analysis, sent: &[Symbol]) {
    if !is_given(analysis) {
        return;
    }
    let holds_message = |place: &usize| !place.is_power_of_two();
    let spread = (1..=sent.len()).map(|place| holds_message(&place).then_some(sent[place - 1]));
    let spread = words::plain_with_erasures(analysis.code().field(), spread).replace('?', "_");
    let row = |bit: usize| {
        let covered =
            || (1..=sent.len()).filter(holds_message).filter(|place| place >> bit & 1 == 1);
        let bits: Vec<Symbol> = covered().map(|place| sent[place - 1]).collect();
        vec![
            math(format!("c_{{{}}}", 1 << bit)),
            listed(covered()),
            analysis.word(&bits),
            digits(sent[(1 << bit) - 1]).toned(Tone::Sent),
        ]
    };
    let headers = vec![
        t!("block.column.parity-bit"),
        t!("block.column.covers"),
        t!("block.column.their-bits"),
        t!("block.column.sum"),
    ];
    work.say(t!("block.encode.spread", word = digits(spread)))
        .table(Table::listed(headers, (0..analysis.code().redundancy()).map(row).collect()));
}

/// The shown word's syndrome read as a position, unless it is zero.
pub fn position(analysis: &Analysis) -> Option<Text> {
    let syndrome = Some(&analysis.shown().syndrome).filter(|_| is_given(analysis))?;
    let number: Vec<Symbol> = syndrome.iter().rev().copied().collect();
    let (position, number) = (analysis.code().field().index_of(&number), analysis.word(&number));
    match position {
        0 => None,
        _ if position > analysis.code().n() => {
            Some(t!("block.decode.no-position", number = number, position = position))
        }
        _ => Some(t!("block.decode.position", number = number, position = position)),
    }
}
