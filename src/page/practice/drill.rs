//! An algorithm for the student to carry out, one decision at a time.

use std::rc::Rc;

use super::Mark;
use crate::{plot::Figure, text::Text};

/// The options that were picked in one decision, by their places in its list. A typed decision has none.
pub type Picks = Vec<usize>;
type Decide = dyn Fn(&[Picks]) -> Decision;
type Draw = dyn Fn(&[Picks], &[usize]) -> Figure;
type MarkPicks = dyn Fn(&[usize]) -> Mark;

#[derive(Clone)]
pub struct Drill {
    pub title: Text,
    pub len: usize,
    /// The keys of the answers that can be read off it before any decision is made.
    pub betrays: &'static [&'static str],
    /// The decision that follows those made so far.
    pub decision: Rc<Decide>,
    pub picture: Picture,
}

#[derive(Clone)]
pub enum Picture {
    None,
    /// The page's main figure, whose steps are the decisions.
    Main,
    /// Drawn from the decisions made and the options picked towards the next. It offers each option
    /// with [`crate::plot::Scene::on_pick`].
    Own(Rc<Draw>),
}

pub struct Decision {
    pub prompt: Text,
    pub response: Response,
}

/// `own` is what the page itself would decide.
pub enum Response {
    Typed {
        own: String,
        mark: Box<dyn Fn(&str) -> Mark>,
    },
    /// As many of the options as `own` has.
    Picked {
        options: Vec<Text>,
        own: Picks,
        mark: Box<MarkPicks>,
    },
}
