//! The lecture view: one figure or one step of the working at a time, filling the screen.

use leptos::{html::Div, prelude::*};

use super::{
    browser::{closest, effect, group, html_div, key_of, listen, size_of, switch},
    dialog::Dialog,
    fields,
    figure::figure,
    job,
    page::Page,
    parts::{notices, unless_refused},
    stepper::stepper,
};
use crate::{
    link::{Edit, SLIDE, STEP, VIEW},
    notation::abridged,
    page::Control,
    solution::{Block, Slide, html},
    text::{Text, digits, t},
};

/// The clicker takes at most this many clicks through an algorithm. The arrow keys take every step.
const MAX_CLICKS: usize = 120;
/// The most characters of a field that stand above the slide.
const MAX_GIVEN: usize = 48;

#[derive(Clone, Copy)]
struct Deck {
    page: Page,
    slides: Memo<Vec<Slide>>,
    index: Memo<usize>,
    /// Whether a slide that the clicker reaches keeps its results back, and whether this one is.
    withholds: RwSignal<bool>,
    withheld: RwSignal<bool>,
}

impl Deck {
    fn slide(self) -> Option<Slide> {
        self.slides.with(|slides| slides.get(self.index.get()).cloned())
    }

    fn go(self, index: usize, withheld: bool) {
        let index = index.min(self.slides.with(Vec::len).saturating_sub(1));
        self.withheld.set(withheld && self.withholds.get());
        self.page.address.edit(
            &Edit::set(SLIDE, if index > 0 { index.to_string() } else { String::new() })
                .and(STEP, ""),
        );
    }

    /// The link opens on the finished figure, and the first click takes the algorithm to its start.
    fn click(self, forward: bool) {
        let (page, index) = (self.page, self.index.get());
        let (last, step) = (page.solution.read().last_step(), page.step.get());
        let (stride, walking) = (last.div_ceil(MAX_CLICKS), !page.address.field("step").is_empty());
        let set_step = |step: usize| page.address.edit(&Edit::set(STEP, step).and(SLIDE, ""));
        let has_result = document()
            .query_selector(".withheld :is(.worked, dd)")
            .is_ok_and(|found| found.is_some());
        match (self.slide() == Some(Slide::Main) && last > 0, forward) {
            (true, true) if !walking => set_step(0),
            (true, true) if step < last => set_step(last.min(step + stride)),
            (true, false) if step > 0 => set_step(step.saturating_sub(stride)),
            (_, true) if has_result => self.withheld.set(false),
            (_, true) if index + 1 < self.slides.with(Vec::len) => self.go(index + 1, true),
            (false, false) if index == 1 && last > 0 => set_step(last),
            (_, false) => self.go(index.saturating_sub(1), false),
            (_, true) => {}
        }
    }

    fn title(self) -> Option<Text> {
        match self.slide()? {
            Slide::Blocks { section, .. } | Slide::Figure { section, .. } => {
                Some(self.page.solution.read().questions.get(section)?.question.title())
            }
            Slide::Answers(_) => Some(t!("lecture.answers")),
            Slide::Main | Slide::Beside(_) => None,
        }
    }

    /// The data of the problem, which every slide shows.
    fn given(self) -> Text {
        let topic = self.page.topic;
        let given = topic
            .fields
            .iter()
            .filter(|field| !matches!(field.declared().control, Control::Hidden))
            .filter_map(|field| {
                let text =
                    Some(self.page.address.field(field.name())).filter(|text| !text.is_empty())?;
                let value = Text::of_topic(topic.name, &format!("choice.{}.{text}", field.name()))
                    .unwrap_or_else(|| digits(abridged(&text, MAX_GIVEN)));
                Some(Text::join([topic.text(&format!("field.{}", field.name())), value], ": "))
            });
        Text::join(given, " · ")
    }

