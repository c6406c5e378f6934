//! The working for the joint entropy, the best guess of the input, and the rates in bits a second.

use std::rc::Rc;

use super::problem::Cascade;
use crate::{
    info::entropy,
    notation::{Unit, tex},
    solution::{Answer, Formula, Table, Worked},
    text::{Text, Tone, t},
    topics::information::probability::{Writing, numbered},
};

pub fn joint_entropy(work: &mut Worked, cascade: &Cascade) {
    let (input, noise) = (entropy(&cascade.input), cascade.whole().noise_entropy(&cascade.input));
    work.say(t!("channel.joint.chain"))
        .formula(
            Formula::of("H(X,Y)")
                .is("H(X) + H(Y|X)")
                .is(format!("{} + {}", tex::number(input), tex::number(noise)))
                .gives((input + noise, Unit::Bit)),
        )
        .give(Answer::quantity("joint_entropy", input + noise, Unit::Bit));
}

pub fn best_guess(work: &mut Worked, cascade: &Rc<Cascade>) {
    let (whole, input) = (cascade.whole(), &cascade.input);
    let guesses: Vec<_> = (0..whole.outputs()).map(|y| whole.best_guess(input, y)).collect();
    let misses: Vec<f64> = guesses.iter().map(|guess| guess.map_or(0.0, |own| own.wrong)).collect();
    let (inputs, outputs) = (numbered('x', whole.inputs()), numbered('y', whole.outputs()));
    let headers = vec![
        t!("channel.decision.output"),
        t!("channel.decision.guess"),
        t!("channel.decision.right"),
        t!("channel.decision.wrong"),
    ];
    let table = Table::new(headers, guesses.len(), move |y| {
        let guess = guesses[y];
        vec![
            outputs[y].clone(),
            guess.map_or(Text::from("–"), |own| inputs[own.input].clone().toned(Tone::Decided)),
            Writing::Decimals.cell(guess.map(|own| own.right)),
            Writing::Decimals.cell(guess.map(|own| own.wrong)),
        ]
    });
    let error = whole.map_error(input);
    work.say(t!("channel.decision.rule"))
        .table(table)
        .formula(
            Formula::of("P_e")
                .is(r"\sum_y\sum_{x\ne\hat{x}(y)} p(x,y)")
                .is(Writing::Decimals.sum(&misses))
                .gives(error),
        )
        .give(Answer::number("map_error", error));
}

pub fn rates(work: &mut Worked, cascade: &Cascade, symbol_rate: f64) {
    let rate = |symbol: &str, per_use: &str, bits: f64| {
        Formula::of(symbol)
            .is(format!(r"R_s\,{per_use}"))
            .is(format!(r"{}\cdot {}", tex::number(symbol_rate), tex::number(bits)))
            .gives((symbol_rate * bits, Unit::BitRate))
    };
    let (information, capacity) = (cascade.information(), cascade.capacity.bits);
    work.say(t!("channel.rate.method"))
        .formula(rate("R", "I(X;Y)", information))
        .formula(rate(r"R_{\max}", "C", capacity))
        .give(Answer::quantity("information_rate", symbol_rate * information, Unit::BitRate))
        .give(Answer::quantity("capacity_rate", symbol_rate * capacity, Unit::BitRate));
}
