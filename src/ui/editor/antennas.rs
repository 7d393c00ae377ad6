//! A radio's antenna, or the several that send together.

use yew::prelude::*;

use crate::device::{Field, Signals, Transmitter};
use crate::quantity::number::trimmed;
use crate::quantity::{Gain, Quantity};
use crate::rules::Array;
use crate::ui::context::Dispatch;
use crate::ui::kit::{Entry, Hint, RadioButton, Term};
use crate::ui::state::Edit;

pub fn gain_entry(index: usize, radio: &Transmitter) -> Html {
    let gains: Option<Vec<f64>> =
        radio.antennas.iter().map(|text| Gain::read(text).ok().map(|gain| gain.dbi)).collect();
    let hint = match (radio.antenna_problem(), gains) {
        _ if radio.antennas.is_empty() => Hint::of::<Gain>(&radio.gain, "From the antenna's data sheet"),
        (Some(problem), _) => Hint::Error(problem),
        (None, None) => Hint::Plain("A gain for each antenna, with ; between".to_owned()),
        (None, Some(gains)) => {
            let directional = Array::new(&gains, &[], radio.signals()).directional_dbi();
            Hint::Plain(format!("{} antennas: {} dBi together", gains.len(), trimmed(directional, 2)))
        }
    };
    html! { <Entry field={Field::Gain(index)} label="Antenna gain (dBi)" value={radio.stated_gain().into_owned()} {hint} example="2" term={Term::Gain} /> }
}

pub fn signals_choice(index: usize, radio: &Transmitter, dispatch: &Dispatch) -> Html {
    html! {
        <div class="ticks" role="radiogroup" aria-label="The antennas' signals">
            for signals in Signals::ALL {
                <RadioButton group={format!("signals-{index}")} checked={radio.signals() == signals} onchange={dispatch.on(Edit::Signals(index, signals))}>
                    <span>{ signals.label() }</span>
                </RadioButton>
            }
        </div>
    }
}
