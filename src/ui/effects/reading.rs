//! Sends a report to the file worker, and again after each correction.

use yew::platform::spawn_local;
use yew::prelude::*;

use crate::import::Choices;
use crate::task::Task;
use crate::ui::browser::FileWorker;
use crate::ui::context::Dispatch;
use crate::ui::state::{Action, Import, Shared};

#[hook]
pub fn use_report_reader(import: Option<&Import>, worker: &FileWorker, dispatch: &Dispatch) {
    use_effect_with((import.map(|import| import.file.clone()), worker.clone()), |(_, worker)| {
        let worker = worker.clone();
        move || worker.stop_reading()
    });

    let (worker, dispatch) = (worker.clone(), dispatch.clone());
    use_effect_with(import.map(|import| (import.file.clone(), import.choices.clone())), move |request| {
        let Some((file, choices)) = request.clone() else { return };
        spawn_local(async move {
            let on_progress = dispatch.with(|(done, pages)| Action::Progress(done, pages));
            let output = worker.ask_with_progress(Task::Read(Choices::clone(&choices)), &file, on_progress).await;
            let reply = output.and_then(|json| serde_json::from_slice(&json).map_err(|error| error.to_string()));
            dispatch.send(Action::Imported(choices, reply.map(Shared::new)));
        });
    });
}
