//! The buttons that open and make files.

use gloo::file::File;
use yew::platform::spawn_local;
use yew::prelude::*;

use crate::device::Device;
use crate::task::Task;
use crate::ui::browser::{download, read_file, save_device};
use crate::ui::context::{use_app_state, use_dispatch, use_services};
use crate::ui::kit::{Busy, FileButton};
use crate::ui::state::{Notice, Shared};

const READABLE: &str = ".json,.pdf,.docx,.html,.htm,.csv,.tsv,.txt,.md,.xlsx,.xlsm,.xls,.ods";

#[derive(Properties, PartialEq)]
pub struct LabelProps {
    pub label: &'static str,
}

#[component]
pub fn OpenFile(&LabelProps { label }: &LabelProps) -> Html {
    let dispatch = use_dispatch();
    let onchoose = move |file: File| {
        let dispatch = dispatch.clone();
        spawn_local(async move { dispatch.send(read_file(file).await) });
    };
    html! { <FileButton {label} accept={READABLE} {onchoose} /> }
}

#[component]
pub fn SaveFile(&LabelProps { label }: &LabelProps) -> Html {
    let device = use_app_state().device().cloned();
    html! {
        if let Some(device) = device {
            <button onclick={move |_| save_device(&device)}>{ label }</button>
        }
    }
}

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
    let (services, dispatch) = (use_services(), use_dispatch());
    let is_busy = use_state_eq(|| false);
    let onclick = {
        let request =
            (services.worker, dispatch, is_busy.clone(), task.clone(), name.clone(), *media_type, device.clone());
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
