//! The fields that give a convolutional code and its receiver, on every page that takes one.

use crate::{
    coding::{ConvolutionalCode, ConvolutionalError, EncoderError, Received},
    notation::{
        Read,
        generators::{self, TapOrder, octal, polynomial_in_d},
        show,
    },
    page::{Entry, Field, WorkLimit},
    simulation::Decision,
    text::{Text, math, t},
};

/// For a page that knows only feedforward encoders. It refuses feedback.
pub const GENERATORS: Field<ConvolutionalCode> = Field::new("generators", read_generators);
pub const DECISION: Field<Decision> =
    Field::choice("decision", &[("hard", Decision::Hard), ("soft", Decision::Soft)]);

pub const INPUT_LIMIT: WorkLimit =
    WorkLimit::new("Inputs of the encoder", ConvolutionalCode::MAX_INPUTS, "Refused");
pub const OUTPUT_LIMIT: WorkLimit =
    WorkLimit::new("Outputs of the encoder", ConvolutionalCode::MAX_OUTPUTS, "Refused");
pub const STATE_LIMIT: WorkLimit =
    WorkLimit::new("States of the encoder", 1 << ConvolutionalCode::MAX_MEMORY, "Refused");

fn read_generators(entry: &mut Entry) -> Read<ConvolutionalCode> {
    let code = ConvolutionalCode::new(generators::generators(entry)?).map_err(refusal_reason)?;
    note_taps(entry, code.generators(), TapOrder::NewestFirst);
    Ok(code)
}

/// Says which polynomials a field was read as, and keeps their taps.
pub fn note_taps(entry: &mut Entry, rows: &[Vec<Vec<bool>>], order: TapOrder) {
    let written = order.arrange(rows.to_vec());
    let in_octal = |row: &Vec<Vec<bool>>| {
        row.iter().map(|taps| octal(taps)).collect::<Vec<_>>().join("\u{a0}")
    };
    // Each polynomial stands alone, so that the line can wrap between them.
    let polynomials =
        |row: &Vec<Vec<bool>>| Text::join(row.iter().map(|taps| math(polynomial_in_d(taps))), ", ");
    let shown = t!(
        "convolutional.read.generators",
        polynomials = Text::join(rows.iter().map(polynomials), "; "),
        octal = written.iter().map(in_octal).collect::<Vec<_>>().join("; ")
    );
    entry.read_as(shown, generators::plain(&written));
}

pub fn encoder_refusal(error: EncoderError) -> Text {
    match error {
        EncoderError::Code(error) => refusal_reason(error),
        EncoderError::Unrealisable => t!("convolutional.unrealisable"),
        EncoderError::NoCircularState(stages) => {
            t!("convolutional.no-circular-state", stages = stages)
        }
        EncoderError::LongTailBiting { stages, limit } => {
            t!("convolutional.long-tail-biting", stages = stages, limit = limit)
        }
    }
}

pub fn refusal_reason(error: ConvolutionalError) -> Text {
    use ConvolutionalCode as Code;
    use ConvolutionalError::*;
    match error {
        Inputs(0) => t!("convolutional.missing.generators"),
        Inputs(found) => t!("convolutional.inputs", found = found, limit = Code::MAX_INPUTS),
        Outputs(found) => t!("convolutional.outputs", found = found, limit = Code::MAX_OUTPUTS),
        Ragged { row, found, wanted } => {
            t!("convolutional.ragged", row = row, found = found, wanted = wanted)
        }
        UnusedInput(row) => t!("convolutional.unused-input", row = row),
        Memory(found) => t!(
            "convolutional.memory",
            found = found,
            limit = Code::MAX_MEMORY,
            states = 1 << Code::MAX_MEMORY
        ),
        PartialStage { found, per_stage } => t!(
            "convolutional.partial-stage",
            found = found,
            size = per_stage,
            missing = per_stage - found % per_stage
        ),
        OnlyTail { found, tail } => t!("convolutional.only-tail", found = found, tail = tail),
        SoftValue(entry) => {
            t!("convolutional.soft-value", entry = entry, limit = show::number(Received::MAX_SOFT))
        }
    }
}
