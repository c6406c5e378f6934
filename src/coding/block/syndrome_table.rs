//! The lightest error pattern for each syndrome.

use std::{collections::BTreeMap, ops::Range};

use super::{BlockCode, BlockError, cosets::precedence, packing::SyndromePacking};
use crate::math::{Matrix, PrimeField, Side, Symbol, weight};

/// The most look-ups that are spent on finding the tied patterns of one row.
const MAX_TIE_WORK: usize = 1 << 17;

/// A leader, as a lighter leader and one more wrong symbol.
#[derive(Clone, Copy, Debug, Default)]
struct Leader {
    syndrome: u64,
    parent: u32,
    position: u32,
    value: u16,
    weight: u8,
}

/// The syndrome decoder: for each syndrome, the lightest error pattern that has it, called the
/// leader of its coset. Rows run from the lightest leader to the heaviest.
///
/// ```
/// # use eyeopener::{coding::{BlockCode, SyndromeTable}, math::{PrimeField, Side}};
/// let code = BlockCode::hamming(PrimeField::BINARY, 3);
/// let table = SyndromeTable::new(&code, Side::Left)?;
/// assert_eq!(table.correct(&[0, 0, 1, 0, 0, 0, 0]), [0; 7]);
/// # Ok::<(), eyeopener::coding::BlockError>(())
/// ```
#[derive(Clone, Debug)]
pub struct SyndromeTable {
    /// Hᵀ, whose rows are the syndromes of single errors.
    columns: Matrix,
    packing: SyndromePacking,
    packed_columns: Vec<u64>,
    ties: Side,
    leaders: Vec<Leader>,
    row_by_syndrome: Vec<u32>,
    /// A bit for each syndrome that has its leader. Unlike the rows, these fit in the cache.
    seen: Vec<u64>,
    /// Rows whose leader was picked by hand.
    chosen: BTreeMap<usize, Vec<Symbol>>,
}

impl SyndromeTable {
    /// The most rows that a table may have.
    pub const MAX_ROWS: usize = 1 << 20;

    /// The table of `code`. Among equally light patterns, read the error positions as a binary
    /// number: [`Side::Left`] takes the largest and [`Side::Right`] the smallest; then the smaller
    /// values win.
    ///
    /// The table takes about 30 bytes for each of its qⁿ⁻ᵏ rows, and tries at most n(q − 1)
    /// patterns for each.
    ///
    /// ```
    /// # use eyeopener::coding::{BlockCode, SyndromeTable};
    /// # use eyeopener::math::{PrimeField, Side};
    /// // One parity check cannot tell which bit is wrong.
    /// let code = BlockCode::single_parity_check(PrimeField::BINARY, 3);
    /// let correct = |ties| SyndromeTable::new(&code, ties).unwrap().correct(&[0, 1, 0]);
    /// assert_eq!(correct(Side::Left), [1, 1, 0]);
    /// assert_eq!(correct(Side::Right), [0, 1, 1]);
    /// ```
    ///
    /// # Errors
    /// If qⁿ⁻ᵏ is over [`Self::MAX_ROWS`].
    pub fn new(code: &BlockCode, ties: Side) -> Result<Self, BlockError> {
        let (field, length) = (code.field(), code.redundancy());
        let size = field.count_words(length, Self::MAX_ROWS).ok_or(code.too_many(length))?;
        let columns = code.parity_check().transpose();
        let packing = SyndromePacking::new(field, length);
        let mut table = Self {
            packing,
            packed_columns: columns.rows().iter().map(|row| packing.pack(row)).collect(),
            columns,
            ties,
            leaders: Vec::with_capacity(size),
            row_by_syndrome: vec![0; size],
            seen: vec![0; size.div_ceil(64)],
            chosen: BTreeMap::new(),
        };
        table.leaders.push(Leader::default());
        table.seen[0] = 1;
        table.fill();
        Ok(table)
    }

