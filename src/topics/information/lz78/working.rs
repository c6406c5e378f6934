//! The steps and the working: the field widths, each phrase, and the sizes.

use std::rc::Rc;

use super::problem::Problem;
use crate::{
    info::lempel_ziv::{IndexWidth, binary},
    solution::{Answer, Formula, Step, Stepper, Table, Worked},
    text::{Text, Tone, digits, t},
    topics::information::{
        lempel_ziv::{give, phrases_answer, shown, text_answer},
        lz_sizes::{self, Method, Output, Runs},
    },
};

/// So many pairs of growing width are written out in the answer.
const SHOWN_PAIRS: usize = 48;

fn pair_bits(problem: &Problem, index: usize) -> Text {
    let (entry, letter) = &problem.pairs[index];
    Text::Joined(vec![digits(entry).toned(Tone::Channel), digits(letter).toned(Tone::Sent)])
}

pub fn stepper(problem: &Rc<Problem>) -> Stepper {
    let (problem, count) = (problem.clone(), problem.pairs.len());
    Stepper::new(count + 1, move |step| {
        if step == 0 {
            return Step {
                label: t!("viterbi.label.start"),
                sentence: t!("lz78.step.start", count = problem.code.known.len()),
            };
        } else if step > count {
            let sentence = t!(
                "lz.step.done",
                letters = problem.parsing.text.len(),
                phrases = count,
                bits = problem.code.size(&problem.parsing)
            );
            return Step { label: t!("source.finished"), sentence };
        }
        let phrase = &problem.parsing.phrases[step - 1];
        let (prefix, last) = problem.letters(phrase).split_at(phrase.span.len() - 1);
        let (prefix, letter, bits) = (
            if prefix.is_empty() { t!("lz.empty") } else { shown(prefix) },
            shown(last),
            pair_bits(&problem, step - 1),
        );
        let fate = match phrase.entry {
            _ if problem.is_unfinished(step - 1) => t!("lz78.fate.unfinished"),
            Some(entry) => t!(
                "lz78.fate.added",
                phrase = shown(problem.letters(phrase)).toned(Tone::Decided),
                entry = entry
            ),
            None => t!("lz.fate.full"),
        };
        let sentence = match problem.decoding {
            true => t!(
                "lz78.step.decode",
                bits = bits,
                index = phrase.prefix,
                prefix = prefix,
                letter = letter,
                fate = fate
            ),
            false => t!(
                "lz78.step.encode",
                bits = bits,
                index = phrase.prefix,
                prefix = prefix,
                letter = letter,
                fate = fate
            ),
        };
        Step { label: t!("lz.label", step = step, count = count), sentence }
    })
}

fn index_runs(problem: &Problem) -> Runs {
    lz_sizes::runs(problem.pairs.len(), &|pair| problem.code.index_bits(pair))
}

pub fn widths(work: &mut Worked, problem: &Rc<Problem>) {
    let (code, listed) = (&problem.code, problem.clone());
    let letters = Table::new(
        vec![t!("lz.column.letter"), t!("lz.column.bits")],
        code.alphabet.len(),
        move |at| {
            vec![
                shown(&listed.code.alphabet[at..=at]),
                digits(binary(at, listed.code.letter_bits)).toned(Tone::Sent),
            ]
        },
    );
    work.say(t!("lz.widths.letters", count = code.alphabet.len(), bits = code.letter_bits))
        .table(letters);
    let IndexWidth::Fixed(width) = code.width else {
        let (sentence, entries) = match code.last_known() {
            0 => (t!("lz78.widths.growing"), "i".to_owned()),
            last => (t!("lz78.widths.growing-on", last = last), format!("({last}+i)")),
        };
        work.say(sentence)
            .formula(Formula::of("b_i").is(format!(r"\lceil {{\log_2 {entries}}} \rceil")))
            .table(lz_sizes::growth(&index_runs(problem), t!("lz78.column.index-bits")));
        return;
    };
    work.say(if problem.width_given {
        t!("lz78.widths.given", bits = width, last = code.width.end() - 1)
    } else {
        t!("lz78.widths.chosen", bits = width, largest = problem.parsing.largest_index())
    })
    .formula(
        Formula::of("b").is(format!("{width} + {}", code.letter_bits)).gives(code.pair_bits(0)),
    );
}

pub fn phrases(work: &mut Worked, problem: &Rc<Problem>) {
    let (listed, phrases, count) = (problem.clone(), &problem.parsing.phrases, problem.pairs.len());
    let in_working_order = |mut cells: Vec<Text>, decoding: bool| {
        if decoding {
            cells.swap(0, 2);
        }
        cells
    };
    let headers = vec![
        t!("lz.column.phrase"),
        t!("lz78.column.pair"),
        t!("lz.column.bits"),
        t!("lz.column.entry"),
    ];
    let table = Table::new(in_working_order(headers, problem.decoding), count, move |index| {
        let phrase = &listed.parsing.phrases[index];
        let letters = listed.letters(phrase);
        let pair = Text::Joined(vec![
            format!("({}, ", phrase.prefix).into(),
            shown(&letters[letters.len() - 1..]),
            ")".into(),
        ]);
        let entry =
            phrase.entry.filter(|_| !listed.is_unfinished(index)).map_or("–".into(), Text::from);
        in_working_order(
            vec![shown(letters), pair, pair_bits(&listed, index), entry],
            listed.decoding,
        )
    });
    work.say(if problem.decoding { t!("lz78.decode.method") } else { t!("lz78.encode.method") });
    work.table(table.with_focus(move |step| step.checked_sub(1).filter(|&index| index < count)));
    if let Some(first) = phrases[..count - 1].iter().position(|phrase| phrase.entry.is_none()) {
        work.say(t!("lz.full", phrase = first + 1));
    }
    if problem.is_unfinished(count - 1) {
        work.say(t!("lz78.fate.unfinished"));
    }
    let list: Vec<String> =
        phrases.iter().map(|phrase| problem.letters(phrase).iter().collect()).collect();
    let spaced = problem.spaced_bits();
    let bits = Answer::new("bits", spaced.replace(' ', ""), |bits| match problem.code.width {
        IndexWidth::Fixed(_) => Answer::grouped(bits, problem.code.pair_bits(0)),
        IndexWidth::Growing => match spaced.match_indices(' ').nth(SHOWN_PAIRS - 1) {
            Some((end, _)) => {
                t!("app.list-cut", first = digits(&spaced[..end]), count = bits.len())
            }
            None => digits(&spaced),
        },
    });
    let text = &problem.parsing.text;
    give(
        work,
        text,
        vec![phrases_answer("phrases", list), bits.toned(Tone::Sent), text_answer(text)],
    );
}

pub fn sizes(work: &mut Worked, problem: &Problem) {
    let (code, count) = (&problem.code, problem.pairs.len());
    let (sentence, formula, terms) = match code.width {
        IndexWidth::Fixed(_) => (t!("lz78.sizes.fixed"), r"N\,b", vec![(count, code.pair_bits(0))]),
        IndexWidth::Growing => (
            t!("lz78.sizes.growing"),
            r"\sum_i b_i + N\,b_a",
            [index_runs(problem), vec![(count, code.letter_bits)]].concat(),
        ),
    };
    let (text, size) = (&problem.parsing.text[..], code.size(&problem.parsing));
    let output = Output { method: Method::Lz78, text, letter_bits: code.letter_bits, size };
    let saves =
        lz_sizes::compare(work.say(sentence), &output, [formula.to_owned(), lz_sizes::sum(&terms)]);
    work.say(if saves { t!("lz78.sizes.smaller") } else { t!("lz78.sizes.larger") });
}
