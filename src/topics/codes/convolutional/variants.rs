//! Exercises with feedback, puncturing, tail-biting, erasures, or soft values of either sign.

use super::{
    DECISION, FEEDBACK, GENERATORS, MAPPING, MESSAGE, PUNCTURE, RECEIVED, TERMINATED,
    arrival::Arrival,
};
use crate::{
    coding::{
        BlockEnd, ConvolutionalEncoder, Distances, Mapping, Observation, Puncturing, StateGraph,
    },
    link::{Edit, FIND},
    math::PrimeField,
    notation::words::word,
    page::practice::{Dice, Level},
    simulation::Decision,
};

#[derive(Clone, Copy, PartialEq)]
enum Variant {
    Recursive,
    Punctured,
    TailBiting,
    Erased,
    Soft,
}

fn rows(words: &str) -> Vec<Vec<bool>> {
    words.split([' ', ';']).map(|word| word.chars().map(|bit| bit == '1').collect()).collect()
}

/// One variant, or at the last level two together.
pub fn draw(dice: &mut Dice) -> Option<Edit> {
    use Variant::*;
    let all = [Recursive, Punctured, TailBiting, Erased, Soft];
    let first = dice.pick(&all);
    let second = if dice.level == Level::Hard {
        Some(dice.pick(&all)).filter(|&own| own != first)?
    } else {
        first
    };
    let has = |variant| [first, second].contains(&variant);
    let decodes = has(Erased) || has(Soft) || dice.pick(&[false, true]);

    // Tail-biting is decoded once from each state, so by hand two states are enough.
    let is_small = dice.level == Level::Easy || (decodes && has(TailBiting));
    let taps = dice.pick(match (is_small, has(Recursive)) {
        (true, true) => &["11 10", "11 01"][..],
        (true, false) => &["11 10", "10 11", "11 01"],
        (false, true) => &["111 101", "101 111", "111 110"],
        (false, false) => &["111 101", "101 111"],
    });
    // The first generator is also the feedback, which makes the encoder systematic.
    let feedback = if has(Recursive) { taps.split(' ').next()? } else { "" };
    let code = ConvolutionalEncoder::recursive(
        &rows(taps),
        &rows(if has(Recursive) { feedback } else { "1" })[0],
    )
    .ok()?;
    let pattern = match has(Punctured) {
        true => dice
            .pick(&["11;10", "10;11", "11;01", "110;101", "101;110"][..dice.by_level([3, 3, 5])]),
        false => "",
    };
    let puncturing =
        if has(Punctured) { Puncturing::new(&rows(pattern)) } else { Puncturing::none(2) };
    // To ask for the free distance is to say that the encoder is not catastrophic.
    let Distances::Events { .. } = StateGraph::new(code.trellis(), &puncturing).distances() else {
        return None;
    };
    let (end, ending) =
        if has(TailBiting) { (BlockEnd::TailBiting, "tailbiting") } else { (BlockEnd::Tail, "") };
    let length = if decodes && !has(TailBiting) {
        dice.by_level([3, 4, 4])
    } else {
        dice.by_level([4, 5, 5])
    };
    let message: Vec<_> =
        dice.word(PrimeField::BINARY, length).into_iter().map(|bit| bit == 1).collect();
    let path = code.path(&message, end).ok()?;
    let edit = Edit::set(GENERATORS, taps)
        .and(FEEDBACK, feedback)
        .and(PUNCTURE, pattern)
        .and(TERMINATED, ending);
    if !decodes {
        return Some(edit.and(MESSAGE, word(message)).and(FIND, "rate,states,codeword,d_free"));
    }

    let signs = [(Mapping::ZeroPositive, "zero-positive"), (Mapping::OnePositive, "one-positive")];
    let (mapping, sign) = dice.pick(&signs);
    let mut bits = puncturing.sent(&path);
    let wrong = dice.between(0, bits.len() - 1);
    bits[wrong] ^= true;
    let observe = |(place, &bit): (usize, &bool)| match has(Soft) {
        true => {
            let size =
                dice.pick(if place == wrong { &[0.2, 0.5][..] } else { &[0.5, 1.0, 1.0, 1.5] });
            Observation::Value(size * mapping.level(bit))
        }
        false => Observation::Bit(bit),
    };
    let mut arrived: Vec<_> = bits.iter().enumerate().map(observe).collect();
    for _ in (0..2).filter(|_| has(Erased)) {
        arrived[dice.between(0, bits.len() - 1)] = Observation::Erased;
    }
    let (entries, decision) = (
        puncturing.restored(&arrived, path.len()),
        if has(Soft) { Decision::Soft } else { Decision::Hard },
    );
    let edit = edit.and(RECEIVED, Arrival { entries, n: 2, decision, mapping }.plain());
    let edit = if has(Soft) { edit.and(DECISION, "soft").and(MAPPING, sign) } else { edit };
    Some(edit.and(FIND, "rate,states,decoded,metric,d_free"))
}