    /// A leader less one of its errors is a leader too, so each weight grows from the one before.
    /// Patterns are tried in their order of precedence, and the first to reach a syndrome keeps it.
    fn fill(&mut self) {
        // Each group is a run of rows with their errors in the same positions.
        let mut groups: Vec<Range<usize>> = Vec::new();
        let mut positions: Vec<usize> = (0..self.columns.height()).collect();
        if self.ties == Side::Right {
            positions.reverse();
        }
        // A column that is zero, or a multiple of a preferred one, is in no leader.
        positions.retain(|&position| self.extend_leaders(0..1, position, &mut groups));
        let after: Vec<usize> = (0..self.columns.height())
            .map(|last| positions.partition_point(|&at| at <= last))
            .collect();
        while self.leaders.len() < self.len() {
            let lighter = std::mem::take(&mut groups);
            let edge =
                |table: &Self, group: &Range<usize>| table.leaders[group.start].position as usize;
            if self.ties == Side::Left {
                for group in lighter {
                    let last = edge(self, &group);
                    for &position in &positions[after[last]..] {
                        self.extend_leaders(group.clone(), position, &mut groups);
                    }
                }
            } else {
                for &position in &positions {
                    let count = lighter.partition_point(|group| edge(self, group) > position);
                    for group in &lighter[..count] {
                        self.extend_leaders(group.clone(), position, &mut groups);
                    }
                }
            }
        }
    }

    /// Tries an error at `position` on top of each leader of `group`, and tells if any was kept.
    #[inline(always)]
    fn extend_leaders(
        &mut self,
        group: Range<usize>,
        position: usize,
        groups: &mut Vec<Range<usize>>,
    ) -> bool {
        let (start, q) = (self.leaders.len(), self.field().order());
        if start == self.len() {
            return false;
        }
        let (packing, column) = (self.packing, self.packed_columns[position]);
        // A binary group is one row, and most find their syndrome taken.
        if q == 2 && self.is_seen((self.leaders[group.start].syndrome ^ column) as usize) {
            return false;
        }
        // Values count from the left, and the new error is at the end away from `ties`.
        if self.ties == Side::Left {
            for row in group {
                let mut syndrome = self.leaders[row].syndrome;
                for value in 1..q {
                    syndrome = packing.add(syndrome, column);
                    self.keep_if_new(syndrome, row, position, value);
                }
            }
        } else {
            let mut multiple = 0;
            for value in 1..q {
                multiple = packing.add(multiple, column);
                for row in group.clone() {
                    self.keep_if_new(
                        packing.add(self.leaders[row].syndrome, multiple),
                        row,
                        position,
                        value,
                    );
                }
            }
        }
        let kept = self.leaders.len() > start;
        if kept {
            groups.push(start..self.leaders.len());
        }
        kept
    }

    #[inline(always)]
    fn is_seen(&self, index: usize) -> bool {
        self.seen[index / 64] >> (index % 64) & 1 == 1
    }

    #[inline(always)]
    fn keep_if_new(&mut self, syndrome: u64, parent: usize, position: usize, value: Symbol) {
        let index = self.packing.index(syndrome);
        if !self.is_seen(index) {
            self.seen[index / 64] |= 1 << (index % 64);
            self.row_by_syndrome[index] = self.leaders.len() as u32;
            let weight = self.leaders[parent].weight + 1;
            let (parent, position, value) = (parent as u32, position as u32, value as u16);
            self.leaders.push(Leader { syndrome, parent, position, value, weight });
        }
    }

    fn field(&self) -> PrimeField {
        self.columns.field()
    }

    /// The number of rows, qⁿ⁻ᵏ.
    pub(crate) fn len(&self) -> usize {
        self.row_by_syndrome.len()
    }

    /// The row of the coset that holds `word`.
    pub(crate) fn row_of(&self, word: &[Symbol]) -> usize {
        self.row_by_syndrome[self.field().index_of(&self.columns.combine_rows(word))] as usize
    }

    pub(crate) fn syndrome(&self, row: usize) -> Vec<Symbol> {
        self.field().word_at(self.packing.index(self.leaders[row].syndrome), self.columns.width())
    }

    pub(crate) fn leader(&self, row: usize) -> Vec<Symbol> {
        if let Some(chosen) = self.chosen.get(&row) {
            return chosen.clone();
        }
        let (mut pattern, mut leader) = (vec![0; self.columns.height()], self.leaders[row]);
        while leader.weight > 0 {
            pattern[leader.position as usize] = leader.value.into();
            leader = self.leaders[leader.parent as usize];
        }
        pattern
    }

    /// How many leaders have each weight, up to the covering radius.
    pub(crate) fn leader_weights(&self) -> Vec<usize> {
        self.leaders.chunk_by(|a, b| a.weight == b.weight).map(<[Leader]>::len).collect()
    }

