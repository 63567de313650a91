//! Grammar rules to clauses: each non-terminal gets two more arguments, the words before it and those after.

use rustc_hash::FxHashSet;

use super::Machine;
use super::builtins::{Builtin, Holds};
use super::machine::Resolution;
use super::machine::builtin_api::expected;
use super::raise::Raise;
use super::text::{TextForm, letter};
use crate::program::{Argument, Properties};
use crate::record::Goal;
use crate::syntax::Ast;
use crate::term::packed::{Arena, Bindings, Cells, Stored, Value, Var};
use crate::term::{Atom, Functor, TermView, letters};

pub(super) const LIBRARY: &[Builtin] = &[
    Builtin::control("phrase", 2, Properties::RELATION.taking(&[Argument::GrammarBody]), |m, goal| {
        phrase(m, goal, Value::NIL)
    }),
    Builtin::control("phrase", 3, Properties::RELATION.taking(&[Argument::GrammarBody]), |m, goal| {
        phrase(m, goal, m.args::<3>(goal.term)[2])
    }),
    Builtin::once("expand_term", 2, Properties::RELATION, expand_term),
    Builtin::once("dcg_translate_rule", 2, Properties::RELATION, |m, goal| {
        Ok(m.view(goal).arg(0).is(Functor::GRAMMAR_RULE) && expand_term(m, goal)?)
    }),
];

/// A body of more parts is cyclic, or all but.
const MAX_PARTS: usize = 1_000_000;

/// Where a translation is built: in a running query, or for a file that is being loaded.
trait Builder: Bindings {
    fn fresh(&mut self) -> Value;

    fn build(&mut self, name: Atom, args: &[Value]) -> Value;
}

impl Builder for Machine {
    fn fresh(&mut self) -> Value {
        self.new_var()
    }

    fn build(&mut self, name: Atom, args: &[Value]) -> Value {
        self.compound(name, args)
    }
}

struct Scratch {
    cells: Cells,
    vars: u32,
}

impl Bindings for Scratch {
    fn cells(&self) -> &Cells {
        &self.cells
    }

    fn lookup(&self, _: Var) -> Option<Value> {
        None
    }
}

impl Builder for Scratch {
    fn fresh(&mut self) -> Value {
        self.vars += 1;
        Value::var(Var(self.vars - 1))
    }

    fn build(&mut self, name: Atom, args: &[Value]) -> Value {
        self.cells.compound(Arena::Heap, name, args)
    }
}

/// The clause for a rule that was read, and its variables' names. `None` if it is no proper rule.
pub(super) fn translate(ast: &Ast) -> Option<(Stored, Vec<Atom>)> {
    let mut names = ast.distinct_names();
    let mut scratch = Scratch { cells: Cells::default(), vars: names.len() as u32 };
    let written = Stored::of(ast.root()).place(&mut scratch.cells, Arena::Heap);
    let clause = rule(&mut scratch, written).ok()?;
    let taken: FxHashSet<Atom> = names.iter().copied().collect();
    let offered = ["In", "Out"].map(String::from).into_iter().chain((0..).map(letters));
    let unused = offered.map(|name| Atom::new(&name)).filter(|name| !taken.contains(name));
    names.extend(unused.take(scratch.vars as usize - names.len()));
    let (stored, variables) = Stored::with_variables(scratch.view(clause));
    Some((stored, variables.iter().filter_map(|var| Some(names[var.value().as_var()?.index()])).collect()))
}

fn phrase(m: &mut Machine, goal: Goal, rest: Value) -> Resolution {
    let [grammar, words] = m.args(goal.term);
    m.callable(grammar).map(drop).or_else(|error| grammar.as_text().map(drop).ok_or(error))?;
    // Only the first cell is looked at, or a parser that calls phrase/3 at each word would be quadratic.
    let is_list = |list: &Value| list.is_var() || *list == Value::NIL || m.view(*list).is(Functor::LIST);
    if let Some(other) = [words, rest].into_iter().find(|list| !is_list(list)) {
        return Err(Raise::Type("list", other));
    }
    let translated = body(m, grammar, words, rest)?;
    m.call_opaque(translated, goal.next)
}

fn expand_term(m: &mut Machine, goal: Value) -> Holds {
    let [term, expansion] = m.args(goal);
    let clause = if m.view(term).is(Functor::GRAMMAR_RULE) { rule(m, term)? } else { term };
    Ok(m.unify(expansion, clause))
}

fn sides(b: &impl Builder, term: Value) -> [Value; 2] {
    [0, 1].map(|index| b.view(term).arg(index).value())
}

