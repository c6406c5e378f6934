//! The practice view: the statement, an input for each answer, and help that grows with each try.

mod drill;

use std::rc::Rc;

use leptos::prelude::*;
use web_sys::{KeyboardEvent, MouseEvent};

use super::{
    browser::{closest, effect, group, html_div, indexed, paste_lines, switch, with_line_breaks},
    fields,
    page::Page,
    parts::{notices, unless_refused},
    storage,
};
use crate::{
    export::sheet,
    link::{Edit, LEVEL, SEED, VIEW},
    page::practice::{Exercise, Level, Mark, Verdict},
    solution::html,
    text::{Text, t},
};

/// How much help a question shows: after the reason comes the hint, and then the step of the working.
const HINT: usize = 2;
const STEP: usize = 3;

#[derive(Clone, Default, PartialEq)]
struct Try {
    typed: String,
    help: usize,
    counted: bool,
}

pub type Current = RwSignal<Option<Rc<Exercise>>, LocalStorage>;

pub fn verdict_name(mark: &Mark) -> &'static str {
    ["right", "convention", "wrong"][mark.verdict as usize]
}

pub fn feedback(mark: &Mark) -> String {
    format!(r#"<p class="{}">{}</p>"#, verdict_name(mark), html::text(&mark.reason))
}

pub fn practice(page: Page) -> AnyView {
    let exercise: Current = RwSignal::new_local(None);
    // Switching a convention leaves the guesses in place, to be marked again.
    let (round, switching) = (RwSignal::new(0), StoredValue::new(false));
    StoredValue::new_local(RenderEffect::new(move |_: Option<()>| {
        if let Some(new) =
            page.problem.get().and_then(|problem| Exercise::new(page.topic, &problem))
        {
            exercise.set(Some(Rc::new(new)));
            if !std::mem::take(&mut *switching.write_value()) {
                round.update(|round| *round += 1);
            }
        }
    }));
    let press = move |event: MouseEvent| {
        switching.set_value(closest(&event, ".convention button").is_some());
        if let Some(level) =
            closest(&event, "[data-level]").and_then(|button| button.get_attribute("data-level"))
        {
            let seed = (js_sys::Math::random() * 1e6) as u64;
            let drawn = page.topic.draw(seed, Level::read(&level)).unwrap_or_default();
            page.address.edit(
                &Edit([page.topic.cleared().0, drawn.0].concat()).and(SEED, seed).and(LEVEL, level),
            );
        }
    };
    let levels = Level::ALL.map(|level| {
        format!(
            r#"<button type="button" data-level="{}">{}</button>"#,
            level as u8,
            html::text(&t!("practice.level", level = level as u8))
        )
    });
    let side = group(
        "side",
        vec![
            html_div("shortcuts", move || {
                format!("<p><b>{}</b>{}</p>", html::text(&t!("practice.new")), levels.concat())
            }),
            fields::problem(page, false),
        ],
    );
    let statement = html_div("statement panel", move || {
        html::paragraphs(exercise.get().as_ref().map(|exercise| &exercise.statement))
    });
    let questions = switch(move || {
        round.track();
        untrack(|| {
            let count =
                Memo::new(move |_| exercise.get().map_or(0, |exercise| exercise.questions().len()));
            let right = RwSignal::new(0u64);
            let ending = html_div("ending", move || {
                let score =
                    t!("practice.score", right = right.get().count_ones(), count = count.get());
                html::paragraphs([&Text::join(
                    [score, t!("practice.solution").button(Edit::set(VIEW, ""))],
                    " ",
                )])
            });
            vec![
                indexed(count, move |index| question(exercise, index, right)),
                ending,
                drill::drill(page, exercise),
            ]
            .into_any()
        })
    });
    let instructions = html_div("hints", || html::paragraphs([&t!("practice.instructions")]));
    view! { <div class="practice" on:click=press>{side}{unless_refused(page, vec![notices(page), statement, instructions, questions])}</div> }.into_any()
}

/// `right` has a bit for each question that is answered.
fn question(exercise: Current, index: usize, right: RwSignal<u64>) -> AnyView {
    let key = Memo::new(move |_| {
        exercise
            .get()
            .and_then(|exercise| Some(exercise.questions().get(index)?.key))
            .unwrap_or_default()
    });
    let (input, attempt) = (NodeRef::<leptos::html::Input>::new(), RwSignal::new(Try::default()));
    let typed = Memo::new(move |_| attempt.get().typed);
    let mark = Memo::new(move |_| {
        Some(
            exercise
                .get()?
                .mark(key.get(), Some(&typed.get()).filter(|typed| !typed.trim().is_empty())?),
        )
    });
    effect(move || {
        let is_right = mark.get().is_some_and(|mark| mark.verdict != Verdict::Wrong);
        right.update(|right| *right = *right & !(1 << index) | u64::from(is_right) << index);
    });
    let check = move || {
        let (before, typed) =
            (attempt.get_untracked(), with_line_breaks(&input.get_untracked()?.value()));
        attempt.update(|attempt| attempt.typed = typed);
        let wrong = mark.get_untracked()?.verdict == Verdict::Wrong;
        if !before.counted {
            storage::record_first_try(
                exercise.get_untracked()?.topic.name,
                !wrong && before.help < STEP,
            );
        }
        attempt.update(|attempt| {
            (attempt.counted, attempt.help) = (true, before.help + usize::from(wrong))
        });
        Some(())
    };
    let named = move |kind: &str| {
        Text::of_topic(exercise.get()?.topic.name, &format!("{kind}.{}", key.get()))
    };
    let note = move || {
        exercise
            .with(|exercise| exercise.as_ref()?.note(exercise.as_ref()?.questions().get(index)?))
    };
    let help = move || -> Option<String> {
        let (exercise, level) = (exercise.get()?, attempt.get().help);
        let hint = html::paragraphs(&exercise.clue(key.get()).filter(|_| level >= HINT));
        let step = exercise
            .solution
            .finder(key.get())
            .filter(|_| level >= STEP)
            .map(|section| sheet::section(exercise.topic.name, &exercise.solution, section));
        Some(hint + &step.unwrap_or_default())
            .filter(|_| !mark.get().is_some_and(|mark| mark.is_right()))
    };
    let id = format!("guess-{index}");
    view! {
        <div class="question">
            <label for=id.clone() inner_html=move || named("answer").as_ref().map(html::text).unwrap_or_default()></label>
            <input id=id node_ref=input data-guess=key data-verdict=move || mark.get().as_ref().map(verdict_name) spellcheck="false" autocapitalize="off" autocomplete="off"
                on:keydown=move |event: KeyboardEvent| _ = (event.key() == "Enter").then(check) on:paste=paste_lines />
            <button type="button" on:click=move |_| _ = check()>{t!("practice.check").plain()}</button>
            <button type="button" disabled=move || STEP <= attempt.get().help on:click=move |_| attempt.update(|attempt| attempt.help = HINT.max(attempt.help + 1))>
                {move || if attempt.get().help < HINT { t!("practice.hint") } else { t!("practice.show-step") }.plain()}
            </button>
            {html_div("note", move || html::text(&Text::join(note().into_iter().chain(named("format")), " ")))}
            <div class="feedback" aria-live="polite" inner_html=move || mark.get().as_ref().map(feedback).unwrap_or_default()></div>
            {html_div("help", move || help().unwrap_or_default())}
        </div>
    }
    .into_any()
}
