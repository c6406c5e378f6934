//! Finding the topics that fit a few words or a whole exercise, ranked by Okapi BM25.
//!
//! A topic is one document: its own wording in every language that is installed.

mod terms;

use std::collections::{BTreeMap, BTreeSet};

use crate::{
    page::Topic,
    text::{Language, Text, t},
    topics,
};

/// BM25's k₁, how soon repeats of a term stop counting, and its b, how much a long document is discounted.
const SATURATION: f64 = 2.0;
const LENGTH_DISCOUNT: f64 = 0.5;
/// A topic is listed if it has this share of the best score.
const CUTOFF: f64 = 0.25;
const MAX_FOUND: usize = 6;

/// The messages that describe a topic, each with how many times its words count.
fn description(topic: &Topic) -> Vec<(Text, f64)> {
    let fields = topic.fields.iter().map(|field| format!("field.{}", field.name()));
    let examples = topic.examples.iter().map(|example| format!("example.{}", example.name));
    let answers = topic.questions.iter().flat_map(|question| question.keys());
    let labels = fields.chain(examples).chain(answers.map(|key| format!("answer.{key}")));
    let questions =
        topic.questions.iter().flat_map(|question| [question.title(), question.sentence()]);
    let minor = labels.map(|key| topic.text(&key)).chain(questions).chain([topic.text("question")]);
    let major = [(topic.text("title"), 3.0), (topic.text("search"), 1.0)];
    minor.map(|text| (text, 0.3)).chain(major).collect()
}

pub struct Index {
    /// The words that say nothing of the subject, in any language.
    ignored: BTreeSet<String>,
    /// Each topic, with how often it has each term.
    documents: Vec<(&'static Topic, BTreeMap<String, f64>)>,
}

impl Index {
    pub fn new() -> Self {
        let ignored = Language::ALL.map(|language| t!("search.ignored").wording(language));
        let ignored = terms::words(&ignored.join(" ")).into_iter().collect();
        let mut index = Self { ignored, documents: Vec::new() };
        for topic in topics::all() {
            let mut counts = BTreeMap::new();
            let mut add = |text: &str, weight: f64| {
                for term in index.terms(text) {
                    *counts.entry(term).or_default() += weight;
                }
            };
            add(topic.name, 3.0);
            for (text, weight) in description(topic) {
                Language::ALL.iter().for_each(|&language| add(&text.wording(language), weight));
            }
            index.documents.push((topic, counts));
        }
        index
    }

    fn stems(&self, text: &str) -> Vec<String> {
        let words = terms::words(text).into_iter().filter(|word| !self.ignored.contains(word));
        words.map(|word| terms::stem(&word)).collect()
    }

    /// Each stem, and each pair of neighbours in a phrase, which tells a cyclic prefix from a cyclic code.
    fn terms(&self, text: &str) -> Vec<String> {
        let of_phrase = |phrase| {
            let stems = self.stems(phrase);
            let pairs: Vec<_> = stems.windows(2).map(|pair| pair.join(" ")).collect();
            stems.into_iter().chain(pairs)
        };
        text.split([',', '.', ';', ':', '?']).flat_map(of_phrase).collect()
    }

    /// The topics that fit, best first.
    pub fn find(&self, query: &str) -> Vec<&'static Topic> {
        let lengths: Vec<f64> =
            self.documents.iter().map(|(_, counts)| counts.values().sum()).collect();
        let total = lengths.len() as f64;
        let mean_length = lengths.iter().sum::<f64>() / total;
        let last = self.stems(query).pop();
        let mut scores = vec![0.0; lengths.len()];
        for term in self.terms(query).into_iter().collect::<BTreeSet<_>>() {
            let counts = self.counts(&term, Some(&term) == last.as_ref());
            // A topic that only mentions the term in a label counts as part of a holder.
            let holders: f64 = counts.iter().map(|count| count.min(1.0)).sum();
            let rarity = ((total + 1.0) / (holders.max(1.0) + 0.5)).ln();
            for ((score, count), length) in scores.iter_mut().zip(counts).zip(&lengths) {
                let discount = 1.0 + LENGTH_DISCOUNT * (length / mean_length - 1.0);
                *score += rarity * count / (count + SATURATION * discount);
            }
        }
        let least = CUTOFF * scores.iter().copied().fold(0.0, f64::max);
        let mut found: Vec<_> =
            self.documents.iter().zip(scores).filter(|(_, score)| *score > least).collect();
        found.sort_by(|a, b| b.1.total_cmp(&a.1));
        found.iter().take(MAX_FOUND).map(|((topic, _), _)| *topic).collect()
    }

    /// How often each topic has a term. A last word that none has may be half typed, and stands for all that it begins.
    fn counts(&self, term: &str, is_last: bool) -> Vec<f64> {
        let is_start =
            is_last && self.documents.iter().all(|(_, counts)| !counts.contains_key(term));
        let count = |(_, counts): &(_, BTreeMap<String, f64>)| {
            let begun =
                counts.range(term.to_owned()..).take_while(|(own, _)| own.starts_with(term));
            let fitting = begun.filter(|(own, _)| *own == term || (is_start && !own.contains(' ')));
            fitting.map(|(_, count)| count).sum()
        };
        self.documents.iter().map(count).collect()
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    fn index() -> Index {
        Language::ALL.into_iter().for_each(crate::text::install_from_files);
        Index::new()
    }

    fn best(index: &Index, query: &str) -> Option<&'static str> {
        index.find(query).first().map(|topic| topic.name)
    }

    #[test]
    fn every_topic_has_search_words_and_is_found_by_its_title_in_every_language() {
        let index = index();
        for topic in topics::all() {
            for language in Language::ALL {
                let words = topic.text("search").wording(language);
                assert!(words.split(',').count() >= 10, "{} needs ten search words", topic.name);
                let title = topic.text("title").wording(language);
                assert_eq!(best(&index, &title), Some(topic.name), "{title}");
            }
        }
    }

    #[test]
    fn a_few_words_or_a_whole_exercise_find_their_topic() {
        let index = index();
        for (query, topic) in [
            ("cyclic prefix", "ofdm"),
            ("cyclic redundancy", "cyclic"),
            ("arbol de fases", "cpm"),
            ("DISTÂNCIA LIVRE", "convolutional"),
            ("huf", "huffman"),
            ("5G code", "polar"),
            ("crc32", "cyclic"),
            (
                "A modem must send 9600 bit/s through a telephone line of 2400 Hz. If it uses raised-cosine \
                 pulses and 32-QAM, what is the largest roll-off that it can have?",
                "pulse",
            ),
            (
                r"Dado el canal $p[n]=\delta[n]-0{,}4\,\delta[n-1]$, diseñe el igualador de tres coeficientes con el criterio de forzado a cero.",
                "equalizer",
            ),
            (
                "Um código linear (6,3) tem a matriz geradora indicada. Obtenha a matriz de paridade e a síndrome de 110101.",
                "block",
            ),
        ] {
            assert_eq!(best(&index, query), Some(topic), "{query}");
        }
    }

    #[test]
    fn words_that_say_nothing_find_nothing() {
        let index = index();
        for query in ["", " ", "what is the", "de la", "0110 42", "xylophone", "\\", "日本語"] {
            assert_eq!(best(&index, query), None, "{query}");
        }
    }

    #[test]
    fn english_is_searched_before_the_other_catalogues_arrive() {
        assert_eq!(best(&Index::new(), "syndrome table"), Some("block"));
    }
}
