//! What a lab adds to a radio in one condition: why its distance holds, and a measured SAR with its peak.

use yew::prelude::*;

use crate::device::{Exposure, Field, shown};
use crate::quantity::{Coordinate, Sar};
use crate::ui::context::use_dispatch;
use crate::ui::kit::{Checkbox, Entry, Hint, Term};
use crate::ui::state::Edit;

#[derive(Properties, PartialEq)]
pub struct Props {
    pub radio: usize,
    pub condition: usize,
    pub name: AttrValue,
    /// Names the condition in each label; empty where it is the only one.
    pub prefix: AttrValue,
    pub exposure: Option<Exposure>,
}

#[component]
pub fn Measurements(&Props { radio, condition, ref name, ref prefix, ref exposure }: &Props) -> Html {
    let dispatch = use_dispatch();
    html! {
        <div class="stack divided">
            if !prefix.is_empty() || exposure.is_none() {
                <Checkbox checked={exposure.is_some()} onchange={dispatch.on(Edit::ToggleApplies(radio, condition))}>
                    { format!("“{}” applies to this radio", shown(name)) }
                </Checkbox>
            }
            if let Some(exposure) = exposure {
                <Entry
                    field={Field::Justification(radio, condition)}
                    label={format!("{prefix}Why this distance holds")}
                    value={exposure.justification.clone()}
                    is_prose=true
                />
                <Entry
                    field={Field::MeasuredSar(radio, condition)}
                    label={format!("{prefix}Measured SAR (W/kg)")}
                    value={exposure.measured_sar.clone()}
                    hint={Hint::of::<Sar>(&exposure.measured_sar, "Only if a lab has measured it, scaled to tune-up power")}
                    term={Term::Sar}
                />
                <div class="line three">
                    for (axis, text) in exposure.peak_mm.0.iter().enumerate() {
                        <Entry
                            field={Field::Peak(radio, condition, axis)}
                            label={["Peak x (mm)", "Peak y (mm)", "Peak z (mm)"][axis]}
                            value={text.clone()}
                            hint={Hint::of::<Coordinate>(text, "For the pair test")}
                            term={(axis == 0).then_some(Term::PairTest)}
                        />
                    }
                </div>
            }
        </div>
    }
}
