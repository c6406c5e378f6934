//! Work that is too long for the page's own thread.

use std::any::Any;

use super::Solution;
use crate::text::Text;

/// The batches of a task when there are no workers to share them among.
const BATCHES_ALONE: u64 = 64;

/// Some consecutive batches of one part of a job. In a simulation, a part is a point of the curve.
#[derive(Clone, Copy)]
pub struct Task {
    pub part: usize,
    pub first_batch: u64,
    pub batches: u64,
}

/// Amounts of work, in the job's own unit.
pub struct Progress {
    pub done: f64,
    /// The most that may still be needed.
    pub left: f64,
}

/// The page dispatches tasks and records their results. Each worker makes the same job from the same
/// link, and only performs tasks, so nothing but a [`Task`] and its numbers passes between them.
///
/// The final solution must not depend on the sizes of the tasks, or on the order of their results.
pub trait Job: Any {
    /// A task of at most this many batches, or `None` if all have been dispatched.
    fn next_task(&mut self, batches: u64) -> Option<Task>;

    fn perform(&self, task: Task) -> Vec<f64>;

    fn record(&mut self, task: Task, result: &[f64]);

    /// Forgets the tasks that are still out, so that they are dispatched again.
    fn recall_tasks(&mut self);

    /// Takes over the results and the tasks of an earlier job, if that does the same work. Says whether it did.
    fn continue_from(&mut self, earlier: &dyn Job) -> bool;

    fn is_done(&self) -> bool;

    fn progress(&self) -> Progress;

    /// An amount of work with its unit: "2000 bits".
    fn describe_amount(&self, amount: f64) -> Text;

    /// The same for the work of one second: "2 kbit/s".
    fn describe_speed(&self, per_second: f64) -> Text;

    /// About how many bytes each worker needs.
    fn memory_per_worker(&self) -> usize;

    /// The page, for the results so far.
    fn solution(&self) -> Solution;

    /// Repeats only the inner loop, for a benchmark to time, and gives the amount of work done.
    fn benchmark(&self, _rounds: usize) -> usize {
        0
    }

    /// Does all the work on this thread.
    fn finish(&mut self) -> Solution {
        while let Some(task) = self.next_task(BATCHES_ALONE) {
            self.record(task, &self.perform(task));
        }
        self.solution()
    }
}
