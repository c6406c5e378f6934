//! The product of two binary block codes, decoded by rows and columns in turn.

use super::{BlockCode, BlockError, SyndromeTable};
use crate::math::{Side, Symbol, weight};

/// The rows of a block, or its columns.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Lines {
    Rows,
    Columns,
}

impl Lines {
    pub fn other(self) -> Self {
        if self == Self::Rows { Self::Columns } else { Self::Rows }
    }
}

/// One of the two codes.
pub(crate) struct Component {
    pub code: BlockCode,
    pub table: SyndromeTable,
    pub distance: usize,
}

impl Component {
    pub fn new(code: BlockCode, ties: Side) -> Result<Self, BlockError> {
        Ok(Self {
            table: SyndromeTable::new(&code, ties)?,
            distance: code.minimum_distance()?,
            code,
        })
    }
}

/// Blocks are held row by row. Each row is a word of one code, and each column a word of the other.
pub(crate) struct ProductCode {
    pub rows: Component,
    pub columns: Component,
}

/// The decoder going once over all rows, or all columns.
pub(crate) struct Pass {
    pub lines: Lines,
    pub before: Vec<Symbol>,
    /// For each line, its syndrome and the cells that were flipped.
    pub checks: Vec<(Vec<Symbol>, Vec<usize>)>,
}

#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) enum Ending {
    /// Every syndrome is zero.
    Codeword,
    /// Two codes that only detect do not point to one cell.
    Stalled,
    /// The passes undo each other.
    Cycled,
}

pub(crate) struct ProductDecoding {
    pub passes: Vec<Pass>,
    pub block: Vec<Symbol>,
    pub ending: Ending,
}

impl ProductCode {
    /// A decoder that has not come round by now is stopped.
    pub const MAX_ROUNDS: usize = 32;

    pub fn component(&self, lines: Lines) -> &Component {
        if lines == Lines::Rows { &self.rows } else { &self.columns }
    }

    pub fn width(&self) -> usize {
        self.rows.code.n()
    }

    pub fn n(&self) -> usize {
        self.width() * self.columns.code.n()
    }

    pub fn k(&self) -> usize {
        self.rows.code.k() * self.columns.code.k()
    }

    pub fn distance(&self) -> usize {
        self.rows.distance * self.columns.distance
    }

    /// Whether neither code corrects an error alone.
    pub fn only_detects(&self) -> bool {
        self.rows.distance.max(self.columns.distance) < 3
    }

    /// The cells of one line.
    pub fn cells(&self, lines: Lines, line: usize) -> impl Iterator<Item = usize> + use<> {
        let (first, stride) =
            if lines == Lines::Rows { (line * self.width(), 1) } else { (line, self.width()) };
        (0..self.component(lines).code.n()).map(move |at| first + at * stride)
    }

    pub fn line(&self, block: &[Symbol], lines: Lines, line: usize) -> Vec<Symbol> {
        self.cells(lines, line).map(|cell| block[cell]).collect()
    }

    pub fn encode(&self, message: &[Symbol]) -> Vec<Symbol> {
        by_rows_and_columns(message, self.rows.code.k(), |lines, word| {
            self.component(lines).code.encode(word)
        })
    }

    pub fn message_of(&self, block: &[Symbol]) -> Vec<Symbol> {
        by_rows_and_columns(block, self.width(), |lines, word| {
            self.component(lines).code.message_of(word)
        })
    }

    fn pass(&self, block: &mut [Symbol], lines: Lines) -> Pass {
        let (before, table) = (block.to_vec(), &self.component(lines).table);
        let check = |line| {
            let row = table.row_of(&self.line(&before, lines, line));
            let wrong = self
                .cells(lines, line)
                .zip(table.leader(row))
                .filter(|&(_, bit)| bit == 1 && !self.only_detects());
            (table.syndrome(row), wrong.map(|(cell, _)| cell).collect::<Vec<_>>())
        };
        let checks: Vec<_> = (0..self.component(lines.other()).code.n()).map(check).collect();
        checks.iter().flat_map(|check| &check.1).for_each(|&cell| block[cell] ^= 1);
        Pass { lines, before, checks }
    }

    fn is_codeword(&self, block: &[Symbol]) -> bool {
        self.encode(&self.message_of(block)) == block
    }

    /// Corrects the lines `first` and then the others, until a block comes round again.
    pub fn decode(&self, received: &[Symbol], first: Lines) -> ProductDecoding {
        let (mut block, mut passes) = (received.to_vec(), Vec::<Pass>::new());
        for _ in 0..Self::MAX_ROUNDS {
            passes.extend([first, first.other()].map(|lines| self.pass(&mut block, lines)));
            if self.only_detects() || passes.iter().step_by(2).any(|pass| pass.before == block) {
                break;
            }
        }
        if let (true, [one, other]) = (self.only_detects(), &mut passes[..])
            && let ([across], [line]) = (&one.failing()[..], &other.failing()[..])
        {
            let crossing = self.cells(other.lines, *line).nth(*across).unwrap_or(0);
            block[crossing] ^= 1;
            other.checks[*line].1.push(crossing);
        }

        let ending = match (self.is_codeword(&block), self.only_detects()) {
            (true, _) => Ending::Codeword,
            (false, true) => Ending::Stalled,
            (false, false) => Ending::Cycled,
        };
        // One clean pass after a correcting one already proves a codeword.
        while passes.len() > 2
            && passes[passes.len() - 2..].iter().all(|pass| pass.failing().is_empty())
        {
            passes.pop();
        }
        ProductDecoding { passes, block, ending }
    }
}

impl Pass {
    /// The lines whose syndrome is not zero.
    pub fn failing(&self) -> Vec<usize> {
        (0..self.checks.len()).filter(|&line| weight(&self.checks[line].0) > 0).collect()
    }
}

/// Maps every row of a grid, and then every column of the result.
fn by_rows_and_columns(
    grid: &[Symbol],
    width: usize,
    map: impl Fn(Lines, &[Symbol]) -> Vec<Symbol>,
) -> Vec<Symbol> {
    let transposed = |grid: Vec<Vec<Symbol>>| -> Vec<Vec<Symbol>> {
        (0..grid[0].len()).map(|at| grid.iter().map(|line| line[at]).collect()).collect()
    };
    let columns = transposed(grid.chunks(width).map(|row| map(Lines::Rows, row)).collect());
    transposed(columns.iter().map(|column| map(Lines::Columns, column)).collect()).concat()
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::math::PrimeField;

    #[test]
    fn every_pattern_within_the_decoders_reach_is_corrected() {
        let (hamming, parity) = (
            BlockCode::hamming(PrimeField::BINARY, 3),
            BlockCode::single_parity_check(PrimeField::BINARY, 4),
        );
        for (code, reach) in [(hamming, 2), (parity, 1)] {
            let [rows, columns] =
                [(); 2].map(|()| Component::new(code.clone(), Side::Left).unwrap());
            let product = ProductCode { rows, columns };
            let message: Vec<Symbol> = [1, 1, 0].into_iter().cycle().take(product.k()).collect();
            for (a, b) in (0..product.n()).flat_map(|a| (0..=a).map(move |b| (a, b))) {
                let mut block = product.encode(&message);
                block[a] ^= 1;
                block[b] ^= Symbol::from(reach == 2);
                let decoding =
                    product.decode(&block, if b % 2 == 0 { Lines::Rows } else { Lines::Columns });
                assert_eq!(
                    (product.message_of(&decoding.block), decoding.ending),
                    (message.clone(), Ending::Codeword)
                );
            }
        }
    }
}
