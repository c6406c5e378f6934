//! The steps and the working: the first dictionary, each phrase, and the sizes.

use std::rc::Rc;

use super::problem::Problem;
use crate::{
    info::lempel_ziv::IndexWidth,
    solution::{Answer, Formula, Step, Stepper, Table, Worked},
    text::{Text, Tone, digits, t},
    topics::information::{
        lempel_ziv::{give, phrases_answer, shown, text_answer},
        lz_sizes::{self, Method, Output},
    },
};

fn first_dictionary(problem: &Problem) -> Text {
    let code = &problem.code;
    t!(
        "lzw.start.letters",
        count = code.alphabet.len(),
        first = code.first,
        next = code.last_code(0) + 1
    )
}

/// How the decoder reads the code of an entry that it has not finished.
fn early(problem: &Problem, at: usize) -> Text {
    let before = problem.letters(at - 1);
    t!(
        "lzw.early",
        code = problem.parsing.phrases[at].code,
        before = shown(before),
        letter = shown(&before[..1]),
        phrase = shown(problem.letters(at)).toned(Tone::Decided)
    )
}

fn sentences(problem: &Problem, at: usize) -> Vec<Text> {
    let (code, phrase) =
        (problem.parsing.phrases[at].code, shown(problem.letters(at)).toned(Tone::Channel));
    let is_last = at + 1 == problem.parsing.phrases.len();
    if problem.decoding && problem.is_early(at) {
        return vec![early(problem, at)];
    }
    let fate = match (problem.completed(at), problem.decoding) {
        (Some((entry, letters)), decoding) => {
            let sentence = if decoding { t!("lzw.fate.completed") } else { t!("lzw.fate.added") };
            sentence
                .with("letter", shown(&letters[letters.len() - 1..]).toned(Tone::Sent))
                .with("phrase", shown(letters).toned(Tone::Decided))
                .with("entry", entry)
        }
        (None, true) if at == 0 => t!("lzw.fate.first"),
        (None, false) if is_last => t!("lzw.fate.last"),
        (None, _) => t!("lz.fate.full"),
    };
    let read = match problem.decoding {
        true => t!("lzw.step.decode", code = code, phrase = phrase),
        false => t!("lzw.step.encode", code = code, phrase = phrase),
    };
    [read, fate].into_iter().chain(problem.is_early(at).then(|| t!("lzw.step.early"))).collect()
}

pub fn stepper(problem: &Rc<Problem>) -> Stepper {
    let (problem, count) = (problem.clone(), problem.parsing.phrases.len());
    Stepper::new(count + 1, move |step| match step {
        0 => Step { label: t!("viterbi.label.start"), sentence: first_dictionary(&problem) },
        _ if step > count => {
            let (letters, bits) = (problem.parsing.text.len(), problem.code.size(&problem.parsing));
            let sentence = t!("lz.step.done", letters = letters, phrases = count, bits = bits);
            Step { label: t!("source.finished"), sentence }
        }
        _ => Step {
            label: t!("lz.label", step = step, count = count),
            sentence: Text::join(sentences(&problem, step - 1), " "),
        },
    })
}

fn start(work: &mut Worked, problem: &Rc<Problem>) {
    let (own, headers) = (problem.clone(), vec![t!("lzw.column.code"), t!("lz.column.letter")]);
    work.say(first_dictionary(problem));
    if problem.listed.len() < problem.code.alphabet.len() {
        work.say(t!("lzw.start.used"));
    }
    work.table(Table::new(headers, problem.listed.len(), move |at| {
        let (code, letter) = own.listed[at];
        vec![code.into(), shown(&[letter])]
    }));
}

