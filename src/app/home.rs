//! The home page: every topic by chapter, or those that a search finds.

use leptos::{html::Canvas, prelude::*};

use super::{
    address::Address,
    browser::{Timer, effect, html_div, in_view, switch},
    canvas,
    search::Search,
    storage,
    theme::Theme,
};
use crate::{
    link::Link,
    notation::quote,
    page::Topic,
    plot::{Scene, View},
    progress::Progress,
    solution::html,
    text::{Tone, t},
    topics::{self, CHAPTERS, Chapter},
};

/// The width at which a figure is laid out, before it is shrunk to its card.
const PREVIEW_WIDTH: f64 = 400.0;
/// A chapter takes a column for each so many topics, so that all of them fit a laptop's screen.
const CARDS_IN_COLUMN: usize = 5;
/// The pause between one preview and the next.
const PREVIEW_MS: u64 = 25;

/// The main figure of a topic's first example.
fn preview(topic: &'static Topic) -> Option<Scene> {
    let solution = topic.work(&topic.filled(Link::new(topic.name, &[]))).result.ok()?;
    let view = View { width: PREVIEW_WIDTH, step: solution.last_step(), ..View::default() };
    Some(solution.main?.scene(view))
}

/// `turn` is its place in the queue of previews.
fn card(
    topic: &'static Topic,
    turn: usize,
    is_found: bool,
    progress: RwSignal<Progress>,
) -> AnyView {
    let (surface, theme) = (NodeRef::<Canvas>::new(), expect_context::<Theme>());
    let link = Link::new(topic.name, &[]);
    // Working every topic at once would hold up the page, so each waits to be in view, and then for its turn.
    let (frame, pause) = (NodeRef::new(), Timer::new());
    let in_view = in_view(frame, false);
    effect(move || {
        let Some(surface) = surface.get().filter(|_| in_view.get()) else { return };
        let palette = theme.palette.get();
        pause.start(PREVIEW_MS * (turn as u64 + 1), move || {
            if let Some(scene) = preview(topic) {
                // A browser that shrinks a picture by more than half drops its thin lines.
                let scale = 2.0 * f64::from(surface.client_width()) / PREVIEW_WIDTH;
                canvas::draw(&surface, &scene, &palette, scale * window().device_pixel_ratio());
            }
        });
    });
    let words = html_div("", move || {
        let score = progress.read().score(topic.name).map(|score| {
            t!("practice.progress", right = score.right, tried = score.tried).toned(Tone::Decided)
        });
        format!(
            "<h3>{}</h3>{}",
            html::text(&topic.text("title")),
            html::paragraphs([&topic.text("question")].into_iter().chain(&score))
        )
    });
    view! {
        <a href=link.to_string() data-topic=is_found.then_some(topic.name) title=topic.text("question").plain()>
            <div node_ref=frame><canvas node_ref=surface aria-hidden="true"></canvas></div>
            {words}
        </a>
    }
    .into_any()
}

fn chapters(progress: RwSignal<Progress>) -> AnyView {
    let mut turns = 0..;
    let chapter = |chapter: &Chapter| {
        let cards = chapter
            .topics
            .iter()
            .zip(&mut turns)
            .map(|(topic, turn)| card(topic, turn, false, progress));
        let columns = format!("--columns: {}", chapter.topics.len().div_ceil(CARDS_IN_COLUMN));
        view! { <div style=columns><h2>{chapter.title().plain()}</h2><div class="cards">{cards.collect_view()}</div></div> }
    };
    view! { <div class="chapters">{CHAPTERS.iter().map(chapter).collect_view()}</div> }.into_any()
}

fn results(found: &[&'static Topic], progress: RwSignal<Progress>) -> AnyView {
    let cards = found.iter().enumerate().map(|(turn, topic)| card(topic, turn, true, progress));
    view! { <div class="cards found">{cards.collect_view()}</div> }.into_any()
}

pub fn home(address: Address, search: Search) -> AnyView {
    let lost = move || {
        let name = address.link.with(|link| link.topic.clone());
        let unknown = !name.is_empty() && topics::find(&name).is_none();
        unknown.then(|| view! { <p role="alert" inner_html=html::text(&t!("app.no-such-topic", name = quote(&name)))></p> })
    };
    let progress = RwSignal::new(storage::progress().unwrap_or_default());
    let clear = move |_| {
        storage::clear_progress();
        progress.set(Progress::default());
    };
    let exam = t!(
        "exam.invitation",
        link = t!("exam.name")
            .anchor(Link::new(super::exam::ROUTE, &[("topics", "block,convolutional")]))
    );
    let found = Memo::new(move |_| search.found());
    let heading = move || match found.read().as_deref() {
        None => t!("app.tagline"),
        Some([]) => t!("search.nothing"),
        Some(_) => t!("search.found"),
    };
    let listed = switch(move || match found.get().filter(|found| !found.is_empty()) {
        Some(found) => untrack(|| results(&found, progress)),
        None => untrack(|| chapters(progress)),
    });
    view! {
        <main class="home" data-state="solved">
            <div class="notices">{lost}</div>
            <h1 aria-live="polite">{move || heading().plain()}</h1>
            <p hidden=move || found.read().is_some()>{t!("app.introduction").plain()}</p>
            {listed}
            <footer>
                <p inner_html=html::text(&exam)></p>
                <button type="button" hidden=move || progress.get() == Progress::default() on:click=clear>{t!("practice.clear").plain()}</button>
            </footer>
        </main>
    }
    .into_any()
}
