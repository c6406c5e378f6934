//! What must hold for the exercises of every topic.

use crate::{
    link::{Edit, Link},
    notation::{show, tex},
    page::{
        Topic,
        practice::{Exercise, Level, leaves},
    },
    solution::{Answer, html},
    text::{Language, Text},
    topics,
};

fn drawn(topic: &'static Topic, seed: u64, level: Level) -> Exercise {
    let edit = topic
        .draw(seed, level)
        .unwrap_or_else(|| panic!("{} draws nothing for {seed} at {level:?}", topic.name));
    Exercise::new(topic, &Link { topic: topic.name.to_owned(), fields: edit.0 }).unwrap()
}

/// What the page shows, without its colours. The table of leaders is shown only as a summary.
fn displayed(answer: &Answer) -> String {
    match answer.json.as_object() {
        Some(table) if answer.key == "leaders" => {
            table.values().filter_map(|leader| leader.as_str()).collect::<Vec<_>>().join(" ")
        }
        _ => tex::untoned(&answer.shown.plain()),
    }
}

/// A guess of the right kind that differs in value.
fn altered(answer: &Answer) -> String {
    let leaves = leaves(&answer.json);
    let change = |(at, leaf): (usize, &&serde_json::Value)| match (
        leaf.as_bool(),
        leaf.as_f64(),
        leaf.as_str(),
    ) {
        (Some(flag), ..) => (!flag).to_string(),
        (_, Some(number), _) => {
            show::plain(if at == 0 { number + 1.0 + number.abs().ceil() } else { number })
        }
        (.., word) if at + 1 < leaves.len() => word.unwrap().to_owned(),
        (.., word) => format!("{}10", word.unwrap()),
    };
    let entries: Vec<String> = leaves.iter().enumerate().map(change).collect();
    if answer.is_complex {
        entries
            .chunks(2)
            .map(|z| format!("{}+{}j", z[0], z[1]).replace("+-", "-"))
            .collect::<Vec<_>>()
            .join(" ")
    } else {
        entries.join(" ")
    }
}

fn check(exercise: &Exercise, thoroughly: bool) {
    let (link, questions) = (&exercise.link, exercise.questions());
    assert!(
        !questions.is_empty() && !html::text(&exercise.statement).contains("{value}"),
        "{link}"
    );
    for answer in questions {
        let (own, other) = (displayed(answer), altered(answer));
        let mark = exercise.mark(answer.key, &own);
        assert!(mark.is_right(), "{link}: {} = {own}: {}", answer.key, mark.reason.plain());
        let mark = if thoroughly {
            exercise.mark(answer.key, &other)
        } else {
            exercise.mark_as_set(answer.key, &other).unwrap()
        };
        assert!(
            !mark.is_right() && !html::text(&mark.reason).is_empty(),
            "{link}: {} = {other}",
            answer.key
        );
        assert!(
            exercise.solution.finder(answer.key).is_some_and(|worked| !worked.blocks.is_empty())
                && exercise.clue(answer.key).is_some_and(|clue| !html::text(&clue).is_empty())
        );
    }
    for drill in exercise.drill().iter() {
        for decision in (0..drill.len.min(40)).map(&*drill.decision) {
            assert!(
                (decision.mark)(&decision.own).is_right()
                    && !(decision.mark)("9 9 9 9 9").is_right(),
                "{link}: {}",
                decision.prompt.plain()
            );
        }
    }
}

#[test]
fn drawn_problems_solve_and_are_marked_fairly() {
    Language::ALL.into_iter().for_each(crate::text::install_from_files);
    for topic in super::tested().filter(|topic| topic.practice.is_some()) {
        for level in Level::ALL {
            let mut seen = std::collections::BTreeSet::new();
            for seed in 0..200 {
                Language::ALL[seed as usize % Language::ALL.len()].activate();
                let exercise = drawn(topic, seed, level);
                check(&exercise, seed < 6);
                seen.insert(exercise.link.to_string());
            }
            assert!(
                seen.len() >= 20,
                "{} has only {} problems at {level:?}",
                topic.name,
                seen.len()
            );
        }
    }
}

#[test]
fn the_variants_of_an_exam_all_differ() {
    for topic in super::tested().filter(|topic| topic.practice.is_some()) {
        let variants = topic.draw_variants(0, Level::Easy, 20);
        let distinct: std::collections::BTreeSet<_> = variants.iter().map(Edit::query).collect();
        assert_eq!(distinct.len(), 20, "{}", topic.name);
    }
}

#[test]
fn a_statement_names_only_the_rules_that_apply() {
    let stated = |name, fields: &[(&str, &str)]| {
        Exercise::new(topics::find(name).unwrap(), &Link::new(name, fields))
            .unwrap()
            .statement
            .plain()
    };
    let [crossing, tables] =
        ["101;011", "111"].map(|code| stated("product", &[("G1", code), ("G2", code)]));
    assert!(crossing.contains("where they cross") && !crossing.contains("syndrome"), "{crossing}");
    assert!(tables.contains("syndrome") && !tables.contains("where they cross"), "{tables}");
    let [binary, ternary] =
        ["", "3"].map(|q| stated("bounds", &[("n", "7"), ("k", "4"), ("q", q)]));
    assert!(binary.contains("binary") && !ternary.contains("binary"));
}

