//! A dictionary as a tree of letters, in which a search costs one step a letter.

use std::collections::BTreeMap;

pub struct Trie {
    /// Node 0 is the empty phrase.
    nodes: Vec<Node>,
}

#[derive(Default)]
struct Node {
    /// Its index, if it is an entry.
    entry: Option<usize>,
    /// The node for each next letter.
    children: BTreeMap<char, usize>,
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
        Self { nodes: vec![Node::default()] }
    }

    pub fn insert(&mut self, letters: &[char], index: usize) {
        self.extend(Found::default(), letters, index);
    }

    /// Adds the entry that goes on from another with `letters`. A phrase keeps its first index.
    pub fn extend(&mut self, prefix: Found, letters: &[char], index: usize) {
        let mut node = prefix.node;
        for &letter in letters {
            let new = self.nodes.len();
            node = *self.nodes[node].children.entry(letter).or_insert(new);
            if node == new {
                self.nodes.push(Node::default());
            }
        }
        self.nodes[node].entry.get_or_insert(index);
    }

    pub fn longest(&self, letters: &[char]) -> Found {
        let (mut found, mut node) = (Found::default(), 0);
        for (length, &letter) in (1..).zip(letters) {
            let Some(&child) = self.nodes[node].children.get(&letter) else { break };
            node = child;
            if let Some(index) = self.nodes[node].entry {
                found = Found { index, length, node };
            }
        }
        found
    }
}
