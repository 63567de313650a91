//! An exercise's tests, and running a program on them.

use super::results::{Failed, Results, Row};
use super::rules::Rules;
use super::setting::Setting;
use super::suite::Suite;
use super::test::{self, Criterion, Test};
use super::verdict::{self, Patience};
use crate::cause::Expectation;
use crate::lesson::spec::Part;
use crate::lesson::{LoadedProgram, Mistake, Spec};
use crate::syntax::indicator;

/// How many cases of a generated test a repair is tried on before the exercise has the last word.
const TRIAL_CASES: usize = 3;

pub(super) struct Tester {
    /// The exercise's own comes first.
    settings: Vec<Setting>,
    criteria: Vec<Criterion>,
    suites: Vec<Suite>,
}

/// A student's program, loaded with each of the settings.
pub(super) struct Entry {
    programs: Vec<LoadedProgram>,
    pub faults: Vec<String>,
}

impl Entry {
    /// With the exercise's own given clauses.
    pub fn program(&self) -> &LoadedProgram {
        &self.programs[0]
    }
}

impl Tester {
    pub async fn new(spec: &Spec, rules: &Rules) -> Result<Tester, Mistake> {
        let mut settings = vec![Setting::new(spec, rules).await?];
        if let Some(name) = rules.misspelt(&settings[0].given) {
            return Err(spec.fields.need("forbid")?.mistake(format!("there is no predicate {name}")));
        }
        let mut names = vec![None];
        let mut criteria = Vec::new();
        for part in [Part::Tests, Part::HiddenTests] {
            for fields in spec.part(part).map(test::read).transpose()?.unwrap_or_default() {
                let field = fields.get("program");
                let name = field.map(|field| field.value.clone());
                let index = names.iter().position(|known| *known == name).unwrap_or(names.len());
                if let Some(field) = field.filter(|_| index == names.len()) {
                    let other = Setting::new(&spec.with_programs(field)?, rules).await?;
                    if let Some(lone) = other.difference(&settings[0]).map(indicator) {
                        return Err(field.mistake(format!("only one of this and the given program defines {lone}")));
                    }
                    names.push(name);
                    settings.push(other);
                }
                criteria.push(Criterion::new(fields, part == Part::HiddenTests, (index, &settings[index])).await?);
            }
        }
        let mut suites = Vec::new();
        for part in [Part::Plunit, Part::HiddenPlunit] {
            if let Some(block) = spec.part(part) {
                suites.push(Suite::new(block, part == Part::HiddenPlunit, &settings[0]).await?);
            }
        }
        let Setting { given, solved, .. } = &settings[0];
        let is_read_otherwise = |test: &Test| {
            test.goal(given).is_none_or(|goal| solved.as_ref().is_some_and(|solved| test.goal(solved) != Some(goal)))
        };
        let mut needs_their_syntax = criteria.iter().flat_map(|criterion| &criterion.cases).any(is_read_otherwise);
        for suite in &suites {
            needs_their_syntax |= given.then(&suite.source).await.errors().next().is_some();
        }
        for setting in &mut settings {
            setting.needs_their_syntax = needs_their_syntax;
        }
        let tester = Tester { settings, criteria, suites };
        if tester.rows().all(|row| row.is_hidden) {
            return Err(spec.fields.mistake("this exercise needs a `tests` block with at least one query"));
        }
        if tester.rows().all(|row| row.weight == 0.0) {
            return Err(spec.fields.mistake("some test needs a weight above 0"));
        }
        Ok(tester)
    }

    /// In the order in which they are run.
    fn rows(&self) -> impl Iterator<Item = Row> {
        let queries = self.criteria.iter().map(|Criterion { cases, weight, is_hidden, .. }| Row {
            name: cases[0].query.clone(),
            expectation: Some(cases[0].expectation()),
            weight: *weight,
            is_hidden: *is_hidden,
        });
        let units = self.suites.iter().flat_map(|Suite { counted, is_hidden, .. }| {
            counted.iter().map(|(_, name)| Row {
                name: name.clone(),
                expectation: None,
                weight: 1.0,
                is_hidden: *is_hidden,
            })
        });
        queries.chain(units)
    }

    /// As they stand before any is run.
    pub fn untried(&self) -> Results {
        Results::new(self.rows())
    }

    pub fn setting(&self) -> &Setting {
        &self.settings[0]
    }

    pub fn given(&self) -> &LoadedProgram {
        &self.setting().given
    }

    pub fn visible(&self) -> impl Iterator<Item = &Test> {
        self.criteria.iter().filter(|criterion| !criterion.is_hidden).flat_map(|criterion| &criterion.cases)
    }

    pub fn visible_suites(&self) -> impl Iterator<Item = &Suite> {
        self.suites.iter().filter(|suite| !suite.is_hidden)
    }

    pub async fn load(&self, code: &str) -> Entry {
        let (first, faults) = self.settings[0].load(code).await;
        let mut programs = vec![first];
        for setting in &self.settings[1..] {
            programs.push(setting.load(code).await.0);
        }
        Entry { programs, faults }
    }

    /// With the first case that fails.
    async fn judge(&self, index: usize, entry: &Entry, patience: Patience) -> Option<Failed> {
        let Criterion { cases, setting, .. } = &self.criteria[index];
        let program = &entry.programs[*setting];
        for (case, test) in cases.iter().enumerate() {
            if let Err(mut failure) = verdict::judge(test, program, &self.settings[*setting].checker, patience).await {
                if *setting > 0 {
                    failure.says.insert_str(0, "A test has other facts in place of the given ones. ");
                }
                return Some(Failed {
                    failure,
                    program: program.clone(),
                    setting: *setting,
                    case: Some((index, case)),
                });
            }
        }
        None
    }

    /// Up to a failure that `is_last`.
    pub async fn run(&self, entry: &Entry, patience: Patience, is_last: fn(&Failed) -> bool) -> Results {
        let mut results = self.untried();
        for index in 0..self.criteria.len() {
            let outcome = self.judge(index, entry, patience).await;
            let ends = outcome.as_ref().is_some_and(is_last);
            results.add(outcome);
            if ends {
                return results;
            }
        }
        for suite in &self.suites {
            let program = entry.program().then(&suite.source).await;
            for failure in suite.judge(&program, patience).await {
                results.add(failure.map(|failure| Failed {
                    failure,
                    program: program.clone(),
                    setting: 0,
                    case: None,
                }));
            }
        }
        results
    }

    /// Briefly, and up to the first failure.
    pub async fn glance(&self, entry: &Entry) -> Results {
        self.run(entry, Patience::Brief, |_| true).await
    }

    /// What a repair of this failure is tried on.
    pub fn expectations(&self, failed: &Failed) -> Vec<Expectation> {
        let late_case = failed.case.filter(|(_, case)| *case >= TRIAL_CASES);
        let late_case = late_case.map(|(criterion, case)| &self.criteria[criterion].cases[case]);
        let alike = self.criteria.iter().filter(|criterion| criterion.setting == failed.setting);
        let tests = late_case.into_iter().chain(alike.flat_map(|criterion| criterion.cases.iter().take(TRIAL_CASES)));
        tests.filter_map(|test| test.as_expectation(&failed.program)).collect()
    }
}
