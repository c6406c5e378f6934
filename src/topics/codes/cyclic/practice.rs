//! Exercises on cyclic codes. A word may be given as bits or as a polynomial.

use super::{
    BURST, CROSSOVER, GENERATOR, INIT, LENGTH, MESSAGE, POWERS, PRESET, RECEIVED, REFLECT,
    SYSTEMATIC, TOPIC, XOROUT,
    parameters::{from_hexadecimal, hexadecimal},
    problem::Problem,
};
use crate::{
    coding::{CrcRules, Holders},
    link::{Edit, FIND},
    math::{BinaryPolynomial as Polynomial, PrimeField},
    notation::{
        Input,
        polynomial::{self, Powers, Spelling, Typed},
        words,
    },
    page::{
        Form,
        practice::{Dice, Mark, Practice, Sense, by_shape, leaves},
    },
    solution::Answer,
    text::t,
    topics::codes::weights,
};

pub static PRACTICE: Practice = Practice {
    draw,
    conventions: &[&POWERS, &SYSTEMATIC],
    judge,
    senses: &[("burst_detected", Sense::Probability), ("undetected_error", Sense::Probability)],
    irrelevant: |form| if form.has(GENERATOR) || form.has(PRESET) { &[] } else { &[&SYSTEMATIC] },
    ..Practice::PLAIN
};

fn draw(dice: &mut Dice) -> Option<Edit> {
    match dice.is_later.then(|| dice.between(0, 5)) {
        Some(0) => Some(draw_crc(dice)),
        Some(1) => Some(draw_undetected(dice)),
        Some(2) => draw_holders(dice),
        _ => draw_division(dice),
    }
}

/// A short CRC of one or two letters. Each level brings in more of its rules.
fn draw_crc(dice: &mut Dice) -> Edit {
    let (generator, width) = dice.pick(dice.by_level([
        &[("x^3+x+1", 3), ("x^4+x+1", 4)][..],
        &[("x^4+x+1", 4), ("x^4+x^3+1", 4), ("x^5+x^2+1", 5)],
        &[("x^5+x^2+1", 5), ("x^8+x^2+x+1", 8), ("x^8+x^5+x^4+1", 8)],
    ]));
    let ones = hexadecimal((1 << width) - 1, width);
    let text: String = (0..dice.by_level([1, 1, 2]))
        .map(|_| char::from(b'A' + dice.between(0, 25) as u8))
        .collect();
    // The bytes are given as bits, so that no table of characters is needed.
    let bits: Vec<String> = text.bytes().map(|byte| format!("{byte:08b}")).collect();
    Edit::set(GENERATOR, generator)
        .and(MESSAGE, bits.concat())
        .and(INIT, &ones)
        .and(REFLECT, dice.by_level(["", "", "yes"]))
        .and(XOROUT, dice.by_level(["", &ones, &ones]))
        .and(BURST, dice.between(width, width + 3))
        .and(FIND, "crc,n,burst_detected")
}

fn draw_undetected(dice: &mut Dice) -> Edit {
    let (generator, width) = dice.pick(&[
        ("x^3+x+1", 3),
        ("x^3+x^2+1", 3),
        ("x^4+x+1", 4),
        ("x^4+x^3+1", 4),
        ("x^4+x^2+x+1", 4),
    ]);
    Edit::set(GENERATOR, generator)
        .and(LENGTH, width + dice.by_level([2, 3, 4]))
        .and(CROSSOVER, dice.pick(&["0.1", "0.05", "0.02", "0.01"]))
        .and(FIND, "k,d_min,weights,undetected_error")
}

fn draw_holders(dice: &mut Dice) -> Option<Edit> {
    let n = dice.pick(dice.by_level([&[7][..], &[6, 7, 9], &[9, 10, 15]]));
    let mut words =
        (0..200).map(|_| dice.between(1, (1 << n) - 1) as u64).map(Polynomial::from_low_bits);
    let word = words.find(|word| {
        let holders = Holders::new(word, n);
        (2..=7).contains(&holders.count()) && holders.common != *word
    })?;
    Some(
        Edit::set(LENGTH, n)
            .and(RECEIVED, Powers::Descending.word(&word, n))
            .and(FIND, "common_divisor,generator_count,generators"),
    )
}

fn draw_division(dice: &mut Dice) -> Option<Edit> {
    let codes: [&[(&str, usize, usize)]; 3] = [
        &[("x^3+x+1", 7, 4), ("x^3+x^2+1", 7, 4)],
        &[("x^4+x^2+x+1", 7, 3), ("x^4+x^3+x^2+1", 7, 3), ("x^4+x+1", 9, 5), ("x^4+x^3+1", 8, 4)],
        &[
            ("x^4+x+1", 15, 11),
            ("x^4+x^3+1", 15, 11),
            ("x^5+x^4+x^2+1", 15, 10),
            ("x^5+x^2+1", 12, 7),
        ],
    ];
    let (generator, n, k) = dice.pick(dice.by_level(codes));
    let [message, received] = [k, n]
        .map(|length| words::plain(PrimeField::BINARY, &dice.word(PrimeField::BINARY, length)));
    Some(
        Edit::set(GENERATOR, generator)
            .and(LENGTH, n)
            .and(MESSAGE, message)
            .and(RECEIVED, received)
            .and(BURST, dice.between(n - k, n - k + 3)),
    )
}

