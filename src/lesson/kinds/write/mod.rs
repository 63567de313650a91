//! Writing or repairing predicates, against test queries.

mod attack;
mod inputs;
mod isolation;
mod results;
mod rules;
mod setting;
mod suite;
mod test;
mod tester;
mod verdict;

use std::rc::Rc;

use super::Built;
use crate::cause::{Case, Diagnosis, Effort};
use crate::doc::{Block, Line, marked};
use crate::engine::Limits;
use crate::job::{self, Job};
use crate::lesson::grade::Earned;
use crate::lesson::pack::without_comments;
use crate::lesson::spec::Part;
use crate::lesson::subject::STEPS;
use crate::lesson::{
    Board, Evidence, HiddenTests, LoadedProgram, Mistake, Moment, Objection, Question, Reference, Spec, Task, printed,
};
use crate::style::Style;
use crate::syntax::{Ast, Dialect, Expr, Reader, Source};
use crate::term::{Functor, Term, TermView};
use results::{Failed, Results};
use rules::Rules;
use test::Test;
use tester::{Entry, Tester};
use verdict::Patience;

pub(in crate::lesson) use attack::weaknesses;

struct Writing {
    rules: Rules,
    tester: Tester,
    starter: String,
    solution: Option<String>,
}

pub(super) async fn build(spec: &Spec, _: Style) -> Built {
    Ok(Box::new(Writing::new(spec).await?))
}

impl Writing {
    async fn new(spec: &Spec) -> Result<Writing, Mistake> {
        let rules = Rules::read(&spec.fields)?;
        let tester = Tester::new(spec, &rules).await?;
        attack::excuses(spec)?;
        let [starter, solution] =
            [Part::Starter, Part::Solution].map(|part| spec.part(part).map(|block| block.text.clone()));
        Ok(Writing { rules, tester, starter: starter.unwrap_or_default(), solution })
    }

    fn given(&self) -> &LoadedProgram {
        self.tester.given()
    }

    /// Why a program cannot be tested at all.
    fn obstacle(&self, entry: &Entry) -> Option<String> {
        self.rules.absence(self.given(), entry.program()).or_else(|| rules::tampering(self.given(), entry.program()))
    }

    /// Whether it would be accepted, unless it takes far longer than the solution.
    async fn passes_soon(&self, code: &str) -> bool {
        let entry = self.tester.load(code).await;
        entry.faults.is_empty()
            && self.rules.breach(self.given(), entry.program()).is_none()
            && self.tester.glance(&entry).await.first_failure().is_none()
    }

    async fn run_tests(&self, code: &str) -> Result<String, Objection> {
        let entry = self.tester.load(code).await;
        // Of the text as it was typed, with its own names and operators.
        let diagnostics = self.given().with("yours.pl", code).await.diagnostics();
        if let Some(fault) = entry.faults.first().cloned().or_else(|| self.obstacle(&entry)) {
            return Err(Objection { diagnostics, ..Objection::unreadable(fault) });
        }
        // One endless search is as much as anyone should wait for.
        let results = self.tester.run(&entry, Patience::Full, |failed| failed.failure.moment == Moment::Loop).await;
        let report = self.report(&results);
        let failed = results.first_failure();
        let breach = self.rules.breach(self.given(), entry.program()).map(|it| it.sentence(failed.is_none()));
        match (failed, breach) {
            (None, None) => Ok(results.praise()),
            (None, Some(breach)) => Err(Objection { report, diagnostics, ..Objection::unreadable(breach) }),
            (Some(Failed { failure, program, .. }), breach) => {
                let says = breach.map_or(failure.says.clone(), |breach| format!("{} {breach}", failure.says));
                let evidence = program.evidence(&failure.query, failure.moment);
                Err(Objection { report, diagnostics, ..Objection::wrong(says) }.shown_by(evidence))
            }
        }
    }

    async fn diagnose(&self, code: &str) -> Option<Diagnosis> {
        let results = self.tester.glance(&self.tester.load(code).await).await;
        let failed = results.first_failure()?;
        let (subject, expectations) = (&failed.program, self.tester.expectations(failed));
        // A diagnosis finds the unit tests in the program.
        let goal = expectations.first().map_or(Term::atom("true"), |first| first.goal.clone());
        let (case, _) = Case::new(subject.base.clone(), subject.query(goal, Limits { answers: None, steps: STEPS }));
        let case = Case { given: self.given().sources.len(), expectations, is_limit_binding: true, ..case };
        let passes = |repaired: String| Job::new(async move { self.passes_soon(&repaired).await });
        Some(Diagnosis::examined(case, Effort::Full, &passes).await)
    }

