//! The list of lessons, with how far the student is in each.

use ratatui::layout::{Constraint, Layout};

use crate::doc::{Line, Role};
use crate::lesson::{Lesson, LessonPage};
use crate::store::Progress;
use crate::tui::canvas::{Canvas, inset};
use crate::tui::chrome::Chrome;
use crate::tui::keys::hints;
use crate::tui::widgets::list::KEYS;
use crate::tui::widgets::{List, Notice};

pub(super) struct Contents<'a> {
    pub lessons: &'a [Lesson],
    pub progress: &'a Progress,
}

impl Contents<'_> {
    /// `None` for a page without an exercise.
    pub fn is_finished(&self, lesson: &Lesson, page: &LessonPage) -> Option<bool> {
        Some(self.progress.work(&lesson.id, &page.exercise()?.id).is_some_and(|work| work.finished.is_some()))
    }

    /// How many exercises are finished, and of how many.
    pub fn tally(&self, lesson: &Lesson) -> (usize, usize) {
        let exercises = || lesson.pages.iter().filter_map(|page| self.is_finished(lesson, page));
        (exercises().filter(|finished| *finished).count(), exercises().count())
    }

    fn sum(&self, lessons: &[Lesson]) -> (usize, usize) {
        lessons.iter().map(|lesson| self.tally(lesson)).fold((0, 0), |sum, more| (sum.0 + more.0, sum.1 + more.1))
    }

    /// On the suggested path: the first lesson from here on that is neither optional nor finished.
    pub fn next_from(&self, start: usize) -> Option<usize> {
        (start..self.lessons.len()).find(|index| {
            let lesson = &self.lessons[*index];
            let (done, all) = self.tally(lesson);
            !lesson.is_optional && (done < all || (all == 0 && !self.progress.recent().contains(&lesson.id)))
        })
    }

    /// The lessons, each part under its name.
    fn rows(&self, columns: usize) -> Vec<(Line, Option<usize>)> {
        let counted = |title: Line, tag: Line, (done, all): (usize, usize), columns: usize| {
            let (role, mark) = if done == all { (Role::Success, " ✓ ") } else { (Role::Muted, " ") };
            let count = tag.with(role, format!("{:>6}", format!("{mark}{done}/{all}")));
            let room = columns.saturating_sub(count.width());
            title.clipped(room).padded(room).then(&count)
        };
        let next = self.next_from(0);
        let mut rows = Vec::new();
        let mut index = 0;
        for part in self.lessons.chunk_by(|one, other| one.part == other.part) {
            if let Some(name) = &part[0].part {
                rows.push((counted(Line::new(Role::Strong, name), Line::default(), self.sum(part), columns), None));
            }
            for lesson in part {
                let tag = match (next == Some(index), lesson.is_optional) {
                    (true, _) => Line::new(Role::Notice, " next"),
                    (_, true) => Line::new(Role::Muted, " optional"),
                    _ => Line::default(),
                };
                let title = Line::new(Role::Muted, format!("{:>2} ", index + 1)).and(&lesson.title);
                rows.push((counted(title, tag, self.tally(lesson), columns.saturating_sub(2)), Some(index)));
                index += 1;
            }
        }
        rows
    }

    pub fn draw(&self, canvas: &mut Canvas, list: &mut List, notice: &Notice) {
        let chrome = Chrome::new(canvas.buffer.area);
        let area = chrome.tall_body();
        let notice =
            notice.line().map(|notice| notice.wrapped(area.width.saturating_sub(2).into())).unwrap_or_default();
        let [body, about] =
            Layout::vertical([Constraint::Fill(1), Constraint::Length(notice.len() as u16)]).areas(area);
        let [lessons, pages] =
            Layout::horizontal([Constraint::Length(body.width.min(52)), Constraint::Fill(1)]).areas(body);
        let inside = inset(canvas.pane(lessons, "Lessons", false));
        list.draw_grouped(canvas, inside, self.rows(inside.width.into()));
        if pages.width > 16 {
            let inside = inset(canvas.pane(pages, "Pages", false));
            let lesson = &self.lessons[list.chosen];
            let row = |page: &LessonPage| match self.is_finished(lesson, page) {
                Some(true) => Line::new(Role::Success, "✓ ").and(&page.title),
                Some(false) => Line::plain("· ").and(&page.title),
                None => Line::new(Role::Muted, format!("  {}", page.title)),
            };
            canvas.lines(inside, &lesson.pages.iter().map(row).collect::<Vec<_>>());
        }
        let (done, all) = self.sum(self.lessons);
        let tally = Line::plain(format!("{done} of {all} exercises finished"));
        let next = self.next_from(0).map(|next| {
            Line::new(Role::Muted, format!("next: {} {} · ", next + 1, self.lessons[next].title)).then(&tally)
        });
        chrome.title(canvas, &Line::new(Role::Strong, "Learn"), &Vec::from_iter(next.into_iter().chain([tally])));
        canvas.lines(inset(about), &notice);
        chrome.footer(canvas, &hints(KEYS), false);
    }
}