fn row(problem: &Problem, at: usize) -> Vec<Text> {
    let (phrase, none) = (&problem.parsing.phrases[at], || Text::from("–"));
    let (code, letters) = (phrase.code.into(), shown(problem.letters(at)).toned(Tone::Channel));
    let entry =
        |code: usize, letters: Text| Text::Joined(vec![format!("{code}: ").into(), letters]);
    let completed = problem
        .completed(at)
        .map_or_else(none, |(code, letters)| entry(code, shown(letters).toned(Tone::Decided)));
    if problem.decoding {
        let begun = problem.entry(at).map_or_else(none, |(code, _)| {
            entry(code, Text::Joined(vec![shown(problem.letters(at)), digits('?')]))
        });
        return vec![(at + 1).into(), code, letters, completed, begun];
    }
    let next = problem.parsing.text.get(phrase.span.end);
    let next = next.map_or_else(none, |&letter| shown(&[letter]).toned(Tone::Sent));
    vec![(at + 1).into(), letters, next, code, completed]
}

pub fn steps(work: &mut Worked, problem: &Rc<Problem>) {
    let (own, parsing, count) = (problem.clone(), &problem.parsing, problem.parsing.phrases.len());
    let (step, code, phrase) =
        (t!("lz.column.step"), t!("lzw.column.code"), t!("lz.column.phrase"));
    let (method, headers) = match problem.decoding {
        true => (
            t!("lzw.decode.method"),
            vec![step, code, phrase, t!("lzw.column.completed"), t!("lzw.column.begun")],
        ),
        false => (
            t!("lzw.encode.method"),
            vec![step, phrase, t!("lzw.column.next"), code, t!("lz.column.entry")],
        ),
    };
    let table = Table::new(headers, count, move |at| row(&own, at));
    start(work, problem);
    work.say(method)
        .table(table.with_focus(move |step| step.checked_sub(1).filter(|&at| at < count)));
    if let Some(at) = (0..count).find(|&at| problem.is_early(at)) {
        work.say(t!("lz.at-step", step = at + 1, remark = early(problem, at)));
    }
    let added = problem.code.entry_count(parsing);
    if added + 1 < count {
        work.say(t!("lz.full", phrase = added + 1));
    }
    let entries = (0..added).map(|at| String::from_iter(parsing.extended(at))).collect();
    let codes = Answer::list("codes", problem.codes(), |&code| code.into()).toned(Tone::Sent);
    let text = text_answer(&parsing.text);
    let (found, given) = if problem.decoding { (text, codes) } else { (codes, text) };
    give(work, &parsing.text, vec![found, phrases_answer("entries", entries)]);
    work.answer(given);
}

pub fn sizes(work: &mut Worked, problem: &Problem) {
    let (code, parsing) = (&problem.code, &problem.parsing);
    let runs = lz_sizes::runs(parsing.phrases.len(), &|at| code.code_bits(parsing, at));
    match code.width {
        Some(IndexWidth::Growing) => {
            work.say(t!("lzw.sizes.growing")).table(lz_sizes::growth(&runs, t!("lzw.column.bits")))
        }
        Some(IndexWidth::Fixed(bits)) => work.say(t!("lzw.sizes.given", bits = bits)),
        None => {
            // Even a lone code 0 takes a bit.
            let last = code.last_code(code.entry_count(parsing));
            work.say(t!("lzw.sizes.chosen", last = last)).formula(
                Formula::of("b")
                    .is(format!(r"\lceil {{\log_2 {}}} \rceil", last.max(1) + 1))
                    .comes_to(format!(r"{}\,\text{{bit}}", runs[0].1)),
            )
        }
    };
    let formula = if code.width == Some(IndexWidth::Growing) { r"\sum_i b_i" } else { r"N\,b" };
    let (text, letter_bits, size) = (&parsing.text[..], problem.letter_bits, code.size(parsing));
    let output = Output { method: Method::Lzw, text, letter_bits, size };
    let saves = lz_sizes::compare(work, &output, [formula.to_owned(), lz_sizes::sum(&runs)]);
    work.say(if saves { t!("lzw.sizes.smaller") } else { t!("lzw.sizes.larger") });
}
