//! The laws from many directions, and their rounding against a search.

use super::*;
use crate::link::Link;

fn solved(query: &str) -> Option<Known> {
    crate::page::laws::tests::solved(&TOPIC, &laws(), query)
}

fn found(query: &str, quantity: Quantity) -> f64 {
    solved(query).and_then(|known| known.get(quantity)).unwrap_or_else(|| panic!("{query}"))
}

#[test]
fn each_law_gives_each_of_its_quantities() {
    crate::page::laws::tests::check_laws(&TOPIC, |_| Ok(laws()), &[]);
}

#[test]
fn any_three_quantities_of_one_design_give_that_design() {
    use crate::link::Named;
    // It agrees with every default.
    let whole = solved("top_frequency=4000&bits=6&range=5").unwrap();
    let all = [
        TOP,
        SAMPLE_RATE,
        BITS,
        LEVELS,
        RANGE,
        STEP,
        MAX_ERROR,
        RELATIVE_ERROR,
        RMS,
        SIGNAL,
        NOISE,
        SQNR,
        BIT_RATE,
        SYMBOL_RATE,
        BANDWIDTH,
        DELTA_STEP,
    ];
    for chosen in (0u32..1 << all.len()).filter(|chosen| chosen.count_ones() == 3) {
        let givens = all.iter().enumerate().filter(|(at, _)| chosen >> at & 1 == 1);
        let fields = givens.map(|(_, &own)| format!("{}={}", own.name(), whole.get(own).unwrap()));
        let query = fields.collect::<Vec<_>>().join("&");
        let known = solved(&query).unwrap_or_else(|| panic!("{query}"));
        for (own, value) in all.iter().filter_map(|&own| Some((own, known.get(own)?))) {
            assert!(
                (value / whole.get(own).unwrap() - 1.0).abs() < 1e-9,
                "{} in {query}",
                own.name()
            );
        }
    }
}

#[test]
fn a_demand_gets_the_fewest_bits_that_meet_it() {
    let step = |bits: f64| 10.0 / bits.exp2();
    let fewest =
        |meets: &dyn Fn(f64) -> bool| (1..30).map(f64::from).find(|&bits| meets(bits)).unwrap();
    for size in [0.2, 0.03, 0.0625, 0.011, 0.0004] {
        let sqnr = -20.0 * f64::log10(size);
        for (demand, bits) in [
            (format!("step_size={size}"), fewest(&|bits| step(bits) <= size)),
            (format!("max_error={size}"), fewest(&|bits| step(bits) / 2.0 <= size)),
            (format!("relative_error={size}"), fewest(&|bits| step(bits) / 20.0 <= size)),
            (format!("noise_power={size}"), fewest(&|bits| step(bits).powi(2) / 12.0 <= size)),
            (format!("sqnr_db={sqnr}"), fewest(&|bits| 1.5 * 4f64.powf(bits) >= size.powi(-2))),
        ] {
            let known = solved(&format!("range=10&sample_rate=8000&{demand}")).expect(&demand);
            let (step, ratio) = (step(bits), 1.5 * 4f64.powf(bits));
            for (own, value) in [
                (BITS, bits),
                (BIT_RATE, 8000.0 * bits),
                (STEP, step),
                (MAX_ERROR, step / 2.0),
                (NOISE, step * step / 12.0),
                (SIGNAL, 12.5),
                (SQNR, ratio),
            ] {
                let is_right = (known.ratio(own).unwrap() / value - 1.0).abs() < 1e-9;
                assert!(is_right || known.is_given(own), "{} with {demand}", own.symbol);
            }
        }
    }
}

#[test]
fn a_line_gets_no_more_than_it_carries() {
    for limit in
        ["bit_rate=60000", "symbol_rate=30000&order=4", "bandwidth=22500&rolloff=0.5&order=4-PAM"]
    {
        assert_eq!(found(&format!("top_frequency=4000&{limit}"), BITS), 7.0);
        assert_eq!(found(&format!("sample_rate=4000&bits=4&{limit}"), SIGNALS), 3.0);
    }
    assert_eq!(found("top_frequency=4000&bandwidth=30000", BIT_RATE), 56_000.0);
    assert!(solved("sample_rate=8000&bits=8&bit_rate=50000").is_none());
}

#[test]
fn an_error_that_needs_more_bits_than_the_line_carries_is_refused() {
    // 1 % needs 5.64 bits, and so 6, which is 48 kbit/s.
    let demand = "sample_rate=8000&relative_error=0.01&signals=1&order=2&rolloff=0";
    for limit in ["bit_rate=46000", "symbol_rate=46000", "bandwidth=23000"] {
        assert!(solved(&format!("{demand}&{limit}")).is_none(), "{limit}");
    }
    assert_eq!(found("bit_rate=64000&symbol_rate=20000", ORDER), 16.0);
}

#[test]
fn a_narrow_band_gets_the_least_order_that_fits() {
    // 64 kbit/s in 20 kbaud needs 3.2 bits a symbol.
    let query = "top_frequency=4000&bits=8&bandwidth=10000";
    assert_eq!([ORDER, SYMBOL_RATE].map(|own| found(query, own)), [16.0, 16_000.0]);
}

#[test]
fn a_tone_above_half_the_rate_is_heard_as_its_alias() {
    let link = Link::parse("pcm?sample_rate=8000&tone=7000&bits=8");
    let cycles = |sound: &crate::solution::Sound| {
        sound.samples()[4800..9600]
            .windows(2)
            .filter(|pair| pair[0] < 0.0 && pair[1] >= 0.0)
            .count()
    };
    let sounds = TOPIC.work(&link).result.ok().unwrap().sounds;
    assert!(cycles(&sounds[0]).abs_diff(700) <= 1 && cycles(&sounds[1]).abs_diff(100) <= 1);
}
