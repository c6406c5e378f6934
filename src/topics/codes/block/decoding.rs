//! The working for the syndrome table, the standard array and the received words.

use std::rc::Rc;

use serde_json::{Map, Value};

use super::{
    MAX_LISTED,
    distance::{bars, count_cell},
    matrices::product,
    steps::word_button,
    study::Study,
};
use crate::{
    coding::SyndromeTable,
    link::Edit,
    math::{Side, Symbol, weight},
    notation::{tex, words},
    plot::Swatch,
    solution::{Answer, Solution, Table},
    text::{Text, Tone, math, t},
};

/// The most tied patterns that one row of the table offers.
const MAX_RIVALS: usize = 64;
/// The most codewords that head the standard array.
const MAX_ARRAY_COLUMNS: usize = 16;

/// Makes `pattern` the leader of `row`, and keeps the other choices.
fn choose(study: &Study, table: &SyndromeTable, row: usize, pattern: &[Symbol]) -> Edit {
    let mut chosen = table.chosen().clone();
    chosen.insert(row, pattern.to_vec());
    let patterns: Vec<_> = chosen.into_values().collect();
    Edit::set("leaders", words::plain_rows(study.code().field(), &patterns))
}

fn table_row(study: &Study, table: &SyndromeTable, row: usize) -> Vec<Text> {
    let (leader, (rivals, complete)) = (table.leader(row), table.rivals(row, MAX_RIVALS));
    let buttons =
        rivals.iter().map(|rival| study.word(rival).button(choose(study, table, row, rival)));
    let rivals = Text::join(buttons.chain((!complete).then(|| t!("block.table.more"))), " ");
    let shown = study.word(&leader);
    let shown = if table.chosen().contains_key(&row) {
        t!("block.table.chosen", leader = shown)
    } else {
        shown
    };
    vec![study.word(&table.syndrome(row)), shown, weight(&leader).into(), rivals]
}

/// A table with a row for each coset, lit at the shown word's.
fn coset_table(
    study: &Rc<Study>,
    headers: Vec<Text>,
    row: impl Fn(&Study, &SyndromeTable, usize) -> Vec<Text> + 'static,
) -> Table {
    let own = study.shown_row().filter(|_| !study.problem.received.is_empty());
    let (study, len) = (study.clone(), study.table.as_deref().map_or(0, SyndromeTable::len));
    let cells = move |index| {
        study.table.as_ref().map(|table| row(&study, table, index)).unwrap_or_default()
    };
    Table::new(headers, len, cells).with_focus(move |_| own)
}

pub fn syndrome_table(study: &Rc<Study>, solution: &mut Solution) {
    let section = solution.section(t!("block.table.title"));
    let power = format!("q^{{n-k}} = {}^{{{}}}", study.q(), study.code().redundancy());
    let Some(table) = &study.table else {
        section.say(t!(
            "block.table.declined",
            count = math(power),
            limit = SyndromeTable::MAX_ROWS
        ));
        return;
    };
    let by_weight = table.leader_weights();
    let perfect = study.corrects() == Some(by_weight.len() - 1);
    let mut rule = vec![match study.problem.ties {
        _ if perfect => t!("block.table.perfect", t = by_weight.len() - 1),
        Side::Left => t!("block.table.ties-left"),
        Side::Right => t!("block.table.ties-right"),
    }];
    if !table.chosen().is_empty() {
        rule.push(t!("block.table.forget").button(Edit::set("leaders", "")));
    }
    let mut headers = vec![
        t!("block.column.syndrome"),
        t!("block.column.leader"),
        t!("block.column.weight"),
        t!("block.column.rivals"),
    ];
    let columns = headers.len() - usize::from(perfect);
    headers.truncate(columns);
    section
        .say(t!("block.table.method", count = math(format!("{power} = {}", table.len()))))
        .say(Text::join(rule, " "))
        .table(coset_table(study, headers, move |study, table, row| {
            table_row(study, table, row)[..columns].to_vec()
        }));
    let counts = by_weight
        .iter()
        .enumerate()
        .map(|(weight, &count)| t!("block.table.of-weight", count = count, weight = weight));
    let summary = Text::join(counts, ", ");
    if table.len() <= MAX_LISTED {
        let entry =
            |row| (study.plain(&table.syndrome(row)), Value::from(study.plain(&table.leader(row))));
        section.answer(Answer::new(
            "leaders",
            (0..table.len()).map(entry).collect::<Map<_, _>>(),
            |_| summary,
        ));
    } else {
        section.say(t!("block.table.summary", counts = summary));
    }
}

