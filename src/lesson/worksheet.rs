//! A sheet of problems, and a sheet of their worked solutions.

use fastrand::Rng;
use rustc_hash::FxHashSet;

use super::practice::{Difficulty, Practice, Slot, Topic};

use super::variations::{Invariance, Variations};
use super::{Exercise, Lesson, Takes, Task};
use crate::doc::{Block, Document, Line, counted, marked, prose};
use crate::style::{Setting, Style};

/// How many problems a practice sheet has, unless another number is asked for.
pub const PROBLEMS: usize = 6;

/// The lines of room that an exam paper leaves for an answer. They go in steps, so as not to tell how long it is.
const ROOM: [usize; 3] = [10, 18, 28];

pub struct Worksheet<'a> {
    title: String,
    seed: Option<u64>,
    items: Vec<Item<'a>>,
    /// The drawn problems of all the sheets so far.
    used: FxHashSet<String>,
    is_exam: bool,
}

pub struct Sheets {
    pub problems: Document,
    pub solutions: Document,
}

pub struct Unvaried<'a> {
    /// On the sheet.
    pub number: usize,
    pub id: &'a str,
    pub why: &'static str,
}

struct Item<'a> {
    title: String,
    marks: f64,
    source: Provenance<'a>,
}

enum Provenance<'a> {
    /// A lesson's own, with the prose of its page. If variants were asked for, with why it has none.
    Fixed(&'a str, &'a Exercise, Box<dyn Task>, Option<Invariance>),
    /// A lesson's own with other names. It has its prose only if that cannot speak of the old ones.
    Varied(&'a str, &'a Exercise, Box<Variations>),
    Drawn(Box<Slot>),
}

impl<'a> Worksheet<'a> {
    /// With a seed, each sheet has its own variant of every exercise that can vary.
    pub(crate) fn of_lessons(lessons: &'a [Lesson], seed: Option<u64>, style: Style) -> Result<Worksheet<'a>, String> {
        for lesson in lessons {
            if let Some(miss) = lesson.near_misses.first() {
                return Err(format!("{}:{}: {}", lesson.source.name(), miss.line, miss.message));
            }
        }
        let mut items = Vec::new();
        for (lesson, page) in lessons.iter().flat_map(|lesson| lesson.pages.iter().map(move |page| (lesson, page))) {
            let Some(exercise) = page.exercise() else { continue };
            let task = (exercise.task(style))
                .map_err(|mistake| format!("{}:{}: {}", lesson.source.name(), mistake.line, mistake.message))?;
            let mut title =
                if lessons.len() > 1 { format!("{}: {}", lesson.title, page.title) } else { page.title.clone() };
            let number = items.len();
            let vary = |seed: u64| Variations::of(exercise, Rng::with_seed(seed ^ (number as u64) << 32), style);
            let source = match seed.map(vary) {
                Some(Ok(variations)) => {
                    let prose = if variations.keeps_true(&page.prose) { &page.prose } else { "" };
                    if variations.is_named_in(&page.title) {
                        title = "Exercise".into();
                    }
                    Provenance::Varied(prose, exercise, Box::new(variations))
                }
                unvaried => Provenance::Fixed(&page.prose, exercise, task, unvaried.and_then(Result::err)),
            };
            items.push(Item { title, marks: exercise.marks, source });
        }
        if items.is_empty() {
            return Err("there is no exercise to put on a worksheet".into());
        }
        let title = if let [only] = lessons { only.title.clone() } else { "Worksheet".into() };
        Ok(Worksheet { title, seed, items, used: FxHashSet::default(), is_exam: false })
    }

    /// The topics take turns.
    pub fn of_practice(topics: &[Topic], difficulty: Difficulty, count: usize, seed: u64, style: Style) -> Self {
        let slot = |(number, topic): (usize, &Topic)| {
            Slot::practice(Practice { topic: *topic, difficulty, seed }, number, style)
        };
        let drawn = |slot: Slot| Item {
            title: slot.topic.title().into(),
            marks: 1.0,
            source: Provenance::Drawn(Box::new(slot)),
        };
        let items = topics.iter().cycle().take(count).enumerate().filter_map(slot).map(drawn);
        let title = format!("Practice, {}", difficulty.name());
        Worksheet { title, seed: Some(seed), items: items.collect(), used: FxHashSet::default(), is_exam: false }
    }

    /// With a line for the student's name, room for each answer, and the total of the marks.
    pub fn as_exam(self) -> Self {
        Worksheet { is_exam: true, ..self }
    }

    pub fn problem_count(&self) -> usize {
        self.items.len()
    }

    /// The exercises that were to vary and cannot.
    pub fn unvaried(&self) -> Vec<Unvaried<'a>> {
        let unvaried = |(number, item): (usize, &Item<'a>)| match item.source {
            Provenance::Fixed(_, exercise, _, Some(why)) => {
                Some(Unvaried { number, id: &exercise.id, why: why.says() })
            }
            _ => None,
        };
        (1..).zip(&self.items).filter_map(unvaried).collect()
    }

