use std::collections::BTreeMap;

use serde_json::Value;

use super::{
    TOPIC,
    labels::{Encoder, StateLabels},
};
use crate::{
    coding::{BlockEnd, ConvolutionalCode, Puncturing},
    link::Link,
    page::practice::{Dice, Level},
    plot::{Shape, View},
    solve,
    text::Text,
};

#[test]
fn the_tap_order_mirrors_numerals_and_leaves_polynomials_alone() {
    let codeword = |generators, order| {
        let fields = [("generators", generators), ("tap_order", order), ("message", "1")];
        solve("convolutional", &fields).unwrap()["codeword"].clone()
    };
    // The impulse response interleaves 1 + D + D³ and 1 + D + D² + D³.
    for (generators, order) in [
        ("15 17", ""),
        ("13 17", "oldest-first"),
        ("1011 1111", "oldest-first"),
        ("1+D+D^3, 1+D+D^2+D^3", "oldest-first"),
        ("poly2trellis(4, [15 17])", "oldest-first"),
    ] {
        assert_eq!(codeword(generators, order), "11110111", "{generators}");
    }
}

#[test]
fn the_labels_of_the_states_change_no_answer() {
    for example in TOPIC.examples {
        let fields: Vec<_> =
            example.fields.iter().map(|(field, text)| (field.name(), *text)).collect();
        for labels in ["oldest-first", "letters", "numbers"] {
            let relabelled = [&fields[..], &[("state_labels", labels)]].concat();
            assert_eq!(solve("convolutional", &relabelled), solve("convolutional", &fields));
        }
    }
}

#[test]
fn a_single_one_moves_through_the_register_under_every_labelling() {
    for (labels, states) in [
        (StateLabels::NewestFirst, "100 010 001 000"),
        (StateLabels::OldestFirst, "001 010 100 000"),
        (StateLabels::Letters, "b c e a"),
        (StateLabels::Numbers, "S1 S2 S4 S0"),
    ] {
        let code = ConvolutionalCode::new(vec![vec![vec![true; 4]]]).unwrap();
        let code = Encoder::new(code.into(), Puncturing::none(1), labels);
        let path = code.path(&[true], BlockEnd::Tail).unwrap();
        assert!(path.iter().map(|branch| code.state_name(branch.to)).eq(states.split(' ')));
        for (stage, branch) in path.iter().enumerate() {
            assert!(code.cells(branch).into_iter().eq((0..4).map(|delay| delay == stage)));
        }
    }
}

#[test]
fn every_branch_of_the_textbook_trellis_has_its_label_even_on_a_phone() {
    let link = Link::new("convolutional", &[("generators", "7 5"), ("message", "1011")]);
    let solution = TOPIC.work(&link).result.unwrap();
    for width in [340.0, 900.0] {
        let view = View { width, step: solution.last_step(), ..View::default() };
        let scene = solution.main.as_ref().unwrap().scene(view);
        for label in ["0/00", "1/11", "0/11", "1/00", "0/10", "1/01", "0/01", "1/10"] {
            let is_label =
                |shape: &Shape| matches!(shape, Shape::Label(_, text, _) if text == label);
            assert!(scene.visible_shapes().any(is_label), "{label} at {width}");
        }
    }
}

fn answers(query: &str) -> Option<BTreeMap<&'static str, Value>> {
    solve(
        "convolutional",
        &query.split('&').filter_map(|pair| pair.split_once('=')).collect::<Vec<_>>(),
    )
    .ok()
}

#[test]
fn every_spelling_of_a_recursive_encoder_gives_the_same_answers_and_keeps_them_in_the_link() {
    let spellings: [&[&str]; 3] = [
        &[
            "generators=13 15&feedback=13",
            "generators=1011 1101&feedback=13",
            "generators=13 15&feedback=1+D^2+D^3",
            "generators=15 13&feedback=15&tap_order=oldest-first",
            "generators=[1, 13/15]&tap_order=oldest-first",
            "generators=[1, (1+D+D^3)/(1+D^2+D^3)]",
            "generators=poly2trellis(4, [13 15], 13)&state_labels=letters",
        ],
        // Beside octal, 11 is octal.
        &["generators=11 13&feedback=11", "generators=1001 1011&feedback=1001"],
        &["generators=1+D, D&feedback=1+D+D^2", "generators=6 2&feedback=7"],
    ];
    for same in spellings {
        let wanted = answers(&format!("{}&message=1101", same[0]));
        for spelling in same {
            let query = format!("{spelling}&message=1101");
            assert!(wanted.is_some() && answers(&query) == wanted, "{spelling}");
            let mut link = Link::new(
                "convolutional",
                &query.split('&').filter_map(|pair| pair.split_once('=')).collect::<Vec<_>>(),
            );
            link.apply(&TOPIC.work(&link).plain);
            let respelt = TOPIC.work(&link).result.unwrap();
            assert!(
                respelt
                    .all_answers()
                    .all(|answer| answer.json == wanted.as_ref().unwrap()[answer.key]),
                "{link}"
            );
        }
    }
}

