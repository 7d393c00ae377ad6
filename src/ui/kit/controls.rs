use std::borrow::Cow;

use yew::virtual_dom::ListenerKind;

use super::{El, el};
use crate::rules::Verdict;
use crate::ui::app::dispatch;
use crate::ui::state::{Action, List, Panel};

pub fn button(selector: &'static str, label: impl Into<Cow<'static, str>>, action: Action) -> El {
    el(selector).attr("type", "button").text(label).on_click(action)
}

pub fn disclosure(label: impl Into<Cow<'static, str>>, panel: Panel, is_open: bool) -> El {
    button("button.disclosure", label, Action::Toggle(panel)).state("aria-expanded", is_open)
}

pub fn more_button(list: List, shown: usize, total: usize, noun: &str) -> Option<El> {
    (total > shown)
        .then(|| button("button.quiet", format!("Show more: {shown} of {total} {noun} shown"), Action::ShowMore(list)))
}

/// A verdict in a word, after an icon of its own shape.
pub fn badge(verdict: Verdict, label: &'static str) -> El {
    el("span.badge").attr("data-verdict", verdict.id()).text(label)
}

fn tick(input: El, label: El, checked: bool, action: Action) -> El {
    let input = input.checked(checked).listen(ListenerKind::onchange, Box::new(move |_| dispatch(action.clone())));
    el("label.tick").child(input).child(label)
}

pub fn checkbox(label: El, checked: bool, action: Action) -> El {
    tick(el("input").attr("type", "checkbox"), label, checked, action)
}

pub fn radio(group: &'static str, label: El, checked: bool, action: Action) -> El {
    tick(el("input").attr("type", "radio").attr("name", group), label, checked, action)
}

/// `choose` gets the chosen option's position.
pub fn select(labels: &[&str], chosen: usize, choose: Box<dyn Fn(usize) -> Action>) -> El {
    let option = |(index, label): (usize, &&str)| {
        el("option").attr("value", index.to_string()).selected(index == chosen).text((*label).to_owned())
    };
    let handle = move |select: &web_sys::HtmlInputElement| dispatch(choose(select.value().parse().unwrap_or_default()));
    el("select").list(labels.iter().enumerate().map(option)).listen(ListenerKind::onchange, Box::new(handle))
}

pub fn text_input(selector: &'static str, value: &str, typed: Box<dyn Fn(String) -> Action>) -> El {
    let input =
        el(selector).value(value).attr("autocomplete", "off").attr("autocapitalize", "off").attr("spellcheck", "false");
    input.listen(ListenerKind::oninput, Box::new(move |input| dispatch(typed(input.value()))))
}

pub fn labelled(id: &str, label: &'static str, control: El) -> El {
    el("div.field")
        .child(el("div.caption").child(el("label").attr("for", id.to_owned()).text(label)))
        .child(control.attr("id", id.to_owned()))
}

pub fn file_button(label: &'static str, accept: &'static str, chosen: fn(web_sys::File) -> Action) -> El {
    let handle = move |input: &web_sys::HtmlInputElement| {
        input.files().and_then(|files| files.get(0)).into_iter().for_each(|file| dispatch(chosen(file)));
        // Otherwise choosing the same file again would do nothing.
        input.set_value("");
    };
    let input =
        el("input.unseen").attr("type", "file").attr("accept", accept).listen(ListenerKind::onchange, Box::new(handle));
    el("label.button").text(label).child(input)
}

/// A list of choices that a button with `popovertarget` opens.
pub fn menu(id: &'static str, items: Vec<El>) -> El {
    let item = |item: El| item.attr("popovertarget", id).attr("popovertargetaction", "hide");
    el("div.menu").attr("id", id).attr("popover", "").list(items.into_iter().map(item))
}
