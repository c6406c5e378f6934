//! From the fields to a designed link.

use std::rc::Rc;

use super::{BAND, BANDWIDTH, BIT_RATE, CARRIER, CHANNEL, ORDER, RECEIVER, ROLLOFF, SYMBOL_RATE};
use crate::{
    link::Named,
    notation::{self, Family, Read, Unit, show},
    page::{Entry, Form, Refusal, linear_order},
    signal::{
        Band, Cascade, Constellation, Design, DesignError, FrequencyResponse, MAX_BITS,
        RaisedCosine, Receiver, Requirements, ResponseError,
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
    /// The symbol rate, if it was given.
    pub symbol_rate: Option<f64>,
    /// As the order names it, or else PAM at baseband and QAM at passband.
    pub family: Family,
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

pub fn read_order(entry: &mut Entry) -> Read<(u32, Option<Family>)> {
    let (order, family) = linear_order(entry)?;
    let bits = (1..=entry.most() as u32).find(|bits| 1 << bits == order);
    let bits = bits.ok_or_else(|| t!("pulse.bad-order", order = order, limit = entry.most()))?;
    let plain = family.map_or(order.to_string(), |family| family.name(order as u64));
    entry.read_as(t!("pulse.order-read", order = order, bits = bits), plain);
    Ok((bits, family))
}

pub fn read_channel(entry: &mut Entry) -> Read<FrequencyResponse> {
    let rows = notation::real_rows(entry, [Unit::Hertz, Unit::None], entry.most())?;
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
    let fields: [&dyn Named; 5] = [&BANDWIDTH, &BIT_RATE, &SYMBOL_RATE, &ORDER, &ROLLOFF];
    let given: Vec<_> = fields.into_iter().filter(|&field| form.has(field)).collect();
    Refusal::between(&given, reason)
}

/// What the fields ask for, with what they leave unsaid filled in.
fn read_requirements(
    form: &mut Form,
    order: Option<(u32, Option<Family>)>,
    symbol_rate: Option<f64>,
) -> Result<Requirements, Refusal> {
    let mut asked = Requirements {
        band: form.require(BAND)?,
        bit_rate: form.get(BIT_RATE)?,
        bandwidth: form.get(BANDWIDTH)?,
        bits_per_symbol: order.map(|order| order.0),
        shape: form.get(ROLLOFF)?.and_then(RaisedCosine::new),
    };
    if let (Some((bits, Some(family @ (Family::Qam | Family::Psk)))), false) =
        (order, form.has(BAND))
    {
        asked.band = Band::Passband;
        form.imply(BAND, "passband", t!("pulse.implied.band", name = family.name(1 << bits)));
    }
    if asked.bandwidth.and(order).is_some()
        && asked.bit_rate.or(symbol_rate).is_none()
        && asked.shape.is_none()
    {
        asked.shape = RaisedCosine::new(0.0);
        form.imply(ROLLOFF, 0, t!("pulse.implied.rolloff"));
    }
    if let Some(ratio) = asked.bit_rate.zip(symbol_rate).map(|(bits, symbols)| bits / symbols) {
        let bits = asked.bits_per_symbol.unwrap_or(ratio.round().max(1.0) as u32);
        // A rate that was rounded when it was typed may miss by a little.
        if (ratio / f64::from(bits) - 1.0).abs() > 1e-3 {
            let reason = t!("pulse.rates-disagree", ratio = show::number(ratio), bits = bits);
            return Err(Refusal::between(&[&SYMBOL_RATE, &BIT_RATE], reason));
        }
        asked.bits_per_symbol = Some(bits);
    }
    Ok(asked)
}

impl Problem {
    pub fn read(form: &mut Form) -> Result<Self, Refusal> {
        let (order, symbol_rate) = (form.get(ORDER)?, form.get(SYMBOL_RATE)?);
        let asked = read_requirements(form, order, symbol_rate)?;
        let family = order.and_then(|order| order.1).unwrap_or(if asked.band == Band::Baseband {
            Family::Pam
        } else {
            Family::Qam
        });
        let channel = form.get(CHANNEL)?;
        let carrier = match asked.band {
            Band::Baseband => Some(0.0),
            Band::Passband => form.get(CARRIER)?,
        };
        let receiver = form.require(RECEIVER)?;
        let design = asked.design_at(symbol_rate).map_err(|error| refuse(error, form))?;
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
        Ok(Self { asked, design, symbol_rate, family, channel, carrier, receiver, seed })
    }

    /// The symbols, if they are PAM or square QAM. BPSK is 2-PAM, and QPSK is 4-QAM.
    pub fn constellation(&self) -> Option<Constellation> {
        self.family.on_levels(self.design.order()?)
    }

    /// Whether the symbols lie on the unit circle.
    pub fn is_on_circle(&self) -> bool {
        self.family == Family::Psk && self.constellation().is_none()
    }

    pub fn symbol_energy(&self) -> Option<f64> {
        self.constellation().map(<Constellation>::energy).or(self.is_on_circle().then_some(1.0))
    }

    pub fn power(&self) -> Option<f64> {
        Some(self.symbol_energy()? * self.design.symbol_rate?)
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
        let odd = (bits_per_symbol.is_some() && self.symbol_energy().is_none())
            .then(|| t!("pulse.hint.odd"));
        [design, carrier, odd].into_iter().flatten().collect()
    }
}
