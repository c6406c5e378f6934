//! Work that is too long for the page's own thread.

use std::rc::Rc;

use super::Solution;
use crate::simulation::Experiment;

/// An experiment that has not begun, and the solution for any state that it reaches.
#[derive(Clone)]
pub struct Job {
    /// Jobs with the same key measure the same thing, so the counts of one serve the other.
    pub key: Vec<String>,
    pub experiment: Experiment,
    pub report: Rc<dyn Fn(&Experiment) -> Solution>,
}
