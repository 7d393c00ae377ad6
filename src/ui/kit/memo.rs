//! Skips a part of the page whose values have not changed. One component serves every kind of view.

use std::any::Any;
use std::cell::Cell;
use std::rc::Rc;

use yew::virtual_dom::{Key, VComp};
use yew::{Component, Context, Html, Properties};

use super::{El, el};

/// All that a part of the page shows, as values.
pub trait View: PartialEq + 'static {
    fn render(&self) -> El;
}

trait AnyView: Any {
    fn html(&self) -> Html;
    fn equals(&self, other: &dyn Any) -> bool;

    /// Whether to draw this in place of a view that it does not equal.
    fn is_due(&self) -> bool {
        true
    }
}

impl<V: View> AnyView for V {
    fn html(&self) -> Html {
        self.render().into()
    }

    fn equals(&self, other: &dyn Any) -> bool {
        other.downcast_ref() == Some(self)
    }
}

/// Content that is already built, and whether there is any.
struct Built(Cell<Option<El>>, bool);

impl AnyView for Built {
    fn html(&self) -> Html {
        self.0.take().map(Html::from).unwrap_or_default()
    }

    fn equals(&self, _: &dyn Any) -> bool {
        false
    }

    fn is_due(&self) -> bool {
        self.1
    }
}

#[derive(Properties)]
struct Props {
    view: Box<dyn AnyView>,
}

impl PartialEq for Props {
    fn eq(&self, other: &Self) -> bool {
        self.view.equals(&*other.view)
    }
}

struct Memo;

impl Component for Memo {
    type Message = ();
    type Properties = Props;

    fn create(_: &Context<Self>) -> Self {
        Self
    }

    fn changed(&mut self, context: &Context<Self>, _: &Props) -> bool {
        context.props().view.is_due()
    }

    fn view(&self, context: &Context<Self>) -> Html {
        context.props().view.html()
    }
}

fn component(key: usize, view: Box<dyn AnyView>) -> Html {
    VComp::new::<Memo>(Rc::new(Props { view }), Some(Key::from(key))).into()
}

pub fn memo(key: usize, view: impl View) -> Html {
    component(key, Box::new(view))
}

/// A part that stays as it is while `postponed` lists its id. See `static/scripts/postpone.js`.
pub fn postponable(id: String, postponed: &str, content: &dyn Fn() -> El) -> El {
    let is_due = !postponed.split(' ').any(|it| it == id);
    el("div").attr("id", id).node(component(0, Box::new(Built(Cell::new(is_due.then(content)), is_due))))
}
