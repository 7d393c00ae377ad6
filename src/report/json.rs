//! The result as JSON. Its keys are public: add freely, rename or remove none.

use std::io::Write;

use serde::{Serialize, Serializer};

use crate::advice::{Margins, Proviso, ProvisoKind, Study, power_cut_db, sum_distance_mm};
use crate::import::{Accounted, Finding, Report};
use crate::rules::formula::plain;
use crate::rules::{Assessment, Evidence, Step, Sum, Work};

/// A list whose items are made as they are written, so that ten thousand rows never stand in memory at once.
struct Lazy<F>(usize, F);

impl<T: Serialize, F: Fn(usize) -> T> Serialize for Lazy<F> {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        serializer.collect_seq((0..self.0).map(&self.1))
    }
}

#[derive(Serialize)]
struct Results<'a, A> {
    format: u32,
    name: &'a str,
    assessments: A,
    #[serde(skip_serializing_if = "Option::is_none")]
    findings: Option<&'a [Finding]>,
    #[serde(skip_serializing_if = "<[String]>::is_empty")]
    notes: &'a [String],
    #[serde(skip_serializing_if = "Option::is_none")]
    figures: Option<&'a [Accounted]>,
}

#[derive(Serialize)]
struct AssessmentResult<R, S> {
    rules: &'static str,
    verdict: &'static str,
    provided: Vec<ProvisoResult>,
    notes: Vec<String>,
    rows: R,
    sums: S,
}

#[derive(Serialize)]
struct ProvisoResult {
    kind: ProvisoKind,
    text: String,
}

impl From<Proviso> for ProvisoResult {
    fn from(proviso: Proviso) -> Self {
        Self { kind: proviso.kind, text: proviso.sentence() }
    }
}

#[derive(Serialize)]
struct RowResult<'a> {
    transmitter: &'a str,
    channel: &'a str,
    condition: &'a str,
    verdict: &'static str,
    clause: Option<&'static str>,
    frequency_mhz: Option<f64>,
    distance_mm: Option<f64>,
    power_mw: Option<f64>,
    limit_mw: Option<f64>,
    value: Option<f64>,
    value_unrounded: Option<f64>,
    estimated_sar_w_kg: Option<f64>,
    measured_sar_w_kg: Option<f64>,
    density_mw_cm2: Option<f64>,
    density_limit_mw_cm2: Option<f64>,
    compliance_distance_mm: Option<f64>,
    field_v_m: Option<f64>,
    field_limit_v_m: Option<f64>,
    headroom_db: Option<f64>,
    min_distance_mm: Option<f64>,
    max_duty_percent: Option<f64>,
    flags: Vec<&'static str>,
    missing: Vec<&'static str>,
    notes: Vec<String>,
    working: Vec<String>,
}

#[derive(Serialize)]
struct SumResult<'a> {
    group: &'a str,
    condition: &'a str,
    verdict: &'static str,
    clause: &'static str,
    sar_w_kg: Option<f64>,
    ratio: Option<f64>,
    power_cut_db: Option<f64>,
    min_distance_mm: Option<f64>,
    members: Vec<MemberResult<'a>>,
    #[serde(skip_serializing_if = "Vec::is_empty")]
    pairs: Vec<PairResult<'a>>,
    flags: Vec<&'static str>,
    notes: Vec<String>,
    working: Vec<String>,
}

#[derive(Serialize)]
struct MemberResult<'a> {
    transmitter: &'a str,
    sar_w_kg: Option<f64>,
    ratio: Option<f64>,
}

#[derive(Serialize)]
struct PairResult<'a> {
    transmitters: [&'a str; 2],
    distance_mm: Option<f64>,
    splsr: Option<f64>,
    min_distance_mm: f64,
}

fn working(work: &Work) -> Vec<String> {
    let line = |step: &Step| [step.label, ": ", &plain(&step.formula), &step.text].concat();
    let choices = work.facts.iter().filter(|basis| basis.evidence == Evidence::Ours);
    work.steps.iter().map(line).chain(choices.map(|basis| ["Our choice: ", basis.about].concat())).collect()
}

