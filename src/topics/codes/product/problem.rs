//! The fields, read into two codes and the blocks that cross the channel.

use super::{COLUMN_GENERATOR, ERRORS, FIRST, MESSAGE, ROW_GENERATOR, SHOWN_BLOCK, TIES};
use crate::{
    coding::{BlockCode, Component, ProductCode, ProductDecoding},
    link::Edit,
    math::{PrimeField, Side, Symbol},
    notation::{
        Read, fix,
        words::{self, bits, word},
    },
    page::{Entry, Field, Form, Refusal},
    text::t,
    topics::codes::links::MAX_PRODUCT_REDUNDANCY,
};

pub struct Block {
    pub message: Vec<Symbol>,
    pub sent: Vec<Symbol>,
    pub received: Vec<Symbol>,
    pub decoding: ProductDecoding,
}

pub struct Problem {
    pub code: ProductCode,
    /// Without a message, the blocks are all zeros.
    pub has_message: bool,
    pub blocks: Vec<Block>,
    /// Which block the figure follows.
    pub shown: usize,
}

pub fn plain(word: &[Symbol]) -> String {
    words::plain(PrimeField::BINARY, word)
}

pub fn sum(a: &[Symbol], b: &[Symbol]) -> Vec<Symbol> {
    PrimeField::BINARY.difference(a, b)
}

pub fn read_message(entry: &mut Entry, code: &ProductCode) -> Read<Vec<Vec<Symbol>>> {
    read_blocks(entry, code, code.k())
}

pub fn read_errors(entry: &mut Entry, code: &ProductCode) -> Read<Vec<Vec<Symbol>>> {
    read_blocks(entry, code, code.n())
}

/// Bits that fill whole blocks of `size`.
fn read_blocks(entry: &mut Entry, code: &ProductCode, size: usize) -> Read<Vec<Vec<Symbol>>> {
    let bits = bits(entry, size * (entry.most() / code.n()))?;
    if let over @ 1.. = bits.len() % size {
        let padded = word(bits.iter().copied()) + &"0".repeat(size - over);
        let fix = fix(t!("product.pad", count = size - over), padded);
        return Err(t!("product.partial-block", found = bits.len(), size = size, fix = fix));
    }
    let blocks: Vec<Vec<Symbol>> =
        bits.chunks(size).map(|block| block.iter().map(|&bit| bit.into()).collect()).collect();
    entry.read_as(
        t!("product.read.blocks", count = blocks.len(), size = size),
        words::plain_rows(PrimeField::BINARY, &blocks),
    );
    Ok(blocks)
}

fn read_component(
    form: &mut Form,
    field: Field<BlockCode>,
    ties: Side,
) -> Result<Component, Refusal> {
    let code = form.require(field)?;
    let (found, limit) = (code.redundancy(), MAX_PRODUCT_REDUNDANCY);
    let reason = t!("codes.much-parity", found = found, limit = limit);
    let component = (found <= limit).then(|| Component::new(code, ties).ok()).flatten();
    component.ok_or(Refusal::at(field, reason))
}

impl Problem {
    pub fn read(form: &mut Form) -> Result<Self, Refusal> {
        let (ties, first) = (form.require(TIES)?, form.require(FIRST)?);
        let code = ProductCode {
            rows: read_component(form, ROW_GENERATOR, ties)?,
            columns: read_component(form, COLUMN_GENERATOR, ties)?,
        };
        let (messages, errors) = (form.get_for(MESSAGE, &code)?, form.get_for(ERRORS, &code)?);
        let (has_message, count) =
            (messages.is_some(), messages.as_ref().or(errors.as_ref()).map_or(1, Vec::len));
        let mut errors = errors.unwrap_or_else(|| vec![vec![0; code.n()]; count]);
        if errors.len() != count {
            let found = errors.len();
            errors.resize(count, vec![0; code.n()]);
            let fix = fix(t!("product.fit"), words::plain_rows(PrimeField::BINARY, &errors));
            return Err(Refusal::at(
                ERRORS,
                t!("product.other-count", found = found, count = count, fix = fix),
            ));
        }
        let cross = |(message, errors): (Vec<Symbol>, Vec<Symbol>)| {
            let sent = code.encode(&message);
            let received = sum(&sent, &errors);
            Block { decoding: code.decode(&received, first), message, sent, received }
        };
        let blocks = messages
            .unwrap_or_else(|| vec![vec![0; code.k()]; count])
            .into_iter()
            .zip(errors)
            .map(cross)
            .collect();
        // Only clicks set this, so it never causes a refusal.
        let shown = form.get(SHOWN_BLOCK.between(1, count)).ok().flatten().unwrap_or(1) - 1;
        Ok(Self { code, has_message, blocks, shown })
    }

    pub fn shown(&self) -> &Block {
        &self.blocks[self.shown]
    }

    /// Puts an error into a cell of the shown block, or takes it out.
    pub fn toggle(&self, cell: usize) -> Edit {
        let mut errors: Vec<_> =
            self.blocks.iter().map(|block| sum(&block.sent, &block.received)).collect();
        errors[self.shown][cell] ^= 1;
        let rows = |block: &Vec<Symbol>| {
            block.chunks(self.code.width()).map(plain).collect::<Vec<_>>().join(" ")
        };
        Edit::set(ERRORS, errors.iter().map(rows).collect::<Vec<_>>().join("; "))
    }
}
