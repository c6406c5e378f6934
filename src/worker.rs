//! What runs in a Web Worker: the same module as the page, answering tasks of one experiment.

use js_sys::Uint16Array;
use wasm_bindgen::prelude::*;
use web_sys::{DedicatedWorkerGlobalScope, MessageEvent};

use crate::{
    link::Link,
    simulation::{Experiment, Task},
    topics,
};

fn experiment_of(link: &str) -> Option<Experiment> {
    let link = Link::parse(link);
    Some(topics::find(&link.topic)?.work(&link).result.ok()?.job?.experiment)
}

pub fn describe(task: Task) -> String {
    format!("{} {} {}", task.point, task.first, task.groups)
}

/// The first message is the link of the problem, and each after it a task, answered with its counts.
pub fn serve() {
    let scope: DedicatedWorkerGlobalScope = js_sys::global().unchecked_into();
    let (sender, mut experiment) = (scope.clone(), None);
    let answer = move |event: MessageEvent| {
        let text = event.data().as_string().unwrap_or_default();
        let numbers: Vec<u64> = text.split(' ').filter_map(|number| number.parse().ok()).collect();
        match (&experiment, &numbers[..]) {
            (Some(experiment), &[point, first, groups]) => {
                let errors =
                    Experiment::perform(experiment, Task { point: point as usize, first, groups });
                _ = sender.post_message(&Uint16Array::from(&errors[..]));
            }
            _ => experiment = experiment_of(&text),
        }
    };
    scope.set_onmessage(Some(
        Closure::<dyn FnMut(MessageEvent)>::new(answer).into_js_value().unchecked_ref(),
    ));
}

/// For `scripts/bench` to time: runs only the decoder of a link, and gives the bits that it decoded.
#[wasm_bindgen]
pub fn exercise_decoder(link: &str, rounds: usize) -> usize {
    experiment_of(link).map_or(0, |experiment| {
        experiment.chain.exercise_decoder(experiment.tallies[0].ebn0_db, rounds)
    })
}
