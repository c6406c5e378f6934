//! Doing an algorithm by hand, checked one decision at a time.

use leptos::prelude::*;
use wasm_bindgen::JsCast;
use web_sys::{KeyboardEvent, MouseEvent};

use super::{Session, feedback};
use crate::{
    app::{
        browser::{closest, html_div, switch},
        figure::{OnPick, figure},
        page::Page,
    },
    page::practice::{Decision, Drill, Mark, Picks, Picture, Response},
    solution::{FigurePlace, Solution, html},
    text::{Text, Tone, digits, t},
};

pub fn drill(page: Page, session: Session) -> AnyView {
    let Some(drill) = session.exercise.get().and_then(|exercise| exercise.drill()) else {
        return ().into_any();
    };
    let (title, betrays, open) = (drill.title.clone(), drill.betrays, RwSignal::new(false));
    let summary = move || {
        let exercise = session.exercise.get();
        let warning = betrays.iter().find(|key| session.open().contains(key)).and_then(|key| {
            let label = exercise.as_ref()?.answer(key)?.label(page.topic.name);
            Some(format!(
                " <small>{}</small>",
                html::text(&t!("practice.drill.betrays", label = label))
            ))
        });
        html::text(&title) + &warning.unwrap_or_default()
    };
    let drill = StoredValue::new_local(drill);
    // Even the first step of a figure says something, so it is not on the page until the student asks for it.
    let body =
        switch(
            move || if open.get() { untrack(|| Run::new(drill).view(page)) } else { ().into_any() },
        );
    view! { <details class="drill" on:toggle=move |_| open.update(|open| *open = !*open)><summary inner_html=summary></summary>{body}</details> }.into_any()
}

/// One go at a drill.
#[derive(Clone, Copy)]
struct Run {
    drill: StoredValue<Drill, LocalStorage>,
    made: RwSignal<Vec<Picks>>,
    /// Towards the next decision.
    picked: RwSignal<Picks>,
    said: RwSignal<Option<Mark>>,
}

impl Run {
    fn new(drill: StoredValue<Drill, LocalStorage>) -> Self {
        Self {
            drill,
            made: RwSignal::default(),
            picked: RwSignal::default(),
            said: RwSignal::default(),
        }
    }

    /// `None` after the last.
    fn decision(self) -> Option<Decision> {
        let (drill, made) = (self.drill.read_value(), self.made.read());
        (made.len() < drill.len).then(|| (drill.decision)(&made))
    }

    fn settle(self, mark: Mark, picks: Picks) {
        if mark.is_right() {
            self.made.update(|made| made.push(picks));
        }
        self.picked.set(Vec::new());
        self.said.set(Some(mark));
    }

    /// Picks an option or lets it go, and marks the decision once it has enough.
    fn pick(self, option: usize) {
        let Some(Response::Picked { options, own, mark }) =
            self.decision().map(|next| next.response)
        else {
            return;
        };
        let mut picks = self.picked.get();
        match picks.iter().position(|&other| other == option) {
            Some(at) => _ = picks.remove(at),
            None => picks.extend((option < options.len()).then_some(option)),
        }
        if picks.len() == own.len() {
            self.settle(mark(&picks), picks)
        } else {
            self.picked.set(picks)
        }
    }

    fn check(self, typed: &str) {
        if let Some(Response::Typed { mark, .. }) = self.decision().map(|next| next.response) {
            self.settle(mark(typed), Vec::new());
        }
    }

    /// Makes the next decision for the student, or after the last starts again.
    fn go_on(self) {
        match self.decision().map(|next| next.response) {
            Some(Response::Typed { own, .. }) => {
                self.settle(Mark { reason: digits(own), ..Mark::right() }, Vec::new())
            }
            Some(Response::Picked { own, mark, .. }) => self.settle(mark(&own), own),
            None => {
                self.made.set(Vec::new());
                self.said.set(None);
            }
        }
    }

