//! What any component can reach without being handed it.

use yew::prelude::*;

use super::browser::{FileWorker, Keeper};
use super::state::{Action, Shared, State};
use crate::advice::Study;
use crate::device::{Device, RuleSet};
use crate::report::answer::Answer;

const PROVIDED: &str = "the root component provides every context";

/// The way to a reducer. It never changes, so a component that takes only this redraws only when its props do.
pub struct Dispatch<A = Action>(Callback<A>);

impl<A> Clone for Dispatch<A> {
    fn clone(&self) -> Self {
        Self(self.0.clone())
    }
}

impl<A> PartialEq for Dispatch<A> {
    fn eq(&self, other: &Self) -> bool {
        self.0 == other.0
    }
}

impl<A: Clone + 'static> Dispatch<A> {
    pub fn new(take: impl Fn(A) + 'static) -> Self {
        Self(take.into())
    }

    pub fn send(&self, action: impl Into<A>) {
        self.0.emit(action.into());
    }

    pub fn send_all(&self, actions: Vec<A>) {
        actions.into_iter().for_each(|action| self.send(action));
    }

    /// A callback that sends this action, whatever it is called with.
    pub fn on<Input>(&self, action: impl Into<A>) -> Callback<Input> {
        let (dispatch, action) = (self.clone(), action.into());
        Callback::from(move |_| dispatch.send(action.clone()))
    }

    /// A callback that sends the action made of its input.
    pub fn with<Input, Made: Into<A>>(&self, make: impl Fn(Input) -> Made + 'static) -> Callback<Input> {
        let dispatch = self.clone();
        Callback::from(move |input| dispatch.send(make(input)))
    }
}

/// What the rules make of the open device.
#[derive(Clone, PartialEq)]
pub struct Findings {
    pub study: Shared<Study>,
    pub answer: Shared<Answer>,
}

impl Findings {
    /// Under the rule sets that it is filed under.
    pub fn of(device: &Shared<Device>) -> Self {
        Self::under(device, &device.rule_sets())
    }

    pub fn under(device: &Shared<Device>, rule_sets: &[RuleSet]) -> Self {
        let study = Study::new(device.to_arc(), rule_sets);
        Self { answer: Shared::new(Answer::of(&study)), study: Shared::new(study) }
    }
}

#[hook]
pub fn use_dispatch() -> Dispatch {
    use_context::<Dispatch>().expect(PROVIDED)
}

/// Only on the page, as is the state.
#[hook]
pub fn use_keeper() -> Keeper {
    use_context::<Keeper>().expect(PROVIDED)
}

/// Only on the desk.
#[hook]
pub fn use_worker() -> FileWorker {
    use_context::<FileWorker>().expect(PROVIDED)
}

#[hook]
pub fn use_app_state() -> Shared<State> {
    use_context::<Shared<State>>().expect(PROVIDED)
}

/// `None` while no device is open.
#[hook]
pub fn use_findings() -> Option<Findings> {
    use_context::<Option<Findings>>().expect(PROVIDED)
}
