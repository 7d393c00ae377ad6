//! A text field of the device, with how it was read or why it was not.

use super::glossary::{Term, help};
use super::{El, button, el, text_input};
use crate::device::{Field, MAX_NAME_CHARS};
use crate::quantity::{Quantity, Unreadable};
use crate::ui::state::{Action, Draft};

#[derive(Clone, PartialEq)]
pub enum Hint {
    None,
    Echo(String),
    Warning(String),
    Error(String),
}

impl Hint {
    pub fn of<Q: Quantity>(text: &str, when_empty: &str) -> Self {
        match Q::read(text) {
            Ok(value) => Self::Echo(value.echo()),
            Err(Unreadable::Empty) => Self::Echo(when_empty.to_owned()),
            Err(why) => Self::Error(why.explain(text, Q::EXAMPLE)),
        }
    }
}

pub fn field_id(field: Field) -> String {
    format!("{field:?}")
        .bytes()
        .filter(|byte| *byte != b' ')
        .map(|byte| if byte.is_ascii_alphanumeric() { char::from(byte) } else { '-' })
        .collect()
}

pub struct Entry<'a> {
    field: Field,
    label: String,
    text: &'a str,
    hint: Hint,
    input: &'static str,
    placeholder: &'static str,
    /// Beside the label.
    extras: Vec<El>,
    /// Units to offer for a bare number.
    units: &'static [&'static str],
}

impl<'a> Entry<'a> {
    pub fn new(field: Field, label: &str, text: &'a str, hint: Hint) -> Self {
        Self {
            field,
            label: label.to_owned(),
            text,
            hint,
            input: "input",
            placeholder: "",
            extras: Vec::new(),
            units: &[],
        }
    }

    pub fn prose(field: Field, label: &str, text: &'a str) -> Self {
        Self { input: "textarea", ..Self::new(field, label, text, Hint::None) }
    }

    /// A name that is taken stays in the field as a draft, while the device keeps the last one that was free.
    pub fn name(field: Field, label: &str, name: &'a str, draft: &'a Draft) -> Self {
        match draft {
            Some((drafted, text)) if *drafted == field => Self::new(
                field,
                label,
                text,
                Hint::Error(format!("That name is taken. This one is still called “{name}”.")),
            ),
            _ => Self::new(field, label, name, Hint::None),
        }
    }

    pub fn example(self, placeholder: &'static str) -> Self {
        Self { placeholder, ..self }
    }

    pub fn offering(self, units: &'static [&'static str]) -> Self {
        Self { units, ..self }
    }

    pub fn beside(mut self, extra: El) -> Self {
        self.extras.push(extra);
        self
    }

    pub fn explained(self, term: Term) -> Self {
        self.beside(help(term))
    }

    pub fn render(self) -> El {
        let (field, id) = (self.field, field_id(self.field));
        let hint_id = [&id, "hint"].concat();
        let mut input = text_input(self.input, self.text, Box::new(move |text| Action::Type(field, text)));
        input = input
            .attr("id", id.clone())
            .attr("aria-describedby", hint_id.clone())
            .flag("aria-invalid", matches!(self.hint, Hint::Error(_)));
        if !self.placeholder.is_empty() {
            input = input.attr("placeholder", ["e.g. ", self.placeholder].concat());
        }
        if matches!(
            field,
            Field::ConditionName(_) | Field::TransmitterName(_) | Field::ChannelName(..) | Field::GroupName(_)
        ) {
            input = input.attr("maxlength", MAX_NAME_CHARS.to_string());
        }
        let hint = match self.hint {
            Hint::None => el("p.hint blank"),
            Hint::Echo(text) => el("p.hint").text(text),
            Hint::Warning(text) => el("p.hint warning").text(text),
            Hint::Error(text) => el("p.hint error").text(text),
        };
        let with_unit = |unit: &&'static str| {
            button("button.chip", *unit, Action::Type(field, [self.text.trim(), unit].join(" ")).focusing(field))
        };
        let caption = el("div.caption").child(el("label").attr("for", id).text(self.label)).list(self.extras);
        el("div.field")
            .child(caption)
            .child(input)
            .child(hint.attr("id", hint_id))
            .list(self.units.iter().map(with_unit))
    }
}
