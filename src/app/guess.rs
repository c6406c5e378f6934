//! "Guess first": the strip under the main figure, where the reader predicts what an edit will do and then makes it.

use leptos::prelude::*;
use web_sys::MouseEvent;

use super::{
    browser::{closest, effect, html_div},
    page::Page,
};
use crate::{
    link::{Edit, FIND, Link, SEED},
    page::{Claim, Guess, Topic},
    solution::{Answer, html},
    text::{Text, Tone, t},
};

/// How the problem on the page stands to that of a guess.
#[derive(Clone, Copy, PartialEq)]
enum Place {
    Before,
    After,
    /// It differs only in fields that the guess moves, as after a drag.
    Moved,
    Elsewhere,
}

fn place(page: Page, guess: &Guess) -> Place {
    let topic = page.topic;
    // Both sides are respelt, so that `1/2` is `0.5`. The page's spelling comes with its readings.
    page.readings.track();
    let shown = page.address.shared();
    let differing = |mut link: Link| -> Vec<&str> {
        link.apply(&topic.work(&link).plain);
        let names = topic.fields.iter().map(|field| field.name());
        names.filter(|name| link.get(name).unwrap_or("") != shown.get(name).unwrap_or("")).collect()
    };
    match differing(guess.before(topic)) {
        names if names.is_empty() => Place::Before,
        names if !names.iter().all(|name| guess.moves(name)) => Place::Elsewhere,
        _ if differing(guess.after(topic)).is_empty() => Place::After,
        _ => Place::Moved,
    }
}

/// Puts this problem in place of the page's.
fn go_to(topic: &Topic, link: Link) -> Edit {
    let mut edit = topic.cleared().and(SEED, "").and(FIND, "");
    edit.0.extend(link.fields);
    edit
}

/// A guess that the reader has made, and what the page has shown of it so far.
#[derive(Clone)]
struct Attempt {
    picked: Claim,
    before: Option<Answer>,
    after: Option<Answer>,
}

#[derive(Clone, Copy)]
struct Strip {
    page: Page,
    index: RwSignal<usize>,
    attempt: RwSignal<Option<Attempt>, LocalStorage>,
    /// The reader's own link, while a guess's problem stands in its place.
    own: RwSignal<Option<Link>>,
}

pub fn strip(page: Page) -> AnyView {
    let (index, own) = Default::default();
    let strip = Strip { page, index, attempt: RwSignal::new_local(None), own };
    let is_picked = Memo::new(move |_| strip.attempt.with(Option::is_some));
    // Placing works the guess's problems, so it waits until an option is picked.
    let place = Memo::new(move |_| is_picked.get().then(|| place(page, strip.guess())));
    effect(move || _ = place.get().and_then(|place| strip.watch(place)));
    let outcome = move || place.get().and_then(|place| strip.outcome(place)).unwrap_or_default();
    view! {
        <div class="prediction" role="group" aria-label=t!("lesson.guess").plain() on:click=move |event| _ = strip.press(&event)>
            {html_div("offer", move || strip.offer())}
            <div aria-live="polite">{html_div("outcome", outcome)}</div>
        </div>
    }
    .into_any()
}

