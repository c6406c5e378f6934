//! Choosing what is asked, and showing those answers first.

use leptos::prelude::*;
use web_sys::{Event, HtmlSelectElement};

use super::{browser::html_div, page::Page};
use crate::{
    link::{Edit, FIND, SLIDE},
    notation::readable,
    solution::html,
    text::t,
};

/// The menu of all answers, and beside it one that adds to those already chosen.
pub fn menus(page: Page) -> AnyView {
    let label = move |key: &str| readable(&page.topic.answer_label(key));
    let ask = move |keys: String| page.address.edit(&Edit::set(FIND, keys).and(SLIDE, ""));
    let chosen = Memo::new(move |_| page.wanted.read().join(","));
    let is_several = move || page.wanted.read().len() > 1;
    let several = move || page.wanted.get().into_iter().map(label).collect::<Vec<_>>().join("; ");
    let keys = page.topic.answer_keys();
    let only = |&key: &&'static str| {
        view! { <option value=key prop:selected=move || chosen.get() == key>{label(key)}</option> }
    };
    let further = |&key: &&'static str| {
        view! { <option value=key disabled=move || page.wanted.read().contains(&key)>{label(key)}</option> }
    };
    let add = move |event: Event| {
        ask(format!("{},{}", chosen.get_untracked(), event_target_value(&event)));
        event_target::<HtmlSelectElement>(&event).set_value("");
    };
    view! {
        <div class="find" class:chosen=move || !chosen.read().is_empty()>
            <label for="find">{t!("find.name").plain()}</label>
            <select id="find" name="find" on:change=move |event| ask(event_target_value(&event))>
                <option value="" prop:selected=move || chosen.read().is_empty()>{t!("find.all").plain()}</option>
                <option value=chosen disabled hidden prop:selected=is_several>{several}</option>
                {keys.iter().map(only).collect_view()}
            </select>
            <select class="further" aria-label=t!("find.further").plain() title=t!("find.further").plain() hidden=move || chosen.read().is_empty() on:change=add>
                <option value="" hidden>"+"</option>
                {keys.iter().map(further).collect_view()}
            </select>
        </div>
    }
    .into_any()
}

/// The foremost answers, or for each that is still open, what would settle it.
pub fn found(page: Page) -> AnyView {
    html_div("sought", move || {
        let (topic, solution) = (page.topic, page.solution.read());
        let problem = page.problem.get().filter(|_| !solution.questions.is_empty());
        let Some(problem) = problem else { return String::new() };
        let one = |key: &'static str| {
            if let Some(answer) = solution.all_answers().find(|answer| answer.key == key) {
                return page.explained(&html::answer(topic.name, answer));
            }
            let advice = match topic.to_settle(key, &problem, &solution) {
                _ if page.state() == "working" => t!("find.working"),
                Some(advice) => advice,
                None => t!("find.undetermined"),
            };
            format!(
                r#"<p class="unsettled"><b>{}</b> {}</p>"#,
                html::text(&topic.answer_label(key)),
                html::text(&advice)
            )
        };
        page.foremost.get().into_iter().map(one).collect()
    })
}
