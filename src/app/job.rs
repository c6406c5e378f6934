//! Running a solution's job on every core, and showing how far it is.

use std::{
    cell::RefCell,
    collections::VecDeque,
    rc::{Rc, Weak},
};

use js_sys::Date;
use leptos::prelude::*;
use wasm_bindgen::prelude::*;
use web_sys::{Event, MessageEvent};

use super::{browser::Timer, host};
use crate::{
    notation::show,
    solution::{Job, Progress, Solution, Task},
    text::t,
    worker,
};

/// A job starts once typing has paused this long.
const START_MS: u64 = 60;
/// Tasks grow until they take about this long.
const TASK_MS: f64 = 25.0;
const MAX_BATCHES: u64 = 4096;
/// The tasks that a worker holds at a time, so that it never waits for the page.
const QUEUED_TASKS: usize = 2;
const REPORT_MS: f64 = 200.0;
/// The bytes that all workers together may take.
const MAX_MEMORY: usize = 100_000_000;

#[derive(Clone, Copy, Default, PartialEq)]
pub enum Status {
    #[default]
    None,
    Running,
    Stopped,
    Done,
    Failed,
}

struct Worker {
    thread: web_sys::Worker,
    /// Dispatched and not yet answered, oldest first.
    tasks: VecDeque<Task>,
    /// When it began the oldest.
    since: f64,
    _listener: Closure<dyn Fn(Event)>,
}

impl Drop for Worker {
    fn drop(&mut self) {
        self.thread.set_onmessage(None);
        self.thread.set_onerror(None);
        self.thread.terminate();
    }
}

struct Run {
    job: Box<dyn Job>,
    link: String,
    workers: Vec<Worker>,
    /// The size of the next task.
    batches: u64,
    /// Moved on by each pause, so that the time since is the time worked.
    started: f64,
    reported: f64,
}

/// Dropping its run ends the workers.
#[derive(Clone, Copy)]
pub struct Runner {
    /// Where the results so far are shown.
    solution: RwSignal<Solution, LocalStorage>,
    pub status: RwSignal<Status>,
    /// The share done, and a sentence on the speed.
    progress: RwSignal<(f64, String)>,
    run: StoredValue<Option<Rc<RefCell<Run>>>, LocalStorage>,
    timer: Timer,
}

impl Runner {
    pub fn new(solution: RwSignal<Solution, LocalStorage>) -> Self {
        Self {
            solution,
            status: RwSignal::default(),
            progress: RwSignal::default(),
            run: StoredValue::new_local(None),
            timer: Timer::new(),
        }
    }

    /// Cancels the current job and starts this one if there is one, unless it can carry on from there.
    pub fn replace(self, mut job: Option<Box<dyn Job>>, link: String) {
        if let Some(run) = self.run.get_value()
            && let Some(job) = job.take_if(|job| job.continue_from(&*run.borrow().job))
        {
            let solution = job.solution();
            run.borrow_mut().job = job;
            return self.solution.set(solution);
        }
        self.timer.cancel();
        self.status.set(if job.is_some() { Status::Running } else { Status::None });
        let now = Date::now();
        self.run.set_value(job.map(|job| {
            Rc::new(RefCell::new(Run {
                job,
                link,
                workers: Vec::new(),
                batches: 1,
                started: now,
                reported: now,
            }))
        }));
        if self.status.get_untracked() == Status::Running {
            self.progress.set((0.0, t!("job.starting").plain()));
            self.timer.start(START_MS, move || self.resume());
        }
    }

    fn resume(self) {
        let Some(shared) = self.run.get_value() else { return };
        self.status.set(Status::Running);
        let run = &mut *shared.borrow_mut();
        let cores = window().navigator().hardware_concurrency() as usize;
        let count = cores.min(MAX_MEMORY / run.job.memory_per_worker()).max(1);
        run.workers = (0..count)
            .map_while(|index| self.spawn(Rc::downgrade(&shared), index, &run.link))
            .collect();
        (run.started, run.reported) = (run.started + Date::now() - run.reported, Date::now());
        for _ in 0..QUEUED_TASKS {
            (0..count).for_each(|index| run.dispatch(index));
        }
        if run.workers.is_empty() {
            self.report(run, Status::Failed);
        }
    }

