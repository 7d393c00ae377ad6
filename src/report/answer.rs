//! The answer in brief. The link's first module, the page, the command line and the exhibit all show this one
//! description, so they cannot disagree.

mod markup;
mod sum;

pub use markup::markup;
pub use sum::{Bar, SumInBrief};

use crate::advice::{Margins, Study};
use crate::device::{Device, Field, Regulator, RuleSet, shown};
use crate::quantity::number::fixed;
use crate::quantity::{Duty, Quantity, excerpt};
use crate::rules::{Assessment, Decider, Flag, Gap, NO_TOLERANCE, REPLACED_TOLERANCE, Verdict};

pub const NOT_FILED: &str = "Not in this filing";
const MOST_NEEDS: usize = 3;
/// About what production units differ by.
const SLIM_MARGIN_DB: f64 = 1.5;

#[derive(Clone, Debug, PartialEq)]
pub struct Answer {
    pub name: String,
    /// `None` where the device is not filed.
    pub markets: Vec<(Regulator, Option<Ruling>)>,
    /// Past two markets, their notes stand here under the cards, so that every verdict fits a phone's first screen.
    pub footnotes: String,
}

/// A verdict, and what a reader must know with it.
#[derive(Clone, Debug, PartialEq)]
pub struct Ruling {
    pub rules: RuleSet,
    pub verdict: Verdict,
    /// Each continues “provided that”.
    pub provisos: Vec<String>,
    /// Why it does not pass, in plain words.
    pub reason: Option<String>,
    pub needs: Vec<Need>,
    /// Inputs that are probably wrong, though they can be read.
    pub doubts: Vec<&'static str>,
    pub sum: Option<SumInBrief>,
    /// What a proviso brings with it. It is among the notes too.
    pub guidance: Option<&'static str>,
    pub notes: Vec<String>,
}

/// An input to give or mend.
#[derive(Clone, Debug, PartialEq)]
pub struct Need {
    pub text: String,
    pub field: Option<Field>,
}

impl Answer {
    pub fn of(study: &Study) -> Self {
        let (name, filed) = (study.device.name.trim(), study.device.markets());
        // The two usual markets show even where they are left out, unless another takes their room.
        let is_usual = |market: &Regulator| RuleSet::UNLESS_NAMED.iter().any(|rules| rules.regulator() == *market);
        let shown = Regulator::ALL
            .into_iter()
            .filter(|market| filed.contains(market) || is_usual(market) && filed.iter().all(is_usual));
        let mut markets: Vec<(Regulator, Option<Ruling>)> =
            shown.map(|market| (market, Ruling::for_market(study, market))).collect();
        let footnotes = if markets.len() > 2 { gather_notes(&mut markets) } else { String::new() };
        Self { name: if name.is_empty() { "Your device" } else { name }.to_owned(), markets, footnotes }
    }
}

/// Takes the notes off the cards. Each is given once, after the markets that it is about.
fn gather_notes(markets: &mut [(Regulator, Option<Ruling>)]) -> String {
    let mut notes: Vec<(String, String)> = Vec::new();
    for (market, ruling) in markets {
        for note in ruling.iter_mut().flat_map(|ruling| std::mem::take(&mut ruling.notes)) {
            match notes.iter_mut().find(|(_, known)| *known == note) {
                Some((whose, _)) => *whose = [whose, market.label()].join(", "),
                None => notes.push((market.label().to_owned(), note)),
            }
        }
    }
    notes.iter().flat_map(|(whose, note)| [whose, ": ", note, " "]).collect::<String>().trim_end().to_owned()
}

impl Ruling {
    pub fn of(study: &Study, assessment: &Assessment) -> Self {
        let provisos = study.provisos(assessment);
        let guidance = provisos.iter().find_map(|proviso| proviso.caution);
        let notes = [guidance, assessment.caveat(), assessment.has(Flag::NoTolerance).then_some(NO_TOLERANCE)];
        Self {
            rules: assessment.rules,
            verdict: assessment.verdict,
            provisos: provisos.into_iter().map(|proviso| proviso.clause).collect(),
            reason: reason(study, assessment),
            needs: needs(study, assessment),
            doubts: doubts(assessment),
            sum: SumInBrief::of(study, assessment),
            guidance,
            notes: slim_margin(study, assessment)
                .into_iter()
                .chain(notes.into_iter().flatten().map(str::to_owned))
                .chain(assessment.unchecked(&study.device))
                .collect(),
        }
    }

    /// A device that files under both editions passes only with the provisos of both.
    fn for_market(study: &Study, regulator: Regulator) -> Option<Self> {
        let worst = study.filed_with(regulator)?;
        let mut ruling = Self::of(study, worst);
        for other in study.filed(regulator).filter(|other| worst.verdict.passes() && other.rules != worst.rules) {
            let Self { provisos, notes, .. } = Self::of(study, other);
            add_new(&mut ruling.provisos, provisos);
            add_new(&mut ruling.notes, notes);
        }
        Some(ruling)
    }

    /// `provided that …`, then `and that …`.
    pub fn proviso_lines(&self) -> impl Iterator<Item = String> {
        let line = |(index, clause): (usize, &String)| {
            let lead = if index == 0 { "provided that" } else { "and that" };
            let mark = if index + 1 == self.provisos.len() { "." } else { "," };
            format!("{lead} {clause}{mark}")
        };
        self.provisos.iter().enumerate().map(line)
    }

    /// `finding`, then its provisos, as one sentence.
    pub fn qualify(&self, finding: &str) -> String {
        let lines: Vec<String> = self.proviso_lines().collect();
        if lines.is_empty() { format!("{finding}.") } else { format!("{finding}, {}", lines.join(" ")) }
    }
}

