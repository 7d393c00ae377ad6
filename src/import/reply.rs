//! The page's side of a preview: reading back what the file worker wrote.

use super::{Preview, PreviewColumn, PreviewRow, Problem, Role};
use crate::json::Json;

fn texts(list: &Json) -> Vec<String> {
    list.items().iter().map(Json::text).collect()
}

fn index(json: &Json) -> Option<usize> {
    json.number().map(|number| number as usize)
}

impl Preview {
    pub fn from_json(json: &Json) -> Self {
        let column = |it: &Json| PreviewColumn {
            letter: it.get("letter").text(),
            heading: it.get("heading").text(),
            role: Role::from_id(&it.get("role").text()).unwrap_or(Role::Ignore),
            unit: it.get("unit").text(),
        };
        let row = |it: &Json| PreviewRow {
            row: index(it.get("row")).unwrap_or_default(),
            cells: texts(it.get("cells")),
            is_data: it.get("is_data").is_true(),
            read_as: it.get("read_as").text(),
        };
        let problem = |it: &Json| Problem {
            row: index(it.get("row")),
            column: index(it.get("column")),
            place: it.get("place").text(),
            message: it.get("message").text(),
            flag: it.get("flag").text(),
        };
        Self {
            sheets: texts(json.get("sheets")),
            sheet: json.get("sheet").text(),
            columns: json.get("columns").items().iter().map(column).collect(),
            rows: json.get("rows").items().iter().map(row).collect(),
            rows_not_shown: index(json.get("rows_not_shown")).unwrap_or_default(),
            channels: index(json.get("channels")).unwrap_or_default(),
            problems: json.get("problems").items().iter().map(problem).collect(),
            notes: texts(json.get("notes")),
            findings: texts(json.get("findings")),
            doubted_cells: texts(json.get("doubted_cells")),
            decisive_findings: index(json.get("decisive_findings")).unwrap_or_default(),
        }
    }
}

#[test]
fn a_preview_survives_the_trip_from_the_worker() {
    let tables: [&[u8]; 3] = [
        include_bytes!("../../tests/tables/filings/rc-high-fcc.tsv"),
        include_bytes!("../../tests/tables/no-power-unit.csv"),
        include_bytes!("../../tests/tables/workbook.xlsx"),
    ];
    for bytes in tables {
        let Ok(super::Content::Table(table)) = super::read(bytes, &super::Choices::default()) else { panic!() };
        let json = Json::parse(&serde_json::to_string(&table.preview).unwrap()).unwrap();
        assert_eq!(Preview::from_json(&json), table.preview);
    }
}
