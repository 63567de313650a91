//! How atoms, rules and substitutions are written: as in Prolog, or as in `King(x) ∧ Greedy(x) ⇒ Evil(x)`.

use std::rc::Rc;

use super::{add_rows, labelled};
use crate::doc::{DisplayOptions, Line, Pane, Printer, Role, shared};
use crate::model::{Base, FactId, Justification, Support, clause_terms, own_clauses};
use crate::program::{ClauseId, Program};
use crate::record::subscript;
use crate::style::Labels;
use crate::syntax::chars::{superscript, with_capital, without_capital};
use crate::syntax::{Operator, VariableCase, WriteOptions, indicator};
use crate::term::{Atom, Functor, Term, TermView};
use crate::unify::{Binding, Substitution};

/// The columns that a term may take in the working, and in a sentence.
const LONGEST: usize = 600;
const BRIEF: usize = 36;
/// Of a term that is recased. Those past it would not be seen.
const MAX_SUBTERMS: usize = 400;

#[derive(Debug, Clone, Copy, PartialEq, Eq, Default)]
pub struct Convention {
    /// How things are shown.
    pub case: VariableCase,
    /// Whether the program was made from sentences of logic, and has their capitals.
    pub from_sentences: bool,
    pub labels: Labels,
}

#[derive(Clone)]
pub struct ModelWording {
    pub program: Rc<Program>,
    pub spelling: WriteOptions,
    pub convention: Convention,
}

/// With other names for its symbols and its variables. After `budget` subterms the rest stays as it is.
pub(super) fn renamed(
    term: &Term,
    symbol: &dyn Fn(Atom) -> Atom,
    var: &dyn Fn(Atom) -> Atom,
    budget: &mut usize,
) -> Term {
    *budget = budget.saturating_sub(1);
    match term {
        _ if *budget == 0 => term.clone(),
        Term::Var(name) => Term::Var(var(*name)),
        Term::Atom(name) => Term::Atom(symbol(*name)),
        Term::Compound(compound) => {
            Term::apply(symbol(compound.name), compound.args.iter().map(|arg| renamed(arg, symbol, var, budget)))
        }
        Term::Number(_) | Term::Text(_) => term.clone(),
    }
}

impl ModelWording {
    fn is_lower(&self) -> bool {
        self.convention.case.is_lower()
    }

    fn symbol(&self, name: Atom) -> Atom {
        let is_kept = !self.is_lower() || self.program.dialect.operators.is_operator(name);
        if is_kept { name } else { Atom::new(&with_capital(name.name())) }
    }

    pub fn variable(&self, name: Atom) -> Atom {
        if self.is_lower() { Atom::new(&without_capital(name.name())) } else { name }
    }

