//! The verdict on a guess.

use crate::{
    link::Edit,
    text::{Text, t},
};

#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Verdict {
    Right,
    /// Right under another convention.
    Convention,
    Wrong,
}

/// A verdict and its reason, which never gives the right answer.
#[derive(Clone, Debug, PartialEq)]
pub struct Mark {
    pub verdict: Verdict,
    pub reason: Text,
}

impl Mark {
    pub fn right() -> Self {
        Self { verdict: Verdict::Right, reason: t!("practice.right") }
    }

    /// Right, though not the one that the working shows.
    pub fn equivalent() -> Self {
        Self { verdict: Verdict::Right, reason: t!("practice.equivalent") }
    }

    pub fn wrong(reason: Text) -> Self {
        Self { verdict: Verdict::Wrong, reason }
    }

    pub fn convention(name: Text, switch: Edit) -> Self {
        let button =
            if switch.0.is_empty() { "".into() } else { t!("practice.switch").button(switch) };
        Self {
            verdict: Verdict::Convention,
            reason: t!("practice.convention", name = name, button = button),
        }
    }

    pub fn is_right(&self) -> bool {
        self.verdict == Verdict::Right
    }
}
