//! What the browser keeps for the reader. Where it refuses to, the app carries on without.

use leptos::prelude::window;

use crate::{
    link::Link,
    progress::{Attempt, Attempts, Progress},
};

const PROGRESS: &str = "eyeopener.progress";
const ANSWERS: &str = "eyeopener.answers";

pub fn load(key: &str) -> Option<String> {
    window().local_storage().ok()??.get_item(key).ok()?
}

/// `None` removes the entry.
pub fn store(key: &str, value: Option<&str>) {
    if let Ok(Some(storage)) = window().local_storage() {
        _ = value.map_or_else(|| storage.remove_item(key), |value| storage.set_item(key, value));
    }
}

pub fn progress() -> Option<Progress> {
    Progress::parse(&load(PROGRESS).unwrap_or_default())
}

pub fn record_first_try(topic: &str, right: bool) {
    if let Some(mut progress) = progress() {
        progress.record(topic, right);
        store(PROGRESS, Some(&progress.stored()));
    }
}

pub fn attempts() -> Option<Attempts> {
    Attempts::parse(&load(ANSWERS).unwrap_or_default())
}

pub fn keep_attempt(problem: &Link, key: &str, attempt: &Attempt) {
    if let Some(mut attempts) = attempts() {
        attempts.keep(problem, key, attempt.clone());
        store(ANSWERS, Some(&attempts.stored()));
    }
}

pub fn clear_progress() {
    store(ANSWERS, None);
    store(PROGRESS, None);
}
