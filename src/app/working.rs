//! The numbered sections of the working.

use leptos::prelude::*;
use web_sys::PointerEvent;

use super::{
    browser::{closest, group, in_view, indexed, patched, switch},
    figure::figure,
    page::Page,
};
use crate::{
    solution::{Block, Slide, Solution, Table, html},
    text::t,
};

/// Where a block stands: its section, and its place in that.
type Place = (usize, usize);

fn find(solution: &Solution, (section, block): Place) -> Option<&Block> {
    solution.questions.get(section)?.blocks.get(block)
}

pub fn working(page: Page) -> AnyView {
    indexed(page.part(|solution| solution.questions.len()), move |index| {
        let title = page.part(move |solution| {
            solution.questions.get(index).map(|section| html::text(&section.question.title()))
        });
        let count = page.part(move |solution| {
            solution.questions.get(index).map_or(0, |section| section.blocks.len())
        });
        let element = NodeRef::new();
        let in_view = in_view(element, true);

        view! {
            <div class="section" hidden=move || count.get() == 0 node_ref=element><section>
                <h2 inner_html=move || title.get().unwrap_or_default()></h2>
                {indexed(count, move |place| block(page, (index, place), in_view))}
            </section></div>
        }
        .into_any()
    })
}

#[derive(Clone, Copy, PartialEq)]
enum Kind {
    Table,
    Figures(usize),
    Answer,
    Written,
}

/// Typesetting is most of the cost of an edit, so HTML that is `waiting` out of view stays as it is.
fn typeset(waiting: Memo<bool>, html: impl Fn() -> String + Send + Sync + 'static) -> Memo<String> {
    Memo::new(
        move |old: Option<&String>| {
            if waiting.get() { old.cloned().unwrap_or_default() } else { html() }
        },
    )
}

fn block(page: Page, place: Place, section_in_view: RwSignal<bool>) -> AnyView {
    let element = NodeRef::new();
    let in_view = in_view(element, true);
    let waiting =
        Memo::new(move |_| !(page.settled.get() || (section_in_view.get() && in_view.get())));
    let kind =
        Memo::new(move |old: Option<&Kind>| match (find(&page.solution.read(), place), old) {
            // Answers never wait, since programs read them.
            (Some(Block::Answer(_)), _) => Kind::Answer,
            (_, Some(Kind::Answer) | None) if waiting.get() => Kind::Written,
            (_, Some(&old)) if waiting.get() => old,
            (Some(Block::Table(_)), _) => Kind::Table,
            (Some(Block::Figures(figures)), _) => Kind::Figures(figures.len()),
            _ => Kind::Written,
        });
    let nth_figure = move |index| {
        figure(page, Slide::Figure { section: place.0, block: place.1, index }.into(), false)
    };
    let shown = move || match kind.get() {
        Kind::Table => table(page, place, waiting),
        Kind::Figures(count) => group("figures panel", (0..count).map(nth_figure).collect()),
        kind => {
            let html = move || {
                find(&page.solution.read(), place)
                    .map(|block| page.explained_at(place, &html::block(page.topic.name, block)))
                    .unwrap_or_default()
            };
            let written = if kind == Kind::Answer {
                Memo::new(move |_| html())
            } else {
                typeset(waiting, html)
            };
            view! { <div use:patched=written></div> }.into_any()
        }
    };
    view! { <div node_ref=element>{switch(shown)}</div> }.into_any()
}

fn table(page: Page, place: Place, waiting: Memo<bool>) -> AnyView {
    let current = move || {
        page.solution.with(|solution| match find(solution, place)? {
            Block::Table(table) => Some(table.clone()),
            _ => None,
        })
    };
    let focus = Memo::new(move |_| (current()?.focus)(page.step.get()));
    let turned_to = RwSignal::new(0);
    super::browser::effect(move || {
        focus.get().into_iter().for_each(|row| turned_to.set(row / Table::PAGE))
    });
    let rows = Memo::new(move |_| current().map_or(0..0, |table| table.page(turned_to.get())));
    let len = Memo::new(move |_| current().map_or(0, |table| table.len));
    let body = typeset(waiting, move || {
        current().map(|table| html::table(&table, rows.get(), focus.get())).unwrap_or_default()
    });
    // Lighting rows by a rule leaves them in place under the pointer.
    let lit = move || {
        page.hover.get().map(|key| format!("tr[data-key='{key}']{{background:var(--focus)}}"))
    };
    let point = move |event: PointerEvent| {
        page.point_at(
            closest(&event, "[data-key]")
                .and_then(|row| row.get_attribute("data-key")?.parse().ok()),
        );
    };
    let turn =
        move |by: isize| turned_to.set((rows.get().start / Table::PAGE).saturating_add_signed(by));
    let shown_rows = move || {
        t!("app.rows", first = rows.get().start + 1, last = rows.get().end, count = len.get())
            .plain()
    };
    view! {
        <div class="table" tabindex="0" on:pointerover=point on:pointerleave=move |_| page.point_at(None)>
            <style inner_html=move || lit().unwrap_or_default()></style>
            <table use:patched=body></table>
        </div>
        <div class="pager" hidden=move || page.runner.status.get() == super::job::Status::None>
            <button type="button" data-do=format!("CSV {} {}", place.0, place.1)>"CSV"</button>
        </div>
        <div class="pager" hidden=move || len.get() <= Table::PAGE>
            <button type="button" disabled=move || rows.get().start == 0 on:click=move |_| turn(-1)>
                {t!("app.rows-before").plain()}
            </button>
            <button type="button" disabled=move || rows.get().end == len.get() on:click=move |_| turn(1)>
                {t!("app.rows-after").plain()}
            </button>
            <span>{shown_rows}</span>
        </div>
    }
    .into_any()
}