    /// The next student's sheets. Only the solutions name the seed, since they can be made from it.
    pub fn deal(&mut self, variant: Option<usize>) -> Result<Sheets, String> {
        let title = self.title.clone() + &variant.map(|number| format!(", variant {number}")).unwrap_or_default();
        let mut problems = Document { title: Line::plain(&title), blocks: Vec::new() };
        let mut solutions = Document { title: Line::plain(title + ": solutions"), blocks: Vec::new() };
        solutions.blocks.extend(self.seed.map(|seed| Block::paragraph(format!("Seed {seed}."))));
        let shows_marks = self.is_exam || self.items.iter().any(|item| item.marks != 1.0);
        // Tenths do not add up exactly.
        let total = (self.items.iter().map(|item| item.marks).sum::<f64>() * 1e6).round() / 1e6;
        if self.is_exam {
            problems.blocks.push(Block::Form(vec![("Name".into(), 36), ("Student number".into(), 16)]));
            let summary = format!("{}, for a total of {}.", counted(self.items.len(), "question"), worth(total));
            for sheet in [&mut problems, &mut solutions] {
                sheet.blocks.push(Block::paragraph(&summary));
            }
        }
        for (number, Item { title, marks, source }) in (1_usize..).zip(&mut self.items) {
            let fresh = &mut None;
            let spent = || format!("there are no more problems like number {number}: ask for fewer");
            let (task, [wording, reasoning], exercise) = match source {
                Provenance::Fixed(wording, exercise, task, _) => {
                    (&*task, [*wording, &exercise.reasoning], Some(*exercise))
                }
                Provenance::Varied(wording, exercise, variations) => {
                    let reasoning = if variations.keeps_true(&exercise.reasoning) { &exercise.reasoning } else { "" };
                    (&*fresh.insert(variations.next().ok_or_else(spent)?), [*wording, reasoning], Some(*exercise))
                }
                Provenance::Drawn(slot) => {
                    (&*fresh.insert(slot.next(&mut self.used).ok_or_else(spent)?), ["", ""], None)
                }
            };
            let worth = shows_marks.then(|| format!(" ({})", worth(*marks)));
            let heading = marked(&format!("{number}. {title}{}", worth.unwrap_or_default()));
            for document in [&mut problems, &mut solutions] {
                document.blocks.push(Block::Heading(heading.clone()));
                document
                    .blocks
                    .extend(prose(wording).into_iter().chain(task.problem()).chain(exercise.and_then(flags)));
            }
            problems.blocks.extend(self.is_exam.then(|| room(&**task, *marks, exercise)));
            solutions.blocks.push(Block::Subheading(Line::plain("Solution")));
            solutions.blocks.extend(task.solution());
            solutions.blocks.extend(prose(reasoning));
        }
        problems.blocks.extend(self.is_exam.then(|| Block::Form(vec![(format!("Total, out of {total}"), 8)])));
        Ok(Sheets { problems, solutions })
    }
}

fn worth(marks: f64) -> String {
    format!("{marks} mark{}", if marks == 1.0 { "" } else { "s" })
}

/// Handwriting takes about two lines for a row or a node of the worked solution, and two for a mark. A tree that comes
/// after the answer only explains it.
fn room(task: &dyn Task, marks: f64, exercise: Option<&Exercise>) -> Block {
    if exercise.is_some_and(|exercise| exercise.kind.takes == Takes::Choice) {
        return Block::Room(2);
    }
    let solution = task.solution();
    let written = solution.iter().enumerate().filter(|(nth, block)| *nth == 0 || !matches!(block, Block::Tree(_)));
    let wanted = 2 * written.map(|(_, block)| block.length()).sum::<usize>().max(marks as usize);
    Block::Room(ROOM.into_iter().find(|lines| *lines >= wanted).unwrap_or(ROOM[ROOM.len() - 1]))
}

/// Where an exercise departs from standard Prolog.
fn flags(exercise: &Exercise) -> Option<Block> {
    let departures = [
        ("unknown", "fail", "A call of an undefined predicate fails."),
        ("occurs-check", "on", "Unification has the occurs check."),
        ("dialect", "swi", "The program is read as SWI-Prolog reads it."),
    ];
    let is_set = |name, value| match Setting::named(name) {
        // The lesson's header may have set it.
        Some(setting) => setting.word(exercise.spec.style).is_some_and(|word| word == value),
        None => exercise.spec.fields.get(name).is_some_and(|field| field.value == value),
    };
    let said: Vec<&str> =
        departures.into_iter().filter(|(name, value, _)| is_set(name, *value)).map(|(.., says)| says).collect();
    (!said.is_empty()).then(|| Block::paragraph(said.join(" ")))
}