#[test]
fn what_cannot_be_worked_is_refused_at_its_field() {
    let long = format!("generators=561 753&terminated=tailbiting&received={}", "10".repeat(257));
    for (query, field) in [
        ("generators=7 5&feedback=3", "feedback"),
        ("generators=7 5&feedback=0", "feedback"),
        ("generators=7 5&feedback=7 5", "feedback"),
        ("generators=7 5&feedback=1+D^9", "feedback"),
        ("generators=[1, 5/7]&feedback=7", "feedback"),
        ("generators=11 01 11; 01 10 10&feedback=11", "feedback"),
        ("generators=7 5&puncture=1110", "puncture"),
        ("generators=7 5&puncture=10;00", "puncture"),
        ("generators=7 5&puncture=11;10&received=11 1 10 0 0", "received"),
        ("generators=7 5&puncture=11;10&received=11 1", "received"),
        ("generators=[1, 5/7]&terminated=tailbiting&message=101", "message"),
        ("generators=[1, 5/7]&terminated=tailbiting&received=11 01 10", "received"),
        ("generators=7 5&message=1?", "message"),
        (&long, "received"),
    ] {
        let fields: Vec<_> = query.split('&').filter_map(|pair| pair.split_once('=')).collect();
        let refusal = TOPIC.work(&Link::new("convolutional", &fields)).result.err();
        assert_eq!(refusal.map(|refusal| refusal.fields), Some(vec![field]), "{query}");
    }
}

#[test]
fn the_simulation_refuses_feedback_and_is_offered_only_the_same_code() {
    for generators in ["[1, (1+D^2)/(1+D+D^2)]", "poly2trellis(3,[7 5],7)", "1, 5/7"] {
        assert!(solve("simulation", &[("generators", generators), ("bits", "1")]).is_err());
    }
    let is_offered = |field| {
        let link = Link::new("convolutional", &[("generators", "7 5"), field]);
        let hints = TOPIC.work(&link).result.unwrap().hints;
        hints.iter().any(|hint| matches!(hint, Text::Message(key, _) if key == "codes.elsewhere"))
    };
    let fields = [
        ("terminated", "no"),
        ("feedback", "7"),
        ("puncture", "11;10"),
        ("terminated", "tailbiting"),
    ];
    assert_eq!(fields.map(is_offered), [true, false, false, false]);
}

#[test]
fn the_other_sign_convention_decodes_the_negated_values_alike() {
    let [one, zero] = [("one", "0.9 ? -0.2 -1.1 0.1 0.8"), ("zero", "-0.9 ? 0.2 1.1 -0.1 -0.8")]
        .map(|(bit, values)| {
            answers(&format!(
                "generators=7 5&decision=soft&mapping={bit}-positive&received={values}"
            ))
        });
    assert!(one.is_some() && one == zero);
}

#[test]
fn each_stage_of_the_trellis_marks_its_own_dropped_bits() {
    let link = Link::new(
        "convolutional",
        &[("generators", "7 5"), ("puncture", "11;10"), ("message", "1011")],
    );
    let solution = TOPIC.work(&link).result.unwrap();
    let view = View { width: 900.0, step: solution.last_step(), ..View::default() };
    let scene = solution.main.as_ref().unwrap().scene(view);
    let count = |label| {
        scene
            .visible_shapes()
            .filter(|shape| matches!(shape, Shape::Label(_, text, _) if text == label))
            .count()
    };
    // Input 1 sends 11 from 00 at the four stages of the message, and 10 from 11 at the fourth.
    assert_eq!(["×", "1/11", "1/1×"].map(count), [3, 2, 3]);
}

#[test]
fn only_the_later_seeds_draw_the_variants() {
    let drawn = |first: u64| -> String {
        let seeds = (first..first + 40).flat_map(|seed| Level::ALL.map(|level| (seed, level)));
        seeds.map(|(seed, level)| format!("{:?}", TOPIC.draw(seed, level).unwrap().0)).collect()
    };
    let [earlier, later] = [0, Dice::FIRST_LATER_SEED].map(drawn);
    for variant in ["feedback", "puncture", "tailbiting", "?", "zero-positive"] {
        assert!(later.contains(variant) && !earlier.contains(variant), "{variant}");
    }
}

#[test]
fn a_catastrophic_pattern_keeps_its_free_distance_and_an_idle_loop_is_no_catastrophe() {
    for (query, catastrophic, d_free) in [
        ("generators=13 15&feedback=13&puncture=110;101", true, 4),
        // This is [1, 1 + D], with 1 + D above and below.
        ("generators=6 5&feedback=6", false, 3),
    ] {
        let answers = answers(query).unwrap();
        assert_eq!(
            (&answers["catastrophic"], &answers["d_free"]),
            (&catastrophic.into(), &d_free.into())
        );
        assert!(!answers.contains_key("spectrum"));
    }
}
