//! The experiment as a background job. A batch is a group of frames, and a result has each frame's errors.

use std::{any::Any, rc::Rc};

use super::{
    GAP, INTERVALS, NOISE, PINS, RESULTS, THEORY, TOPIC, figures, pins,
    problem::{Comparison, read_experiment},
    working,
};
use crate::{
    link::{Edit, Named, SEED},
    notation::{Unit, show},
    page::{Form, Refusal},
    simulation::{self, Experiment, Limits, Theory},
    solution::{Job, Progress, Solution, Task},
    text::{Text, t},
};

pub struct Simulation {
    experiment: Experiment,
    /// The text of the fields that decide the counts, which is all of them but the pins.
    settings: Vec<Option<String>>,
    comparison: Rc<Comparison>,
    /// From reading the fields. Every solution repeats them.
    notices: Vec<Text>,
}

impl Simulation {
    pub fn read(form: &mut Form) -> Result<Self, Refusal> {
        let experiment = read_experiment(form)?;
        let pins = form.get(PINS)?.unwrap_or_default();
        let comparison = Rc::new(Comparison {
            theory: Theory::of(&experiment.chain),
            limits: Limits::of(&experiment.chain),
            pins,
        });
        let fields = TOPIC.fields.iter().filter(|field| field.name() != PINS.name());
        let texts = fields.map(|&field| form.text(field)).chain([form.text(SEED)]);
        let settings = texts.map(|text| text.map(str::to_owned)).collect();
        Ok(Self { experiment, settings, comparison, notices: std::mem::take(&mut form.notices) })
    }
}

fn groups_of(task: Task) -> simulation::Task {
    simulation::Task { point: task.part, first: task.first_batch, groups: task.batches }
}

impl Job for Simulation {
    fn next_task(&mut self, batches: u64) -> Option<Task> {
        let simulation::Task { point, first, groups } = self.experiment.next_task(batches)?;
        Some(Task { part: point, first_batch: first, batches: groups })
    }

    fn perform(&self, task: Task) -> Vec<f64> {
        self.experiment.perform(groups_of(task)).into_iter().map(f64::from).collect()
    }

    fn record(&mut self, task: Task, result: &[f64]) {
        let errors = result.iter().map(|&errors| errors as u16).collect();
        self.experiment.record(groups_of(task), errors);
    }

    fn recall_tasks(&mut self) {
        self.experiment.recall_tasks();
    }

    fn continue_from(&mut self, earlier: &dyn Job) -> bool {
        match (earlier as &dyn Any).downcast_ref::<Self>() {
            Some(earlier) if earlier.settings == self.settings => {
                self.experiment = earlier.experiment.clone();
                true
            }
            _ => false,
        }
    }

    fn is_done(&self) -> bool {
        self.experiment.is_done()
    }

    fn progress(&self) -> Progress {
        Progress { done: self.experiment.bits(), left: self.experiment.bits_left() }
    }

    fn describe_amount(&self, bits: f64) -> Text {
        t!("simulation.amount", bits = show::number(bits))
    }

    fn describe_speed(&self, bits_per_second: f64) -> Text {
        show::quantity(bits_per_second, Unit::BitRate).into()
    }

    fn memory_per_worker(&self) -> usize {
        self.experiment.chain.memory()
    }

    fn solution(&self) -> Solution {
        let (experiment, comparison) = (Rc::new(self.experiment.clone()), &self.comparison);
        let mut buttons = pins::buttons(&comparison.pins, &experiment);
        let next_seed = Edit::set(SEED, experiment.seed.wrapping_add(1));
        buttons.push(t!("simulation.another").button(next_seed));
        let mut solution = Solution {
            notices: self.notices.clone(),
            main: Some(figures::curves(comparison, &experiment)),
            caption: Some(Text::join(buttons, " ")),
            ..Solution::new(TOPIC.questions)
        };
        working::results(solution.question(RESULTS), comparison, &experiment);
        working::noise(solution.question(NOISE), &experiment);
        working::intervals(solution.question(INTERVALS), &experiment);
        working::theory(solution.question(THEORY), comparison.theory.as_ref(), &experiment);
        if let Some(limits) = comparison.limits {
            working::gap(solution.question(GAP), limits, &experiment);
        }
        solution
    }

    fn benchmark(&self, rounds: usize) -> usize {
        self.experiment.chain.exercise_decoder(self.experiment.tallies[0].ebn0_db, rounds)
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::link::Link;

    fn job(change: &[(&str, &str)]) -> Box<dyn Job> {
        let fields = [&[("ebn0", "0 3"), ("bits", "2e5")], change].concat();
        TOPIC.work(&Link::new(TOPIC.name, &fields)).result.unwrap().job.unwrap()
    }

    fn answers(solution: Solution) -> Vec<serde_json::Value> {
        solution.all_answers().map(|answer| answer.json.clone()).collect()
    }

    #[test]
    fn a_stop_with_tasks_still_out_changes_no_count() {
        let (mut page, worker) = (job(&[]), job(&[]));
        let [first, _lost, early] = [1, 2, 3].map(|batches| page.next_task(batches).unwrap());
        for task in [early, first] {
            page.record(task, &worker.perform(task));
        }
        page.recall_tasks();
        assert!(!page.is_done());
        assert_eq!(answers(page.finish()), answers(job(&[]).finish()));
        assert!(page.is_done());
    }

    #[test]
    fn a_pin_keeps_the_counts_and_another_seed_does_not() {
        let mut earlier = job(&[]);
        let counts = answers(earlier.finish());
        let (mut pinned, mut reseeded) = (job(&[("pins", "a: 2 1e-3")]), job(&[("seed", "1")]));
        assert!(pinned.continue_from(&*earlier) && !reseeded.continue_from(&*earlier));
        assert_eq!(answers(pinned.solution()), counts);
        assert_eq!(reseeded.progress().done, 0.0);
    }
}
