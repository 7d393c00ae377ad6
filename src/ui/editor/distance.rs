//! A distance, and the question that a far one raises on a worn product.

use yew::prelude::*;

use crate::device::Field;
use crate::quantity::{Distance, Quantity};
use crate::ui::context::use_dispatch;
use crate::ui::kit::{Entry, Hint, Term};
use crate::ui::state::{Action, Edit, awaiting_confirmation};

#[derive(Properties, PartialEq)]
pub struct Props {
    pub field: Field,
    pub prefix: AttrValue,
    pub text: AttrValue,
}

#[component]
pub fn DistanceEntry(&Props { field, ref prefix, ref text }: &Props) -> Html {
    let dispatch = use_dispatch();
    let doubted = awaiting_confirmation(text);
    let hint = match (doubted, Distance::read(text)) {
        (Some(typed), _) => {
            let read = Distance::read(typed).map_or(String::new(), |distance| distance.echo());
            Hint::Error(format!("It is worn. Is its antenna really always {read} from the body?"))
        }
        (_, Ok(Distance { mm: 0.0, .. })) => {
            Hint::Plain("Touching. Give more only if the design keeps it away.".to_owned())
        }
        _ => Hint::of::<Distance>(text, "Antenna to body; 0 for contact"),
    };
    let answer = |label: String, text: String| {
        let dispatch = dispatch.clone();
        let onclick = move |_| dispatch.send_all(vec![Edit::Set(field, text.clone()).into(), Action::Reveal(field)]);
        html! { <button class="chip" {onclick}>{ label }</button> }
    };
    let number = doubted
        .and_then(|typed| typed.trim().strip_suffix('m'))
        .map(str::trim)
        .filter(|number| number.parse::<f64>().is_ok());
    html! {
        <Entry {field} label={format!("{prefix}Distance (mm)")} value={doubted.unwrap_or(text).to_owned()} {hint} example="5" term={Term::Distance}>
            if let Some(number) = number {
                { answer(format!("No, {number} mm"), format!("{number} mm")) }
            }
            if let Some(typed) = doubted {
                { answer("Yes, that far".to_owned(), typed.to_owned()) }
            }
        </Entry>
    }
}
