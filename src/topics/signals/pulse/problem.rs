//! From the fields to a designed link.

use std::rc::Rc;

use super::{BAND, BANDWIDTH, BIT_RATE, CARRIER, CHANNEL, ORDER, RECEIVER, ROLLOFF};
use crate::{
    link::Named,
    notation::{self, Read, Unit, show},
    page::{Entry, Form, Refusal},
    signal::{
        Band, Cascade, Design, DesignError, FrequencyResponse, MAX_BITS, RaisedCosine, Receiver,
        Requirements, ResponseError,
    },
    text::{Text, t},
};

const MAX_GAIN: f64 = 1e12;
/// Further up, a float could not tell the frequencies of the band apart finely enough.
pub const MAX_CARRIER_IN_SYMBOL_RATES: usize = 1_000_000_000;

#[derive(Clone)]
pub struct Problem {
    pub asked: Requirements,
    pub design: Design,
    pub channel: Option<FrequencyResponse>,
    /// 0 at baseband.
    pub carrier: Option<f64>,
    pub receiver: Receiver,
    pub seed: u64,
}

/// A problem that determines the whole way from symbols to samples.
pub struct System {
    pub problem: Problem,
    pub cascade: Cascade,
    pub symbol_rate: f64,
    pub shape: RaisedCosine,
}

impl System {
    /// Whether the channel passes none of the signal.
    pub fn is_blocked(&self) -> bool {
        self.cascade.folded_range().1 == 0.0
    }
}

pub fn hertz(f: f64) -> String {
    show::quantity(f, Unit::Hertz).shown
}

pub fn read_order(entry: &mut Entry) -> Read<u32> {
    let order = notation::order(entry.text)?;
    let bits = (1..=entry.most() as u32).find(|bits| 1 << bits == order);
    let bits = bits.ok_or_else(|| t!("pulse.bad-order", order = order, limit = entry.most()))?;
    entry.read_as(t!("pulse.order-read", order = order, bits = bits), order);
    Ok(bits)
}

pub fn read_channel(entry: &mut Entry) -> Read<FrequencyResponse> {
    let rows = notation::real_rows(entry.text, [Unit::Hertz, Unit::None], entry.most())?;
    if let Some(index) = rows.iter().position(|row| row[1] > MAX_GAIN) {
        return Err(t!("pulse.huge-gain", row = index + 1, limit = show::number(MAX_GAIN)));
    }
    let corners = rows.into_iter().map(Into::into).collect();
    let channel = FrequencyResponse::new(corners).map_err(|error| match error {
        ResponseError::TooFew(_) => t!("pulse.one-corner"),
        ResponseError::Negative(row) => t!("pulse.negative-corner", row = row),
        ResponseError::Descending(row) => t!("pulse.descending", row = row),
    })?;
    let corners = channel.corners();
    let (low, high) = (hertz(corners[0].0), hertz(corners[corners.len() - 1].0));
    let plain: Vec<_> = corners.iter().map(|&(f, gain)| show::faithful_list(&[f, gain])).collect();
    entry.read_as(
        t!("pulse.corners", count = corners.len(), low = low, high = high),
        plain.join("; "),
    );
    Ok(channel)
}

fn refuse(error: DesignError, form: &Form) -> Refusal {
    let reason = match error {
        DesignError::TooNarrow { needed, available } => {
            t!("pulse.too-narrow", needed = hertz(needed), available = hertz(available))
        }
        DesignError::BitsPerSymbol(bits) => {
            t!("pulse.too-many-bits", bits = show::number(bits), limit = MAX_BITS)
        }
    };
    let fields: [&dyn Named; 4] = [&BANDWIDTH, &BIT_RATE, &ORDER, &ROLLOFF];
    let given: Vec<_> = fields.into_iter().filter(|&field| form.has(field)).collect();
    Refusal::between(&given, reason)
}

impl Problem {
    pub fn read(form: &mut Form) -> Result<Self, Refusal> {
        let asked = Requirements {
            band: form.require(BAND)?,
            bit_rate: form.get(BIT_RATE)?,
            bandwidth: form.get(BANDWIDTH)?,
            bits_per_symbol: form.get(ORDER)?,
            shape: form.get(ROLLOFF)?.and_then(RaisedCosine::new),
        };
        let channel = form.get(CHANNEL)?;
        let carrier = match asked.band {
            Band::Baseband => Some(0.0),
            Band::Passband => form.get(CARRIER)?,
        };
        let receiver = form.require(RECEIVER)?;
        let design = asked.design().map_err(|error| refuse(error, form))?;
        if let (Band::Passband, Some(carrier), Some(bandwidth), Some(rate)) =
            (asked.band, carrier, design.bandwidth(), design.symbol_rate)
        {
            let (low, high) = (bandwidth / 2.0, rate * MAX_CARRIER_IN_SYMBOL_RATES as f64);
            if !(low * (1.0 - 1e-9)..=high).contains(&carrier) {
                return Err(Refusal::at(
                    CARRIER,
                    t!("pulse.bad-carrier", low = hertz(low), high = hertz(high)),
                ));
            }
        }
        let seed = form.seed();
        Ok(Self { asked, design, channel, carrier, receiver, seed })
    }

    /// The two filters with nothing between them.
    pub fn filters(&self) -> Option<Cascade> {
        Some(Cascade::new(self.design.shape?, self.receiver))
    }

    pub fn system(&self) -> Option<Rc<System>> {
        let (symbol_rate, shape) = (self.design.symbol_rate?, self.design.shape?);
        let cascade = match &self.channel {
            Some(channel) => self.filters()?.through(channel.clone(), symbol_rate, self.carrier?),
            None => self.filters()?,
        };
        Some(Rc::new(System { problem: self.clone(), cascade, symbol_rate, shape }))
    }

    pub fn hints(&self) -> Vec<Text> {
        let Design { bits_per_symbol, symbol_rate, shape, .. } = self.design;
        let design = match (symbol_rate, shape, bits_per_symbol) {
            (Some(_), Some(_), Some(_)) => None,
            (Some(_), Some(_), None) => Some(t!("pulse.hint.order")),
            (Some(_), None, _) => Some(t!("pulse.hint.rolloff")),
            (None, ..) => Some(t!("pulse.hint.rate")),
        };
        let carrier =
            (self.channel.is_some() && self.carrier.is_none()).then(|| t!("pulse.hint.carrier"));
        let odd = (bits_per_symbol.is_some() && self.design.constellation().is_none())
            .then(|| t!("pulse.hint.odd"));
        [design, carrier, odd].into_iter().flatten().collect()
    }
}
