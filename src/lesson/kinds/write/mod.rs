//! Writing or repairing predicates, against test queries.

mod rules;
mod test;
mod verdict;

use super::Built;
use crate::cause::view::DiagnosisWording;
use crate::cause::{Case, Cause, Diagnosis, Effort};
use crate::doc::render::markdown;
use crate::doc::{Block, DisplayOptions, Line, Role, counted, marked};
use crate::engine::Limits;
use crate::job::{self, Job};
use crate::lesson::pack::without_comments;
use crate::lesson::spec::Part;
use crate::lesson::subject::STEPS;
use crate::lesson::{
    Board, Evidence, LoadedProgram, Mistake, Moment, Objection, Pointer, Question, Reference, Spec, Task, printed,
};
use crate::syntax::{Ast, Dialect, Expr, Notation, Reader, Source};
use crate::term::{Functor, TermView};
use rules::Rules;
use test::Test;
use verdict::TestFailure;

struct Writing {
    given: LoadedProgram,
    /// The given program with the predicates for `check`.
    checker: LoadedProgram,
    rules: Rules,
    tests: Vec<Test>,
    starter: String,
    solution: Option<String>,
}

pub(super) async fn build(spec: &Spec, _: Notation) -> Built {
    Ok(Box::new(Writing::new(spec).await?))
}

impl Writing {
    async fn new(spec: &Spec) -> Result<Writing, Mistake> {
        let rules = Rules::read(&spec.fields)?;
        let mut given = spec.subject().await?;
        rules.withhold(&mut given).map_err(|message| spec.fields.mistake(message))?;
        let with = async |part| {
            let Some(block) = spec.part(part) else { return Ok(None) };
            let subject = given.with("lecturer.pl", &block.text).await;
            let error = subject.errors().next();
            error.map_or(Ok(Some(subject)), |(line, message)| Err(Mistake::new(block.line + line, message)))
        };
        let solved = with(Part::Solution).await?;
        let checker = with(Part::Checker).await?.unwrap_or_else(|| given.clone());
        let mut tests = Vec::new();
        for part in [Part::Tests, Part::HiddenTests] {
            for fields in spec.part(part).map(test::read).transpose()?.unwrap_or_default() {
                tests.push(Test::new(fields, part == Part::HiddenTests, &given, solved.as_ref()).await?);
            }
        }
        if tests.iter().all(|test| test.is_hidden) {
            return Err(spec.fields.mistake("this exercise needs a `tests` block with at least one query"));
        }
        let [starter, solution] =
            [Part::Starter, Part::Solution].map(|part| spec.part(part).map(|block| block.text.clone()));
        Ok(Writing { given, checker, rules, tests, starter: starter.unwrap_or_default(), solution })
    }

    /// The student's program, without any clauses that they added to the given predicates, and what is wrong with it.
    async fn load(&self, code: &str) -> (LoadedProgram, Vec<String>) {
        let mut subject = self.given.with("yours.pl", code).await;
        let mut faults: Vec<String> =
            subject.errors().map(|(line, message)| format!("Line {line}: {message}.")).collect();
        faults.extend(rules::protect(&self.given, &mut subject));
        (subject, faults)
    }

    async fn run_tests(&self, code: &str) -> Result<String, Objection> {
        let (subject, faults) = self.load(code).await;
        let diagnostics = subject.diagnostics();
        if let Some(fault) = faults.into_iter().next().or_else(|| self.rules.breach(&subject)) {
            return Err(Objection { diagnostics, ..Objection::unreadable(fault) });
        }
        let mut outcomes: Vec<Option<TestFailure>> = Vec::new();
        for test in &self.tests {
            // One endless search is as much as anyone should wait for.
            if outcomes.iter().flatten().all(|failure| failure.moment != Moment::Loop) {
                outcomes.push(verdict::judge(test, &subject, &self.checker).await.err());
            }
        }
        let failed = self.tests.iter().zip(&outcomes).find_map(|(test, outcome)| Some((test, outcome.as_ref()?)));
        let Some((test, failure)) = failed else {
            return Ok(format!(
                "Your program passes {}.",
                if self.tests.len() == 1 { "the test".into() } else { format!("all {} tests", self.tests.len()) }
            ));
        };
        let objection = Objection { report: self.report(&outcomes), diagnostics, ..Objection::wrong(&failure.says) };
        Err(objection.shown_by(subject.evidence(&test.query, failure.moment)))
    }

