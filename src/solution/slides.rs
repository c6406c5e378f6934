//! A solution cut into slides: one figure, or one step of the working, at a time.

use std::ops::Range;

use super::{Block, Solution, Table};
use crate::{plot::Figure, text::Text};

/// The rows of a table on one slide, and the most slides that a table takes.
const ROWS: usize = 8;
const TABLE_SLIDES: usize = 4;
const ANSWERS: usize = 6;

#[derive(Clone, Debug, PartialEq)]
pub enum Slide {
    Main,
    Beside(usize),
    /// Some blocks of a section: a sentence and what follows from it.
    Blocks {
        section: usize,
        blocks: Range<usize>,
        rows: Range<usize>,
    },
    Figure {
        section: usize,
        block: usize,
        index: usize,
    },
    Answers(Range<usize>),
}

fn chunks(len: usize, size: usize) -> impl Iterator<Item = Range<usize>> {
    (0..len).step_by(size).map(move |first| first..len.min(first + size))
}

impl Solution {
    pub fn slides(&self) -> Vec<Slide> {
        let mut slides: Vec<Slide> = self
            .main
            .iter()
            .map(|_| Slide::Main)
            .chain((0..self.beside.len()).map(Slide::Beside))
            .collect();
        for (section, own) in self.questions.iter().enumerate() {
            let mut first = 0;
            let is_prose = |at: usize| matches!(own.blocks.get(at), Some(Block::Prose(_)));
            for (block, content) in own.blocks.iter().enumerate() {
                // A slide ends before the next sentence, table or figure, unless it has only a sentence yet.
                let ends = match own.blocks.get(block + 1) {
                    None | Some(Block::Figures(_)) => true,
                    Some(Block::Prose(_) | Block::Table(_)) => !is_prose(block) || block > first,
                    Some(_) => block >= first + 3,
                };
                match content {
                    Block::Figures(figures) => {
                        slides.extend((0..figures.len()).map(|index| Slide::Figure {
                            section,
                            block,
                            index,
                        }))
                    }
                    Block::Table(Table { len, .. }) => slides.extend(
                        chunks(*len, ROWS).take(TABLE_SLIDES).map(|rows| Slide::Blocks {
                            section,
                            blocks: first..block + 1,
                            rows,
                        }),
                    ),
                    // A sentence goes on the slides of the figures that it introduces.
                    Block::Prose(_)
                        if matches!(own.blocks.get(block + 1), Some(Block::Figures(_))) =>
                    {
                        slides.extend((first < block).then_some(Slide::Blocks {
                            section,
                            blocks: first..block,
                            rows: 0..0,
                        }))
                    }
                    _ if ends => {
                        slides.push(Slide::Blocks { section, blocks: first..block + 1, rows: 0..0 })
                    }
                    _ => continue,
                }
                first = block + 1;
            }
        }
        slides.extend(chunks(self.headline().count(), ANSWERS).map(Slide::Answers));
        slides
    }

    /// The sentence just before a figure of the working.
    pub fn introduction(&self, slide: &Slide) -> Option<&Text> {
        let &Slide::Figure { section, block, .. } = slide else { return None };
        match self.questions.get(section)?.blocks.get(block.checked_sub(1)?)? {
            Block::Prose(sentence) => Some(sentence),
            _ => None,
        }
    }

    pub fn figure_of(&self, slide: &Slide) -> Option<&Figure> {
        match *slide {
            Slide::Main => self.main.as_ref(),
            Slide::Beside(index) => self.beside.get(index),
            Slide::Figure { section, block, index } => {
                match self.questions.get(section)?.blocks.get(block)? {
                    Block::Figures(figures) => figures.get(index),
                    _ => None,
                }
            }
            _ => None,
        }
    }
}