pub fn standard_array(study: &Rc<Study>, solution: &mut Solution) {
    if study.table.is_none() {
        return;
    }
    let section = solution.section(t!("block.array.title"));
    section.say(t!("block.array.method"));
    let count = study.codeword_count().filter(|&count| count <= MAX_ARRAY_COLUMNS);
    let mut codewords: Vec<_> =
        (0..count.unwrap_or(MAX_ARRAY_COLUMNS / 4)).map(|index| study.codeword_at(index)).collect();
    if count.is_none() {
        section.say(t!("block.array.cut", count = codewords.len()));
        let own = study.shown().correction.as_ref().map(|correction| correction.codeword.clone());
        codewords.extend(own.filter(|own| !codewords.contains(own)));
    }
    let messages = codewords.iter().map(|codeword| study.word(&study.code().message_of(codeword)));
    let headers = [t!("block.column.syndrome")].into_iter().chain(messages).collect();
    section.table(coset_table(study, headers, move |study, table, row| {
        let leader = table.leader(row);
        let cell = |codeword: &Vec<Symbol>| {
            let mut word = codeword.clone();
            study.code().field().add_multiple(&mut word, 1, &leader);
            match study.word(&word) {
                cell if study.problem.received.contains(&word) => {
                    Text::Joined(vec!["▸".into(), cell]).toned(Tone::Error)
                }
                cell if row == 0 => cell.toned(Tone::Sent),
                cell => cell,
            }
        };
        [study.word(&table.syndrome(row)).toned(Tone::Quiet)]
            .into_iter()
            .chain(codewords.iter().map(cell))
            .collect()
    }));
}

pub fn received_words(study: &Rc<Study>, solution: &mut Solution) {
    if study.problem.received.is_empty() {
        return;
    }
    let (code, word) = (study.code(), study.shown());
    let section = solution.section(t!("block.decode.title"));
    if code.redundancy() > 0 {
        let sum = product(study, &word.received, &code.parity_check().transpose(), 'h');
        section.say(t!("block.decode.syndrome", word = study.word(&word.received)));
        section
            .formula(format!(r"s = rH^{{\mathsf{{T}}}} = {sum} = {}", study.tex(&word.syndrome)));
    }
    if let Some(correction) = &word.correction {
        let [error, codeword, message] = [
            (Tone::Error, &correction.error),
            (Tone::Decided, &correction.codeword),
            (Tone::Decided, &correction.message),
        ]
        .map(|(tone, word)| tex::toned(tone, study.tex(word)));
        section.say(if study.table.is_some() {
            t!("block.decode.by-table")
        } else {
            t!("block.decode.by-search")
        });
        section.formulas([
            format!(r"\hat{{c}} = r - e = {} - {error} = {codeword}", study.tex(&word.received)),
            format!(r"\hat{{m}}G=\hat{{c}} \Rightarrow \hat{{m}} = {message}"),
        ]);
    }
    if study.decodings.len() > 1 {
        section.say(t!("block.decode.each")).table(each_word(study));
    }
    if !study.fits_headline() {
        for answer in study.decoding_answers() {
            section.answer(answer);
        }
    }
}

fn each_word(study: &Rc<Study>) -> Table {
    let (study, count, shown) = (study.clone(), study.decodings.len(), study.problem.shown);
    let headers = vec![
        t!("block.column.received"),
        t!("block.column.syndrome"),
        t!("block.column.error"),
        t!("block.column.codeword"),
        t!("block.column.message"),
    ];
    let row = move |index: usize| {
        let word = &study.decodings[index];
        let found = word
            .correction
            .as_ref()
            .map(|found| [&found.error[..], &found.codeword, &found.message]);
        let found = found.unwrap_or_default().map(|part| study.word(part));
        [word_button(&study, index), study.word(&word.syndrome)]
            .into_iter()
            .chain(found)
            .collect::<Vec<_>>()
    };
    Table::new(headers, count, row).with_focus(move |_| Some(shown))
}

/// The distance from the shown word to every codeword.
pub fn distances(study: &Rc<Study>, solution: &mut Solution) {
    let (code, word) = (study.code(), study.shown());
    let (Some(count), Some(correction)) = (study.codeword_count(), &word.correction) else {
        return;
    };
    if study.problem.received.is_empty() {
        return;
    }
    let least = weight(&correction.error);
    let section = solution.section(t!("block.nearest.title"));
    section.say(t!("block.nearest.method", word = study.word(&word.received)));
    if let Some(counts) = code.distances_from(&word.received) {
        section.say(match counts[least] {
            1 => t!("block.nearest.one", distance = least),
            count => t!("block.nearest.several", count = count, distance = least),
        });
        let counts = counts.into_iter().map(f64::from).collect();
        let chart = bars(
            t!("block.nearest.description", distance = least),
            t!("block.nearest.axis"),
            counts,
            least,
        );
        section.figures([chart.key(Swatch::Area(Tone::Decided.into()), t!("block.nearest.key"))]);
    }
    let (study, chosen) = (study.clone(), code.field().index_of(&correction.message));
    let headers = vec![
        t!("block.column.message"),
        t!("block.column.codeword"),
        t!("block.column.difference"),
        t!("block.column.distance"),
    ];
    let table = Table::new(headers, count, move |index| {
        let codeword = study.codeword_at(index);
        let difference = study.code().field().difference(&study.shown().received, &codeword);
        let words = [&study.message_at(index), &codeword, &difference].map(|word| study.word(word));
        words.into_iter().chain([count_cell(weight(&difference), Some(least))]).collect::<Vec<_>>()
    });
    section.table(table.with_focus(move |_| Some(chosen)));
}
