//! The working on whether a code can be read back: its class, a string with two parsings, and decoding.

use std::rc::Rc;

use super::{super::source::spelt, ENCODED, MAX_SUFFIXES, problem::Problem};
use crate::{
    info::{CodeClass, Ending, SuffixSets},
    link::Edit,
    notation::show,
    solution::{Answer, Row, Table, Worked},
    text::{Text, Tone, digits, math, t},
};

pub const CLASSES: [CodeClass; 4] =
    [CodeClass::Singular, CodeClass::Ambiguous, CodeClass::Decodable, CodeClass::Prefix];
/// Of the words of a parsing, in a line.
const SHOWN_WORDS: usize = 40;

/// The class as an answer holds it, and as the page words it.
pub fn naming(class: CodeClass) -> (&'static str, Text) {
    match class {
        CodeClass::Singular => ("singular", t!("source-code.is.singular")),
        CodeClass::Ambiguous => ("ambiguous", t!("source-code.is.ambiguous")),
        CodeClass::Decodable => ("decodable", t!("source-code.is.decodable")),
        CodeClass::Prefix => ("prefix", t!("source-code.is.prefix")),
    }
}

pub fn class(work: &mut Worked, problem: &Rc<Problem>) {
    let (key, shown) = naming(problem.class);
    work.give(Answer::new("class", key, |_| shown).toned(Tone::Decided));
    if let Some((a, b)) = problem.code.equal_pair() {
        let (first, second) = (problem.name(a), problem.name(b));
        work.say(t!(
            "source-code.class.singular",
            first = first,
            second = second,
            word = problem.word(a)
        ));
    } else if let Some((a, b)) = problem.code.prefix_pair() {
        let SuffixSets { sets, ending } = problem.code.suffix_sets(MAX_SUFFIXES);
        let last = set_name(sets.len());
        let verdict = match ending {
            Ending::Word(symbol) => {
                t!("source-code.class.word", set = last, word = problem.word(symbol))
            }
            Ending::Empty => t!("source-code.class.empty", set = last),
            Ending::Repeats => t!("source-code.class.repeats", set = last),
            Ending::Cut if problem.is_decodable() => t!("source-code.class.cut-clear", set = last),
            Ending::Cut => t!("source-code.class.cut-word", set = last),
        };
        work.say(t!(
            "source-code.class.not-prefix",
            first = problem.word(a),
            second = problem.word(b)
        ))
        .say(t!("source-code.class.test"))
        .table(set_table(problem, SuffixSets { sets, ending }))
        .say(verdict);
    } else {
        work.say(t!("source-code.class.prefix"));
    }
}

fn set_name(number: usize) -> Text {
    math(format!("S_{{{number}}}"))
}

/// A row for each suffix, with the two strings that leave it. Words of the code are coloured.
fn set_table(problem: &Rc<Problem>, SuffixSets { sets, .. }: SuffixSets) -> Table {
    let rows: Vec<(usize, usize)> = (sets.iter().enumerate())
        .flat_map(|(set, suffixes)| (0..suffixes.len().max(1)).map(move |at| (set, at)))
        .collect();
    let headers = vec![
        t!("source-code.column.set"),
        t!("source-code.column.string"),
        t!("source-code.column.starts"),
        t!("source-code.column.suffix"),
    ];
    let problem = problem.clone();
    Table::new(headers, rows.len(), move |row| {
        let (set, at) = rows[row];
        let marked = |digits: &[u8], tone| {
            let is_word = problem.code.words.iter().any(|word| word == digits);
            problem.shown(digits).toned(if is_word { tone } else { Tone::Ink })
        };
        match sets[set].get(at) {
            Some(dangling) => vec![
                set_name(set + 1),
                marked(&dangling.whole, Tone::Sent),
                marked(&dangling.whole[..dangling.cut], Tone::Sent),
                marked(dangling.suffix(), Tone::Error),
            ],
            None => vec![set_name(set + 1), "–".into(), "–".into(), math(r"\emptyset")],
        }
    })
}

fn symbols(problem: &Problem, symbols: &[usize]) -> Text {
    digits(show::letters(spelt(&problem.names, symbols).chars(), 240).replace('␣', " "))
}

fn parsing_table(problem: &Problem, parsings: &[Vec<usize>]) -> Table {
    let row = |parsing: &Vec<usize>| {
        let words = parsing.iter().take(SHOWN_WORDS).map(|&symbol| problem.word(symbol));
        let more = (parsing.len() > SHOWN_WORDS).then(|| "…".into());
        vec![Text::join(words.chain(more), " · "), symbols(problem, parsing)]
    };
    Table::listed(
        vec![t!("source-code.column.parsing"), t!("source-code.column.symbols")],
        parsings.iter().map(row).collect(),
    )
}

pub fn ambiguity(work: &mut Worked, problem: &Problem) {
    let Some(string) = &problem.ambiguous else {
        work.to_settle = Some(t!("source-code.ambiguity.none"));
        return;
    };
    let spelling = problem.alphabet.spell(string);
    work.say(t!("source-code.ambiguity.method", length = string.len()))
        .table(parsing_table(problem, &problem.code.parse(string).found))
        .give(Answer::new("ambiguous_string", spelling, |_| problem.shown(string)));
}

pub fn decode(work: &mut Worked, problem: &Rc<Problem>, encoded: &[u8]) {
    let parsings = problem.code.parse(encoded);
    match &parsings.found[..] {
        [] => {
            let (whole, rest) = encoded.split_at(parsings.reach);
            work.say(t!(
                "source-code.decode.none",
                place = whole.len() + 1,
                rest = problem.shown(rest)
            ));
            if !whole.is_empty() {
                let edit = Edit::set(ENCODED, problem.alphabet.spell(whole));
                work.say(t!("source-code.decode.drop").button(edit));
            }
        }
        [only] => {
            let headers = vec![
                t!("source-code.column.word"),
                t!("source-code.column.symbol"),
                t!("source-code.column.index"),
            ];
            let (listed, parsing) = (problem.clone(), only.clone());
            let table = Table::new(headers, only.len(), move |at| {
                let symbol = parsing[at];
                Row {
                    cells: vec![listed.word(symbol), listed.name(symbol), symbol.into()],
                    key: Some(symbol as u64),
                }
            });
            work.say(match problem.class {
                CodeClass::Prefix => t!("source-code.decode.prefix"),
                _ => t!("source-code.decode.search"),
            });
            let answer = Answer::new("decoded", only.clone(), |only| symbols(problem, only));
            work.table(table).answer(answer.toned(Tone::Decided));
        }
        several => {
            _ = work.say(t!("source-code.decode.several")).table(parsing_table(problem, several))
        }
    }
}
