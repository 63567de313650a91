//! All that a lesson says about one figure or exercise.

use std::rc::Rc;

use super::fields::{Field, Fields};
use super::{LoadedProgram, Mistake};
use crate::engine::{self, Strategy};
use crate::style::Style;
use crate::syntax::{DialectName, Source};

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

    /// Its fields' values and its programs, by which one exercise is told from another.
    pub(super) fn text(&self) -> String {
        let programs = self.programs.iter().map(|block| block.text.as_str());
        self.fields.all.iter().map(|field| field.value.as_str()).chain(programs).collect::<Vec<_>>().join("\n")
    }

    pub(super) fn program_source(&self) -> Source {
        Source::new("lesson.pl", self.programs.iter().map(|block| block.text.as_str()).collect::<String>())
    }

    /// The programs as one, under the flags that the fields set.
    pub(super) async fn subject(&self) -> Result<LoadedProgram, Mistake> {
        let mut base = engine::library();
        base.flags.unknown = self.style.unknown();
        base.flags.occurs_check = self.fields.occurs_check()?.unwrap_or(base.flags.occurs_check);
        // The reader of a lesson cannot change it.
        base.dialect.is_chosen = true;
        if let Some(name) = self.fields.choice("dialect", &DialectName::ALL.map(|dialect| (dialect.name(), dialect)))? {
            base.dialect.choose(name);
        }
        let mut subject = LoadedProgram::load(base, vec![Rc::new(self.program_source())]).await;
        use Strategy::{Breadth, Deepening, Depth, Tabled};
        let searches = [("depth", Depth), ("breadth", Breadth), ("deepening", Deepening), ("tabled", Tabled)];
        subject.strategy = self.fields.choice("search", &searches)?.unwrap_or(Depth);
        let lines = self.programs.iter().flat_map(|block| (block.line + 1..).take(block.text.lines().count()));
        if let Some((line, message)) = subject.errors().next() {
            return Err(Mistake::new(lines.take(line).last().unwrap_or(self.fields.line), message));
        }
        Ok(subject)
    }
}
