//! A lesson's own exercise with other names, constants and clause order. Each is set afresh, and must have the same shape.

mod clauses;
mod names;
mod shape;

use fastrand::Rng;
use rustc_hash::FxHashSet;

use super::{Exercise, ExerciseKind, Spec, Takes, Task};
use crate::job;
use crate::style::Style;
use clauses::{Clauses, Shuffle};
use names::{Numbers, Renaming};
use shape::Shape;

/// How many orders of each sort are tried, and how many renamings for a sheet.
const ORDERS: usize = 6;
const RENAMINGS: usize = 10;

/// Those in which names are exchanged, besides the programs.
const FIELDS: [&str; 9] =
    ["query", "left", "right", "term", "substitution", "first", "second", "formula", "interpretation"];

/// Words with which prose may speak of what a variant changes.
const OF_ORDER: [&str; 14] = [
    "first", "second", "third", "last", "next", "line", "lines", "order", "before", "after", "above", "below",
    "earlier", "later",
];

/// Why an exercise is the same on every sheet.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub enum Invariance {
    InWords,
    NothingToChange,
    ChangesShape,
}

impl Invariance {
    pub fn says(self) -> &'static str {
        match self {
            Invariance::InWords => "its question is in the lesson's own words",
            Invariance::NothingToChange => "it has no names, constants or clauses to exchange",
            Invariance::ChangesShape => "every change that was tried gives it another shape",
        }
    }
}

pub(super) struct Variations {
    kind: &'static ExerciseKind,
    style: Style,
    /// The exercise with its clauses in each order that keeps its shape, the lecturer's first.
    orders: Vec<Spec>,
    clauses: Option<Clauses>,
    shape: Shape,
    /// Those that have been dealt, and the lecturer's own.
    seen: FxHashSet<String>,
    /// One that is known to be good, for when no new one is found.
    latest: Spec,
    rng: Rng,
}

impl Variations {
    pub fn of(exercise: &Exercise, rng: Rng, style: Style) -> Result<Variations, Invariance> {
        let Exercise { kind, spec, .. } = exercise;
        if kind.takes != Takes::Working {
            return Err(Invariance::InWords);
        }
        let clauses = kind.has_program().then(|| Clauses::of(spec).ok_or(Invariance::NothingToChange)).transpose()?;
        let own = clauses.as_ref().map_or_else(|| spec.clone(), |clauses| clauses.as_written(spec));
        let shape = Shape::of(kind, &own, style).ok_or(Invariance::ChangesShape)?;
        let seen = FxHashSet::from_iter([own.text()]);
        let mut all = Variations { kind, style, orders: vec![own.clone()], clauses, shape, seen, latest: own, rng };
        let mut tried = all.seen.clone();
        for shuffle in Shuffle::ALL.into_iter().flat_map(|shuffle| [shuffle; ORDERS]) {
            let other = all.clauses.as_ref().map(|clauses| clauses.shuffled(spec, shuffle, &mut all.rng));
            let other = other.filter(|other| tried.insert(other.text()) && all.has_shape(other));
            all.orders.extend(other);
        }
        for attempt in 0..2 * RENAMINGS {
            let other = all.draw(attempt % RENAMINGS);
            tried.insert(other.text());
            if !all.seen.contains(&other.text()) && all.has_shape(&other) {
                return Ok(Variations { latest: other, ..all });
            }
        }
        match all.orders.get(1).cloned() {
            Some(latest) => Ok(Variations { latest, ..all }),
            None if tried.len() > 1 => Err(Invariance::ChangesShape),
            None => Err(Invariance::NothingToChange),
        }
    }

    /// One that no sheet has had, as long as one can be found.
    pub fn next(&mut self) -> Option<Box<dyn Task>> {
        let mut drawn: Vec<Spec> = (0..RENAMINGS).map(|attempt| self.draw(attempt)).collect();
        drawn.sort_by_key(|spec| self.seen.contains(&spec.text()));
        if let Some(spec) = drawn.into_iter().find(|spec| self.has_shape(spec)) {
            self.latest = spec;
        }
        self.seen.insert(self.latest.text());
        job::complete(self.kind.build(&self.latest, self.style)).ok()
    }

    /// Whether prose about the lecturer's exercise holds of every variant: it has no code, no number, no word about order
    /// and none of the exercise's names.
    pub fn keeps_true(&self, prose: &str) -> bool {
        let own = self.orders[0].text();
        let names: FxHashSet<String> = names::words(&own).map(|(_, word)| word.to_lowercase()).collect();
        let is_telling = |word: &str| {
            let small = word.to_lowercase();
            OF_ORDER.contains(&small.as_str()) || (word != "a" && names.contains(&small))
        };
        !prose.contains(|c: char| c == '`' || c == '$' || c.is_numeric())
            && !prose.contains("~~~")
            && !names::words(prose).any(|(_, word)| is_telling(word))
    }

    /// Whether a title has one of the names that variants exchange.
    pub fn is_named_in(&self, title: &str) -> bool {
        let own = self.orders[0].text();
        let is_own = |word: &str| names::is_exchanged(word) && names::words(&own).any(|(_, name)| name == word);
        let mut words = names::words(title).map(|(_, word)| word).filter(|word| !word.eq_ignore_ascii_case("a"));
        words.any(|word| is_own(word) || is_own(&word.to_lowercase()))
    }

    fn has_shape(&self, spec: &Spec) -> bool {
        self.shape.is_that_of(self.kind, spec, self.style)
    }

    /// Other numbers often give another search, so the later attempts keep them.
    fn draw(&mut self, attempt: usize) -> Spec {
        let mut spec = self.orders[self.rng.u32(..self.orders.len() as u32) as usize].clone();
        let programs = spec.programs.iter_mut().map(|block| &mut block.text);
        let fields = spec.fields.all.iter_mut().filter(|field| FIELDS.contains(&field.name.as_str()));
        let texts: Vec<&mut String> = fields.map(|field| &mut field.value).chain(programs).collect();
        let numbers = if attempt < RENAMINGS / 3 { Numbers::Change } else { Numbers::Keep };
        Renaming { clauses: self.clauses.as_ref(), numbers }.apply(texts, &mut self.rng);
        spec
    }
}
