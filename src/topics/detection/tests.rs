use crate::{
    link::Link,
    page::{Topic, practice::Exercise},
    plot::View,
    solution::{Solution, html},
};

use super::{constellation, decision, line_codes, signal_space};

fn solved(topic: &'static Topic, fields: &[(&str, &str)]) -> Result<Solution, String> {
    topic.work(&Link::new(topic.name, fields)).result.map_err(|refusal| refusal.reason.plain())
}

/// The rows of the main figure's data tables, at the last step.
fn data(topic: &'static Topic, fields: &[(&str, &str)]) -> Vec<String> {
    let solution = solved(topic, fields).unwrap();
    let view = View { width: 800.0, step: solution.last_step(), ..View::default() };
    let (figure, mut rows) = (solution.main.unwrap(), Vec::new());
    for table in figure.data(&figure.scene(view)) {
        rows.extend((0..table.len).map(|row| {
            (table.row)(row).cells.iter().map(|cell| cell.plain()).collect::<Vec<_>>().join(" ")
        }));
    }
    rows
}

#[test]
fn a_data_table_has_the_true_values_under_their_own_names() {
    assert_eq!(
        data(&signal_space::TOPIC, &[("waveforms", "2 0; 0 3")]),
        [
            "s₀ 0 2",
            "s₀ 1 0",
            "s₁ 0 0",
            "s₁ 1 3",
            "φ₀ 0 1",
            "φ₀ 1 0",
            "φ₁ 0 0",
            "φ₁ 1 1",
            "s₀ 2 0",
            "s₁ 0 3"
        ]
    );
    assert_eq!(
        data(&constellation::TOPIC, &[("points", "1 2j"), ("received", "3")]),
        ["s₀ 1 0", "s₁ 0 2", "received 3 0"]
    );
    assert_eq!(
        data(&line_codes::TOPIC, &[("code", "rz"), ("bits", "1"), ("compare", "ami")]),
        ["Polar RZ 0 1", "Polar RZ 0.5 0", "AMI 0 1"]
    );
    let rows = data(&decision::TOPIC, &[("signals", "0; 2"), ("noise", "1"), ("received", "3")]);
    let named = |name: &str| rows.iter().filter(|row| row.starts_with(name)).collect::<Vec<_>>();
    assert_eq!(named("received"), ["received 3 0"]);
    assert_eq!(named("this rule"), ["this rule 0.1587 0.8413"]);
    assert_eq!(named("ROC curve")[0], "ROC curve 0 0");
}

#[test]
fn a_statement_keeps_a_row_whole_and_parts_a_list() {
    let stated = |topic: &'static Topic, field| {
        html::text(&Exercise::new(topic, &Link::new(topic.name, &[field])).unwrap().statement)
    };
    let waveforms = stated(&signal_space::TOPIC, ("waveforms", "1 -1; 0.5; cos(t)"));
    assert!(
        waveforms.matches("<mtable").count() == 2 && waveforms.contains("cos(t)"),
        "{waveforms}"
    );
    assert!(stated(&constellation::TOPIC, ("points", "2j -2+2j -1")).contains("2j, -2+2j, -1"));
}

#[test]
fn line_levels_of_any_one_size_are_scaled() {
    let read = |code, levels| {
        let outcome =
            line_codes::TOPIC.work(&Link::new("line-codes", &[("code", code), ("levels", levels)]));
        let plain = outcome.plain.0.into_iter().find(|(name, _)| name == "levels");
        outcome.result.ok().zip(plain).map(|(solution, plain)| (plain.1, solution.notices.len()))
    };
    assert_eq!(read("ami", "5V 0 -5V"), Some(("1 0 -1".to_owned(), 1)));
    assert_eq!(read("manchester", "-0.85 0.85"), Some(("-1 1".to_owned(), 1)));
    assert_eq!(read("duobinary", "-1 0 1"), Some(("-2 0 2".to_owned(), 1)));
    assert_eq!(read("ami", "1 0 -1"), Some(("1 0 -1".to_owned(), 0)));
    assert_eq!(read("ami", "5 0 -3"), None);
}

#[test]
fn a_letter_or_a_range_is_refused_with_what_to_type() {
    for (topic, field, text, advice) in [
        (&signal_space::TOPIC, "waveforms", "A A 0; A -A 0", "give A a value"),
        (&signal_space::TOPIC, "waveforms", "sqrt(2E/T) cos(2πt/T)", "give E a value"),
        (&signal_space::TOPIC, "waveforms", "t, 0<=t<1; 1, 1<t<2", "unit step"),
        (&constellation::TOPIC, "points", "±d, ±3d", "give d a value"),
        (&decision::TOPIC, "signals", "-A; A", "give A a value"),
        (&line_codes::TOPIC, "levels", "+A -A", "give A a value"),
    ] {
        let reason = solved(topic, &[(field, text)]).err().unwrap_or_default();
        assert!(reason.contains(advice), "{text}: {reason}");
    }
    let reason = solved(&signal_space::TOPIC, &[("waveforms", "a = tan(t")]).err().unwrap();
    assert!(!reason.contains("a value"), "{reason}");
}