fn rule(b: &mut impl Builder, rule: Value) -> Result<Value, Raise> {
    let [left, right] = sides(b, rule);
    let start = b.fresh();
    let end = b.fresh();
    let (head, goals) = if b.view(left).is(Functor::AND) {
        let [head, pushed_back] = sides(b, left);
        let middle = b.fresh();
        let goals = [body(b, right, start, middle)?, terminals(b, pushed_back, end, middle)?];
        (head, b.build(Atom::COMMA, &goals))
    } else if is_terminals(b, right) {
        // A rule that only lists words becomes a fact, as in the textbooks.
        let words = before(b, right, end)?;
        return non_terminal(b, left, words, end);
    } else {
        (left, body(b, right, start, end)?)
    };
    let head = non_terminal(b, head, start, end)?;
    Ok(b.build(Atom::NECK, &[head, goals]))
}

enum Task {
    Translate(Value, [Value; 2]),
    Done(Value),
    /// Makes a compound of the last goals.
    Join(Functor),
}

fn body(b: &mut impl Builder, body: Value, start: Value, end: Value) -> Result<Value, Raise> {
    use Task::{Done, Join, Translate};
    let mut tasks = vec![Translate(body, [start, end])];
    let mut goals = Vec::new();
    for _ in 0..MAX_PARTS {
        let (part, [start, end]) = match tasks.pop() {
            None => return goals.pop().ok_or(Raise::Instantiation),
            Some(Translate(part, ends)) => (b.resolve(part), ends),
            Some(Done(goal)) => {
                goals.push(goal);
                continue;
            }
            Some(Join(functor)) => {
                let args = goals.split_off(goals.len() - functor.arity());
                goals.push(b.build(functor.name, &args));
                continue;
            }
        };
        let takes_no_words = |b: &mut _| [Join(Functor::AND), Done(Builder::build(b, Atom::EQUALS, &[start, end]))];
        match b.cells().functor(part).map(|functor| (functor.name, functor.arity)) {
            _ if part.is_var() => goals.push(b.build(Atom::new("phrase"), &[part, start, end])),
            _ if is_terminals(b, part) => goals.push(terminals(b, part, start, end)?),
            Some((name @ (Atom::COMMA | Atom::ARROW | Atom::SOFT_ARROW), 2)) => {
                let [left, right] = sides(b, part);
                let middle = b.fresh();
                tasks.extend([
                    Join(name.with_arity(2)),
                    Translate(right, [middle, end]),
                    Translate(left, [start, middle]),
                ]);
            }
            Some((Atom::SEMICOLON | Atom::BAR, 2)) => {
                let [left, right] = sides(b, part).map(|side| Translate(side, [start, end]));
                tasks.extend([Join(Functor::OR), right, left]);
            }
            Some((Atom::NOT_PROVABLE, 1)) => {
                tasks.extend(takes_no_words(b));
                let inner = Translate(b.cells().arg(part, 0), [start, b.fresh()]);
                tasks.extend([Join(Atom::NOT_PROVABLE.with_arity(1)), inner]);
            }
            Some((Atom::CURLY, 1)) => tasks.extend(takes_no_words(b).into_iter().chain([Done(b.cells().arg(part, 0))])),
            Some((Atom::CUT, 0)) => tasks.extend(takes_no_words(b).into_iter().chain([Done(part)])),
            Some((Atom::CURLY, 0)) => goals.push(b.build(Atom::EQUALS, &[start, end])),
            _ => goals.push(non_terminal(b, part, start, end)?),
        }
    }
    Err(Raise::resource("goal_size"))
}

fn is_terminals(b: &impl Builder, part: Value) -> bool {
    part == Value::NIL || part.as_text().is_some() || b.view(part).is(Functor::LIST)
}

fn non_terminal(b: &mut impl Builder, part: Value, start: Value, end: Value) -> Result<Value, Raise> {
    let functor = b.cells().functor(part).filter(|_| !is_terminals(b, part));
    let name = functor.ok_or_else(|| expected("callable", part))?.name;
    let args: Vec<Value> = b.view(part).args().map(|arg| arg.value()).chain([start, end]).collect();
    Ok(b.build(name, &args))
}

fn terminals(b: &mut impl Builder, words: Value, start: Value, end: Value) -> Result<Value, Raise> {
    let list = before(b, words, end)?;
    Ok(b.build(Atom::EQUALS, &[start, list]))
}

/// The list of `words` followed by `rest`.
fn before(b: &mut impl Builder, words: Value, rest: Value) -> Result<Value, Raise> {
    let words: Vec<Value> = match (words.as_text(), b.view(words).list_items()) {
        (Some(text), _) => text.name().chars().map(|c| letter(TextForm::Codes, c)).collect(),
        (None, (items, tail)) if tail.value() == Value::NIL => items.into_iter().map(|item| item.value()).collect(),
        (None, (_, tail)) => return Err(if tail.is_var() { Raise::Instantiation } else { Raise::Type("list", words) }),
    };
    Ok(words.into_iter().rev().fold(rest, |rest, word| b.build(Atom::DOT, &[word, rest])))
}
