//! The devices in this browser, and device files.

use wasm_bindgen::JsValue;
use yew::prelude::*;

use crate::device::shown;
use crate::ui::browser::{Keeper, Request};
use crate::ui::context::{Dispatch, use_app_state, use_dispatch, use_keeper};
use crate::ui::kit::{OpenFile, SaveFile, TextInput};
use crate::ui::state::{Action, Saved};

pub const KEEP_A_FILE: &str = "Safari clears a site's data after seven days of use without a visit to it, and clearing any \
    browser's data removes these too. Keep a file of anything that matters.";

pub fn requests(keeper: &Keeper, dispatch: &Dispatch) -> Callback<Request> {
    let (keeper, dispatch) = (keeper.clone(), dispatch.clone());
    Callback::from(move |request| dispatch.send_all(keeper.manage(request)))
}

#[component]
pub fn SavedScreen() -> Html {
    let (state, dispatch) = (use_app_state(), use_dispatch());
    html! {
        <div class="panel narrow saved" tabindex="-1" data-catches-focus="">
            <h2>{ "Saved devices" }</h2>
            <p class="muted">{ "A device is saved in this browser as you edit it. " }{ KEEP_A_FILE }</p>
            <div class="actions">
                <SaveFile label="Save this device to a file" />
                <OpenFile label="Open a file" />
                <button onclick={dispatch.on(Action::Compare(None))}>{ "Versions and changes" }</button>
            </div>
            <ul>
                for saved in state.saved.iter() {
                    <SavedEntry
                        key={saved.id.as_str()}
                        saved={saved.clone()}
                        open_name={state.device().filter(|_| state.saving.id.as_ref() == Some(&saved.id)).map(|device| device.name.clone())}
                    />
                }
            </ul>
            if state.saved.is_empty() { <p>{ "Nothing is saved here yet." }</p> }
        </div>
    }
}

#[derive(Properties, PartialEq)]
struct SavedEntryProps {
    saved: Saved,
    /// If this is the open device, its name, which may be a keystroke ahead of the store's.
    open_name: Option<String>,
}

#[component]
fn SavedEntry(SavedEntryProps { saved, open_name }: &SavedEntryProps) -> Html {
    let dispatch = use_dispatch();
    let request = requests(&use_keeper(), &dispatch);
    let on = |make: fn(String) -> Request| {
        let id = saved.id.clone();
        request.reform(move |_: MouseEvent| make(id.clone()))
    };
    let delete = html! { <button class="quiet" onclick={on(Request::Delete)}>{ "Delete" }</button> };
    let Some(name) = open_name.as_ref().or(saved.device.as_ref().map(|device| &device.name)) else {
        return html! {
            <li>
                <p class="error">{ "This entry cannot be read: it is damaged, or from a newer version. It is left as it is." }</p>
                <div class="actions"><button onclick={on(Request::Download)}>{ "Download it" }</button>{ delete }</div>
            </li>
        };
    };
    let id = saved.id.clone();
    let ontype = request.reform(move |name| Request::Rename(id.clone(), name));
    let time = js_sys::Date::new(&saved.time_ms.into()).to_locale_string("default", &JsValue::UNDEFINED);
    let status = if open_name.is_some() { "Open now. Saved" } else { "Saved" };
    html! {
        <li aria-label={shown(name).to_owned()}>
            <div class="field">
                <TextInput label="Rename" placeholder="Unnamed: type to rename" value={name.clone()} {ontype} />
                <p class="hint">{ format!("{}{status} {time}", saved.outline) }</p>
            </div>
            <div class="actions">
                <button onclick={on(Request::Open)}>{ "Open" }</button>
                <button class="quiet" onclick={dispatch.on(Action::Compare(Some(saved.id.clone())))}>{ "Compare" }</button>
                <button class="quiet" onclick={on(Request::Duplicate)}>{ "Duplicate" }</button>
                { delete }
            </div>
        </li>
    }
}
