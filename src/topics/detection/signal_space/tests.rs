use std::f64::consts::{E, PI};

use super::{TOPIC, lanes, rows, written};
use crate::{
    link::Link,
    notation::Input,
    page::practice::Exercise,
    signal::Timing,
    solution::html,
    text::{Text, math},
};

fn key(text: &Text) -> &str {
    if let Text::Message(key, _) = text { key } else { "" }
}

#[test]
fn a_formula_is_read_as_books_and_programs_write_it() {
    let (t, timing) = (0.3f64, Timing { step: 1.0, duration: 2.0 });
    let cases = [
        ("cos(2*pi*t+pi/4)", (2.0 * PI * t + PI / 4.0).cos()),
        ("√(2/T) cos 2πt/T", (PI * t).cos()),
        (r"\sqrt{\frac{2}{T}}\,\sin\left(2\pi t\right)", (2.0 * PI * t).sin()),
        ("np.exp(-t)*np.sin(3*t)", (-t).exp() * (3.0 * t).sin()),
        ("s1(t) = 1 - t.^2", 1.0 - t * t),
        ("-t² + 0,5t", 0.5 * t - t * t),
        ("sin 2π40t + cos(2 pi 3 t)", (6.0 * PI * t).cos()),
        ("2^-t", 2f64.powf(-t)),
        ("e^(-2t) sen²(t)", E.powf(-2.0 * t) * t.sin().powi(2)),
        ("2|t - 1| + u(t - 1)", 1.4),
        ("1/2 t sin t cos t", 0.5 * t * t.sin() * t.cos()),
        ("[rect(t) + tri(t)]", 1.7),
    ];
    for (text, expected) in cases {
        let rows = rows::read(&Input::new(text))
            .unwrap_or_else(|reason| panic!("{text}: {}", reason.plain()));
        assert!(
            rows.len() == 1 && (rows[0].waveform.at(t, timing) - expected).abs() < 1e-13,
            "{text}"
        );
        assert!(html::text(&math(written::waveform(&rows[0].waveform, timing))).contains("<math"));
    }
}

#[test]
fn a_fault_is_refused_at_its_field() {
    let cases = [
        ("waveforms", "cos(wt)", "read.name"),
        ("waveforms", "sin(t", "read.unfinished"),
        ("waveforms", "t/2T", "read.brackets"),
        ("waveforms", "1 2 t", "read.stuck"),
        ("waveforms", "cos(0) cos(pi)", "read.no-time"),
        ("waveforms", "1 1; 1/t", "unbounded"),
        ("received", "sqrt(t-1)", "undefined"),
        ("received", "1 2; 3 4", "read.one-row"),
        ("basis", "sin(1e9 t)", "too-fast"),
        ("basis", "1 1", "not-normal"),
        ("basis", "1 0; 0.6 0.8", "not-orthogonal"),
    ];
    for (field, text, expected) in cases {
        let mut link = Link::new(TOPIC.name, &[("waveforms", "1 2")]);
        link.set(field, text);
        let refusal =
            TOPIC.work(&link).result.err().unwrap_or_else(|| panic!("{text} is accepted"));
        assert_eq!(
            (refusal.fields[0], key(&refusal.reason)),
            (field, &*format!("signal-space.{expected}"))
        );
    }
}

#[test]
fn any_orthonormal_basis_is_right_with_the_coordinates_that_go_with_it() {
    let link = Link::new(TOPIC.name, &[("waveforms", "1 1 0; 1 -1 0; 2 0 0"), ("step_time", "4")]);
    let exercise = Exercise::new(&TOPIC, &link).unwrap();
    let (pulses, on_pulses) = ("1/2 0 0; 0 1/2 0", "2 2; 2 -2; 4 0");
    let (rounded, on_own) = ("0.35 0.35; 0.35 -0.35", "2.8 0; 0 2.8; 2.8 2.8");
    let cases = [
        ("", "basis", pulses, "practice.equivalent"),
        ("", "basis", "(√2/4, √2/4, 0), (√2/4, -√2/4, 0)", "practice.right"),
        ("", "basis", "1 0 0; 0 1 0", "signal-space.slip.step_time"),
        ("", "basis", "1 1 0; 1 -1 0", "signal-space.not-normal"),
        ("", "basis", "1/2 0 0; 0 0 1/2", "signal-space.wrong.span"),
        ("", "coordinates", on_pulses, "practice.equivalent"),
        ("", "coordinates", "2 1; 2 -2; 4 0", "signal-space.wrong.length"),
        ("", "coordinates", "2 2; 2 -2; 0 4", "signal-space.wrong.angle"),
        (pulses, "coordinates", on_pulses, "practice.equivalent"),
        (pulses, "coordinates", on_own, "signal-space.wrong.point"),
        (rounded, "coordinates", on_own, "practice.right"),
        (rounded, "coordinates", on_pulses, "signal-space.wrong.point"),
        // A wrong basis binds the student to nothing.
        ("1 1 1", "coordinates", on_own, "practice.right"),
    ];
    for (basis, answer, typed, expected) in cases {
        assert_eq!(
            key(&exercise.mark_after(basis, answer, typed).reason),
            expected,
            "{basis}: {typed}"
        );
    }
}

#[test]
fn a_pulse_that_the_assumed_duration_cuts_short_is_noticed() {
    let cut = |waveforms, duration| {
        let link = Link::new(TOPIC.name, &[("waveforms", waveforms), ("duration", duration)]);
        let notices = TOPIC.work(&link).result.unwrap().notices;
        notices.iter().find(|notice| key(notice) == "signal-space.cut").map(Text::plain)
    };
    let notice = cut("u(t) - u(t-2); u(t-1) - u(t-3)", "").unwrap();
    assert!(notice.contains("until 3"), "{notice}");
    assert_eq!(cut("u(t) - u(t-2)", "1"), None);
    for whole in ["u(t) - u(t-1)", "rect(t/T - 1/2)", "sgn(sin(2πt))", "t"] {
        assert_eq!(cut(whole, ""), None, "{whole}");
    }
}

#[test]
fn a_fast_carrier_is_not_drawn_as_a_slow_one() {
    let carrier = &rows::read(&Input::new("cos(2π 481 t)")).unwrap()[0].waveform;
    let graph = lanes::outline(carrier, Timing { step: 1.0, duration: 1.0 }, 1.0);
    assert!(graph.windows(2).filter(|pair| pair[0].1 * pair[1].1 < 0.0).count() > 200);
}
