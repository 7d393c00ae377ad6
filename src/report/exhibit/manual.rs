//! The statement for the user manual: the provisos that only a user can keep.

use crate::advice::{Proviso, ProvisoKind as Kind, Study};
use crate::device::{Body, shown};
use crate::quantity::number::exact;
use crate::quantity::{Distance, Quantity};
use crate::report::Block;
use crate::rules::Language::{self, English, French};
use crate::rules::{MOBILE_FROM_MM, papers};

enum Instruction<'a> {
    /// With the condition's name, where there are several.
    Keep(Distance, Body, Option<&'a str>),
    OnLimb(Option<&'a str>),
    Trained,
    OwnCable,
    /// What the design enforces must not be defeated.
    Unmodified,
    Alone,
}

/// Rounded up to a whole number, which also needs no decimal mark.
fn length(distance: Distance) -> String {
    match distance.mm {
        mm if mm >= MOBILE_FROM_MM.value => format!("{} cm", exact((mm / 10.0).ceil())),
        mm => format!("{} mm", exact(mm.ceil())),
    }
}

impl Instruction<'_> {
    fn sentence(&self, language: Language) -> String {
        let during = |condition: &Option<&str>| match (condition, language) {
            (None, _) => String::new(),
            (Some(name), English) => format!(" (use: “{name}”)"),
            (Some(name), French) => format!(" (utilisation\u{a0}: «\u{a0}{name}\u{a0}»)"),
        };
        match (self, language) {
            (Self::Keep(distance, body, condition), English) => {
                let (bound, part) = (
                    if distance.beyond { "more than" } else { "at least" },
                    if *body == Body::Head { "head" } else { "body" },
                );
                format!(
                    "Install and use it so that its antennas stay {bound} {} from the {part}{}.",
                    length(*distance),
                    during(condition)
                )
            }
            (Self::Keep(distance, body, condition), French) => {
                let (bound, part) = (
                    if distance.beyond { "plus de" } else { "au moins" },
                    if *body == Body::Head { "de la tête" } else { "du corps" },
                );
                format!(
                    "Installez-le et utilisez-le de façon que ses antennes restent à {bound} {} {part}{}.",
                    length(*distance),
                    during(condition)
                )
            }
            (Self::OnLimb(condition), English) => {
                format!("Use it only on a hand, wrist, foot or ankle{}.", during(condition))
            }
            (Self::OnLimb(condition), French) => {
                format!("Utilisez-le uniquement à la main, au poignet, au pied ou à la cheville{}.", during(condition))
            }
            (Self::Trained, English) => "It is only for workers who are trained to control their exposure.".to_owned(),
            (Self::Trained, French) => "Il est réservé aux travailleurs formés à maîtriser leur exposition.".to_owned(),
            (Self::OwnCable, English) => "Use only the antenna and the cable that are supplied with it.".to_owned(),
            (Self::OwnCable, French) => "Utilisez uniquement l'antenne et le câble fournis.".to_owned(),
            (Self::Unmodified, English) => "Do not alter its software or its antennas.".to_owned(),
            (Self::Unmodified, French) => "Ne modifiez ni son logiciel ni ses antennes.".to_owned(),
            (Self::Alone, English) => "Do not operate it together with another antenna or transmitter.".to_owned(),
            (Self::Alone, French) => {
                "Ne le faites pas fonctionner avec une autre antenne ou un autre émetteur.".to_owned()
            }
        }
    }
}

fn instructions<'a>(study: &'a Study, provisos: &[Proviso]) -> Vec<Instruction<'a>> {
    let device = &study.device;
    let has = |kinds: &[Kind]| provisos.iter().any(|proviso| kinds.contains(&proviso.kind));
    let mut instructions = Vec::new();
    for (index, condition) in device.conditions.iter().enumerate() {
        let name = (device.conditions.len() > 1).then(|| shown(&condition.name));
        let places = |kinds: &'static [Kind]| {
            let all = provisos
                .iter()
                .filter(move |proviso| kinds.contains(&proviso.kind))
                .flat_map(|proviso| &proviso.places);
            all.filter(move |place| place.condition == index)
        };
        let distances = places(&[Kind::Distance, Kind::Measured])
            .filter_map(|place| device.transmitters[place.transmitter].exposure.get(&condition.name));
        let distances = distances
            .filter_map(|exposure| Distance::read(&exposure.distance).ok())
            .filter(|distance| distance.mm > 0.0);
        let farthest = distances
            .reduce(|most, other| if (other.mm, other.beyond) > (most.mm, most.beyond) { other } else { most });
        instructions
            .extend(farthest.zip(condition.body).map(|(distance, body)| Instruction::Keep(distance, body, name)));
        let needs_limb =
            condition.body == Some(Body::Limb) && (has(&[Kind::Limb]) || places(&[Kind::Measured]).next().is_some());
        instructions.extend(needs_limb.then_some(Instruction::OnLimb(name)));
    }
    let others = [
        (has(&[Kind::Controlled]), Instruction::Trained),
        (has(&[Kind::Loss]), Instruction::OwnCable),
        (has(&[Kind::Duty, Kind::Apart, Kind::Signals, Kind::Spacing]), Instruction::Unmodified),
        (has(&[Kind::Unevaluated]), Instruction::Alone),
    ];
    instructions.extend(others.into_iter().filter_map(|(applies, instruction)| applies.then_some(instruction)));
    instructions
}

/// `provisos` has an entry for each assessment. A market that is not passed gets no statement.
pub fn statements(study: &Study, provisos: &[Vec<Proviso>], blocks: &mut Vec<Block>) {
    let passed = || study.assessments.iter().zip(provisos).filter(|(assessment, _)| assessment.verdict.passes());
    blocks.extend(passed().next().map(|_| Block::Heading(1, "Statement for the user manual".to_owned())));
    for (assessment, provisos) in passed() {
        let instructions = instructions(study, provisos);
        blocks.push(Block::Heading(2, assessment.rules.regulator().market().to_owned()));
        for &(language, opening) in papers(assessment.rules).statements {
            let sentences: Vec<String> = [opening.to_owned()]
                .into_iter()
                .chain(instructions.iter().map(|instruction| instruction.sentence(language)))
                .collect();
            blocks.push(Block::Quote(sentences.join(" "), if language == French { "fr-CA" } else { "en" }));
        }
    }
}