    fn report(&self, results: &Results) -> Vec<Line> {
        [self.rules.summary(), results.lines()].concat()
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
        let untried = self.tester.untried();
        Board::Notes("Tests", self.report(&if given.is_empty() { untried } else { untried.all_passed() }))
    }

    fn reference(&self) -> Option<Reference> {
        Reference::program(self.given())
    }

    fn evidence(&self, given: &[String]) -> Option<Evidence> {
        let (subject, _) = job::complete(self.tester.setting().load(given.first()?));
        let first = self.tester.visible().next().map(|test| subject.evidence(&test.query, Moment::Answer(0)));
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
        let tests = Block::table(["Query", "Gives"], self.tester.visible().map(test));
        printed::posed(self, asks)
            .into_iter()
            .chain(starter.map(|text| code(text)))
            .chain(rules)
            .chain(self.tester.visible().next().map(|_| tests))
            .chain(self.tester.visible_suites().map(|suite| code(suite.source.text())))
            .collect()
    }

    fn solution(&self) -> Vec<Block> {
        self.solution.as_deref().map(code).or_else(|| printed::unfinished(self, &[])).into_iter().collect()
    }
}

fn code(text: &str) -> Block {
    Block::Listing(text.trim_end().lines().map(|line| Line::plain(line.replace('\t', "    "))).collect())
}

/// What to tell the lecturer if their own solution makes a call that the exercise does not allow.
pub(in crate::lesson) async fn breach_in_solution(spec: &Spec) -> Option<String> {
    let writing = Writing::new(spec).await.ok()?;
    let entry = writing.tester.load(writing.solution.as_ref()?).await;
    Some(writing.rules.breach(writing.given(), entry.program())?.in_solution())
}

/// Each program earns the share of the tests that it passes. A bad clause does not stop the rest.
pub(in crate::lesson) fn mark_leniently(
    spec: &Spec,
    programs: &[String],
    hidden: HiddenTests,
) -> Result<Vec<Earned>, Mistake> {
    if programs.is_empty() {
        return Ok(Vec::new());
    }
    let writing = job::complete(Writing::new(spec))?;
    let mark = |code: &String| {
        let mut entry = job::complete(writing.tester.load(code));
        let feedback = std::mem::take(&mut entry.faults);
        if entry.program().is_cut_short {
            entry = job::complete(writing.tester.load(&salvaged(code, &entry.program().program.dialect)));
        }
        if *code == writing.starter {
            let says = "The starter is unchanged.".to_owned();
            return Earned { share: 0.0, feedback: vec![says.clone()], note: Some(says) };
        }
        let fault = feedback.first().cloned();
        if let Some(obstacle) = writing.obstacle(&entry) {
            let note = fault.or(Some(obstacle.clone()));
            return Earned { share: 0.0, feedback: [feedback, vec![obstacle]].concat(), note };
        }
        let results = job::complete(writing.tester.run(&entry, Patience::Full, |_| false));
        let has_passed = results.first_failure().is_none();
        let breach = writing.rules.breach(writing.given(), entry.program());
        let share = if breach.is_some() { 0.0 } else { results.share() };
        let note = breach.as_ref().map(|it| format!("It calls {}, which is not allowed.", it.call));
        let breach = breach.map(|it| format!("{} As it is, it gets no marks.", it.sentence(has_passed)));
        let feedback = [vec![results.tally()], Vec::from_iter(breach), feedback, results.feedback(hidden)].concat();
        Earned { share, feedback, note: note.or(fault).filter(|_| share < 1.0) }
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
        let tests: String = writing.tester.visible().map(|test| test.with_answers(writing.given())).collect();
        parts.push((block.start, format!("```tests\n{}```", without_comments(&tests))));
    }
    if let Some(block) = spec.part(Part::Plunit) {
        // The fence is longer than any run of its mark in the text.
        let fence = "~".repeat(block.text.split(|c| c != '~').map(str::len).max().unwrap_or(0) + 3);
        parts.push((block.start, format!("{fence}tests plunit\n{}\n{fence}", without_comments(&block.text).trim())));
    }
    if let Some(block) = spec.part(Part::Checker).filter(|_| writing.tester.visible().any(|test| test.check.is_some()))
    {
        parts.push((block.start, format!("```prolog checker\n{}\n```", without_comments(&block.text).trim())));
    }
    Ok(parts)
}
