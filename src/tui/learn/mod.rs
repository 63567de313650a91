//! Taking a course: its lessons, their pages, and keeping the student's progress.

mod attempt;
mod contents;
mod draw;
mod drill;
mod exam;
mod keys;
mod layout;
mod pointers;
mod programme;
mod rows;
mod sheet;
mod worksheet;

use std::rc::Rc;
use std::time::Duration;

use super::canvas::Canvas;
use super::export::Exportable;
use super::keys::{Input, KeyHint, hints};
use super::widgets::{List, Notice, list};
use super::{Flow, Screen, Setup};
use crate::doc::{Line, Role, counted};
use crate::lesson::worksheet::Worksheet;
use crate::lesson::{self, Lesson, Work};
use crate::store::Progress;
use contents::Contents;
use sheet::{Request, Sheet};

pub use drill::Drill;
pub use exam::MockExam;
pub(super) use keys::KEYS;
pub use programme::Programme;

pub struct Learn {
    setup: Rc<Setup>,
    /// Never empty.
    lessons: Vec<Lesson>,
    progress: Progress,
    /// Of the lessons.
    list: List,
    /// The open page and its number. Without one, the list of lessons is shown.
    open: Option<(usize, Sheet)>,
    /// The open page's work as it was last recorded.
    recorded: Work,
    /// What the progress held of it just then. If that changes, another window has worked on it.
    stored: Work,
    /// For the list of lessons.
    notice: Notice,
}

impl Learn {
    /// Resumes where the student stopped, in whichever of these lessons that was.
    pub fn new(setup: Rc<Setup>, lessons: Vec<Lesson>) -> Result<Learn, String> {
        let progress = Progress::open(setup.data_folder.as_deref()).map_err(|error| error.to_string())?;
        let latest = progress.recent().iter().find_map(|id| lessons.iter().position(|lesson| lesson.id == *id));
        let page = progress.page(&lessons.get(latest.unwrap_or(0)).ok_or("there is no lesson")?.id);
        let mut list = List::default();
        list.chosen = latest.unwrap_or(0);
        let mut learn = Learn {
            setup,
            lessons,
            progress,
            list,
            open: None,
            recorded: Work::default(),
            stored: Work::default(),
            notice: Notice::default(),
        };
        if latest.is_some() || learn.lessons.len() == 1 {
            learn.open(page);
        } else {
            learn
                .tell(Line::plain("New to Prolog? Press Enter to start. Your place and your work are kept as you go."));
            learn.save();
        }
        Ok(learn)
    }

    /// The built-in course, or a page that says why it cannot be taken.
    pub fn course(setup: &Rc<Setup>) -> Box<dyn Screen> {
        let lessons = lesson::course().iter().filter_map(|source| Lesson::read(source).ok()).collect();
        match Learn::new(setup.clone(), lessons) {
            Ok(learn) => Box::new(learn),
            Err(reason) => Box::new(Drill::refusal(setup.clone(), &reason)),
        }
    }

