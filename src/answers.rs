//! Solving a topic from its fields, for programs.

use std::collections::BTreeMap;

use serde_json::Value;

use crate::{link::Link, text::Language, topics::Topic};

/// Why [`solve`] gave no answers.
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
#[non_exhaustive]
pub enum SolveError {
    /// No topic has this name.
    #[error("there is no topic called {0:?}")]
    UnknownTopic(String),
    /// The fields do not make a problem.
    #[error("{}: {reason}", fields.join(", "))]
    #[non_exhaustive]
    Refused {
        /// The fields at fault.
        fields: Vec<&'static str>,
        /// What the page would say, in English.
        reason: String,
    },
}

/// The answers that the page `#/<topic>?<fields>` shows, by key. A simulation runs to its end on this thread.
///
/// ```
/// let answers = eyeopener::solve("isi", &[("taps", "1/2 1 1/2")])?;
/// assert_eq!(answers["error_floor"], 0.125);
/// # Ok::<(), eyeopener::SolveError>(())
/// ```
///
/// # Errors
/// If the topic is unknown, or the page would refuse the fields.
pub fn solve(
    topic: &str,
    fields: &[(&str, &str)],
) -> Result<BTreeMap<&'static str, Value>, SolveError> {
    let topic = Topic::find(topic).ok_or_else(|| SolveError::UnknownTopic(topic.to_owned()))?;
    let link = topic.filled(Link::new(topic.name, fields));
    // The language decides what a single comma means.
    let before = link.get("lang").and_then(Language::find).unwrap_or_default().adopt();
    let result = topic.work(&link).result;
    before.adopt();
    match result {
        Ok(mut solution) => {
            if let Some(mut job) = solution.job.take() {
                job.experiment.finish();
                solution = (job.report)(&job.experiment);
            }
            Ok(solution.all_answers().map(|answer| (answer.key, answer.json.clone())).collect())
        }
        Err(refusal) => {
            Err(SolveError::Refused { fields: refusal.fields, reason: refusal.reason.plain() })
        }
    }
}