    fn picture(self, page: Page) -> Option<AnyView> {
        let page = match self.drill.read_value().picture.clone() {
            Picture::None => return None,
            Picture::Main => {
                let step = Memo::new(move |_| match self.made.read().len() {
                    made if made < self.drill.read_value().len => made,
                    _ => page.solution.read().last_step(),
                });
                Page { step, ..page }
            }
            Picture::Own(draw) => {
                let solution = RwSignal::new_local(Solution::default());
                StoredValue::new_local(RenderEffect::new(move |_: Option<()>| {
                    let main = Some(draw(&self.made.read(), &self.picked.read()));
                    solution.set(Solution { main, ..Solution::default() });
                }));
                provide_context(OnPick(Callback::new(move |option| untrack(|| self.pick(option)))));
                Page { solution, hover: RwSignal::default(), ..page }
            }
        };
        Some(figure(page, FigurePlace::Main.into(), false))
    }

    /// The same choice as on the figure, for the keyboard.
    fn options(self) -> String {
        let Some(Response::Picked { options, .. }) = self.decision().map(|next| next.response)
        else {
            return String::new();
        };
        let button = |(option, name): (usize, &Text)| {
            format!(
                r#"<button type="button" data-option="{option}" aria-pressed="{}">{}</button>"#,
                self.picked.read().contains(&option),
                html::text(name)
            )
        };
        options.iter().enumerate().map(button).collect()
    }

    fn view(self, page: Page) -> AnyView {
        let prompt = html_div("prompt", move || match self.decision() {
            Some(next) => {
                let (step, count) = (self.made.read().len() + 1, self.drill.read_value().len);
                let place =
                    t!("practice.drill.count", step = step, count = count).toned(Tone::Quiet);
                html::paragraphs([&Text::join([place, next.prompt], " · ")])
            }
            None => html::paragraphs([&t!("practice.drill.done")]),
        });
        let (input, onward) =
            (NodeRef::<leptos::html::Input>::new(), NodeRef::<leptos::html::Button>::new());
        let check = move || {
            let input = input.get()?;
            self.check(&input.value());
            if self.said.read().as_ref()?.is_right() {
                input.set_value("");
            }
            input.focus().ok()
        };
        let press = move |event: MouseEvent| {
            let button = closest(&event, "[data-option]")?;
            let (option, before) =
                (button.get_attribute("data-option")?.parse().ok()?, self.made.read().len());
            self.pick(option);
            // The list may grow shorter, and the focus must not vanish with a button.
            let next = match self.decision() {
                Some(_) => button.parent_element()?.first_element_child()?,
                None => onward.get()?.into(),
            };
            (self.made.read().len() > before)
                .then(|| next.unchecked_into::<web_sys::HtmlElement>().focus())
        };
        let is_untyped = Memo::new(move |_| {
            !matches!(self.decision(), Some(Decision { response: Response::Typed { .. }, .. }))
        });
        let onward_label = move || {
            if self.decision().is_some() {
                t!("practice.drill.show")
            } else {
                t!("practice.drill.again")
            }
            .plain()
        };
        view! {
            <div class="panel">
                <div aria-live="polite">{prompt}</div>
                {self.picture(page)}
                <div class="decision" on:click=move |event| _ = untrack(|| press(event))>
                    {html_div("options", move || self.options())}
                    <label for="decision" hidden=is_untyped>{t!("practice.drill.answer").plain()}</label>
                    <input id="decision" node_ref=input hidden=is_untyped spellcheck="false" autocapitalize="off" autocomplete="off"
                        on:keydown=move |event: KeyboardEvent| _ = (event.key() == "Enter").then(|| untrack(check)) />
                    <button type="button" hidden=is_untyped on:click=move |_| _ = untrack(check)>{t!("practice.check").plain()}</button>
                    <button type="button" node_ref=onward on:click=move |_| untrack(|| self.go_on())>{onward_label}</button>
                </div>
                <div class="feedback" aria-live="polite" inner_html=move || self.said.read().as_ref().map(feedback).unwrap_or_default()></div>
            </div>
        }
        .into_any()
    }
}
