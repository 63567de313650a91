//! Sharing the screen between the prose, the program and the working.

use ratatui::layout::{Constraint, Layout, Rect};

#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub enum SheetPane {
    Text,
    Board,
    Reference,
    Editor,
}

impl SheetPane {
    pub const ALL: [SheetPane; 4] = [SheetPane::Text, SheetPane::Board, SheetPane::Reference, SheetPane::Editor];
}

/// The columns and rows that a pane would like, with its border.
#[derive(Clone, Copy)]
pub struct Size {
    pub columns: u16,
    pub rows: u16,
}

impl Size {
    /// For a tree or an editor, which can use all there is.
    pub const GROWING: u16 = 200;

    pub fn around(columns: usize, rows: usize) -> Size {
        Size { columns: columns.min(200) as u16 + 4, rows: rows.min(100) as u16 + 2 }
    }

    /// Roughly, once its lines are wrapped to fit.
    fn rows_in(self, columns: u16) -> u16 {
        if self.columns <= columns { self.rows } else { self.rows + self.rows / 2 }
    }
}

pub struct Wants {
    pub board: Option<Size>,
    pub reference: Option<Size>,
    pub editor: Option<Size>,
    /// Whether a hint or a solution is shown, for which the other panes give way.
    pub has_notes: bool,
}

/// From this width on the prose stands beside the rest.
const WIDE: u16 = 132;
/// A line of prose is hard to read if it is longer.
const MEASURE: u16 = 100;

fn split_rows(area: Rect, first: u16) -> [Rect; 2] {
    Layout::vertical([Constraint::Length(first), Constraint::Fill(1)]).areas(area)
}

fn split_columns(area: Rect, first: u16) -> [Rect; 2] {
    Layout::horizontal([Constraint::Length(first), Constraint::Fill(1)]).areas(area)
}

/// The rows of `area` below all the panes.
pub fn spare_rows(panes: &[(SheetPane, Rect)], area: Rect) -> u16 {
    area.bottom().saturating_sub(panes.iter().map(|(_, pane)| pane.bottom()).max().unwrap_or(area.y))
}

/// The closures give the rows that the prose, or another pane, takes in so many columns.
/// No pane is taller than it need be.
pub fn arrange(
    area: Rect,
    wants: &Wants,
    text_rows: impl Fn(u16) -> u16,
    rows: impl Fn(SheetPane, u16) -> Option<u16>,
) -> Vec<(SheetPane, Rect)> {
    let mut panes = share(area, wants, &text_rows);
    let needs = |(pane, at): &(SheetPane, Rect)| {
        let rows = if *pane == SheetPane::Text { Some(text_rows(at.width)) } else { rows(*pane, at.width) };
        rows.map_or(at.bottom(), |rows| at.y + rows.min(at.height))
    };
    let bottom = panes.iter().map(needs).max().unwrap_or(area.bottom());
    for (_, at) in panes.iter_mut() {
        at.height = at.height.min(bottom.saturating_sub(at.y));
    }
    panes
}

fn share(area: Rect, wants: &Wants, text_rows: impl Fn(u16) -> u16) -> Vec<(SheetPane, Rect)> {
    let measured = |area: Rect| Rect { width: area.width.min(MEASURE), ..area };
    let Some(board) = wants.board else { return vec![(SheetPane::Text, measured(area))] };
    let [text, rest] = if area.width >= WIDE && text_rows(area.width) > 0 {
        split_columns(area, (area.width / 3).min(70))
    } else {
        let wanted = match (wants.reference, wants.editor) {
            (_, Some(_)) => Size::GROWING,
            (Some(reference), _) if is_stacked(area, board, reference) => reference.rows + board.rows,
            (reference, _) => {
                reference.map_or(0, |size| size.rows_in(area.width / 2)).max(board.rows_in(area.width / 2))
            }
        };
        let least = wanted.min(area.height * if wants.has_notes { 9 } else { 12 } / 20);
        split_rows(area, text_rows(measured(area).width).min(area.height - least))
    };
    let mut panes = vec![(SheetPane::Text, measured(text))];
    match (wants.editor, wants.reference) {
        (Some(editor), reference) => {
            let columns = editor.columns.max(rest.width * 11 / 20).min(rest.width * 7 / 10);
            let [left, right] = split_columns(rest, columns);
            let given = reference.map_or(0, |size| size.rows_in(right.width).min(right.height / 2));
            let [tests, given] = split_rows(right, right.height - given);
            panes.extend([(SheetPane::Editor, left), (SheetPane::Board, tests), (SheetPane::Reference, given)]);
        }
        (None, Some(reference)) if is_stacked(rest, board, reference) => {
            let [above, below] =
                split_rows(rest, reference.rows.min(rest.height.saturating_sub(board.rows).max(rest.height / 2)));
            panes.extend([(SheetPane::Reference, above), (SheetPane::Board, below)]);
        }
        (None, Some(reference)) => {
            let most = if board.rows == Size::GROWING { rest.width * 9 / 20 } else { rest.width * 3 / 5 };
            let [left, right] = split_columns(rest, reference.columns.max(16).min(most));
            panes.extend([(SheetPane::Reference, left), (SheetPane::Board, right)]);
        }
        (None, None) => panes.push((SheetPane::Board, rest)),
    }
    panes.retain(|(_, area)| !area.is_empty());
    panes
}

/// A wide, short program goes above a short board, where neither has to wrap.
fn is_stacked(area: Rect, board: Size, reference: Size) -> bool {
    reference.columns > area.width / 2 && board.rows != Size::GROWING && reference.rows <= 9
}