    fn contents(&self) -> Contents<'_> {
        Contents { lessons: &self.lessons, progress: &self.progress }
    }

    fn choose(&mut self, input: &Input) -> Flow {
        match self.list.handle(input, self.lessons.len()) {
            list::Reply::Opened => self.open(self.progress.page(&self.lessons[self.list.chosen].id)),
            list::Reply::Moved => {}
            list::Reply::Ignored => return Flow::Ignored,
        }
        self.notice.clear();
        Flow::Done
    }

    fn open(&mut self, page: usize) {
        let lesson = &self.lessons[self.list.chosen];
        let number = page.min(lesson.pages.len() - 1);
        self.progress.visit(&lesson.id, number);
        self.show(number);
        self.save();
    }

    fn show(&mut self, number: usize) {
        self.stored = self.work_on(number);
        let lesson = &self.lessons[self.list.chosen];
        let page = &lesson.pages[number];
        let mut sheet = Sheet::of(self.setup.clone(), page, lesson.is_students_copy, self.stored.clone());
        if let Some(penalty) = page.exercise().and_then(|exercise| lesson.penalty_on(exercise)) {
            sheet.prose += &format!("*Each wrong answer here costs {penalty}% of the marks.*\n");
        }
        self.recorded = sheet.attempt().map(|attempt| attempt.work.clone()).unwrap_or_default();
        self.open = Some((number, sheet));
    }

    fn work_on(&self, page: usize) -> Work {
        let lesson = &self.lessons[self.list.chosen];
        let work = lesson.pages[page].exercise().and_then(|exercise| self.progress.work(&lesson.id, &exercise.id));
        work.cloned().unwrap_or_default()
    }

    /// Shows what another window has typed for the open exercise, so that typing here goes on from it. True if so.
    fn follow(&mut self) -> bool {
        let Some((page, _)) = self.open else { return false };
        let is_behind = self.work_on(page).differs_in_text(&self.stored);
        if is_behind {
            self.show(page);
        }
        is_behind
    }

    /// Past the last page comes the list, with the next lesson chosen.
    fn turn(&mut self, from: usize, by: isize) {
        let lesson = &self.lessons[self.list.chosen];
        match from.checked_add_signed(by) {
            Some(page) if page < lesson.pages.len() => self.open(page),
            Some(_) => {
                let (done, all) = self.contents().tally(lesson);
                let left =
                    lesson.pages.iter().position(|page| self.contents().is_finished(lesson, page) == Some(false));
                self.notice.show(match left {
                    None => Line::new(Role::Success, "✓ ").and(format!("You have finished {}.", lesson.title)),
                    Some(_) => Line::plain(format!(
                        "{} has {} left. Enter takes you there.",
                        lesson.title,
                        counted(all - done, "exercise")
                    )),
                });
                self.progress.visit(&lesson.id, left.unwrap_or(0));
                if let Some(index) = self.contents().next_from(self.list.chosen + 1).filter(|_| left.is_none()) {
                    let next = &self.lessons[index];
                    self.progress.visit(&next.id, self.progress.page(&next.id));
                    self.list.chosen = index;
                }
                self.open = None;
                self.save();
            }
            None => self.open = None,
        }
    }

    fn tell(&mut self, line: Line) {
        self.open.as_mut().map_or(&mut self.notice, |(_, sheet)| &mut sheet.notice).show(line);
    }

    /// The open exercise, if its work has changed since it was recorded.
    fn changed(&self) -> Option<(String, Work)> {
        let (page, sheet) = self.open.as_ref()?;
        let work = Some(&sheet.attempt()?.work).filter(|work| **work != self.recorded)?;
        Some((self.lessons[self.list.chosen].pages[*page].exercise()?.id.clone(), work.clone()))
    }

    fn save(&mut self) {
        if let Some((exercise, work)) = self.changed() {
            if let Some((page, sheet)) = self.open.as_mut().filter(|_| work.mistakes > self.recorded.mistakes) {
                drill::note_mistake(sheet, &self.lessons[self.list.chosen].pages[*page]);
            }
            self.progress.record(&self.lessons[self.list.chosen].id, &exercise, &work);
            self.stored = work.clone();
            self.recorded = work;
        }
        let failure = self
            .progress
            .save()
            .err()
            .map(|error| format!("Your progress is not saved: {error}. Each page and answer tries again."));
        self.follow();
        if let Some(trouble) = failure.or_else(|| self.progress.take_report()) {
            let verdict = self.open.as_ref().and_then(|(_, sheet)| sheet.verdict.clone()).unwrap_or_default();
            self.tell(Line::new(Role::Failure, format!("⚠ {trouble} ")).then(&verdict));
        }
    }
}

impl Screen for Learn {
    fn draw(&mut self, canvas: &mut Canvas) {
        let lesson = &self.lessons[self.list.chosen];
        let (done, all) = self.contents().tally(lesson);
        let Some((page, sheet)) = &mut self.open else {
            let contents = Contents { lessons: &self.lessons, progress: &self.progress };
            return contents.draw(canvas, &mut self.list, &self.notice);
        };
        let place = Line::new(Role::Strong, format!("{}/{}", *page + 1, lesson.pages.len()));
        let with = |text: String| Line::new(Role::Muted, text).then(&place);
        let status = [
            with(format!("{} · {done} of {all} done · page ", lesson.title)),
            with(format!("{done} of {all} done · page ")),
            place.clone(),
        ];
        sheet.draw(canvas, &Line::new(Role::Strong, &lesson.pages[*page].title), &status);
    }

    fn keys(&self) -> Vec<KeyHint> {
        self.open.as_ref().map_or_else(|| hints(list::KEYS), |(_, sheet)| sheet.keys())
    }

    fn handle(&mut self, input: &Input) -> Flow {
        let Some((page, sheet)) = &mut self.open else { return self.choose(input) };
        let page = *page;
        let request = sheet.handle(input);
        // What is merely typed waits for `keep_work`. All else is saved before the screen shows it.
        let is_typing = matches!(request, Request::Flow(Flow::Done)) && input.action(KEYS).is_none();
        if !is_typing {
            self.save();
        }
        match request {
            Request::Flow(flow) => return flow,
            Request::Turn(by) => self.turn(page, by),
            Request::Topic | Request::Difficulty => {}
            Request::Leave => {
                self.open = None;
                self.notice.clear();
            }
        }
        Flow::Done
    }

    fn wake(&self) -> Option<Duration> {
        self.open.as_ref()?.1.wake()
    }

    fn tick(&mut self) -> bool {
        let Some((_, sheet)) = &mut self.open else { return false };
        let was_making = sheet.is_making();
        let has_ticked = sheet.tick();
        if was_making && let Some(attempt) = sheet.attempt() {
            self.recorded = attempt.work.clone();
        }
        has_ticked | self.keep_work()
    }

    fn keep_work(&mut self) -> bool {
        if self.changed().is_some() {
            self.save();
            return true;
        }
        if let Err(error) = self.progress.refresh() {
            self.tell(Line::new(Role::Failure, format!("⚠ Your progress cannot be read: {error}.")));
            return true;
        }
        self.follow()
    }

    fn has_unsaved_edits(&self) -> bool {
        self.progress.has_unsaved_work()
    }

    fn exportable(&mut self) -> Option<Exportable<'_>> {
        let lesson = &self.lessons[self.list.chosen];
        let style = self.setup.style();
        let make = move || Worksheet::of_lessons(std::slice::from_ref(lesson), None, style);
        Some(worksheet::worksheet(&lesson.id, !lesson.is_students_copy, make))
    }
}
