//! The questions, each with its answers and its working.

use leptos::prelude::*;
use web_sys::PointerEvent;

use super::{
    browser::{closest, group, html_div, in_view, indexed, patched, switch},
    figure::figure,
    page::Page,
};
use crate::{
    solution::{Block, FigurePlace, Question, Solution, Table, Worked, html},
    text::t,
};

/// Where a block stands: its section, and its place in that.
type Place = (usize, usize);

fn find(solution: &Solution, (section, block): Place) -> Option<&Block> {
    solution.questions.get(section)?.blocks.get(block)
}

/// Where a question stands, if the problem has anything to say on it.
#[derive(Clone, Copy, PartialEq)]
enum Standing {
    Open,
    /// It does not lead to what the reader asks for.
    Folded,
}

pub fn working(page: Page) -> AnyView {
    let standings = page.part(move |solution| {
        let wanted = page.wanted.read();
        let leading = solution.leading_to(&wanted);
        let standing = |worked: &Worked| {
            let leads = wanted.is_empty() || leading.iter().any(|&own| std::ptr::eq(own, worked));
            worked.is_answered().then_some(if leads { Standing::Open } else { Standing::Folded })
        };
        solution.questions.iter().map(standing).collect::<Vec<_>>()
    });
    let all = move |standing| {
        indexed(page.part(|solution| solution.questions.len()), move |index| {
            let is_here = Memo::new(move |_| standings.read().get(index) == Some(&Some(standing)));
            switch(move || match is_here.get() {
                true => untrack(|| question(page, index, standing)),
                false => ().into_any(),
            })
        })
    };
    group("parts", vec![all(Standing::Open), all(Standing::Folded)])
}

/// Whether a question asks for one thing in one sentence, so that its answer needs no label.
fn is_direct(question: &Question) -> bool {
    let sentence = question.sentence().plain();
    question.keys().count() == 1 && sentence.ends_with('?') && !sentence.contains(". ")
}

fn question(page: Page, index: usize, standing: Standing) -> AnyView {
    let asked = page.part(move |solution| {
        let question = solution.questions.get(index)?.question;
        let sentence = html::text(&question.sentence());
        // A folded question's sentence is one button, with no room for others.
        let sentence =
            if standing == Standing::Open { page.explained(&sentence) } else { sentence };
        Some((sentence, is_direct(question)))
    });
    let count = page.part(move |solution| {
        solution.questions.get(index).map_or(0, |worked| worked.blocks.len())
    });
    let is_open = RwSignal::new(standing == Standing::Open);
    let results = html_div("results", move || {
        let results =
            |worked| html::results(page.topic.name, worked, &page.foremost.read(), !is_open.get());
        page.solution.read().questions.get(index).map(results).unwrap_or_default()
    });
    let id = format!("question-{index}");
    let opener = (standing == Standing::Folded).then(|| {
        view! {
            <button
                type="button"
                aria-labelledby=id.clone()
                aria-expanded=move || is_open.get().to_string()
                disabled=move || count.get() == 0
                on:click=move |_| is_open.update(|open| *open = !*open)
            ></button>
        }
    });
    let element = NodeRef::new();
    let in_view = in_view(element, true);
    view! {
        <div node_ref=element>
            <section class="part" class:aside=standing == Standing::Folded class:folded=move || !is_open.get()>
                <div class="head" class:direct=move || asked.get().is_some_and(|asked| asked.1)>
                    <div class="asked">{opener}<h2 id=id inner_html=move || asked.get().unwrap_or_default().0></h2></div>
                    {results}
                </div>
                <div class="work">{indexed(count, move |place| block(page, (index, place), in_view, is_open))}</div>
            </section>
        </div>
    }
    .into_any()
}

#[derive(Clone, Copy, PartialEq)]
enum Kind {
    Table,
    Figures(usize),
    Answer,
    Written,
    /// Folded away, and so not built at all.
    Absent,
}

/// Typesetting is most of the cost of an edit, so HTML that is `waiting` out of view stays as it is.
fn typeset(waiting: Memo<bool>, html: impl Fn() -> String + Send + Sync + 'static) -> Memo<String> {
    Memo::new(
        move |old: Option<&String>| {
            if waiting.get() { old.cloned().unwrap_or_default() } else { html() }
        },
    )
}

fn block(
    page: Page,
    place: Place,
    section_in_view: RwSignal<bool>,
    is_open: RwSignal<bool>,
) -> AnyView {
    let element = NodeRef::new();
    let in_view = in_view(element, true);
    let waiting =
        Memo::new(move |_| !(page.settled.get() || (section_in_view.get() && in_view.get())));
    let kind =
        Memo::new(move |old: Option<&Kind>| match (find(&page.solution.read(), place), old) {
            // Answers never wait, since programs read them.
            (Some(Block::Answer(_)), _) => Kind::Answer,
            _ if !is_open.get() => Kind::Absent,
            (_, Some(Kind::Answer | Kind::Absent) | None) if waiting.get() => Kind::Written,
            (_, Some(&old)) if waiting.get() => old,
            (Some(Block::Table(_)), _) => Kind::Table,
            (Some(Block::Figures(figures)), _) => Kind::Figures(figures.len()),
            _ => Kind::Written,
        });
    let nth_figure = move |index| {
        figure(page, FigurePlace::Working { section: place.0, block: place.1, index }.into(), false)
    };
    let shown = move || match kind.get() {
        Kind::Absent => ().into_any(),
        Kind::Table => table(page, place, waiting),
        Kind::Figures(count) => group("figures panel", (0..count).map(nth_figure).collect()),
        kind => {
            let html = move || match find(&page.solution.read(), place) {
                Some(Block::Answer(given)) => page.explained_at(
                    place,
                    &html::answer_after(page.topic.name, given, &page.foremost.read()),
                ),
                block => block
                    .map(|block| page.explained_at(place, &html::block(page.topic.name, block)))
                    .unwrap_or_default(),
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
    let page_len = Memo::new(move |_| current().map_or(Table::PAGE, |table| table.page_len));
    let turned_to = RwSignal::new(0);
    super::browser::effect(move || {
        focus.get().into_iter().for_each(|row| turned_to.set(row / page_len.get()))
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
    let turn = move |by: isize| {
        turned_to.set((rows.get().start / page_len.get()).saturating_add_signed(by))
    };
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
        <div class="pager" hidden=move || len.get() <= page_len.get()>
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
