//! A text field of the device, with how it was read or why it was not.

use web_sys::HtmlTextAreaElement;
use yew::prelude::*;

use super::controls::TextInput;
use super::glossary::{Help, Term};
use crate::device::{Field, MAX_NAME_CHARS, shown};
use crate::quantity::{Quantity, Unreadable};
use crate::ui::context::use_dispatch;
use crate::ui::state::{Action, Draft, Edit};

#[derive(Clone, Default, PartialEq)]
pub enum Hint {
    /// No room is kept for one.
    #[default]
    None,
    Plain(String),
    Warning(String),
    Error(String),
}

impl Hint {
    /// How the text was read, if that says more than the text and its label do.
    pub fn of<Q: Quantity>(text: &str, when_empty: &str) -> Self {
        let bare = |text: &str| {
            text.trim().trim_end_matches(Q::FIELD_UNIT.unwrap_or_default()).replace('–', "-").replace(' ', "")
        };
        match Q::read(text).map(|value| value.echo()) {
            Ok(echo) if bare(&echo) == bare(text) => Self::Plain(String::new()),
            Ok(echo) => Self::Plain(echo),
            Err(Unreadable::Empty) => Self::Plain(when_empty.to_owned()),
            Err(why) => Self::Error(why.explain(text, Q::EXAMPLE)),
        }
    }

    pub fn is_error(&self) -> bool {
        matches!(self, Self::Error(_))
    }

    pub fn view(&self, id: String) -> Html {
        let (class, text) = match self {
            Self::None => ("blank", ""),
            Self::Plain(text) => ("", text.as_str()),
            Self::Warning(text) => ("warning", text.as_str()),
            Self::Error(text) => ("error", text.as_str()),
        };
        html! { <p {id} class={classes!("hint", class)}>{ text }</p> }
    }
}

pub fn field_id(field: Field) -> String {
    format!("{field:?}").replace(['(', ','], "-").replace([')', ' '], "")
}

#[derive(Properties, PartialEq)]
pub struct EntryProps {
    pub field: Field,
    pub label: AttrValue,
    pub value: AttrValue,
    #[prop_or_default]
    pub hint: Hint,
    #[prop_or_default]
    pub example: Option<&'static str>,
    #[prop_or_default]
    pub term: Option<Term>,
    #[prop_or_default]
    pub is_prose: bool,
    #[prop_or_default]
    pub maxlength: Option<AttrValue>,
    /// Stands beside the label.
    #[prop_or_default]
    pub beside: Html,
    /// Ways to answer the hint.
    #[prop_or_default]
    pub children: Html,
}

#[component]
pub fn Entry(props: &EntryProps) -> Html {
    let field = props.field;
    let ontype = use_dispatch().with(move |text| Action::Type(field, text));
    let id = AttrValue::from(field_id(field));
    let hint_id = format!("{id}-hint");
    html! {
        <div class="field">
            <div class="caption">
                <label for={&id}>{ &props.label }</label>
                { props.beside.clone() }
                if let Some(term) = props.term { <Help {term} /> }
            </div>
            if props.is_prose {
                <textarea
                    {id}
                    value={&props.value}
                    oninput={ontype.reform(|event: InputEvent| event.target_unchecked_into::<HtmlTextAreaElement>().value())}
                />
            } else {
                <TextInput
                    {id}
                    value={&props.value}
                    placeholder={props.example.map(|example| format!("e.g. {example}"))}
                    maxlength={&props.maxlength}
                    described_by={hint_id.clone()}
                    is_invalid={props.hint.is_error()}
                    {ontype}
                />
            }
            { props.hint.view(hint_id) }
            { props.children.clone() }
        </div>
    }
}

#[derive(Properties, PartialEq)]
pub struct NameEntryProps {
    pub field: Field,
    pub label: &'static str,
    pub name: AttrValue,
    pub draft: Draft,
}

/// A name that is taken stays in the field as a draft, while the device keeps the last one that was free.
#[component]
pub fn NameEntry(NameEntryProps { field, label, name, draft }: &NameEntryProps) -> Html {
    let (value, hint) = match draft {
        Some((drafted, text)) if drafted == field => {
            (text.clone().into(), Hint::Error(format!("That name is taken. This one is still called “{name}”.")))
        }
        _ => (name.clone(), Hint::None),
    };
    html! { <Entry field={*field} label={*label} {value} {hint} maxlength={MAX_NAME_CHARS.to_string()} /> }
}

#[derive(Properties, PartialEq)]
pub struct UnitChipsProps {
    pub field: Field,
    /// The bare number.
    pub text: AttrValue,
    pub units: Vec<&'static str>,
}

/// Units to add to a bare number.
#[component]
pub fn UnitChips(UnitChipsProps { field, text, units }: &UnitChipsProps) -> Html {
    let dispatch = use_dispatch();
    let chip = |&unit: &&'static str| {
        let (dispatch, field, whole) = (dispatch.clone(), *field, format!("{} {unit}", text.trim()));
        let onclick = move |_| dispatch.send_all(vec![Action::Type(field, whole.clone()), Action::Reveal(field)]);
        html! { <button class="chip" {onclick}>{ unit }</button> }
    };
    units.iter().map(chip).collect()
}

#[derive(Properties, PartialEq)]
pub struct RemoveButtonProps {
    pub noun: &'static str,
    pub name: AttrValue,
    pub edit: Edit,
}

#[component]
pub fn RemoveButton(RemoveButtonProps { noun, name, edit }: &RemoveButtonProps) -> Html {
    let onclick = use_dispatch().on(edit.clone());
    html! { <button class="remove" aria-label={format!("Remove {noun} {}", shown(name))} {onclick}>{ "×" }</button> }
}
