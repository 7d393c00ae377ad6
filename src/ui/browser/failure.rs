use gloo::utils::document;

/// A verdict that can no longer follow its inputs must not stay in view. `static/scripts/boot.js` does the same where
/// the module does not load.
pub fn show_failure(message: &str) {
    let element = |id: &str| document().get_element_by_id(id);
    element("app").inspect(|app| app.remove());
    element("failure-message").inspect(|place| place.set_text_content(Some(message)));
    element("failure").inspect(|failure| _ = failure.remove_attribute("hidden"));
}
