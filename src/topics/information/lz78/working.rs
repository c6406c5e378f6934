//! The steps and the working: the field widths, each phrase, and the sizes.

use std::rc::Rc;

use super::problem::Problem;
use crate::{
    info::{HuffmanCode, Placement},
    link::{Link, Named},
    notation::show,
    solution::{Answer, Formula, Step, Stepper, Table, Worked},
    text::{Text, Tone, digits, t},
    topics::information::source::{MAX_SYMBOLS, TEXT, letter_counts},
};

/// A text with more letters than this is too bulky for the headline.
const HEADLINE_LETTERS: usize = 36;

fn shown(letters: &[char]) -> Text {
    digits(show::letters(letters.iter().copied(), 24))
}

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
                "lz78.step.done",
                letters = problem.parsing.text.len(),
                phrases = count,
                bits = count * problem.code.pair_bits()
            );
            return Step { label: t!("source.finished"), sentence };
        }
        let phrase = &problem.parsing.phrases[step - 1];
        let (prefix, last) = problem.letters(phrase).split_at(phrase.span.len() - 1);
        let (prefix, letter, bits) = (
            if prefix.is_empty() { t!("lz78.empty") } else { shown(prefix) },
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
            None => t!("lz78.fate.full"),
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
        Step { label: t!("lz78.label", step = step, count = count), sentence }
    })
}

pub fn widths(work: &mut Worked, problem: &Rc<Problem>) {
    let (code, listed) = (&problem.code, problem.clone());
    let (width, largest) = (
        code.index_bits,
        problem.parsing.phrases.iter().map(|phrase| phrase.prefix).max().unwrap_or(0),
    );
    let letters = Table::new(
        vec![t!("lz78.column.letter"), t!("lz78.column.bits")],
        code.alphabet.len(),
        move |at| {
            vec![
                shown(&listed.code.alphabet[at..=at]),
                digits(format!("{at:00$b}", listed.code.letter_bits())).toned(Tone::Sent),
            ]
        },
    );
    work.say(t!("lz78.widths.letters", count = code.alphabet.len(), bits = code.letter_bits()))
        .table(letters)
        .say(if problem.width_given {
            t!("lz78.widths.given", bits = width, last = (1u32 << width) - 1)
        } else {
            t!("lz78.widths.chosen", bits = width, largest = largest)
        })
        .formula(Formula::of(format!("{width} + {}", code.letter_bits())).gives(code.pair_bits()));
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
        t!("lz78.column.phrase"),
        t!("lz78.column.pair"),
        t!("lz78.column.bits"),
        t!("lz78.column.entry"),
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
        work.say(t!("lz78.full", phrase = first + 1));
    }
    if problem.is_unfinished(count - 1) {
        work.say(t!("lz78.fate.unfinished"));
    }
    let list: Vec<String> =
        phrases.iter().map(|phrase| problem.letters(phrase).iter().collect()).collect();
    let answers = [
        Answer::list("phrases", list, |phrase| digits(show::letters(phrase.chars(), 24))),
        Answer::new("bits", problem.spaced_bits().replace(' ', ""), |bits| {
            Answer::grouped(bits, problem.code.pair_bits())
        })
        .toned(Tone::Sent),
        Answer::new("text", problem.parsing.text.iter().collect::<String>(), |text| {
            digits(show::letters(text.chars(), 240))
        })
        .toned(Tone::Decided),
    ];
    let is_short = problem.parsing.text.len() <= HEADLINE_LETTERS;
    for answer in answers {
        if is_short {
            work.give(answer)
        } else {
            work.answer(answer)
        };
    }
}

pub fn sizes(work: &mut Worked, problem: &Problem) {
    let (code, text) = (&problem.code, &problem.parsing.text);
    let (compressed, plain) =
        (problem.pairs.len() * code.pair_bits(), text.len() * code.letter_bits());
    work.give(Answer::count("size", compressed));
    let counts = letter_counts(text).1;
    let huffman = (counts.len() <= MAX_SYMBOLS)
        .then(|| HuffmanCode::new(&counts, 2, Placement::High))
        .flatten()
        .map(|code| code.mean_length() as usize);
    let link = Link::new("huffman", &[(TEXT.name(), &String::from_iter(text))]);
    let rows = [
        Some((
            t!("lz78.sizes.plain"),
            format!("{} × {} = {plain}", text.len(), code.letter_bits()),
            plain,
        )),
        Some((
            "LZ78".into(),
            format!("{} × {} = {compressed}", problem.pairs.len(), code.pair_bits()),
            compressed,
        )),
        huffman.map(|size| (t!("lz78.sizes.huffman").anchor(link), size.to_string(), size)),
    ];
    let row = |(name, sum, size): (Text, String, usize)| {
        vec![
            name,
            sum.into(),
            show::number(size as f64 / text.len() as f64).into(),
            show::percent(size as f64 / plain as f64).into(),
        ]
    };
    let headers = vec![
        t!("lz78.column.code"),
        t!("lz78.column.bits"),
        t!("lz78.column.per-letter"),
        t!("lz78.column.share"),
    ];
    work.table(Table::listed(headers, rows.into_iter().flatten().map(row).collect()))
        .say(if compressed < plain { t!("lz78.sizes.smaller") } else { t!("lz78.sizes.larger") });
}
