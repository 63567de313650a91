//! What a query should give, and whether it does.

use crate::engine::{Answer, HeadlessHost, Query, Run, Stop, shown_variables};
use crate::loops::Loop;
use crate::syntax::{Diagnostic, Dialect, Source, Span, read_term};
use crate::term::packed::OccursCheck;
use crate::term::{Atom, Functor, Term, TermView, instance_of};
use crate::unify::{MguProblem, Substitution};

/// Allows more answers than those that are given.
const OTHERS: &str = "...";
/// How many unwanted answers are taken before a run is given up.
const SURPLUS: usize = 8;
/// The same where other answers are allowed.
const MAX_ANSWERS: usize = 1000;
/// The same for the size of all the answers.
const MAX_SYMBOLS: usize = 400_000;
/// How many pairs of subterms are compared to tell how near two answers are.
const GLANCE: usize = 200;

#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub enum Comparison {
    Sequence,
    Bag,
    Set,
}

/// What is asked of the search besides the wanted answers.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub enum Extent {
    /// It has no other answer, and ends.
    Exactly,
    /// They are its first answers.
    First,
    /// It may have others, and need not end.
    AtLeast,
    /// It may have others, and ends.
    Ending,
}

#[derive(Debug, Clone)]
pub struct Expectation {
    pub goal: Term,
    /// Those that the answers give values to, in the goal's order. Any other may be anything.
    pub variables: Vec<Atom>,
    pub answers: Vec<Answer>,
    pub comparison: Comparison,
    pub extent: Extent,
}

/// The first way in which a run departs from an expectation.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub enum Verdict {
    Met,
    /// Of the answer that was found in this place, as are the next two.
    Unwanted(usize),
    Repeated(usize),
    OutOfOrder(usize),
    /// Of the wanted answer in this place.
    Missing(usize),
    Error,
    /// A limit came first, or the program halted or asked for input.
    Stopped(Stop),
}

#[derive(Debug, Clone)]
pub struct Judgement {
    pub verdict: Verdict,
    pub found: Vec<Answer>,
    /// `None` if the rest of the search could not have changed the verdict.
    pub stop: Option<Stop>,
    pub steps: u64,
    /// Of all the answers.
    pub symbols: usize,
}

/// The answers that an expectation does not name, so that nobody has looked at them.
#[derive(Clone)]
pub struct Unnamed {
    pub goal: Term,
    pub answers: Vec<Answer>,
    /// False if the search was stopped, so that there may be more.
    pub is_all: bool,
}

/// Equations that give no variable of the query a value.
pub struct NoAnswer;

/// The solution of `X = a, Y = b`, either way round, if there is a finite one. A `dif/2` among them is passed over.
pub fn solve_equations(answer: &Term, variables: &[Atom]) -> Result<Option<Substitution>, NoAnswer> {
    let is_constraint = |goal: &&Term| goal.is(Functor::new("dif", 2));
    let equations: Vec<&Term> = answer.operands(Functor::AND).filter(|goal| !is_constraint(goal)).collect();
    let is_asked = |side: &Term| side.as_var().is_some_and(|name| variables.contains(&name));
    if !equations.iter().all(|goal| goal.is(Atom::EQUALS.with_arity(2)) && goal.args().any(is_asked)) {
        return Err(NoAnswer);
    }
    let [left, right] = [0, 1].map(|side| Term::list(equations.iter().map(|equation| equation.arg(side).clone())));
    Ok(MguProblem::new(left, right, OccursCheck::On).solve().0.mgu().cloned())
}

/// `X = a` for a bare `a`, if the goal has only `X`. What looks like a goal is more likely a slip than a value.
fn as_equation(value: &Term, goal: &Term, asked: &[Atom]) -> Option<Term> {
    let [name] = *asked else { return None };
    let is_goal = value.functor().is_some_and(|functor| {
        functor.joins_goals() || functor == Atom::EQUALS.with_arity(2) || goal.functor() == Some(functor)
    });
    let is_bare = !(is_goal || value.is_var() || value.contains_var(name));
    is_bare.then(|| Term::apply(Atom::EQUALS, [Term::Var(name), value.clone()]))
}

/// The answer in which each variable has the value in its place.
pub fn answer_of(variables: &[Atom], values: impl IntoIterator<Item = Term>) -> Answer {
    Answer { values: variables.iter().copied().zip(values).collect(), constraints: Vec::new(), is_cyclic: false }
}

/// Whether they differ at most in the names of variables.
pub fn is_same(one: &Answer, other: &Answer) -> bool {
    let [left, right] = [one, other].map(|answer| Term::list(answer.terms().cloned()));
    one.is_cyclic == other.is_cyclic && instance_of(&left, &right).is_some() && instance_of(&right, &left).is_some()
}

pub(super) fn times(answer: &Answer, among: &[Answer]) -> usize {
    among.iter().filter(|other| is_same(answer, other)).count()
}

