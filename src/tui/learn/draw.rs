//! Drawing a page.

use ratatui::layout::{Constraint, Layout, Offset, Rect};

use super::attempt::Entry;
use super::layout::{SheetPane, Size, Wants, arrange, spare_rows};
use super::rows::{MAX_LISTING, asking, listing, lit_listing, note_rows};
use super::sheet::{Body, Sheet};
use crate::doc::render::cells;
use crate::doc::{Line, Role, marked, prose, widest, width};
use crate::lesson::{Board, Reference};
use crate::syntax::Dialect;
use crate::trace::narration::narrate;
use crate::trace::tree::{TreeView, WaitingBranches};
use crate::tui::canvas::{Canvas, inset};
use crate::tui::chrome::Chrome;
use crate::unify::view::{Aids, MguWording, Scene};

impl Sheet {
    fn board(&self) -> Option<Board<'_>> {
        match &self.body {
            Body::Prose | Body::Making(_) => None,
            Body::Figure(figure, player) => Some(figure.board(player.step)),
            Body::Exercise(attempt) => {
                Some(match attempt.objection.as_ref().filter(|objection| !objection.report.is_empty()) {
                    Some(objection) => Board::Notes("Tests", objection.report.clone()),
                    None => attempt.task.board(&attempt.work.entries),
                })
            }
        }
    }

    fn reference(&self) -> Option<Reference> {
        match &self.body {
            Body::Prose | Body::Making(_) => None,
            Body::Figure(figure, _) => figure.reference(),
            Body::Exercise(attempt) => attempt.task.reference(),
        }
    }

    fn wants(&self) -> Wants {
        let around = |lines: &[Line]| Size::around(widest(lines), lines.len());
        let code = |text: &str| Size::around(text.lines().map(width).max().unwrap_or(0) + 3, text.lines().count());
        Wants {
            board: self.board().map(|board| match board {
                Board::Notes(_, lines) => around(&lines),
                _ => Size { columns: 0, rows: Size::GROWING },
            }),
            reference: self.reference().map(|reference| match reference {
                Reference::Program(source) => code(source.text()),
                Reference::Notes(_, lines) => around(&lines),
            }),
            editor: self.attempt().and_then(|attempt| match &attempt.entry {
                Entry::Program(editor) => Some(code(editor.source().text())),
                Entry::Line(_) => None,
            }),
            has_notes: self.attempt().is_some_and(|attempt| !attempt.notes().is_empty()),
        }
    }

    /// Those that this page has.
    pub fn panes(&self) -> Vec<SheetPane> {
        let Wants { board, reference, editor, has_notes } = self.wants();
        let present = [has_notes || !self.prose.is_empty(), board.is_some(), reference.is_some(), editor.is_some()];
        SheetPane::ALL.into_iter().zip(present).filter_map(|(pane, present)| present.then_some(pane)).collect()
    }

    /// The prose with the hints below it, and the row at which the latest of those starts.
    fn text(&self, columns: u16) -> (Vec<Line>, usize) {
        let columns = usize::from(columns.saturating_sub(2));
        let mut lines = cells::rows(&prose(&self.prose), columns);
        let mut latest = 0;
        for note in self.attempt().map(|attempt| attempt.notes()).unwrap_or_default() {
            if !lines.is_empty() {
                lines.push(Line::default());
            }
            latest = lines.len();
            lines.extend(cells::rows(&prose(&note), columns));
        }
        (lines, latest)
    }

    fn arranged(&self, area: Rect) -> Vec<(SheetPane, Rect)> {
        arrange(
            area,
            &self.wants(),
            |columns| self.text(columns).0.len().min(1000) as u16,
            |pane, columns| self.rows_of(pane, columns),
        )
    }

    /// What a pane takes with its border, unless it can use all there is.
    fn rows_of(&self, pane: SheetPane, columns: u16) -> Option<u16> {
        let rows = match (pane, self.reference(), self.board()) {
            (SheetPane::Reference, Some(Reference::Program(source)), _) => {
                listing(&source, columns.saturating_sub(2)).len()
            }
            (SheetPane::Reference, Some(Reference::Notes(_, lines)), _)
            | (SheetPane::Board, _, Some(Board::Notes(_, lines))) => {
                lines.iter().map(|line| note_rows(line, columns.saturating_sub(4).into()).len()).sum()
            }
            _ => return None,
        };
        Some(rows.min(MAX_LISTING) as u16 + 2)
    }

    /// What stands below the panes: the verdict or the step's sentence, and then the question.
    fn dialogue(&self, columns: usize) -> [Vec<Line>; 2] {
        let (said, asked) = match &self.body {
            Body::Prose => (self.verdict.clone(), Vec::new()),
            Body::Making(_) => (Some(Line::new(Role::Notice, "Running the program. ").and("Esc leaves.")), Vec::new()),
            Body::Figure(figure, player) => {
                let is_last = player.step + 1 == figure.steps();
                let more =
                    if is_last && figure.is_cut_short() { " The search goes on: Ctrl-O follows it." } else { "" };
                let count = Line::new(Role::Muted, format!("{}/{} ", player.step, figure.steps() - 1));
                (Some(count.then(&self.sentence(&figure.board(player.step))).with(Role::Notice, more)), Vec::new())
            }
            Body::Exercise(attempt) => {
                let done = vec![Line::new(Role::Success, "Finished.")];
                (self.verdict.clone(), attempt.question.as_ref().map_or(done, |question| asking(question, columns)))
            }
        };
        [
            self.notice
                .line()
                .cloned()
                .or(said)
                .map(|line| line.clipped(columns * 8).wrapped(columns))
                .unwrap_or_default(),
            asked,
        ]
    }

    fn sentence(&self, board: &Board) -> Line {
        let appearance = self.setup.appearance;
        let dialect = Dialect::of(self.setup.style().variables());
        match board {
            Board::Tree(machine, step, _) => {
                let wording = machine.reading().map(|reading| appearance.wording(reading));
                wording.map(|wording| narrate(wording, (*step).into())).unwrap_or_default()
            }
            Board::Unification(trace, step) => {
                Scene::new(trace, *step, MguWording::of(appearance.display, &dialect)).says()
            }
            Board::Notes(..) => Line::default(),
        }
    }

    /// `status` has longer and shorter forms.
    pub fn draw(&mut self, canvas: &mut Canvas, title: &Line, status: &[Line]) {
        let chrome = Chrome::new(canvas.buffer.area);
        let area = chrome.tall_body();
        let [mut said, mut asked] = self.dialogue(area.width.saturating_sub(2).into());
        let has_prompt = matches!(self.entry(), Some(Entry::Line(_)));
        let most = usize::from(area.height) / 2;
        asked.truncate(most.max(3) - 1);
        said.truncate(most.saturating_sub(asked.len()).max(2));
        // A figure's sentence gets the same room at every step, so that the tree keeps still.
        let least = if matches!(self.body, Body::Figure(..)) { usize::from(chrome.sentence.height) } else { 0 };
        if !said.is_empty()
            && !asked.is_empty()
            && usize::from(spare_rows(&self.arranged(area), area)) > said.len() + asked.len() + 1
        {
            said.push(Line::default());
        }
        let rows = (said.len() + asked.len()).max(least) as u16;
        let [body, dialogue, prompt] =
            Layout::vertical([Constraint::Fill(1), Constraint::Length(rows), Constraint::Length(has_prompt.into())])
                .areas(area);
        self.areas = match self.enlarged {
            Some(pane) => vec![(pane, body)],
            None => self.arranged(body),
        };
        // The question follows the panes, however short they are.
        let lift = Offset::new(0, -i32::from(spare_rows(&self.areas, body)) * i32::from(self.attempt().is_some()));
        let dialogue = dialogue.offset(lift);
        let prompt = prompt.offset(lift);
        for (pane, area) in self.areas.clone() {
            self.draw_pane(canvas, pane, area);
        }
        canvas.lines(inset(dialogue), said.iter().chain(&asked));
        if let Some(Entry::Line(line)) = self.entry() {
            line.draw(canvas, inset(prompt));
        }
        chrome.title(canvas, title, status);
        chrome.footer(canvas, &self.keys(), self.entry().is_some() || self.is_making());
    }

    fn draw_pane(&mut self, canvas: &mut Canvas, pane: SheetPane, area: Rect) {
        let is_enlarged = self.enlarged == Some(pane);
        let mut scroll = self.scroll[pane as usize];
        match (pane, self.reference(), self.board()) {
            (SheetPane::Text, ..) => {
                let (lines, latest) = self.text(area.width);
                // It has no border, so its last row says that there is more.
                let text = Rect {
                    height: area.height.saturating_sub((lines.len() > area.height.into()).into()),
                    ..inset(area)
                };
                let last = lines.len().saturating_sub(text.height.into());
                let first = scroll.first(latest, last);
                canvas.lines(text, &lines[first..]);
                if first < last {
                    canvas.line(
                        Rect { y: text.bottom(), ..text },
                        &Line::new(Role::Key, "PageDown").with(Role::Muted, " more ↓"),
                    );
                }
            }
            (SheetPane::Reference, Some(Reference::Program(source)), board) => {
                let inside =
                    canvas.pane(area, if self.wants().editor.is_some() { "Given" } else { "Program" }, is_enlarged);
                let (rows, anchor) = board
                    .filter(|_| self.attempt().is_none())
                    .and_then(|board| lit_listing(&board, self.setup.style(), inside))
                    .unwrap_or_else(|| (listing(&source, inside.width), 0));
                scroll.draw(canvas, inside, &rows, anchor);
            }
            (SheetPane::Reference, Some(Reference::Notes(title, lines)), _)
            | (SheetPane::Board, _, Some(Board::Notes(title, lines))) => {
                let inside = inset(canvas.pane(area, title, is_enlarged));
                let rows: Vec<Vec<Line>> = lines.iter().map(|line| note_rows(line, inside.width.into())).collect();
                // Tests keep the first that failed in view, and a working its latest line.
                let failed =
                    lines.iter().position(|line| line.runs().first().is_some_and(|run| run.role == Role::Failure));
                let grows = pane == SheetPane::Board
                    && self.wants().editor.is_none()
                    && self.attempt().is_some_and(|attempt| !attempt.work.entries.is_empty());
                let anchor = rows[..failed.unwrap_or(if grows { rows.len() } else { 0 })].iter().map(Vec::len).sum();
                scroll.draw(canvas, inside, &rows.concat(), anchor);
            }
            (SheetPane::Board, _, Some(Board::Tree(machine, step, pins))) => {
                let inside = canvas.pane(area, "Tree", is_enlarged);
                let appearance = self.setup.appearance;
                let Some(reading) = machine.reading() else { return };
                let mut view = TreeView::default();
                view.pins = pins;
                view.pan = (0, scroll.offset());
                view.waiting = if self.attempt().is_some() { WaitingBranches::Secret } else { WaitingBranches::Shown };
                let wording = appearance.wording(reading);
                canvas.lines(
                    inside,
                    &view.picture(wording, step.into(), inside.width.into(), inside.height.into()).lines,
                );
                scroll.by(view.pan.1 - scroll.offset());
            }
            (SheetPane::Board, _, Some(Board::Unification(trace, step))) => {
                let inside = inset(canvas.pane(area, trace.algorithm.title(), is_enlarged));
                let dialect = Dialect::of(self.setup.style().variables());
                let mut aids = Aids { trees: self.attempt().is_none(), rules: Some(false), ..Aids::default() };
                let scene = Scene::new(&trace, step, MguWording::of(self.setup.appearance.display, &dialect));
                canvas.lines(inside, &scene.picture(&mut aids, inside.width.into(), inside.height.into()));
            }
            _ => return self.draw_editor(canvas, area),
        }
        self.scroll[pane as usize] = scroll;
    }

    fn draw_editor(&mut self, canvas: &mut Canvas, area: Rect) {
        let Body::Exercise(attempt) = &mut self.body else { return };
        let (Entry::Program(editor), is_open) = (&mut attempt.entry, attempt.question.is_some()) else { return };
        let inside = canvas.pane(area, "Your program", is_open);
        if !is_open {
            let scroll = &mut self.scroll[SheetPane::Editor as usize];
            scroll.draw(canvas, inside, &listing(editor.source(), inside.width), 0);
            return;
        }
        let remark = editor.diagnostic().filter(|diagnostic| !diagnostic.is_error()).map(|diagnostic| {
            let line = editor.source().line_of(diagnostic.span.start());
            Line::new(Role::Notice, format!("Line {line}: "))
                .then(&marked(&diagnostic.message))
                .wrapped(inside.width.into())
        });
        let remark = remark.filter(|rows| rows.len() <= usize::from(inside.height) / 2).unwrap_or_default();
        let [text, below] =
            Layout::vertical([Constraint::Fill(1), Constraint::Length(remark.len() as u16)]).areas(inside);
        editor.draw(canvas, text);
        canvas.lines(below, &remark);
    }
}
