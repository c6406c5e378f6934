//! The lecture view: the problem, then each question with its figure beside its working.

mod board;

use leptos::prelude::*;

use super::{
    browser::{closest, effect, group, html_div, key_of, listen, switch},
    dialog::Dialog,
    fields,
    figure::figure,
    job,
    page::Page,
    parts::{notices, unless_refused},
    stepper::stepper,
};
use crate::{
    link::{Edit, Named, SLIDE, STEP, VIEW},
    notation::abridged,
    page::{
        Control, Style,
        practice::{Exercise, with_unit},
    },
    solution::{Algorithm, FigurePlace, Line, Screen, html},
    text::{Text, digits, t},
};

/// The clicker takes at most this many clicks through an algorithm. The arrow keys take every step.
const MAX_CLICKS: usize = 120;
/// The most characters of a field that stand above the slide.
const MAX_GIVEN: usize = 48;

#[derive(Clone, Copy)]
struct Deck {
    page: Page,
    screens: Memo<Vec<Screen>>,
    index: Memo<usize>,
    screen: Memo<Screen>,
    /// Whether results wait for a click, and the slide whose result is waiting now.
    withholds: RwSignal<bool>,
    withheld: RwSignal<Option<usize>>,
}

impl Deck {
    fn new(page: Page) -> Self {
        let screens =
            page.part(move |solution| page.address.link.with(|link| solution.deck(&link.wanted())));
        let index = Memo::new(move |_| {
            page.address.field(SLIDE.name()).parse().unwrap_or(0).min(screens.read().len() - 1)
        });
        let screen =
            Memo::new(move |_| screens.read().get(index.get()).cloned().unwrap_or_default());
        Self {
            page,
            screens,
            index,
            screen,
            withholds: RwSignal::new(true),
            withheld: RwSignal::new(None),
        }
    }

    fn is_stepping(self) -> bool {
        self.screen.read().algorithm == Algorithm::Stepping
    }

    fn is_holding(self) -> bool {
        self.withholds.get()
            && self.withheld.get() == Some(self.index.get())
            && self.screen.read().has_result
    }

    /// The step that the figure shows. A link that names one has its way.
    fn step(self) -> usize {
        let is_named = !self.page.address.field(STEP.name()).is_empty();
        if !is_named && self.screen.read().algorithm == Algorithm::AtStart {
            0
        } else {
            self.page.step.get()
        }
    }

    /// A slide that is reached `afresh` holds its result back, and starts its algorithm from the beginning.
    fn go(self, index: usize, afresh: bool) {
        let Some(algorithm) = self.screens.read().get(index).map(|screen| screen.algorithm) else {
            return;
        };
        self.withheld.set(afresh.then_some(index));
        let step = if afresh && algorithm == Algorithm::Stepping { "0" } else { "" };
        let slide = if index > 0 { index.to_string() } else { String::new() };
        self.page.address.edit(&Edit::set(SLIDE, slide).and(STEP, step));
    }

    fn click(self, forward: bool) {
        let (page, index) = (self.page, self.index.get());
        let (last, step) = (page.solution.read().last_step(), page.step.get());
        let stride = last.div_ceil(MAX_CLICKS);
        let set_step = |step: usize| page.address.edit(&Edit::set(STEP, step));
        match (self.is_stepping(), forward) {
            (true, true) if step < last => set_step(last.min(step + stride)),
            (true, false) if step > 0 => set_step(step.saturating_sub(stride)),
            (_, true) if self.is_holding() => self.withheld.set(None),
            (_, true) => self.go(index + 1, true),
            (_, false) => self.go(index.saturating_sub(1), false),
        }
    }

    /// Each question of the deck, with its letter and its first slide.
    fn parts(self) -> Vec<(char, usize, usize)> {
        let screens = self.screens.read();
        let mut starts: Vec<_> = screens
            .iter()
            .enumerate()
            .filter_map(|(at, screen)| Some((screen.question?, at)))
            .collect();
        starts.dedup_by_key(|(question, _)| *question);
        ('a'..).zip(starts).map(|(letter, (question, start))| (letter, question, start)).collect()
    }

