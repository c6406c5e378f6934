//! Running a solution's job on every core, and showing how far it is.

use std::{
    cell::RefCell,
    collections::VecDeque,
    rc::{Rc, Weak},
};

use js_sys::{Date, Uint16Array};
use leptos::prelude::*;
use wasm_bindgen::prelude::*;
use web_sys::{Event, MessageEvent, Worker};

use super::{browser::Timer, host, page::Page};
use crate::{
    notation::{Unit, show},
    simulation::Task,
    solution::Job,
    text::t,
    worker,
};

/// A job starts once typing has paused this long.
const START_MS: u64 = 60;
/// Tasks grow until they take about this long.
const TASK_MS: f64 = 25.0;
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

struct Hand {
    worker: Worker,
    /// Two at a time, so that the worker never waits for the page.
    tasks: VecDeque<Task>,
    since: f64,
    _listener: Closure<dyn Fn(Event)>,
}

impl Drop for Hand {
    fn drop(&mut self) {
        self.worker.set_onmessage(None);
        self.worker.set_onerror(None);
        self.worker.terminate();
    }
}

struct Run {
    job: Job,
    link: String,
    hands: Vec<Hand>,
    groups: u64,
    /// Moved on by each pause, so that the time since is the time worked.
    started: f64,
    reported: f64,
}

/// Dropping its run ends the workers.
#[derive(Clone, Copy)]
pub struct Runner {
    pub status: RwSignal<Status>,
    /// The share done, and a sentence on the speed.
    progress: RwSignal<(f64, String)>,
    run: StoredValue<Option<Rc<RefCell<Run>>>, LocalStorage>,
    timer: Timer,
}

impl Runner {
    pub fn new() -> Self {
        Self {
            status: RwSignal::default(),
            progress: RwSignal::default(),
            run: StoredValue::new_local(None),
            timer: Timer::new(),
        }
    }

    /// Cancels the job in hand, and starts this one if there is one.
    pub fn replace(self, page: Page, job: Option<Job>, link: String) {
        if let Some((job, run)) = job
            .as_ref()
            .zip(self.run.get_value())
            .filter(|(job, run)| job.key == run.borrow().job.key)
        {
            run.borrow_mut().job.report = job.report.clone();
            return page.solution.set((job.report)(&run.borrow().job.experiment));
        }
        self.timer.cancel();
        self.status.set(if job.is_some() { Status::Running } else { Status::None });
        let now = Date::now();
        self.run.set_value(job.map(|job| {
            Rc::new(RefCell::new(Run {
                job,
                link,
                hands: Vec::new(),
                groups: 1,
                started: now,
                reported: now,
            }))
        }));
        if self.status.get_untracked() == Status::Running {
            self.progress.set((0.0, t!("job.starting").plain()));
            self.timer.start(START_MS, move || self.resume(page));
        }
    }

    fn resume(self, page: Page) {
        let Some(shared) = self.run.get_value() else { return };
        self.status.set(Status::Running);
        let run = &mut *shared.borrow_mut();
        let count = (window().navigator().hardware_concurrency() as usize)
            .clamp(1, MAX_MEMORY / run.job.experiment.chain.memory());
        run.hands = (0..count)
            .map_while(|index| self.hire(page, Rc::downgrade(&shared), index, &run.link))
            .collect();
        (run.started, run.reported) = (run.started + Date::now() - run.reported, Date::now());
        [0, 1].into_iter().flat_map(|_| 0..count).for_each(|index| run.hand_out(index));
        if run.hands.is_empty() {
            self.report(page, run, Status::Failed);
        }
    }

    fn hire(self, page: Page, run: Weak<RefCell<Run>>, index: usize, link: &str) -> Option<Hand> {
        let worker = Worker::new(&host::worker_script()).ok()?;
        let listener = Closure::<dyn Fn(Event)>::new(move |event: Event| {
            let Some(run) = run.upgrade() else { return };
            let run = &mut *run.borrow_mut();
            let Some(message) = event.dyn_ref::<MessageEvent>() else {
                return self.report(page, run, Status::Failed);
            };
            run.receive(index, Uint16Array::new(&message.data()).to_vec());
            if run.job.experiment.is_done() {
                self.report(page, run, Status::Done);
            } else if Date::now() - run.reported > REPORT_MS {
                self.report(page, run, Status::Running);
            }
        });
        worker.set_onmessage(Some(listener.as_ref().unchecked_ref()));
        worker.set_onerror(Some(listener.as_ref().unchecked_ref()));
        worker
            .post_message(&wasm_bindgen::module())
            .and_then(|()| worker.post_message(&link.into()))
            .ok()?;
        Some(Hand { worker, tasks: VecDeque::new(), since: Date::now(), _listener: listener })
    }

    fn report(self, page: Page, run: &mut Run, status: Status) {
        run.reported = Date::now();
        let (experiment, seconds) =
            (&run.job.experiment, (run.reported - run.started).max(1.0) / 1000.0);
        let (done, left) = (experiment.bits(), experiment.bits_left());
        let rough = |value: f64| show::two_digits(value.max(0.01));
        let (speed, bits) =
            (show::quantity(rough(done / seconds), Unit::BitRate), show::number(done));
        let sentence = match status {
            Status::Running => t!(
                "job.running",
                speed = speed,
                workers = run.hands.len(),
                left = show::number(rough(left * seconds / done.max(1.0)).ceil())
            ),
            Status::Done => {
                t!("job.done", bits = bits, seconds = show::number(rough(seconds)), speed = speed)
            }
            Status::Failed => t!("job.failed"),
            Status::Stopped | Status::None => t!("job.stopped", bits = bits),
        };
        self.progress.set((done / (done + left), sentence.plain()));
        page.solution.set((run.job.report)(experiment));
        self.status.set(status);
        if status != Status::Running {
            run.hands.clear();
            run.job.experiment.recall_tasks();
        }
    }

    fn toggle(self, page: Page) {
        self.timer.cancel();
        match (self.status.get_untracked(), self.run.get_value()) {
            (Status::Running, Some(run)) => {
                self.report(page, &mut run.borrow_mut(), Status::Stopped)
            }
            _ => self.resume(page),
        }
    }
}

impl Run {
    fn hand_out(&mut self, index: usize) {
        let Some(hand) = self.hands.get_mut(index) else { return };
        if let Some(task) = self.job.experiment.next_task(self.groups) {
            _ = hand.worker.post_message(&worker::describe(task).into());
            hand.tasks.push_back(task);
        }
    }

    fn receive(&mut self, index: usize, errors: Vec<u16>) {
        let Some(task) = self.hands[index].tasks.pop_front() else { return };
        let took = Date::now() - std::mem::replace(&mut self.hands[index].since, Date::now());
        self.groups = ((task.groups as f64 * TASK_MS / took.max(1.0)) as u64)
            .clamp(1, 4 * self.groups)
            .min(4096);
        self.job.experiment.record(task, errors);
        self.hand_out(index);
    }
}

pub fn controls(page: Page) -> AnyView {
    let Runner { status, progress, .. } = page.runner;
    let label = move || {
        if status.get() == Status::Running { t!("job.stop") } else { t!("job.resume") }.plain()
    };
    view! {
        <div class="stepper" hidden=move || status.get() == Status::None>
            <button type="button" class="primary" hidden=move || !matches!(status.get(), Status::Running | Status::Stopped) on:click=move |_| page.runner.toggle(page)>{label}</button>
            <progress aria-label=t!("job.progress").plain() prop:value=move || progress.get().0></progress>
            <span>{move || progress.get().1}</span>
        </div>
    }
    .into_any()
}