fn judge(form: &mut Form, answer: &Answer, typed: &str) -> Option<Mark> {
    match answer.key {
        "weights" => weights::judge(answer, typed),
        "crc" => judge_crc(&Problem::read(form).ok()?.ok()?, typed),
        "common_divisor" | "generators" => {
            Some(judge_polynomials(form.require(POWERS).ok()?, answer, typed))
        }
        _ => judge_word(form, answer, typed),
    }
}

/// In hexadecimal or as bits. A rule that was overlooked is named.
fn judge_crc(problem: &Problem, typed: &str) -> Option<Mark> {
    let (Problem { code, rules, .. }, message) = (problem, problem.message.as_ref()?);
    let typed = typed.rsplit('=').next()?.trim();
    let bits = words::bits(&Input::new(typed), code.redundancy())
        .ok()
        .filter(|bits| bits.len() == code.redundancy());
    let readings = [
        from_hexadecimal(typed),
        bits.map(|bits| Typed::from_bits(bits, Powers::Descending).value.low_bits()),
    ];
    let gives = |rules: CrcRules| readings.contains(&Some(rules.crc(code, message)));
    Some(Mark::wrong(match () {
        () if gives(*rules) => return Some(Mark::right()),
        () if readings == [None, None] => t!("cyclic.format.crc"),
        () if gives(CrcRules { init: 0, ..*rules }) => t!("cyclic.slip.init"),
        () if gives(CrcRules { reflect: false, ..*rules }) => t!("cyclic.slip.reflect"),
        () if gives(CrcRules { xorout: 0, ..*rules }) => t!("cyclic.slip.xorout"),
        () => t!("practice.wrong"),
    }))
}

/// One polynomial or several, in any order, each as terms, as a product or as bits.
fn judge_polynomials(powers: Powers, answer: &Answer, typed: &str) -> Mark {
    let read =
        |text: &str| polynomial::read(&Input::new(text), powers, 256).map(|typed| typed.value);
    let own: Vec<Polynomial> =
        leaves(&answer.json).iter().filter_map(|leaf| read(leaf.as_str()?).ok()).collect();
    let mut found = Vec::new();
    for part in typed.split([',', ';', '\n']).filter(|part| !part.trim().is_empty()) {
        match read(part) {
            Err(reason) => return Mark::wrong(reason),
            Ok(guess) if own.contains(&guess) => found.push(guess),
            Ok(guess) if answer.json.is_array() => {
                return Mark::wrong(t!(
                    "cyclic.wrong.generator",
                    generator = polynomial::shown(&guess, 'x')
                ));
            }
            Ok(_) => return Mark::wrong(t!("practice.wrong")),
        }
    }
    if own.iter().all(|generator| found.contains(generator)) {
        Mark::right()
    } else {
        Mark::wrong(t!("cyclic.wrong.missing"))
    }
}

fn judge_word(form: &mut Form, answer: &Answer, typed: &str) -> Option<Mark> {
    let own = answer.json.as_str()?;
    let (problem, input) = (Problem::read(form).ok()?.ok()?, Input::new(typed));
    let guess = match words::hexadecimal(&input).ok()?.filter(|_| problem.is_crc) {
        Some(bits) => Typed::from_bits(bits, problem.powers),
        None => polynomial::read(&input, problem.powers, own.len()).ok()?,
    };
    if matches!(guess.spelling, Spelling::Bits(length) if length != own.len() && length > 1) {
        return None;
    }
    let (word, code) = (problem.powers.word(&guess.value, own.len()), &problem.code);
    Some(match by_shape(answer, &word) {
        mark if mark.is_right() => mark,
        mark if problem.is_crc || problem.has_text => mark,
        // The same polynomial, with its powers the other way round.
        _ if word.chars().rev().eq(own.chars()) && matches!(guess.spelling, Spelling::Bits(_)) => {
            let other = if problem.powers == Powers::Ascending {
                Powers::Descending
            } else {
                Powers::Ascending
            };
            let value = format!("{other:?}").to_lowercase();
            let respelt =
                [(MESSAGE, &problem.message, code.k()), (RECEIVED, &problem.received, code.n())];
            let switch = Edit::set(POWERS, &value)
                .and(GENERATOR, polynomial::plain(code.generator(), problem.letter));
            let switch = respelt.into_iter().fold(switch, |edit, (field, word, length)| {
                edit.and(
                    field,
                    word.as_ref().map(|word| other.word(word, length)).unwrap_or_default(),
                )
            });
            Mark::convention(
                t!(
                    "practice.setting",
                    field = TOPIC.text("field.powers"),
                    value = TOPIC.text(&format!("choice.powers.{value}"))
                ),
                switch,
            )
        }
        _ if answer.key == "codeword" && !code.generator().divides(&guess.value) => Mark::wrong(
            t!("cyclic.wrong.remainder", remainder = problem.terms(&code.syndrome(&guess.value))),
        ),
        mark => mark,
    })
}