impl Expectation {
    /// That a goal succeeds, with whatever values.
    pub fn success(goal: Term, extent: Extent) -> Expectation {
        let answers = vec![answer_of(&[], [])];
        Expectation { goal, variables: Vec::new(), answers, comparison: Comparison::Bag, extent }
    }

    /// Each entry has answers such as `X = a, Y = b` or `true` with `;` between them, or `false`, or [`OTHERS`] last.
    /// A goal's only variable need not be named. An error comes with the index of its entry.
    pub fn read(goal: Term, entries: &[Source], dialect: &Dialect) -> Result<Expectation, (usize, Diagnostic)> {
        let asked = shown_variables(&goal);
        let mut named = Vec::new();
        let mut solutions = Vec::new();
        let mut extent = Extent::Exactly;
        let mut denial = None;
        for (index, entry) in entries.iter().enumerate() {
            let mut text = entry.text().trim_end();
            if let Some(before) = text.strip_suffix(OTHERS) {
                extent = Extent::AtLeast;
                text = before;
            }
            text = text.trim_end_matches([';', ' ']);
            if text.is_empty() && extent == Extent::AtLeast {
                continue;
            }
            let ast = read_term(&Source::new(entry.name(), text), dialect).map_err(|mistake| (index, mistake))?;
            let whole = ast.to_term();
            for (written, answer) in ast.root().operands(Functor::OR).zip((&whole).operands(Functor::OR)) {
                match answer.as_atom().map(Atom::name) {
                    Some("true" | "yes") => solutions.push(Substitution::default()),
                    Some("false" | "no") => denial = Some((index, written.span())),
                    _ => {
                        let equation = as_equation(answer, &goal, &asked);
                        let answer = equation.as_ref().unwrap_or(answer);
                        let solution = solve_equations(answer, &asked).ok().flatten();
                        solutions.push(solution.ok_or_else(|| (index, no_answer(written.span(), &asked)))?);
                        named.extend(answer.var_names());
                    }
                }
            }
        }
        if let Some((index, span)) = denial.filter(|_| !solutions.is_empty() || extent != Extent::Exactly) {
            let message = "`false` says that there is no answer, so it must stand alone";
            return Err((index, Diagnostic::error("bad-expectation", span, message)));
        }
        if solutions.is_empty() && denial.is_none() {
            return Ok(Expectation::success(goal, extent));
        }
        let variables: Vec<Atom> = asked.into_iter().filter(|name| named.contains(name)).collect();
        let answer = |solution: &Substitution| {
            answer_of(&variables, variables.iter().map(|name| solution.apply(&Term::Var(*name))))
        };
        let answers = solutions.iter().map(answer).collect();
        Ok(Expectation { goal, variables, answers, comparison: Comparison::Bag, extent })
    }

    /// The goal with a wanted answer filled in.
    pub fn instance(&self, answer: &Answer) -> Term {
        answer.applied_to(&self.goal)
    }

    pub fn wants(&self, answer: &Answer) -> bool {
        times(answer, &self.answers) > 0
    }

    /// The wanted answers that are not among these.
    pub(super) fn lacking<'a>(&'a self, found: &'a [Answer]) -> impl Iterator<Item = &'a Answer> {
        self.answers.iter().filter(|wanted| times(wanted, found) == 0)
    }

    /// The answers of a run of the goal that are left when each wanted one has taken its own.
    pub(super) fn unnamed(&self, run: Run) -> Unnamed {
        let is_all = run.is_exhausted() && run.answers.is_whole;
        let mut answers = run.answers.distinct;
        // To ask only for success, and allow others, names no answer.
        let names_none = self.is_open() && self.variables.is_empty();
        for wanted in self.answers.iter().filter(|_| !names_none) {
            let is_it = |answer: &Answer| {
                let named = answer.values.iter().filter(|(name, _)| self.variables.contains(name));
                is_same(wanted, &Answer { values: named.cloned().collect(), ..answer.clone() })
            };
            if let Some(place) = answers.iter().position(is_it) {
                answers.remove(place);
            }
        }
        Unnamed { goal: self.goal.clone(), answers, is_all }
    }

    /// Whether a search with this loop never meets it, if it has not yet.
    pub(super) fn is_ruled_out_by(&self, found: &Loop) -> bool {
        matches!(self.extent, Extent::Exactly | Extent::Ending) || found.gives_no_more()
    }

    /// Whether it is met whatever other values the goal gives too.
    pub(super) fn is_open(&self) -> bool {
        self.extent == Extent::AtLeast && !shown_variables(&self.goal).is_empty()
    }

    fn allows_others(&self) -> bool {
        matches!(self.extent, Extent::AtLeast | Extent::Ending)
    }

