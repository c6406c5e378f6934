//! What must hold for every topic of the registry.

mod lempel_ziv;
mod lesson;
mod own_problem;
mod decks;
mod practice;
mod reference;
mod snapshots;

use std::{fs, path::Path};

use proptest::{prelude::*, test_runner::RngSeed};

use crate::{
    link::{Edit, Link},
    page::{Outcome, Refusal, Topic},
    plot::{Figure, View},
    solution::{Block, Question, html},
    text::{Language, Text},
    topics,
};

/// Every topic, or while working on some, those that `TOPICS="isi ofdm"` names.
fn tested() -> impl Iterator<Item = &'static Topic> {
    let named = std::env::var("TOPICS").ok();
    topics::all().filter(move |topic| {
        named.as_ref().is_none_or(|named| named.split(' ').any(|name| name == topic.name))
    })
}

fn lay_out(figure: &Figure, step: usize) -> String {
    for width in [300.0, 1000.0] {
        let scene = figure.scene(View { width, step, ..View::default() });
        assert!(scene.height > 0.0 && scene.extent.0.is_finite());
    }
    assert!(
        !figure.description.plain().contains('\\'),
        "a description is spoken, so it has no LaTeX"
    );
    html::legend(figure)
}

/// Renders all that the page would show, which fails on a missing message or on bad LaTeX.
fn render(topic: &'static Topic, link: &Link) -> Result<(), Refusal> {
    let Outcome { result, readings, plain, .. } = topic.work(link);
    let mut page: String = readings.iter().map(|(_, reading)| html::text(reading)).collect();
    let solution = result.inspect_err(|refusal| {
        assert!(refusal.reason.plain().len() >= 15 && !html::text(&refusal.reason).is_empty());
        assert!(refusal.fields.iter().all(|field| topic.has_field(field)));
    })?;
    let mut respelt = link.clone();
    respelt.apply(&plain);
    let again = topic.work(&respelt);
    assert!(again.result.is_ok() && again.plain == plain, "{link} reads otherwise as {respelt}");
    let last = solution.stepper.as_ref().map_or(0, |stepper| stepper.last);
    for step in (0..last).step_by(last / 30 + 1).chain([last]) {
        page.extend(
            solution.main.iter().chain(&solution.beside).map(|figure| lay_out(figure, step)),
        );
        if let Some(step) = solution.stepper.as_ref().map(|stepper| (stepper.step)(step)) {
            page.extend([&step.label, &step.sentence].map(html::text));
        }
    }
    let shortcuts =
        solution.shortcuts.iter().flat_map(|(label, buttons)| buttons.iter().chain([label]));
    let titles = solution.questions.iter().map(|worked| worked.question.title());
    page.extend(titles.map(|title| html::text(&title)));
    let remarks = solution.notices.iter().chain(&solution.hints).chain(&solution.caption);
    page.extend(remarks.chain(shortcuts).map(html::text));
    for answer in solution.all_answers() {
        let is_declared =
            topic.questions.iter().any(|question| question.keys().any(|key| key == answer.key));
        let times = solution.all_answers().filter(|other| other.key == answer.key).count();
        assert_eq!(times, 1, "{link} gives {} more than once", answer.key);
        assert!(is_declared, "no question of {} declares {}", topic.name, answer.key);
        assert!(
            !answer.json.to_string().contains("null"),
            "{} is not finite in {link}",
            answer.key
        );
        page += &html::answer(topic.name, answer);
    }
    page.extend(solution.blocks().map(|block| match block {
        Block::Prose(text) => html::text(text),
        Block::Formulas(formulas) => html::formulas(formulas),
        Block::Table(table) => html::table(table, table.page(usize::MAX), (table.focus)(last)),
        Block::Figures(figures) => figures.iter().map(|figure| lay_out(figure, last)).collect(),
        Block::Answer(_) => String::new(),
    }));

    assert!(!page.contains("NaN"), "{link} shows NaN");
    Ok(())
}

