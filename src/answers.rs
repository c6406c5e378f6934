//! Solving a topic from its fields, for programs.

use std::collections::BTreeMap;

use serde_json::Value;

use crate::{
    link::{GENERAL, Link, Named},
    text::Language,
    topics,
};

/// Why [`solve`] gave no answers.
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
#[non_exhaustive]
pub enum SolveError {
    /// No topic has this name.
    #[error("there is no topic called {0:?}")]
    UnknownTopic(String),
    /// The topic has none of the fields given, so its answers would be those of its example.
    #[error("{topic} has no field called {field:?}; its fields are {}", known.join(", "))]
    #[non_exhaustive]
    UnknownField {
        /// The topic's name.
        topic: &'static str,
        /// The first field that it does not have.
        field: String,
        /// The fields that it has.
        known: Vec<&'static str>,
    },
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
/// A `find` field is accepted and changes nothing here, since the page keeps every answer too.
///
/// ```
/// let answers = eyeopener::solve("isi", &[("taps", "1/2 1 1/2")])?;
/// assert_eq!(answers["error_floor"], 0.125);
/// # Ok::<(), eyeopener::SolveError>(())
/// ```
///
/// # Errors
/// If the topic is unknown, or the page would refuse the fields. An unknown field is ignored beside one of
/// the topic's own, as in a link, and is an error without one.
pub fn solve(
    topic: &str,
    fields: &[(&str, &str)],
) -> Result<BTreeMap<&'static str, Value>, SolveError> {
    let topic = topics::find(topic).ok_or_else(|| SolveError::UnknownTopic(topic.to_owned()))?;
    let names = || fields.iter().map(|(name, _)| *name);
    if !names().any(|name| topic.has_field(name))
        && let Some(field) = names().find(|name| GENERAL.iter().all(|field| field.name() != *name))
    {
        let known = topic.fields.iter().map(|field| field.name()).collect();
        return Err(SolveError::UnknownField { topic: topic.name, field: field.to_owned(), known });
    }
    let link = topic.filled(Link::new(topic.name, fields));
    // The language decides what a single comma means.
    let before = link.get("lang").and_then(Language::find).unwrap_or_default().activate();
    let result = topic.work(&link).result;
    before.activate();
    match result {
        Ok(mut solution) => {
            if let Some(mut job) = solution.job.take() {
                solution = job.finish();
            }
            Ok(solution.all_answers().map(|answer| (answer.key, answer.json.clone())).collect())
        }
        Err(refusal) => {
            Err(SolveError::Refused { fields: refusal.fields, reason: refusal.reason.plain() })
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_misspelt_field_is_named_and_never_gives_the_example() {
        let error = solve("isi", &[("lang", "es"), ("tap", "1 0.5")]).unwrap_err();
        assert!(matches!(&error, SolveError::UnknownField { field, .. } if field == "tap"));
        assert!(error.to_string().contains(r#""tap"; its fields are taps"#), "{error}");
    }

    #[test]
    fn general_fields_alone_give_the_example() {
        let example = solve("isi", &[]).unwrap();
        for name in GENERAL.map(|field| field.name()) {
            assert_eq!(solve("isi", &[(name, "1")]).as_ref(), Ok(&example), "{name}");
        }
    }

    #[test]
    fn an_unknown_field_is_ignored_beside_a_known_one() {
        assert_eq!(solve("isi", &[("taps", "0.5 1"), ("tap", "3")]).unwrap()["delay"], 1);
    }
}
