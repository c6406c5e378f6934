//! What a worked solution is: a main figure and a list of questions, with no trace of how it is shown.

mod answer;
mod deck;
mod formula;
pub mod html;
mod job;
mod plotted;
mod question;
mod figures;
mod sound;
mod table;
pub mod terms;

use std::rc::Rc;

use num_complex::Complex64;

pub use answer::{Answer, SHOWN_ENTRIES};
pub use deck::{Algorithm, Line, Screen};
pub use figures::FigurePlace;
pub use formula::{Formula, Relation};
pub use job::{Job, Progress, Task};
pub use question::{Block, Question, Worked};
pub use sound::Sound;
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
    /// Whether a lone smaller figure stands to the right of the main one where there is room, and not below it.
    pub is_paired: bool,
    /// Buttons and remarks that belong with the main figure.
    pub caption: Option<Text>,
    pub sounds: Vec<Sound>,
    pub stepper: Option<Stepper>,
    /// Which fields would add answers.
    pub hints: Vec<Text>,
    /// Every question that the topic declares, answered or not.
    pub questions: Vec<Worked>,
    /// Rows of buttons under the fields, each with its label.
    pub shortcuts: Vec<(Text, Vec<Text>)>,
    /// What is still to be worked out, in the background.
    pub job: Option<Box<dyn Job>>,
    /// For other programs, each under a name that is an identifier there.
    pub matrices: Vec<(&'static str, Vec<Vec<Complex64>>)>,
}

impl Solution {
    pub fn new(questions: &[&'static Question]) -> Self {
        Self { questions: questions.iter().copied().map(Worked::new).collect(), ..Self::default() }
    }

    /// The working of a question, to add to.
    pub fn question(&mut self, question: Question) -> &mut Worked {
        let found = self.questions.iter_mut().find(|worked| worked.question.key == question.key);
        found.expect("a topic lists every question that it works")
    }

    /// The working of the question that declares an answer.
    pub fn holder(&mut self, key: &str) -> &mut Worked {
        let found =
            self.questions.iter_mut().find(|worked| worked.question.keys().any(|own| own == key));
        found.expect("a question declares each of its answers")
    }

    /// Gives each short answer to the question that declares its key.
    pub fn give(&mut self, answers: impl IntoIterator<Item = Answer>) {
        answers.into_iter().for_each(|answer| _ = self.holder(answer.key).give(answer));
    }

    /// Gives a word of bits as a short answer if it is one, or else at the end of its question's working.
    pub fn give_word(&mut self, key: &'static str, word: String, group: usize, tone: Tone) {
        let bulky = word.len() > HEADLINE_BITS;
        let answer = Answer::new(key, word, |word| Answer::grouped(word, group)).toned(tone);
        if bulky {
            self.holder(key).answer(answer)
        } else {
            self.holder(key).give(answer)
        };
    }

    /// The question that finds an answer. Two may declare one key, where the problem decides between them.
    pub fn finder(&self, key: &str) -> Option<&Worked> {
        self.questions.iter().find(|worked| worked.all_answers().any(|answer| answer.key == key))
    }

    /// The questions that find these answers, and all that they build on, in the order of the working.
    pub fn leading_to(&self, keys: &[&str]) -> Vec<&Worked> {
        let mut needed: Vec<&str> =
            keys.iter().filter_map(|key| Some(self.finder(key)?.question.key)).collect();
        // A question builds only on earlier ones.
        let mut chosen = Vec::new();
        for worked in self.questions.iter().rev().filter(|worked| worked.is_answered()) {
            if needed.contains(&worked.question.key) {
                needed.extend(&worked.after);
                chosen.insert(0, worked);
            }
        }
        chosen
    }

    /// Whether the main figure only carries out questions that do not lead to these answers.
    pub fn is_figure_aside(&self, keys: &[&str]) -> bool {
        let leading = self.leading_to(keys);
        self.stepper.is_some()
            && !keys.is_empty()
            && keys.iter().all(|key| self.finder(key).is_some())
            && !leading.iter().any(|worked| worked.question.is_stepped)
    }

    /// A copy to export, with only what leads to these answers. With none of them found, it has everything.
    pub fn narrowed(&self, keys: &[&str]) -> Self {
        let mut leading = self.leading_to(keys);
        if leading.is_empty() {
            leading.extend(&self.questions);
        }
        let has_figure = !self.is_figure_aside(keys);
        Self {
            notices: self.notices.clone(),
            main: self.main.clone().filter(|_| has_figure),
            beside: self.beside.iter().filter(|_| has_figure).cloned().collect(),
            stepper: self.stepper.clone(),
            questions: leading.into_iter().cloned().collect(),
            ..Self::default()
        }
    }

    /// The short answers of every question.
    pub fn headline(&self) -> impl Iterator<Item = &Answer> {
        self.questions.iter().flat_map(|worked| &worked.answers)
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

    #[cfg(test)]
    pub fn blocks(&self) -> impl Iterator<Item = &Block> {
        self.questions.iter().flat_map(|worked| &worked.blocks)
    }

    /// The short answers, and those that stand in the working.
    pub fn all_answers(&self) -> impl Iterator<Item = &Answer> {
        self.questions.iter().flat_map(Worked::all_answers)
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
