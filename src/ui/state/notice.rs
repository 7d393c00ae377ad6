//! What the page says after an action.

#[derive(Clone, PartialEq)]
pub struct Notice {
    pub text: String,
    /// A problem stays until it is dismissed.
    pub is_problem: bool,
    pub offer: Option<Offer>,
}

#[derive(Clone, PartialEq)]
pub enum Offer {
    Undo,
    SaveFile,
    /// A deleted entry of the store: its id and its text.
    Restore(String, String),
}

impl Notice {
    pub fn done(text: impl Into<String>) -> Self {
        Self { text: text.into(), is_problem: false, offer: None }
    }

    pub fn problem(text: impl Into<String>) -> Self {
        Self { text: text.into(), is_problem: true, offer: None }
    }

    pub fn offering(self, offer: Offer) -> Self {
        Self { offer: Some(offer), ..self }
    }
}
