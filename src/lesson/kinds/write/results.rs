//! How a program has fared on an exercise's tests, for the screen and for marks.

use super::verdict::FailedTest;
use crate::doc::{Line, Role, counted};
use crate::lesson::{HiddenTests, LoadedProgram};

/// One test, whether it is a query or is in a suite.
pub(super) struct Row {
    pub name: String,
    /// A unit test states its own.
    pub expectation: Option<String>,
    pub weight: f64,
    pub is_hidden: bool,
}

/// A test that has failed.
pub(super) struct Failed {
    pub failure: FailedTest,
    /// What it ran on.
    pub program: LoadedProgram,
    pub setting: usize,
    /// Its criterion and case, unless it is a unit test.
    pub case: Option<(usize, usize)>,
}

pub(super) struct Results {
    rows: Vec<Row>,
    /// For the rows that have been run, which are the first ones. `None` is a pass.
    outcomes: Vec<Option<Failed>>,
}

impl Results {
    pub fn new(rows: impl Iterator<Item = Row>) -> Results {
        Results { rows: rows.collect(), outcomes: Vec::new() }
    }

    /// For the next row.
    pub fn add(&mut self, outcome: Option<Failed>) {
        self.outcomes.push(outcome);
    }

    /// For a program that was accepted earlier.
    pub fn all_passed(self) -> Results {
        Results { outcomes: self.rows.iter().map(|_| None).collect(), ..self }
    }

    pub fn first_failure(&self) -> Option<&Failed> {
        self.outcomes.iter().flatten().next()
    }

    fn tried(&self) -> impl Iterator<Item = (&Row, Option<&Failed>)> {
        self.rows.iter().zip(self.outcomes.iter().map(Option::as_ref))
    }

    fn passed(&self) -> impl Iterator<Item = &Row> {
        self.tried().filter_map(|(row, failed)| failed.is_none().then_some(row))
    }

    /// Of the marks, by weight.
    pub fn share(&self) -> f64 {
        // An empty `sum` would be -0.
        let add = |sum, row: &Row| sum + row.weight;
        self.passed().fold(0.0, add) / self.rows.iter().fold(0.0, add)
    }

    pub fn praise(&self) -> String {
        match self.rows.len() {
            1 => "Your program passes the test.".into(),
            all => format!("Your program passes all {all} tests."),
        }
    }

    pub fn tally(&self) -> String {
        format!("Tests passed: {} of {}.", self.passed().count(), self.outcomes.len())
    }

    /// What a marker says of the failures.
    pub fn feedback(&self, hidden: HiddenTests) -> Vec<String> {
        let failures = self.tried().filter_map(|(row, failed)| Some((row, failed?)));
        let (concealed, quoted): (Vec<_>, Vec<_>) =
            failures.partition(|(row, _)| row.is_hidden && hidden == HiddenTests::Conceal);
        let count = (!concealed.is_empty()).then(|| format!("Hidden tests failed: {}.", concealed.len()));
        quoted.iter().map(|(_, failed)| failed.failure.says.clone()).chain(count).collect()
    }

    /// The tests, marked as far as they have been run. A hidden one shows only if it failed.
    pub fn lines(&self) -> Vec<Line> {
        let mut lines = Vec::new();
        let mut hidden = 0;
        for (index, row) in self.rows.iter().enumerate() {
            let mark = match self.outcomes.get(index) {
                Some(Some(Failed { failure, setting, .. })) => {
                    lines.push(Line::new(Role::Failure, "✗ ").and(&failure.name));
                    lines.extend((*setting > 0).then(|| Line::new(Role::Muted, "  with other facts: Ctrl-O")));
                    lines.push(Line::new(Role::Muted, "  expected ").and(&failure.expected));
                    lines.push(Line::new(Role::Muted, "  got      ").and(&failure.got));
                    continue;
                }
                _ if row.is_hidden => {
                    hidden += 1;
                    continue;
                }
                Some(None) => Line::new(Role::Success, "✓ "),
                None => Line::new(Role::Muted, "· "),
            };
            let expectation = row.expectation.as_ref().map(|answers| format!("  → {answers}"));
            lines.push(mark.and(&row.name).with(Role::Muted, expectation.unwrap_or_default()));
        }
        if hidden > 0 {
            lines.push(Line::new(Role::Muted, format!("  and {}", counted(hidden, "hidden test"))));
        }
        lines
    }
}
