//! The desk's way to the page.

use std::rc::Rc;

use yew::prelude::*;

use crate::device::{Device, Field};
use crate::ui::bridge::Wish;
use crate::ui::state::{Action, Screen};

type Send = dyn Fn(&str, &[u8]);

#[derive(Clone)]
pub struct Courier(pub Rc<Send>);

impl PartialEq for Courier {
    fn eq(&self, other: &Self) -> bool {
        Rc::ptr_eq(&self.0, &other.0)
    }
}

impl Courier {
    fn send_with(&self, wish: &Wish, file: &[u8]) {
        // Writing strings and numbers to memory cannot fail.
        self.0(&serde_json::to_string(wish).unwrap_or_default(), file);
    }

    pub fn send(&self, wish: Wish) {
        self.send_with(&wish, &[]);
    }

    pub fn replace(&self, device: &Device, typed: Option<Field>, report: Option<String>) {
        self.send(Wish::Replace(device.to_compact_json(), typed, report));
    }

    /// For the components that the desk shares with the page, which speak in actions.
    pub fn forward(&self, action: Action, device: Option<&Device>) {
        match (action, device) {
            (Action::Type(field, text), _) => self.send(Wish::Type(field, text)),
            (Action::Edit(edit), Some(before)) => {
                let (report, mut device) = (edit.report(before), before.clone());
                edit.apply(&mut device).inspect(|()| self.replace(&device, None, report));
            }
            (Action::Read(file), _) => self.send_with(&Wish::Read, &file),
            (Action::Reveal(field), _) => self.send(Wish::Reveal(field)),
            (Action::Show(screen), _) => self.send(Wish::Show(screen)),
            (Action::Notify(Some(notice)), _) => self.send(Wish::Notify(notice.text, notice.is_problem)),
            _ => self.send(Wish::Show(Screen::Calculator)),
        }
    }
}

#[hook]
pub fn use_courier() -> Courier {
    use_context::<Courier>().expect("the desk's root provides it")
}
