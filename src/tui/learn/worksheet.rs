//! A lesson or a practice session as a worksheet, to be exported.

use crate::doc::Document;
use crate::lesson::worksheet::{Sheets, Worksheet};
use crate::tui::export::{Content, Exportable, Part};

pub(super) fn worksheet<'a>(
    name: &str,
    has_solutions: bool,
    make: impl Fn() -> Result<Worksheet<'a>, String> + Copy + 'a,
) -> Exportable<'a> {
    let part = |name, about, sheet: fn(Sheets) -> Document| {
        let document = move || make()?.deal(None).map(sheet);
        let content =
            Content::Document(Box::new(move || document().map_err(|reason| format!("Not exported: {reason}."))));
        Part { name, about, content }
    };
    let mut parts = vec![part("problems", "A worksheet with the exercises.", |sheets| sheets.problems)];
    if has_solutions {
        parts.push(part("solutions", "The same exercises, each with its worked solution.", |sheets| sheets.solutions));
    }
    Exportable { name: format!("{name}-worksheet"), parts }
}
