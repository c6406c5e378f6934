//! The fields, read into two codes and the blocks that cross the channel.

use super::{COLUMN_GENERATOR, ERRORS, FIRST, MESSAGE, RECEIVED, ROW_GENERATOR, SHOWN_BLOCK, TIES};
use crate::{
    coding::{BlockCode, Component, ProductCode, ProductDecoding},
    link::Edit,
    math::{PrimeField, Side, Symbol, weight},
    notation::{
        Read, fix,
        words::{self, bits, word},
    },
    page::{Entry, Field, Form, Refusal},
    text::t,
    topics::codes::links::MAX_PRODUCT_REDUNDANCY,
};

pub struct Block {
    /// Not known for a block that is given as it was received.
    pub sent: Option<Vec<Symbol>>,
    pub received: Vec<Symbol>,
    pub decoding: ProductDecoding,
}

impl Block {
    /// In how many bits `cells` differ from the block that was sent, if that is known.
    pub fn wrong_in(&self, cells: &[Symbol]) -> Option<usize> {
        self.sent.as_ref().map(|sent| weight(&sum(cells, sent)))
    }
}

pub struct Problem {
    pub code: ProductCode,
    /// With neither a message nor received blocks, zeros are sent.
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

pub fn read_whole_blocks(entry: &mut Entry, code: &ProductCode) -> Read<Vec<Vec<Symbol>>> {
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

/// Each block as the message makes it, and as the errors leave it.
fn read_crossings(form: &mut Form, code: &ProductCode) -> Result<Vec<[Vec<Symbol>; 2]>, Refusal> {
    let (messages, errors) = (form.get_for(MESSAGE, code)?, form.get_for(ERRORS, code)?);
    let count = messages.as_ref().or(errors.as_ref()).map_or(1, Vec::len);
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
        [sent, received]
    };
    let messages = messages.unwrap_or_else(|| vec![vec![0; code.k()]; count]);
    Ok(messages.into_iter().zip(errors).map(cross).collect())
}

impl Problem {
    pub fn read(form: &mut Form) -> Result<Self, Refusal> {
        let (ties, first) = (form.require(TIES)?, form.require(FIRST)?);
        let code = ProductCode {
            rows: read_component(form, ROW_GENERATOR, ties)?,
            columns: read_component(form, COLUMN_GENERATOR, ties)?,
        };
        form.at_most_one(&[&RECEIVED, &MESSAGE])?;
        form.at_most_one(&[&RECEIVED, &ERRORS])?;
        let block = |sent, received: Vec<Symbol>| Block {
            decoding: code.decode(&received, first),
            sent,
            received,
        };
        let blocks: Vec<Block> = match form.get_for(RECEIVED, &code)? {
            Some(all) => all.into_iter().map(|received| block(None, received)).collect(),
            None => read_crossings(form, &code)?
                .into_iter()
                .map(|[sent, received]| block(Some(sent), received))
                .collect(),
        };
        let (has_message, count) = (form.has(MESSAGE), blocks.len());
        // Only clicks set this, so it never causes a refusal.
        let shown = form.get(SHOWN_BLOCK.between(1, count)).ok().flatten().unwrap_or(1) - 1;
        Ok(Self { code, has_message, blocks, shown })
    }

    pub fn shown(&self) -> &Block {
        &self.blocks[self.shown]
    }

    pub fn is_as_received(&self) -> bool {
        self.shown().sent.is_none()
    }

    pub fn sent(&self) -> impl Iterator<Item = &Vec<Symbol>> {
        self.blocks.iter().flat_map(|block| &block.sent)
    }

    /// The messages of all the blocks as the decoder leaves them.
    pub fn decoded(&self) -> Vec<Symbol> {
        self.blocks.iter().flat_map(|block| self.code.message_of(&block.decoding.block)).collect()
    }

    /// Flips a received cell of the shown block, in whichever field sets it.
    pub fn toggle(&self, cell: usize) -> Edit {
        let typed = |block: &Block| {
            block
                .sent
                .as_ref()
                .map_or_else(|| block.received.clone(), |sent| sum(sent, &block.received))
        };
        let mut words: Vec<_> = self.blocks.iter().map(typed).collect();
        words[self.shown][cell] ^= 1;
        let rows = |block: &Vec<Symbol>| {
            block.chunks(self.code.width()).map(plain).collect::<Vec<_>>().join(" ")
        };
        let field = if self.is_as_received() { RECEIVED } else { ERRORS };
        Edit::set(field, words.iter().map(rows).collect::<Vec<_>>().join("; "))
    }
}
