//! The registry: a folder a chapter, and in it a folder a page.
//!
//! Each `pub mod` below is a page, in the order of the menu, and `build.rs` lists them as [`CHAPTERS`].
//! The other modules of a chapter hold what its pages share. No page imports another.

use crate::{
    page::Topic,
    text::{Glossary, Text},
};

mod signals {
    pub mod pulse;
    pub mod isi;
    pub mod equalizer;
    pub mod sequence;
    pub mod cpm;
    pub mod dsss;
    pub mod ofdm;

    mod discrete_channel;
    mod rates;
    mod samples;
}

mod detection {
    pub mod signal_space;
    pub mod constellation;
    pub mod decision;
    pub mod line_codes;

    mod amplitude;
    #[cfg(test)]
    mod tests;
}

mod links {
    pub mod pcm;
    pub mod capacity;
    pub mod modulation;
    pub mod budget;
    pub mod multipath;

    mod modem;
    mod modem_laws;
    mod modem_working;
}

mod codes {
    pub mod block;
    pub mod bounds;
    pub mod product;
    pub mod cyclic;
    pub mod convolutional;
    pub mod ldpc;
    pub mod turbo;
    pub mod polar;
    pub mod error_rates;
    pub mod simulation;

    mod convolutional_fields;
    mod feedback;
    mod fields;
    mod formulas;
    mod links;
    mod undetected;
    mod weights;
    mod sparse_checks;
    mod ratios;
}

mod algebra {
    pub mod galois_field;
    pub mod bch;
    pub mod reed_solomon;

    mod code_fields;
    mod code_practice;
    mod code_problem;
    mod code_solution;
    mod correcting;
    mod decoder_figure;
    mod encoding;
    mod fields;
    mod locating;
    mod marking;
    mod reading;
    mod stepping;
    mod word_reading;
    mod words;
    mod writing;
}

mod information {
    pub mod entropy;
    pub mod markov;
    pub mod channel;
    pub mod source_code;
    pub mod huffman;
    pub mod arithmetic;
    pub mod lz77;
    pub mod lz78;
    pub mod lzw;

    mod lempel_ziv;
    mod lz_dictionary;
    mod lz_marking;
    mod lz_sizes;
    mod overlap;
    mod probability;
    mod source;
    mod transitions;
    mod spelling;
    mod exact;
}

#[cfg(test)]
mod tests;

/// It drives the menu, the home page, the reference tables and the tests.
pub static CHAPTERS: &[Chapter] = include!(concat!(env!("OUT_DIR"), "/chapters.rs"));

pub struct Chapter {
    /// Its title is the message `chapter.<name>`.
    pub name: &'static str,
    pub topics: &'static [&'static Topic],
}

impl Chapter {
    pub fn title(&self) -> Text {
        Text::named("chapter", self.name)
    }
}

pub fn all() -> impl Iterator<Item = &'static Topic> {
    CHAPTERS.iter().flat_map(|chapter| chapter.topics).copied()
}

pub fn find(name: &str) -> Option<&'static Topic> {
    all().find(|topic| topic.name == name)
}

/// The terms that a page explains.
pub fn glossary(topic: &Topic) -> Glossary {
    let chapter = CHAPTERS.iter().find(|chapter| chapter.topics.contains(&topic));
    Glossary::new(&[topic.name, chapter.map_or("", |chapter| chapter.name)])
}
