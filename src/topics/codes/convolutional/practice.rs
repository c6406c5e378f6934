//! Exercises on convolutional codes.

use std::rc::Rc;

use super::{
    DECISION, EBN0, FEEDBACK, GENERATORS, MAPPING, MESSAGE, PUNCTURE, RECEIVED, TAP_ORDER,
    TERMINATED, problem::Problem, steps::Run, variants,
};
use crate::{
    coding::{BlockEnd, ConvolutionalCode, Termination},
    link::{Edit, FIND, Named},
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
    simulation::Decision,
    solution::Answer,
    text::t,
};

pub static PRACTICE: Practice = Practice {
    draw,
    conventions: &[&TAP_ORDER, &MAPPING],
    slips: &[&TERMINATED, &DECISION],
    oversights: &[(&FEEDBACK, ""), (&PUNCTURE, "")],
    irrelevant,
    judge,
    drill,
    senses: &[
        ("rate", Sense::Share),
        ("event_error_soft", Sense::Probability),
        ("event_error_hard", Sense::Probability),
    ],
    ..Practice::PLAIN
};

/// Hard decisions have no signs.
fn irrelevant(form: &mut Form) -> &'static [&'static dyn Named] {
    if form.require(DECISION) == Ok(Decision::Soft) { &[] } else { &[&MAPPING] }
}

fn draw(dice: &mut Dice) -> Option<Edit> {
    if dice.is_later && dice.between(0, 2) > 0 {
        return variants::draw(dice);
    }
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
    let Problem { code, end, reception, .. } = Problem::read(form).ok()?;
    Some(Run::new(&code, end, None, reception?))
}

fn drill(form: &mut Form) -> Option<Drill> {
    let run = receiver_run(form)?;
    let stages = 0..run.decoding.path.len();
    let received = stages.map(|stage| run.arrival.stage_name(stage, short, " ")).collect();
    let end = run.end;
    let drill = viterbi::drill(Rc::new(run), received);
    // A tail-biting search starts from the best state, which holds the end of the message.
    Some(if end == BlockEnd::TailBiting {
        Drill { betrays: &["decoded", "states"], ..drill }
    } else {
        drill
    })
}

fn judge(form: &mut Form, answer: &Answer, typed: &str) -> Option<Mark> {
    match answer.key {
        "decoded" => {
            let (run, message) = (receiver_run(form)?, bits(&Input::new(typed), 4096).ok()?);
            let (length, k) = (run.decoding.message.len(), run.code.k());
            let with_tail = message.len() == length + run.tail * k && run.tail > 0;
            (message.len() == length)
                .then(|| run.code.path(&message, run.end).ok())
                .flatten()
                .map(|path| viterbi::mark_branches(&run, &path))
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