#[test]
fn every_example_is_an_exercise_and_takes_any_guess() {
    for topic in super::tested().filter(|topic| topic.practice.is_some()) {
        for example in topic.examples {
            let exercise = Exercise::new(topic, &topic.link(example.edit())).unwrap();
            for (answer, typed) in exercise.questions().into_iter().flat_map(|answer| {
                ["", "0", "é", ";;", "1,5", "x^99", "1e308 1", "A=", "D/0"]
                    .map(|typed| (answer, typed))
            }) {
                assert!(
                    !html::text(&exercise.mark_as_set(answer.key, typed).unwrap().reason)
                        .contains("NaN")
                );
            }
        }
    }
}

#[test]
fn equivalents_conventions_and_mistakes_are_told_apart() {
    let block = [("G", "000111;110011;101010"), ("form", "right"), ("received", "101110")];
    let tied = [("G", "10001;01001;00110"), ("received", "10000")];
    let (cyclic, source) =
        ([("generator", "x^3+x+1"), ("message", "1100")], [("source", "0.4 0.2 0.2 0.1 0.1")]);
    let (trellis, encoder) = (
        [("generators", "7 5"), ("received", "1101000000")],
        [("generators", "110 111"), ("message", "101")],
    );
    let pulse = [("bit_rate", "2e6"), ("order", "2"), ("rolloff", "0.5")];
    let cases = [
        ("block", &block[..], "H", "110011;010101;001011", "practice.equivalent"),
        ("block", &block[..], "H", "100110;010101;110011", "block.wrong.rank"),
        ("block", &block[..], "H", "100110;010101;001010", "block.wrong.row"),
        ("block", &block[..], "G_systematic", "100011;010101;001110", "practice.symbols"),
        ("block", &block[..], "corrected", "101110", "block.wrong.check"),
        ("block", &tied[..], "corrected", "10001", "practice.equivalent"),
        ("block", &tied[..], "decoded", "110", "practice.equivalent"),
        ("block", &tied[..], "leaders", "00001 00010 01100", "practice.equivalent"),
        ("cyclic", &cyclic[..], "codeword", "x^6+x^5+x", "practice.right"),
        ("cyclic", &cyclic[..], "codeword", "1011100", "practice.convention"),
        ("cyclic", &cyclic[..], "codeword", "0100011", "practice.convention"),
        ("cyclic", &cyclic[..], "codeword", "1110100", "practice.convention"),
        ("convolutional", &trellis[..], "decoded", "110", "practice.equivalent"),
        ("convolutional", &trellis[..], "decoded", "100", "viterbi.wrong.metric"),
        ("convolutional", &encoder[..], "codeword", "11 11 10", "convolutional.slip.terminated"),
        (
            "convolutional",
            &encoder[..],
            "transfer",
            "(D^4+D^5-D^6)/(1-D-D^2-D^3+D^4)",
            "practice.right",
        ),
        ("huffman", &source[..], "code", "1 01 000 0010 0011", "practice.equivalent"),
        ("huffman", &source[..], "code", "00 01 10 100 111", "huffman.wrong.prefix"),
        ("block", &block[..], "weights", "A(z) = 1 + 4z³ + 3z⁴", "practice.right"),
        ("block", &block[..], "weights", "A0=1, A3=4, A4=3", "practice.right"),
        ("block", &block[..], "weights", "1+3x^3+4x^4", "practice.entry"),
        ("huffman", &source[..], "bounds", "2.12 <= L < 3.12", "practice.right"),
        ("huffman", &source[..], "efficiency", "96.5", "practice.percent"),
        ("isi", &[("taps", "1 0.1")][..], "points", "±0.9, ±1.1", "practice.right"),
        ("lz78", &[("text", "AAB")][..], "phrases", "a, ab", "practice.right"),
        ("lz78", &[("text", "AAB")][..], "bits", "(0,0)(1,1)", "practice.right"),
        (
            "ofdm",
            &[("carriers", "4"), ("bit_rate", "2e6"), ("order", "2"), ("taps", "1 0.5")][..],
            "bandwidth",
            "2 MHz",
            "ofdm.slip.prefix",
        ),
        ("pulse", &pulse[..], "power", "63 dBW", "practice.right"),
        ("pulse", &pulse[..], "bandwidth", "1 MHz", "slip.rolloff"),
        ("pulse", &pulse[..], "bandwidth", "3 MHz", "slip.band"),
        ("pulse", &pulse[..], "bandwidth", "1,500 kHz", "practice.right"),
    ];
    for (name, fields, key, typed, expected) in cases {
        let mark = Exercise::new(topics::find(name).unwrap(), &Link::new(name, fields))
            .unwrap()
            .mark(key, typed);
        assert!(
            matches!(&mark.reason, Text::Message(reason, _) if reason == expected),
            "{name} {key} = {typed}: {}",
            mark.reason.plain()
        );
    }
}
