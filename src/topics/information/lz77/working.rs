//! The steps and the working: each token, its bits, and the sizes.

use std::rc::Rc;

use super::{problem::Problem, tokens};
use crate::{
    info::lempel_ziv::{
        binary, bits_for,
        lz77::{Largest, Token, Variant},
    },
    notation::show,
    solution::{Answer, Formula, Step, Stepper, Table, Worked},
    text::{Text, Tone, digits, t},
    topics::information::{
        lempel_ziv::{give, shown, text_answer},
        lz_sizes::{self, Method, Output},
    },
};

/// The letters on each side of the position that a row of the table shows.
const SHOWN_LETTERS: usize = 16;

fn token_text(problem: &Problem, at: usize) -> Text {
    digits(tokens::shown(problem.parsing.tokens[at], problem.code.variant))
}

/// The last letters of the window, at most so many.
pub fn window_text(problem: &Problem, position: usize, most: usize) -> Text {
    match &problem.parsing.text[problem.window_at(position)] {
        [] => t!("lz77.empty"),
        letters => digits(String::from_iter(
            show::letters(letters.iter().rev().copied(), most).chars().rev(),
        )),
    }
}

/// The letters that a token stands for: those that it copies, and its own.
fn covered(problem: &Problem, at: usize) -> Text {
    let own = problem.parsing.tokens[at].letter.map(|letter| shown(&[letter]).toned(Tone::Sent));
    let copied = Some(problem.matched(at)).filter(|letters| !letters.is_empty());
    Text::Joined(
        copied.map(|letters| shown(letters).toned(Tone::Channel)).into_iter().chain(own).collect(),
    )
}

fn overlap(problem: &Problem, at: usize) -> Text {
    let Token { distance, length, .. } = problem.parsing.tokens[at];
    let period = shown(&problem.matched(at)[..distance]);
    t!("lz77.overlap", length = length, distance = distance, period = period)
}

fn encoding_step(problem: &Problem, at: usize) -> Vec<Text> {
    let (code, parsing) = (&problem.code, &problem.parsing);
    let (token, start, text) = (parsing.tokens[at], parsing.starts[at], &parsing.text);
    let end = start + token.length;
    let sentence = match (token.length, token.letter) {
        (0, _) if !text[problem.window_at(start)].contains(&text[start]) => t!("lz77.step.new"),
        (0, _) if code.variant == Variant::Lzss => t!("lz77.step.short", shortest = code.shortest),
        (0, _) => t!("lz77.step.last"),
        (_, Some(_)) => t!("lz77.step.triple"),
        (_, None) => t!("lz77.step.match"),
    };
    let mut sentences = vec![described(sentence, problem, at)];
    if token.length > 0 && text.get(end) == Some(&text[end - token.distance]) {
        sentences.push(match code.longest {
            Some(longest) if longest == token.length => t!("lz77.cut.longest"),
            _ => t!("lz77.cut.end"),
        });
    }
    sentences
}

/// Fills in a sentence on a token.
fn described(sentence: Text, problem: &Problem, at: usize) -> Text {
    let token = problem.parsing.tokens[at];
    sentence
        .with("token", token_text(problem, at))
        .with("distance", token.distance)
        .with("length", token.length)
        .with("match", shown(problem.matched(at)).toned(Tone::Channel))
        .with("letter", shown(token.letter.as_slice()).toned(Tone::Sent))
}

fn decoding_step(problem: &Problem, at: usize) -> Vec<Text> {
    let sentence = match problem.parsing.tokens[at] {
        Token { length: 0, .. } => t!("lz77.step.write"),
        Token { letter: None, .. } => t!("lz77.step.copy"),
        _ => t!("lz77.step.copy-and-write"),
    };
    vec![described(sentence, problem, at)]
}

