//! The state that every view of a topic's page shares.

use leptos::prelude::*;

use super::{
    address::Address,
    browser::Timer,
    job::{Runner, Status},
};
use crate::{
    link::{Edit, Link},
    page::{Refusal, Topic},
    solution::Solution,
    text::{Glossary, Text},
};

const SETTLE_MS: u64 = 200;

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
        let (refusal, readings, implied, hover) = Default::default();
        let (settled, pause) = (RwSignal::new(true), Timer::new());
        let page = Self {
            topic,
            address,
            problem,
            solution,
            refusal,
            readings,
            implied,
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
            problem.apply(&outcome.plain);
            let job = outcome.result.as_mut().ok().and_then(|solved| solved.job.take());
            address.plain.set_value(outcome.plain);
            page.implied.set(outcome.implied);
            page.readings.set(outcome.readings);
            page.refusal.set(outcome.result.map(|solved| solution.set(solved)).err());
            page.runner.replace(job, problem.to_string());
        });
        StoredValue::new_local(work);
        page
    }

    /// The value of `data-state`.
    pub fn state(self) -> &'static str {
        match (self.refusal.with(Option::is_some), self.runner.status.get()) {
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
