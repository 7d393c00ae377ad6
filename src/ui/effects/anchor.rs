//! Holds a field still while it is typed in. On a phone the answer above it grows and shrinks, and Safari, unlike other
//! browsers, does not make up for that.

use gloo::events::{EventListener, EventListenerOptions};
use gloo::utils::window;
use web_sys::Element;
use yew::prelude::*;

/// As in the style sheets.
const WIDE_FROM_PX: f64 = 1060.0;

#[hook]
pub fn use_scroll_anchor() {
    let top_before = use_mut_ref(|| None::<f64>);
    use_effect_with((), move |()| {
        let top = |event: &Event| {
            // Measuring costs a layout, and only on a narrow page is the answer above the fields.
            let is_narrow = window().inner_width().ok()?.as_f64()? < WIDE_FROM_PX;
            let target = event.target_dyn_into::<Element>().filter(|target| is_narrow && target.is_connected())?;
            Some(target.get_bounding_client_rect().top())
        };
        // The page is redrawn between an event's way down and its way back up.
        let listeners = ["input", "change"].map(|name| {
            let (noted, kept) = (top_before.clone(), top_before.clone());
            let note = move |event: &Event| _ = noted.replace(top(event));
            let restore = move |event: &Event| {
                if let (Some(before), Some(after)) = (kept.take(), top(event)) {
                    window().scroll_by_with_x_and_y(0.0, after - before);
                }
            };
            let down =
                EventListener::new_with_options(&window(), name, EventListenerOptions::run_in_capture_phase(), note);
            (down, EventListener::new(&window(), name, restore))
        });
        move || drop(listeners)
    });
}