fn button(action: &str, attributes: &str, label: &Text) -> String {
    let label = html::text(label);
    format!(r#"<button type="button" data-prediction="{action}" {attributes}>{label}</button>"#)
}

impl Strip {
    fn guess(self) -> &'static Guess {
        &self.page.topic.lesson.guesses[self.index.get()]
    }

    /// Notes the answer before the edit, and after it. A drag counts once it has gone far enough to bear the claim out.
    fn watch(self, place: Place) -> Option<()> {
        let (guess, solution) = (self.guess(), self.page.solution.read());
        let is_solved = self.page.state() == "solved";
        let now = solution.all_answers().find(|answer| is_solved && answer.key == guess.answer)?;
        let mut attempt = self.attempt.get_untracked()?;
        match (place, &attempt.before) {
            (Place::Before, _) => attempt.before = Some(now.clone()),
            (Place::After, Some(_)) => attempt.after = Some(now.clone()),
            (Place::Moved, Some(before)) if guess.right.holds(before, now) => {
                attempt.after = Some(now.clone());
            }
            _ => return None,
        }
        self.attempt.set(Some(attempt));
        Some(())
    }

    fn press(self, event: &MouseEvent) -> Option<()> {
        let action = closest(event, "[data-prediction]")?.get_attribute("data-prediction")?;
        let (topic, address, guess) = (self.page.topic, self.page.address, self.guess());
        match action.as_str() {
            "next" => {
                self.attempt.set(None);
                self.index.update(|index| *index = (*index + 1) % topic.lesson.guesses.len());
            }
            "before" | "after" => {
                let is_own =
                    |guess| matches!(place(self.page, guess), Place::Moved | Place::Elsewhere);
                if topic.lesson.guesses.iter().all(is_own) {
                    self.own.set(Some(address.link.get()));
                }
                let link =
                    if action == "before" { guess.before(topic) } else { guess.after(topic) };
                address.edit(&go_to(topic, link));
            }
            "own" => {
                address.edit(&go_to(topic, self.own.write().take()?));
                self.attempt.set(None);
            }
            option => {
                let picked = *guess.options.get(option.parse::<usize>().ok()?)?;
                let blank = Attempt { picked, before: None, after: None };
                self.attempt.set(Some(Attempt { picked, ..self.attempt.get().unwrap_or(blank) }));
            }
        }
        Some(())
    }

    fn offer(self) -> String {
        let (guess, topic) = (self.guess(), self.page.topic);
        let picked = self.attempt.with(|attempt| Some(attempt.as_ref()?.picked));
        let option = |(index, &claim): (usize, &Claim)| {
            let pressed = format!(r#"aria-pressed="{}""#, picked == Some(claim));
            button(&index.to_string(), &pressed, &claim.text())
        };
        let count = format!("{}/{} ›", self.index.get() + 1, topic.lesson.guesses.len());
        let name = html::text(&t!("lesson.next"));
        format!(
            "<p><b>{}.</b> {}</p><div>{}{}</div>",
            html::text(&t!("lesson.guess")),
            self.page.explained(&html::text(&guess.question(topic))),
            guess.options.iter().enumerate().map(option).collect::<String>(),
            button(
                "next",
                &format!(r#"title="{name}" aria-label="{name}: {count}""#),
                &count.into()
            ),
        )
    }

    fn outcome(self, place: Place) -> Option<String> {
        let (guess, topic) = (self.guess(), self.page.topic);
        let Attempt { picked, before, after } = self.attempt.get()?;
        let (sentence, action, label) = match (place, before, after) {
            (_, Some(before), Some(after)) => {
                let verdict = if picked == guess.right {
                    t!("lesson.right").toned(Tone::Decided)
                } else {
                    t!("lesson.wrong", claim = guess.right.text()).toned(Tone::Error)
                };
                let seen = t!(
                    "lesson.seen",
                    verdict = verdict,
                    answer = before.label(topic.name),
                    before = before.shown,
                    after = after.shown,
                    why = guess.why(topic)
                );
                if place == Place::Before {
                    (seen, "after", t!("lesson.show"))
                } else {
                    (seen, "before", t!("lesson.undo"))
                }
            }
            (Place::Before, None, _) | (Place::After, Some(_), _) => {
                return Some(html::paragraphs([&t!("lesson.wait")]));
            }
            (Place::Before | Place::Moved, Some(_), _) => {
                (t!("lesson.try"), "after", t!("lesson.show"))
            }
            _ => (t!("lesson.elsewhere"), "before", t!("lesson.set-up")),
        };
        let own = self.own.read().as_ref().map(|_| button("own", "", &t!("lesson.own")));
        Some(format!(
            "{}<div>{}{}</div>",
            html::paragraphs([&sentence]),
            button(action, "", &label),
            own.unwrap_or_default()
        ))
    }
}
