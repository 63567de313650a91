//! Writing or repairing predicates, against test queries.

mod attack;
mod inputs;
mod isolation;
mod rules;
mod setting;
mod suite;
mod test;
mod verdict;

use std::rc::Rc;

use super::Built;
use crate::cause::{Case, Diagnosis, Effort};
use crate::doc::{Block, Line, Role, counted, marked};
use crate::engine::Limits;
use crate::job::{self, Job};
use crate::lesson::pack::without_comments;
use crate::lesson::spec::Part;
use crate::lesson::subject::STEPS;
use crate::lesson::{
    Board, Evidence, HiddenTests, LoadedProgram, Mistake, Moment, Objection, Question, Reference, Spec, Task, printed,
};
use crate::style::Style;
use crate::syntax::{Ast, Dialect, Expr, Reader, Source, indicator};
use crate::term::{Functor, Term, TermView};
use rules::Rules;
use setting::Setting;
use suite::Suite;
use test::{Criterion, Test};
use verdict::{Patience, TestFailure};

pub(in crate::lesson) use attack::weaknesses;

/// How many cases of a generated test a repair is tried on before the exercise has the last word.
const TRIAL_CASES: usize = 3;

struct Writing {
    /// The exercise's own comes first.
    settings: Vec<Setting>,
    rules: Rules,
    criteria: Vec<Criterion>,
    suites: Vec<Suite>,
    starter: String,
    solution: Option<String>,
}

/// A student's program, loaded with each of the settings.
struct Entry {
    programs: Vec<LoadedProgram>,
    faults: Vec<String>,
}

/// One test, whether it is a query or is in a suite.
struct Row {
    name: String,
    /// A unit test states its own.
    expectation: Option<String>,
    weight: f64,
    is_hidden: bool,
}

/// A test that has failed.
struct Failed {
    failure: TestFailure,
    /// What it ran on.
    program: LoadedProgram,
    setting: usize,
    /// Its criterion and case, unless it is a unit test.
    case: Option<(usize, usize)>,
}

pub(super) async fn build(spec: &Spec, _: Style) -> Built {
    Ok(Box::new(Writing::new(spec).await?))
}

