//! Exercises on convolutional codes.

use std::rc::Rc;

use super::{
    DECISION, EBN0, GENERATORS, MESSAGE, RECEIVED, TAP_ORDER, TERMINATED, problem::Problem,
    steps::Run,
};
use crate::{
    coding::{ConvolutionalCode, Received, Termination},
    link::{Edit, FIND},
    math::PrimeField,
    notation::{
        self, Input, Unit, generators,
        lexer::FRACTION,
        words::{bits, grouped, word},
    },
    page::{
        Form,
        practice::{Dice, Drill, Level, Mark, Practice, Sense, viterbi},
    },
    plot::viterbi::short,
    solution::Answer,
    text::t,
};

pub static PRACTICE: Practice = Practice {
    draw,
    conventions: &[&TAP_ORDER],
    slips: &[&TERMINATED, &DECISION],
    judge,
    drill,
    senses: &[
        ("rate", Sense::Share),
        ("event_error_soft", Sense::Probability),
        ("event_error_hard", Sense::Probability),
    ],
    ..Practice::PLAIN
};

fn draw(dice: &mut Dice) -> Option<Edit> {
    let taps = dice.pick(dice.by_level([
        &["11 10", "10 11", "11 01"][..],
        &["111 101", "101 111", "111 110", "111 100"],
        &["111 101", "111 111 101", "110 111 101"],
    ]));
    let (code, length, binary) = (
        ConvolutionalCode::new(generators::generators(&Input::new(taps)).ok()?).ok()?,
        dice.by_level([3, 4, 4]),
        PrimeField::BINARY,
    );
    let message: Vec<bool> = dice.word(binary, length).into_iter().map(|bit| bit == 1).collect();
    let sent: Vec<u32> =
        code.encode(&message, Termination::ZeroTail).ok()?.into_iter().map(u32::from).collect();
    let received: Vec<bool> = dice
        .damaged(binary, &sent, dice.by_level([1, 1, 2]))
        .into_iter()
        .map(|bit| bit == 1)
        .collect();
    let edit = Edit::set(GENERATORS, taps);
    // The message would give the decoding away, and the received bits the encoding.
    if dice.level == Level::Easy && dice.pick(&[false, true]) {
        return Some(edit.and(MESSAGE, word(message)).and(FIND, "rate,states,codeword,d_free"));
    }
    let edit = edit.and(RECEIVED, grouped(&received, code.n()));
    // To ask for the free distance is to say that the encoder is not catastrophic, so that is not asked.
    Some(match dice.level {
        Level::Easy => edit.and(FIND, "rate,states,decoded,metric,d_free"),
        Level::Medium => edit.and(FIND, "rate,states,decoded,metric,d_free,transfer"),
        Level::Hard => edit
            .and(EBN0, dice.between(3, 7))
            .and(FIND, "decoded,metric,d_free,transfer,spectrum,event_error_soft,event_error_hard"),
    })
}

/// The decoding as the receiver sees it, with no knowledge of what was sent.
fn receiver_run(form: &mut Form) -> Option<Run> {
    let Problem { code, termination, reception, .. } = Problem::read(form).ok()?;
    Some(Run::new(&code, termination, None, reception?))
}

fn drill(form: &mut Form) -> Option<Drill> {
    let run = receiver_run(form)?;
    let received = match &run.received {
        Received::Hard(bits) => {
            bits.chunks(run.code.n()).map(|bits| word(bits.iter().copied())).collect()
        }
        Received::Soft(values) => {
            let stage = |values: &[f64]| {
                values.iter().map(|&value| short(value)).collect::<Vec<_>>().join(" ")
            };
            values.chunks(run.code.n()).map(stage).collect()
        }
    };
    Some(viterbi::drill(Rc::new(run), received))
}

fn judge(form: &mut Form, answer: &Answer, typed: &str) -> Option<Mark> {
    match answer.key {
        "decoded" => {
            let (run, message) = (receiver_run(form)?, bits(&Input::new(typed), 4096).ok()?);
            let (length, k) = (run.decoding.message.len(), run.code.k());
            let inputs: Vec<usize> = message
                .chunks(k)
                .map(|bits| bits.iter().fold(0, |input, &bit| input << 1 | usize::from(bit)))
                .collect();
            let with_tail = message.len() == length + run.tail * k && run.tail > 0;
            (message.len() == length)
                .then(|| viterbi::mark_path(&run, &inputs, 0))
                .or(with_tail.then(|| Mark::wrong(t!("convolutional.wrong.tail"))))
        }
        "transfer" if typed.contains(['D', 'd', 'X', 'x']) => {
            Some(mark_transfer_function(answer, typed))
        }
        _ => None,
    }
}

/// Two rational functions of this size that agree at a few odd points are the same.
fn mark_transfer_function(answer: &Answer, typed: &str) -> Mark {
    let tidied = notation::spelt(typed).replace(['d', 'X', 'x'], "D").replace(FRACTION, r"\frac");
    let formula = tidied.rsplit('=').next().unwrap_or_default();
    let agrees = |point: f64| -> notation::Read<bool> {
        let mut before = ' ';
        let numbers: String = formula
            .chars()
            .map(|sign| {
                let times = if "D(".contains(sign)
                    && (before.is_ascii_digit()
                        || "D)".contains(before)
                        || (before == '}' && sign == 'D'))
                {
                    "*"
                } else {
                    ""
                };
                // A copy from a PDF has `D5` for D⁵.
                let times = if before == 'D' && sign.is_ascii_digit() { "^" } else { times };
                before = sign;
                if sign == 'D' { format!("{times}({point})") } else { format!("{times}{sign}") }
            })
            .collect();
        let [above, below] = [0, 1].map(|part| {
            answer.json[part]
                .as_array()
                .into_iter()
                .flatten()
                .rfold(0.0, |sum, factor| sum * point + factor.as_f64().unwrap_or(0.0))
        });
        Ok((notation::real(&Input::new(&numbers), Unit::None)? * below / above - 1.0).abs() < 1e-9)
    };
    match [0.137, 0.291, 0.853].into_iter().map(agrees).collect::<notation::Read<Vec<bool>>>() {
        Ok(all) if !all.contains(&false) => Mark::right(),
        Ok(_) => Mark::wrong(t!("convolutional.wrong.transfer")),
        Err(_) => Mark::wrong(t!("convolutional.format.transfer")),
    }
}
