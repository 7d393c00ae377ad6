//! A report on its way in.

use std::rc::Rc;

use yew::platform::spawn_local;
use yew::prelude::*;

use crate::device::{Body, Device, Regulator, RuleSet};
use crate::import::{Choices, ColumnChoice, FigureChoice, Mark, Marked, Preview, Problem, Reply};
use crate::task::Task;
use crate::ui::bridge::Wish;
use crate::ui::browser::FileWorker;
use crate::ui::context::Dispatch;
use crate::ui::desk::wishes::Courier;
use crate::ui::state::Shared;

#[derive(Clone, PartialEq)]
pub struct Import {
    pub file: Shared<Vec<u8>>,
    /// Replaced at each correction, so that the reply to earlier ones is never taken for the latest.
    pub choices: Shared<Choices>,
    pub is_pending: bool,
    /// Of a PDF: the pages done, and their number.
    pub progress: Option<(u32, u32)>,
    pub preview: Option<Result<Shared<Preview>, String>>,
    pub device: Option<Shared<Device>>,
    /// It stays while a correction is typed, though the figure may be gone meanwhile.
    pub picked: Option<Shared<Mark>>,
}

#[derive(Clone)]
pub enum Step {
    Start(Import),
    Choose(Choice),
    Pick(Option<Shared<Mark>>),
    Progress(u32, u32),
    /// The choices that were sent, and what came back.
    Heard(Shared<Choices>, Result<(Shared<Preview>, Option<Shared<Device>>), String>),
    Discard,
}

impl From<Choice> for Step {
    fn from(choice: Choice) -> Self {
        Self::Choose(choice)
    }
}

#[derive(Default)]
struct Tray(Option<Import>);

impl Reducible for Tray {
    type Action = Step;

    fn reduce(self: Rc<Self>, step: Step) -> Rc<Self> {
        let mut import = self.0.clone();
        match (step, &mut import) {
            (Step::Start(new), _) => import = Some(new),
            (Step::Discard, _) => import = None,
            (Step::Choose(choice), Some(import)) => import.choose(choice),
            (Step::Pick(mark), Some(import)) => import.picked = mark,
            (Step::Progress(done, pages), Some(import)) => import.progress = Some((done, pages)),
            (Step::Heard(choices, read), Some(import)) if import.choices == choices => {
                import.is_pending = false;
                import.device = read.clone().ok().and_then(|(_, device)| device);
                import.preview = Some(read.map(|(preview, _)| preview).or_else(|why| import.stalled(why)));
            }
            _ => return self,
        }
        Rc::new(Self(import))
    }
}

/// Sends a report to the file worker, and again after each correction.
#[hook]
pub fn use_import(
    report: &Option<Shared<Vec<u8>>>,
    open: Option<&Device>,
    worker: &FileWorker,
    courier: &Courier,
) -> (Option<Import>, Dispatch<Step>) {
    let tray = use_reducer(Tray::default);
    let steps = use_memo(tray.dispatcher(), |reducer| {
        let reducer = reducer.clone();
        Dispatch::new(move |step| reducer.dispatch(step))
    });
    let steps = (*steps).clone();

    // It may join the open device or start a new one, and its doubts must be settled for both.
    let filed = open.map(Device::rule_sets).unwrap_or_default();
    use_effect_with((report.clone(), steps.clone()), move |(report, steps)| {
        let rules = RuleSet::ALL
            .into_iter()
            .filter(|rules| filed.contains(rules) || RuleSet::FOR_NEW_FILINGS.contains(rules))
            .collect();
        let choices = Choices { rules, marks: true, ..Choices::default() };
        report
            .clone()
            .map(|file| Import::new(file, choices))
            .into_iter()
            .for_each(|import| steps.send(Step::Start(import)));
    });

    use_effect_with((tray.0.as_ref().map(|import| import.file.clone()), worker.clone()), |(_, worker)| {
        let worker = worker.clone();
        move || worker.stop_reading()
    });

    let request = tray.0.as_ref().map(|import| (import.file.clone(), import.choices.clone()));
    use_effect_with((request, worker.clone(), courier.clone(), steps.clone()), |(request, worker, courier, steps)| {
        let (Some((file, choices)), worker, courier, steps) =
            (request.clone(), worker.clone(), courier.clone(), steps.clone())
        else {
            return;
        };
        spawn_local(async move {
            let on_progress = steps.with(|(done, pages)| Step::Progress(done, pages));
            let output =
                worker.ask_with_progress(Task::Read(Box::new(Choices::clone(&choices))), &file, on_progress).await;
            match output.and_then(|json| serde_json::from_slice(&json).map_err(|error| error.to_string())) {
                Ok(Reply { preview: None, device }) => {
                    steps.send(Step::Discard);
                    device.into_iter().for_each(|device| courier.send(Wish::Open(device)));
                }
                Ok(Reply { preview: Some(preview), device }) => {
                    let device =
                        device.as_deref().map(Device::from_json_tersely).transpose().map_err(|error| error.to_string());
                    steps.send(Step::Heard(
                        choices,
                        device.map(|device| (Shared::new(preview), device.map(Shared::new))),
                    ));
                }
                Err(why) => steps.send(Step::Heard(choices, Err(why))),
            }
        });
    });
    (tray.0.clone(), steps)
}

