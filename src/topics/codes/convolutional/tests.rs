use super::{
    TOPIC,
    labels::{Encoder, StateLabels},
};
use crate::{
    coding::{ConvolutionalCode, Termination},
    link::Link,
    plot::{Shape, View},
    solve,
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
        let code = Encoder::new(code, labels);
        let path = code.path(&[true], Termination::ZeroTail).unwrap();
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