fn add_new<T: PartialEq>(list: &mut Vec<T>, items: Vec<T>) {
    for item in items {
        if !list.contains(&item) {
            list.push(item);
        }
    }
}

/// The row or sum that decides, with its figures.
pub fn deciding(study: &Study, assessment: &Assessment) -> String {
    let (device, inputs) = (&study.device, &study.inputs);
    let (name, figures) = match assessment.decider() {
        None => return inputs.lacks.join(" "),
        Some(Decider::Row(row)) => {
            let outcome = &assessment.rows[row].outcome;
            let is_averaged =
                outcome.measured.is_none() && inputs.source(row).is_some_and(|source| source.duty != Duty::FULL);
            let averaged = if is_averaged { ", with the power averaged over time" } else { "" };
            (inputs.rows[row].0.describe(device), outcome.summary().map(|figures| figures + averaged))
        }
        Some(Decider::Sum(sum)) => {
            (assessment.sums[sum].describe(device, inputs) + ", together", assessment.sums[sum].equation())
        }
    };
    let lead = match assessment.verdict {
        Verdict::Exempt | Verdict::Complies => "Closest to its limit is",
        Verdict::Incomplete => "Waiting for",
        _ => "Decided by",
    };
    format!("{lead} {name}{}.", figures.map(|figures| [": ", &figures].concat()).unwrap_or_default())
}

/// A sum's bar may look roomy while one row is close to its own threshold.
fn slim_margin(study: &Study, assessment: &Assessment) -> Option<String> {
    let row = assessment.worst_row().filter(|_| assessment.verdict.passes())?;
    let headroom = Margins::headroom_db(assessment.rules, study.inputs.source(row)?, &assessment.rows[row].outcome)?;
    (headroom < SLIM_MARGIN_DB)
        .then(|| format!("The margin is only {} dB: little room for a stronger radio.", fixed(headroom, 2)))
}

fn doubts(assessment: &Assessment) -> Vec<&'static str> {
    let doubts = [
        (Flag::SuspectFrequency, "A frequency looks a thousand times off. Check its unit."),
        (Flag::ReplacedTolerance, REPLACED_TOLERANCE),
    ];
    doubts.into_iter().filter(|&(flag, _)| assessment.has(flag)).map(|(_, doubt)| doubt).collect()
}

fn reason(study: &Study, assessment: &Assessment) -> Option<String> {
    if assessment.verdict <= Verdict::Incomplete {
        return None;
    }
    let cause = match assessment.decider()? {
        Decider::Row(row) => reason_of_row(study, assessment, row),
        Decider::Sum(sum) if assessment.sums[sum].ratio.is_some() => {
            "Each radio passes alone, but together they do not.".to_owned()
        }
        Decider::Sum(sum) => assessment.sums[sum].remarks(&study.device).join(" "),
    };
    let comfort =
        if assessment.verdict == Verdict::Evaluate { " That does not mean unsafe: a lab must measure it." } else { "" };
    Some(cause + comfort)
}

fn reason_of_row(study: &Study, assessment: &Assessment, row: usize) -> String {
    let (judged, place) = (&assessment.rows[row], study.inputs.rows[row].0);
    let too_strong = || {
        judged.outcome.usage().filter(|&usage| usage > 1.0 && judged.outcome.measured.is_none())?;
        let power = study.device.transmitters[place.transmitter].channels.get(place.channel)?.stated_power().1;
        let aim = if assessment.verdict == Verdict::Evaluate { " to skip the test" } else { "" };
        Some(format!("{} is too much at {}{aim}.", excerpt(&power), study.inputs.source(row)?.distance.echo()))
    };
    let note = || judged.work.notes.last().map(|&note| note.to_owned());
    let figures = || judged.outcome.summary().map(|figures| figures + ".");
    let why =
        if assessment.verdict == Verdict::NotCovered { note() } else { too_strong().or_else(figures).or_else(note) };
    format!("{}: {}", place.describe(&study.device), why.unwrap_or_default())
}

fn disputed(device: &Device) -> String {
    let denial = device.confirmations.iter().find(|said| said.differs && !said.by.trim().is_empty());
    format!(
        "{} says that a figure used here differs from the official text",
        denial.map_or("The preparer".to_owned(), |said| excerpt(&said.by))
    )
}

fn needs(study: &Study, assessment: &Assessment) -> Vec<Need> {
    let (device, inputs) = (&study.device, &study.inputs);
    let of_rows = (0..inputs.rows.len())
        .flat_map(|row| assessment.gaps(inputs, row).into_iter().map(move |gap| (gap, Some(row))));
    let of_sums = assessment.sums.iter().filter_map(|sum| Some((sum.gap?, None)));
    let mut needs: Vec<Need> =
        inputs.lacks.iter().take(MOST_NEEDS).map(|lack| Need { text: lack.clone(), field: None }).collect();
    let need = |(gap, row): (Gap, Option<usize>)| {
        let radio = row.map(|row| shown(&device.transmitters[inputs.rows[row].0.transmitter].name).to_owned());
        let text = match (gap.field, gap.field.and_then(|field| device.owner_of(field)).or(radio)) {
            (Some(Field::Body(_)), _) if device.conditions.len() == 1 => "Say where it is used".to_owned(),
            (Some(Field::Confirmations), _) => disputed(device),
            (Some(Field::Duty(_)), Some(owner)) => format!("{owner}: say how often it transmits"),
            (_, owner) => {
                let verb = if gap.unreadable { "check" } else { "give" };
                format!("{}: {verb} the {}", owner.unwrap_or_default(), gap.what)
            }
        };
        Need { text, field: gap.field }
    };
    for need in of_rows.chain(of_sums).map(need) {
        if needs.len() == MOST_NEEDS {
            break;
        }
        add_new(&mut needs, vec![need]);
    }
    needs
}
