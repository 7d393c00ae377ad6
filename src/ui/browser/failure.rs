use gloo::utils::document;

/// A verdict that can no longer follow its inputs must not stay in view. `static/scripts/boot.js` does the same where
/// the module does not load.
pub fn show_panics() {
    yew::set_custom_panic_hook(Box::new(|panic| {
        let element = |id: &str| document().get_element_by_id(id);
        ["app", "desk"].into_iter().filter_map(element).for_each(|root| root.remove());
        element("failure-message").inspect(|place| place.set_text_content(Some(&panic.to_string())));
        element("failure").inspect(|failure| _ = failure.remove_attribute("hidden"));
    }));
}
