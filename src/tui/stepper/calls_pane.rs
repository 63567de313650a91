//! The calls, in the Prolog tree's place.

use ratatui::layout::Rect;
use rustc_hash::FxHashSet;

use super::session::Session;
use crate::doc::{Line, MAX_ROWS, Role};
use crate::trace::calls::{self, CallKey, CallRow, Calls, Content, State};
use crate::trace::tree::Direction;
use crate::tui::canvas::Canvas;
use crate::tui::widgets::more;

/// So many rows are worked out, and so many more each time that the user gets to the first.
const REACH: usize = 500;

#[derive(Default)]
pub(super) struct CallsPane {
    toggled: FxHashSet<CallKey>,
    chosen: Option<CallKey>,
    further: usize,
    /// The first row in the window. It is kept only while the user is choosing.
    top: Option<CallKey>,
}

impl CallsPane {
    /// Stepping undoes looking around, but what is open stays so.
    pub fn look_back(&mut self) {
        self.chosen = None;
        self.further = 0;
    }

    pub fn close_all(&mut self) {
        *self = CallsPane::default();
    }

    fn rows(&self, session: &Session, most: usize) -> (Vec<CallRow>, bool) {
        match session.reading().zip(session.boxes()) {
            Some((reading, boxes)) => {
                Calls { reading, boxes, step: session.cursor.step, toggled: &self.toggled }.rows(most)
            }
            None => (Vec::new(), true),
        }
    }

    fn reached(&self, session: &Session) -> Vec<CallRow> {
        self.rows(session, REACH + self.further).0
    }

    fn index_in(&self, rows: &[CallRow]) -> Option<usize> {
        rows.iter().position(|row| Some(row.key) == self.chosen)
    }

    pub fn chosen(&self, session: &Session) -> Option<CallRow> {
        let key = self.chosen?;
        self.reached(session).into_iter().find(|row| row.key == key)
    }

    /// The first move chooses the last row.
    pub fn move_by(&mut self, session: &Session, by: isize) {
        let rows = self.reached(session);
        let Some(last) = rows.len().checked_sub(1) else { return };
        let index = self.index_in(&rows).map_or(last, |index| index.saturating_add_signed(by).min(last));
        if index < REACH / 4 && rows.len() >= REACH + self.further {
            self.further += REACH;
        }
        self.chosen = Some(rows[index].key);
    }

    /// Right opens a call and then goes inside it. Left closes it and then goes to its caller.
    pub fn go(&mut self, session: &Session, direction: Direction) {
        let is_new = self.chosen.is_none();
        self.move_by(session, direction.offset(0, 1).1);
        if matches!(direction, Direction::Up | Direction::Down) || (is_new && direction == Direction::Left) {
            return;
        }
        let Some(row) = self.chosen(session) else { return };
        let can_close = row.is_open == Some(true) && self.toggled.contains(&row.key);
        match direction {
            Direction::Left if can_close => return self.toggle(session),
            Direction::Right if row.is_open == Some(false) => self.toggle(session),
            _ => {}
        }
        let rows = self.reached(session);
        let Some(index) = self.index_in(&rows) else { return };
        let next = match direction {
            Direction::Right => {
                let inside = rows[index + 1..].iter().take_while(|inner| inner.depth > row.depth);
                way_in(&inside.filter(|inner| inner.depth == row.depth + 1).collect::<Vec<_>>())
            }
            _ => rows[..index].iter().rfind(|outer| outer.depth < row.depth),
        };
        self.chosen = next.map(|row| row.key).or(self.chosen);
    }

    pub fn toggle(&mut self, session: &Session) {
        if self.chosen.is_none() {
            self.move_by(session, 0);
        }
        if let Some(row) = self.chosen(session).filter(|row| row.can_fold())
            && !self.toggled.remove(&row.key)
        {
            self.toggled.insert(row.key);
            self.further += REACH / 4;
        }
    }

    /// A click chooses a row. A second one opens or closes it.
    pub fn click(&mut self, session: &Session, row: usize) {
        let rows = self.reached(session);
        let top = rows.iter().position(|row| Some(row.key) == self.top).unwrap_or(0);
        match rows.get(top + row).map(|row| row.key) {
            key @ Some(_) if key == self.chosen => self.toggle(session),
            key => self.chosen = key,
        }
    }

    pub fn draw(&mut self, session: &Session, is_predicting: bool, canvas: &mut Canvas, inside: Rect) {
        let Some(wording) = session.wording() else { return };
        let (rows, is_all) = self.rows(session, REACH + self.further);
        let height = usize::from(inside.height).max(1);
        let top = match self.index_in(&rows) {
            Some(chosen) => {
                let kept = rows.iter().position(|row| Some(row.key) == self.top).unwrap_or(chosen);
                kept.max((chosen + 1 + height / 4).min(rows.len()).saturating_sub(height)).min(chosen)
            }
            // It moves by a third of the window at a time.
            None if is_all => rows.len().saturating_sub(height).next_multiple_of((height / 3).max(1)),
            None => rows.len().saturating_sub(height),
        };
        let shown = &rows[top..rows.len().min(top + height)];
        self.top = shown.first().map(|row| row.key);
        let lines = calls::lines(&wording, shown, session.cursor.step, is_predicting, inside.width.into());
        for ((row, line), area) in shown.iter().zip(lines).zip(inside.rows()) {
            canvas.line(area, &if Some(row.key) == self.chosen { line.recast(Role::Focused) } else { line });
        }
        more(canvas, inside, [top > 0 || !is_all, top + height < rows.len(), false, false]);
    }

    /// All its rows, for an export.
    pub fn lines(&self, session: &Session, columns: usize) -> Vec<Line> {
        let (rows, _) = self.rows(session, MAX_ROWS + 1);
        session
            .wording()
            .map(|wording| calls::lines(&wording, &rows, session.cursor.step, false, columns))
            .unwrap_or_default()
    }
}

/// The last of the calls that one made. If that leads no further, as a later clause's test does not, a failure that does.
fn way_in<'a>(calls: &[&'a CallRow]) -> Option<&'a CallRow> {
    let last = *calls.last()?;
    let has_failed = |row: &CallRow| matches!(row.content, Content::Call(State::Unsolved));
    let is_dead_end = last.is_open.is_none() && has_failed(last);
    calls.iter().copied().rfind(|row| is_dead_end && row.is_open.is_some() && has_failed(row)).or(Some(last))
}
