//! Doing an algorithm by hand, checked one decision at a time.

use leptos::prelude::*;
use web_sys::KeyboardEvent;

use super::{Current, feedback};
use crate::{
    app::{
        browser::{html_div, switch},
        figure::figure,
        page::Page,
    },
    page::practice::{Drill, Mark},
    solution::{Slide, Solution, html},
    text::{digits, t},
};

pub fn drill(page: Page, exercise: Current) -> AnyView {
    let Some(drill) = exercise.get().and_then(|exercise| exercise.drill()) else {
        return ().into_any();
    };
    let (title, open, drill) =
        (html::text(&drill.title), RwSignal::new(false), StoredValue::new_local(drill));
    // Even the first step of a figure says something, so it is not on the page until the student asks for it.
    let body =
        switch(move || if open.get() { untrack(|| decisions(page, drill)) } else { ().into_any() });
    view! { <details class="drill" on:toggle=move |_| open.update(|open| *open = !*open)><summary inner_html=title></summary>{body}</details> }.into_any()
}

fn decisions(page: Page, drill: StoredValue<Drill, LocalStorage>) -> AnyView {
    let (len, index, said) =
        (drill.read_value().len, RwSignal::new(0), RwSignal::new(String::new()));
    let (input, decision) = (NodeRef::<leptos::html::Input>::new(), move || {
        (index.get() < len).then(|| (drill.read_value().decision)(index.get()))
    });
    let page = drill.read_value().picture.clone().map_or(page, |(figure, stepper)| {
        let solution =
            Solution { main: Some(figure), stepper: Some(stepper), ..Solution::default() };
        Page { solution: RwSignal::new_local(solution), ..page }
    });
    let step = Memo::new(move |_| {
        decision().and_then(|decision| decision.step).unwrap_or(page.solution.read().last_step())
    });
    let picture = decision()
        .and_then(|decision| decision.step)
        .map(|_| figure(Page { step, ..page }, Slide::Main.into(), false));
    let decide = move |shown: bool| {
        let (input, Some(decision)) = (input.get()?, decision()) else {
            index.set(0);
            said.set(String::new());
            return None;
        };
        let mark = if shown {
            Mark { reason: digits(&decision.own), ..Mark::right() }
        } else {
            (decision.mark)(&input.value())
        };
        said.set(feedback(&mark));
        if mark.is_right() {
            index.update(|index| *index += 1);
            input.set_value("");
        }
        input.focus().ok()
    };
    let prompt = html_div("prompt", move || match decision() {
        Some(decision) => html::paragraphs([
            &t!("practice.drill.count", step = index.get() + 1, count = len)
                .toned(crate::text::Tone::Quiet),
            &decision.prompt,
        ]),
        None => html::paragraphs([&t!("practice.drill.done")]),
    });
    let is_done = move || index.get() == len;
    view! {
        <div class="panel">
            {picture}
            <div aria-live="polite"><div class="feedback" inner_html=said></div>{prompt}</div>
            <div class="question">
                <label for="decision" hidden=is_done>{t!("practice.drill.answer").plain()}</label>
                <input id="decision" node_ref=input hidden=is_done spellcheck="false" autocapitalize="off" autocomplete="off"
                    on:keydown=move |event: KeyboardEvent| _ = (event.key() == "Enter").then(|| untrack(|| decide(false))) />
                <button type="button" on:click=move |_| _ = untrack(|| decide(false))>{move || if is_done() { t!("practice.drill.again") } else { t!("practice.check") }.plain()}</button>
                <button type="button" hidden=is_done on:click=move |_| _ = untrack(|| decide(true))>{t!("practice.drill.show").plain()}</button>
            </div>
        </div>
    }
    .into_any()
}
