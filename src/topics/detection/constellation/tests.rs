use super::TOPIC;
use crate::{
    link::Link,
    plot::{Action, View},
};

fn link(fields: &[(&str, &str)]) -> Link {
    Link::new(TOPIC.name, fields)
}

/// The plain notation of a field.
fn read(field: &str, text: &str) -> Option<String> {
    let outcome = TOPIC.work(&link(&[("points", "1 -1"), (field, text)]));
    let plain = outcome.plain.0.into_iter().find(|(name, _)| name == field);
    outcome.result.ok().and(plain).map(|(_, text)| text)
}

#[test]
fn points_are_read_as_pairs_in_any_brackets() {
    for text in [
        "(1,0), (0,-2), (0.5,3)",
        "{(1, 0) (0, -2) (1/2, 3)}",
        "[[1, 0], [0, -2], [0.5, 3]]",
        "(1; 0); (0; -2); (0,5; 3)",
        "s0 = (1, 0), s1 = (0, -2), s2 = (0.5, 3).",
        "S = [1 0; 0 -2; 0.5 3]",
        "1\t0\n0\t-2\n0,5\t3",
        "1 -2j 0.5+3j",
    ] {
        assert_eq!(read("points", text).as_deref(), Some("1 -2j 0.5+3j"), "{text}");
    }
    assert_eq!(read("points", "(1, -1)").as_deref(), Some("1 -1"));
    assert_eq!(read("points", "0,5; 1,5").as_deref(), Some("0.5 1.5"));
    assert_eq!(read("points", "qpsk").as_deref(), Some("4-PSK"));
    assert_eq!(read("points", "qam-32").as_deref(), Some("32-QAM"));
    assert_eq!(read("received", "(0.3, -1)").as_deref(), Some("0.3-j"));
    assert_eq!(read("received", "[0.3, -1]").as_deref(), Some("0.3 -1"));
    assert_eq!(read("labels", "0 1").as_deref(), Some("0 1"));
}

#[test]
fn points_are_read_with_both_signs_and_in_polar_form() {
    for (text, points) in [
        ("±1, ±3", "-1 1 -3 3"),
        ("S = {0, ±1,±2j}", "0 -1 1 -2j 2j"),
        ("±1 ±j", "-1 1 -j j"),
        ("±1±j", "-1-j -1+j 1-j 1+j"),
        (r"\pm 1 \pm j", "-1-j -1+j 1-j 1+j"),
        ("(±1, ±2)", "-1-2j -1+2j 1-2j 1+2j"),
        ("(±1,0), (0,±1), (2,2)", "-1 1 -j j 2+2j"),
        ("1∠0°, 2∠90°, 3 ∠ -180°", "1 2j -3"),
        ("e^(jπ/2), 2e^{jπ}, exp(j3π/2)", "j -2 -j"),
        ("√2∠45° √2exp(-jπ/4)", "1+j 1-j"),
    ] {
        assert_eq!(read("points", text).as_deref(), Some(points), "{text}");
    }
}

#[test]
fn a_fault_is_named_at_its_field() {
    for (field, text) in [
        ("points", "1"),
        ("points", "1 -1 1"),
        ("points", "(1,0,0), (0,1,0)"),
        ("points", "12-QAM"),
        ("points", "2048-PSK"),
        ("points", "4-FSK"),
        ("labels", "00 01 11"),
        ("labels", "00 01"),
        ("labels", "00 01 11 01"),
        ("labels", "00 01 11 12"),
        ("priors", "0.5 0.5"),
        ("priors", "0.5 0.4 0.3 0.2"),
        ("priors", "1 0 0 0"),
        ("points", "±A, ±3A"),
        ("points", "1, e^jπ/4"),
        ("points", "1, 1∠2"),
        ("n0", "0"),
        ("n0", "N0/2 = 0.1"),
        ("compare", "2 2"),
    ] {
        let refusal = TOPIC.work(&link(&[("points", "0 1 j -1"), (field, text)])).result.err();
        assert_eq!(refusal.map(|refusal| refusal.fields), Some(vec![field]), "{text}");
    }
}

#[test]
fn a_click_adds_a_point_with_a_label_and_a_prior() {
    let mut link = link(&[("points", "2-PAM"), ("priors", "0.75 0.25"), ("n0", "1")]);
    let figure = TOPIC.work(&link).result.unwrap().main.unwrap();
    let scene = figure.scene(View { width: 600.0, ..View::default() });
    let Some(Action::Place(edit)) = scene.action_at((320.0, 60.0)) else { panic!("no click") };
    link.apply(&edit((320.0, 60.0)));
    assert_eq!(link.get("labels"), Some("00 01 10"));
    assert_eq!(link.get("priors"), Some("0.5 0.166666666667 0.333333333333"));
    assert!(TOPIC.work(&link).result.is_ok_and(|solution| solution.notices.is_empty()));
}

#[test]
fn past_the_limit_only_a_standard_scheme_keeps_its_bit_error() {
    let solved = |rotation| {
        let fields = [("points", "1024-QAM"), ("esn0_db", "5"), ("rotation", rotation)];
        TOPIC.work(&link(&fields)).result.unwrap()
    };
    let (standard, turned) = (solved("0"), solved("3"));
    assert!(standard.finder("bit_error").is_some() && standard.notices.is_empty());
    assert!(turned.finder("bit_error").is_none() && turned.notices.len() == 1);
    assert!(turned.finder("symbol_error").is_some());
}
