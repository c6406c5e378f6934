//! The input for one answer, with help that grows with each try.

use leptos::prelude::*;
use web_sys::KeyboardEvent;

use super::{Session, feedback, verdict_name};
use crate::{
    app::browser::{html_div, on_one_line, paste_lines, with_line_breaks},
    export::sheet,
    page::practice::Exercise,
    progress::Help,
    solution::{Answer, html},
    text::{Text, t},
};

pub fn question(session: Session, exercise: &Exercise, answer: &Answer) -> AnyView {
    let (topic, key, input) =
        (exercise.topic.name, answer.key, NodeRef::<leptos::html::Input>::new());
    let (mark, help) =
        (Memo::new(move |_| session.mark(key)), Memo::new(move |_| session.attempt(key).help));
    let check = move || {
        untrack(|| input.get().map(|input| session.check(key, with_line_breaks(&input.value()))))
    };
    let clue = exercise.clue(key);
    let has_clue = clue.is_some();
    let next_help = move || {
        if help.get() < Help::Hint && has_clue && !session.is_answered(key) {
            Help::Hint
        } else {
            Help::Step
        }
    };
    let note = (exercise.note(answer).into_iter())
        .chain(answer.json.is_boolean().then(|| t!("practice.flag")))
        .chain(Text::of_topic(topic, &format!("format.{key}")));
    let hint = move || {
        let is_due = help.get() >= Help::Hint && !session.is_answered(key);
        html::paragraphs(clue.as_ref().filter(|_| is_due))
    };
    let id = format!("guess-{key}");
    view! {
        <div class="question">
            <label for=id.clone() inner_html=html::text(&answer.label(topic))></label>
            <input id=id node_ref=input value=on_one_line(&session.attempt(key).typed) data-guess=key data-verdict=move || mark.get().as_ref().map(verdict_name)
                spellcheck="false" autocapitalize="off" autocomplete="off"
                on:keydown=move |event: KeyboardEvent| _ = (event.key() == "Enter").then(check) on:paste=paste_lines />
            <button type="button" on:click=move |_| _ = check()>{t!("practice.check").plain()}</button>
            <button type="button" disabled=move || help.get() == Help::Step on:click=move |_| untrack(|| session.help(key, next_help()))>
                {move || if next_help() == Help::Hint { t!("practice.hint") } else { t!("practice.show-step") }.plain()}
            </button>
            <div class="note" inner_html=html::text(&Text::join(note, " "))></div>
            <div class="feedback" aria-live="polite" inner_html=move || mark.get().as_ref().map(feedback).unwrap_or_default()></div>
            {html_div("help", move || hint() + &(help.get() == Help::Step).then(|| step(session, key)).flatten().unwrap_or_default())}
        </div>
    }
    .into_any()
}

/// It grows as the other answers are found.
fn step(session: Session, key: &str) -> Option<String> {
    let exercise = session.exercise.get()?;
    let mut step = exercise.step(key, &session.open())?;
    // Answers that share their working show it once, under the last.
    let finder = |key: &str| exercise.solution.finder(key).map(|worked| worked.question.key);
    let mut later = session.asked().into_iter().skip_while(|&other| other != key).skip(1);
    if step.is_whole
        && later
            .any(|other| finder(other) == finder(key) && session.attempt(other).help == Help::Step)
    {
        step.blocks.drain(..step.blocks.len() - 1);
    }
    let rest = (!step.is_whole).then(|| t!("practice.held-back"));
    Some(sheet::working(&exercise, &step.title, &step.blocks) + &html::paragraphs(&rest))
}