fn row<'a>(study: &'a Study, assessment: &Assessment, index: usize) -> RowResult<'a> {
    let (inputs, source) = (&study.inputs, study.inputs.source(index));
    let worked = assessment.worked(inputs, index);
    let (it, margins) = (&worked.outcome, Margins::of(assessment.rules, source, &worked.outcome));
    let [transmitter, channel, condition] = inputs.rows[index].0.names(&study.device);
    let (field_v_m, field_limit_v_m) = it.density.and_then(|density| density.field_v_m).unzip();
    RowResult {
        transmitter,
        channel,
        condition,
        verdict: it.verdict.id(),
        clause: Some(it.clause).filter(|clause| !clause.is_empty()),
        frequency_mhz: it.frequency_mhz.or(source.map(|source| source.band.high)).map(crate::quantity::number::tidy),
        distance_mm: source.map(|source| source.distance.mm),
        power_mw: it.comparison.map(|comparison| comparison.power_mw),
        limit_mw: it.comparison.map(|comparison| comparison.limit_mw),
        value: it.value.map(|value| value.rounded),
        value_unrounded: it.value.map(|value| value.unrounded),
        estimated_sar_w_kg: it.estimated_sar(),
        measured_sar_w_kg: it.measured.map(|(sar, _)| sar),
        density_mw_cm2: it.density.map(|density| density.mw_cm2),
        density_limit_mw_cm2: it.density.map(|density| density.limit_mw_cm2),
        compliance_distance_mm: it.density.map(|density| density.compliance_mm),
        field_v_m,
        field_limit_v_m,
        headroom_db: margins.headroom_db,
        min_distance_mm: margins.min_distance_mm,
        max_duty_percent: margins.max_duty_percent,
        flags: worked.work.flags().map(|flag| flag.id()).collect(),
        missing: assessment.gaps(inputs, index).iter().map(|gap| gap.what).collect(),
        notes: assessment.remarks(inputs, index),
        working: working(&worked.work),
    }
}

fn sum<'a>(study: &'a Study, assessment: &Assessment, sum: &Sum) -> SumResult<'a> {
    let (device, gathering) = (&study.device, &study.inputs.gatherings[sum.gathering]);
    let name = |radio: usize| device.transmitters[radio].name.as_str();
    let members = sum.members.iter().map(|member| MemberResult {
        transmitter: name(member.transmitter),
        sar_w_kg: member.term.ok().and_then(|term| term.sar_w_kg),
        ratio: member.term.ok().map(|term| term.ratio),
    });
    let pairs = sum.pairs.iter().map(|pair| PairResult {
        transmitters: pair.transmitters.map(name),
        distance_mm: pair.distance_mm,
        splsr: pair.splsr,
        min_distance_mm: pair.needed_mm,
    });
    SumResult {
        group: &gathering.group,
        condition: &device.conditions[gathering.condition].name,
        verdict: sum.verdict.id(),
        clause: sum.clause,
        sar_w_kg: sum.sar_w_kg,
        ratio: sum.ratio,
        power_cut_db: power_cut_db(study, assessment, sum),
        min_distance_mm: sum_distance_mm(study, assessment, sum),
        members: members.collect(),
        pairs: pairs.collect(),
        flags: sum.work.flags().map(|flag| flag.id()).collect(),
        notes: sum.remarks(device),
        working: sum.equation().into_iter().chain(working(&sum.work)).collect(),
    }
}

/// `report` is the one that the device was read from.
pub fn write(study: &Study, report: Option<&Report>, out: &mut dyn Write) -> std::io::Result<()> {
    let (findings, figures) = report.map(|report| (&report.findings[..], &report.figures[..])).unzip();
    let notes = report.map_or(&[][..], |report| &report.preview.notes);
    let assessments = Lazy(study.assessments.len(), |index: usize| {
        let assessment = &study.assessments[index];
        AssessmentResult {
            rules: assessment.rules.id(),
            verdict: assessment.verdict.id(),
            provided: study.provisos(assessment).into_iter().map(ProvisoResult::from).collect(),
            notes: study
                .inputs
                .lacks
                .iter()
                .cloned()
                .chain(super::summary::cautions(study, assessment))
                .chain(super::summary::unevaluated(study, assessment))
                .collect(),
            rows: Lazy(assessment.rows.len(), move |index: usize| row(study, assessment, index)),
            sums: Lazy(assessment.sums.len(), move |index: usize| sum(study, assessment, &assessment.sums[index])),
        }
    });
    let mut out = std::io::BufWriter::with_capacity(1 << 16, out);
    serde_json::to_writer_pretty(
        &mut out,
        &Results { format: 1, name: &study.device.name, assessments, findings, notes, figures },
    )?;
    out.write_all(b"\n")?;
    out.flush()
}
