//! Probabilities: distributions, transition matrices and named sources.

use super::{
    Read, Unit, fix,
    input::{Input, Run},
    layout::Layout,
    list::{Entries, each, limited},
    number, pairs, quote, show,
    stages::{Stage, stages},
};
use crate::text::{Text, t};

/// The most by which rounded probabilities may miss 1.
const MAX_MISS: f64 = 0.02;

/// Probabilities as typed, with any `?` filled in. They sum to 1 but for their rounding.
#[derive(Clone, Debug, PartialEq)]
pub struct Distribution {
    pub typed: Vec<f64>,
    /// Where the `?` stood.
    pub filled: Option<usize>,
}

/// The weights, scaled to sum to 1.
pub fn scaled(weights: &[f64]) -> Vec<f64> {
    let total: f64 = weights.iter().sum();
    weights.iter().map(|weight| weight / total).collect()
}

/// Whether the probabilities would sum to 1 if they had more decimals.
fn is_rounded(values: &[f64]) -> bool {
    let decimals = |value: &f64| {
        (0..10).find(|&places| (show::snap(*value, 0.1f64.powi(places)) - value).abs() < 1e-13)
    };
    let places: Vec<i32> =
        values.iter().filter(|&&value| value > 0.0).filter_map(decimals).collect();
    let allowed =
        0.5 * places.len() as f64 * 0.1f64.powi(places.iter().copied().max().unwrap_or(0));
    (values.iter().sum::<f64>() - 1.0).abs() <= allowed.min(MAX_MISS) + 1e-9
}

impl Distribution {
    /// Reads entries of which one may be `?`. The sum is not checked yet.
    fn new<'a>(entries: &[Run<'a>], value: impl Fn(Run<'a>) -> Read<f64>) -> Read<Self> {
        let mut unknowns = (0..entries.len()).filter(|&at| entries[at].is("?"));
        let filled = unknowns.next();
        if let Some(second) = unknowns.next() {
            return Err(t!("read.two-unknowns", text = entries[second].quote()));
        }
        let typed =
            each(
                entries,
                |entry| if entry.is("?") { Ok(0.0) } else { weight(entry, value(entry)?) },
            )?;
        Ok(Self::filled_in(typed, filled))
    }

    fn filled_in(mut typed: Vec<f64>, filled: Option<usize>) -> Self {
        let rest = 1.0 - typed.iter().sum::<f64>();
        filled.into_iter().for_each(|at| typed[at] = if rest > 1e-14 { rest } else { 0.0 });
        Self { typed, filled }
    }

    /// `mended` gives the whole field with these probabilities in their place.
    fn check(&self, mended: impl FnOnce(&[f64]) -> String) -> Read<()> {
        match self.typed.iter().sum::<f64>() {
            _ if is_rounded(&self.typed) => Ok(()),
            0.0 => Err(t!("read.all-zero")),
            total => Err(t!(
                "read.not-one",
                total = show::precise(total),
                fix = fix(t!("read.scale"), mended(&scaled(&self.typed)))
            )),
        }
    }

    /// Says so, if the probabilities had to be scaled.
    pub fn notice(&self) -> Option<Text> {
        let total: f64 = self.typed.iter().sum();
        ((total - 1.0).abs() > 1e-9).then(|| {
            t!("read.scaled", list = show::list(&self.typed), total = show::precise(total))
        })
    }

    pub fn plain(&self) -> String {
        let entry = |(at, &value): (usize, &f64)| {
            if self.filled == Some(at) { "?".to_owned() } else { show::faithful(value) }
        };
        self.typed.iter().enumerate().map(entry).collect::<Vec<_>>().join(" ")
    }
}

/// A probability or a count.
fn weight(entry: Run, value: f64) -> Read<f64> {
    match value {
        _ if value < 0.0 => Err(t!("read.negative", text = entry.quote())),
        _ if value > 1e15 || (value > 0.0 && value < 1e-100) => {
            Err(t!("read.extreme-weight", text = entry.quote()))
        }
        _ => Ok(value),
    }
}

fn lone_value(entry: Run) -> Read<f64> {
    number::only_real(number::complex(entry, Unit::None)?, entry)
}

/// `1,0;0,1` is no column of probabilities.
fn probabilities(run: Run) -> Read<Entries> {
    Entries::new(run, &[], |layout: &Layout| {
        layout
            .rows
            .iter()
            .all(|row| matches!(&row[..], [only] if ["1,0", "0,1"].contains(&&*only.spelt())))
    })
}

