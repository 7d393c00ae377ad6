//! The answer block as HTML, for a link before the page's module has come. `ui/results/answer.rs` draws the same
//! elements, and a browser test holds the two to the same text in the same places.

use super::{Answer, Bar, NOT_FILED, Ruling, SumInBrief};
use crate::device::Regulator;
use crate::report::escape::escape;

pub fn markup(answer: &Answer) -> String {
    let cards: String = answer.markets.iter().map(|(regulator, ruling)| card(*regulator, ruling.as_ref())).collect();
    format!(
        r#"<div class="answer"><div class="answer-title"><h2>{}</h2></div><div class="cards">{cards}</div><p class="footnotes">{}</p></div>"#,
        escape(&answer.name),
        escape(&answer.footnotes)
    )
}

fn card(regulator: Regulator, ruling: Option<&Ruling>) -> String {
    let content = ruling.map_or_else(|| format!(r#"<p class="headline muted">{NOT_FILED}</p>"#), content);
    format!(
        r#"<section class="card" aria-label="{} verdict" data-verdict="{}"><h3>{}<small>{}</small></h3>{content}</section>"#,
        regulator.label(),
        ruling.map_or("", |ruling| ruling.verdict.id()),
        regulator.market(),
        ruling.map_or("", |ruling| ruling.rules.label()),
    )
}

fn content(ruling: &Ruling) -> String {
    let paragraph = |class: &str, text: &str| format!(r#"<p class="{class}">{}</p>"#, escape(text));
    let (id, headline) = (ruling.verdict.id(), ruling.verdict.headline());
    let mut html = format!(r#"<p class="headline"><span class="badge" data-verdict="{id}">{headline}</span></p>"#);
    html.extend(ruling.proviso_lines().map(|line| paragraph("proviso", &line)));
    html.extend(ruling.reason.iter().map(|reason| paragraph("reason", reason)));
    html.extend(ruling.needs.iter().map(|need| paragraph("need", &need.text)));
    html.extend(ruling.doubts.iter().map(|doubt| paragraph("doubt", doubt)));
    html.extend(ruling.sum.iter().map(sum));
    html.extend((!ruling.notes.is_empty()).then(|| paragraph("footnotes", &ruling.notes.join(" "))));
    html
}

fn sum(sum: &SumInBrief) -> String {
    let (title, equation) = (escape(&sum.title), escape(&sum.equation));
    let bar = sum.bar.as_ref().map(bar).unwrap_or_default();
    format!(r#"<div class="together"><p>{title}</p><p class="equation">{equation}</p>{bar}</div>"#)
}

fn bar(bar: &Bar) -> String {
    let segment = |(index, (start, width)): (usize, &(String, String))| {
        format!(r#"<rect class="shade-{}" x="{start}" width="{width}" y="3" height="10"/>"#, index % Bar::SHADES)
    };
    let segments: String = bar.segments.iter().enumerate().map(segment).collect();
    format!(
        r#"<svg class="bar" aria-hidden="true"><rect class="track" width="100%" y="3" height="10"/>{segments}<line x1="{0}" x2="{0}" y2="16"/></svg>"#,
        bar.limit_at
    )
}
