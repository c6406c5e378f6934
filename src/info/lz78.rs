//! Lempel and Ziv's 1978 code: each phrase is an earlier one and one more letter.

use std::{collections::BTreeMap, ops::Range};

/// The fewest bits, at least one, that hold every number up to `largest`.
pub(crate) fn bits_for(largest: usize) -> usize {
    largest.max(1).ilog2() as usize + 1
}

/// What both ends agree on.
#[derive(Clone, Debug)]
pub(crate) struct Lz78 {
    pub alphabet: Vec<char>,
    pub index_bits: usize,
    /// Entries that are known already, by index. Their prefixes need not be.
    pub known: Vec<(usize, Vec<char>)>,
}

#[derive(Clone, Debug, PartialEq)]
pub(crate) struct Phrase {
    /// Where it stands in the text.
    pub span: Range<usize>,
    /// The entry that it extends.
    pub prefix: usize,
    /// The entry that it becomes, unless the dictionary is full.
    pub entry: Option<usize>,
}

#[derive(Clone, Debug, Default, PartialEq)]
pub(crate) struct Parsing {
    pub text: Vec<char>,
    pub phrases: Vec<Phrase>,
}

/// Pairs are counted from 0.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) enum Lz78Error {
    UnknownEntry { pair: usize, index: usize },
    UnknownLetter { pair: usize, code: usize },
    TooLong,
}

impl Lz78 {
    pub const MAX_INDEX_BITS: usize = 30;

    pub fn letter_bits(&self) -> usize {
        bits_for(self.alphabet.len().saturating_sub(1))
    }

    pub fn pair_bits(&self) -> usize {
        self.index_bits + self.letter_bits()
    }

    /// The indices that new entries take, in turn.
    fn free_entries(&self) -> Range<usize> {
        self.known.iter().map(|entry| entry.0).max().unwrap_or(0) + 1..1 << self.index_bits
    }

    pub fn encode(&self, text: Vec<char>) -> Parsing {
        // A trie: each node's entry, if it is one, and the node that a letter leads to.
        let (mut entries, mut next) = (vec![Some(0)], BTreeMap::new());
        let insert = |entries: &mut Vec<_>, next: &mut BTreeMap<_, _>, letters: &[char], index| {
            let node = letters.iter().fold(0, |node, &letter| {
                *next.entry((node, letter)).or_insert_with(|| {
                    entries.push(None);
                    entries.len() - 1
                })
            });
            entries[node] = entries[node].or(Some(index));
        };
        self.known
            .iter()
            .for_each(|(index, letters)| insert(&mut entries, &mut next, letters, *index));
        let (mut phrases, mut free, mut start) = (Vec::new(), self.free_entries(), 0);
        while start < text.len() {
            // The last letter is always left over, so an unfinished phrase is sent like any other.
            let walk = text[start..text.len() - 1].iter().scan(0, |node, &letter| {
                next.get(&(*node, letter)).map(|&child| *node = child).map(|()| *node)
            });
            let (length, prefix) = (1..)
                .zip(walk)
                .filter_map(|(length, node)| Some((length, entries[node]?)))
                .last()
                .unwrap_or((0, 0));
            let phrase = Phrase { span: start..start + length + 1, prefix, entry: free.next() };
            phrase.entry.into_iter().for_each(|index| {
                insert(&mut entries, &mut next, &text[phrase.span.clone()], index)
            });
            start = phrase.span.end;
            phrases.push(phrase);
        }
        Parsing { text, phrases }
    }

    /// Decodes whole pairs into at most `limit` letters.
    pub fn decode(&self, bits: &[bool], limit: usize) -> Result<Parsing, Lz78Error> {
        let number =
            |bits: &[bool]| bits.iter().fold(0, |number, &bit| number << 1 | usize::from(bit));
        let (mut parsing, mut free) = (Parsing::default(), self.free_entries());
        let first_free = free.start;
        for (pair, bits) in bits.chunks_exact(self.pair_bits()).enumerate() {
            let (index, code, start) = (
                number(&bits[..self.index_bits]),
                number(&bits[self.index_bits..]),
                parsing.text.len(),
            );
            let unknown = Lz78Error::UnknownEntry { pair, index };
            match index.checked_sub(first_free) {
                Some(earlier) => parsing
                    .text
                    .extend_from_within(parsing.phrases.get(earlier).ok_or(unknown)?.span.clone()),
                None if index == 0 => {}
                None => parsing
                    .text
                    .extend(&self.known.iter().find(|entry| entry.0 == index).ok_or(unknown)?.1),
            }
            parsing
                .text
                .push(*self.alphabet.get(code).ok_or(Lz78Error::UnknownLetter { pair, code })?);
            if parsing.text.len() > limit {
                return Err(Lz78Error::TooLong);
            }
            parsing.phrases.push(Phrase {
                span: start..parsing.text.len(),
                prefix: index,
                entry: free.next(),
            });
        }
        Ok(parsing)
    }

    /// The index and the letter's code of each phrase, as bits.
    pub fn pairs(&self, parsing: &Parsing) -> Vec<(String, String)> {
        let mut codes = BTreeMap::new();
        self.alphabet
            .iter()
            .enumerate()
            .for_each(|(code, &letter)| _ = codes.insert((0, letter), code));
        let pair = |phrase: &Phrase| {
            let code: usize =
                codes.get(&(0usize, parsing.text[phrase.span.end - 1])).copied().unwrap_or(0);
            (
                format!("{:01$b}", phrase.prefix, self.index_bits),
                format!("{code:00$b}", self.letter_bits()),
            )
        };
        parsing.phrases.iter().map(pair).collect()
    }
}

#[cfg(test)]
mod tests {
    use rand::Rng;

    use super::*;
    use crate::math::seeded;

    #[test]
    fn decoding_undoes_encoding_with_any_dictionary() {
        let mut random = seeded(1);
        for index_bits in (2..7).cycle().take(200) {
            let known = if random.random() { vec![(2, vec!['a', 'b', 'a'])] } else { vec![] };
            let code = Lz78 { alphabet: vec!['a', 'b', 'é'], index_bits, known };
            let parsing = code.encode(
                (0..random.random_range(1..80))
                    .map(|_| code.alphabet[random.random_range(0..5usize) % 3])
                    .collect(),
            );
            let bits: Vec<bool> = code
                .pairs(&parsing)
                .into_iter()
                .flat_map(|(index, letter)| (index + &letter).into_bytes())
                .map(|bit| bit == b'1')
                .collect();
            assert_eq!(code.decode(&bits, 80), Ok(parsing));
        }
    }
}