    /// The first cause whose repair keeps to the exercise's rules, or else the first.
    async fn diagnose(&self, code: &str) -> Option<Pointer> {
        let diagnosis = Diagnosis::of(self.case(code).await?, Effort::Full).await;
        diagnosis.unmet?;
        let words = DiagnosisWording::new(&diagnosis, DisplayOptions::default());
        let place = |cause: &Cause| format!("{} {}", markdown::inline(&words.symptom()), markdown::inline(&cause.says));
        for cause in diagnosis.faults() {
            if let Some(repair) = &cause.repair
                && self.run_tests(repair.0.after().text()).await.is_ok()
            {
                let edit = format!(
                    "{} It then passes these tests, which is all that was tried.",
                    markdown::inline(&words.advice(repair))
                );
                return Some(Pointer { place: place(cause), edit: Some(edit) });
            }
        }
        diagnosis.faults().next().map(|cause| Pointer { place: place(cause), edit: None })
    }

    /// One line for each test, marked as far as there are outcomes. A hidden one shows only if it failed.
    fn report(&self, outcomes: &[Option<TestFailure>]) -> Vec<Line> {
        let mut lines: Vec<Line> = self.rules.summary();
        let mut hidden = 0;
        for (index, test) in self.tests.iter().enumerate() {
            let mark = match outcomes.get(index) {
                Some(Some(_)) => Line::new(Role::Failure, "✗ "),
                _ if test.is_hidden => {
                    hidden += 1;
                    continue;
                }
                Some(None) => Line::new(Role::Success, "✓ "),
                None => Line::new(Role::Muted, "· "),
            };
            lines.push(mark.and(&test.query).with(Role::Muted, format!("  {}", test.expectation())));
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

    fn case<'a>(&'a self, code: &'a str) -> Job<'a, Option<Case>> {
        Job::new(async {
            let (subject, _) = self.load(code).await;
            let expectations: Vec<_> = self.tests.iter().filter_map(|test| test.as_expectation(&subject)).collect();
            let query = subject.query(expectations.first()?.goal.clone(), Limits { answers: None, steps: STEPS });
            let (case, _) = Case::new(subject.base.clone(), query);
            Some(Case { given: self.given.sources.len(), expectations, ..case })
        })
    }

    fn diagnosing<'a>(&'a self, code: &'a str) -> Job<'a, Option<Pointer>> {
        Job::new(self.diagnose(code))
    }

    fn suggest(&self, _: &[String]) -> Option<String> {
        self.solution.clone()
    }

    fn board(&self, given: &[String]) -> Board<'_> {
        let passed = if given.is_empty() { 0 } else { self.tests.len() };
        Board::Notes("Tests", self.report(&std::iter::repeat_with(|| None).take(passed).collect::<Vec<_>>()))
    }

    fn reference(&self) -> Option<Reference> {
        Reference::program(&self.given)
    }

    fn evidence(&self, given: &[String]) -> Option<Evidence> {
        Some(job::complete(self.load(given.first()?)).0.evidence(&self.tests.first()?.query, Moment::Answer(0)))
    }

    fn starter(&self) -> Option<&str> {
        Some(&self.starter)
    }

    fn problem(&self) -> Vec<Block> {
        let starter = Some(&self.starter).filter(|starter| !starter.trim().is_empty());
        let from = if starter.is_some() { "Starting from the clauses below, define" } else { "Define" };
        let asks = marked(&format!("{from} {} so that each query gives what is shown.", self.rules.names()));
        let rules = self.rules.summary().into_iter().map(Block::Paragraph);
        let test = |test: &Test| [Line::code(&test.query), Line::code(test.expectation().trim_start_matches("→ "))];
        let tests = Block::table(["Query", "Gives"], self.tests.iter().filter(|test| !test.is_hidden).map(test));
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
        let (mut subject, mut feedback) = job::complete(writing.load(code));
        if subject.is_cut_short {
            subject = job::complete(writing.load(&salvaged(code, &subject.program.dialect))).0;
        }
        if *code == writing.starter {
            return (0.0, vec!["The starter is unchanged.".into()]);
        }
        if let Some(breach) = writing.rules.breach(&subject) {
            feedback.push(breach);
            return (0.0, feedback);
        }
        let failures = writing
            .tests
            .iter()
            .filter_map(|test| job::complete(verdict::judge(test, &subject, &writing.checker)).err());
        let failures: Vec<String> = failures.map(|failure| failure.says).collect();
        let passed = writing.tests.len() - failures.len();
        let all = writing.tests.len();
        (passed as f64 / all as f64, [vec![format!("Tests passed: {passed} of {all}.")], feedback, failures].concat())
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
    let shown = || writing.tests.iter().filter(|test| !test.is_hidden);
    let mut parts = Vec::new();
    if let Some(block) = spec.part(Part::Tests) {
        let tests: String = shown().map(|test| test.with_answers(&writing.given)).collect();
        parts.push((block.start, format!("```tests\n{}```", without_comments(&tests))));
    }
    if let Some(block) = spec.part(Part::Checker).filter(|_| shown().any(|test| test.check.is_some())) {
        parts.push((block.start, format!("```prolog checker\n{}\n```", without_comments(&block.text).trim())));
    }
    Ok(parts)
}
