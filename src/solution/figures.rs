//! Where a figure stands in a solution.

use super::{Block, Solution, Worked};
use crate::plot::Figure;

#[derive(Clone, Debug, PartialEq)]
pub enum FigurePlace {
    Main,
    Beside(usize),
    Working { section: usize, block: usize, index: usize },
}

impl Worked {
    /// The figures of the working, given the question's own place.
    pub(super) fn figures_at(&self, section: usize) -> impl Iterator<Item = FigurePlace> {
        self.blocks.iter().enumerate().flat_map(move |(block, content)| {
            let count = if let Block::Figures(figures) = content { figures.len() } else { 0 };
            (0..count).map(move |index| FigurePlace::Working { section, block, index })
        })
    }
}

impl Solution {
    /// Every figure, from the top of the page down.
    pub fn figures(&self) -> Vec<FigurePlace> {
        let in_panel = self
            .main
            .iter()
            .map(|_| FigurePlace::Main)
            .chain((0..self.beside.len()).map(FigurePlace::Beside));
        let in_working = self
            .questions
            .iter()
            .enumerate()
            .flat_map(|(section, worked)| worked.figures_at(section));
        in_panel.chain(in_working).collect()
    }

    pub fn figure_of(&self, place: &FigurePlace) -> Option<&Figure> {
        match *place {
            FigurePlace::Main => self.main.as_ref(),
            FigurePlace::Beside(index) => self.beside.get(index),
            FigurePlace::Working { section, block, index } => {
                match self.questions.get(section)?.blocks.get(block)? {
                    Block::Figures(figures) => figures.get(index),
                    _ => None,
                }
            }
        }
    }
}
