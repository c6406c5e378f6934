//! The one stepper that serves every algorithm.

use leptos::prelude::*;

use super::{
    browser::{Timer, closest, effect, key_of, listen},
    page::Page,
};
use crate::{
    link::{Edit, STEP},
    solution::html,
    text::t,
};

/// Long enough to read the step's sentence.
const STEP_MS: u64 = 1200;

pub fn stepper(page: Page) -> AnyView {
    let last = page.part(|solution| solution.last_step());
    let words = page.part(move |solution| {
        let step = solution
            .stepper
            .as_ref()
            .map(|stepper| (stepper.step)(page.step.get().min(stepper.last)));
        step.map(|step| (step.label.plain(), page.explained(&html::text(&step.sentence))))
            .unwrap_or_default()
    });
    // The finished state is the link without `step`, so that it stays finished as the problem grows.
    let go = move |step: usize| {
        let is_lecture = untrack(|| page.address.field("view")) == "lecture";
        let text = if step < last.get_untracked() || is_lecture {
            step.min(last.get_untracked()).to_string()
        } else {
            String::new()
        };
        page.address.edit(&Edit::set(STEP, text));
    };
    let (playing, timer) = (RwSignal::new(false), Timer::new());
    effect(move || match (playing.get(), page.step.get()) {
        (false, _) => timer.cancel(),
        (true, step) if step < last.get() => timer.start(STEP_MS, move || go(step + 1)),
        (true, _) => playing.set(false),
    });
    let jump = move |step: usize| {
        playing.set(false);
        go(step);
    };
    let shift = move |by: isize| jump(page.step.get_untracked().saturating_add_signed(by));
    let play = move || {
        if page.step.get_untracked() == last.get_untracked() {
            go(0);
        }
        playing.update(|playing| *playing = !*playing);
    };
    listen("keydown", move |event| {
        let within = |selector| closest(&event, selector).is_some();
        let Some(key) = key_of(&event).filter(|_| {
            last.get_untracked() > 0 && !within("input, textarea, select, dialog, [tabindex='0']")
        }) else {
            return;
        };
        match key.as_str() {
            "ArrowLeft" => shift(-1),
            "ArrowRight" => shift(1),
            " " if !within("button, summary") => play(),
            _ => return,
        }
        event.prevent_default();
    });

    let label = move || words.get().0;
    view! {
        <div class="stepper" hidden=move || last.get() == 0>
            <button type="button" on:click=move |_| shift(-1)>{t!("app.back").plain()}</button>
            <button type="button" class="primary" on:click=move |_| play()>
                {move || if playing.get() { t!("app.pause") } else { t!("app.play") }.plain()}
            </button>
            <button type="button" on:click=move |_| shift(1)>{t!("app.next").plain()}</button>
            <input
                type="range"
                name="step"
                aria-label=t!("app.step").plain()
                aria-valuetext=label
                prop:max=move || last.get()
                prop:value=move || {
                    last.track();
                    page.step.get()
                }
                on:input=move |event| jump(event_target_value(&event).parse().unwrap_or(0))
            />
            <span>{label}</span>
            <p aria-live="polite" inner_html=move || words.get().1></p>
        </div>
    }
    .into_any()
}
