//! Moves the focus where the state asks, and catches it when the control that held it goes.

use gloo::events::EventListener;
use gloo::utils::{body, document, window};
use wasm_bindgen::JsCast;
use web_sys::{Element, HtmlElement};
use yew::platform::spawn_local;
use yew::prelude::*;

use crate::ui::kit::field_id;
use crate::ui::state::{Focus, State};

/// Focus is a courtesy: an element that refuses it changes nothing.
fn focus(element: &Element) {
    let _ = element.unchecked_ref::<HtmlElement>().focus();
}

#[hook]
pub fn use_focus_catcher() {
    // What holds the focus, then each part around it that would catch it.
    let holders = use_mut_ref(Vec::<Element>::new);

    use_effect_with((), {
        let holders = holders.clone();
        move |()| {
            let catcher = |element: &Element| element.parent_element()?.closest("[data-catches-focus]").ok()?;
            let listener = EventListener::new(&window(), "focusin", move |event| {
                holders.replace(std::iter::successors(event.target_dyn_into::<Element>(), catcher).collect());
            });
            move || drop(listener)
        }
    });

    use_effect(move || {
        let is_lost = holders.borrow().first().is_some_and(|held| !held.is_connected());
        if is_lost && document().active_element().is_none_or(|active| active == *body()) {
            holders.take().iter().find(|holder| holder.is_connected()).inspect(|holder| focus(holder));
        }
    });
}

#[hook]
pub fn use_focus(state: &State) {
    use_focus_catcher();

    // A reader who scrolled down a link's answer stays there when the page takes over.
    let is_first = use_mut_ref(|| true);
    use_effect_with((state.screen, state.visit().document_id()), move |_| {
        if !is_first.replace(false) {
            window().scroll_to_with_x_and_y(0.0, 0.0);
        }
    });

    use_effect_with(state.focus.clone(), |wanted| wanted.iter().for_each(|wanted| go_to(**wanted)));
}

/// What the desk draws may be there only once the page's render has ended.
pub fn go_to(wanted: Focus) {
    let go = move || match wanted {
        Focus::Field(field) => document().get_element_by_id(&field_id(field)).inspect(focus),
        // Focus alone does not scroll to the start of a part that is taller than the window.
        Focus::Part(id) => document().get_element_by_id(id).inspect(Element::scroll_into_view).inspect(focus),
    };
    if go().is_none() {
        spawn_local(async move { drop(go()) });
    }
}
