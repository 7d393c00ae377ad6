//! The buttons that open and save files.

use gloo::file::File;
use yew::platform::spawn_local;
use yew::prelude::*;

use super::controls::FileButton;
use crate::ui::browser::{read_file, save_device};
use crate::ui::context::{use_app_state, use_dispatch};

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
