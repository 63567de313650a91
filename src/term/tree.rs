//! Terms as owned trees with named variables.

use std::fmt;
use std::rc::Rc;

use rustc_hash::FxHashMap;

use super::{Atom, Functor, Number, Shape, TermView, VarKey, compare, letters};
use crate::invariant::Invariant;

/// Cheap to clone: subterms are shared. Never cyclic.
#[derive(Clone)]
pub enum Term {
    Var(Atom),
    Number(Number),
    Atom(Atom),
    Text(Atom),
    Compound(Rc<Compound>),
}

/// Has at least one argument.
pub struct Compound {
    pub name: Atom,
    pub args: Vec<Term>,
}

impl Term {
    pub fn var(name: &str) -> Term {
        Term::Var(Atom::new(name))
    }

    pub fn atom(name: &str) -> Term {
        Term::Atom(Atom::new(name))
    }

    pub fn int(value: i64) -> Term {
        Term::Number(Number::Int(value))
    }

    /// A compound, or an atom if there are no arguments.
    pub fn apply(name: impl Into<Atom>, args: impl IntoIterator<Item = Term>) -> Term {
        let name = name.into();
        let args = Vec::from_iter(args);
        if args.is_empty() { Term::Atom(name) } else { Term::Compound(Rc::new(Compound { name, args })) }
    }

    pub fn list(items: impl IntoIterator<Item = Term, IntoIter: DoubleEndedIterator>) -> Term {
        let cons = |rest, item| Term::apply(Atom::DOT, [item, rest]);
        items.into_iter().rev().fold(Term::Atom(Atom::NIL), cons)
    }

    /// The goals joined by commas, or `true` if there are none.
    pub(crate) fn conjunction(goals: impl IntoIterator<Item = Term, IntoIter: DoubleEndedIterator>) -> Term {
        let joined = goals.into_iter().rev().reduce(|rest, goal| Term::apply(Atom::COMMA, [goal, rest]));
        joined.unwrap_or(Term::Atom(Atom::TRUE))
    }

    /// With `A`, `B`… as its arguments.
    pub(crate) fn most_general(functor: Functor) -> Term {
        Term::apply(functor.name, (0..functor.arity()).map(|index| Term::var(&letters(index))))
    }

    /// `Name/Arity`.
    pub(crate) fn indicator(functor: Functor) -> Term {
        Term::apply(Atom::SLASH, [Term::Atom(functor.name), Term::int(functor.arity.into())])
    }

    /// A copy that keeps the variables' names, or `None` if the term is cyclic.
    pub fn copy_of(term: impl TermView) -> Option<Term> {
        Term::copy_with(term, |var| Term::var(&var.var_name()))
    }

    /// A copy with each variable replaced, all at once, or `None` if the term is cyclic.
    /// What is shared stays shared.
    pub(crate) fn copy_with<V: TermView>(term: V, mut replace: impl FnMut(V) -> Term) -> Option<Term> {
        Term::copy(term, &mut replace, &|_| None)
    }

    /// The same, with `recurrence` giving what stands where a term occurs inside itself.
    pub(crate) fn copy_cyclic<V: TermView>(
        term: V,
        mut replace: impl FnMut(V) -> Term,
        recurrence: impl Fn(V) -> Term,
    ) -> Term {
        Term::copy(term, &mut replace, &|cycle| Some(recurrence(cycle))).or_invariant(Term::Atom(Atom::NIL))
    }

    fn copy<V: TermView>(
        term: V,
        replace: &mut dyn FnMut(V) -> Term,
        recurrence: &dyn Fn(V) -> Option<Term>,
    ) -> Option<Term> {
        enum Task<V> {
            Copy(V),
            Join(V, Functor),
        }
        // A compound maps to `None` while its arguments are being copied.
        let mut copies: FxHashMap<V::Identity, Option<Term>> = FxHashMap::default();
        let mut tasks = vec![Task::Copy(term)];
        let mut done = Vec::new();
        while let Some(task) = tasks.pop() {
            let copy = match task {
                Task::Join(term, functor) => {
                    let copy = Term::apply(functor.name, done.split_off(done.len() - functor.arity()));
                    copies.insert(term.identity(), Some(copy.clone()));
                    copy
                }
                Task::Copy(term) => match term.shape() {
                    Shape::Var(_) => replace(term),
                    Shape::Number(number) => Term::Number(number),
                    Shape::Atom(name) => Term::Atom(name),
                    Shape::Text(text) => Term::Text(text),
                    Shape::Compound(functor) => match copies.get(&term.identity()) {
                        Some(copy) => copy.clone().or_else(|| recurrence(term))?,
                        None => {
                            copies.insert(term.identity(), None);
                            tasks.push(Task::Join(term, functor));
                            tasks.extend(term.args().rev().map(Task::Copy));
                            continue;
                        }
                    },
                },
            };
            done.push(copy);
        }
        done.pop()
    }

    /// Replaces, all at once, each variable for which `image` gives a term.
    pub fn substitute(&self, mut image: impl FnMut(Atom) -> Option<Term>) -> Term {
        let replace = |var: &Term| var.as_var().and_then(&mut image).unwrap_or_else(|| var.clone());
        Term::copy_with(self, replace).unwrap_or_else(|| self.clone())
    }

    pub fn as_var(&self) -> Option<Atom> {
        match self {
            Term::Var(name) => Some(*name),
            _ => None,
        }
    }

    /// Each once, in order of appearance.
    pub(crate) fn var_names(&self) -> impl Iterator<Item = Atom> {
        self.variables().filter_map(Term::as_var)
    }

    pub(crate) fn contains_var(&self, name: Atom) -> bool {
        self.subterms().any(|term| term.as_var() == Some(name))
    }
}

impl TermView for &Term {
    type Identity = *const ();

    fn shape(self) -> Shape {
        match self {
            Term::Var(name) => Shape::Var(VarKey(name.index())),
            Term::Number(number) => Shape::Number(number.clone()),
            Term::Atom(name) => Shape::Atom(*name),
            Term::Text(text) => Shape::Text(*text),
            Term::Compound(compound) => Shape::Compound(compound.name.with_arity(compound.args.len())),
        }
    }

    fn arg(self, index: usize) -> Self {
        match self {
            Term::Compound(compound) => &compound.args[index],
            _ => self,
        }
    }

    fn identity(self) -> *const () {
        match self {
            Term::Compound(compound) => Rc::as_ptr(compound).cast(),
            _ => std::ptr::from_ref(self).cast(),
        }
    }

    fn var_name(self) -> String {
        self.as_var().map_or("_", Atom::name).to_owned()
    }
}

impl PartialEq for Term {
    fn eq(&self, other: &Term) -> bool {
        compare(self, other).is_eq()
    }
}

impl Eq for Term {}

/// The first few subterms in preorder: safe on a term of any size.
impl fmt::Debug for Term {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let label = |term: &Term| match term {
            Term::Number(number) => number.to_string(),
            Term::Var(name) | Term::Atom(name) | Term::Text(name) => name.name().to_owned(),
            Term::Compound(compound) => format!("{}/{}", compound.name.name(), compound.args.len()),
        };
        write!(f, "‹{}›", self.subterms().take(100).map(label).collect::<Vec<_>>().join(" "))
    }
}

/// The derived drop would recurse down a long list.
impl Drop for Compound {
    fn drop(&mut self) {
        let mut orphans = std::mem::take(&mut self.args);
        while let Some(term) = orphans.pop() {
            if let Term::Compound(shared) = term
                && let Some(mut last) = Rc::into_inner(shared)
            {
                orphans.append(&mut last.args);
            }
        }
    }
}
