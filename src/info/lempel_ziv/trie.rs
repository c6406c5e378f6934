//! A dictionary as a tree of letters, in which a search costs one step a letter.

use std::collections::BTreeMap;

pub struct Trie {
    /// Each node's index, if it is an entry. Node 0 is the empty phrase.
    entries: Vec<Option<usize>>,
    children: BTreeMap<(usize, char), usize>,
}

/// The longest entry that some letters start with. Where there is none, it is all zeros.
#[derive(Clone, Copy, Default)]
pub struct Found {
    pub index: usize,
    pub length: usize,
    node: usize,
}

impl Trie {
    pub fn new() -> Self {
        Self { entries: vec![None], children: BTreeMap::new() }
    }

    pub fn insert(&mut self, letters: &[char], index: usize) {
        self.extend(Found::default(), letters, index);
    }

    /// Adds the entry that goes on from another with `letters`. A phrase keeps its first index.
    pub fn extend(&mut self, prefix: Found, letters: &[char], index: usize) {
        let mut node = prefix.node;
        for &letter in letters {
            node = *self.children.entry((node, letter)).or_insert(self.entries.len());
            if node == self.entries.len() {
                self.entries.push(None);
            }
        }
        self.entries[node].get_or_insert(index);
    }

    pub fn longest(&self, letters: &[char]) -> Found {
        let (mut found, mut node) = (Found::default(), 0);
        for (length, &letter) in (1..).zip(letters) {
            let Some(&child) = self.children.get(&(node, letter)) else { break };
            node = child;
            if let Some(index) = self.entries[node] {
                found = Found { index, length, node };
            }
        }
        found
    }
}