/// The names, if there are any, and the numbers.
fn named_weights(input: &Input, limit: usize) -> Read<(Option<Vec<String>>, Distribution)> {
    if let Some(pairs) = pairs::named_numbers(input)? {
        let (names, entries): (_, Vec<_>) = limited(pairs, limit)?.into_iter().unzip();
        return Ok((Some(names), Distribution::new(&entries, lone_value)?));
    }
    let list = probabilities(input.value()?)?;
    Ok((
        None,
        Distribution::new(&limited(list.flat()?, limit)?, |entry| list.real(entry, Unit::None))?,
    ))
}

pub fn distribution(input: &Input, limit: usize) -> Read<Distribution> {
    let (names, found) = named_weights(input, limit)?;
    names
        .into_iter()
        .for_each(|names| input.notice(t!("read.aside.names", text = quote(&names.join(", ")))));
    found.check(show::plain_list).map(|()| found)
}

/// Whether the distributions of a transition matrix are its rows or its columns.
#[derive(Clone, Copy, PartialEq)]
pub enum Orientation {
    Rows,
    Columns,
}

impl Orientation {
    /// From equally long rows as they are written to the distributions, or back.
    pub fn turn<T: Clone>(self, rows: Vec<Vec<T>>) -> Vec<Vec<T>> {
        let column = |at: usize| rows.iter().map(|row| row[at].clone()).collect();
        match self {
            Self::Rows => rows,
            Self::Columns => (0..rows.first().map_or(0, Vec::len)).map(column).collect(),
        }
    }
}

pub fn plain_cascade(stages: &[Vec<Distribution>], orientation: Orientation) -> String {
    let matrix = |rows: &Vec<Distribution>| {
        let entries = |row: &Distribution| row.plain().split(' ').map(String::from).collect();
        let written: Vec<Vec<String>> = orientation.turn(rows.iter().map(entries).collect());
        written.iter().map(|row| row.join(" ")).collect::<Vec<_>>().join("; ")
    };
    stages.iter().map(matrix).collect::<Vec<_>>().join(" * ")
}

/// The rows of a matrix, if they are equally long. `at_row` says where a fault lies.
fn rectangle<'a>(
    matrix: &Entries<'a>,
    max_side: usize,
    at_row: &dyn Fn(usize, Text) -> Text,
) -> Read<Vec<Vec<Run<'a>>>> {
    let rows = limited(matrix.rows.clone(), max_side)?;
    for (row, entries) in rows.iter().enumerate() {
        let count = limited(entries.clone(), max_side).map_err(|why| at_row(row, why))?.len();
        if count != rows[0].len() {
            let found = t!("read.entries", count = count);
            return Err(at_row(row, t!("read.row-length", found = found, wanted = rows[0].len())));
        }
    }
    Ok(rows)
}

/// A table of counts, or of probabilities that sum to 1 as a whole.
#[derive(Clone)]
pub struct JointTable {
    /// Row after row.
    pub cells: Source,
    columns: usize,
}

impl JointTable {
    pub fn rows(&self) -> Vec<Vec<f64>> {
        self.cells.weights.typed.chunks(self.columns).map(<[f64]>::to_vec).collect()
    }

    pub fn plain(&self) -> String {
        self.in_rows(&self.cells.plain())
    }

    fn in_rows(&self, cells: &str) -> String {
        let cells: Vec<&str> = cells.split(' ').collect();
        cells.chunks(self.columns).map(|row| row.join(" ")).collect::<Vec<_>>().join("; ")
    }
}

pub fn joint_table(input: &Input, max_side: usize) -> Read<JointTable> {
    let matrix = probabilities(input.value()?)?;
    let at_row = |row: usize, reason| t!("read.at-row", row = row + 1, reason = reason);
    let rows = rectangle(&matrix, max_side, &at_row)?;
    let weights = Distribution::new(&rows.concat(), |entry| matrix.real(entry, Unit::None))?;
    let columns = rows.first().map_or(0, Vec::len);
    let table = JointTable { cells: Source { names: None, weights }, columns };
    table.cells.check(|typed| table.in_rows(&table.cells.with(typed)))?;
    Ok(table)
}

