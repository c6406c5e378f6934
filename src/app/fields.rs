//! The problem: examples, fields, and what each was read as.

use leptos::{html::Details, prelude::*};
use web_sys::{DragEvent, Event};

use super::{
    browser::{html_div, indexed, on_one_line, paste_lines, patched, with_line_breaks},
    find, host,
    page::Page,
};
use crate::{
    link::{Edit, Named, SEED, VIEW},
    notation::{self, Input, Unit, show},
    page::{AnyField, Control, Fault, Slider, Taken},
    solution::html,
    text::{Text, t},
};

/// More choices than this go in a menu.
const MAX_SEGMENTS: usize = 3;

/// The fields start folded away wherever they are not to be `open`.
pub fn problem(page: Page, open: bool) -> AnyView {
    let topic = page.topic;
    let fields = |folded| {
        topic.fields.iter().copied().filter(move |field| field.declared().folded == folded)
    };
    let controls = |folded| grouped(page, &fields(folded).collect::<Vec<_>>());
    let (all, rare) = (NodeRef::<Details>::new(), NodeRef::<Details>::new());
    // A refusal is never left folded away.
    Effect::new(move |_| {
        let at_fault = page.refusal.get()?.fields;
        let is_rare = fields(true).any(|field| at_fault.contains(&field.name()));
        _ = all.get()?.set_attribute("open", "");
        rare.get().filter(|_| is_rare)?.set_attribute("open", "").ok()
    });
    // Nor is a typed field, which may hold the very code that the page is about.
    let is_typed =
        |field: &&dyn AnyField| matches!(field.declared().control, Control::Line | Control::Lines);
    let in_use = Memo::new(move |_| {
        fields(true).filter(is_typed).any(|field| !page.address.field(field.name()).is_empty())
    });
    Effect::new(move |_| rare.get().filter(|_| in_use.get())?.set_attribute("open", "").ok());
    let row = move |index: usize| {
        html_div("shortcuts", move || {
            let row = |(label, buttons): &(Text, Vec<Text>)| {
                format!(
                    "<p><b>{}</b>{}</p>",
                    html::text(label),
                    buttons.iter().map(html::text).collect::<String>()
                )
            };
            page.solution.read().shortcuts.get(index).map(row).unwrap_or_default()
        })
    };
    let shortcuts = indexed(page.part(|solution| solution.shortcuts.len()), row);
    view! {
        <div class="problem">
            {start(page)}
            {open.then(|| find::menus(page))}
            <details class="all" node_ref=all class:foldable=!open open=open>
                <summary>{t!("app.problem").plain()}</summary>
                {controls(false)}
                {leftovers(page)}
                {shortcuts}
                <details node_ref=rare hidden=fields(true).next().is_none()>
                    <summary>{topic.text("folded").plain()}</summary>
                    {controls(true)}
                </details>
            </details>
        </div>
    }
    .into_any()
}

