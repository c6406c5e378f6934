//! The questions that a page answers, and the working of each.

use super::{answer::Answer, formula::Formula, table::Table};
use crate::{link::Named, plot::Figure, text::Text};

/// One part of an exercise, declared once as a constant. Every view is a choice of these.
pub struct Question {
    /// The message of its short title. `<key>.ask` is its sentence, as an examiner would put it.
    pub key: &'static str,
    /// The keys of the answers that practice asks for.
    pub asks: &'static [&'static str],
    /// The keys of its other answers, such as long lists.
    pub shows: &'static [&'static str],
    /// The earlier questions whose results it uses.
    pub after: &'static [&'static Question],
    /// The fields that it cannot be worked without, besides those that the whole page needs.
    pub needs: &'static [&'static dyn Named],
    /// Whether the stepper carries it out.
    pub is_stepped: bool,
    /// For the question that finds a quantity, whose `key` is that quantity's name: the topic that words it.
    topic: Option<&'static str>,
}

impl Question {
    pub const fn new(key: &'static str) -> Self {
        Self { key, asks: &[], shows: &[], after: &[], needs: &[], is_stepped: false, topic: None }
    }

    pub const fn of_quantity(topic: &'static str, name: &'static &'static str) -> Self {
        Self { topic: Some(topic), ..Self::new(name).asks(std::slice::from_ref(name)) }
    }

    pub fn is_of_quantity(&self) -> bool {
        self.topic.is_some()
    }

    pub const fn asks(self, asks: &'static [&'static str]) -> Self {
        Self { asks, ..self }
    }

    pub const fn shows(self, shows: &'static [&'static str]) -> Self {
        Self { shows, ..self }
    }

    pub const fn after(self, after: &'static [&'static Question]) -> Self {
        Self { after, ..self }
    }

    pub const fn needs(self, needs: &'static [&'static dyn Named]) -> Self {
        Self { needs, ..self }
    }

    pub const fn stepped(self) -> Self {
        Self { is_stepped: true, ..self }
    }

    pub fn keys(&self) -> impl Iterator<Item = &'static str> + use<> {
        self.asks.iter().chain(self.shows).copied()
    }

    pub fn title(&self) -> Text {
        self.topic.map_or(Text::message(self.key), |topic| {
            Text::named(topic, &format!("field.{}", self.key))
        })
    }

    pub fn sentence(&self) -> Text {
        match self.topic {
            Some(topic) => Text::named(topic, &format!("seek.{}", self.key)),
            None => Text::named(self.key, "ask"),
        }
    }
}

/// A question as this problem answers it.
#[derive(Clone)]
pub struct Worked {
    pub question: &'static Question,
    /// Those that are short enough to stand beside the question. The others are blocks.
    pub answers: Vec<Answer>,
    pub blocks: Vec<Block>,
    /// The keys of the earlier questions whose results it uses in this problem.
    pub after: Vec<&'static str>,
    /// What to give for the answers that are still open, where no fixed list of `needs` can say.
    pub to_settle: Option<Text>,
    /// A hint for practice, where the way to the answer depends on the problem.
    pub clue: Option<Text>,
}

#[derive(Clone)]
pub enum Block {
    Prose(Text),
    /// Side by side where they fit.
    Formulas(Vec<Formula>),
    /// An answer too bulky for a headline, such as a matrix or a list.
    Answer(Answer),
    Table(Table),
    /// Side by side where they fit.
    Figures(Vec<Figure>),
}

impl Worked {
    pub fn new(question: &'static Question) -> Self {
        let after = question.after.iter().map(|earlier| earlier.key).collect();
        Self {
            question,
            after,
            answers: Vec::new(),
            blocks: Vec::new(),
            to_settle: None,
            clue: None,
        }
    }

    /// Whether the problem has anything to say on this question.
    pub fn is_answered(&self) -> bool {
        !(self.answers.is_empty() && self.blocks.is_empty())
    }

    pub fn all_answers(&self) -> impl Iterator<Item = &Answer> {
        let in_working = self.blocks.iter().filter_map(|block| match block {
            Block::Answer(answer) => Some(answer),
            _ => None,
        });
        self.answers.iter().chain(in_working)
    }

    fn add(&mut self, block: Block) -> &mut Self {
        self.blocks.push(block);
        self
    }

    pub fn say(&mut self, text: Text) -> &mut Self {
        self.add(Block::Prose(text))
    }

    pub fn formula(&mut self, formula: Formula) -> &mut Self {
        self.formulas([formula])
    }

    pub fn formulas(&mut self, formulas: impl IntoIterator<Item = Formula>) -> &mut Self {
        self.add(Block::Formulas(formulas.into_iter().collect()))
    }

    /// A short answer, which stands beside the question.
    pub fn give(&mut self, answer: Answer) -> &mut Self {
        self.answers.push(answer);
        self
    }

    /// A bulky answer, which stands here in the working.
    pub fn answer(&mut self, answer: Answer) -> &mut Self {
        self.add(Block::Answer(answer))
    }

    /// An answer that may be either.
    pub fn place(&mut self, answer: Answer, is_short: bool) -> &mut Self {
        if is_short { self.give(answer) } else { self.answer(answer) }
    }

    pub fn table(&mut self, table: Table) -> &mut Self {
        self.add(Block::Table(table))
    }

    pub fn figures(&mut self, figures: impl IntoIterator<Item = Figure>) -> &mut Self {
        self.add(Block::Figures(figures.into_iter().collect()))
    }
}
