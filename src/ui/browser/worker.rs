//! The page's side of the file worker. gloo-worker would not report a module that failed to load, or that panicked.

use std::cell::RefCell;
use std::collections::VecDeque;
use std::rc::{Rc, Weak};

use futures_channel::oneshot;
use gloo::events::{EventListener, EventListenerOptions};
use gloo::utils::document;
use js_sys::{Array, Uint8Array};
use wasm_bindgen::JsCast;
use wasm_bindgen::prelude::wasm_bindgen;
use web_sys::{Event, MessageEvent, Worker};
use yew::Callback;

use crate::task::Task;

const UNFETCHED: &str = "The module for exhibits and reports could not be fetched. Check the connection and try again; \
    if that fails, reload the page. Your work is kept.";
const STOPPED: &str = "The reader stopped on this file. It may be damaged or too large. Your work is kept.";
const CANCELLED: &str = "This was stopped along with the reading of a report. Try again.";

#[wasm_bindgen]
extern "C" {
    /// What `static/scripts/files-worker.js` posts. Each has one of these, or else the module could not be fetched.
    type Message;

    #[wasm_bindgen(method, getter)]
    fn output(this: &Message) -> Option<Vec<u8>>;
    #[wasm_bindgen(method, getter)]
    fn progress(this: &Message) -> Option<Vec<u32>>;
    #[wasm_bindgen(method, getter)]
    fn refusal(this: &Message) -> Option<String>;
    #[wasm_bindgen(method, getter)]
    fn panic(this: &Message) -> Option<String>;
}

/// Started by its first request, and again after a failure.
#[derive(Clone, Default)]
pub struct FileWorker(Rc<Slot>);

type Slot = RefCell<Option<Running>>;

struct Running {
    worker: Worker,
    /// The worker answers in order.
    waiting: VecDeque<Waiting>,
    _listeners: [EventListener; 2],
}

struct Waiting {
    is_reading: bool,
    reply: oneshot::Sender<Result<Vec<u8>, String>>,
    on_progress: Callback<(u32, u32)>,
}

impl PartialEq for FileWorker {
    fn eq(&self, other: &Self) -> bool {
        Rc::ptr_eq(&self.0, &other.0)
    }
}

impl FileWorker {
    /// An error is a sentence for the user.
    pub async fn ask(&self, task: Task, input: &[u8]) -> Result<Vec<u8>, String> {
        self.ask_with_progress(task, input, Callback::noop()).await
    }

    /// `on_progress` gets the pages done and their number.
    pub async fn ask_with_progress(
        &self,
        task: Task,
        input: &[u8],
        on_progress: Callback<(u32, u32)>,
    ) -> Result<Vec<u8>, String> {
        let (reply, replied) = oneshot::channel();
        let waiting = Waiting { is_reading: matches!(task, Task::Read(_)), reply, on_progress };
        self.post(&task, input, waiting).ok_or(UNFETCHED)?;
        replied.await.map_err(|_| CANCELLED)?
    }

    fn post(&self, task: &Task, input: &[u8], waiting: Waiting) -> Option<()> {
        let mut slot = self.0.borrow_mut();
        if slot.is_none() {
            *slot = start(&Rc::downgrade(&self.0));
        }
        let running = slot.as_mut()?;
        let message = Array::of2(&serde_json::to_string(task).ok()?.into(), &Uint8Array::from(input));
        running.worker.post_message(&message).ok()?;
        running.waiting.push_back(waiting);
        Some(())
    }

    /// A read cannot be interrupted, so the worker is ended.
    pub fn stop_reading(&self) {
        if self.0.borrow().iter().flat_map(|running| &running.waiting).any(|waiting| waiting.is_reading) {
            abandon(&self.0, CANCELLED);
        }
    }
}

fn start(slot: &Weak<Slot>) -> Option<Running> {
    let worker = Worker::new(&document().get_element_by_id("app")?.get_attribute("data-worker")?).ok()?;
    let listen = |name: &'static str, handle: fn(&Slot, &Event)| {
        let slot = slot.clone();
        let handle = move |event: &Event| slot.upgrade().into_iter().for_each(|slot| handle(&slot, event));
        EventListener::new_with_options(&worker, name, EventListenerOptions::enable_prevent_default(), handle)
    };
    let on_error = listen("error", |slot, event| {
        event.prevent_default();
        abandon(slot, UNFETCHED);
    });
    let on_message =
        listen("message", |slot, event| hear(slot, &event.unchecked_ref::<MessageEvent>().data().unchecked_into()));
    Some(Running { worker, waiting: VecDeque::new(), _listeners: [on_error, on_message] })
}

fn hear(slot: &Slot, message: &Message) {
    if let Some(&[done, pages]) = message.progress().as_deref() {
        let on_progress = slot.borrow().as_ref().and_then(|running| Some(running.waiting.front()?.on_progress.clone()));
        on_progress.inspect(|on_progress| on_progress.emit((done, pages)));
    } else if let Some(result) = message.output().map(Ok).or(message.refusal().map(Err)) {
        let first = slot.borrow_mut().as_mut().and_then(|running| running.waiting.pop_front());
        if let Some(waiting) = first {
            // Whoever asked may have lost interest.
            let _ = waiting.reply.send(result);
        }
    } else {
        abandon(slot, &message.panic().map_or(UNFETCHED.to_owned(), |panic| format!("{STOPPED} ({panic})")));
    }
}

fn abandon(slot: &Slot, why: &str) {
    let Some(running) = slot.take() else { return };
    running.worker.terminate();
    running.waiting.into_iter().for_each(|waiting| _ = waiting.reply.send(Err(why.to_owned())));
}
