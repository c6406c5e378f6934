//! The numbered sections of the working.

use leptos::{html::Div, prelude::*};
use web_sys::PointerEvent;

use super::{
    browser::{closest, in_view},
    figure::figure,
    page::{Page, indexed},
};
use crate::{
    solution::{Block, Solution, Table, html},
    text::t,
};

/// Where a block stands: its section, and its place in that.
type Place = (usize, usize);

fn find(solution: &Solution, (section, block): Place) -> Option<&Block> {
    solution.working.get(section)?.blocks.get(block)
}

pub fn working(page: Page) -> AnyView {
    indexed(page.part(|solution| solution.working.len()), move |index| {
        let title = page.part(move |solution| {
            solution.working.get(index).map(|section| html::text(&section.title))
        });
        let count = page.part(move |solution| {
            solution.working.get(index).map_or(0, |section| section.blocks.len())
        });
        view! {
            <section>
                <h2 inner_html=move || title.get().unwrap_or_default()></h2>
                {indexed(count, move |place| block(page, (index, place)))}
            </section>
        }
        .into_any()
    })
}

#[derive(Clone, Copy, PartialEq)]
enum Kind {
    Table,
    Figures(usize),
    Written,
}

/// The HTML of `element`. Typesetting is most of the cost of an edit, so during a drag whatever is
/// out of view stays as it is.
fn typeset(
    page: Page,
    element: NodeRef<Div>,
    html: impl Fn() -> String + Send + Sync + 'static,
) -> Memo<String> {
    let in_view = in_view(element);
    let waiting = Memo::new(move |_| page.pressed.get() && !in_view.get());
    Memo::new(move |old: Option<&String>| match (waiting.get(), old) {
        (true, Some(old)) => old.clone(),
        _ => html(),
    })
}

fn block(page: Page, place: Place) -> AnyView {
    let kind = page.part(move |solution| match find(solution, place) {
        Some(Block::Table(_)) => Kind::Table,
        Some(Block::Figures(figures)) => Kind::Figures(figures.len()),
        _ => Kind::Written,
    });
    let nth_figure = move |index| {
        figure(page, move |solution| match find(solution, place)? {
            Block::Figures(figures) => figures.get(index),
            _ => None,
        })
    };
    let shown = move || match kind.get() {
        Kind::Table => table(page, place),
        Kind::Figures(count) => {
            view! { <div class="figures panel">{(0..count).map(nth_figure).collect_view()}</div> }
                .into_any()
        }
        Kind::Written => {
            let element = NodeRef::new();
            let written =
                typeset(page, element, move || match find(&page.solution.read(), place) {
                    Some(Block::Prose(text)) => format!("<p>{}</p>", html::text(text)),
                    Some(Block::Formulas(formulas)) => html::formulas(formulas),
                    Some(Block::Answer(answer)) => html::answer(page.topic.name, answer),
                    _ => String::new(),
                });
            view! { <div node_ref=element inner_html=written></div> }.into_any()
        }
    };
    shown.into_any()
}

fn table(page: Page, place: Place) -> AnyView {
    let current = move || {
        page.solution.with(|solution| match find(solution, place)? {
            Block::Table(table) => Some(table.clone()),
            _ => None,
        })
    };
    let focus = Memo::new(move |_| (current()?.focus)(page.step.get()));
    let turned_to = RwSignal::new(0);
    Effect::new(move |_| focus.get().map(|row| turned_to.set(row / Table::PAGE)));
    let rows = Memo::new(move |_| current().map_or(0..0, |table| table.page(turned_to.get())));
    let len = Memo::new(move |_| current().map_or(0, |table| table.len));
    let element = NodeRef::new();
    let body = typeset(page, element, move || {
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
        <div class="table" node_ref=element tabindex="0" on:pointerover=point on:pointerleave=move |_| page.point_at(None)>
            <style inner_html=move || lit().unwrap_or_default()></style>
            <table inner_html=body></table>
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
