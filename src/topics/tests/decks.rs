//! What must hold for the lecture of every example.

use crate::{
    link::Link,
    solution::{Algorithm, Block, Line, Screen, Solution},
    topics,
};

fn examples() -> impl Iterator<Item = (Link, Solution)> {
    topics::all().flat_map(|topic| {
        let links = topic.examples.iter().map(|example| topic.link(example.edit()));
        links.map(|link| (link.clone(), topic.work(&link).result.unwrap()))
    })
}

fn questions(solution: &Solution, deck: &[Screen]) -> Vec<&'static str> {
    let mut keys: Vec<_> = deck
        .iter()
        .filter_map(|screen| Some(solution.questions[screen.question?].question.key))
        .collect();
    keys.dedup();
    keys
}

#[test]
fn a_deck_has_the_problem_and_then_every_question_with_all_its_working() {
    for (link, solution) in examples() {
        let deck = solution.deck(&[]);
        assert_eq!((deck[0].question, deck[0].algorithm), (None, Algorithm::AtStart), "{link}");
        let answered = solution.questions.iter().filter(|worked| worked.is_answered());
        assert_eq!(
            questions(&solution, &deck),
            answered.map(|worked| worked.question.key).collect::<Vec<_>>(),
            "{link}"
        );
        for figure in solution.figures() {
            assert!(
                deck.iter().any(|screen| screen.figure.as_ref() == Some(&figure)),
                "{link} lacks {figure:?}"
            );
        }
        for (section, worked) in solution.questions.iter().enumerate() {
            let own = deck.iter().filter(|screen| screen.question == Some(section));
            let lines: Vec<_> = own.flat_map(|screen| &screen.lines).collect();
            for (block, content) in worked.blocks.iter().enumerate() {
                let is_shown = match content {
                    Block::Prose(_) => lines.contains(&&Line::Sentence(block)),
                    Block::Answer(_) => lines.contains(&&Line::Answer(block)),
                    Block::Formulas(all) => (0..all.len()).all(|index| {
                        lines.iter().any(|line| matches!(line, Line::Formulas(at, own) if *at == block && own.contains(&index)))
                    }),
                    _ => true,
                };
                assert!(is_shown, "{link} lacks block {block} of {}", worked.question.key);
            }
        }
    }
}

#[test]
fn the_steps_come_once_and_no_other_slide_is_a_lone_heading() {
    for (link, solution) in examples() {
        let (steps, others): (Vec<_>, Vec<_>) = solution
            .deck(&[])
            .into_iter()
            .partition(|screen| screen.algorithm == Algorithm::Stepping);
        assert_eq!(steps.len(), usize::from(solution.last_step() > 0), "{link}");
        assert!(
            steps
                .iter()
                .filter_map(|screen| screen.question)
                .all(|at| solution.questions[at].question.is_stepped)
        );
        for screen in others {
            assert!(
                screen.figure.is_some() && (screen.question.is_none() || !screen.lines.is_empty()),
                "{link}: {screen:?}"
            );
        }
    }
}

#[test]
fn a_held_result_is_a_question_mark() {
    for (link, solution) in examples() {
        for screen in solution
            .deck(&[])
            .iter()
            .filter(|screen| screen.has_result && screen.algorithm != Algorithm::Stepping)
        {
            let [shown, held] = [false, true].map(|held| {
                solution
                    .line_html(
                        &link.topic,
                        screen.question.unwrap(),
                        screen.lines.last().unwrap(),
                        held,
                    )
                    .unwrap()
            });
            assert!(held.contains(">?<") && shown != held, "{link}: {held}");
        }
    }
}

#[test]
fn with_find_the_deck_has_only_the_questions_that_lead_there() {
    let topic = topics::find("huffman").unwrap();
    let solution = topic.work(&topic.link(topic.examples[0].edit())).result.unwrap();
    let deck = solution.deck(&["entropy"]);
    assert_eq!(questions(&solution, &deck), [solution.finder("entropy").unwrap().question.key]);
    assert!(deck.iter().all(|screen| screen.algorithm == Algorithm::AtStart));
    assert_eq!(solution.deck(&["no such answer"]), solution.deck(&[]));
}
