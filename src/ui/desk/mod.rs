//! A consultant's screens. They are an application of their own, so that a manufacturer's page need not wait for them.
//! The page still holds the device and its undo: the desk is shown it, and sends back what it wishes done.

mod changes;
mod download;
mod exhibit;
mod grid;
mod report;
mod root;
mod today;
mod wishes;

use std::rc::Rc;

use yew::{AppHandle, Renderer};

use super::browser::show_panics;
use super::state::Shared;
use root::{Props, Root};
use wishes::Courier;

/// The running application, as the page's module sees it.
pub struct Desk {
    handle: Option<AppHandle<Root>>,
    props: Props,
    /// The device as it last came, so that it is not read and judged again for a change of screen.
    json: String,
}

impl Desk {
    /// `send` gets a wish as JSON, and the file that comes with it.
    pub fn start(send: impl Fn(&str, &[u8]) + 'static) -> Self {
        show_panics();
        let props = Props { brief: Default::default(), device: None, report: None, courier: Courier(Rc::new(send)) };
        let host = gloo::utils::document().get_element_by_id("desk");
        Self {
            handle: host.map(|host| Renderer::with_root_and_props(host, props.clone()).render()),
            props,
            json: String::new(),
        }
    }

    /// Takes a brief as JSON, and the open device's file or nothing.
    pub fn show(&mut self, brief: &str, device: &str) {
        self.props.brief = serde_json::from_str(brief).unwrap_or_default();
        if self.json != device {
            (self.props.device, self.json) = (serde_json::from_str(device).ok().map(Shared::new), device.to_owned());
        }
        self.update();
    }

    /// Starts on a report.
    pub fn read(&mut self, report: Vec<u8>) {
        self.props.report = Some(Shared::new(report));
        self.update();
    }

    fn update(&mut self) {
        self.handle.iter_mut().for_each(|handle| handle.update(self.props.clone()));
    }
}