    /// Runs the goal on the query's program, with its options and limit on steps.
    pub async fn judge(&self, query: &Query) -> Judgement {
        let mut run = query.asking(self.goal.clone()).until_answer(u64::MAX).recorded(false).start();
        let mut found = Vec::new();
        let mut symbols = 0;
        let mut departure = None;
        let mut missing = self.answers.clone();
        let stop = loop {
            let is_enough = match self.extent {
                Extent::First => found.len() == self.answers.len(),
                Extent::AtLeast => missing.is_empty(),
                Extent::Exactly | Extent::Ending => false,
            };
            if is_enough || (departure.is_some() && found.len() >= self.answers.len() + SURPLUS) {
                break None;
            }
            if found.len() > self.answers.len() + MAX_ANSWERS || symbols > MAX_SYMBOLS {
                break Some(Stop::AnswerLimit);
            }
            if let Err(stop) = run.next_answer(&mut HeadlessHost::default()).await {
                break Some(stop);
            }
            let mut answer = Answer::found(&run.machine);
            symbols += 1 + answer.terms().flat_map(TermView::subterms).count();
            answer.values.retain(|(name, _)| self.variables.contains(name));
            let was_due = missing.iter().position(|wanted| is_same(wanted, &answer));
            let nth = found.len();
            departure = departure.or_else(|| match (was_due, self.comparison) {
                _ if self.allows_others() => None,
                (Some(1..), Comparison::Sequence) => Some(Verdict::OutOfOrder(nth)),
                (Some(_), _) => None,
                (None, _) if !self.wants(&answer) => Some(Verdict::Unwanted(nth)),
                (None, Comparison::Set) => None,
                (None, _) => Some(Verdict::Repeated(nth)),
            });
            match was_due {
                Some(_) if self.comparison == Comparison::Set => missing.retain(|wanted| !is_same(wanted, &answer)),
                Some(place) => _ = missing.remove(place),
                None => {}
            }
            found.push(answer);
        };
        let lacked = missing.first().and_then(|first| self.answers.iter().position(|wanted| is_same(wanted, first)));
        let verdict = departure.unwrap_or(match stop {
            None | Some(Stop::Exhausted) => lacked.map_or(Verdict::Met, Verdict::Missing),
            Some(Stop::Error) => Verdict::Error,
            Some(stop) => Verdict::Stopped(stop),
        });
        Judgement { verdict, found, stop, steps: run.machine.steps(), symbols }
    }

    /// Whether a run has ended with every wanted answer and a few others, none of them twice. Answers that give no
    /// values cannot be told apart.
    pub(super) fn is_exceeded_by(&self, Judgement { found, stop, .. }: &Judgement) -> bool {
        let has_each_once = self.answers.iter().chain(found).all(|answer| times(answer, found) == 1);
        *stop == Some(Stop::Exhausted) && (has_each_once || self.variables.is_empty())
    }

    /// From 0 to 100: how near a run came. It only guides the search for a repair of several edits.
    pub(super) fn nearness(&self, judgement: &Judgement) -> usize {
        if judgement.verdict == Verdict::Met {
            return 100;
        }
        let found = &judgement.found[..judgement.found.len().min(self.answers.len() + SURPLUS)];
        let best = |wanted: &Answer| found.iter().map(|answer| likeness(wanted, answer)).max().unwrap_or(0);
        let recall = self.answers.iter().take(SURPLUS).map(best).sum::<usize>() / self.answers.len().clamp(1, SURPLUS);
        let surplus = if self.allows_others() { 0 } else { found.len().saturating_sub(self.answers.len()) };
        let ends = if judgement.stop == Some(Stop::Exhausted) { 10 } else { 0 };
        recall * 7 / 10 + ends + 2 * (SURPLUS - surplus)
    }
}

/// From 0 to 100: the share of the symbols that stand in the same place in both.
fn likeness(wanted: &Answer, found: &Answer) -> usize {
    let mut pairs = wanted.terms().zip(found.terms()).flat_map(|(wanted, found)| wanted.aligned(found));
    let mut same = 1;
    let mut all = 1;
    while let Some((wanted, found)) = pairs.next().filter(|_| all < GLANCE) {
        if wanted.shape() == found.shape() || (wanted.is_var() && found.is_var()) {
            same += 1;
            all += 1;
        } else {
            all += 1 + wanted.subterms().take(GLANCE).count();
        }
    }
    100 * same / all
}

fn no_answer(span: Span, asked: &[Atom]) -> Diagnostic {
    let advice = match asked.first() {
        None => "this query has no variable, so write `true` or `false`".into(),
        Some(name) => format!("give each variable one finite value, as in `{} = a`, or write `false`", name.name()),
    };
    Diagnostic::error("bad-expectation", span, "this is no answer to the query").advise(advice)
}

/// Whether it is a constant that is data, as the end of a list is not.
pub(super) fn is_value(part: &Term) -> bool {
    part.is_constant() && part.as_atom() != Some(Atom::NIL)
}
