//! The exercise on the page and what the student has made of it, which the browser keeps.

use std::{collections::BTreeMap, rc::Rc};

use leptos::prelude::*;

use crate::{
    app::{page::Page, storage},
    link::{FIND, Named},
    page::practice::{Exercise, Mark, Verdict},
    progress::{Attempt, Help},
};

#[derive(Clone, Copy)]
pub struct Session {
    pub exercise: RwSignal<Option<Rc<Exercise>>, LocalStorage>,
    /// By key. A mark is never stored, but made again from what was typed.
    attempts: RwSignal<BTreeMap<&'static str, (Attempt, Option<Mark>)>>,
    /// Counts the times that the inputs must be laid out anew.
    pub round: RwSignal<usize>,
    /// Whether the next problem is this one under another convention, and keeps its guesses.
    pub is_switching: StoredValue<bool>,
}

/// `choice` is what was typed for the answer that the student is free to choose.
fn marked(
    exercise: &Exercise,
    choice: &str,
    key: &str,
    attempt: Attempt,
) -> (Attempt, Option<Mark>) {
    let mark = (!attempt.typed.trim().is_empty())
        .then(|| exercise.mark_after(choice, key, &attempt.typed));
    (attempt, mark)
}

impl Session {
    pub fn follow(page: Page) -> Self {
        let session = Self {
            exercise: RwSignal::new_local(None),
            attempts: RwSignal::default(),
            round: RwSignal::default(),
            is_switching: StoredValue::default(),
        };
        let find = Memo::new(move |_| page.address.field(FIND.name()));
        StoredValue::new_local(RenderEffect::new(move |_: Option<()>| {
            let Some(mut link) = page.problem.get() else { return };
            link.set(FIND.name(), &find.get());
            if let Some(exercise) = Exercise::new(page.topic, &link) {
                untrack(|| session.begin(exercise));
            }
        }));
        session
    }

    fn begin(self, exercise: Exercise) {
        let problem = exercise.problem();
        let mut kept = storage::attempts().unwrap_or_default();
        let is_same = self.exercise.get().is_some_and(|before| before.problem() == problem);
        let is_switching = std::mem::take(&mut *self.is_switching.write_value());
        // These come from the page, since the browser may refuse to store them.
        for (key, (attempt, _)) in
            self.attempts.get().into_iter().filter(|_| is_same || is_switching)
        {
            if is_switching {
                storage::keep_attempt(&problem, key, &attempt);
            }
            kept.keep(&problem, key, attempt);
        }
        let choice = exercise.chosen().and_then(|key| kept.get(&problem, key));
        let choice = choice.map_or("", |attempt| &attempt.typed);
        let restored = (exercise.asked().into_iter()).filter_map(|answer| {
            Some((
                answer.key,
                marked(&exercise, choice, answer.key, kept.get(&problem, answer.key)?.clone()),
            ))
        });
        self.attempts.set(restored.collect());
        self.exercise.set(Some(Rc::new(exercise)));
        self.round.update(|round| *round += 1);
    }

    pub fn attempt(self, key: &str) -> Attempt {
        self.attempts.read().get(key).map(|(attempt, _)| attempt.clone()).unwrap_or_default()
    }

    pub fn mark(self, key: &str) -> Option<Mark> {
        self.attempts.read().get(key)?.1.clone()
    }

    pub fn is_answered(self, key: &str) -> bool {
        self.mark(key).is_some_and(|mark| mark.verdict != Verdict::Wrong)
    }

    pub fn asked(self) -> Vec<&'static str> {
        let exercise = self.exercise.get();
        exercise.iter().flat_map(|exercise| exercise.asked()).map(|answer| answer.key).collect()
    }

    /// The keys that are neither answered nor shown, which nothing may give away.
    pub fn open(self) -> Vec<&'static str> {
        let is_open = |key: &&str| !self.is_answered(key) && self.attempt(key).help < Help::Step;
        self.asked().into_iter().filter(is_open).collect()
    }

    pub fn is_begun(self) -> bool {
        self.attempts.read().values().any(|(attempt, _)| *attempt != attempt.wiped())
    }

    fn keep(
        self,
        exercise: &Exercise,
        key: &'static str,
        (attempt, mark): (Attempt, Option<Mark>),
    ) {
        storage::keep_attempt(&exercise.problem(), key, &attempt);
        self.attempts.write().insert(key, (attempt, mark));
    }

    pub fn check(self, key: &'static str, typed: String) {
        let Some(exercise) = self.exercise.get() else { return };
        let choice = exercise.chosen().map(|key| self.attempt(key).typed).unwrap_or_default();
        let (mut attempt, mark) =
            marked(&exercise, &choice, key, Attempt { typed, ..self.attempt(key) });
        if let Some(is_wrong) = mark.as_ref().map(|mark| mark.verdict == Verdict::Wrong) {
            if !std::mem::replace(&mut attempt.is_counted, true) {
                storage::record_first_try(
                    exercise.topic.name,
                    !is_wrong && attempt.help < Help::Step,
                );
            }
            if is_wrong {
                attempt.help = attempt.help.more();
            }
        }
        self.keep(&exercise, key, (attempt, mark));
        if exercise.chosen() == Some(key) {
            let choice = self.attempt(key).typed;
            for (other, entry) in self.attempts.write().iter_mut() {
                *entry = marked(&exercise, &choice, other, entry.0.clone());
            }
        }
    }

    pub fn help(self, key: &'static str, help: Help) {
        if let Some(exercise) = self.exercise.get() {
            self.keep(&exercise, key, (Attempt { help, ..self.attempt(key) }, self.mark(key)));
        }
    }

    pub fn start_again(self) {
        let Some(exercise) = self.exercise.get() else { return };
        for (key, (attempt, _)) in self.attempts.get() {
            self.keep(&exercise, key, (attempt.wiped(), None));
        }
        self.round.update(|round| *round += 1);
    }
}
