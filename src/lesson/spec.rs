//! All that a lesson says about one figure or exercise.

use std::rc::Rc;

use super::fields::{Field, Fields};
use super::{LoadedProgram, Mistake};
use crate::engine::{self, Strategy};
use crate::style::Style;
use crate::syntax::{DialectName, Source};
use crate::term::packed::OccursCheck;

/// What a fence holds.
#[derive(Debug, Clone, Default)]
pub struct FencedBlock {
    pub text: String,
    /// Of the opening fence.
    pub line: usize,
    /// In the lesson's source.
    pub start: usize,
}

#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub enum Part {
    Starter,
    Solution,
    Checker,
    Tests,
    HiddenTests,
    Plunit,
    HiddenPlunit,
    Survivors,
}

#[derive(Debug, Clone)]
pub struct NamedProgram {
    pub name: String,
    pub is_hidden: bool,
    pub block: FencedBlock,
}

#[derive(Debug, Clone, Default)]
pub struct Spec {
    pub(super) fields: Fields,
    /// What its fields set, over what the lesson's header does.
    pub(super) style: Style,
    pub(super) programs: Vec<FencedBlock>,
    pub(super) parts: Vec<(Part, FencedBlock)>,
    /// All the lesson's programs.
    pub(super) named: Rc<[NamedProgram]>,
}

impl Spec {
    pub(super) fn part(&self, wanted: Part) -> Option<&FencedBlock> {
        self.parts.iter().find(|(part, _)| *part == wanted).map(|(_, block)| block)
    }

    /// The same with the programs that a test's field names, in place of its own.
    pub(super) fn with_programs(&self, field: &Field) -> Result<Spec, Mistake> {
        let find = |name: &str| {
            let found = self.named.iter().find(|program| program.name == name).map(|program| program.block.clone());
            found.ok_or_else(|| field.mistake(format!("this lesson has no `prolog hidden {name}`")))
        };
        let programs = field.value.split(',').map(str::trim).map(find).collect::<Result<_, _>>()?;
        Ok(Spec { programs, ..self.clone() })
    }

    /// The programs as one, under the flags that the fields set.
    pub(super) async fn subject(&self) -> Result<LoadedProgram, Mistake> {
        let mut base = engine::library();
        base.flags.unknown = self.style.unknown();
        if let Some(field) = self.fields.get("occurs-check") {
            base.flags.occurs_check = field.choice(&[("off", OccursCheck::Off), ("on", OccursCheck::On)])?;
        }
        // The reader of a lesson cannot change it.
        base.dialect.is_chosen = true;
        if let Some(field) = self.fields.get("dialect") {
            base.dialect.choose(field.choice(&DialectName::ALL.map(|dialect| (dialect.name(), dialect)))?);
        }
        let text: String = self.programs.iter().map(|block| block.text.as_str()).collect();
        let mut subject = LoadedProgram::load(base, vec![Rc::new(Source::new("lesson.pl", text))]).await;
        if let Some(field) = self.fields.get("search") {
            use Strategy::{Breadth, Deepening, Depth, Tabled};
            subject.strategy = field.choice(&[
                ("depth", Depth),
                ("breadth", Breadth),
                ("deepening", Deepening),
                ("tabled", Tabled),
            ])?;
        }
        let lines = self.programs.iter().flat_map(|block| (block.line + 1..).take(block.text.lines().count()));
        if let Some((line, message)) = subject.errors().next() {
            return Err(Mistake::new(lines.take(line).last().unwrap_or(self.fields.line), message));
        }
        Ok(subject)
    }
}