impl Writing {
    async fn new(spec: &Spec) -> Result<Writing, Mistake> {
        let rules = Rules::read(&spec.fields)?;
        let mut settings = vec![Setting::new(spec, &rules).await?];
        if let Some(name) = rules.misspelt(&settings[0].given) {
            return Err(spec.fields.need("forbid")?.mistake(format!("there is no predicate {name}")));
        }
        attack::excuses(spec)?;
        let mut names = vec![None];
        let mut criteria = Vec::new();
        for part in [Part::Tests, Part::HiddenTests] {
            for fields in spec.part(part).map(test::read).transpose()?.unwrap_or_default() {
                let field = fields.get("program");
                let name = field.map(|field| field.value.clone());
                let index = names.iter().position(|known| *known == name).unwrap_or(names.len());
                if let Some(field) = field.filter(|_| index == names.len()) {
                    let other = Setting::new(&spec.with_programs(field)?, &rules).await?;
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
        let [starter, solution] =
            [Part::Starter, Part::Solution].map(|part| spec.part(part).map(|block| block.text.clone()));
        let writing = Writing { settings, rules, criteria, suites, starter: starter.unwrap_or_default(), solution };
        if writing.rows().all(|row| row.is_hidden) {
            return Err(spec.fields.mistake("this exercise needs a `tests` block with at least one query"));
        }
        if writing.rows().all(|row| row.weight == 0.0) {
            return Err(spec.fields.mistake("some test needs a weight above 0"));
        }
        Ok(writing)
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

    fn given(&self) -> &LoadedProgram {
        &self.settings[0].given
    }

    fn visible(&self) -> impl Iterator<Item = &Test> {
        self.criteria.iter().filter(|criterion| !criterion.is_hidden).flat_map(|criterion| &criterion.cases)
    }

    async fn load(&self, code: &str) -> Entry {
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

    /// One for each row, up to a failure that `is_last`.
    async fn outcomes(&self, entry: &Entry, patience: Patience, is_last: fn(&Failed) -> bool) -> Vec<Option<Failed>> {
        let mut outcomes = Vec::new();
        for index in 0..self.criteria.len() {
            outcomes.push(self.judge(index, entry, patience).await);
            if outcomes.iter().flatten().any(is_last) {
                return outcomes;
            }
        }
        for suite in &self.suites {
            let program = entry.programs[0].then(&suite.source).await;
            let failed = |failure| Failed { failure, program: program.clone(), setting: 0, case: None };
            outcomes.extend(suite.judge(&program, patience).await.into_iter().map(|failure| failure.map(failed)));
        }
        outcomes
    }

    async fn first_failure(&self, entry: &Entry, patience: Patience) -> Option<Failed> {
        self.outcomes(entry, patience, |_| true).await.into_iter().flatten().next()
    }

    /// Why a program cannot be tested at all.
    fn obstacle(&self, entry: &Entry) -> Option<String> {
        self.rules.absence(&entry.programs[0]).or_else(|| rules::tampering(self.given(), &entry.programs[0]))
    }

    /// Whether it would be accepted, unless it takes far longer than the solution.
    async fn passes_soon(&self, code: &str) -> bool {
        let entry = self.load(code).await;
        entry.faults.is_empty()
            && self.rules.breach(self.given(), &entry.programs[0]).is_none()
            && self.first_failure(&entry, Patience::Brief).await.is_none()
    }

    async fn run_tests(&self, code: &str) -> Result<String, Objection> {
        let entry = self.load(code).await;
        // Of the text as it was typed, with its own names and operators.
        let diagnostics = self.given().with("yours.pl", code).await.diagnostics();
        if let Some(fault) = entry.faults.first().cloned().or_else(|| self.obstacle(&entry)) {
            return Err(Objection { diagnostics, ..Objection::unreadable(fault) });
        }
        // One endless search is as much as anyone should wait for.
        let outcomes = self.outcomes(&entry, Patience::Full, |failed| failed.failure.moment == Moment::Loop).await;
        let report = self.report(&outcomes);
        let failed = outcomes.iter().flatten().next();
        let breach = self.rules.breach(self.given(), &entry.programs[0]).map(|it| it.sentence(failed.is_none()));
        match (failed, breach) {
            (None, None) if outcomes.len() == 1 => Ok("Your program passes the test.".into()),
            (None, None) => Ok(format!("Your program passes all {} tests.", outcomes.len())),
            (None, Some(breach)) => Err(Objection { report, diagnostics, ..Objection::unreadable(breach) }),
            (Some(Failed { failure, program, .. }), breach) => {
                let says = breach.map_or(failure.says.clone(), |breach| format!("{} {breach}", failure.says));
                let evidence = program.evidence(&failure.query, failure.moment);
                Err(Objection { report, diagnostics, ..Objection::wrong(says) }.shown_by(evidence))
            }
        }
    }

    async fn diagnose(&self, code: &str) -> Option<Diagnosis> {
        let failed = self.first_failure(&self.load(code).await, Patience::Brief).await?;
        let subject = &failed.program;
        let late_case = failed.case.filter(|(_, case)| *case >= TRIAL_CASES);
        let late_case = late_case.map(|(criterion, case)| &self.criteria[criterion].cases[case]);
        let alike = self.criteria.iter().filter(|criterion| criterion.setting == failed.setting);
        let tests = late_case.into_iter().chain(alike.flat_map(|criterion| criterion.cases.iter().take(TRIAL_CASES)));
        let expectations: Vec<_> = tests.filter_map(|test| test.as_expectation(subject)).collect();
        // A diagnosis finds the unit tests in the program.
        let goal = expectations.first().map_or(Term::atom("true"), |first| first.goal.clone());
        let (case, _) = Case::new(subject.base.clone(), subject.query(goal, Limits { answers: None, steps: STEPS }));
        let case = Case { given: self.given().sources.len(), expectations, is_limit_binding: true, ..case };
        let passes = |repaired: String| Job::new(async move { self.passes_soon(&repaired).await });
        Some(Diagnosis::examined(case, Effort::Full, &passes).await)
    }

    /// The tests, marked as far as there are outcomes. A hidden one shows only if it failed.
    fn report(&self, outcomes: &[Option<Failed>]) -> Vec<Line> {
        let mut lines: Vec<Line> = self.rules.summary();
        let mut hidden = 0;
        for (index, row) in self.rows().enumerate() {
            let mark = match outcomes.get(index) {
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
            let expectation = row.expectation.map(|answers| format!("  → {answers}"));
            lines.push(mark.and(row.name).with(Role::Muted, expectation.unwrap_or_default()));
        }
        if hidden > 0 {
            lines.push(Line::new(Role::Muted, format!("  and {}", counted(hidden, "hidden test"))));
        }
        lines
    }
}

impl Task for Writing {
    fn question(&self, given: &[String]) -> Option<Question> {
        given
            .is_empty()
            .then(|| Question::new(format!("Make {} pass the tests. `Ctrl-R` runs them.", self.rules.names())))
    }

    fn mark(&self, _: &[String], code: &str) -> Result<String, Objection> {
        job::complete(self.run_tests(code))
    }

    fn marking<'a>(&'a self, _: &'a [String], code: &'a str) -> Job<'a, Result<String, Objection>> {
        Job::new(self.run_tests(code))
    }

    fn diagnosing<'a>(&'a self, code: &'a str) -> Job<'a, Option<Diagnosis>> {
        Job::new(self.diagnose(code))
    }

    fn suggest(&self, _: &[String]) -> Option<String> {
        self.solution.clone()
    }

    fn board(&self, given: &[String]) -> Board<'_> {
        let passed = if given.is_empty() { 0 } else { self.rows().count() };
        Board::Notes("Tests", self.report(&std::iter::repeat_with(|| None).take(passed).collect::<Vec<_>>()))
    }

    fn reference(&self) -> Option<Reference> {
        Reference::program(self.given())
    }

    fn evidence(&self, given: &[String]) -> Option<Evidence> {
        let (subject, _) = job::complete(self.settings[0].load(given.first()?));
        let first = self.visible().next().map(|test| subject.evidence(&test.query, Moment::Answer(0)));
        first.or_else(|| self.trial(&given[0]))
    }

    fn trial(&self, code: &str) -> Option<Evidence> {
        let given = self.given();
        let sources = given.sources.iter().cloned().chain([Rc::new(Source::new("yours.pl", code))]).collect();
        Some(Evidence::Program { base: Box::new(given.base.clone()), sources })
    }

    fn starter(&self) -> Option<&str> {
        Some(&self.starter)
    }

    fn problem(&self) -> Vec<Block> {
        let starter = Some(&self.starter).filter(|starter| !starter.trim().is_empty());
        let from = if starter.is_some() { "Starting from the clauses below, define" } else { "Define" };
        let asks = marked(&format!("{from} {} so that each query gives what is shown.", self.rules.names()));
        let rules = self.rules.summary().into_iter().map(Block::Paragraph);
        let test = |test: &Test| [Line::code(&test.query), Line::code(test.expectation())];
        let tests = Block::table(["Query", "Gives"], self.visible().map(test));
        printed::posed(self, asks)
            .into_iter()
            .chain(starter.map(|text| code(text)))
            .chain(rules)
            .chain(self.visible().next().map(|_| tests))
            .chain(self.suites.iter().filter(|suite| !suite.is_hidden).map(|suite| code(suite.source.text())))
            .collect()
    }

    fn solution(&self) -> Vec<Block> {
        self.solution.as_deref().map(code).or_else(|| printed::unfinished(self, &[])).into_iter().collect()
    }
}

fn code(text: &str) -> Block {
    Block::Listing(text.trim_end().lines().map(|line| Line::plain(line.replace('\t', "    "))).collect())
}

/// For each program, the share of the tests that it passes and the feedback. A bad clause does not stop the rest.
pub(in crate::lesson) fn mark_leniently(
    spec: &Spec,
    programs: &[String],
    hidden: HiddenTests,
) -> Result<Vec<(f64, Vec<String>)>, Mistake> {
    if programs.is_empty() {
        return Ok(Vec::new());
    }
    let writing = job::complete(Writing::new(spec))?;
    let mark = |code: &String| {
        let mut entry = job::complete(writing.load(code));
        let feedback = std::mem::take(&mut entry.faults);
        if entry.programs[0].is_cut_short {
            entry = job::complete(writing.load(&salvaged(code, &entry.programs[0].program.dialect)));
        }
        if *code == writing.starter {
            return (0.0, vec!["The starter is unchanged.".into()]);
        }
        if let Some(obstacle) = writing.obstacle(&entry) {
            return (0.0, [feedback, vec![obstacle]].concat());
        }
        let mut failures = Vec::new();
        let (mut earned, mut passed, mut concealed) = (0.0, 0, 0);
        let outcomes = job::complete(writing.outcomes(&entry, Patience::Full, |_| false));
        for (row, outcome) in writing.rows().zip(&outcomes) {
            match outcome {
                Some(_) if row.is_hidden && hidden == HiddenTests::Conceal => concealed += 1,
                Some(failed) => failures.push(failed.failure.says.clone()),
                None => {
                    earned += row.weight;
                    passed += 1;
                }
            }
        }
        failures.extend((concealed > 0).then(|| format!("Hidden tests failed: {concealed}.")));
        let tally = format!("Tests passed: {passed} of {}.", outcomes.len());
        let breach = writing.rules.breach(writing.given(), &entry.programs[0]);
        let breach = breach.map(|it| format!("{} As it is, it gets no marks.", it.sentence(failures.is_empty())));
        let whole = writing.rows().fold(0.0, |sum, row| sum + row.weight);
        let share = if breach.is_some() { 0.0 } else { earned / whole };
        (share, [vec![tally], Vec::from_iter(breach), feedback, failures].concat())
    };
    Ok(programs.iter().map(mark).collect())
}

/// With blanks for what would end the loading early: clauses that cannot be read, and directives that halt.
fn salvaged(code: &str, dialect: &Dialect) -> String {
    let source = Source::new("yours.pl", code);
    let mut reader = Reader::new(&source);
    let mut kept = String::new();
    let mut start = 0;
    let halts = |ast: &Ast| {
        let is_halt = |term: Expr| term.functor().is_some_and(|functor| functor.name.name() == "halt");
        ast.root().is(Functor::DIRECTIVE) && ast.root().subterms().any(is_halt)
    };
    while let Some(clause) = reader.next_clause(dialect) {
        let end = reader.offset().max(start);
        let is_sound = clause.is_ok_and(|ast| !halts(&ast));
        kept.extend(code[start..end].chars().filter(|c| is_sound || *c == '\n'));
        start = end;
    }
    kept
}

/// Whether a file is an attempt at an exercise: it names one of its predicates, in a clause that can be read or not.
pub(in crate::lesson) fn defines_any(spec: &Spec, text: &str) -> bool {
    let defined = Rules::read(&spec.fields).map(|rules| rules.defined).unwrap_or_default();
    let starts_line = |functor: &Functor| text.lines().any(|line| line.trim_start().starts_with(functor.name.name()));
    defined.iter().any(starts_line) || isolation::atoms(text).any(|name| defined.iter().any(|it| it.name == name))
}

/// What takes the place of an exercise's blocks in the students' copy.
pub(in crate::lesson) fn students_parts(spec: &Spec) -> Result<Vec<(usize, String)>, Mistake> {
    let writing = job::complete(Writing::new(spec))?;
    let mut parts = Vec::new();
    if let Some(block) = spec.part(Part::Tests) {
        let tests: String = writing.visible().map(|test| test.with_answers(writing.given())).collect();
        parts.push((block.start, format!("```tests\n{}```", without_comments(&tests))));
    }
    if let Some(block) = spec.part(Part::Plunit) {
        // The fence is longer than any run of its mark in the text.
        let fence = "~".repeat(block.text.split(|c| c != '~').map(str::len).max().unwrap_or(0) + 3);
        parts.push((block.start, format!("{fence}tests plunit\n{}\n{fence}", without_comments(&block.text).trim())));
    }
    if let Some(block) = spec.part(Part::Checker).filter(|_| writing.visible().any(|test| test.check.is_some())) {
        parts.push((block.start, format!("```prolog checker\n{}\n```", without_comments(&block.text).trim())));
    }
    Ok(parts)
}
