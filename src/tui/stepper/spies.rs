//! Spy points, which stay set through edits and new queries.

use crate::program::{ClauseId, Program, SourceId};
use crate::trace::probe::Probe;

#[derive(Clone, PartialEq, Eq)]
pub(super) enum Spy {
    /// After an edit it is found again by its text, or else by its line.
    Clause { file: String, line: usize, text: String },
    /// A predicate or a goal, as it was typed.
    Calls(String, Probe),
}

impl Spy {
    pub fn on_clause(program: &Program, clause: ClauseId) -> Option<Spy> {
        let (source, line) = program.line_of(clause)?;
        let text = source.slice(program.database[clause].place?.span).to_owned();
        Some(Spy::Clause { file: source.name().to_owned(), line, text })
    }

    pub fn name(&self) -> String {
        match self {
            Spy::Clause { line, .. } => format!("line {line}"),
            Spy::Calls(text, _) => text.clone(),
        }
    }

    fn is_same(&self, other: &Spy) -> bool {
        self == other || matches!((self, other), (Spy::Calls(_, one), Spy::Calls(_, other)) if one == other)
    }

    /// Its probe in a program. A clause takes the line and the text that it has there.
    fn settle(&mut self, program: &Program) -> Option<Probe> {
        let (file, line, text) = match self {
            Spy::Calls(_, probe) => return Some(probe.clone()),
            Spy::Clause { file, line, text } => (&*file, *line, &*text),
        };
        let (id, source) = program.sources().find(|(_, source)| source.name() == file)?;
        let own = program.database.all_clauses().filter_map(|(clause, stored)| Some((clause, stored.place?)));
        let same = own.filter(|(_, place)| place.source == id && source.slice(place.span) == text);
        let nearest = same.min_by_key(|(_, place)| source.line_of(place.span.start()).abs_diff(line));
        let clause = nearest.map(|(clause, _)| clause).or_else(|| program.clauses_on(id, line).first().copied())?;
        *self = Spy::on_clause(program, clause)?;
        Some(Probe::Clauses(vec![clause]))
    }
}

#[derive(Default)]
pub(super) struct Spies(Vec<(Spy, Probe)>);

impl Spies {
    /// True if it is set now.
    pub fn toggle(&mut self, mut spy: Spy, program: &Program) -> bool {
        let count = self.0.len();
        self.0.retain(|(other, _)| !other.is_same(&spy));
        let probe = spy.settle(program).filter(|_| self.0.len() == count);
        self.0.extend(probe.map(|probe| (spy, probe)));
        self.0.len() > count
    }

    /// Finds their clauses again. One whose clause is gone goes too.
    pub fn move_to(&mut self, program: &Program) {
        let settled = |(mut spy, _): (Spy, Probe)| spy.settle(program).map(|probe| (spy, probe));
        self.0 = std::mem::take(&mut self.0).into_iter().filter_map(settled).collect();
    }

    pub fn probes(&self) -> Vec<Probe> {
        self.0.iter().map(|(_, probe)| probe.clone()).collect()
    }

    pub fn names(&self) -> Vec<String> {
        self.0.iter().map(|(spy, _)| spy.name()).collect()
    }

    /// The lines of a source that have one.
    pub fn lines<'a>(&'a self, program: &'a Program, source: SourceId) -> impl Iterator<Item = usize> + 'a {
        self.0.iter().filter_map(move |(spy, _)| match spy {
            Spy::Clause { file, line, .. } if file == program.source(source).name() => Some(*line),
            _ => None,
        })
    }
}