/// A `<select>` of values and their labels. While `chosen` is none of them, it shows `other`.
fn menu(
    name: &'static str,
    options: Vec<(&'static str, String)>,
    chosen: Memo<String>,
    other: Signal<String>,
    choose: Callback<String>,
) -> impl IntoView {
    let values: Vec<_> = options.iter().map(|option| option.0).collect();
    let listed = Memo::new(move |_| values.contains(&chosen.get().as_str()));
    let option = |(value, label): (&'static str, String)| {
        view! { <option value=value prop:selected=move || chosen.get() == value>{label}</option> }
    };
    view! {
        <select id=name name=name on:change=move |event| choose.run(event_target_value(&event))>
            <option value="" disabled hidden prop:selected=move || !listed.get()>{other}</option>
            {options.into_iter().map(option).collect_view()}
        </select>
    }
}

/// The ways to begin: from an example, or from nothing.
fn start(page: Page) -> AnyView {
    let (topic, address) = (page.topic, page.address);
    let chosen = Memo::new(move |_| {
        address
            .link
            .with(|link| topic.example_in(link))
            .map_or("", |example| example.name)
            .to_owned()
    });
    let begin = move |given: Edit| {
        address.edit(&Edit([topic.cleared().and(SEED, "").0, given.0].concat()));
        address.start_anew();
    };
    let choose = Callback::new(move |name: String| {
        let example = topic.examples.iter().find(|example| example.name == name);
        example.into_iter().for_each(|example| begin(example.edit()));
    });
    let options = topic.examples.iter().map(|example| {
        let title = topic.text(&format!("example.{}", example.name));
        (example.name, Text::join([t!("app.example"), title], ": ").plain())
    });
    view! {
        <div class="start">
            <label for="example">{t!("app.example").plain()}</label>
            {menu("example", options.collect(), chosen, t!("app.own-problem").plain().into(), choose)}
            <button type="button" data-action="clear" on:click=move |_| begin(Edit::default())>{t!("blank.name").plain()}</button>
        </div>
    }
    .into_any()
}

/// The button that empties what is left of the example. Its room is kept, so that nothing shifts under a drag.
fn leftovers(page: Page) -> AnyView {
    let leftovers = page.address.leftovers;
    let clear = move |_| {
        let edit = leftovers.read_untracked().cleared();
        page.address.edit(&edit);
    };
    view! {
        <p class="leftovers" hidden=move || leftovers.read().is_empty() class:marked=move || leftovers.read().are_marked()>
            <button type="button" data-action="clear-example" on:click=clear>{t!("leftover.clear").plain()}</button>
        </p>
    }
    .into_any()
}

/// The fields, with neighbours of one group under its heading.
fn grouped(page: Page, fields: &[&'static dyn AnyField]) -> AnyView {
    let run = |run: &[&'static dyn AnyField]| {
        let controls = run.iter().map(|&field| labelled(page, field)).collect_view();
        let Some(group) = run[0].declared().group else { return controls.into_any() };
        let heading = html::text(&page.topic.text(&format!("group.{group}")));
        view! { <fieldset><legend inner_html=heading></legend>{controls}</fieldset> }.into_any()
    };
    let runs = fields.chunk_by(|one, next| one.declared().group == next.declared().group);
    runs.map(run).collect_view().into_any()
}

/// What an empty field was worked out or assumed to be. Practice and lectures hold results back.
fn taken(page: Page, name: &'static str) -> Memo<Option<Taken>> {
    Memo::new(move |_| {
        let holds_back = matches!(&*page.address.field(VIEW.name()), "practice" | "lecture");
        let taken = page.taken.read().iter().find(|taken| taken.0 == name)?.1.clone();
        (!holds_back || matches!(taken, Taken::Assumed(_))).then_some(taken)
    })
}

/// The words inside a control, which are never its value.
fn inlay(taken: Option<Taken>, is_leftover: bool) -> String {
    let tag = |tag: Text| format!("<small>{}</small>", html::text(&tag));
    match taken {
        Some(Taken::WorkedOut(shown)) => format!("<b>{}</b>", html::text(&shown)),
        Some(Taken::Assumed(shown)) => {
            format!("<span>{}</span> {}", html::text(&shown), tag(t!("app.assumed")))
        }
        None if is_leftover => tag(t!("leftover.mark")),
        None => String::new(),
    }
}

/// The height of a text area that shows most of `text`. Only the newest browsers can work it out themselves.
fn rows(text: &str) -> usize {
    const COLUMNS: usize = 27;
    let rows = text.split('\n').take(9).map(|line| line.chars().count().div_ceil(COLUMNS).max(1));
    rows.sum::<usize>().clamp(2, 8)
}

fn labelled(page: Page, field: &'static dyn AnyField) -> AnyView {
    let name = field.name();
    let text = Memo::new(move |_| page.address.field(name));
    let set = Callback::new(move |text: String| page.address.edit(&Edit::set(field, text)));
    let typed = move |event: Event| set.run(event_target_value(&event));
    let at_fault = Memo::new(move |_| {
        page.refusal
            .with(|refusal| refusal.as_ref().is_some_and(|refusal| refusal.fields.contains(&name)))
    });
    let invalid = move || (at_fault.get() && page.is_refused()).then_some("true");
    let is_missing =
        move || page.refusal.read().as_ref().is_some_and(|refusal| refusal.fault == Fault::Missing);
    // The page waits for it, or an answer that is asked for does.
    let is_needed = page.part(move |solution| {
        let wanted = page.wanted.read();
        let mut open = wanted.iter().filter(|key| solution.finder(key).is_none());
        (at_fault.get() && is_missing())
            || open.any(|key| page.topic.lacking(key, &page.address.link.read()).contains(&name))
    });
    let leftovers = page.address.leftovers;
    let is_leftover =
        Memo::new(move |_| leftovers.with(|left| left.are_marked() && left.holds(name)));
    let is_emptied = Memo::new(move |_| leftovers.read().has_emptied(name));
    let taken = taken(page, name);
    let inlay = Memo::new(move |_| inlay(taken.get(), is_leftover.get()));
    // The text of the field when a file that was no text was dropped on it.
    let bad_drop = RwSignal::new(None);
    let takes_files = !matches!(field.declared().control, Control::Choice);
    let dropped = move |event: DragEvent| {
        host::read_dropped(&event, move |file| match file.filter(|_| takes_files) {
            Some(file) => _ = set.try_run(file),
            None => _ = bad_drop.try_set(text.try_get_untracked()),
        })
    };
    let note = Memo::new(move |_| {
        if bad_drop.get() == Some(text.get()) {
            return format!(r#"<p role="alert">{}</p>"#, html::text(&t!("read.not-a-text-file")));
        }
        if let Some(refusal) = page.refusal.get().filter(|refusal| refusal.fields[0] == name) {
            if !page.is_refused() {
                return html::text(&refusal.reason);
            }
            let marked = |[before, own, after]: [String; 3]| {
                format!(
                    r#"<code class="excerpt" translate="no">{}<mark>{}</mark>{}</code>"#,
                    html::escape(&before),
                    html::escape(&own),
                    html::escape(&after)
                )
            };
            return format!(
                r#"<p role="alert">{}</p>{}"#,
                html::text(&refusal.reason),
                refusal.excerpt.map(|parts| marked(*parts)).unwrap_or_default()
            );
        }
        let reading = page
            .readings
            .with(|readings| Some(readings.iter().find(|reading| reading.0 == name)?.1.clone()));
        let note = reading.or_else(|| Text::of_topic(page.topic.name, &format!("help.{name}")));
        note.as_ref().map(html::text).unwrap_or_default()
    });
    let [label_id, inlay_id, note_id] =
        ["label", "inlay", "note"].map(|part| format!("{name}-{part}"));
    let control = match field.declared().control {
        Control::Choice => choice(page, name, &field.options(), text, set),
        Control::Lines => view! {
            <textarea id=name name=name spellcheck="false" autocapitalize="off" placeholder=" " rows=move || rows(&text.read()) prop:value=text on:input=typed></textarea>
        }
        .into_any(),
        Control::Line | Control::Slider(_) | Control::Hidden => view! {
            <input id=name name=name spellcheck="false" autocapitalize="off" autocomplete="off" placeholder=" " prop:value=move || on_one_line(&text.read()) on:input=move |event| set.run(with_line_breaks(&event_target_value(&event))) on:paste=paste_lines />
        }
        .into_any(),
    };
    let control = control
        .attr("aria-invalid", invalid)
        .attr("aria-labelledby", label_id.clone())
        .attr("aria-describedby", format!("{inlay_id} {note_id}"));
    let slider = match field.declared().control {
        Control::Slider(range) => {
            Some(slider(range, field.declared().unit, label_id.clone(), text, set))
        }
        _ => None,
    };
    // A field that only clicks change appears when it is at fault, so that it can be mended.
    let hidden = move || matches!(field.declared().control, Control::Hidden) && !at_fault.get();
    view! {
        <div
            class="field"
            class:short=field.declared().is_short
            class:needed=is_needed
            class:leftover=is_leftover
            class:taken=move || taken.read().is_some()
            class:wanted=move || page.wanted.read().contains(&name)
            hidden=hidden
            on:dragover=|event| event.prevent_default() on:drop=dropped>
            <label id=label_id for=name inner_html=page.explained_label(&html::text(&page.topic.text(&format!("field.{name}"))))></label>
            <div class="control">{control}<span class="inlay" id=inlay_id use:patched=inlay></span></div>
            {slider}
            <div class="note" id=note_id use:patched=note></div>
            {move || is_emptied.get().then(|| view! { <p class="emptied" role="status">{t!("leftover.emptied").plain()}</p> })}
        </div>
    }
    .into_any()
}

fn choice(
    page: Page,
    name: &'static str,
    options: &[&'static str],
    text: Memo<String>,
    set: Callback<String>,
) -> AnyView {
    let listed = options.to_vec();
    let chosen = Memo::new(move |_| {
        let text = Some(text.get())
            .filter(|text| !text.is_empty())
            .or(page.implied(name))
            .unwrap_or_default();
        let known = if text.is_empty() { Some(0) } else { notation::choice(&text, &listed) };
        known.map_or(text, |index| listed[index].to_owned())
    });
    let label = |option: &'static str| {
        Text::of_topic(page.topic.name, &format!("choice.{name}.{option}")).unwrap_or(option.into())
    };
    if options.len() > MAX_SEGMENTS {
        let options = options.iter().map(|&option| (option, label(option).plain())).collect();
        return menu(name, options, chosen, chosen.into(), set).into_any();
    }
    let segment = |&option: &&'static str| {
        view! {
            <label>
                <input type="radio" name=name value=option prop:checked=move || chosen.get() == option on:change=move |_| set.run(option.to_owned()) />
                <span inner_html=html::text(&label(option))></span>
            </label>
        }
    };
    view! { <div class="segments" role="radiogroup">{options.iter().map(segment).collect_view()}</div> }.into_any()
}

fn slider(
    range: Slider,
    unit: Unit,
    label_id: String,
    text: Memo<String>,
    set: Callback<String>,
) -> AnyView {
    let value = move || notation::real(&Input::new(&text.read()), unit).ok();
    let slide = move |event: Event| {
        set.run(show::plain(range.value(event_target_value(&event).parse().unwrap_or(0.0))));
    };
    view! {
        <input
            type="range"
            aria-labelledby=label_id
            aria-valuetext=text
            class:unset=move || value().is_none()
            max=range.last_position()
            prop:value=move || value().map_or(0.0, |value| range.position(value))
            on:input=slide
        />
    }
    .into_any()
}
