//! Skips a part of the page whose values have not changed. One component serves every kind of view.

use std::any::Any;
use std::rc::Rc;

use yew::virtual_dom::{Key, VComp};
use yew::{Component, Context, Html, Properties};

use super::El;

/// All that a part of the page shows, as values.
pub trait View: PartialEq + 'static {
    fn render(&self) -> El;
}

trait AnyView: Any {
    fn html(&self) -> Html;
    fn equals(&self, other: &dyn Any) -> bool;
}

impl<V: View> AnyView for V {
    fn html(&self) -> Html {
        self.render().into()
    }

    fn equals(&self, other: &dyn Any) -> bool {
        other.downcast_ref() == Some(self)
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

    fn view(&self, context: &Context<Self>) -> Html {
        context.props().view.html()
    }
}

pub fn memo(key: usize, view: impl View) -> Html {
    VComp::new::<Memo>(Rc::new(Props { view: Box::new(view) }), Some(Key::from(key))).into()
}
