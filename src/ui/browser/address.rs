//! The address, and the note that each entry of the tab's history carries.

use gloo::storage::{SessionStorage, Storage};
use gloo::utils::{history, window};
use serde::{Deserialize, Serialize};
use wasm_bindgen::{JsCast, JsValue};
use web_sys::{NavigationType, PerformanceNavigationTiming};

use crate::ui::state::Screen;

const RECENT_FRAGMENTS: usize = 5;

/// What an entry of the history was showing.
#[derive(Clone, Default, Serialize, Deserialize)]
pub struct Mark {
    pub screen: Screen,
    pub document: Option<u64>,
    pub saved: Option<Pointer>,
}

/// To the stored device, which has the logo and may be a moment newer than the address.
#[derive(Clone, Serialize, Deserialize)]
pub struct Pointer {
    pub id: String,
    pub writer: String,
    pub revision: u32,
}

/// A reload returns to the address as it was when the reload began, which may be a keystroke behind. So each address is
/// also noted for this tab, with those just before it.
#[derive(Default, Serialize, Deserialize)]
#[serde(rename_all = "camelCase")]
struct Trail {
    link: String,
    /// The history's state for that address.
    pointer: String,
    recent_fragments: Vec<String>,
}

impl Mark {
    /// `None` for an address that the user typed or followed.
    pub fn current() -> Option<Self> {
        let state = history().state().ok()?.as_string()?;
        serde_json::from_str(&state).ok().or_else(|| Some(Self::from_version_1(&state)))
    }

    /// `ID WRITER REVISION`, or nothing for a device that was not saved.
    fn from_version_1(state: &str) -> Self {
        let saved = match state.split(' ').collect::<Vec<&str>>()[..] {
            [id, writer, revision] => {
                revision.parse().ok().map(|revision| Pointer { id: id.to_owned(), writer: writer.to_owned(), revision })
            }
            _ => None,
        };
        Self { screen: Screen::Calculator, document: None, saved }
    }
}

/// The page's address without its fragment.
pub fn base_url() -> String {
    let address = window().location().href().unwrap_or_default();
    address.split('#').next().unwrap_or_default().to_owned()
}

/// With its `#`, even where nothing follows that; empty where there is none.
pub fn fragment() -> String {
    let address = window().location().href().unwrap_or_default();
    address.find('#').map_or("", |start| &address[start..]).to_owned()
}

/// `None` where the browser blocks storage, at which gloo would panic.
fn trail_key() -> Option<String> {
    window().session_storage().ok()??;
    Some(format!("sarcheck.address {}", window().location().pathname().ok()?))
}

/// Whether the browser took it. It may refuse when asked too often.
pub fn write(link: &str, mark: &Mark, as_new_entry: bool) -> bool {
    let state = serde_json::to_string(mark).unwrap_or_default();
    if let Some(key) = trail_key() {
        let mut recent_fragments = SessionStorage::get::<Trail>(&key).unwrap_or_default().recent_fragments;
        recent_fragments.push(fragment());
        recent_fragments.drain(..recent_fragments.len().saturating_sub(RECENT_FRAGMENTS));
        // If the new note does not fit, the old one must not stand. A reload still has the address.
        SessionStorage::delete(&key);
        let _ = SessionStorage::set(&key, Trail { link: link.to_owned(), pointer: state.clone(), recent_fragments });
    }
    let state = JsValue::from(state);
    let written = if as_new_entry {
        history().push_state_with_url(&state, "", Some(link))
    } else {
        history().replace_state_with_url(&state, "", Some(link))
    };
    written.is_ok()
}

pub fn catch_up_after_reload() -> Option<()> {
    let navigation: PerformanceNavigationTiming =
        window().performance()?.get_entries_by_type("navigation").get(0).dyn_into().ok()?;
    let trail: Trail = SessionStorage::get(trail_key()?).ok()?;
    let is_behind = trail.recent_fragments.contains(&fragment());
    if navigation.type_() == NavigationType::Reload && is_behind {
        history().replace_state_with_url(&trail.pointer.into(), "", Some(&trail.link)).ok()?;
    }
    Some(())
}
