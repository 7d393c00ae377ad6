//! What few devices need: the population, other readings of the rules, and notes.

use yew::prelude::*;

use crate::device::{Field, Population, Reading};
use crate::ui::context::use_dispatch;
use crate::ui::kit::{Checkbox, Disclosure, Entry, Heading, Labelled, Select, Term};
use crate::ui::state::{Edit, Panel};

#[derive(Properties, PartialEq)]
pub struct Props {
    pub population: Population,
    pub readings: Vec<Reading>,
    pub notes: AttrValue,
    pub is_open: bool,
}

#[component]
pub fn Settings(&Props { population, ref readings, ref notes, is_open }: &Props) -> Html {
    let dispatch = use_dispatch();
    let controlled = if population == Population::Controlled { " · controlled use" } else { "" };
    let other_readings = if readings.is_empty() { "" } else { " · other readings taken" };
    html! {
        <div class="panel">
            <Disclosure label={format!("Population, readings and notes{controlled}{other_readings}")} panel={Panel::Settings} {is_open} />
            if is_open {
                <Heading title="Who is exposed" term={Term::Population} />
                <Labelled id="population" label="Population">
                    <Select
                        id="population"
                        options={Population::ALL.map(|population| AttrValue::from(population.label())).to_vec()}
                        chosen={population as usize}
                        onchoose={dispatch.with(|chosen: usize| Edit::Population(Population::ALL[chosen]))}
                    />
                </Labelled>
                <Heading title="Other readings of the rules" term={Term::Reading} />
                for reading in Reading::ALL {
                    <Checkbox checked={readings.contains(&reading)} onchange={dispatch.on(Edit::ToggleReading(reading))}>
                        { reading.label() }
                    </Checkbox>
                }
                <Entry field={Field::Notes} label="Notes, shown to whoever opens the link" value={notes} is_prose=true />
            }
        </div>
    }
}
