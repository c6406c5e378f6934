//! A field of waveforms: a row each, of levels or of a formula.

use super::{MAX_LEVELS, MAX_WAVEFORMS, formula, written};
use crate::{
    notation::{self, Input, Read, Run, show},
    page::{self, Entry},
    signal::Waveform,
    text::{Text, math, t},
    topics::detection::amplitude::advised,
};

#[derive(Clone)]
pub struct Row {
    pub waveform: Waveform,
    /// A formula as it was typed.
    formula: Option<String>,
}

impl Row {
    pub fn of_levels(levels: Vec<f64>) -> Self {
        Self { waveform: Waveform::of_levels(levels), formula: None }
    }
}

/// The rows in plain notation.
pub fn plain(rows: &[Row]) -> String {
    let text = |row: &Row| {
        row.formula.clone().unwrap_or_else(|| written::plain_list(&row.waveform.levels))
    };
    rows.iter().map(text).collect::<Vec<_>>().join("; ")
}

fn collect(run: Run, rows: &mut Vec<Row>) -> Read<()> {
    let run = run.trim("\n\t;,");
    if run.is_empty() {
        return Ok(());
    } else if !formula::mentions_time(run) {
        rows.extend(notation::real_lists(run)?.into_iter().map(Row::of_levels));
        return Ok(());
    }
    let mut parts = run.split(";\n");
    if parts.len() == 1 {
        // A comma parts formulas, but not levels or decimals.
        let listed =
            run.cut(run.outer().filter(|&at| run.sign(at) == ',' && !run.is_tight_comma(at)));
        if listed.iter().all(|&part| formula::mentions_time(part)) {
            parts = listed;
        }
    }
    if parts.len() > 1 {
        return parts.into_iter().try_for_each(|part| collect(part, rows));
    }
    // A name such as `s1(t) =` stands before the value.
    let named = match run.split("=")[..] {
        [name, value] if name.sign(0).is_alphabetic() => Some(value),
        _ => None,
    };
    if let Some(value) = named.or_else(|| run.inside().filter(|_| run.sign(0) == '[')) {
        return collect(value, rows);
    }
    let waveform = Waveform::of_formula(formula::read(run)?);
    rows.push(Row { waveform, formula: Some(run.typed().to_owned()) });
    Ok(())
}

pub fn read(input: &Input) -> Read<Vec<Row>> {
    let mut rows = Vec::new();
    let all = input.value()?;
    collect(all, &mut rows).map_err(|reason| {
        if all.has("<≤>≥") { t!("signal-space.read.pieces") } else { advised(input, reason) }
    })?;
    if rows.is_empty() { Err(t!("read.no-numbers")) } else { Ok(rows) }
}

pub fn check_sizes(rows: &[Row]) -> Read<()> {
    if rows.len() > MAX_WAVEFORMS {
        return Err(t!("read.too-many-rows", found = rows.len(), limit = MAX_WAVEFORMS));
    }
    for (number, row) in (1usize..).zip(rows) {
        let levels = &row.waveform.levels;
        let checked = match levels.len() {
            ..=MAX_LEVELS => page::check_sizes(levels),
            found => Err(t!("read.too-many", found = found, limit = MAX_LEVELS)),
        };
        checked.map_err(|reason| t!("read.at-row", row = number, reason = reason))?;
    }
    Ok(())
}

fn understood(entry: &mut Entry, rows: Vec<Row>) -> Read<Vec<Row>> {
    const SHOWN: usize = 4;
    check_sizes(&rows)?;
    let plain = plain(&rows);
    if plain != entry.text.replace('\n', "; ") || rows.iter().any(|row| row.formula.is_some()) {
        let shown = |row: &Row| match &row.waveform.terms[..] {
            [(_, formula)] => math(written::formula(formula)),
            _ => show::list(&row.waveform.levels),
        };
        let more = (rows.len() > SHOWN).then(|| "…".into());
        entry.note(t!(
            "read.as",
            value = Text::join(rows.iter().take(SHOWN).map(shown).chain(more), "; ")
        ));
    }
    entry.keep(plain);
    Ok(rows)
}

pub fn read_many(entry: &mut Entry) -> Read<Vec<Row>> {
    let rows = read(entry)?;
    understood(entry, rows)
}

/// One waveform, whose levels may also stand in a column.
pub fn read_one(entry: &mut Entry) -> Read<Vec<Row>> {
    let mut rows = read(entry)?;
    if rows.iter().all(|row| row.waveform.levels.len() == 1) {
        rows = vec![Row::of_levels(rows.iter().map(|row| row.waveform.level(0)).collect())];
    }
    if rows.len() > 1 {
        return Err(t!("signal-space.read.one-row", found = rows.len()));
    }
    understood(entry, rows)
}
