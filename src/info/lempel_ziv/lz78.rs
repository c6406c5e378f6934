//! Lempel and Ziv's 1978 code: each phrase is an earlier one and one more letter.

use std::ops::Range;

use super::{IndexWidth, binary, bits_for, places, trie::Trie};

/// What both ends agree on.
#[derive(Clone, Debug)]
pub struct Lz78 {
    pub alphabet: Vec<char>,
    pub width: IndexWidth,
    /// Enough to number the alphabet, or more.
    pub letter_bits: usize,
    /// Entries that are known already, in the order of their indices. Their prefixes need not be.
    pub known: Vec<(usize, Vec<char>)>,
}

#[derive(Clone, Debug, PartialEq)]
pub struct Phrase {
    /// Where it stands in the text.
    pub span: Range<usize>,
    /// The entry that it extends.
    pub prefix: usize,
    /// The entry that it becomes, unless the dictionary is full.
    pub entry: Option<usize>,
}

#[derive(Clone, Debug, Default, PartialEq)]
pub struct Parsing {
    pub text: Vec<char>,
    pub phrases: Vec<Phrase>,
}

/// An index and a letter. With no letter, it stands for the phrase of that index, sent as it was before.
pub type Pair = (usize, Option<char>);

/// Pairs are counted from 0.
#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Error {
    /// Only `left` bits remain for it.
    PartialPair {
        pair: usize,
        left: usize,
    },
    UnknownEntry {
        pair: usize,
        index: usize,
    },
    UnknownLetter {
        pair: usize,
        code: usize,
    },
    TooLong,
}

impl Parsing {
    pub fn largest_index(&self) -> usize {
        self.phrases.iter().map(|phrase| phrase.prefix).max().unwrap_or(0)
    }
}

impl Lz78 {
    pub fn last_known(&self) -> usize {
        self.known.last().map_or(0, |entry| entry.0)
    }

    /// The bits of the index of a pair, which is counted from 0.
    pub fn index_bits(&self, pair: usize) -> usize {
        self.width.bits(self.last_known() + pair)
    }

    pub fn pair_bits(&self, pair: usize) -> usize {
        self.index_bits(pair) + self.letter_bits
    }

    /// In bits.
    pub fn size(&self, parsing: &Parsing) -> usize {
        (0..parsing.phrases.len()).map(|pair| self.pair_bits(pair)).sum()
    }

    /// The indices that new entries take, in turn.
    fn free_entries(&self) -> Range<usize> {
        self.last_known() + 1..self.width.end()
    }

    pub fn encode(&self, text: Vec<char>) -> Parsing {
        let mut trie = Trie::new();
        self.known.iter().for_each(|(index, letters)| trie.insert(letters, *index));
        let (mut phrases, mut free, mut start) = (Vec::new(), self.free_entries(), 0);
        while start < text.len() {
            // The last letter is always left over, so an unfinished phrase is sent like any other.
            let found = trie.longest(&text[start..text.len() - 1]);
            let (last, entry) = (start + found.length, free.next());
            if let Some(index) = entry {
                trie.extend(found, &text[last..=last], index);
            }
            phrases.push(Phrase { span: start..last + 1, prefix: found.index, entry });
            start = last + 1;
        }
        Parsing { text, phrases }
    }

    /// Encodes with room for every phrase, and then narrows the indices to the fewest bits that serve.
    pub fn encode_with_fewest_bits(&mut self, text: Vec<char>) -> Parsing {
        self.width = IndexWidth::Fixed(IndexWidth::MAX_BITS);
        let mut parsing = self.encode(text);
        self.width = IndexWidth::Fixed(bits_for(parsing.largest_index()));
        // No phrase extends the entries that are lost, so the text is cut just as it was.
        for phrase in &mut parsing.phrases {
            phrase.entry = phrase.entry.filter(|&entry| entry < self.width.end());
        }
        parsing
    }

    /// Cuts bits into pairs.
    pub fn split(&self, mut bits: &[bool]) -> Result<Vec<Pair>, Error> {
        let number =
            |bits: &[bool]| bits.iter().fold(0, |number, &bit| number << 1 | usize::from(bit));
        let mut pairs = Vec::new();
        while !bits.is_empty() {
            let pair = pairs.len();
            let (own, rest) = (bits.split_at_checked(self.pair_bits(pair)))
                .ok_or(Error::PartialPair { pair, left: bits.len() })?;
            let (index, letter) = own.split_at(self.index_bits(pair));
            let code = number(letter);
            let letter = self.alphabet.get(code).ok_or(Error::UnknownLetter { pair, code })?;
            pairs.push((number(index), Some(*letter)));
            bits = rest;
        }
        Ok(pairs)
    }

    /// Decodes into at most `limit` letters.
    pub fn decode(&self, pairs: &[Pair], limit: usize) -> Result<Parsing, Error> {
        let (Parsing { mut text, mut phrases }, mut free) =
            (Parsing::default(), self.free_entries());
        let first_free = free.start;
        for (pair, &(index, letter)) in pairs.iter().enumerate() {
            let (start, unknown) = (text.len(), Error::UnknownEntry { pair, index });
            let earlier = index.checked_sub(first_free).and_then(|earlier| phrases.get(earlier));
            let earlier = earlier.filter(|phrase| phrase.entry.is_some());
            match earlier {
                Some(earlier) => text.extend_from_within(earlier.span.clone()),
                None if index == 0 => {}
                None => {
                    let known = self.known.binary_search_by_key(&index, |entry| entry.0);
                    text.extend(&self.known[known.or(Err(unknown))?].1);
                }
            }
            let prefix = if letter.is_some() { index } else { earlier.ok_or(unknown)?.prefix };
            text.extend(letter);
            if text.len() > limit {
                return Err(Error::TooLong);
            }
            phrases.push(Phrase { span: start..text.len(), prefix, entry: free.next() });
        }
        Ok(Parsing { text, phrases })
    }

    /// The index and the letter's code of each phrase, as bits.
    pub fn pairs(&self, parsing: &Parsing) -> Vec<(String, String)> {
        let codes = places(&self.alphabet);
        let bits = |(pair, phrase): (usize, &Phrase)| {
            let code = codes.get(&parsing.text[phrase.span.end - 1]).copied().unwrap_or(0);
            (binary(phrase.prefix, self.index_bits(pair)), binary(code, self.letter_bits))
        };
        parsing.phrases.iter().enumerate().map(bits).collect()
    }
}
