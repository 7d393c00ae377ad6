//! Builds Yew's virtual nodes by calls. `html!` expands each element in place, which the first load cannot afford.

use std::borrow::Cow;
use std::rc::Rc;

use wasm_bindgen::JsCast;
use web_sys::{Event, HtmlInputElement};
use yew::virtual_dom::{Key, Listener, ListenerKind, VList, VNode, VTag, VText};
use yew::{AttrValue, Html};

use crate::ui::app::dispatch;
use crate::ui::state::Action;

pub struct El(Box<Parts>);

struct Parts {
    tag: VTag,
    children: Vec<Html>,
}

struct Handler(ListenerKind, Box<dyn Fn(&HtmlInputElement)>);

impl Listener for Handler {
    fn kind(&self) -> ListenerKind {
        self.0.clone()
    }

    fn handle(&self, event: Event) {
        // A select or a text area answers to `value` as an input does.
        if let Some(target) = event.target() {
            (self.1)(target.unchecked_ref());
        }
    }

    fn passive(&self) -> bool {
        false
    }
}

/// An element from `tag` or `tag.class`, where the class may be several with spaces between.
pub fn el(selector: &'static str) -> El {
    let (tag, class) = selector.split_at(selector.bytes().position(|byte| byte == b'.').unwrap_or(selector.len()));
    let element = El(Box::new(Parts { tag: VTag::new(tag), children: Vec::new() }));
    if class.is_empty() { element } else { element.attr("class", &class[1..]) }
}

fn attribute_value(text: Cow<'static, str>) -> AttrValue {
    match text {
        Cow::Borrowed(text) => AttrValue::Static(text),
        Cow::Owned(text) => text.into(),
    }
}

impl El {
    pub fn attr(self, name: &'static str, value: impl Into<Cow<'static, str>>) -> Self {
        self.set(name, value.into())
    }

    fn set(mut self, name: &'static str, value: Cow<'static, str>) -> Self {
        self.0.tag.add_attribute(name, attribute_value(value));
        self
    }

    /// An attribute that counts by being there.
    pub fn flag(self, name: &'static str, on: bool) -> Self {
        if on { self.attr(name, "true") } else { self }
    }

    /// An ARIA state, which is spelled out either way.
    pub fn state(self, name: &'static str, on: bool) -> Self {
        self.attr(name, if on { "true" } else { "false" })
    }

    /// Where focus goes when a control inside this element is removed.
    pub fn catches_focus(self) -> Self {
        self.attr("tabindex", "-1").attr("data-catches-focus", "")
    }

    pub fn value(mut self, value: &str) -> Self {
        self.0.tag.set_value(value.to_owned());
        self
    }

    pub fn checked(mut self, checked: bool) -> Self {
        self.0.tag.set_checked(checked);
        self
    }

    /// As a property: once the user has chosen, a select ignores the attribute.
    pub fn selected(mut self, selected: bool) -> Self {
        self.0.tag.add_property("selected", selected);
        self
    }

    pub fn text(self, text: impl Into<Cow<'static, str>>) -> Self {
        self.add_text(text.into())
    }

    fn add_text(self, text: Cow<'static, str>) -> Self {
        self.node(VText::new(attribute_value(text)).into())
    }

    pub fn node(mut self, node: Html) -> Self {
        self.0.children.push(node);
        self
    }

    pub fn child(self, child: Self) -> Self {
        self.node(child.into())
    }

    /// Keeps a place for an absent child, so that its siblings keep their elements, and their focus.
    pub fn maybe(self, child: Option<Self>) -> Self {
        self.node(child.map(Html::from).unwrap_or_default())
    }

    /// Children keyed by position, for the same reason.
    pub fn list(self, children: impl IntoIterator<Item = Self>) -> Self {
        let mut children = children.into_iter();
        self.add_list(&mut || children.next())
    }

    fn add_list(self, next: &mut dyn FnMut() -> Option<Self>) -> Self {
        self.keyed(std::iter::from_fn(next).enumerate().map(|(index, child)| child.key(index).into()).collect())
    }

    pub fn keyed(self, nodes: Vec<Html>) -> Self {
        self.node(VList::with_children(nodes, None).into())
    }

    pub fn key(mut self, key: usize) -> Self {
        self.0.tag.key = Some(Key::from(key));
        self
    }

    /// Markup from our own writers, which escape all that a user typed.
    pub fn markup(self, html: String) -> Self {
        self.node(Html::from_html_unchecked(html.into()))
    }

    pub fn listen(mut self, kind: ListenerKind, handle: Box<dyn Fn(&HtmlInputElement)>) -> Self {
        self.0.tag.add_listener(Rc::new(Handler(kind, handle)));
        self
    }

    pub fn on_click(self, action: Action) -> Self {
        self.listen(ListenerKind::onclick, Box::new(move |_| dispatch(action.clone())))
    }
}

impl From<El> for Html {
    fn from(element: El) -> Self {
        let Parts { mut tag, children } = *element.0;
        if let Some(slot) = tag.children_mut().filter(|_| !children.is_empty()) {
            *slot = VList::with_children(children, None).into();
        }
        VNode::VTag(Rc::new(tag))
    }
}