    fn spawn(self, run: Weak<RefCell<Run>>, index: usize, link: &str) -> Option<Worker> {
        let thread = web_sys::Worker::new(&host::worker_script()).ok()?;
        let listener = Closure::<dyn Fn(Event)>::new(move |event: Event| {
            let Some(run) = run.upgrade() else { return };
            let run = &mut *run.borrow_mut();
            let Some(message) = event.dyn_ref::<MessageEvent>() else {
                return self.report(run, Status::Failed);
            };
            run.receive(index, &worker::numbers(&message.data()));
            if run.job.is_done() {
                self.report(run, Status::Done);
            } else if Date::now() - run.reported > REPORT_MS {
                self.report(run, Status::Running);
            }
        });
        thread.set_onmessage(Some(listener.as_ref().unchecked_ref()));
        thread.set_onerror(Some(listener.as_ref().unchecked_ref()));
        thread
            .post_message(&wasm_bindgen::module())
            .and_then(|()| thread.post_message(&link.into()))
            .ok()?;
        Some(Worker { thread, tasks: VecDeque::new(), since: Date::now(), _listener: listener })
    }

    fn report(self, run: &mut Run, status: Status) {
        run.reported = Date::now();
        let seconds = (run.reported - run.started).max(1.0) / 1000.0;
        let Progress { done, left } = run.job.progress();
        let rough = |value: f64| show::two_digits(value.max(0.01));
        let amount = run.job.describe_amount(done);
        let speed = run.job.describe_speed(rough(done / seconds));
        let sentence = match status {
            Status::Running => t!(
                "job.running",
                speed = speed,
                workers = run.workers.len(),
                left = show::number(rough(left * seconds / done.max(1.0)).ceil())
            ),
            Status::Done => {
                t!(
                    "job.done",
                    amount = amount,
                    seconds = show::number(rough(seconds)),
                    speed = speed
                )
            }
            Status::Failed => t!("job.failed"),
            Status::Stopped | Status::None => t!("job.stopped", amount = amount),
        };
        self.progress.set((done / (done + left), sentence.plain()));
        self.solution.set(run.job.solution());
        self.status.set(status);
        if status != Status::Running {
            run.workers.clear();
            run.job.recall_tasks();
        }
    }

    fn toggle(self) {
        self.timer.cancel();
        match (self.status.get_untracked(), self.run.get_value()) {
            (Status::Running, Some(run)) => self.report(&mut run.borrow_mut(), Status::Stopped),
            _ => self.resume(),
        }
    }
}

impl Run {
    fn dispatch(&mut self, index: usize) {
        let Some(worker) = self.workers.get_mut(index) else { return };
        if let Some(task) = self.job.next_task(self.batches) {
            _ = worker.thread.post_message(&worker::encode_task(task));
            worker.tasks.push_back(task);
        }
    }

    fn receive(&mut self, index: usize, result: &[f64]) {
        let worker = &mut self.workers[index];
        let Some(task) = worker.tasks.pop_front() else { return };
        let took = Date::now() - std::mem::replace(&mut worker.since, Date::now());
        let fitting = (task.batches as f64 * TASK_MS / took.max(1.0)) as u64;
        self.batches = fitting.clamp(1, 4 * self.batches).min(MAX_BATCHES);
        self.job.record(task, result);
        self.dispatch(index);
    }
}

pub fn controls(runner: Runner) -> AnyView {
    let Runner { status, progress, .. } = runner;
    let label = move || {
        if status.get() == Status::Running { t!("job.stop") } else { t!("job.resume") }.plain()
    };
    view! {
        <div class="stepper" hidden=move || status.get() == Status::None>
            <button type="button" class="primary" hidden=move || !matches!(status.get(), Status::Running | Status::Stopped) on:click=move |_| runner.toggle()>{label}</button>
            <progress aria-label=t!("job.progress").plain() prop:value=move || progress.get().0></progress>
            <span>{move || progress.get().1}</span>
        </div>
    }
    .into_any()
}
