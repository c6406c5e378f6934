//! What a worked solution is: a figure, steps, answers and working, with no trace of how it is shown.

mod answer;
pub mod html;
mod job;
mod slides;
mod table;

use std::rc::Rc;

use num_complex::Complex64;

pub use answer::Answer;
pub use job::Job;
pub use slides::Slide;
pub use table::{Row, Table};

use crate::{
    plot::Figure,
    text::{Text, Tone},
};

/// A word of more bits than this is too bulky for the headline or for a sentence.
pub const HEADLINE_BITS: usize = 36;

/// Everything on a page but its fields, from top to bottom.
#[derive(Default)]
pub struct Solution {
    /// What the reader should know before trusting the rest: a dropped row, a limit reached.
    pub notices: Vec<Text>,
    /// The figure to handle.
    pub main: Option<Figure>,
    /// Smaller figures that share its panel.
    pub beside: Vec<Figure>,
    /// Buttons and remarks that belong with the main figure.
    pub caption: Option<Text>,
    pub stepper: Option<Stepper>,
    pub answers: Vec<Answer>,
    /// Which fields would add answers.
    pub hints: Vec<Text>,
    pub working: Vec<Section>,
    /// Rows of buttons under the fields, each with its label.
    pub shortcuts: Vec<(Text, Vec<Text>)>,
    /// What is still to be worked out, in the background.
    pub job: Option<Job>,
    /// For other programs, each under a name that is an identifier there.
    pub matrices: Vec<(&'static str, Vec<Vec<Complex64>>)>,
}

impl Solution {
    /// Starts the next numbered section of the working.
    pub fn section(&mut self, title: Text) -> &mut Section {
        let index = self.working.len();
        self.working.push(Section { title, blocks: Vec::new() });
        &mut self.working[index]
    }

    /// Adds a word of bits to the headline if it is short, or else to the last section of the working.
    pub fn give_word(&mut self, key: &'static str, word: String, group: usize, tone: Tone) {
        let bulky = word.len() > HEADLINE_BITS;
        let answer = Answer::new(key, word, |word| Answer::grouped(word, group)).toned(tone);
        match self.working.last_mut() {
            Some(section) if bulky => _ = section.answer(answer),
            _ => self.answers.push(answer),
        }
    }

    pub fn offer_matrix<T: Copy + Into<f64>>(&mut self, name: &'static str, rows: &[Vec<T>]) {
        self.matrices.push((
            name,
            rows.iter().map(|row| row.iter().map(|&entry| entry.into().into()).collect()).collect(),
        ));
    }

    /// The finished state.
    pub fn last_step(&self) -> usize {
        self.stepper.as_ref().map_or(0, |stepper| stepper.last)
    }

    pub fn blocks(&self) -> impl Iterator<Item = &Block> {
        self.working.iter().flat_map(|section| &section.blocks)
    }

    /// The headline answers, and those that stand in the working.
    pub fn all_answers(&self) -> impl Iterator<Item = &Answer> {
        let in_working = self.blocks().filter_map(|block| match block {
            Block::Answer(answer) => Some(answer),
            _ => None,
        });
        self.answers.iter().chain(in_working)
    }
}

pub struct Section {
    pub title: Text,
    pub blocks: Vec<Block>,
}

#[derive(Clone)]
pub enum Block {
    Prose(Text),
    /// LaTeX formulas, side by side where they fit.
    Formulas(Vec<String>),
    /// An answer too bulky for the headline, such as a matrix or a list.
    Answer(Answer),
    Table(Table),
    /// Side by side where they fit.
    Figures(Vec<Figure>),
}

impl Section {
    fn add(&mut self, block: Block) -> &mut Self {
        self.blocks.push(block);
        self
    }

    pub fn say(&mut self, text: Text) -> &mut Self {
        self.add(Block::Prose(text))
    }

    /// On a narrow screen a formula wraps at ` = `, ` \approx `, ` \Rightarrow `, ` + `, ` - ` and
    /// ` \oplus `, where they are written with those spaces and stand outside braces.
    pub fn formula(&mut self, latex: impl Into<String>) -> &mut Self {
        self.formulas([latex.into()])
    }

    pub fn formulas(&mut self, latex: impl IntoIterator<Item = String>) -> &mut Self {
        self.add(Block::Formulas(latex.into_iter().collect()))
    }

    pub fn answer(&mut self, answer: Answer) -> &mut Self {
        self.add(Block::Answer(answer))
    }

    pub fn table(&mut self, table: Table) -> &mut Self {
        self.add(Block::Table(table))
    }

    pub fn figures(&mut self, figures: impl IntoIterator<Item = Figure>) -> &mut Self {
        self.add(Block::Figures(figures.into_iter().collect()))
    }
}

/// The steps of an algorithm, numbered from 0. Each is worded only when the reader reaches it.
#[derive(Clone)]
pub struct Stepper {
    pub last: usize,
    pub step: Rc<dyn Fn(usize) -> Step>,
}

pub struct Step {
    /// Where the algorithm stands: "Decoding, stage 4 of 6".
    pub label: Text,
    /// What this step decided, and why.
    pub sentence: Text,
}

impl Stepper {
    /// Step `last` is the finished state.
    pub fn new(last: usize, step: impl Fn(usize) -> Step + 'static) -> Self {
        Self { last, step: Rc::new(step) }
    }
}
