//! From the fields to a designed link.

use std::rc::Rc;

use crate::{
    notation::{self, Read, Unit, show},
    page::{Form, Refusal},
    signal::{
        Band, Cascade, Design, DesignError, FrequencyResponse, MAX_BITS, RaisedCosine, Receiver,
        Requirements, ResponseError,
    },
    text::{Text, t},
};

const MAX_CORNERS: usize = 64;
const MAX_GAIN: f64 = 1e12;
/// Further up, a float could not tell the frequencies of the band apart finely enough.
const MAX_CARRIER_IN_SYMBOL_RATES: f64 = 1e9;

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

fn bits_of_order(text: &str) -> Read<u32> {
    let order = notation::order(text)?;
    let bits = (1..=MAX_BITS).find(|bits| 1 << bits == order);
    bits.ok_or_else(|| t!("pulse.bad-order", order = order, limit = MAX_BITS))
}

fn channel(text: &str) -> Read<FrequencyResponse> {
    let rows = notation::real_rows(text, [Unit::Hertz, Unit::None], MAX_CORNERS)?;
    if let Some(index) = rows.iter().position(|row| row[1] > MAX_GAIN) {
        return Err(t!("pulse.huge-gain", row = index + 1, limit = show::number(MAX_GAIN)));
    }
    FrequencyResponse::new(rows.into_iter().map(Into::into).collect()).map_err(
        |error| match error {
            ResponseError::TooFew(_) => t!("pulse.one-corner"),
            ResponseError::Negative(row) => t!("pulse.negative-corner", row = row),
            ResponseError::Descending(row) => t!("pulse.descending", row = row),
        },
    )
}

fn describe(channel: &FrequencyResponse) -> Text {
    let corners = channel.corners();
    t!(
        "pulse.corners",
        count = corners.len(),
        low = hertz(corners[0].0),
        high = hertz(corners[corners.len() - 1].0)
    )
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
    let given = ["bandwidth", "bit_rate", "order", "rolloff"]
        .into_iter()
        .filter(|field| form.text(field).is_some());
    Refusal { fields: given.collect(), reason }
}

impl Problem {
    pub fn read(form: &mut Form) -> Result<Self, Refusal> {
        let asked = Requirements {
            band: form.choice("band", &[Band::Baseband, Band::Passband])?,
            bit_rate: form.positive("bit_rate", Unit::BitRate)?,
            bandwidth: form.positive("bandwidth", Unit::Hertz)?,
            bits_per_symbol: form.read(
                "order",
                bits_of_order,
                |&bits| t!("pulse.order-read", order = 1u64 << bits, bits = bits),
                |&bits| (1u64 << bits).to_string(),
            )?,
            shape: form.real("rolloff", Unit::None, 0.0..=1.0)?.and_then(RaisedCosine::new),
        };
        let channel = form.read("channel", channel, describe, |channel| {
            channel
                .corners()
                .iter()
                .map(|&(f, gain)| show::faithful_list(&[f, gain]))
                .collect::<Vec<_>>()
                .join("; ")
        })?;
        let carrier = match asked.band {
            Band::Baseband => Some(0.0),
            Band::Passband => form.positive("carrier", Unit::Hertz)?,
        };
        let receiver = form.choice("receiver", &[Receiver::Matched, Receiver::Lowpass])?;
        let design = asked.design().map_err(|error| refuse(error, form))?;
        if let (Band::Passband, Some(carrier), Some(bandwidth), Some(rate)) =
            (asked.band, carrier, design.bandwidth(), design.symbol_rate)
        {
            let (low, high) = (bandwidth / 2.0, rate * MAX_CARRIER_IN_SYMBOL_RATES);
            if !(low * (1.0 - 1e-9)..=high).contains(&carrier) {
                return Err(Refusal::at(
                    "carrier",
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
