//! Cutting a cascade into its transition matrices.

use super::{Read, fix, frame, input::Run, lexer::CLOSING, list::limited};
use crate::text::t;

/// No factor before a matrix has more tokens than this.
const MAX_FACTOR: usize = 32;

pub enum Stage<'a> {
    Matrix(Run<'a>),
    /// `BSC(p)`, with the run of its p.
    Symmetric(Run<'a>),
    /// `BEC(p)`.
    Erasure(Run<'a>),
}

fn stage(run: Run) -> Stage {
    let inside = || run.slice(3..).inside().map(frame::unnamed);
    match frame::call(run).map(|call| call.0).as_deref().zip(inside()) {
        Some(("bsc", p)) => Stage::Symmetric(p),
        Some(("bec", p)) => Stage::Erasure(p),
        _ => Stage::Matrix(run),
    }
}

/// A matrix, and how often it is repeated: `[0.9 0.1; 0.1 0.9]^3`.
fn repeated(part: Run) -> (Run, usize) {
    let power = part.outer().filter(|&at| part.sign(at) == '^').last().and_then(|at| {
        let (matrix, count) = (
            part.slice(..at),
            part.slice(at + 1..).trim("{}").spelt().parse().ok().filter(|&count| count > 0)?,
        );
        ("]}⟧".contains(matrix.last()) && matrix.slice(1..).has(";\n[{")
            || !matches!(stage(matrix), Stage::Matrix(_)))
        .then_some((matrix, count))
    });
    power.unwrap_or((part, 1))
}

/// Blocks of several rows with blank lines between them may be stages, or one matrix.
fn check_blocks(run: Run) -> Read<()> {
    let lines = run.lines();
    let blocks = lines.split(|line| line.trim("\t,;").is_empty()).filter(|block| !block.is_empty());
    let blocks: Vec<Run> = blocks.map(|block| block[0].through(block[block.len() - 1])).collect();
    if blocks.len() < 2
        || run.has("*@[⟦")
        || blocks.iter().any(|block| !block.trim(";").has(";\n"))
        || run.typed().contains("Column")
    {
        return Ok(());
    }
    let joined =
        |between| blocks.iter().map(|block| block.typed()).collect::<Vec<_>>().join(between);
    let stages = fix(t!("read.blocks.stages", count = blocks.len()), joined(" *\n"));
    Err(t!("read.blocks", stages = stages, matrix = fix(t!("read.blocks.matrix"), joined("\n"))))
}

/// Whole matrices that stand side by side, or have an `x` between them.
fn side_by_side(run: Run) -> Vec<Run> {
    let groups = frame::groups(run);
    let is_whole = |&(start, end): &(usize, usize)| run.slice(start + 1..end).has(";\n[{");
    let is_apart =
        |pair: &[(usize, usize)]| run.slice(pair[0].1 + 1..pair[1].0).trim("x,;\n\t").is_empty();
    let gaps: Vec<_> = groups
        .windows(2)
        .filter(|pair| is_whole(&pair[0]) && is_apart(pair))
        .map(|pair| (pair[0].1 + 1, pair[1].0))
        .collect();
    let (starts, ends) = (gaps.iter().map(|gap| gap.1), gaps.iter().map(|gap| gap.0));
    [0].into_iter()
        .chain(starts)
        .zip(ends.chain([run.len()]))
        .map(|(start, end)| run.slice(start..end))
        .collect()
}

pub fn stages(run: Run, limit: usize) -> Read<Vec<Stage>> {
    let named = frame::named(run);
    // `P1 = […]` and `P2 = […]` are stages, but `x0: 0.9 0.1` and `x1: 0.2 0.8` are rows.
    let is_listed = named.len() > 1 && named.iter().all(|(_, value)| value.has(";\n["));
    let values =
        if is_listed { named.into_iter().map(|(_, value)| value).collect() } else { vec![run] };
    let mut stages = Vec::new();
    for whole in values {
        check_blocks(frame::unnamed(whole))?;
        let (mut start, value) = (
            0,
            if whole.has("*×@") || !frame::groups(whole).is_empty() {
                frame::unnamed(whole)
            } else {
                whole
            },
        );
        // The sign of a power of ten, of a size line or after a factor parts nothing.
        let mut parts_stages = |&at: &usize| {
            let (before, after) = (value.slice(start..at).trim("\n"), value.slice(at + 1..));
            let is_factor = before.len() <= MAX_FACTOR
                && before.pieces(",;").len() == 1
                && frame::groups(before).is_empty()
                && !before.has("[")
                && !matches!(before.sign(0), 'B' | 'b')
                && before.spelt() != "1";
            let is_size = value.sign(at) == '×' && before.len() == 1 && after.sign(0) == '0';
            let is_number = after.digits(0) == Some("10")
                && after.sign(1) == '^'
                && !CLOSING.contains(before.last());
            let parts = "*×@".contains(value.sign(at)) && !(is_factor || is_size || is_number);
            start = if parts { at + 1 } else { start };
            parts
        };
        let parts = value.cut(
            value.outer().filter(|&at| "*×@".contains(value.sign(at))).filter(&mut parts_stages),
        );
        for part in parts
            .into_iter()
            .flat_map(side_by_side)
            .map(|part| part.trim("\n"))
            .filter(|part| !part.is_empty())
        {
            let (matrix, count) = repeated(part);
            if count.saturating_add(stages.len()) > limit {
                return Err(t!(
                    "read.too-many",
                    found = count.saturating_add(stages.len()),
                    limit = limit
                ));
            }
            stages.extend((0..count).map(|_| stage(matrix)));
        }
    }
    limited(stages, limit)
}
