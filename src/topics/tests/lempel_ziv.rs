//! The Lempel–Ziv pages from their fields to their buttons: what one writes, it reads back.

use proptest::prelude::*;
use serde_json::Value;

use crate::{
    link::Link,
    solution::{Block, Solution},
    text::Text,
    topics,
};

fn solved(link: &Link) -> Solution {
    let outcome = topics::find(&link.topic).unwrap().work(link);
    outcome.result.unwrap_or_else(|refusal| panic!("{link}: {}", refusal.reason.plain()))
}

fn answer(link: &Link, key: &str) -> Value {
    solved(link).all_answers().find(|answer| answer.key == key).unwrap().json.clone()
}

/// The link after a click on the button under the figure.
fn reversed(link: &Link) -> Link {
    let Some(Text::Message(_, args)) = solved(link).caption else {
        panic!("{link} has no caption")
    };
    let [(_, Text::Button(_, edit))] = &args[..] else { panic!("{link} has no button") };
    let mut link = link.clone();
    link.apply(edit);
    link
}

/// Each page, with fields that change what it writes.
const SETTINGS: &[(&str, &[(&str, &str)])] = &[
    ("lz77", &[]),
    ("lz77", &[("window", "5"), ("longest", "3"), ("preload", "1")]),
    ("lz77", &[("variant", "lzss"), ("shortest", "2")]),
    ("lz78", &[]),
    ("lz78", &[("index_bits", "growing"), ("letter_bits", "8")]),
    ("lzw", &[]),
    ("lzw", &[("first", "1"), ("index_bits", "6")]),
];

fn texts() -> impl Strategy<Value = String> {
    prop_oneof![
        r#"[ ,()\[\]\\'"a]{2,30}"#,
        r"[01.;<>{}=$~&#%␣\n\r\t-]{2,30}",
        "[ -~]{2,40}",
        "a(?s).{1,30}",
    ]
}

proptest! {
    #![proptest_config(ProptestConfig { failure_persistence: None, ..Default::default() })]

    #[test]
    fn the_output_decodes_to_the_text_whatever_its_letters(text in texts()) {
        // A field drops a byte order mark at its start.
        let text = text.replace('\u{feff}', "b");
        for (topic, fields) in SETTINGS {
            let mut link = Link::new(topic, fields);
            link.set("text", &text);
            let decoding = reversed(&link);
            prop_assert_eq!(decoding.get("text").unwrap_or_default(), "");
            prop_assert_eq!(answer(&decoding, "text"), text.as_str(), "{}", decoding);
            for other in [&decoding, &reversed(&decoding)] {
                prop_assert_eq!(answer(other, "size"), answer(&link, "size"), "{}", other);
            }
        }
    }
}

#[test]
fn the_longest_texts_come_back_too() {
    let mixed = (0..100_000u64).map(|at| if at * at % 1009 < 500 { ' ' } else { '\\' });
    for text in ["a".repeat(100_000), mixed.collect()] {
        for (topic, _) in SETTINGS.iter().filter(|(_, fields)| fields.is_empty()) {
            assert!(answer(&reversed(&Link::new(topic, &[("text", &text)])), "text") == text);
        }
    }
}

#[test]
fn each_other_method_has_the_size_that_its_own_page_gives() {
    for (topic, fields) in SETTINGS {
        let mut link = Link::new(topic, fields);
        link.set("text", "she sells sea shells, she sells");
        let solution = solved(&link);
        let Some(Block::Table(table)) =
            solution.blocks().filter(|block| matches!(block, Block::Table(_))).last()
        else {
            panic!("{link} compares nothing")
        };
        // After the plain text and the page's own method, and before Huffman's code.
        assert!(table.len >= 5);
        for cells in (2..table.len - 1).map(|row| (table.row)(row).cells) {
            let Text::Anchor(_, other) = &cells[0] else { panic!("a method has no link") };
            assert_eq!(answer(other, "size").to_string(), cells[1].plain(), "{other}");
        }
    }
}