    fn heading(self) -> String {
        let (topic, current) = (self.page.topic, self.screen.read().question);
        let asked = self.parts().into_iter().find(|part| Some(part.1) == current).and_then(
            |(letter, question, _)| {
                Some((
                    letter,
                    self.page.solution.read().questions.get(question)?.question.sentence(),
                ))
            },
        );
        let [above, heading] = match asked {
            Some((letter, sentence)) => [
                html::text(&self.given()),
                format!("<span>{letter}</span>{}", html::text(&sentence)),
            ],
            None => ["question", "title"].map(|key| html::text(&topic.text(key))),
        };
        format!(r#"<p class="given">{above}</p><h1>{heading}</h1>"#)
    }

    fn outline(self) -> String {
        let (solution, current) = (self.page.solution.read(), self.screen.read().question);
        let entry = |(letter, question, start): (char, usize, usize)| {
            let title = html::text(&solution.questions.get(question)?.question.title());
            let here = if Some(question) == current { r#" aria-current="step""# } else { "" };
            Some(format!(
                r#"<button type="button" data-slide="{start}"{here}>{letter}&ensp;<span>{title}</span></button>"#
            ))
        };
        self.parts().into_iter().filter_map(entry).collect()
    }

    /// The problem as an exam would state it, or else its data.
    fn statement(self) -> Text {
        let exercise =
            self.page.problem.get().and_then(|problem| Exercise::new(self.page.topic, &problem));
        exercise.map_or_else(|| self.given(), |exercise| exercise.statement)
    }

    /// The data of the problem, which stands above every question.
    fn given(self) -> Text {
        let topic = self.page.topic;
        let given = topic
            .fields
            .iter()
            .filter(|field| !matches!(field.declared().control, Control::Hidden))
            .filter_map(|field| {
                let text =
                    Some(self.page.address.field(field.name())).filter(|text| !text.is_empty())?;
                // On one line, the rows of a matrix need a sign between them.
                let between = if field.declared().style == Style::Verbatim { "↵" } else { "; " };
                let text = text.trim_end_matches('\n').replace('\n', between);
                let value = Text::of_topic(topic.name, &format!("choice.{}.{text}", field.name()))
                    .or_else(|| with_unit(*field, &text))
                    .unwrap_or_else(|| digits(abridged(&text, MAX_GIVEN)));
                Some(Text::join([topic.text(&format!("field.{}", field.name())), value], ": "))
            });
        Text::join(given, " · ")
    }

    fn line(self, question: usize, line: &Line, held: bool) -> String {
        self.page
            .solution
            .read()
            .line_html(self.page.topic.name, question, line, held)
            .unwrap_or_default()
    }
}

fn keys() -> String {
    let rows = [
        ("PgDn PgUp", t!("lecture.key.clicker")),
        ("← → ␣", t!("lecture.key.steps")),
        ("Home End", t!("lecture.key.ends")),
        ("F", t!("lecture.key.fields")),
        ("H", t!("lecture.key.results")),
        ("?", t!("lecture.key.help")),
        ("Esc", t!("lecture.key.leave")),
    ];
    format!(
        r#"<dl class="keys">{}</dl>"#,
        rows.map(|(keys, meaning)| format!(
            "<dt><code>{keys}</code></dt><dd>{}</dd>",
            html::text(&meaning)
        ))
        .concat()
    )
}

/// The figure and the working, and under them the controls that the slide needs.
fn stage(deck: Deck) -> Vec<AnyView> {
    let (page, element) = (deck.page, NodeRef::new());
    let shown = Memo::new(move |_| deck.screen.read().figure.clone().unwrap_or(FigurePlace::Main));
    let figure = figure(Page { step: Memo::new(move |_| deck.step()), ..page }, shown.into(), true);
    let is_stepping = Memo::new(move |_| deck.is_stepping());
    let is_problem = Memo::new(move |_| deck.index.get() == 0);
    let stage =
        view! { <div class="stage" node_ref=element>{figure}{board::board(deck, element)}</div> };
    let controls = switch(move || match (is_stepping.get(), is_problem.get()) {
        (true, _) => untrack(|| stepper(page)),
        (_, true) => untrack(|| vec![notices(page), job::controls(page.runner)].into_any()),
        _ => ().into_any(),
    });
    vec![stage.into_any(), controls]
}

pub fn lecture(page: Page, dialog: Dialog) -> AnyView {
    let (deck, drawer) = (Deck::new(page), RwSignal::new(false));
    let act = move |key: &str| {
        let (step, last) = (page.step.get(), page.solution.read().last_step());
        let slides = deck.screens.read().len();
        match key {
            // Between the ends of an algorithm these keys are the stepper's.
            "ArrowRight" if deck.is_stepping() && step < last => return false,
            "ArrowLeft" if deck.is_stepping() && step > 0 => return false,
            "PageDown" | "ArrowRight" => deck.click(true),
            "PageUp" | "ArrowLeft" => deck.click(false),
            "Home" => deck.go(0, false),
            "End" => deck.go(slides - 1, false),
            "f" | "F" => drawer.set(!drawer.get()),
            "h" | "H" => {
                deck.withholds.set(!deck.withholds.get());
                deck.withheld.set(Some(deck.index.get()));
            }
            "?" => dialog.open(t!("lecture.keys"), &keys()),
            "Escape" if drawer.get() => drawer.set(false),
            "Escape" => page.address.edit(&Edit::set(VIEW, "").and(SLIDE, "")),
            _ => return false,
        }
        true
    };
    listen("keydown", move |event| {
        let Some(key) = key_of(&event)
            .filter(|_| document().query_selector("dialog[open]").is_ok_and(|open| open.is_none()))
        else {
            return;
        };
        let is_typing = closest(&event, "input, textarea, select").is_some()
            && !matches!(&*key, "PageDown" | "PageUp" | "Escape");
        if !is_typing && untrack(|| act(&key)) {
            event.prevent_default();
            // The stepper listens too.
            event.stop_immediate_propagation();
        }
    });
    listen("click", move |event| {
        closest(&event, "[data-key-of]")
            .and_then(|button| button.get_attribute("data-key-of"))
            .into_iter()
            .for_each(|key| _ = untrack(|| act(&key)))
    });
    listen("click", move |event| {
        let start = closest(&event, "[data-slide]")
            .and_then(|button| button.get_attribute("data-slide")?.parse().ok());
        start.into_iter().for_each(|start| untrack(|| deck.go(start, true)));
    });
    effect(move || {
        if page.refusal.with(Option::is_some) {
            drawer.set(true)
        }
    });

    let button = |key: &str, sign: &str, label: Text| {
        format!(
            r#"<button type="button" data-key-of="{key}" aria-label="{0}" title="{0}">{sign}</button>"#,
            html::text(&label)
        )
    };
    let buttons = [
        button("PageUp", "←", t!("lecture.earlier")),
        button("PageDown", "→", t!("lecture.later")),
        button("F", "F", t!("app.problem")),
        button("?", "?", t!("lecture.keys")),
        button("Escape", "×", t!("lecture.leave")),
    ]
    .concat();
    let count = move || {
        t!("lecture.count", number = deck.index.get() + 1, count = deck.screens.read().len())
            .plain()
    };
    let footer = vec![
        html_div("agenda", move || deck.outline()),
        view! { <span>{count}</span> }.into_any(),
        html_div("tools", move || buttons.clone()),
    ];
    let fields = view! { <div class="drawer" hidden=move || !drawer.get()>{fields::problem(page, true)}</div> }.into_any();
    vec![
        html_div("banner", move || deck.heading()),
        fields,
        unless_refused(page, stage(deck)),
        group("foot", footer),
    ]
    .into_any()
}
