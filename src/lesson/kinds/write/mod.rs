//! Writing or repairing predicates, against test queries.

mod attack;
mod inputs;
mod rules;
mod setting;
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
    Board, Evidence, LoadedProgram, Mistake, Moment, Objection, Question, Reference, Spec, Task, printed,
};
use crate::style::Style;
use crate::syntax::{Ast, Dialect, Expr, Reader, Source, indicator};
use crate::term::{Functor, TermView};
use rules::Rules;
use setting::Setting;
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
    starter: String,
    solution: Option<String>,
}

/// A student's program, loaded with each of the settings.
struct Entry {
    programs: Vec<LoadedProgram>,
    faults: Vec<String>,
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
        if criteria.iter().all(|criterion| criterion.is_hidden) {
            return Err(spec.fields.mistake("this exercise needs a `tests` block with at least one query"));
        }
        if criteria.iter().all(|criterion| criterion.weight == 0.0) {
            return Err(spec.fields.mistake("some test needs a weight above 0"));
        }
        let [starter, solution] =
            [Part::Starter, Part::Solution].map(|part| spec.part(part).map(|block| block.text.clone()));
        Ok(Writing { settings, rules, criteria, starter: starter.unwrap_or_default(), solution })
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

    /// The first case that fails, with its place among them.
    async fn judge(&self, criterion: &Criterion, entry: &Entry, patience: Patience) -> Option<(usize, TestFailure)> {
        let (student, setting) = (&entry.programs[criterion.setting], &self.settings[criterion.setting]);
        for (index, test) in criterion.cases.iter().enumerate() {
            if let Err(mut failure) = verdict::judge(test, student, &setting.checker, patience).await {
                if criterion.setting > 0 {
                    failure.says.insert_str(0, "A test has other facts in place of the given ones. ");
                }
                return Some((index, failure));
            }
        }
        None
    }

    async fn first_failure(&self, entry: &Entry, patience: Patience) -> Option<(&Criterion, usize)> {
        for criterion in &self.criteria {
            if let Some((case, _)) = self.judge(criterion, entry, patience).await {
                return Some((criterion, case));
            }
        }
        None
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
        let subject = &entry.programs[0];
        let diagnostics = subject.diagnostics();
        if let Some(fault) = entry.faults.first().cloned().or_else(|| self.rules.absence(subject)) {
            return Err(Objection { diagnostics, ..Objection::unreadable(fault) });
        }
        let mut outcomes: Vec<Option<TestFailure>> = Vec::new();
        for criterion in &self.criteria {
            // One endless search is as much as anyone should wait for.
            if outcomes.iter().flatten().all(|failure| failure.moment != Moment::Loop) {
                outcomes.push(self.judge(criterion, &entry, Patience::Full).await.map(|(_, failure)| failure));
            }
        }
        let report = self.report(&outcomes);
        let failed = self.criteria.iter().zip(&outcomes).find_map(|(test, outcome)| Some((test, outcome.as_ref()?)));
        let breach = self.rules.breach(self.given(), subject).map(|breach| breach.sentence(failed.is_none()));
        match (failed, breach) {
            (None, None) if self.criteria.len() == 1 => Ok("Your program passes the test.".into()),
            (None, None) => Ok(format!("Your program passes all {} tests.", self.criteria.len())),
            (None, Some(breach)) => Err(Objection { report, diagnostics, ..Objection::unreadable(breach) }),
            (Some((criterion, failure)), breach) => {
                let says = breach.map_or(failure.says.clone(), |breach| format!("{} {breach}", failure.says));
                let evidence = entry.programs[criterion.setting].evidence(&failure.query, failure.moment);
                Err(Objection { report, diagnostics, ..Objection::wrong(says) }.shown_by(evidence))
            }
        }
    }

    async fn diagnose(&self, code: &str) -> Option<Diagnosis> {
        let entry = self.load(code).await;
        let (failed, case) = self.first_failure(&entry, Patience::Full).await?;
        let subject = &entry.programs[failed.setting];
        let alike = self.criteria.iter().filter(|criterion| criterion.setting == failed.setting);
        let tests = alike.flat_map(|criterion| criterion.cases.iter().take(TRIAL_CASES));
        let tests = failed.cases.get(case).filter(|_| case >= TRIAL_CASES).into_iter().chain(tests);
        let expectations: Vec<_> = tests.filter_map(|test| test.as_expectation(subject)).collect();
        let query = subject.query(expectations.first()?.goal.clone(), Limits { answers: None, steps: STEPS });
        let (case, _) = Case::new(subject.base.clone(), query);
        let case = Case { given: self.given().sources.len(), expectations, is_limit_binding: true, ..case };
        let passes = |repaired: String| Job::new(async move { self.passes_soon(&repaired).await });
        Some(Diagnosis::examined(case, Effort::Full, &passes).await)
    }

