//! Carrying out Martelli–Montanari rule by rule, on whichever equation the student chooses.

use std::rc::Rc;

use crate::doc::{Block, Line, Role};
use crate::lesson::task::Word;
use crate::lesson::terms::TermSyntax;
use crate::lesson::{Board, Evidence, Objection, Question, Reference, Task, printed};
use crate::term::{Functor, TermView, letters};
use crate::unify::martelli_montanari::{
    self, Application, Rule, application_between, applications, apply, choosing, set_after,
};
use crate::unify::view::Scene;
use crate::unify::{Algorithm, MguProblem, Pair, Trace};

const RULES: [&str; 5] = [
    "f(…) = f(…): pair up the arguments",
    "f(…) = g(…): fail",
    "X = X: delete it",
    "t = X: turn it round",
    "X = t, X also elsewhere: fail if X is in t, else put t for X",
];

pub(super) struct Equations {
    pub syntax: TermSyntax,
    pub problem: MguProblem,
}

/// Where the student's choices have led.
struct Progress {
    choices: Vec<usize>,
    /// `None` once the computation is over.
    set: Option<Vec<Pair>>,
}

fn label(equation: usize) -> String {
    letters(equation).to_lowercase()
}

impl Equations {
    fn progress(&self, given: &[String]) -> Progress {
        let first = set_after(&Algorithm::MartelliMontanari.trace(&self.problem), 0).map(<[Pair]>::to_vec);
        let mut progress = Progress { choices: Vec::new(), set: first };
        for entry in given {
            let Some(set) = progress.set.take() else { break };
            if let Ok(Some(applied)) = self.read(&set, entry) {
                progress.choices.push(applied.equation);
                progress.set = apply(&set, applied);
            }
        }
        progress
    }

    fn trace(&self, choices: &[usize]) -> Rc<Trace> {
        Rc::new(choosing(&self.problem, choices).unwrap_or_else(|_| Algorithm::MartelliMontanari.trace(&self.problem)))
    }

    fn equation(&self, equation: &Pair) -> String {
        format!("{} = {}", self.syntax.term(&equation.left), self.syntax.term(&equation.right))
    }

    /// A legal move, or `None` for rightly saying that there is none.
    fn read(&self, set: &[Pair], entry: &str) -> Result<Option<Application>, Objection> {
        if Word::of(entry) == Some(Word::Done) {
            return applications(set)
                .next()
                .map_or(Ok(None), |_| Err(Objection::wrong("A rule still fits one of the equations.")));
        }
        if entry.contains('=') {
            return self.read_set(set, entry).map(Some);
        }
        let only = |wanted: fn(&char) -> bool| {
            entry.to_lowercase().replace("rule", "").chars().filter(wanted).collect::<String>()
        };
        let name = only(char::is_ascii_lowercase);
        let number = only(char::is_ascii_digit).parse::<u8>().ok();
        let chosen = (0..set.len())
            .find(|equation| label(*equation) == name)
            .zip(number.filter(|number| (1..=5).contains(number)));
        let (equation, number) = chosen.ok_or_else(|| {
            Objection::unreadable("Type an equation's letter and a rule's number, as in `a1`, or `done`.")
        })?;
        let text = self.equation(&set[equation]);
        match martelli_montanari::rules(set).nth(equation).flatten() {
            Some(rule) if rule.number() == number => Ok(Some(Application { rule, equation })),
            Some(rule) => Err(Objection::wrong(format!("Rule {number} does not fit `{text}`: {}.", sides(rule)))),
            None => Err(Objection::wrong(format!(
                "No rule fits `{text}`: its variable occurs nowhere else, so it is solved."
            ))),
        }
    }

    fn read_set(&self, set: &[Pair], entry: &str) -> Result<Application, Objection> {
        let entry = entry.trim();
        let term =
            self.syntax.read_term(entry.strip_prefix('{').and_then(|rest| rest.strip_suffix('}')).unwrap_or(entry))?;
        let typed: Option<Vec<Pair>> = (&term).operands(Functor::AND).map(Pair::of_equation).collect();
        let typed = typed.ok_or_else(|| Objection::unreadable("Write a set as `{s = t, u = v}`."))?;
        application_between(set, &typed).ok_or_else(|| Objection::wrong("No single use of a rule leads to that set."))
    }
}

/// What to look at in an equation that this rule fits.
fn sides(rule: Rule) -> &'static str {
    match rule {
        Rule::Decompose => "neither side is a variable, and they agree in name and arity",
        Rule::Clash => "neither side is a variable, and they differ in name or arity",
        Rule::Delete => "both sides are the same variable",
        Rule::Swap => "only its right side is a variable",
        Rule::Eliminate | Rule::Occurs => "its left side is a variable that occurs again",
    }
}

impl Task for Equations {
    fn question(&self, given: &[String]) -> Option<Question> {
        let set = self.progress(given).set?;
        let options = set.iter().enumerate().map(|(index, equation)| (label(index), self.equation(equation))).collect();
        let asks = "Give any equation and its rule, as in `a1`, or `done` if no rule fits.";
        Some(Question { options, ..Question::new(asks) })
    }

    fn mark(&self, given: &[String], entry: &str) -> Result<String, Objection> {
        let Progress { mut choices, set } = self.progress(given);
        let applied = self.read(&set.unwrap_or_default(), entry);
        let applied = applied
            .map_err(|objection| objection.shown_by(Evidence::Unification(self.trace(&choices), given.len() + 1)))?;
        choices.extend(applied.map(|applied| applied.equation));
        Ok(Scene::new(&self.trace(&choices), given.len() + 1, self.syntax.style()).says().to_string())
    }

    fn suggest(&self, given: &[String]) -> Option<String> {
        let next = applications(&self.progress(given).set?).next();
        Some(next.map_or("done".into(), |next| format!("{}{}", label(next.equation), next.rule.number())))
    }

    fn board(&self, given: &[String]) -> Board<'_> {
        let progress = self.progress(given);
        let trace = self.trace(&progress.choices);
        let step = progress.set.map_or(trace.steps.len() - 1, |_| given.len());
        Board::Unification(trace, step)
    }

    fn reference(&self) -> Option<Reference> {
        let rule = |(number, rule): (usize, &str)| Line::new(Role::Clause, format!("{number} ")).and(rule);
        Some(Reference::Notes("Rules", (1..).zip(RULES).map(rule).collect()))
    }

    fn evidence(&self, given: &[String]) -> Option<Evidence> {
        Some(Evidence::Unification(self.trace(&self.progress(given).choices), 0))
    }

    fn problem(&self) -> Vec<Block> {
        let asks = printed::unify(&self.syntax, &self.problem.terms)
            .and(" by these rules of Martelli–Montanari. Write each set of equations, and the rule that gives it.");
        printed::posed(self, asks)
    }

    fn solution(&self) -> Vec<Block> {
        crate::unify::view::table(&self.trace(&[]), self.syntax.style())
    }
}