pub fn stepper(problem: &Rc<Problem>) -> Stepper {
    let (problem, count) = (problem.clone(), problem.parsing.tokens.len());
    Stepper::new(count + 1, move |step| {
        let parsing = &problem.parsing;
        if step == 0 {
            let sentence = match parsing.preload() {
                0 => t!("lz77.step.start"),
                _ => preloaded(&problem),
            };
            return Step { label: t!("viterbi.label.start"), sentence };
        } else if step > count {
            let (letters, bits) = (parsing.text.len(), problem.code.size(parsing));
            let sentence = t!("lz77.step.done", letters = letters, count = count, bits = bits);
            return Step { label: t!("source.finished"), sentence };
        }
        let mut sentences = match problem.decoding {
            true => decoding_step(&problem, step - 1),
            false => encoding_step(&problem, step - 1),
        };
        if parsing.tokens[step - 1].overlaps() {
            sentences.push(overlap(&problem, step - 1));
        }
        let label = t!("lz77.label", step = step, count = count);
        Step { label, sentence: Text::join(sentences, " ") }
    })
}

fn preloaded(problem: &Problem) -> Text {
    let letters = &problem.parsing.text[..problem.parsing.preload()];
    t!("lz77.preloaded", count = letters.len(), letters = shown(letters))
}

fn token_header(problem: &Problem) -> Text {
    match problem.code.variant {
        Variant::Lz77 => t!("lz77.column.triple"),
        Variant::Lzss => t!("lz77.column.token"),
    }
}

pub fn steps(work: &mut Worked, problem: &Rc<Problem>) {
    let (listed, parsing, variant) = (problem.clone(), &problem.parsing, problem.code.variant);
    let count = parsing.tokens.len();
    let mut headers = vec![t!("lz.column.step"), t!("lz77.column.window")];
    headers.extend(match problem.decoding {
        true => vec![token_header(problem), t!("lz77.column.written")],
        false => vec![t!("lz77.column.ahead"), t!("lz77.column.covered"), token_header(problem)],
    });
    let table = Table::new(headers, count, move |at| {
        let start = listed.parsing.starts[at];
        let mut cells = vec![(at + 1).into(), window_text(&listed, start, SHOWN_LETTERS)];
        let (token, letters) = (token_text(&listed, at), covered(&listed, at));
        let ahead = listed.parsing.text[listed.ahead_of(start)].iter().copied();
        cells.extend(match listed.decoding {
            true => vec![token, letters],
            false => vec![digits(show::letters(ahead, SHOWN_LETTERS)), letters, token],
        });
        cells
    });
    work.say(match (problem.decoding, variant) {
        (false, Variant::Lz77) => t!("lz77.encode.method"),
        (false, Variant::Lzss) => t!("lz77.encode.lzss", shortest = problem.code.shortest),
        (true, Variant::Lz77) => t!("lz77.decode.method"),
        (true, Variant::Lzss) => t!("lz77.decode.lzss"),
    });
    if parsing.preload() > 0 {
        work.say(preloaded(problem));
    }
    if count > 0 {
        work.table(table.with_focus(move |step| step.checked_sub(1).filter(|&at| at < count)));
    }
    if let Some(at) = parsing.tokens.iter().position(|token| token.overlaps()) {
        work.say(t!("lz.at-step", step = at + 1, remark = overlap(problem, at)));
    }
    let (sent, text) = (tokens::answer(&parsing.tokens, variant), text_answer(&parsing.text));
    let (found, given) = if problem.decoding { (text, sent) } else { (sent, text) };
    give(work, &parsing.text, vec![found]);
    work.answer(given).give(Answer::count("count", count));
    work.to_settle = Some(t!("lz77.other-variant"));
}

/// A token's parts as bits, with a space between them.
fn token_bits(problem: &Problem, largest: Largest, token: Token) -> Text {
    let part = |number, width, tone| digits(binary(number, width)).toned(tone);
    let distance = part(token.distance, bits_for(largest.distance), Tone::Channel);
    let length = part(token.length, bits_for(largest.length), Tone::Channel);
    let place = problem.alphabet.partition_point(|&letter| Some(letter) < token.letter);
    let letter = part(place, problem.code.letter_bits, Tone::Sent);
    let parts = match problem.code.variant {
        Variant::Lz77 => vec![distance, length, letter],
        Variant::Lzss if token.length > 0 => vec![digits(1), distance, length],
        Variant::Lzss => vec![digits(0), letter],
    };
    Text::join(parts, " ")
}