    /// For a binary code of at most 64 bits, how many error patterns of each weight are not leaders,
    /// and so are decoded to a wrong word.
    pub(crate) fn uncorrected_weights(&self) -> Vec<u64> {
        let (n, leaders) = (self.columns.height(), self.leader_weights());
        let others = |weight: usize| {
            num_integer::binomial(n as u64, weight as u64)
                - *leaders.get(weight).unwrap_or(&0) as u64
        };
        (0..=n).map(others).collect()
    }

    /// The nearest codeword: `received` less the leader of its coset.
    ///
    /// This is the codeword sent whenever there are at most ⌊(d − 1)/2⌋ errors.
    ///
    /// ```
    /// # use eyeopener::coding::{BlockCode, SyndromeTable};
    /// # use eyeopener::math::Side;
    /// let table = SyndromeTable::new(&BlockCode::golay(), Side::Left).unwrap();
    /// let mut received = [0; 23];
    /// (received[0], received[9], received[22]) = (1, 1, 1);
    /// assert_eq!(table.correct(&received), [0; 23]);
    /// ```
    ///
    /// # Panics
    /// Unless `received` has n symbols.
    pub fn correct(&self, received: &[Symbol]) -> Vec<Symbol> {
        self.field().difference(received, &self.leader(self.row_of(received)))
    }

    /// Makes `pattern` the leader of its coset if none there is lighter, and tells whether it did.
    pub(crate) fn choose(&mut self, pattern: &[Symbol]) -> bool {
        let row = self.row_of(pattern);
        let lightest = weight(pattern) == usize::from(self.leaders[row].weight);
        self.chosen.extend(lightest.then(|| (row, pattern.to_vec())));
        lightest
    }

    /// The leaders that were picked by hand, with their rows.
    pub(crate) fn chosen(&self) -> &BTreeMap<usize, Vec<Symbol>> {
        &self.chosen
    }

    /// Up to `limit` other patterns as light as a row's leader, and whether those are all.
    pub(crate) fn rivals(&self, row: usize, limit: usize) -> (Vec<Vec<Symbol>>, bool) {
        let n = self.columns.height();
        let errors_at = |position| {
            (1..self.field().order()).rev().scan(0, move |undo, value| {
                *undo = self.packing.add(*undo, self.packed_columns[position]);
                Some(SymbolError { position, value, undo: *undo })
            })
        };
        let errors: Vec<SymbolError> = (0..n).flat_map(errors_at).take(MAX_TIE_WORK).collect();
        let mut search =
            TieSearch { pattern: vec![0; n], found: Vec::new(), room: limit + 2, work: 0 };
        let finished = search.descend(self, self.leaders[row].syndrome, &errors);
        let (leader, mut rivals) = (self.leader(row), search.found);
        rivals.retain(|pattern| *pattern != leader);
        rivals.sort_by(|a, b| precedence(self.ties, a, b));
        let complete = finished && rivals.len() <= limit;
        rivals.truncate(limit);
        (rivals, complete)
    }

    fn weight_of(&self, syndrome: u64) -> usize {
        self.leaders[self.row_by_syndrome[self.packing.index(syndrome)] as usize].weight.into()
    }
}

/// One wrong symbol.
#[derive(Clone, Copy)]
struct SymbolError {
    position: usize,
    value: Symbol,
    /// What taking it away adds to the syndrome.
    undo: u64,
}

/// A depth-first search for the lightest patterns of one coset.
struct TieSearch {
    pattern: Vec<Symbol>,
    found: Vec<Vec<Symbol>>,
    room: usize,
    work: usize,
}

impl TieSearch {
    /// Explains `syndrome` by some of `errors` in every lightest way. False if it was cut short.
    fn descend(&mut self, table: &SyndromeTable, syndrome: u64, errors: &[SymbolError]) -> bool {
        let needed = table.weight_of(syndrome);
        if needed == 0 {
            self.found.push(self.pattern.clone());
            return self.found.len() < self.room;
        }
        self.work += errors.len();
        if self.work >= MAX_TIE_WORK {
            return false;
        }
        // Undoing any error of a lightest pattern leads to a lighter coset.
        let undone = |error: &SymbolError| table.packing.add(syndrome, error.undo);
        let useful = errors.iter().filter(|error| table.weight_of(undone(error)) < needed);
        let useful: Vec<SymbolError> = useful.copied().collect();
        (0..(useful.len() + 1).saturating_sub(needed)).all(|index| {
            let SymbolError { position, value, .. } = useful[index];
            self.pattern[position] = value;
            let finished = self.descend(table, undone(&useful[index]), &useful[index + 1..]);
            self.pattern[position] = 0;
            finished
        })
    }
}