#[hook]
pub fn use_steps() -> Dispatch<Step> {
    use_context::<Dispatch<Step>>().expect("the report's screen provides it")
}

/// A correction to how a report is read.
#[derive(Clone, PartialEq)]
pub enum Choice {
    Sheets(Vec<String>),
    /// Whether the verdict is wanted for this market.
    Market(Regulator, bool),
    Frequency(String),
    Distance(String),
    Gain(String),
    Body(Option<Body>),
    DecimalComma(Option<bool>),
    FillDown(bool),
    Column(ColumnChoice),
    Figure(FigureChoice),
    /// A line, a column and the cell's new text.
    Cell(usize, usize, String),
    UseRow(usize, bool),
    Answer(String, bool),
    /// And every correction.
    ForgetAnswers,
}

impl Import {
    fn new(file: Shared<Vec<u8>>, choices: Choices) -> Self {
        Self {
            file,
            choices: Shared::new(choices),
            is_pending: true,
            progress: None,
            preview: None,
            device: None,
            picked: None,
        }
    }

    /// A half-typed correction may leave nothing to read. The report then stays in view, with no verdict and no finding.
    fn stalled(&self, why: String) -> Result<Shared<Preview>, String> {
        let Some(Ok(last)) = self.preview.as_ref().filter(|_| self.choices.is_corrected()) else { return Err(why) };
        let problems = vec![Problem { place: "With your corrections".to_owned(), message: why, ..Problem::default() }];
        let marked = Marked { pages: last.marked.pages.clone(), ..Marked::default() };
        Ok(Shared::new(Preview { problems, marked, findings: Vec::new(), ..Preview::clone(last) }))
    }

    pub fn markets(&self) -> Vec<Regulator> {
        Regulator::ALL
            .into_iter()
            .filter(|&market| self.choices.rules.iter().any(|rules| rules.regulator() == market))
            .collect()
    }

    fn choose(&mut self, choice: Choice) {
        let mut choices = Choices::clone(&self.choices);
        match choice {
            Choice::Sheets(sheets) => {
                choices.sheets = sheets;
                // Corrections belong to the sheets that they were made on.
                (choices.columns, choices.figures, choices.cells, choices.skipped_rows, choices.answers, self.picked) =
                    Default::default();
            }
            Choice::Market(market, is_wanted) => {
                choices.rules.retain(|rules| rules.regulator() != market);
                choices.rules.extend(market.usual_edition().filter(|_| is_wanted));
                // With none at all, the reader would take its usual ones.
                if choices.rules.is_empty() {
                    return;
                }
            }
            Choice::Frequency(text) => choices.frequency = text,
            Choice::Distance(text) => choices.distance = text,
            Choice::Gain(text) => choices.gain = text,
            Choice::Body(body) => choices.body = body,
            Choice::DecimalComma(is_comma) => choices.decimal_comma = is_comma,
            Choice::FillDown(fills) => choices.fill_down = fills,
            Choice::Column(chosen) => {
                choices.columns.retain(|other| (other.table, other.column) != (chosen.table, chosen.column));
                choices.columns.push(chosen);
            }
            Choice::Figure(chosen) => {
                choices.figures.retain(|other| other.spot != chosen.spot);
                choices.figures.push(chosen);
            }
            Choice::Cell(line, column, text) => {
                choices.cells.retain(|cell| (cell.0, cell.1) != (line, column));
                choices.cells.push((line, column, text));
            }
            Choice::UseRow(row, true) => choices.skipped_rows.retain(|&other| other != row),
            Choice::UseRow(row, false) => choices.skipped_rows.push(row),
            Choice::Answer(question, holds) => choices.answers.push((question, holds)),
            Choice::ForgetAnswers => {
                (choices.answers, choices.columns, choices.figures, choices.cells, self.picked) = Default::default()
            }
        }
        (self.choices, self.is_pending, self.device) = (Shared::new(choices), true, None);
    }
}
