//! Other schemes that the link keeps, to compare with: `4-QAM awgn;DPSK rayleigh`.

use super::{super::modem::Modem, PINS};
use crate::{
    link::Edit,
    notation::{self, Input, Read, quote, scheme_name},
    page::{CHANNELS, Entry},
    signal::{Fading, Scheme},
    text::{Text, t},
};

#[derive(Clone, Copy, PartialEq)]
pub struct Pin {
    scheme: Scheme,
    fading: Fading,
}

impl Pin {
    /// With the formula of the page's own scheme.
    pub fn like(self, modem: Modem) -> Modem {
        Modem { scheme: self.scheme, fading: self.fading, ..modem }
    }
}

pub fn read(entry: &mut Entry) -> Read<Vec<Pin>> {
    let pin = |row: &str| {
        let (name, channel) = row.trim().split_once(' ')?;
        let &(_, fading) =
            CHANNELS.iter().find(|own| own.0.eq_ignore_ascii_case(channel.trim()))?;
        Some(Pin { scheme: notation::scheme(&Input::new(name)).ok()?, fading })
    };
    let rows: Vec<&str> = entry.text.split([';', '\n']).collect();
    if rows.len() > entry.most() {
        return Err(t!("read.too-many", found = rows.len(), limit = entry.most()));
    }
    let pins = rows
        .into_iter()
        .map(|row| pin(row).ok_or_else(|| t!("modulation.not-a-pin", text = quote(row))));
    let pins: Vec<Pin> = pins.collect::<Read<_>>()?;
    entry.keep(plain(&pins));
    Ok(pins)
}

fn plain(pins: &[Pin]) -> String {
    let row = |pin: &Pin| {
        let channel = CHANNELS.iter().find(|own| own.1 == pin.fading).map_or("", |own| own.0);
        format!("{} {channel}", scheme_name(pin.scheme))
    };
    pins.iter().map(row).collect::<Vec<_>>().join(";")
}

/// One to pin the page's own scheme, and one to remove each pin.
pub fn buttons(modem: Modem, pins: &[Pin]) -> Text {
    let own = Pin { scheme: modem.scheme, fading: modem.fading };
    let edit = |pins: Vec<Pin>| Edit::set(PINS, plain(&pins));
    let pin = (pins.len() < PINS.declared_most() && !pins.contains(&own))
        .then(|| t!("modulation.pin", scheme = modem.name()).button(edit([pins, &[own]].concat())));
    let unpin = |&gone: &Pin| {
        let kept = pins.iter().copied().filter(|&pin| pin != gone).collect();
        t!("modulation.unpin", scheme = gone.like(modem).name()).button(edit(kept))
    };
    Text::join(pin.into_iter().chain(pins.iter().map(unpin)), " ")
}
