//! Where the product is worn or used.

use yew::prelude::*;

use crate::device::{Condition, Field};
use crate::ui::context::use_dispatch;
use crate::ui::kit::{Heading, NameEntry, RadioButton, RemoveButton, Term, field_id};
use crate::ui::state::{Draft, Edit, Wearing};

const QUESTION: &str = "Where is it worn or used?";

#[derive(Properties, PartialEq)]
pub struct Props {
    pub conditions: Vec<Condition>,
    pub wearings: Vec<Option<Wearing>>,
    pub draft: Draft,
}

#[component]
pub fn Conditions(Props { conditions, wearings, draft }: &Props) -> Html {
    let dispatch = use_dispatch();
    let has_several = conditions.len() > 1;
    html! {
        <div class="stack" tabindex="-1" data-catches-focus="">
            <Heading title={QUESTION} term={Term::Condition} />
            for (index, condition) in conditions.iter().enumerate() {
                <div key={index} class={classes!("choices", has_several.then_some("divided"))}>
                    if has_several {
                        <div class="line title">
                            <NameEntry field={Field::ConditionName(index)} label="Condition name" name={condition.name.clone()} draft={draft.clone()} />
                            <RemoveButton noun="condition" name={condition.name.clone()} edit={Edit::RemoveCondition(index)} />
                        </div>
                    }
                    <div role="radiogroup" aria-label={if has_several { condition.name.clone() } else { QUESTION.to_owned() }}>
                        for wearing in Wearing::ALL {
                            <RadioButton
                                group={format!("wearing-{index}")}
                                id={(wearing == Wearing::ALL[0]).then(|| field_id(Field::Body(index)))}
                                checked={wearings[index] == Some(wearing)}
                                onchange={dispatch.on(Edit::Wear(index, wearing))}
                            >
                                <span>{ wearing.label() }</span>
                            </RadioButton>
                        }
                    </div>
                </div>
            }
            <div class="actions">
                <button class="quiet" onclick={dispatch.on(Edit::AddCondition)}>{ "Add another way it is used" }</button>
            </div>
        </div>
    }
}