    fn printer(&self) -> Printer<'_> {
        let spelling = WriteOptions { variables: self.convention.case, ..self.spelling };
        DisplayOptions { spelling, ..DisplayOptions::default() }.printer(&self.program.dialect.operators)
    }

    /// With the names that it is shown with.
    fn recased(&self, term: &Term) -> Term {
        if !self.is_lower() {
            return term.clone();
        }
        renamed(term, &|name| self.symbol(name), &|name| self.variable(name), &mut { MAX_SUBTERMS })
    }

    pub fn term(&self, term: &Term) -> String {
        self.printer().goal(&self.recased(term), LONGEST)
    }

    pub fn fact(&self, base: &Base, fact: FactId) -> String {
        let spelling = WriteOptions { priority: Operator::ARGUMENT, max_bytes: LONGEST, ..self.spelling };
        if self.is_lower() { self.term(&base.term(fact)) } else { base.write(fact, spelling) }
    }

    /// Short enough for a sentence.
    pub fn brief(&self, term: &Term) -> Line {
        Line::term(self.joined(&term.operands(Functor::AND).cloned().collect::<Vec<_>>(), BRIEF))
    }

    /// A query.
    pub fn goals(&self, query: &Term) -> String {
        self.conjunction(&query.operands(Functor::AND).cloned().collect::<Vec<_>>())
    }

    fn conjunction(&self, goals: &[Term]) -> String {
        self.joined(goals, 4 * LONGEST)
    }

    fn joined(&self, goals: &[Term], columns: usize) -> String {
        let between = if self.is_lower() { " ∧ " } else { ", " };
        let goal = |index: usize, room| self.printer().goal(&self.recased(&goals[index]), room);
        shared(goals.len(), between, columns, &goal).join(between)
    }

    pub fn rule(&self, head: &Term, body: &[Term]) -> String {
        match (self.is_lower(), body) {
            (false, _) => self.printer().clause(Some(head), body, 4 * LONGEST),
            (true, []) => self.term(head),
            (true, _) => format!("{} ⇒ {}", self.conjunction(body), self.term(head)),
        }
    }

    pub fn clause(&self, clause: ClauseId) -> String {
        let (head, body) = clause_terms(&self.program, clause);
        self.rule(&head, &body)
    }

    pub fn predicate(&self, functor: Functor) -> String {
        if self.is_lower() {
            format!("{}/{}", self.symbol(functor.name).name(), functor.arity)
        } else {
            indicator(functor)
        }
    }

    pub fn substitution(&self, theta: &Substitution, options: DisplayOptions) -> Line {
        let recased = |binding: &Binding| Binding::new(self.variable(binding.variable), &self.recased(&binding.term));
        let bindings: Vec<Binding> = theta.bindings().iter().take(LONGEST).map(recased).collect();
        let mut printer = self.printer();
        printer.options.style.notation = Some(options.notation());
        Line::new(Role::Substitution, printer.substitution(bindings.iter().map(Binding::named), 2 * LONGEST))
    }

    /// `X = a, Y = b`, or `true`.
    pub fn answer(&self, variables: &[Atom], values: &[Term]) -> String {
        // As in Prolog's answers, a variable takes the name of the last of the query's that stands for it.
        let owner = |name| Some(Term::Var(variables[values.iter().rposition(|value| value.as_var() == Some(name))?]));
        let values: Vec<Term> = values.iter().map(|value| self.recased(&value.substitute(owner))).collect();
        let names = variables.iter().map(|name| self.variable(*name));
        self.printer().answer(names.zip(&values), [], 2 * LONGEST)
    }

    /// `line 5`.
    pub(crate) fn clause_name(&self, clause: Option<ClauseId>) -> String {
        clause.map_or("asserted".into(), |clause| self.clause_names(&[clause]))
    }

    /// `3` or `C3`, if the style counts clauses.
    fn tag(&self, clause: ClauseId) -> Option<String> {
        self.convention.labels.tag(self.program.database[clause].number()?)
    }

    /// `lines 3, 5`.
    pub(super) fn clause_names(&self, clauses: &[ClauseId]) -> String {
        if let Some(tags @ [_, ..]) =
            clauses.iter().map(|clause| self.tag(*clause)).collect::<Option<Vec<_>>>().as_deref()
        {
            let noun = match (self.convention.labels, tags) {
                (Labels::C, _) => "",
                (_, [_]) => "clause ",
                _ => "clauses ",
            };
            return format!("{noun}{}", tags.join(", "));
        }
        let is_numbered = |clause: ClauseId| {
            let place = self.program.database[clause].place;
            place
                .is_some_and(|place| self.convention.from_sentences || Some(place.source) == self.program.main_source())
        };
        let name = |clause: &ClauseId| match self.program.line_of(*clause) {
            Some((_, line)) if is_numbered(*clause) => line.to_string(),
            Some((source, line)) => format!("{}:{line}", source.short_name()),
            None => "asserted".into(),
        };
        let names = clauses.iter().map(name).collect::<Vec<_>>().join(", ");
        let noun = if self.convention.from_sentences { "sentence" } else { "line" };
        let plural = if clauses.len() > 1 { "s" } else { "" };
        if clauses.first().copied().is_some_and(is_numbered) { format!("{noun}{plural} {names}") } else { names }
    }

    /// The clause, the substitution and the instance. `origin` says where an earlier atom is from.
    pub fn reasons(
        &self,
        inference: &Justification,
        origin: impl Fn(FactId) -> String,
        options: DisplayOptions,
        width: usize,
    ) -> Vec<Line> {
        let row = |label: &str, text: Line| labelled(label, &text, options, width);
        let mut lines =
            row(&self.clause_name(inference.clause), Line::plain(self.rule(&inference.head, &inference.body)));
        let theta = own_bindings(inference);
        if !theta.is_empty() {
            lines.extend(row("with", self.substitution(&theta, options)));
            lines.extend(row("gives", Line::plain(self.rule(&inference.conclusion, &inference.instance))));
        }
        let supports = supports(inference, |fact| Line::plain(origin(fact))).map(|(term, note)| {
            let gap = if note.is_empty() { "" } else { " " };
            Line::new(Role::Clause, self.term(term)).with(Role::Muted, format!("{gap}{note}"))
        });
        lines.extend(
            supports.reduce(|line, next| line.and(", ").then(&next)).into_iter().flat_map(|line| row("from", line)),
        );
        lines
    }

    /// The clauses, without comments and directives.
    pub fn listing(&self, options: DisplayOptions) -> Pane {
        let clauses = own_clauses(&self.program);
        let mut pane = Pane::from_top("Program", Vec::new());
        let row = |index: usize| {
            let line = self.program.line_of(clauses[index]).map(|(_, line)| line.to_string());
            let line = self.tag(clauses[index]).or(line).unwrap_or_default();
            options.spelt(&Line::new(Role::Muted, format!("{line:>3} ")).and(self.clause(clauses[index])))
        };
        add_rows(&mut pane, clauses.len(), 0, row);
        Pane::from_top(pane.title, pane.lines.iter().map(|line| line.columns(2, usize::MAX)).collect())
    }
}

/// Each goal of an instance, with why it holds. `origin` says where an earlier atom is from.
pub(super) fn supports(
    inference: &Justification,
    origin: impl Fn(FactId) -> Line,
) -> impl Iterator<Item = (&Term, Line)> {
    inference.supports.iter().zip(&inference.instance).map(move |(support, goal)| match support {
        Support::Fact(fact, atom) => (atom, origin(*fact)),
        Support::Evaluated => (goal, Line::plain("by evaluation")),
        Support::Absent => (goal, Line::plain("by absence")),
    })
}

/// Those of the clause's own variables.
pub(super) fn own_bindings(inference: &Justification) -> Substitution {
    let is_in_rule = |name| inference.body.iter().chain([&inference.head]).any(|term| term.contains_var(name));
    inference.theta.bindings().iter().filter(|it| is_in_rule(it.variable)).cloned().collect()
}

pub(super) fn operator() -> Line {
    Line::plain("T").with(Role::Subscript, "_P")
}

/// `T_P²(∅)`. With negation a step applies only one stratum's clauses, and gives no power of T_P but a set `I₂`.
pub(super) fn power(number: usize, has_negation: bool, options: DisplayOptions) -> Line {
    let exponent = match number {
        0 => return options.spelt(&Line::plain("∅")),
        _ if has_negation && options.ascii => return Line::plain(format!("I{number}")),
        _ if has_negation => return Line::plain(format!("I{}", subscript(number))),
        _ if options.ascii => format!("^{number}"),
        1 => String::new(),
        _ => superscript(number),
    };
    options.spelt(&operator().and(exponent).and("(∅)"))
}
