//! Undo keys, pastes and drops, which count wherever on the page they happen.

use gloo::events::{EventListener, EventListenerOptions};
use gloo::utils::window;
use wasm_bindgen::JsCast;
use web_sys::{ClipboardEvent, DataTransfer, Element};
use yew::platform::spawn_local;
use yew::prelude::*;

use crate::device::holds_device;
use crate::ui::browser::{pasted_html, read_file};
use crate::ui::context::Dispatch;
use crate::ui::state::{Action, Shared};

#[hook]
pub fn use_window_events(dispatch: &Dispatch) {
    use_effect_with(dispatch.clone(), |dispatch| {
        let listen = |name: &'static str, handle: fn(&Event, &Dispatch) -> Option<()>| {
            let dispatch = dispatch.clone();
            let options = EventListenerOptions::enable_prevent_default();
            EventListener::new_with_options(&window(), name, options, move |event| _ = handle(event, &dispatch))
        };
        let listeners = [
            listen("keydown", undo_keys),
            listen("paste", paste),
            listen("dragover", |event, _| dragged_files(event).map(drop)),
            listen("drop", |event, dispatch| open_first_file(&dragged_files(event)?, dispatch)),
        ];
        // Tells `static/scripts/boot.js` that the page has taken over.
        let _ = Event::new("sarcheck-ready").map(|ready| window().dispatch_event(&ready));
        move || drop(listeners)
    });
}

fn is_in(event: &Event, selector: &str) -> bool {
    event.target_dyn_into::<Element>().is_some_and(|target| matches!(target.closest(selector), Ok(Some(_))))
}

fn undo_keys(event: &Event, dispatch: &Dispatch) -> Option<()> {
    let key: &KeyboardEvent = event.dyn_ref()?;
    if !(key.ctrl_key() || key.meta_key()) || key.alt_key() {
        return None;
    }
    let action = match key.key().as_str() {
        "z" | "Z" if !key.shift_key() => Action::Undo,
        "z" | "Z" | "y" | "Y" => Action::Redo,
        _ => return None,
    };
    // Other screens' fields are not the device's, and keep the browser's own undo.
    gloo::utils::document().query_selector(".calculator, .grid-screen, .exhibit-screen").ok()??;
    event.prevent_default();
    dispatch.send(action);
    Some(())
}

fn open_first_file(data: &DataTransfer, dispatch: &Dispatch) -> Option<()> {
    let (file, dispatch) = (data.files()?.get(0)?, dispatch.clone());
    spawn_local(async move { dispatch.send(read_file(file.into()).await) });
    Some(())
}

/// Keeps the browser from leaving the page to show a dropped file.
fn dragged_files(event: &Event) -> Option<DataTransfer> {
    let data =
        event.dyn_ref::<DragEvent>()?.data_transfer().filter(|data| data.types().includes(&"Files".into(), 0))?;
    event.prevent_default();
    Some(data)
}

fn paste(event: &Event, dispatch: &Dispatch) -> Option<()> {
    // The grid may have taken it.
    let data = event.dyn_ref::<ClipboardEvent>().filter(|event| !event.default_prevented())?.clipboard_data()?;
    let text = data.get_data("text/plain").unwrap_or_default();
    let text = text.trim_end();
    let html = pasted_html(&data, text);
    // A field keeps what is pasted into it, unless that is plainly a table.
    let separators: &[char] = if is_in(event, "textarea:not(#table-text)") { &['\t'] } else { &['\t', ',', ';', '|'] };
    let is_table = text.contains('\n') && text.contains(separators) || is_in(event, "#table-text") && html.is_some();
    if is_in(event, "input:not([type]), textarea") && !is_table {
        return None;
    }
    let is_device = text.trim_start().starts_with('{') || holds_device(text.trim_start());
    match html.filter(|_| !is_device).as_deref().unwrap_or(text) {
        "" => open_first_file(&data, dispatch)?,
        pasted => dispatch.send(Action::Read(Shared::new(pasted.into()))),
    }
    event.prevent_default();
    Some(())
}
