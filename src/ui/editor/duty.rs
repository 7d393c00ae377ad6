//! How often a radio transmits. All three ways of saying it write the one duty text of the device.

use yew::prelude::*;

use crate::device::Field;
use crate::quantity::{Duty, Quantity};
use crate::ui::context::use_dispatch;
use crate::ui::kit::{Entry, Heading, Hint, RadioButton, Select, Term, TextInput, field_id};
use crate::ui::state::{Action, Edit};

const QUESTION: &str = "How often does it transmit?";
/// As the duty text has them, and as the list shows them.
const UNITS: [(&str, &str); 5] = [("ms", "ms"), ("s", "seconds"), ("min", "minutes"), ("h", "hours"), ("d", "days")];

#[derive(Clone, Copy, PartialEq)]
enum Way {
    Always,
    Bursts,
    Share,
}

/// The on-time and the period: each a number as typed, and an index into [`UNITS`].
#[derive(Clone, PartialEq)]
struct Bursts([(String, usize); 2]);

impl Bursts {
    /// Unreadable until both numbers are given, so that it passes nothing meanwhile.
    fn blank() -> Self {
        Self([(String::new(), 1), (String::new(), 2)])
    }

    fn read(text: &str) -> Option<Self> {
        let time = |text: &str| {
            let (number, unit) = text.rsplit_once(' ')?;
            Some((number.to_owned(), UNITS.iter().position(|&(known, _)| known == unit)?))
        };
        let (on, period) = text.split_once(" / ")?;
        Some(Self([time(on)?, time(period)?]))
    }

    fn with(&self, part: usize, time: (String, usize)) -> Self {
        let mut changed = self.clone();
        changed.0[part] = time;
        changed
    }

    fn text(&self) -> String {
        self.0.each_ref().map(|(number, unit)| format!("{number} {}", UNITS[*unit].0)).join(" / ")
    }
}

#[derive(Properties, PartialEq)]
pub struct Props {
    pub radio: usize,
    pub text: AttrValue,
}

#[component]
pub fn HowOften(&Props { radio, ref text }: &Props) -> Html {
    let (dispatch, field) = (use_dispatch(), Field::Duty(radio));
    // The free field can hold anything, and must not give way to the others while it is typed in.
    let is_free = use_state_eq(|| false);
    let bursts = Bursts::read(text).filter(|_| !*is_free);
    let way = match &bursts {
        Some(_) => Way::Bursts,
        None if text.is_empty() && !*is_free => Way::Always,
        None => Way::Share,
    };
    let choice = |choice: Way, label: &'static str, text: String| {
        let (dispatch, is_free) = (dispatch.clone(), is_free.clone());
        let onchange = move |_| {
            is_free.set(choice == Way::Share);
            dispatch.send(Edit::Set(field, text.clone()));
        };
        html! { <RadioButton group={format!("how-often-{radio}")} checked={way == choice} {onchange}><span>{ label }</span></RadioButton> }
    };
    let onfocusin = {
        let is_free = is_free.clone();
        move |_| is_free.set(true)
    };
    html! {
        <div class="choices">
            <Heading title={QUESTION} term={Term::Duty} />
            <div role="radiogroup" aria-label={QUESTION}>
                { choice(Way::Always, "All the time, or I am not sure", String::new()) }
                { choice(Way::Bursts, "In short bursts", Bursts::blank().text()) }
                { choice(Way::Share, "For a share of the time", String::new()) }
            </div>
            if let Some(bursts) = bursts {
                <BurstFields {field} {bursts} />
            }
            if way == Way::Share {
                <div {onfocusin}>
                    <Entry {field} label="Duty (%)" value={text} hint={Hint::of::<Duty>(text, "100 % until you give one")} example="25 %" />
                </div>
            }
        </div>
    }
}

#[derive(Properties, PartialEq)]
struct BurstFieldsProps {
    field: Field,
    bursts: Bursts,
}

#[component]
fn BurstFields(&BurstFieldsProps { field, ref bursts }: &BurstFieldsProps) -> Html {
    let dispatch = use_dispatch();
    let (id, text) = (field_id(field), bursts.text());
    let is_blank = |part: usize| bursts.0[part].0.trim().is_empty();
    let hint = match Duty::read(&text) {
        _ if is_blank(0) || is_blank(1) => {
            Hint::Plain("The longest burst, and the shortest time from one start to the next.".to_owned())
        }
        Ok(_) => Hint::Plain("This counts only if the firmware never lets it send more.".to_owned()),
        Err(_) if bursts.0.iter().any(|(number, _)| number.contains(char::is_alphabetic)) => {
            Hint::Error("Type the number alone, and choose its unit from the list beside it.".to_owned())
        }
        Err(_) => {
            Hint::Error("Give two plain numbers above zero, with the burst no longer than its period.".to_owned())
        }
    };
    let time = |part: usize, label: &'static str| {
        let (number, unit) = bursts.0[part].clone();
        let ontype = dispatch.with({
            let bursts = bursts.clone();
            move |typed: String| Action::Type(field, bursts.with(part, (typed, unit)).text())
        });
        let onchoose = dispatch.with({
            let bursts = bursts.clone();
            move |chosen: usize| Edit::Set(field, bursts.with(part, (number.clone(), chosen)).text())
        });
        // The field's own id goes to the number that is wanted next.
        let input_id =
            if usize::from(!is_blank(0) && is_blank(1)) == part { id.clone() } else { format!("{id}-{part}") };
        html! {
            <div class="burst">
                <label for={input_id.clone()}>{ label }</label>
                <TextInput id={input_id} value={bursts.0[part].0.clone()} inputmode="decimal" described_by={format!("{id}-hint")} is_invalid={hint.is_error()} {ontype} />
                <Select
                    label={["Unit of the burst", "Unit of the period"][part]}
                    options={UNITS.map(|(_, name)| AttrValue::from(name)).to_vec()}
                    chosen={bursts.0[part].1}
                    {onchoose}
                />
            </div>
        }
    };
    html! {
        <div class="stack">
            { time(0, "Sends for") }
            { time(1, "in every") }
            { hint.view(format!("{id}-hint")) }
        </div>
    }
}