/// Transition matrices joined by `*`, at most `max_stages` of them with `max_symbols` each way.
pub fn cascade(
    input: &Input,
    max_stages: usize,
    max_symbols: usize,
    orientation: Orientation,
) -> Read<Vec<Vec<Distribution>>> {
    let parts = stages(input.value()?, max_stages)?;
    let at = |stage: usize, line: Orientation, index: usize, reason: Text| {
        let place = match (parts.len() > 1, line) {
            (true, Orientation::Rows) => t!("read.at-stage", row = index + 1),
            (true, Orientation::Columns) => t!("read.at-stage-column", column = index + 1),
            (false, Orientation::Rows) => t!("read.at-row", row = index + 1),
            (false, Orientation::Columns) => t!("read.at-matrix-column", column = index + 1),
        };
        place.with("stage", stage + 1).with("reason", reason)
    };
    let mut stages = Vec::new();
    for (stage, part) in parts.iter().enumerate() {
        let named = |p, rows: [(&[f64], usize); 2]| {
            let p = weight(p, lone_value(p)?)?;
            Read::Ok(
                rows.map(|(row, rest)| {
                    Distribution::filled_in(row.iter().map(|share| share * p).collect(), Some(rest))
                })
                .to_vec(),
            )
        };
        stages.push(match *part {
            Stage::Symmetric(p) => named(p, [(&[0.0, 1.0], 0), (&[1.0, 0.0], 1)])?,
            Stage::Erasure(p) => named(p, [(&[0.0, 1.0, 0.0], 0), (&[0.0, 1.0, 0.0], 2)])?,
            Stage::Matrix(run) => {
                let matrix = probabilities(run)?;
                let at_row = |row, reason| at(stage, Orientation::Rows, row, reason);
                let read = |(index, entries): (usize, &Vec<Run>)| {
                    Distribution::new(entries, |entry| matrix.real(entry, Unit::None))
                        .map_err(|reason| at(stage, orientation, index, reason))
                };
                let lines = orientation.turn(rectangle(&matrix, max_symbols, &at_row)?);
                lines.iter().enumerate().map(read).collect::<Read<_>>()?
            }
        });
    }
    for (stage, rows) in stages.iter().enumerate() {
        for (row, found) in rows.iter().enumerate() {
            let mended = |typed: &[f64]| {
                let mut stages = stages.clone();
                stages[stage][row] = Distribution { typed: typed.to_vec(), filled: None };
                plain_cascade(&stages, orientation)
            };
            found.check(mended).map_err(|reason| at(stage, orientation, row, reason))?;
        }
    }
    Ok(stages)
}

/// Symbols with their probabilities or counts.
#[derive(Clone, Debug, PartialEq)]
pub struct Source {
    pub names: Option<Vec<String>>,
    pub weights: Distribution,
}

impl Source {
    pub fn is_counted(&self) -> bool {
        self.weights.filled.is_none()
            && self.weights.typed.iter().all(|weight| weight.fract() == 0.0)
    }

    /// Counts may have any sum but 0.
    fn check(&self, mended: impl FnOnce(&[f64]) -> String) -> Read<()> {
        let has_counts = self.is_counted() && self.weights.typed.iter().any(|&count| count > 0.0);
        if has_counts { Ok(()) } else { self.weights.check(mended) }
    }

    pub fn plain(&self) -> String {
        let weights = self.weights.plain();
        let Some(names) = &self.names else { return weights };
        let entry = |(name, weight): (&String, &str)| format!("{}:{weight}", pairs::name(name));
        names.iter().zip(weights.split(' ')).map(entry).collect::<Vec<_>>().join(" ")
    }

    /// The same symbols with other weights, in plain notation.
    pub fn with(&self, typed: &[f64]) -> String {
        Self {
            names: self.names.clone(),
            weights: Distribution { typed: typed.to_vec(), filled: None },
        }
        .plain()
    }
}

/// `0.5 0.3 0.2`, `A:20 B:32`, a dictionary, or two columns or rows of a table.
pub fn source(input: &Input, limit: usize) -> Read<Source> {
    let (names, weights) = named_weights(input, limit)?;
    let source = Source { names, weights };
    let mut names = source.names.clone().unwrap_or_default();
    names.sort();
    if let Some(twice) = names.windows(2).find(|pair| pair[0] == pair[1]) {
        return Err(t!("read.named-twice", text = quote(&twice[0])));
    }
    source.check(|typed| source.with(typed))?;
    Ok(source)
}

/// Gives one entry this share, and the others the rest in proportion, in thousandths that sum to 1.
pub fn with_share(probabilities: &[f64], index: usize, share: f64) -> Vec<f64> {
    let mut others: Vec<f64> = probabilities.iter().map(|p| p + 1e-12).collect();
    others[index] = 0.0;
    let mut sum = 0.0;
    let mut shares: Vec<f64> = scaled(&others)
        .iter()
        .map(|p| {
            let before = show::snap(sum, 0.001);
            sum += p * (1.0 - share);
            show::snap(show::snap(sum, 0.001) - before, 0.001)
        })
        .collect();
    shares[index] = share;
    shares
}
