//! Buttons that fill in a message and send it over a channel, since nobody types 1,024 ratios.

use rand::Rng;

use super::{MESSAGE, RATIOS, problem::Problem};
use crate::{
    link::Edit,
    math::{from_decibels, seeded, standard_normal},
    notation::show,
    page::Form,
    text::{Text, t},
};

/// The ratio of a bit that arrives whole.
const SURE: f64 = 20.0;
const EBN0_DB: [u32; 2] = [1, 3];

pub fn rows(form: &Form, problem: &Problem) -> Vec<(Text, Vec<Text>)> {
    let Some(code) = &problem.code else { return Vec::new() };
    // Seeded by what they replace, so that each click draws anew and a link still repeats.
    let typed = [form.text(MESSAGE), form.text(RATIOS)].map(Option::unwrap_or_default).concat();
    let mix = |seed: u64, byte| seed.wrapping_mul(31).wrapping_add(u64::from(byte));
    let mut random = seeded(typed.bytes().fold(form.seed(), mix));
    let message: Vec<bool> = (0..code.k()).map(|_| random.random()).collect();
    let draw = t!("polar.draw").button(problem.send(Edit::default(), code, &message));
    let mut rows = vec![(t!("polar.field.message"), vec![draw])];

    let Some(codeword) = problem.codeword() else { return rows };
    let send = |label: Text, channel: &mut dyn FnMut(f64) -> f64| {
        let ratios = codeword.iter().map(|&bit| channel(if bit { -1.0 } else { 1.0 }).to_string());
        label.button(Edit::set(RATIOS, ratios.collect::<Vec<_>>().join(" ")))
    };
    let mut buttons = vec![
        send(t!("polar.send.clean"), &mut |symbol| SURE * symbol),
        send(t!("polar.send.erasures", erasure = show::number(problem.erasure)), &mut |symbol| {
            if random.random::<f64>() < problem.erasure { 0.0 } else { SURE * symbol }
        }),
    ];
    for ebn0_db in EBN0_DB {
        // On the Gaussian channel a ratio has the mean 4·Es/N0, and twice that variance.
        let mean = 4.0 * from_decibels(ebn0_db.into()) * code.k() as f64 / code.n() as f64;
        buttons.push(send(t!("polar.send.noise", ebn0 = ebn0_db), &mut |symbol| {
            let ratio = mean * symbol + (2.0 * mean).sqrt() * standard_normal(&mut random);
            (100.0 * ratio).round() / 100.0 + 0.0
        }));
    }
    rows.push((t!("polar.send"), buttons));
    rows
}
