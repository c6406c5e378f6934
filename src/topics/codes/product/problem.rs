//! The fields, read into two codes and the blocks that cross the channel.

use crate::{
    coding::{Component, Lines, ProductCode, ProductDecoding},
    link::Edit,
    math::{PrimeField, Side, Symbol},
    notation::{
        Read, fix,
        generators::{bits, word},
        layout, words,
    },
    page::{Form, Refusal},
    text::t,
    topics::codes::{fields::binary_code, links::MAX_PRODUCT_REDUNDANCY},
};

/// The most bits in all blocks together.
const MAX_BITS: usize = 16_384;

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

/// Bits that fill whole blocks of `size`.
fn read_blocks(
    form: &mut Form,
    name: &'static str,
    size: usize,
    most: usize,
) -> Result<Option<Vec<Vec<Symbol>>>, Refusal> {
    let read = |text: &str| -> Read<Vec<bool>> {
        let bits = bits(&layout::unnamed_all(text), size * most)?;
        match bits.len() % size {
            0 => Ok(bits),
            over => Err(t!(
                "product.partial-block",
                found = bits.len(),
                size = size,
                fix = fix(
                    t!("product.pad", count = size - over),
                    word(bits.iter().copied()) + &"0".repeat(size - over)
                )
            )),
        }
    };
    let read = |text: &str| {
        Ok(read(text)?
            .chunks(size)
            .map(|block| block.iter().map(|&bit| bit.into()).collect())
            .collect::<Vec<Vec<Symbol>>>())
    };
    form.read(
        name,
        read,
        |blocks| t!("product.read.blocks", count = blocks.len(), size = size),
        |blocks| words::plain_rows(PrimeField::BINARY, blocks),
    )
}

fn read_component(form: &mut Form, name: &'static str, ties: Side) -> Result<Component, Refusal> {
    let code =
        form.get(binary_code(name))?.ok_or_else(|| Refusal::at(name, t!("product.no-code")))?;
    let too_long = Refusal::at(
        name,
        t!("codes.much-parity", found = code.redundancy(), limit = MAX_PRODUCT_REDUNDANCY),
    );
    (code.redundancy() <= MAX_PRODUCT_REDUNDANCY)
        .then(|| Component::new(code, ties).ok())
        .flatten()
        .ok_or(too_long)
}

impl Problem {
    pub fn read(form: &mut Form) -> Result<Self, Refusal> {
        let ties = form.choice("ties", &[Side::Left, Side::Right])?;
        let first = form.choice("first", &[Lines::Rows, Lines::Columns])?;
        let code = ProductCode {
            rows: read_component(form, "G1", ties)?,
            columns: read_component(form, "G2", ties)?,
        };
        let most = MAX_BITS / code.n();
        let (messages, errors) = (
            read_blocks(form, "message", code.k(), most)?,
            read_blocks(form, "errors", code.n(), most)?,
        );
        let (has_message, count) =
            (messages.is_some(), messages.as_ref().or(errors.as_ref()).map_or(1, Vec::len));
        let mut errors = errors.unwrap_or_else(|| vec![vec![0; code.n()]; count]);
        if errors.len() != count {
            let found = errors.len();
            errors.resize(count, vec![0; code.n()]);
            let fix = fix(t!("product.fit"), words::plain_rows(PrimeField::BINARY, &errors));
            return Err(Refusal::at(
                "errors",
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
        let shown = form.integer("block", 1..=count).ok().flatten().unwrap_or(1) - 1;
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
        Edit::set("errors", errors.iter().map(rows).collect::<Vec<_>>().join("; "))
    }
}
