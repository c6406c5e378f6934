//! What the page adds to the core: how its fields go together, and the marking of its new answers.

use serde_json::json;

use super::TOPIC;
use crate::{
    coding::NamedCrc,
    link::Link,
    page::practice::Exercise,
    solve,
    text::{Text, t},
};

#[test]
fn each_name_gives_its_check_value_and_so_do_its_parameters() {
    for named in NamedCrc::ALL {
        let mut link = Link::new("cyclic", &[("preset", named.name), ("text", "123456789")]);
        let check = json!(format!("{:01$X}", named.check, named.width.div_ceil(4)));
        let solution = TOPIC.work(&link).result.unwrap();
        assert_eq!(solution.headline().next().unwrap().json, check, "{link}");
        let Text::Button(_, edit) = &solution.shortcuts[0].1[0] else { panic!("{link}") };
        link.apply(edit);
        assert_eq!(
            TOPIC.work(&link).result.unwrap().headline().next().unwrap().json,
            check,
            "{link}"
        );
    }
}

#[test]
fn a_frame_with_a_wrong_bit_is_corrected_to_the_frame_that_was_sent() {
    for preset in ["CRC-5/USB", "CRC-16/MODBUS", "CRC-16/GENIBUS"] {
        let fields = [("preset", preset), ("text", "ok")];
        let sent = solve("cyclic", &fields).unwrap()["codeword"].as_str().unwrap().to_owned();
        for at in 0..sent.len() {
            let flipped = if &sent[at..=at] == "0" { "1" } else { "0" };
            let received = [&sent[..at], flipped, &sent[at + 1..]].concat();
            let answers = solve("cyclic", &[fields[0], ("received", &received)]).unwrap();
            assert_eq!(answers["corrected"], json!(sent), "{preset} {at}");
        }
    }
}

#[test]
fn a_guess_is_taken_in_any_form_and_a_slip_is_named() {
    let exercise =
        |fields: &[(&str, &str)]| Exercise::new(&TOPIC, &Link::new("cyclic", fields)).unwrap();
    let crc = exercise(&[("preset", "CRC-16/IBM-3740"), ("text", "123456789")]);
    for typed in ["29b1", "0x29B1", "0010 1001 1011 0001"] {
        assert!(crc.mark("crc", typed).is_right(), "{typed}");
    }
    // XMODEM differs only in its initial value.
    assert_eq!(crc.mark("crc", "31C3").reason, t!("cyclic.slip.init"));
    assert!(crc.mark("codeword", "31 32 33 34 35 36 37 38 39 29 B1").is_right());
    let holders = exercise(&[("received", "0111010")]);
    assert!(holders.mark("generators", "(x+1)(x^3+x+1), 1011; x+1").is_right());
    assert_eq!(holders.mark("generators", "1011, 11").reason, t!("cyclic.wrong.missing"));
    assert!(!holders.mark("generators", "1011, 11, 11101, 1101").is_right());
}
