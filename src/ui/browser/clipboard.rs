//! Copying and pasting.

use std::cell::Cell;
use std::rc::Rc;

use gloo::events::{EventListener, EventListenerOptions};
use gloo::utils::{document, window};
use wasm_bindgen::JsCast;
use web_sys::{ClipboardEvent, DataTransfer, Event, HtmlDocument};

use crate::ui::state::Notice;

const REFUSED: &str = "The browser refused to copy. The address bar holds the link, and the exhibit holds the tables.";

/// Through the copy event, which unlike `navigator.clipboard` also works on a plain http host. Returns `done`, or the
/// refusal.
pub fn copy(text: String, html: Option<String>, done: Notice) -> Notice {
    let is_copied = Rc::new(Cell::new(false));
    let fill = {
        let is_copied = is_copied.clone();
        move |event: &Event| {
            let Some(data) = event.dyn_ref::<ClipboardEvent>().and_then(ClipboardEvent::clipboard_data) else { return };
            html.iter().for_each(|html| _ = data.set_data("text/html", html));
            is_copied.set(data.set_data("text/plain", &text).is_ok());
            event.prevent_default();
        }
    };
    let _listener =
        EventListener::new_with_options(&document(), "copy", EventListenerOptions::enable_prevent_default(), fill);
    // Safari copies only while something is selected.
    let selection = window().get_selection().ok().flatten();
    if let (Some(selection), Ok(Some(title))) = (&selection, document().query_selector("h1")) {
        let _ = selection.select_all_children(&title);
    }
    let _ = document().unchecked_into::<HtmlDocument>().exec_command("copy");
    selection.inspect(|selection| _ = selection.remove_all_ranges());
    if is_copied.get() { done } else { Notice::problem(REFUSED) }
}

/// The clipboard's HTML, where its plain text would lose merged cells, a footnote's mark or a line through a figure.
pub fn pasted_html(data: &DataTransfer, text: &str) -> Option<String> {
    const TAGS: [&str; 5] = ["table", "sup", "s", "del", "strike"];
    let html = data.get_data("text/html").ok()?;
    let lower = html.to_ascii_lowercase();
    let mut tags =
        lower.split('<').skip(1).filter_map(|tag| tag.split(|mark: char| mark == '>' || mark.is_whitespace()).next());
    let is_styled = lower.contains("line-through") || lower.replace(' ', "").contains("vertical-align:super");
    let has_words = text.split_whitespace().nth(1).is_some();
    (has_words && (is_styled || tags.any(|tag| TAGS.contains(&tag)))).then(|| format!("<html>{html}"))
}
