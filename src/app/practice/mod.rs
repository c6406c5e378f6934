//! The practice view: the statement, its lettered parts with an input for each answer, and a drill.

mod drill;
mod question;
mod session;

use leptos::prelude::*;
use web_sys::MouseEvent;

use self::session::Session;
use super::{
    browser::{closest, group, html_div},
    fields,
    page::Page,
    parts::unless_refused,
};
use crate::{
    export::plan::Plan,
    link::{Edit, FIND, LEVEL, SEED, VIEW},
    page::practice::{Dice, Exercise, Level, Mark, Part},
    solution::html,
    text::{Text, t},
};

fn verdict_name(mark: &Mark) -> &'static str {
    ["right", "convention", "wrong"][mark.verdict as usize]
}

fn feedback(mark: &Mark) -> String {
    format!(r#"<p class="{}">{}</p>"#, verdict_name(mark), html::text(&mark.reason))
}

pub fn practice(page: Page) -> AnyView {
    let session = Session::follow(page);
    let exercise = session.exercise;
    let press = move |event: MouseEvent| {
        session.is_switching.set_value(closest(&event, ".convention button").is_some());
        if closest(&event, "[data-do=again]").is_some() {
            untrack(|| session.start_again());
        }
        if let Some(level) =
            closest(&event, "[data-level]").and_then(|button| button.get_attribute("data-level"))
        {
            let seed = Dice::FIRST_LATER_SEED + (js_sys::Math::random() * 1e6) as u64;
            let drawn = page.topic.draw(seed, Level::read(&level)).unwrap_or_default();
            page.address.edit(
                &Edit([page.topic.cleared().0, drawn.0].concat()).and(SEED, seed).and(LEVEL, level),
            );
            page.address.start_anew();
        }
    };
    let levels = Level::ALL.map(|level| {
        format!(
            r#"<button type="button" data-level="{}">{}</button>"#,
            level as u8,
            html::text(&t!("practice.level", level = level as u8))
        )
    });
    let side = vec![
        html_div("shortcuts", move || {
            format!("<p><b>{}</b>{}</p>", html::text(&t!("practice.new")), levels.concat())
        }),
        // A reading such as "a (6, 3) code" would answer a question, and the statement tells what was read.
        fields::problem(Page { readings: RwSignal::default(), ..page }, false),
    ];
    let notices = html_div("notices", move || {
        exercise
            .get()
            .map(|exercise| html::paragraphs(exercise.notices(&session.open())))
            .unwrap_or_default()
    });
    let statement = html_div("statement panel", move || {
        page.explained(&html::paragraphs(
            exercise.get().as_ref().map(|exercise| &exercise.statement),
        ))
    });
    let instructions = html_div("hints", move || {
        let lacking = exercise.get().and_then(|exercise| unasked(&exercise));
        html::paragraphs(lacking.iter().chain([&t!("practice.instructions")]))
    });
    let parts = move |_| {
        untrack(|| {
            let Some(exercise) = exercise.get() else { return Vec::new() };
            let parts = exercise.parts().into_iter().map(|own| part(page, session, &exercise, own));
            parts.chain([ending(session), drill::drill(page, session)]).collect()
        })
    };
    // The key gives each round new elements. Reused ones would keep what was typed in them.
    let parts =
        view! { <For each=move || [session.round.get()] key=|round| *round children=parts /> }
            .into_any();
    view! { <div class="practice" on:click=press>{group("side", side)}{unless_refused(page, vec![notices, statement, instructions, parts])}</div> }.into_any()
}

/// Says which of the answers that `find` names cannot be asked.
fn unasked(exercise: &Exercise) -> Option<Text> {
    let asked = exercise.asked();
    let labels: Vec<Text> = (exercise.wanted().into_iter())
        .filter(|&key| asked.iter().all(|answer| answer.key != key))
        .map(|key| t!("practice.quoted", label = exercise.topic.answer_label(key)))
        .collect();
    (!labels.is_empty()).then(|| t!("practice.unasked", labels = Text::join(labels, ", ")))
}

fn part(page: Page, session: Session, exercise: &Exercise, part: Part) -> AnyView {
    let sentence =
        format!("<span>{})</span> {}", part.letter, page.explained(&html::text(&part.sentence)));
    let inputs: Vec<_> =
        part.answers.iter().map(|answer| question::question(session, exercise, answer)).collect();
    view! { <div class="task"><h2 inner_html=sentence></h2>{inputs}</div> }.into_any()
}

fn ending(session: Session) -> AnyView {
    html_div("ending", move || {
        let (Some(exercise), asked) = (session.exercise.get(), session.asked()) else {
            return String::new();
        };
        let right = asked.iter().filter(|key| session.is_answered(key)).count();
        let parts = [
            Some(format!(
                "<b>{}</b>",
                html::text(&t!("practice.score", right = right, count = asked.len()))
            )),
            Some(html::text(&t!("practice.solution").button(Edit::set(VIEW, "")))),
            (!exercise.wanted().is_empty())
                .then(|| html::text(&t!("practice.ask-all").button(Edit::set(FIND, "")))),
            session.is_begun().then(|| html::command("again", &t!("practice.again"))),
            Some(html::text(&Plan::invitation(&exercise.link))),
        ];
        parts.into_iter().flatten().collect()
    })
}
