//! A sheet of problems, and a sheet of their worked solutions.

use fastrand::Rng;
use rustc_hash::FxHashSet;

use super::practice::{Difficulty, Practice, Topic};
use super::variants::Slot;
use super::variations::Variations;
use super::{Exercise, Lesson, Task};
use crate::doc::{Block, Document, Line, marked, prose};
use crate::job;
use crate::style::Style;

/// How many problems a practice sheet has, unless another number is asked for.
pub const PROBLEMS: usize = 6;

pub struct Worksheet<'a> {
    title: String,
    seed: Option<u64>,
    style: Style,
    items: Vec<Item<'a>>,
    /// The drawn problems of all the sheets so far.
    used: FxHashSet<String>,
}

pub struct Sheets {
    pub problems: Document,
    pub solutions: Document,
}

struct Item<'a> {
    title: String,
    /// `None` if all count the same.
    marks: Option<f64>,
    source: Source<'a>,
}

enum Source<'a> {
    /// A lesson's own, with the prose of its page.
    Fixed(&'a str, &'a Exercise, Box<dyn Task>),
    /// A lesson's own with other data. Its prose would speak of the old, and is left out.
    Varied(&'a Exercise, Variations),
    Drawn(Box<Slot>),
}

fn drawn<'a>(slot: Slot, marks: Option<f64>) -> Item<'a> {
    Item { title: slot.topic.title().into(), marks, source: Source::Drawn(Box::new(slot)) }
}

impl<'a> Worksheet<'a> {
    /// With a seed, the exercises of a kind that can be generated are drawn afresh for each sheet, and others are varied.
    pub(crate) fn of_lessons(lessons: &'a [Lesson], seed: Option<u64>, style: Style) -> Result<Worksheet<'a>, String> {
        for lesson in lessons {
            if let Some(miss) = lesson.near_misses.first() {
                return Err(format!("{}:{}: {}", lesson.source.name(), miss.line, miss.message));
            }
        }
        let is_marked = lessons.iter().flat_map(Lesson::exercises).any(|exercise| exercise.marks != 1.0);
        let mut items = Vec::new();
        for (lesson, page) in lessons.iter().flat_map(|lesson| lesson.pages.iter().map(move |page| (lesson, page))) {
            let Some(exercise) = page.exercise() else { continue };
            let task = (exercise.task(style))
                .map_err(|mistake| format!("{}:{}: {}", lesson.source.name(), mistake.line, mistake.message))?;
            let marks = is_marked.then_some(exercise.marks);
            let title =
                if lessons.len() > 1 { format!("{}: {}", lesson.title, page.title) } else { page.title.clone() };
            let number = items.len();
            let vary =
                |seed: u64| Variations::of(exercise, &*task, Rng::with_seed(seed ^ (number as u64) << 32), style);
            items.push(if let Some(slot) = seed.and_then(|seed| Slot::like(exercise, &*task, seed, number, style)) {
                drawn(slot, marks)
            } else if let Some(variations) = seed.and_then(vary) {
                Item { title, marks, source: Source::Varied(exercise, variations) }
            } else {
                Item { title, marks, source: Source::Fixed(&page.prose, exercise, task) }
            });
        }
        if items.is_empty() {
            return Err("there is no exercise to put on a worksheet".into());
        }
        let title = if let [only] = lessons { only.title.clone() } else { "Worksheet".into() };
        Ok(Worksheet { title, seed, style, items, used: FxHashSet::default() })
    }

    /// The topics take turns.
    pub fn of_practice(topics: &[Topic], difficulty: Difficulty, count: usize, seed: u64, style: Style) -> Self {
        let slot = |(number, topic): (usize, &Topic)| {
            Slot::practice(Practice { topic: *topic, difficulty, seed }, number, style)
        };
        let items = topics.iter().cycle().take(count).enumerate().filter_map(slot).map(|slot| drawn(slot, None));
        let title = format!("Practice, {}", difficulty.name());
        Worksheet { title, seed: Some(seed), style, items: items.collect(), used: FxHashSet::default() }
    }

    /// How many of its problems are the same on every sheet, and how many it has.
    pub fn fixed(&self) -> (usize, usize) {
        (self.items.iter().filter(|item| matches!(item.source, Source::Fixed(..))).count(), self.items.len())
    }

    /// The next student's sheets. Only the solutions name the seed, since they can be made from it.
    pub fn deal(&mut self, variant: Option<usize>) -> Result<Sheets, String> {
        let title = self.title.clone() + &variant.map(|number| format!(", variant {number}")).unwrap_or_default();
        let mut problems = Document { title: Line::plain(&title), blocks: Vec::new() };
        let mut solutions = Document { title: Line::plain(title + ": solutions"), blocks: Vec::new() };
        solutions.blocks.extend(self.seed.map(|seed| Block::paragraph(format!("Seed {seed}."))));
        for (number, Item { title, marks, source }) in (1_usize..).zip(&mut self.items) {
            let fresh = &mut None;
            let spent = || format!("there are no more problems like number {number}: ask for fewer");
            let (task, [wording, reasoning], exercise) = match source {
                Source::Fixed(wording, exercise, task) => (&*task, [*wording, &exercise.reasoning], Some(*exercise)),
                Source::Varied(exercise, variations) => {
                    let task =
                        variations.next().and_then(|spec| job::complete(exercise.kind.build(&spec, self.style)).ok());
                    (&*fresh.insert(task.ok_or_else(spent)?), ["", ""], Some(*exercise))
                }
                Source::Drawn(slot) => (&*fresh.insert(slot.next(&mut self.used).ok_or_else(spent)?), ["", ""], None),
            };
            let worth = marks.map(|marks| format!(" ({marks} mark{})", if marks == 1.0 { "" } else { "s" }));
            let heading = marked(&format!("{number}. {title}{}", worth.unwrap_or_default()));
            for document in [&mut problems, &mut solutions] {
                document.blocks.push(Block::Heading(heading.clone()));
                document
                    .blocks
                    .extend(prose(wording).into_iter().chain(task.problem()).chain(exercise.and_then(flags)));
            }
            solutions.blocks.push(Block::Subheading(Line::plain("Solution")));
            solutions.blocks.extend(task.solution());
            solutions.blocks.extend(prose(reasoning));
        }
        Ok(Sheets { problems, solutions })
    }
}

/// Where an exercise departs from standard Prolog.
fn flags(exercise: &Exercise) -> Option<Block> {
    let departures = [
        ("unknown", "fail", "A call of an undefined predicate fails."),
        ("occurs-check", "on", "Unification has the occurs check."),
        ("dialect", "swi", "The program is read as SWI-Prolog reads it."),
    ];
    let is_set = |name, value| exercise.spec.fields.get(name).is_some_and(|field| field.value == value);
    let said: Vec<&str> =
        departures.into_iter().filter(|(name, value, _)| is_set(name, *value)).map(|(.., says)| says).collect();
    (!said.is_empty()).then(|| Block::paragraph(said.join(" ")))
}
