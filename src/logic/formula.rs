//! First-order formulas as shared trees.

use std::fmt;
use std::rc::Rc;

use crate::stack::deep;
use crate::term::{Atom, Functor, Term, TermView};

pub const EQUALITY: Functor = Atom::EQUALS.with_arity(2);

#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub enum Quantifier {
    ForAll,
    Exists,
}

impl Quantifier {
    pub(crate) fn dual(self) -> Quantifier {
        match self {
            Quantifier::ForAll => Quantifier::Exists,
            Quantifier::Exists => Quantifier::ForAll,
        }
    }
}

#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub enum Junctor {
    And,
    Or,
}

impl Junctor {
    pub(crate) fn dual(self) -> Junctor {
        match self {
            Junctor::And => Junctor::Or,
            Junctor::Or => Junctor::And,
        }
    }

    /// The truth value that changes nothing: true for `∧`, false for `∨`.
    pub fn unit(self) -> bool {
        self == Junctor::And
    }
}

/// The outermost layer of a formula.
#[derive(Clone, PartialEq, Eq)]
pub enum Construct {
    Truth(bool),
    Atom(Term),
    Not(Formula),
    /// Has two parts or more.
    Junction(Junctor, Vec<Formula>),
    Implies([Formula; 2]),
    Iff([Formula; 2]),
    Quantified(Quantifier, Atom, Formula),
}

/// The way from a formula down to one of its parts: an index into [`Formula::parts`] for each level.
pub type Path = Vec<usize>;

/// Cheap to clone: subformulas are shared.
#[derive(Clone)]
pub struct Formula(Rc<Node>);

struct Node {
    form: Construct,
    size: usize,
    depth: usize,
}

impl Construct {
    fn parts(&self) -> &[Formula] {
        match self {
            Construct::Truth(_) | Construct::Atom(_) => &[],
            Construct::Not(part) | Construct::Quantified(_, _, part) => std::slice::from_ref(part),
            Construct::Junction(_, parts) => parts,
            Construct::Implies(parts) | Construct::Iff(parts) => parts,
        }
    }
}

impl From<Construct> for Formula {
    fn from(form: Construct) -> Formula {
        let size = form.parts().iter().map(Formula::size).fold(1, usize::saturating_add);
        let depth = 1 + form.parts().iter().map(Formula::depth).max().unwrap_or(0);
        Formula(Rc::new(Node { form, size, depth }))
    }
}

impl Formula {
    pub fn truth(value: bool) -> Formula {
        Construct::Truth(value).into()
    }

    pub fn atom(atom: Term) -> Formula {
        Construct::Atom(atom).into()
    }

    pub fn equation(left: Term, right: Term) -> Formula {
        Formula::atom(Term::apply(Atom::EQUALS, [left, right]))
    }

    /// One part stands for itself, and none for the junctor's unit.
    pub(crate) fn junction(junctor: Junctor, parts: impl IntoIterator<Item = Formula>) -> Formula {
        let mut parts = Vec::from_iter(parts);
        if parts.len() > 1 {
            return Construct::Junction(junctor, parts).into();
        }
        parts.pop().unwrap_or_else(|| Formula::truth(junctor.unit()))
    }

    pub fn negated(&self) -> Formula {
        Construct::Not(self.clone()).into()
    }

    pub fn implies(&self, consequent: &Formula) -> Formula {
        Construct::Implies([self.clone(), consequent.clone()]).into()
    }

    pub(crate) fn iff(&self, other: &Formula) -> Formula {
        Construct::Iff([self.clone(), other.clone()]).into()
    }

    /// The first variable is bound outermost.
    pub(crate) fn quantified(&self, quantifier: Quantifier, variables: &[Atom]) -> Formula {
        variables.iter().rfold(self.clone(), |body, variable| Construct::Quantified(quantifier, *variable, body).into())
    }

    /// With every free variable bound by `∀`.
    pub fn closure(&self) -> Formula {
        self.quantified(Quantifier::ForAll, &self.free_variables())
    }

    pub fn form(&self) -> &Construct {
        &self.0.form
    }

    pub fn parts(&self) -> &[Formula] {
        self.form().parts()
    }

    /// How many atoms, connectives and quantifiers it has when written out.
    pub fn size(&self) -> usize {
        self.0.size
    }

    pub fn depth(&self) -> usize {
        self.0.depth
    }

    /// The same connective or quantifier over other parts.
    pub(crate) fn map_parts(&self, mut change: impl FnMut(usize, &Formula) -> Formula) -> Formula {
        deep(|| match self.form() {
            Construct::Truth(_) | Construct::Atom(_) => self.clone(),
            Construct::Not(part) => change(0, part).negated(),
            Construct::Junction(junctor, parts) => {
                Formula::junction(*junctor, parts.iter().enumerate().map(|(index, part)| change(index, part)))
            }
            Construct::Implies([left, right]) => change(0, left).implies(&change(1, right)),
            Construct::Iff([left, right]) => change(0, left).iff(&change(1, right)),
            Construct::Quantified(quantifier, variable, body) => change(0, body).quantified(*quantifier, &[*variable]),
        })
    }

