//! What every screen has around its body: a title, a sentence, a timeline and the chief keys.

use ratatui::layout::{Constraint, Layout, Position, Rect};

use super::canvas::{Canvas, inset, without_first_row};
use super::keys::{KeyHint, hints};
use super::prompt::Prompt;
use crate::doc::{Line, Role};
use std::ops::Range;

pub struct Chrome {
    pub title: Rect,
    pub body: Rect,
    pub sentence: Rect,
    pub timeline: Rect,
    pub footer: Rect,
}

impl Chrome {
    pub fn new(area: Rect) -> Chrome {
        let sentence = match (area.width, area.height) {
            (..100, 30..) | (..70, 20..) => 4,
            (150.., _) | (_, ..16) => 2,
            _ => 3,
        };
        let rows = [
            Constraint::Length(1),
            Constraint::Fill(1),
            Constraint::Length(sentence),
            Constraint::Length(1),
            Constraint::Length(1),
        ];
        let [title, body, sentence, timeline, footer] = Layout::vertical(rows).areas(area);
        Chrome {
            title: inset(title),
            body,
            sentence: inset(sentence),
            timeline: inset(timeline),
            footer: inset(footer),
        }
    }

    /// The body with the rows of the sentence and the timeline, for a screen that has no use for those.
    pub fn tall_body(&self) -> Rect {
        self.body.union(self.timeline)
    }

    /// `status` has longer and shorter forms, of which the first that leaves room for `title` is shown.
    pub fn title(&self, canvas: &mut Canvas, title: &Line, status: &[Line]) {
        let fits = |status: &&Line| title.width() + 2 + status.width() <= self.title.width.into();
        let status = status.iter().find(fits).or(status.last()).cloned().unwrap_or_default();
        canvas.line(self.title, &title.clipped(usize::from(self.title.width).saturating_sub(status.width() + 2)));
        canvas.right_aligned(self.title, &status);
    }

    pub fn sentence(&self, canvas: &mut Canvas, sentence: &Line) {
        canvas.paragraph(self.sentence, sentence);
    }

    /// In the sentence's place, with some help under it.
    pub fn prompt(&self, canvas: &mut Canvas, prompt: &Prompt, help: &Line) {
        prompt.draw(canvas, self.sentence);
        canvas.paragraph(without_first_row(self.sentence), help);
    }

    pub fn timeline(&self, canvas: &mut Canvas, step: usize, last: usize) {
        self.shaped_timeline(canvas, step, last, &|_| false, &|_| None);
    }

    /// `marked` says whether a range of steps holds an answer, and `height` how high it is, if it has a height.
    pub fn shaped_timeline(
        &self,
        canvas: &mut Canvas,
        step: usize,
        last: usize,
        marked: &dyn Fn(Range<usize>) -> bool,
        height: &dyn Fn(Range<usize>) -> Option<usize>,
    ) {
        const BARS: [&str; 7] = ["▁", "▂", "▃", "▄", "▅", "▆", "▇"];
        let cells = usize::from(self.timeline.width).max(2) - 1;
        // The first step that is drawn in a cell or after it.
        let first_from = |cell: usize| (cell * last.max(1)).div_ceil(cells);
        let ranges = (0..=cells).map(|cell| first_from(cell)..first_from(cell + 1));
        let heights: Vec<Option<usize>> = ranges.clone().map(height).collect();
        let highest = heights.iter().flatten().copied().fold(BARS.len(), usize::max);
        let mut line = Line::default();
        for (steps, height) in ranges.zip(heights) {
            let is_past = steps.start <= step;
            let role = if is_past { Role::Clause } else { Role::Muted };
            match height {
                _ if steps.contains(&step) => line.push(Role::Strong, "●"),
                _ if marked(steps) => line.push(Role::Success, "□"),
                Some(height) => line.push(role, BARS[height.saturating_sub(1) * BARS.len() / highest]),
                None => line.push(role, if is_past { "━" } else { "─" }),
            }
        }
        canvas.line(self.timeline, &line);
    }

    /// The step that a click on the timeline asks for.
    pub fn step_at(&self, click: Position, last: usize) -> Option<usize> {
        let cells = usize::from(self.timeline.width).max(2) - 1;
        self.timeline.contains(click).then(|| (usize::from(click.x - self.timeline.x) * last + cells / 2) / cells)
    }

    /// The screen's own keys as far as they fit, and then those for help and for quitting.
    pub fn footer(&self, canvas: &mut Canvas, keys: &[KeyHint], typing: bool) {
        let ascii = canvas.theme.ascii;
        let entry = |hint: &KeyHint, key: usize| {
            Some(Line::new(Role::Key, hint.keys.get(key)?.name(ascii)).and(format!(" {}  ", hint.footer?)))
        };
        // While text is being typed, `?` and `q` are text.
        let always = hints(super::app::KEYS)
            .iter()
            .filter_map(|hint| entry(hint, typing.into()))
            .fold(Line::default(), |line, entry| line.then(&entry));
        let room = (usize::from(self.footer.width) + 2).saturating_sub(always.width());
        let mut line = Line::default();
        for entry in keys.iter().filter_map(|hint| entry(hint, 0)) {
            if line.width() + entry.width() <= room {
                line = line.then(&entry);
            }
        }
        canvas.line(self.footer, &line.then(&always).columns(0, self.footer.width.into()));
    }
}
