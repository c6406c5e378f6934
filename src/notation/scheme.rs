//! The names of modulation schemes.

use super::{Read, input::Input, number};
use crate::{
    signal::{Keying, Scheme},
    text::t,
};

/// Each name of a keying that takes an order. The first of each is the one that is written.
const FAMILIES: [(&str, Keying); 6] = [
    ("NCFSK", Keying::NoncoherentFsk),
    ("PAM", Keying::Pam),
    ("QAM", Keying::Qam),
    ("PSK", Keying::Psk),
    ("FSK", Keying::Fsk),
    ("CFSK", Keying::Fsk),
];

/// `16-QAM`, `PAM-4`, `BPSK`, `QPSK`, `4-NCFSK`, `DPSK` or `OOK`. A bare `FSK` is binary.
pub fn scheme(input: &Input) -> Read<Scheme> {
    let run = number::single(input)?;
    let name = run.spelt().to_uppercase().replace('-', "");
    let with_order = |(letters, keying): (&str, Keying)| {
        let order = match name.strip_suffix(letters).or(name.strip_prefix(letters))? {
            "B" => 2,
            "Q" => 4,
            "" if letters.ends_with("FSK") => 2,
            // Two numerals with a space or a dash between them are not one order.
            order => order
                .parse()
                .ok()
                .filter(|_| run.signs().filter(|&sign| sign == '0').count() == 1)?,
        };
        Some((keying, order))
    };
    let named = match &*name {
        "DPSK" | "2DPSK" | "DBPSK" => Some((Keying::Dpsk, 2)),
        "OOK" => Some((Keying::Ook, 2)),
        _ => FAMILIES.into_iter().find_map(with_order),
    };
    let (keying, order) = named.ok_or_else(|| t!("read.not-a-scheme", text = run.quote()))?;
    Scheme::new(keying, order).ok_or_else(|| match keying {
        Keying::Qam => t!("read.not-square", text = run.quote()),
        _ => t!("read.scheme-order", text = run.quote(), most = Scheme::MAX_ORDER),
    })
}

pub fn scheme_name(scheme: Scheme) -> String {
    match FAMILIES.iter().find(|family| family.1 == scheme.keying()) {
        Some((letters, _)) => format!("{}-{letters}", scheme.order()),
        None => format!("{:?}", scheme.keying()).to_uppercase(),
    }
}

#[test]
fn a_scheme_is_read_under_any_of_its_names() {
    let read = |text| scheme(&Input::new(text)).map(scheme_name).ok();
    let names = [
        ("BPSK", "2-PAM"),
        ("qpsk", "4-QAM"),
        ("QAM 1024", "1024-QAM"),
        ("8psk", "8-PSK"),
        ("BFSK", "2-FSK"),
        ("NC-FSK", "2-NCFSK"),
        ("64-NCFSK", "64-NCFSK"),
        ("DBPSK", "DPSK"),
        ("ook", "OOK"),
    ];
    for (typed, name) in names {
        assert_eq!(read(typed).as_deref(), Some(name));
    }
    for typed in
        ["12-QAM", "32-QAM", "2048-PAM", "1-PSK", "4-DPSK", "DQPSK", "QAM", "1 6-QAM", "16"]
    {
        assert_eq!(read(typed), None, "{typed}");
    }
}
