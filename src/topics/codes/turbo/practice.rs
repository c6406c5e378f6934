//! Exercises: encoding, then one BCJR decoder, then an iteration of two.

use super::{
    ALGORITHM, EBN0, FEEDBACK, FEEDFORWARD, INTERLEAVER, ITERATIONS, LLR, MESSAGE,
    problem::Problem, reading::plain_order,
};
use crate::{
    coding::turbo::{MapAlgorithm, TurboCode},
    link::{Edit, FIND, Named},
    math::PrimeField,
    notation::{show, words::word},
    page::{
        Form,
        practice::{Dice, Level, Mark, Practice, by_shape},
    },
    solution::Answer,
    text::{Text, t},
};

pub static PRACTICE: Practice = Practice {
    draw,
    slips: &[&ALGORITHM],
    oversights: &[(&FEEDBACK, "1")],
    irrelevant,
    judge,
    ..Practice::PLAIN
};

fn irrelevant(form: &mut Form) -> &'static [&'static dyn Named] {
    match (form.has(LLR) || form.has(EBN0), form.has(INTERLEAVER)) {
        (false, _) => &[&ITERATIONS, &ALGORITHM],
        (true, false) => &[&ITERATIONS],
        (true, true) => &[],
    }
}

fn inverse(order: &[usize]) -> Vec<usize> {
    let mut inverse = order.to_vec();
    order.iter().enumerate().for_each(|(stage, &bit)| inverse[bit] = stage);
    inverse
}

fn draw(dice: &mut Dice) -> Option<Edit> {
    let (two, four) =
        ([("11", "10"), ("11", "01")], [("111", "101"), ("101", "111"), ("111", "110")]);
    let has_four = dice.level == Level::Easy || dice.between(0, 2) == 0;
    let (feedback, feedforward) = dice.pick(if has_four { &four[..] } else { &two });
    let length = match dice.level {
        Level::Easy => dice.between(5, 6),
        Level::Medium if !has_four => 4,
        Level::Medium | Level::Hard => 3,
    };
    let mut places: Vec<_> = (0..length).collect();
    let order: Vec<_> =
        (0..length).rev().map(|last| places.swap_remove(dice.between(0, last))).collect();
    let message: Vec<_> =
        dice.word(PrimeField::BINARY, length).into_iter().map(|bit| bit == 1).collect();
    // The interleaver must matter, and so must its direction.
    if order == inverse(&order) || order.iter().map(|&bit| &message[bit]).eq(&message) {
        return None;
    }
    let order = (dice.level != Level::Medium).then_some(order);
    let edit = Edit::set(FEEDBACK, feedback)
        .and(FEEDFORWARD, feedforward)
        .and(INTERLEAVER, plain_order(order.as_deref().unwrap_or_default()));
    if dice.level == Level::Easy {
        return Some(
            edit.and(MESSAGE, word(message)).and(FIND, "rate,states,interleaved,codeword"),
        );
    }

    let taps = |word: &str| word.chars().map(|bit| bit == '1').collect::<Vec<_>>();
    let code = TurboCode::new(&taps(feedback), &taps(feedforward)).ok()?.with_interleaver(order);
    let ratio = |bit| dice.between(1, 4) as f64 * if bit { -1.0 } else { 1.0 };
    let mut llr: Vec<f64> = code.encode(&message).into_iter().map(ratio).collect();
    // One message bit arrives weak and wrong, and the decoder puts it right.
    let wrong = code.systematic_place(dice.between(0, length - 1));
    llr[wrong] = -llr[wrong].signum() * dice.pick(&[1.0, 2.0]);
    let last = code.decode(&llr, 1, MapAlgorithm::MaxLogMap).pop()?;
    if last.decisions() != message || last.posteriors.contains(&0.0) {
        return None;
    }
    let edit = edit.and(LLR, show::plain_list(&llr)).and(ALGORITHM, "max-log-map");
    let edit = edit.and(ITERATIONS, dice.by_level(["", "", "1"]));
    Some(edit.and(FIND, "alphas,betas,extrinsics,posteriors,decoded"))
}

/// What the usual mistakes would give for an answer, each with its name.
fn mistakes(problem: &Problem, key: &'static str) -> Option<Vec<(Answer, Text)>> {
    let code = &problem.code;
    let bits = |bits: Vec<bool>| Answer::new(key, word(bits), |_| "".into());
    if let "interleaved" | "codeword" = key {
        let (message, backwards) = (problem.message.as_ref()?, inverse(code.interleaver()?));
        let result = match key {
            "interleaved" => backwards.iter().map(|&bit| message[bit]).collect(),
            _ => TurboCode::clone(code).with_interleaver(Some(backwards)).encode(message),
        };
        return Some(vec![(bits(result), t!("turbo.wrong.inverse"))]);
    }
    let run = problem.run.as_ref()?;
    let (first, last) = (&run.turns[0], run.last());
    let ratios = |ratio: &dyn Fn(usize) -> f64| {
        Answer::numbers(key, &(0..run.length()).map(ratio).collect::<Vec<_>>())
    };
    let shuffled = |stage| last.posteriors[code.bit_at(1, stage)];
    Some(match key {
        "extrinsics" => vec![
            (ratios(&|bit| first.posteriors[bit]), t!("turbo.wrong.whole")),
            (ratios(&|bit| -first.extrinsics[bit]), t!("turbo.wrong.sign")),
        ],
        "posteriors" => vec![
            (ratios(&|bit| -last.posteriors[bit]), t!("turbo.wrong.sign")),
            (ratios(&shuffled), t!("turbo.wrong.order")),
            (ratios(&|bit| first.posteriors[bit]), t!("turbo.wrong.first")),
            (ratios(&|bit| last.extrinsics[bit]), t!("turbo.wrong.part")),
        ],
        "decoded" => vec![
            (bits(last.decisions().iter().map(|bit| !bit).collect()), t!("turbo.wrong.sign")),
            (
                bits((0..run.length()).map(|bit| run.ratio(0, bit) < 0.0).collect()),
                t!("turbo.wrong.channel"),
            ),
        ],
        _ => Vec::new(),
    })
}

fn judge(form: &mut Form, answer: &Answer, typed: &str) -> Option<Mark> {
    if by_shape(answer, typed).is_right() {
        return None;
    }
    let mistakes = mistakes(&Problem::read(form).ok()?, answer.key)?;
    let made = mistakes.into_iter().find(|(result, _)| by_shape(result, typed).is_right());
    made.map(|(_, reason)| Mark::wrong(reason))
}
