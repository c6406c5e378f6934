//! The state that every view of a topic's page shares.

use leptos::prelude::*;

use super::{
    address::Address,
    browser::{Timer, matches_media},
    job::{Runner, Status},
};
use crate::{
    link::{Edit, Link},
    page::{Fault, Refusal, Taken, Topic},
    solution::Solution,
    text::{Glossary, Text},
};

const SETTLE_MS: u64 = 200;
/// Where the stylesheet puts the problem above the solution.
const NARROW: &str = "(max-width: 800px)";

#[derive(Clone, Copy)]
pub struct Page {
    pub topic: &'static Topic,
    pub address: Address,
    /// The part of the link that the solution depends on.
    pub problem: Memo<Option<Link>>,
    /// The last good solution, which stays while a field is refused.
    pub solution: RwSignal<Solution, LocalStorage>,
    pub refusal: RwSignal<Option<Refusal>>,
    pub readings: RwSignal<Vec<(&'static str, Text)>>,
    pub implied: RwSignal<Edit>,
    pub taken: RwSignal<Vec<(&'static str, Taken)>>,
    /// The answers that the reader asks for. None means all.
    pub wanted: Memo<Vec<&'static str>>,
    /// The answers that stand above the figure: those asked for, or else on a phone the first question's.
    pub foremost: Memo<Vec<&'static str>>,
    pub step: Memo<usize>,
    pub hover: RwSignal<Option<u64>>,
    /// Whether edits have paused. Until they do, whatever is out of view waits.
    pub settled: RwSignal<bool>,
    pub runner: Runner,
    pub glossary: StoredValue<Glossary>,
}

impl Page {
    pub fn new(topic: &'static Topic, address: Address) -> Self {
        let solution = RwSignal::new_local(Solution::default());
        let step = Memo::new(move |_| {
            let last = solution.read().last_step();
            address.field("step").parse().map_or(last, |step: usize| step.min(last))
        });
        let problem = Memo::new(move |_| {
            address.link.with(|link| (link.topic == topic.name).then(|| topic.problem(link)))
        });
        let (refusal, readings, implied, taken, hover) = Default::default();
        let wanted = Memo::new(move |_| address.link.with(|link| topic.wanted(link)));
        let is_narrow = matches_media(NARROW);
        let foremost = Memo::new(move |_| {
            if !(is_narrow && wanted.read().is_empty()) {
                return wanted.get();
            }
            let solution = solution.read();
            let first = solution.questions.iter().find(|worked| !worked.answers.is_empty());
            // Without a figure, the questions come first anyway.
            let first = first.filter(|_| solution.main.is_some());
            first.iter().flat_map(|worked| &worked.answers).map(|answer| answer.key).collect()
        });
        let (settled, pause) = (RwSignal::new(true), Timer::new());
        let page = Self {
            topic,
            address,
            problem,
            solution,
            refusal,
            readings,
            implied,
            taken,
            wanted,
            foremost,
            step,
            hover,
            settled,
            runner: Runner::new(solution),
            glossary: StoredValue::new(crate::topics::glossary(topic)),
        };
        let work = RenderEffect::new(move |before: Option<()>| {
            let Some(mut problem) = problem.get() else { return };
            if before.is_some() {
                settled.set(false);
                pause.start(SETTLE_MS, move || settled.set(true));
            }
            let mut outcome = topic.work(&problem);
            let refusal = outcome.result.as_ref().err();
            let giving_way = address.leftovers.write().follow(topic, &problem, refusal);
            if giving_way != Edit::default() {
                // This runs again for the problem that results.
                return address.edit(&giving_way);
            }
            if refusal.is_some() && topic.is_blank(&problem) {
                solution.set(Solution::default());
            }
            problem.apply(&outcome.plain);
            let job = outcome.result.as_mut().ok().and_then(|solved| solved.job.take());
            address.plain.set_value(outcome.plain);
            page.implied.set(outcome.implied);
            page.taken.set(outcome.taken);
            page.readings.set(outcome.readings);
            page.refusal.set(outcome.result.map(|solved| solution.set(solved)).err());
            page.runner.replace(job, problem.to_string());
        });
        StoredValue::new_local(work);
        page
    }

    /// Whether a field is at fault. A blank page asks for its first field, and that is no error.
    pub fn is_refused(self) -> bool {
        let is_blank =
            || self.problem.read().as_ref().is_some_and(|link| self.topic.is_blank(link));
        self.refusal
            .read()
            .as_ref()
            .is_some_and(|refusal| refusal.fault != Fault::Missing || !is_blank())
    }

    /// The value of `data-state`.
    pub fn state(self) -> &'static str {
        match (self.is_refused(), self.runner.status.get()) {
            (true, _) => "invalid",
            (_, Status::Running) => "working",
            _ => "solved",
        }
    }

    /// What an empty field is taken to be, where the other fields decide that.
    pub fn implied(self, name: &str) -> Option<String> {
        self.implied
            .with(|implied| Some(implied.0.iter().find(|(field, _)| field == name)?.1.clone()))
    }

    pub fn point_at(self, key: Option<u64>) {
        if self.hover.get_untracked() != key {
            self.hover.set(key);
        }
    }

    /// Something derived from the solution, which touches the page only when it changes.
    pub fn part<T: PartialEq + Send + Sync + 'static>(
        self,
        derive: impl Fn(&Solution) -> T + Send + Sync + 'static,
    ) -> Memo<T> {
        self.boxed_part(Box::new(derive))
    }

    fn boxed_part<T: PartialEq + Send + Sync + 'static>(
        self,
        derive: Box<dyn Fn(&Solution) -> T + Send + Sync>,
    ) -> Memo<T> {
        Memo::new(move |_| derive(&self.solution.read()))
    }
}
