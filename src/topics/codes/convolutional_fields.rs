//! The fields that give a convolutional code and its receiver, on every page that takes one.

use crate::{
    coding::{ConvolutionalCode, ConvolutionalError, Received},
    notation::{
        Read,
        generators::{self, TapOrder, octal, polynomial_in_d},
        show,
    },
    page::{Entry, Field, WorkLimit},
    simulation::Decision,
    text::{Text, math, t},
};

pub const GENERATORS: Field<ConvolutionalCode> =
    Field::new("generators", |entry| read_generators(entry, &TapOrder::NewestFirst));
pub const DECISION: Field<Decision> =
    Field::choice("decision", &[("hard", Decision::Hard), ("soft", Decision::Soft)]);

pub const INPUT_LIMIT: WorkLimit =
    WorkLimit::new("Inputs of the encoder", ConvolutionalCode::MAX_INPUTS, "Refused");
pub const OUTPUT_LIMIT: WorkLimit =
    WorkLimit::new("Outputs of the encoder", ConvolutionalCode::MAX_OUTPUTS, "Refused");
pub const STATE_LIMIT: WorkLimit =
    WorkLimit::new("States of the encoder", 1 << ConvolutionalCode::MAX_MEMORY, "Refused");

pub fn read_generators(entry: &mut Entry, order: &TapOrder) -> Read<ConvolutionalCode> {
    let written = generators::encoder(entry, *order, None)?;
    if written.feedback.is_some() {
        return Err(t!("read.feedback"));
    }
    let code = ConvolutionalCode::new(written.generators).map_err(refusal_reason)?;
    let (rows, written) = (code.generators(), order.arrange(code.generators().to_vec()));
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
    Ok(code)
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