    pub fn at(&self, path: &[usize]) -> &Formula {
        path.iter().fold(self, |formula, index| formula.parts().get(*index).unwrap_or(formula))
    }

    pub(crate) fn replaced(&self, path: &[usize], new: &Formula) -> Formula {
        let Some((first, rest)) = path.split_first() else { return new.clone() };
        self.map_parts(|index, part| if index == *first { part.replaced(rest, new) } else { part.clone() })
    }

    /// The formula and all within it, in preorder.
    pub(crate) fn subformulas(&self) -> impl Iterator<Item = &Formula> {
        let mut pending = vec![self];
        std::iter::from_fn(move || pending.pop().inspect(|formula| pending.extend(formula.parts().iter().rev())))
    }

    pub fn atoms(&self) -> impl Iterator<Item = &Term> {
        self.subformulas().filter_map(|formula| match formula.form() {
            Construct::Atom(atom) => Some(atom),
            _ => None,
        })
    }

    /// The parts that `junctor` joins, however they are bracketed.
    pub(crate) fn operands(&self, junctor: Junctor) -> Vec<Formula> {
        let mut pending = vec![self];
        let mut operands = Vec::new();
        while let Some(formula) = pending.pop() {
            match formula.form() {
                Construct::Junction(found, parts) if *found == junctor => pending.extend(parts.iter().rev()),
                _ => operands.push(formula.clone()),
            }
        }
        operands
    }

    /// The quantifiers that stand in front of all else.
    pub(crate) fn prefix(&self) -> impl Iterator<Item = (Quantifier, Atom)> {
        self.subformulas().map_while(|formula| match formula.form() {
            Construct::Quantified(quantifier, variable, _) => Some((*quantifier, *variable)),
            _ => None,
        })
    }

    /// Where each quantifier stands, from left to right.
    pub(crate) fn quantifier_paths(&self) -> impl Iterator<Item = Path> {
        let mut pending = vec![(self, Path::new())];
        std::iter::from_fn(move || {
            loop {
                let (formula, path) = pending.pop()?;
                let parts = formula.parts().iter().enumerate().rev();
                pending.extend(parts.map(|(index, part)| (part, [&path[..], &[index]].concat())));
                if matches!(formula.form(), Construct::Quantified(..)) {
                    return Some(path);
                }
            }
        })
    }

    /// Each once, in order of appearance.
    pub fn free_variables(&self) -> Vec<Atom> {
        let mut free = Vec::new();
        let mut seen = rustc_hash::FxHashSet::default();
        self.substitute(|variable| {
            if seen.insert(variable) {
                free.push(variable);
            }
            None
        });
        free
    }

    /// Replaces free occurrences. The caller sees to it that no quantifier captures a variable of an image.
    pub fn substitute(&self, mut image: impl FnMut(Atom) -> Option<Term>) -> Formula {
        self.substitute_outside(&mut Vec::new(), &mut image)
    }

    fn substitute_outside(&self, bound: &mut Vec<Atom>, image: &mut dyn FnMut(Atom) -> Option<Term>) -> Formula {
        let outer = bound.len();
        match self.form() {
            Construct::Atom(atom) => {
                return Formula::atom(atom.substitute(|name| if bound.contains(&name) { None } else { image(name) }));
            }
            Construct::Quantified(_, variable, _) => bound.push(*variable),
            _ => {}
        }
        let result = self.map_parts(|_, part| part.substitute_outside(bound, image));
        bound.truncate(outer);
        result
    }
}

/// The two sides of an atom that is an equation.
pub fn sides(atom: &Term) -> Option<[&Term; 2]> {
    atom.is(EQUALITY).then(|| [atom.arg(0), atom.arg(1)])
}

/// The outermost symbol of a term that is not a variable. In logic a number or a string is just a constant.
pub fn symbol(term: &Term) -> Option<Functor> {
    match term {
        Term::Number(number) => Some(Functor::new(&number.to_string(), 0)),
        Term::Text(text) => Some(Functor::new(&format!("\"{}\"", text.name()), 0)),
        _ => term.functor(),
    }
}

impl PartialEq for Formula {
    fn eq(&self, other: &Formula) -> bool {
        Rc::ptr_eq(&self.0, &other.0) || (self.size() == other.size() && deep(|| self.form() == other.form()))
    }
}

impl Eq for Formula {}

impl fmt::Debug for Formula {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        fmt::Display::fmt(self, f)
    }
}

/// The derived drop would recurse down a long chain of connectives.
impl Drop for Node {
    fn drop(&mut self) {
        let take_parts = |node: &mut Node| std::mem::replace(&mut node.form, Construct::Truth(true)).parts().to_vec();
        let mut orphans = take_parts(self);
        while let Some(Formula(shared)) = orphans.pop() {
            orphans.extend(Rc::into_inner(shared).iter_mut().flat_map(take_parts));
        }
    }
}
