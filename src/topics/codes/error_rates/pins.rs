//! Other codes that the link keeps, to compare with: `15 11 3 fec;16 11 4 arq`.

use super::{MAX_ERROR_RATES_LENGTH, MODES, PINS, code_name};
use crate::{
    coding::CodedLink,
    link::Edit,
    notation::{Read, quote},
    page::Entry,
    text::{Text, t},
};

pub fn read(entry: &mut Entry) -> Read<Vec<CodedLink>> {
    let not_a_pin = |text: &str| t!("error-rates.not-a-pin", text = quote(text));
    let rows =
        entry.text.split([';', '\n']).filter(|row| !row.trim().is_empty()).collect::<Vec<_>>();
    if rows.is_empty() {
        return Err(not_a_pin(entry.text));
    }
    if rows.len() > entry.most() {
        return Err(t!("read.too-many", found = rows.len(), limit = entry.most()));
    }
    let pins = rows.iter().map(|row| read_pin(row).ok_or_else(|| not_a_pin(row)));
    let pins: Vec<CodedLink> = pins.collect::<Read<_>>()?;
    entry.read_as(Text::join(pins.iter().copied().map(code_name), ", "), plain(&pins));
    Ok(pins)
}

fn read_pin(row: &str) -> Option<CodedLink> {
    let [n, k, d, mode] = row.split_whitespace().collect::<Vec<_>>()[..] else { return None };
    let &(_, control) = MODES.iter().find(|(name, _)| name.eq_ignore_ascii_case(mode))?;
    let n = n.parse().ok().filter(|&n| n <= MAX_ERROR_RATES_LENGTH)?;
    CodedLink::new(n, k.parse().ok()?, d.parse().ok()?, control)
}

fn plain(pins: &[CodedLink]) -> String {
    let row = |pin: &CodedLink| {
        format!("{} {} {} {:?}", pin.n, pin.k, pin.distance, pin.control).to_lowercase()
    };
    pins.iter().map(row).collect::<Vec<_>>().join(";")
}

/// One to pin `link`, and one to remove each pin.
pub fn buttons(link: CodedLink, pins: &[CodedLink]) -> Text {
    let edit = |pins: Vec<CodedLink>| Edit::set(PINS, plain(&pins));
    let pin = (pins.len() < PINS.declared_most() && !pins.contains(&link))
        .then(|| t!("error-rates.pin").button(edit([pins, &[link]].concat())));
    let unpin = |&gone: &CodedLink| {
        t!("error-rates.unpin", code = code_name(gone))
            .button(edit(pins.iter().copied().filter(|&pin| pin != gone).collect()))
    };
    Text::join(pin.into_iter().chain(pins.iter().map(unpin)), " ")
}
