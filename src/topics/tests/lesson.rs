//! What must hold for the idea and the guesses of every topic, and for the glossary.

use super::render;
use crate::{
    export::svg,
    link::Link,
    page::Topic,
    solution::{Answer, html},
    text::{Glossary, Language, Text, Tone},
    topics,
};

fn answer(topic: &'static Topic, link: &Link, key: &str) -> Answer {
    assert_eq!(render(topic, link), Ok(()), "{link}");
    let mut solution = topic.work(link).result.unwrap();
    if let Some(mut job) = solution.job.take() {
        solution = job.finish();
    }
    assert!(solution.main.is_some(), "{link} has no figure for the guess to stand under");
    let found = solution.all_answers().find(|answer| answer.key == key);
    found.unwrap_or_else(|| panic!("{link} does not give {key}")).clone()
}

#[test]
fn the_page_bears_out_the_right_option_of_each_guess_and_no_other() {
    let mut faults = Vec::new();
    for topic in topics::all() {
        for guess in &topic.lesson.guesses {
            let links = [guess.before(topic), guess.after(topic)];
            assert!(links[0] != links[1] && guess.options.len() > 1, "{}", links[0]);
            assert!(links[1].fields.iter().all(|(name, _)| topic.has_field(name)), "{}", links[1]);
            let [before, after] = links.map(|link| answer(topic, &link, guess.answer));
            let holding: Vec<_> =
                guess.options.iter().filter(|claim| claim.holds(&before, &after)).collect();
            if holding != [&guess.right] {
                let (page, name) = (topic.name, guess.name);
                faults
                    .push(format!("{page} {name}: {} to {}: {holding:?}", before.json, after.json));
            }
        }
    }
    assert!(faults.is_empty(), "{}", faults.join("\n"));
}

#[test]
fn every_lesson_is_worded_in_every_language() {
    for language in Language::ALL {
        crate::text::install_from_files(language);
        language.activate();
        for topic in topics::all() {
            let captions = (1..=topic.lesson.picture.len()).map(|number| format!("idea.{number}"));
            let mut texts: Vec<_> =
                captions.chain(["idea".into()]).map(|key| topic.text(&key)).collect();
            for guess in &topic.lesson.guesses {
                texts.extend([guess.question(topic), guess.why(topic)]);
                texts.extend(guess.options.iter().map(|claim| claim.text()));
            }
            // A missing message or bad LaTeX panics.
            assert!(texts.iter().all(|text| !html::text(text).is_empty()), "{}", topic.name);
        }
    }
}

#[test]
fn every_idea_has_a_picture_and_builds_on_other_pages() {
    for topic in topics::all() {
        assert!((2..=3).contains(&topic.lesson.picture.len()), "{}", topic.name);
        for sketch in topic.lesson.picture {
            let drawing = svg::drawing(&sketch.scene(), "", &Tone::css);
            assert!(drawing.lines().count() > 3 && !drawing.contains("NaN"), "{}", topic.name);
        }
        for name in topic.lesson.builds_on {
            let earlier = topics::find(name).unwrap_or_else(|| panic!("there is no page {name}"));
            assert!(earlier != topic && !earlier.lesson.builds_on.contains(&topic.name), "{name}");
        }
    }
}

/// A term that no sentence uses is misspelt, or the catalogue calls the thing something else.
#[test]
fn every_term_has_a_meaning_and_is_used_in_every_language() {
    let is_term = |key: &&str| key.split('.').any(|part| part == "term");
    let (terms, others): (Vec<_>, Vec<_>) = crate::text::keys().partition(is_term);
    let mut unused = Vec::new();
    for language in Language::ALL {
        crate::text::install_from_files(language);
        language.activate();
        let mut used = std::collections::BTreeSet::new();
        for topic in topics::all() {
            let glossary = topics::glossary(topic);
            for key in others.iter().filter(|key| key.starts_with(topic.name)) {
                let found = glossary.find(&Text::message(key).wording(language));
                used.extend(found.into_iter().map(|(_, term)| term));
            }
        }
        for term in terms.iter().filter(|key| !key.ends_with(".means")) {
            assert!(
                Glossary::meaning(term).is_some_and(|it| !html::text(&it).is_empty()),
                "{term}"
            );
            unused.extend((!used.contains(term)).then(|| format!("{} {term}", language.tag())));
        }
    }
    assert!(unused.is_empty(), "{unused:?}");
}
