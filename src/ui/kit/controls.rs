//! Buttons, inputs and small marks.

use gloo::file::File;
use web_sys::{HtmlInputElement, HtmlSelectElement};
use yew::prelude::*;

use crate::rules::Verdict;
use crate::ui::context::use_dispatch;
use crate::ui::state::{Action, List, Panel};

#[derive(Properties, PartialEq)]
pub struct BadgeProps {
    pub verdict: Verdict,
    /// By default the verdict's short name.
    #[prop_or_default]
    pub text: Option<&'static str>,
}

/// A verdict in words, after an icon of its own shape.
#[component]
pub fn Badge(&BadgeProps { verdict, text }: &BadgeProps) -> Html {
    html! { <span class="badge" data-verdict={verdict.id()}>{ text.unwrap_or(verdict.label()) }</span> }
}

#[derive(Properties, PartialEq)]
pub struct DisclosureProps {
    pub label: AttrValue,
    pub panel: Panel,
    pub is_open: bool,
}

#[component]
pub fn Disclosure(DisclosureProps { label, panel, is_open }: &DisclosureProps) -> Html {
    let onclick = use_dispatch().on(Action::Toggle(*panel));
    html! { <button class="disclosure" aria-expanded={is_open.to_string()} {onclick}>{ label }</button> }
}

#[derive(Properties, PartialEq)]
pub struct ShowMoreProps {
    pub list: List,
    pub shown: usize,
    pub total: usize,
    pub noun: &'static str,
}

#[component]
pub fn ShowMore(&ShowMoreProps { list, shown, total, noun }: &ShowMoreProps) -> Html {
    let onclick = use_dispatch().on(Action::ShowMore(list));
    html! {
        if total > shown {
            <button class="quiet" {onclick}>{ format!("Show more: {shown} of {total} {noun} shown") }</button>
        }
    }
}

#[derive(Properties, PartialEq)]
pub struct CheckboxProps {
    pub checked: bool,
    pub onchange: Callback<Event>,
    pub children: Html,
}

#[component]
pub fn Checkbox(CheckboxProps { checked, onchange, children }: &CheckboxProps) -> Html {
    html! { <label class="tick"><input type="checkbox" checked={*checked} {onchange} /><span>{ children.clone() }</span></label> }
}

#[derive(Properties, PartialEq)]
pub struct RadioButtonProps {
    pub group: AttrValue,
    #[prop_or_default]
    pub id: Option<AttrValue>,
    pub checked: bool,
    pub onchange: Callback<Event>,
    pub children: Html,
}

#[component]
pub fn RadioButton(RadioButtonProps { group, id, checked, onchange, children }: &RadioButtonProps) -> Html {
    html! {
        <label class="tick"><input type="radio" name={group} {id} checked={*checked} {onchange} />{ children.clone() }</label>
    }
}

#[derive(Properties, PartialEq)]
pub struct SelectProps {
    #[prop_or_default]
    pub id: Option<AttrValue>,
    /// Where no visible label names it.
    #[prop_or_default]
    pub label: Option<AttrValue>,
    pub options: Vec<AttrValue>,
    pub chosen: usize,
    /// Gets the chosen option's position.
    pub onchoose: Callback<usize>,
}

#[component]
pub fn Select(SelectProps { id, label, options, chosen, onchoose }: &SelectProps) -> Html {
    let node = use_node_ref();
    // Once the user has chosen, a select ignores its options' `selected`, so undo would not show.
    use_effect({
        let (node, chosen) = (node.clone(), *chosen as i32);
        move || _ = node.cast::<HtmlSelectElement>().inspect(|select| select.set_selected_index(chosen))
    });
    let onchange =
        onchoose.reform(|event: Event| event.target_unchecked_into::<HtmlSelectElement>().selected_index() as usize);
    html! {
        <select ref={node} {id} aria-label={label} {onchange}>
            for option in options { <option>{ option }</option> }
        </select>
    }
}

#[derive(Properties, PartialEq)]
pub struct TextInputProps {
    #[prop_or_default]
    pub id: Option<AttrValue>,
    /// Where no visible label names it.
    #[prop_or_default]
    pub label: Option<AttrValue>,
    #[prop_or_default]
    pub described_by: Option<AttrValue>,
    #[prop_or_default]
    pub placeholder: Option<AttrValue>,
    #[prop_or_default]
    pub inputmode: Option<AttrValue>,
    #[prop_or_default]
    pub maxlength: Option<AttrValue>,
    #[prop_or_default]
    pub is_invalid: bool,
    pub value: AttrValue,
    pub ontype: Callback<String>,
}

#[component]
pub fn TextInput(props: &TextInputProps) -> Html {
    let oninput = props.ontype.reform(|event: InputEvent| event.target_unchecked_into::<HtmlInputElement>().value());
    html! {
        <input
            id={&props.id}
            value={&props.value}
            placeholder={&props.placeholder}
            inputmode={&props.inputmode}
            maxlength={&props.maxlength}
            aria-label={&props.label}
            aria-describedby={&props.described_by}
            aria-invalid={props.is_invalid.then_some("true")}
            autocomplete="off"
            autocapitalize="off"
            spellcheck="false"
            {oninput}
        />
    }
}

#[derive(Properties, PartialEq)]
pub struct LabelledProps {
    /// The control's.
    pub id: AttrValue,
    pub label: AttrValue,
    pub children: Html,
}

#[component]
pub fn Labelled(LabelledProps { id, label, children }: &LabelledProps) -> Html {
    html! { <div class="field"><div class="caption"><label for={id}>{ label }</label></div>{ children.clone() }</div> }
}

#[derive(Properties, PartialEq)]
pub struct FileButtonProps {
    pub label: &'static str,
    pub accept: &'static str,
    pub onchoose: Callback<File>,
}

#[component]
pub fn FileButton(FileButtonProps { label, accept, onchoose }: &FileButtonProps) -> Html {
    let onchange = onchoose.filter_reform(|event: Event| {
        let input: HtmlInputElement = event.target_unchecked_into();
        let file = input.files()?.get(0);
        // Otherwise choosing the same file again would do nothing.
        input.set_value("");
        file.map(File::from)
    });
    html! {
        <label class="button">{ *label }<input class="unseen" type="file" accept={*accept} onchange={move |event| _ = onchange.emit(event)} /></label>
    }
}

#[derive(Properties, PartialEq)]
pub struct BusyProps {
    pub text: &'static str,
}

#[component]
pub fn Busy(&BusyProps { text }: &BusyProps) -> Html {
    html! { <p class="working-on" role="status"><progress aria-label="Working" />{ text }</p> }
}

#[derive(Properties, PartialEq)]
pub struct NotesProps {
    pub class: &'static str,
    pub lines: Vec<String>,
}

#[component]
pub fn Notes(NotesProps { class, lines }: &NotesProps) -> Html {
    html! {
        if !lines.is_empty() {
            <ul class={*class}>for line in lines { <li>{ line }</li> }</ul>
        }
    }
}