pub fn widths(work: &mut Worked, problem: &Rc<Problem>) {
    let (code, parsing) = (&problem.code, &problem.parsing);
    let (largest, (with, without)) = (code.largest(parsing), code.token_bits(parsing));
    // With no match at all, a number still takes one bit.
    let (window, longest) = (largest.distance.max(1), largest.length.max(1));
    let width = |symbol: &str, limit: &str, value: usize| {
        Formula::of(symbol)
            .is(format!(r"\lceil {{\log_2({limit}+1)}} \rceil"))
            .is(format!(r"\lceil {{\log_2 {}}} \rceil", value + 1))
            .comes_to(format!(r"{}\,\text{{bit}}", bits_for(value)))
    };
    let sentences = [
        match code.window {
            Some(_) => t!("lz77.widths.window", most = window),
            None => t!("lz77.widths.farthest", most = window),
        },
        match code.longest {
            Some(_) => t!("lz77.widths.longest", most = longest),
            None => t!("lz77.widths.longest-sent", most = longest),
        },
    ];
    work.say(Text::join(sentences, " "))
        .formulas([width("b_d", "W", window), width("b_l", "M", longest)])
        .say(t!("lz.widths.letters", count = problem.alphabet.len(), bits = code.letter_bits));
    let (pointer, letter) =
        (format!("{} + {}", bits_for(window), bits_for(longest)), code.letter_bits);
    let bits = |count: usize| format!(r"{count}\,\text{{bit}}");
    match code.variant {
        Variant::Lz77 => work
            .formula(
                Formula::of("b")
                    .is("b_d + b_l + b_a")
                    .is(format!("{pointer} + {letter}"))
                    .gives(bits(with)),
            )
            .give(Answer::count("triple_bits", with)),
        Variant::Lzss => work
            .say(t!("lz77.widths.flag"))
            .formulas([
                Formula::of("b_1")
                    .is("1 + b_d + b_l")
                    .is(format!("1 + {pointer}"))
                    .gives(bits(with)),
                Formula::of("b_0")
                    .is("1 + b_a")
                    .is(format!("1 + {letter}"))
                    .comes_to(bits(without)),
            ])
            .give(Answer::count("match_bits", with)),
    };
    work.to_settle = Some(t!("lz77.other-variant"));
}

pub fn sizes(work: &mut Worked, problem: &Rc<Problem>) {
    let (listed, code, parsing) = (problem.clone(), &problem.code, &problem.parsing);
    let (count, matches) = (parsing.tokens.len(), parsing.match_count());
    let (largest, (with, without)) = (code.largest(parsing), code.token_bits(parsing));
    if count > 0 {
        let headers = vec![t!("lz.column.step"), token_header(problem), t!("lz.column.bits")];
        work.say(t!("lz77.sizes.bits")).table(Table::new(headers, count, move |at| {
            let bits = token_bits(&listed, largest, listed.parsing.tokens[at]);
            vec![(at + 1).into(), token_text(&listed, at), bits]
        }));
    }
    let (method, mut sentences, mut formula, mut terms) = match code.variant {
        Variant::Lz77 => {
            (Method::Lz77, vec![t!("lz77.sizes.triples")], r"N\,b".to_owned(), vec![(count, with)])
        }
        Variant::Lzss => (
            Method::Lzss,
            vec![t!("lz77.sizes.tokens")],
            r"N_1\,b_1 + N_0\,b_0".to_owned(),
            vec![(matches, with), (count - matches, without)],
        ),
    };
    if parsing.preload() > 0 {
        sentences.push(t!("lz77.sizes.preload"));
        formula += r" + P\,b_a";
        terms.push((parsing.preload(), code.letter_bits));
    }
    work.say(Text::join(sentences, " "));
    let (text, letter_bits, size) = (&parsing.text[..], code.letter_bits, code.size(parsing));
    let output = Output { method, text, letter_bits, size };
    let saves = lz_sizes::compare(work, &output, [formula, lz_sizes::sum(&terms)]);
    work.say(if saves { t!("lz77.sizes.smaller") } else { t!("lz77.sizes.larger") });
}