#[test]
fn every_example_is_worked_in_full_in_every_language() {
    Language::ALL.into_iter().for_each(crate::text::install_from_files);
    for (topic, language) in
        tested().flat_map(|topic| Language::ALL.map(|language| (topic, language)))
    {
        language.activate();
        assert!(topic.examples.len() >= 4, "{} needs four examples", topic.name);
        for example in topic.examples {
            let link = topic.link(example.edit());
            assert!(
                example.fields.iter().all(|(field, _)| topic.has_field(field.name())),
                "{link}"
            );
            assert_eq!(render(topic, &link), Ok(()), "{link}");
            assert!(
                topic.work(&link).result.is_ok_and(|solution| solution.main.is_some()),
                "{link}"
            );
        }
    }
}

#[test]
fn every_field_and_example_has_a_name() {
    for topic in tested() {
        let fields = topic.fields.iter().map(|field| format!("field.{}", field.name()));
        let examples = topic.examples.iter().map(|example| format!("example.{}", example.name));
        let groups = topic.fields.iter().filter_map(|field| field.declared().group);
        let groups = groups.map(|group| format!("group.{group}"));
        for key in
            fields.chain(examples).chain(groups).chain(["title", "question"].map(String::from))
        {
            assert!(Text::of_topic(topic.name, &key).is_some(), "{} lacks {key}", topic.name);
        }
    }
}

/// The values that a message shows as typed. A lone sign is only a part of one.
fn spellings(text: &Text) -> Vec<String> {
    match text {
        Text::Digits(typed) if typed.len() > 1 => vec![typed.clone()],
        Text::Message(key, args) => spellings(&Text::expand(key, args)),
        Text::Joined(parts) => parts.iter().flat_map(spellings).collect(),
        _ => Vec::new(),
    }
}

#[test]
fn a_field_reads_what_its_help_offers() {
    Language::ALL.into_iter().for_each(crate::text::install_from_files);
    let mut refused = Vec::new();
    for (topic, language) in
        tested().flat_map(|topic| Language::ALL.map(|language| (topic, language)))
    {
        language.activate();
        for &field in topic.fields {
            let help = Text::of_topic(topic.name, &format!("help.{}", field.name()));
            for typed in help.iter().flat_map(spellings) {
                // It need not suit every problem, so one will do.
                let edits = topic.examples.iter().map(|example| example.edit());
                let is_read = edits.chain([Edit::default()]).any(|edit| {
                    let mut link = topic.link(edit);
                    link.set(field.name(), &typed);
                    let Outcome { result, plain, .. } = topic.work(&link);
                    result.is_ok() || plain.0.iter().any(|(name, _)| name == field.name())
                });
                if !is_read {
                    refused.push(format!("{}?{}={typed}", topic.name, field.name()));
                }
            }
        }
    }
    assert!(refused.is_empty(), "{refused:#?}");
}

#[test]
fn a_question_has_a_sentence_and_builds_on_earlier_ones() {
    for topic in tested() {
        for (index, question) in topic.questions.iter().enumerate() {
            let is_earlier =
                |other: &&Question| topic.questions[..index].iter().any(|own| own.key == other.key);
            let is_worded = match question.is_of_quantity() {
                true => Text::of_topic(topic.name, &format!("seek.{}", question.key)),
                false => Text::of_topic(question.key, "ask"),
            };
            assert!(is_worded.is_some(), "{} lacks its sentence", question.key);
            assert!(question.after.iter().all(is_earlier), "{}", question.key);
            assert!(
                question.needs.iter().all(|field| topic.has_field(field.name())),
                "{}",
                question.key
            );
        }
        let solution = topic.work(&topic.link(topic.examples[0].edit())).result.unwrap();
        assert!(
            solution.stepper.is_none()
                || topic.questions.iter().any(|question| question.is_stepped)
        );
    }
}

