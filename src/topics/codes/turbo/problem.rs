//! From the fields to a code, what was sent and what arrived.

use std::rc::Rc;

use super::{
    ALGORITHM, EBN0, FEEDBACK, FEEDFORWARD, INTERLEAVER, ITERATIONS, LLR, MAX_WORK, MESSAGE,
    PARITY,
    reading::{Frame, parity_taps},
    run::Run,
};
use crate::{
    coding::turbo::TurboCode,
    math::{Branch, seeded},
    notation::{
        Input,
        generators::{self, TapOrder},
        show,
    },
    page::{Form, Refusal},
    text::t,
    topics::codes::{feedback::Beside, ratios},
};

pub struct Problem {
    pub code: Rc<TurboCode>,
    /// The bits of a message, if any field tells.
    pub length: Option<usize>,
    pub message: Option<Vec<bool>>,
    /// The message's path through each encoder. There are none without a message.
    pub paths: Vec<Vec<Branch<usize>>>,
    pub run: Option<Rc<Run>>,
}

impl Problem {
    pub fn read(form: &mut Form) -> Result<Self, Refusal> {
        let code = Rc::new(read_code(form)?);
        let mut frame = Frame { n: code.n(), length: code.interleaver().map(<[usize]>::len) };
        let message = form.get_for(MESSAGE, &frame)?;
        frame.length = frame.length.or(message.as_ref().map(Vec::len));
        let llr = match (form.get_for(LLR, &frame)?, form.get(EBN0)?, &message) {
            (None, Some(ebn0_db), Some(message)) => {
                Some(draw_ratios(form, &code, message, ebn0_db))
            }
            (typed, ebn0_db, _) => {
                ebn0_db.inspect(|_| form.note(EBN0, t!("turbo.read.unused")));
                typed
            }
        };
        let length = frame.length.or(llr.as_ref().map(|llr| llr.len() / frame.n));
        let (iterations, algorithm) = (form.require(ITERATIONS)?, form.require(ALGORITHM)?);
        if let (Some(order), Some(_)) = (code.interleaver(), &llr) {
            let limit = MAX_WORK / (order.len() * code.trellis().states());
            if iterations > limit {
                return Err(Refusal::at(ITERATIONS, t!("turbo.too-much", limit = limit)));
            }
            if !form.has(ITERATIONS) {
                form.imply(ITERATIONS, iterations, t!("turbo.help.iterations"));
            }
        }
        let paths = (0..code.encoders())
            .filter_map(|encoder| Some(code.path(encoder, message.as_ref()?)))
            .collect();
        let run =
            llr.map(|llr| Rc::new(Run::new(&code, llr, iterations, algorithm, message.clone())));
        Ok(Self { code, length, message, paths, run })
    }
}

fn read_code(form: &mut Form) -> Result<TurboCode, Refusal> {
    let (order, parity) = (TapOrder::NewestFirst, form.text(FEEDFORWARD).unwrap_or(PARITY));
    // The feedback is lined up with these taps, so a fault of theirs must not be laid at its door.
    let is_sound = generators::encoder(&Input::new(parity), order, None)
        .is_ok_and(|written| parity_taps(&written).is_ok());
    let feedback =
        form.get_for(FEEDBACK, &Beside::generators(order, is_sound.then_some(parity)))?;
    let code = form.get_for(FEEDFORWARD, &Beside::feedback(order, feedback))?;
    Ok(code.ok_or_else(|| form.missing(FEEDFORWARD))?.with_interleaver(form.get(INTERLEAVER)?))
}

fn draw_ratios(form: &mut Form, code: &TurboCode, message: &[bool], ebn0_db: f64) -> Vec<f64> {
    let variance = ratios::noise_variance(1.0 / code.n() as f64, ebn0_db);
    let llr = ratios::in_noise(&code.encode(message), variance, &mut seeded(form.seed()));
    form.assumed(LLR, show::list(&llr));
    let why = t!("turbo.read.drawn", variance = show::number(variance));
    form.imply(LLR, show::faithful_list(&llr), why);
    llr
}