    /// The tests, marked as far as there are outcomes. A hidden one shows only if it failed.
    fn report(&self, outcomes: &[Option<TestFailure>]) -> Vec<Line> {
        let mut lines: Vec<Line> = self.rules.summary();
        let mut hidden = 0;
        for (index, criterion) in self.criteria.iter().enumerate() {
            let mark = match outcomes.get(index) {
                Some(Some(failure)) => {
                    lines.push(Line::new(Role::Failure, "✗ ").and(&failure.query));
                    lines.push(Line::new(Role::Muted, "  expected ").and(&failure.expected));
                    lines.push(Line::new(Role::Muted, "  got      ").and(&failure.got));
                    continue;
                }
                _ if criterion.is_hidden => {
                    hidden += 1;
                    continue;
                }
                Some(None) => Line::new(Role::Success, "✓ "),
                None => Line::new(Role::Muted, "· "),
            };
            let test = &criterion.cases[0];
            lines.push(mark.and(&test.query).with(Role::Muted, format!("  → {}", test.expectation())));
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
        let passed = if given.is_empty() { 0 } else { self.criteria.len() };
        Board::Notes("Tests", self.report(&std::iter::repeat_with(|| None).take(passed).collect::<Vec<_>>()))
    }

    fn reference(&self) -> Option<Reference> {
        Reference::program(self.given())
    }

    fn evidence(&self, given: &[String]) -> Option<Evidence> {
        let (subject, _) = job::complete(self.settings[0].load(given.first()?));
        Some(subject.evidence(&self.visible().next()?.query, Moment::Answer(0)))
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
            .chain([tests])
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
pub(in crate::lesson) fn mark_leniently(spec: &Spec, programs: &[String]) -> Result<Vec<(f64, Vec<String>)>, Mistake> {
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
        if let Some(absence) = writing.rules.absence(&entry.programs[0]) {
            return (0.0, [feedback, vec![absence]].concat());
        }
        let mut failures = Vec::new();
        let mut earned = 0.0;
        for criterion in &writing.criteria {
            match job::complete(writing.judge(criterion, &entry, Patience::Full)) {
                Some((_, failure)) => failures.push(failure.says),
                None => earned += criterion.weight,
            }
        }
        let all = writing.criteria.len();
        let tally = format!("Tests passed: {} of {all}.", all - failures.len());
        let breach = writing.rules.breach(writing.given(), &entry.programs[0]);
        let breach =
            breach.map(|breach| format!("{} As it is, it gets no marks.", breach.sentence(failures.is_empty())));
        let whole: f64 = writing.criteria.iter().map(|criterion| criterion.weight).sum();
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

/// Whether a file is an attempt at an exercise: it has a clause for one of its predicates, readable or not.
pub(in crate::lesson) fn defines_any(spec: &Spec, text: &str) -> bool {
    let source = Source::new("yours.pl", text);
    let dialect = Dialect::default();
    let mut reader = Reader::new(&source);
    let defined = Rules::read(&spec.fields).map(|rules| rules.defined).unwrap_or_default();
    let is_wanted = |clause: Ast| {
        let head = Some(clause.root()).map(|root| if root.is(Functor::RULE) { root.arg(0) } else { root });
        head.and_then(TermView::functor).is_some_and(|functor| defined.contains(&functor))
    };
    let starts_line = |functor: &Functor| text.lines().any(|line| line.trim_start().starts_with(functor.name.name()));
    defined.iter().any(starts_line) || std::iter::from_fn(|| reader.next_clause(&dialect)).flatten().any(is_wanted)
}

/// What takes the place of an exercise's blocks in the students' copy.
pub(in crate::lesson) fn students_parts(spec: &Spec) -> Result<Vec<(usize, String)>, Mistake> {
    let writing = job::complete(Writing::new(spec))?;
    let mut parts = Vec::new();
    if let Some(block) = spec.part(Part::Tests) {
        let tests: String = writing.visible().map(|test| test.with_answers(writing.given())).collect();
        parts.push((block.start, format!("```tests\n{}```", without_comments(&tests))));
    }
    if let Some(block) = spec.part(Part::Checker).filter(|_| writing.visible().any(|test| test.check.is_some())) {
        parts.push((block.start, format!("```prolog checker\n{}\n```", without_comments(&block.text).trim())));
    }
    Ok(parts)
}
