//! Buttons that fill in a message and send it over a channel, since nobody types 1,024 ratios.

use rand::Rng;

use super::{MESSAGE, RATIOS, problem::Problem};
use crate::{
    coding::ldpc::sign_of,
    link::Edit,
    math::seeded,
    notation::show,
    page::Form,
    text::{Text, t},
    topics::codes::ratios::{SURE, in_noise, noise_variance},
};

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
    let send =
        |label: Text, ratios: &[f64]| label.button(Edit::set(RATIOS, show::faithful_list(ratios)));
    let clean: Vec<f64> = codeword.iter().map(|&bit| SURE * sign_of(Some(bit))).collect();
    let erase = |&ratio: &f64| if random.random::<f64>() < problem.erasure { 0.0 } else { ratio };
    let erased: Vec<f64> = clean.iter().map(erase).collect();
    let mut buttons = vec![
        send(t!("polar.send.clean"), &clean),
        send(t!("polar.send.erasures", erasure = show::number(problem.erasure)), &erased),
    ];
    for ebn0_db in EBN0_DB {
        let variance = noise_variance(code.k() as f64 / code.n() as f64, ebn0_db.into());
        let noisy = in_noise(codeword, variance, &mut random);
        buttons.push(send(t!("polar.send.noise", ebn0 = ebn0_db), &noisy));
    }
    rows.push((t!("polar.send"), buttons));
    rows
}
