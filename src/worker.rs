//! What runs in a Web Worker: the same module as the page, performing the tasks of one job.

use js_sys::Float64Array;
use wasm_bindgen::prelude::*;
use web_sys::{DedicatedWorkerGlobalScope, MessageEvent};

use crate::{
    link::Link,
    solution::{Job, Task},
    topics,
};

fn job_of(link: &str) -> Option<Box<dyn Job>> {
    let link = Link::parse(link);
    topics::find(&link.topic)?.work(&link).result.ok()?.job
}

pub fn encode_task(task: Task) -> JsValue {
    Float64Array::from(&[task.part as f64, task.first_batch as f64, task.batches as f64][..]).into()
}

fn decode_task(message: &JsValue) -> Option<Task> {
    let [part, first_batch, batches] = numbers(message)[..] else { return None };
    Some(Task { part: part as usize, first_batch: first_batch as u64, batches: batches as u64 })
}

/// What a task or a result is sent as.
pub fn numbers(message: &JsValue) -> Vec<f64> {
    Float64Array::new(message).to_vec()
}

/// The first message is the link of the problem, and each after it a task, answered with its result.
pub fn serve() {
    let scope: DedicatedWorkerGlobalScope = js_sys::global().unchecked_into();
    let (sender, mut job) = (scope.clone(), None);
    let answer = move |event: MessageEvent| {
        let message = event.data();
        if let Some(link) = message.as_string() {
            job = job_of(&link);
        } else if let (Some(job), Some(task)) = (&job, decode_task(&message)) {
            _ = sender.post_message(&Float64Array::from(&job.perform(task)[..]));
        }
    };
    scope.set_onmessage(Some(
        Closure::<dyn FnMut(MessageEvent)>::new(answer).into_js_value().unchecked_ref(),
    ));
}

/// For `scripts/bench` to time: runs only the decoder of a link, and gives the bits that it decoded.
#[wasm_bindgen]
pub fn exercise_decoder(link: &str, rounds: usize) -> usize {
    job_of(link).map_or(0, |job| job.benchmark(rounds))
}