fn source_under(folder: &Path) -> String {
    let paths = fs::read_dir(folder).unwrap().map(|entry| entry.unwrap().path());
    paths
        .map(
            |path| {
                if path.is_dir() { source_under(&path) } else { fs::read_to_string(path).unwrap() }
            },
        )
        .collect()
}

#[test]
fn the_catalogue_and_the_source_name_the_same_messages() {
    let source = source_under(&Path::new(env!("CARGO_MANIFEST_DIR")).join("src"));
    let keys: Vec<&str> = crate::text::keys().collect();
    let calls = source
        .match_indices(concat!("t", "!", "("))
        .chain(source.match_indices(concat!("Question::", "new(")))
        .filter(|&(at, _)| !source[..at].ends_with(char::is_alphabetic));
    let named: Vec<&str> = calls
        .filter_map(|(at, call)| {
            source[at + call.len()..].trim_start().strip_prefix('"')?.split('"').next()
        })
        .collect();
    let missing: Vec<_> = named.iter().filter(|key| !keys.contains(key)).collect();
    let by_rule = [
        "title", "question", "field", "help", "choice", "example", "answer", "folded", "chapter",
        "given", "ask", "format", "clue", "slip", "host", "missing", "idea", "guess", "search",
        "group", "term", "law", "seek", "sought",
    ];
    let unused = keys
        .iter()
        .filter(|key| !named.contains(key) && !key.split('.').any(|part| by_rule.contains(&part)));
    assert_eq!((missing, unused.collect::<Vec<_>>()), (vec![], vec![]));
}

/// Empty, extreme and malformed text, and scraps of every notation.
fn odd_text() -> impl Strategy<Value = String> {
    let extremes = [
        "",
        "0",
        "1",
        "2",
        "3",
        "-1",
        "0.5",
        "64",
        "1e-300",
        "1e300",
        "1e-17",
        "1e17",
        "4294967296",
        "0 0",
        "1 0; 0 1",
    ];
    prop_oneof![
        prop::sample::select(extremes.to_vec()).prop_map(String::from),
        "[01]{1,12}([; ][01]{1,12}){0,3}",
        "(-?[0-3](\\.[0-9])?j? ){1,6}",
        "([a-c0-2]{1,2}[:=,\t]\"?[0-9?.,]{1,3}\"?[ ;\n]){1,4}",
        "((0|1|0\\.5|1/3|\\?|1e-90|1e-17) ){1,3}(; ((0|1|0\\.5|\\?) ){1,3}){0,2}",
        "(\\(?[x1p](\\^?[0-9]{1,2})?\\)?\\+?){1,5}",
        "\\PC{1,8}",
        r"(\\frac|\\begin\{pmatrix\}|\\end\{pmatrix\}|BSC\(|linspace\(|0x|z\^-1|δ\[n\]|1,000|0,5|0\.5|[012AB]|[-+*/,;=^<jé#()\[\]]|, |\t|\n| ){1,12}",
        "[-+0-9a-eDjxzδ^_=/;,. \n()\\[\\]{}\\\\²½é<]{1,12}",
    ]
}

proptest! {
    #![proptest_config(ProptestConfig { rng_seed: RngSeed::Fixed(1), failure_persistence: None, ..Default::default() })]

    #[test]
    fn odd_input_is_worked_or_refused(example: prop::sample::Index, language: prop::sample::Index, edits in prop::collection::vec((any::<prop::sample::Index>(), odd_text()), 1..3)) {
        language.get(&Language::ALL).activate();
        for topic in tested() {
            let mut link = topic.link(example.get(topic.examples).edit());
            for (field, text) in &edits {
                link.set(field.get(topic.fields).name(), text);
            }
            if let Err(refusal) = render(topic, &link) {
                prop_assert!(!refusal.fields.is_empty());
            }
        }
    }
}
