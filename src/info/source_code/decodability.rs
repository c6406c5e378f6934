//! Whether a code can be read back, and the evidence.
//!
//! Where two parsings of one string differ, one runs ahead of the other by a dangling suffix. The code is
//! ambiguous just when the one behind can catch up exactly.

use std::collections::{BTreeMap, BTreeSet};

use super::{SourceCode, Word};

/// The narrowest class that a code is in.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) enum CodeClass {
    /// Two symbols have the same word.
    Singular,
    /// The words differ, but some string has two parsings.
    Ambiguous,
    /// No string has two parsings, though some word starts another.
    Decodable,
    Prefix,
}

/// What is left of `whole` after its first `cut` digits. One of `whole` and that start is a word.
#[derive(Clone, Debug)]
pub(crate) struct Dangling {
    pub whole: Word,
    pub cut: usize,
}

impl Dangling {
    pub fn suffix(&self) -> &[u8] {
        &self.whole[self.cut..]
    }
}

/// The sets S₁, S₂, … of the Sardinas–Patterson test.
pub(crate) struct SuffixSets {
    pub sets: Vec<Vec<Dangling>>,
    pub ending: Ending,
}

/// Why the last set is the last.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) enum Ending {
    /// It holds the word of this symbol, so the code is ambiguous.
    Word(usize),
    Empty,
    /// Earlier sets hold all its suffixes, so later ones would bring nothing new either.
    Repeats,
    /// There are too many suffixes to list.
    Cut,
}

impl SourceCode {
    /// The class, and a shortest string with two parsings if there is one.
    pub fn classify(&self) -> (CodeClass, Option<Word>) {
        if self.prefix_pair().is_none() {
            return (CodeClass::Prefix, None);
        }
        let string = self.shortest_ambiguous();
        let class = match string {
            _ if self.equal_pair().is_some() => CodeClass::Singular,
            Some(_) => CodeClass::Ambiguous,
            None => CodeClass::Decodable,
        };
        (class, string)
    }

    fn neighbours(&self) -> impl Iterator<Item = (usize, usize)> {
        self.sorted.windows(2).map(|pair| (pair[0], pair[1]))
    }

    pub fn equal_pair(&self) -> Option<(usize, usize)> {
        self.neighbours().find(|&(a, b)| self.words[a] == self.words[b])
    }

    /// Two symbols, of which the first has a word that starts the second's.
    pub fn prefix_pair(&self) -> Option<(usize, usize)> {
        self.neighbours().find(|&(a, b)| self.words[b].starts_with(&self.words[a]))
    }

    /// Where each word that starts `digits` ends, and the symbols whose words go on beyond `digits`.
    fn overlaps(&self, digits: &[u8]) -> (Vec<usize>, &[usize]) {
        let (mut ends, mut longer): (_, &[usize]) = (Vec::new(), &[]);
        for node in self.path(digits) {
            let (here, beyond) = self.symbols(&node);
            ends.extend(here.first().map(|_| node.depth));
            if node.depth == digits.len() {
                longer = beyond;
            }
        }
        (ends, longer)
    }

    /// Dijkstra's search over the dangling suffixes, by the length of the parsing that is ahead. Each suffix of a
    /// word is visited at most once.
    fn shortest_ambiguous(&self) -> Option<Word> {
        // Each visit: its suffix, the digits that it adds to the string, and the visit before it.
        let mut visits: Vec<(&[u8], &[u8], Option<usize>)> = Vec::new();
        for word in &self.words {
            let ends = self.overlaps(word).0.into_iter().filter(|&end| end < word.len());
            visits.extend(ends.map(|end| (&word[end..], &word[..], None)));
        }
        for (a, _) in self.neighbours().filter(|&(a, b)| self.words[a] == self.words[b]) {
            visits.push((&[], &self.words[a], None));
        }
        let mut waiting: BTreeSet<(usize, usize)> =
            visits.iter().map(|visit| visit.1.len()).zip(0..).collect();
        let mut seen = BTreeSet::new();
        while let Some((length, visit)) = waiting.pop_first() {
            let suffix = visits[visit].0;
            if suffix.is_empty() {
                let back = std::iter::successors(Some(visit), |&visit| visits[visit].2);
                let mut string: Word =
                    back.flat_map(|visit| visits[visit].1.iter().rev().copied()).collect();
                string.reverse();
                return Some(string);
            }
            if !seen.insert(suffix) {
                continue;
            }
            let (ends, longer) = self.overlaps(suffix);
            let behind = ends.iter().map(|&end| (&suffix[end..], &suffix[..0]));
            let ahead = longer.iter().map(|&symbol| &self.words[symbol][suffix.len()..]);
            for (next, added) in behind.chain(ahead.map(|rest| (rest, rest))) {
                if !seen.contains(next) {
                    waiting.insert((length + added.len(), visits.len()));
                    visits.push((next, added, Some(visit)));
                }
            }
        }
        None
    }

    /// For words that all differ. No set is begun once more than `most` suffixes are listed.
    pub fn suffix_sets(&self, most: usize) -> SuffixSets {
        let (mut sets, mut seen, mut listed) = (Vec::new(), BTreeSet::new(), 0);
        let mut last: Vec<&[u8]> = self.words.iter().map(Vec::as_slice).collect();
        loop {
            let mut set = BTreeMap::new();
            for digits in last {
                let (ends, longer) = self.overlaps(digits);
                let shorter = ends.into_iter().filter(|&end| end < digits.len());
                let longer = longer.iter().map(|&symbol| (&self.words[symbol][..], digits.len()));
                for (whole, cut) in shorter.map(|end| (digits, end)).chain(longer) {
                    set.entry(&whole[cut..])
                        .or_insert_with(|| Dangling { whole: whole.to_vec(), cut });
                }
            }
            let (known, word) =
                (seen.len(), self.words.iter().position(|word| set.contains_key(&word[..])));
            last = set.keys().copied().collect();
            seen.extend(last.iter().copied());
            listed += last.len();
            sets.push(set.into_values().collect());
            let ending = match word {
                Some(symbol) => Ending::Word(symbol),
                None if last.is_empty() => Ending::Empty,
                None if seen.len() == known => Ending::Repeats,
                None if listed > most => Ending::Cut,
                None => continue,
            };
            return SuffixSets { sets, ending };
        }
    }
}
