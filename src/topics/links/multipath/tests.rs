use super::{PROFILE, TOPIC, laws};
use crate::{link::Link, page::laws::tests::check_laws};

#[test]
fn each_law_gives_each_of_its_quantities() {
    check_laws(&TOPIC, |form| Ok(laws(form.get(PROFILE)?.as_ref())), &[]);
}

/// Where the defaults are true, no choice of givens may be refused or lead to another value.
#[test]
fn any_part_of_a_design_gives_only_the_rest_of_it() {
    let design = |guard: f64| {
        let time = 3.2e-6 * (1.0 + guard);
        [
            ("bandwidth", 2e7),
            ("carriers", 64.0),
            ("spacing", 312_500.0),
            ("guard_time", 3.2e-6 * guard),
            ("guard_ratio", guard),
            ("symbol_time", time),
            ("data_carriers", 64.0),
            ("order", 16.0),
            ("bit_rate", 256.0 / time),
        ]
    };
    for design in [design(0.25), design(0.0)] {
        for chosen in 0..1 << design.len() {
            let givens = design.iter().enumerate().filter(|(at, _)| chosen >> at & 1 == 1);
            let query: Vec<_> =
                givens.map(|(_, (name, value))| format!("{name}={value}")).collect();
            let link = Link::parse(&format!("multipath?{}", query.join("&")));
            let solution = TOPIC
                .work(&link)
                .result
                .unwrap_or_else(|own| panic!("{link}: {}", own.reason.plain()));
            for answer in solution.all_answers() {
                if let Some((name, value)) = design.iter().find(|own| own.0 == answer.key) {
                    let found = answer.json.as_f64().unwrap();
                    assert!((found - value).abs() <= 1e-9 * value, "{link}: {name} = {found}");
                }
            }
        }
    }
}

#[test]
fn a_quantity_that_settles_another_only_through_combined_laws_is_named() {
    let solution = TOPIC.work(&Link::parse("multipath?bandwidth=2e7&order=4&find=bit_rate")).result;
    let hint = solution.unwrap().holder("bit_rate").to_settle.take().unwrap();
    assert!(hint.plain().contains("Guard ratio"), "{}", hint.plain());
}

#[test]
fn the_link_to_ofdm_opens_the_same_symbol() {
    let solution = TOPIC.work(&TOPIC.link(TOPIC.examples[0].edit())).result.unwrap();
    let caption = crate::solution::html::text(&solution.caption.unwrap());
    // 64 subcarriers of 4 bits in 20 µs.
    assert!(
        ["#/ofdm", "carriers=64", "prefix=16", "bit_rate=1.28e7"]
            .iter()
            .all(|part| caption.contains(part)),
        "{caption}"
    );
}
