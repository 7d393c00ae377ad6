use yew::platform::spawn_local;
use yew::prelude::*;

use crate::device::Device;
use crate::task::Task;
use crate::ui::browser::download;
use crate::ui::context::{use_dispatch, use_worker};
use crate::ui::kit::Busy;
use crate::ui::state::{Notice, Shared};

#[derive(Properties, PartialEq)]
pub struct DownloadProps {
    pub label: &'static str,
    pub task: Task,
    pub name: AttrValue,
    pub media_type: &'static str,
    #[prop_or_default]
    pub device: Option<Shared<Device>>,
}

/// Has the worker make a file, and hands it to the user.
#[component]
pub fn Download(DownloadProps { label, task, name, media_type, device }: &DownloadProps) -> Html {
    let (worker, dispatch) = (use_worker(), use_dispatch());
    let is_busy = use_state_eq(|| false);
    let onclick = {
        let request = (worker, dispatch, is_busy.clone(), task.clone(), name.clone(), *media_type, device.clone());
        move |_| {
            let (worker, dispatch, is_busy, task, name, media_type, device) = request.clone();
            is_busy.set(true);
            spawn_local(async move {
                let json = device.map(|device| device.to_compact_json()).unwrap_or_default();
                let made = worker.ask(task, json.as_bytes()).await.map(|bytes| download(&name, media_type, &bytes));
                is_busy.set(false);
                dispatch.send(made.map_or_else(Notice::problem, |()| Notice::done(format!("Downloaded {name}."))));
            });
        }
    };
    html! {
        <>
            <button aria-busy={is_busy.then_some("true")} {onclick}>{ *label }</button>
            if *is_busy { <Busy text="Making the file…" /> }
        </>
    }
}
