//! From an example to the reader's own problem: a blank start, the example's leftovers, and `find`.

use crate::{
    link::{Edit, Link},
    page::{Fault, Leftovers, Taken, Topic},
    text::Text,
    topics,
};

/// A reader at a page, who starts from a link.
struct Reader {
    topic: &'static Topic,
    link: Link,
    leftovers: Leftovers,
}

impl Reader {
    fn at(hash: &str) -> Self {
        let topic = topics::find(&Link::parse(hash).topic).unwrap();
        let link = topic.filled(Link::parse(hash));
        Self { topic, leftovers: Leftovers::of(topic, &link), link }
    }

    fn enter(&mut self, field: &str, text: &str) {
        self.link.set(field, text);
        let refusal = self.topic.work(&self.link).result.err();
        let edit = self.leftovers.follow(self.topic, &self.link, refusal.as_ref());
        self.link.apply(&edit);
    }

    fn refused(&self) -> Option<&'static str> {
        self.topic.work(&self.link).result.err().map(|refusal| refusal.fields[0])
    }
}

#[test]
fn a_blank_page_is_worked_or_asks_for_a_field() {
    for topic in super::tested() {
        let refusal = topic.work(&topic.link(topic.cleared())).result.err();
        assert!(refusal.is_none_or(|refusal| refusal.fault == Fault::Missing), "{}", topic.name);
    }
}

#[test]
fn a_new_source_empties_the_examples_message() {
    let mut reader = Reader::at("#/huffman");
    assert!(reader.leftovers.holds("message") && !reader.leftovers.are_marked());
    reader.enter("source", "32 20 15 13");
    assert_eq!((reader.refused(), reader.link.get("message")), (None, Some("")));
    assert!(reader.leftovers.has_emptied("message") && !reader.leftovers.holds("source"));
}

#[test]
fn another_way_to_give_the_same_thing_replaces_the_examples() {
    let mut reader = Reader::at("#/block");
    reader.enter("H", "1101100; 1011010; 0111001");
    assert_eq!((reader.refused(), reader.link.get("G")), (None, Some("")));
}

#[test]
fn what_the_reader_typed_or_opened_is_never_emptied() {
    let mut typist = Reader::at("#/block");
    typist.enter("message", "111");
    let visitor = Reader::at("#/block?G=000111;110011;101010&message=111");
    for mut reader in [typist, visitor] {
        reader.enter("G", "1011; 0101");
        assert_eq!((reader.refused(), reader.link.get("message")), (Some("message"), Some("111")));
    }
}

#[test]
fn the_readers_own_mistake_costs_the_example_nothing() {
    let mut reader = Reader::at("#/error-rates");
    let mut expected = reader.link.clone();
    expected.set("k", "9999");
    reader.enter("k", "9999");
    assert_eq!((reader.refused(), &reader.link), (Some("k"), &expected));
}

#[test]
fn typing_ends_as_pasting_would() {
    for (hash, field, text) in
        [("#/error-rates", "n", "127"), ("#/block", "G", "100110;010011;001101")]
    {
        let (mut typist, mut paster) = (Reader::at(hash), Reader::at(hash));
        (1..=text.len()).for_each(|length| typist.enter(field, &text[..length]));
        paster.enter(field, text);
        assert_eq!((typist.refused(), &typist.link), (None, &paster.link));
    }
}

#[test]
fn no_example_stands_in_the_way_of_a_field_from_another() {
    for topic in super::tested() {
        let fields = topic.examples.iter().flat_map(|example| example.fields);
        for (field, text) in fields.filter(|(field, _)| topic.has_field(field.name())) {
            let mut reader = Reader::at(&format!("#/{}", topic.name));
            reader.enter(field.name(), text);
            assert!(
                reader.refused().is_none_or(|name| !reader.leftovers.holds(name)),
                "{}",
                reader.link
            );
        }
    }
}

#[test]
fn find_keeps_only_the_topics_own_keys_and_each_has_a_label() {
    let reader = Reader::at("#/block?find=d_min,%20colour,rate,d_min");
    assert_eq!(reader.topic.wanted(&reader.link), ["rate", "d_min"]);
    for topic in super::tested() {
        for key in topic.answer_keys() {
            let is_labelled = |kind| Text::of_topic(topic.name, &format!("{kind}.{key}")).is_some();
            assert!(is_labelled("answer") || is_labelled("field"), "{key}");
        }
    }
}

/// Empties each field of each example in turn. The page must lead back to every answer that goes with it.
#[test]
fn an_answer_that_is_lost_with_a_field_asks_for_that_field() {
    let mut unexplained = std::collections::BTreeSet::new();
    for topic in super::tested() {
        for example in topic.examples {
            let whole = topic.work(&topic.link(example.edit())).result.unwrap();
            for (field, _) in example.fields {
                let mut link = topic.link(example.edit());
                link.apply(&Edit::set(*field, ""));
                let Ok(solution) = topic.work(&link).result else { continue };
                let lost = whole.all_answers().map(|answer| answer.key);
                for key in lost.filter(|key| solution.finder(key).is_none()) {
                    let is_explained = match &topic.lacking(key, &link)[..] {
                        [] => {
                            topic.to_settle(key, &link, &solution).is_some()
                                || !(solution.hints.is_empty() && solution.notices.is_empty())
                        }
                        // An example that did without them shows that they are another way to the answer.
                        lacking => {
                            lacking.contains(&field.name())
                                || lacking == topic.lacking(key, &topic.link(example.edit()))
                        }
                    };
                    if !is_explained {
                        unexplained.insert((
                            topic.name,
                            key,
                            field.name(),
                            topic.lacking(key, &link),
                        ));
                    }
                }
            }
        }
    }
    assert!(unexplained.is_empty(), "{unexplained:?}");
}

#[test]
fn an_empty_field_says_what_it_was_taken_to_be() {
    let taken = |hash: &str, field: &str| {
        let reader = Reader::at(hash);
        let all = reader.topic.work(&reader.link).taken;
        all.into_iter().find(|(name, _)| *name == field).map(|(_, taken)| match taken {
            Taken::WorkedOut(shown) => format!("= {}", shown.plain()),
            Taken::Assumed(shown) => format!("assumed {}", shown.plain()),
        })
    };
    // 4000 bit/s in symbols of 2 bits fill 1000 Hz, and a roll-off of 0.5 brings that to 1500.
    let pulse = "#/pulse?bit_rate=4000&order=4&bandwidth=1500";
    assert_eq!(taken(pulse, "rolloff").unwrap(), "= 1/2");
    assert_eq!(taken(pulse, "order"), None);
    assert_eq!(taken("#/pulse?order=4&bandwidth=1500", "rolloff").unwrap(), "assumed 0");
    assert_eq!(taken("#/huffman?source=", "radix").unwrap(), "assumed 2");
}

#[test]
fn a_reading_that_only_repeats_the_text_is_left_out() {
    let readings = |hash: &str| {
        let reader = Reader::at(hash);
        reader.topic.work(&reader.link).readings.len()
    };
    assert_eq!(readings("#/isi?taps=1 -0.5&noise=0.1&delay=0"), 0);
    assert_eq!(readings("#/isi?taps=1 -1/3&noise=1/8&delay=0"), 2);
}
