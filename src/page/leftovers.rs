//! The example's values that are still in the form while the reader types a problem over it.

use super::{Fault, Refusal, Topic};
use crate::link::{Edit, Link};

/// Which fields are the example's and not the reader's. They give way to whatever the reader types.
#[derive(Clone, Default, PartialEq)]
pub struct Leftovers {
    /// The link as it was opened.
    example: Link,
    /// The link as it was last followed.
    seen: Link,
    /// The fields that still hold the example's text.
    held: Vec<&'static str>,
    /// The fields that the reader last changed, and those that were emptied for their sake.
    edited: Vec<&'static str>,
    emptied: Vec<&'static str>,
}

fn text<'a>(link: &'a Link, name: &str) -> &'a str {
    link.get(name).unwrap_or_default()
}

fn differences(topic: &Topic, one: &Link, other: &Link) -> Vec<&'static str> {
    let names = topic.fields.iter().map(|field| field.name());
    names.filter(|name| text(one, name) != text(other, name)).collect()
}

fn emptying(names: &[&str]) -> Edit {
    names.iter().fold(Edit::default(), |edit, name| edit.with(name, ""))
}

/// The one of `held` that must go. A reason that stands under the reader's own field is theirs to mend.
fn in_the_way(refusal: &Refusal, held: &[&str]) -> Option<&'static str> {
    let suspects = match refusal.fault {
        Fault::Missing => &[],
        Fault::Wrong => &refusal.fields[..1],
        Fault::Rivals => &refusal.fields[..],
    };
    suspects.iter().copied().find(|name| held.contains(name))
}

/// Empties `held` fields for as long as they are refused. Gives those, and whether the rest is still wrong.
fn give_way(topic: &'static Topic, mut link: Link, held: &[&str]) -> (Vec<&'static str>, bool) {
    let mut emptied = Vec::new();
    loop {
        let Err(refusal) = topic.work(&link).result else { return (emptied, false) };
        match in_the_way(&refusal, held).filter(|name| !emptied.contains(name)) {
            Some(name) => {
                link.set(name, "");
                emptied.push(name);
            }
            None => return (emptied, refusal.fault != Fault::Missing),
        }
    }
}

impl Leftovers {
    /// For a link that has just been opened. Unless it is one of the examples, all of it is the reader's.
    pub fn of(topic: &Topic, link: &Link) -> Self {
        let held = topic.example_in(link).map(|_| differences(topic, link, &Link::default()));
        Self {
            example: link.clone(),
            seen: link.clone(),
            held: held.unwrap_or_default(),
            ..Self::default()
        }
    }

    /// Takes in another spelling of the same problem, which is no edit of the reader's.
    pub fn respell(&mut self, link: &Link) {
        self.seen = link.clone();
    }

    pub fn holds(&self, name: &str) -> bool {
        self.held.contains(&name)
    }

    pub fn is_empty(&self) -> bool {
        self.held.is_empty()
    }

    /// Whether the reader has begun to edit. Until then there is nothing to tell apart.
    pub fn are_marked(&self) -> bool {
        !self.edited.is_empty()
    }

    pub fn has_emptied(&self, name: &str) -> bool {
        self.emptied.contains(&name)
    }

    /// Empties them all.
    pub fn cleared(&self) -> Edit {
        emptying(&self.held)
    }

    /// Takes in an edited link and its refusal, and gives the edit that moves the example out of the way.
    ///
    /// While the reader types on in one field, what was emptied returns if it fits again. So the `1` on
    /// the way to `15` costs nothing, and typing ends as pasting would.
    pub fn follow(
        &mut self,
        topic: &'static Topic,
        link: &Link,
        refusal: Option<&Refusal>,
    ) -> Edit {
        let edited = differences(topic, &self.seen, link);
        if edited.is_empty() {
            return Edit::default();
        }
        self.held.retain(|name| !edited.contains(name));
        if edited != self.edited {
            self.emptied.clear();
        }
        (self.edited, self.seen) = (edited, link.clone());
        let is_blocked = refusal.is_some_and(|refusal| in_the_way(refusal, &self.held).is_some());
        if self.emptied.is_empty() && !is_blocked {
            return Edit::default();
        }

        let mut whole = link.clone();
        self.emptied.iter().for_each(|name| whole.set(name, text(&self.example, name)));
        let all = [&self.held[..], &self.emptied].concat();
        let (mut emptied, is_still_wrong) = give_way(topic, whole, &all);
        if is_still_wrong {
            emptied.extend(&self.emptied);
        }
        (self.emptied, self.held) = all.into_iter().partition(|name| emptied.contains(name));
        let returning = self.held.iter().filter(|name| text(link, name).is_empty());
        let going = self.emptied.iter().filter(|name| !text(link, name).is_empty());
        let edit = returning.fold(emptying(&going.copied().collect::<Vec<_>>()), |edit, name| {
            edit.with(name, text(&self.example, name))
        });
        self.seen.apply(&edit);
        edit
    }
}