    fn text(self) -> Option<String> {
        let (solution, topic) = (self.page.solution.read(), self.page.topic.name);
        Some(match self.slide()? {
            Slide::Answers(answers) => format!(
                r#"<div class="answers">{}</div>"#,
                solution
                    .headline()
                    .take(answers.end)
                    .skip(answers.start)
                    .map(|answer| html::answer(topic, answer))
                    .collect::<String>()
            ),
            Slide::Blocks { section, blocks, rows } => {
                let block = |block: &Block| match block {
                    Block::Table(table) => format!(
                        "<table>{}</table>",
                        html::table(
                            table,
                            rows.start..rows.end.min(table.len),
                            (table.focus)(solution.last_step())
                        )
                    ),
                    _ => html::block(topic, block),
                };
                solution.questions.get(section)?.blocks.get(blocks)?.iter().map(block).collect()
            }
            _ => return None,
        })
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

/// Text as large as the stage has room for.
fn board(deck: Deck) -> AnyView {
    let element = NodeRef::<Div>::new();
    let size = size_of(element);
    effect(move || {
        let (Some(board), _) = (element.get(), size.get()) else { return };
        board.set_inner_html(&deck.text().unwrap_or_default());
        let overflows = || {
            board.scroll_height() > board.client_height() + 1
                || board.scroll_width() > board.client_width() + 1
        };
        (0..24).any(|shrunk| {
            board
                .set_attribute("style", &format!("font-size:{}em", 1.6 * 0.92f64.powi(shrunk)))
                .is_ok()
                && !overflows()
        });
    });
    view! { <div class="board" aria-live="polite" class:withheld=deck.withheld node_ref=element></div> }.into_any()
}

pub fn lecture(page: Page, dialog: Dialog) -> AnyView {
    let slides = page.part(|solution| solution.slides());
    let index = Memo::new(move |_| {
        page.address
            .field("slide")
            .parse()
            .unwrap_or(0usize)
            .min(slides.with(Vec::len).saturating_sub(1))
    });
    let (deck, drawer) = (
        Deck {
            page,
            slides,
            index,
            withholds: RwSignal::new(true),
            withheld: RwSignal::new(false),
        },
        RwSignal::new(false),
    );
    let act = move |key: &str| {
        match key {
            "PageDown" | "PageUp" => deck.click(key == "PageDown"),
            "Home" => deck.go(0, false),
            "End" => deck.go(usize::MAX, false),
            "f" | "F" => drawer.set(!drawer.get()),
            "h" | "H" => {
                deck.withholds.set(!deck.withholds.get());
                deck.withheld.set(deck.withholds.get());
            }
            "?" => dialog.open(t!("lecture.keys"), &keys()),
            "Escape" if drawer.get() => drawer.set(false),
            "Escape" => page.address.edit(&Edit::set(VIEW, "").and(SLIDE, "")),
            "ArrowRight" | "ArrowLeft"
                if deck.slide() != Some(Slide::Main) || page.solution.read().last_step() == 0 =>
            {
                deck.click(key == "ArrowRight")
            }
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
        }
    });
    listen("click", move |event| {
        closest(&event, "[data-key-of]")
            .and_then(|button| button.get_attribute("data-key-of"))
            .into_iter()
            .for_each(|key| _ = untrack(|| act(&key)))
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
    let title = html_div("title", move || {
        format!(
            "<h1>{}</h1><p>{}</p>",
            html::text(&page.topic.text("title")),
            deck.title().as_ref().map(html::text).unwrap_or_default()
        )
    });
    let count = move || {
        t!("lecture.count", number = index.get() + 1, count = slides.with(Vec::len).max(1)).plain()
    };
    let heading = group(
        "heading",
        vec![
            title,
            view! { <span aria-live="polite">{count}</span> }.into_any(),
            html_div("tools", move || buttons.clone()),
            html_div("given", move || html::text(&deck.given())),
        ],
    );
    let is_main = Memo::new(move |_| deck.slide() == Some(Slide::Main));
    let is_figure = Memo::new(move |_| {
        deck.slide().is_some_and(|slide| page.solution.read().figure_of(&slide).is_some())
    });
    let stage = switch(move || match is_figure.get() {
        true => untrack(|| {
            figure(page, Signal::derive(move || deck.slide().unwrap_or(Slide::Main)), true)
        }),
        false => untrack(|| board(deck)),
    });
    let controls = switch(move || {
        if is_main.get() {
            untrack(|| vec![notices(page), stepper(page), job::controls(page.runner)].into_any())
        } else {
            html_div("introduction", move || {
                html::paragraphs(
                    deck.slide()
                        .and_then(|slide| page.solution.read().introduction(&slide).cloned())
                        .as_ref(),
                )
            })
        }
    });
    let fields = view! { <div class="drawer" hidden=move || !drawer.get()>{fields::problem(page, true)}</div> }.into_any();
    vec![heading, fields, unless_refused(page, vec![stage, controls])].into_any()
}
