//! A term as it was read, with the place of each part.

use rustc_hash::FxHashMap;

use super::{Span, anonymous_names};
use crate::invariant::Invariant;
use crate::term::{Atom, Shape, Term, TermView, VarKey};

#[derive(Debug, Clone, Copy, PartialEq, Eq, Hash)]
pub struct ExprId(u32);

#[derive(Debug, Clone)]
struct Node {
    shape: Shape,
    span: Span,
    first_arg: u32,
}

/// Flat, with the root last, so that neither walking nor dropping it recurses.
#[derive(Debug, Clone, Default)]
pub struct Ast {
    nodes: Vec<Node>,
    args: Vec<ExprId>,
    /// In order of appearance, with one entry for each `_`.
    variables: Vec<Atom>,
    keys: FxHashMap<Atom, VarKey>,
}

/// One part of an [`Ast`].
#[derive(Debug, Clone, Copy)]
pub struct Expr<'a> {
    ast: &'a Ast,
    id: ExprId,
}

impl Ast {
    pub fn root(&self) -> Expr<'_> {
        Expr { ast: self, id: ExprId(self.nodes.len() as u32 - 1) }
    }

    /// The variables' names in order of appearance, with `_` as often as it was written.
    pub fn variable_names(&self) -> &[Atom] {
        &self.variables
    }

    /// The same names, with each `_` given one of its own: `_A`, `_B`…, or `_` if it is alone.
    pub(crate) fn distinct_names(&self) -> Vec<Atom> {
        let anonymous = self.variables.iter().filter(|name| **name == Atom::UNDERSCORE).count();
        let mut unused = anonymous_names().filter(|name| !self.keys.contains_key(name));
        let named = |name: &Atom| if *name == Atom::UNDERSCORE && anonymous > 1 { unused.next() } else { Some(*name) };
        self.variables.iter().filter_map(named).collect()
    }

    /// The term, with its variables named by [`Self::distinct_names`].
    pub fn to_term(&self) -> Term {
        let names = self.distinct_names();
        let named = |var: Expr| Term::Var(var.var_index().map_or(Atom::UNDERSCORE, |index| names[index]));
        Term::copy_with(self.root(), named).or_invariant(Term::Atom(Atom::NIL))
    }

    pub(super) fn span(&self, id: ExprId) -> Span {
        self.nodes[id.0 as usize].span
    }

    pub(super) fn set_span(&mut self, id: ExprId, span: Span) {
        self.nodes[id.0 as usize].span = span;
    }

    pub(super) fn leaf(&mut self, shape: Shape, span: Span) -> ExprId {
        self.nodes.push(Node { shape, span, first_arg: self.args.len() as u32 });
        ExprId(self.nodes.len() as u32 - 1)
    }

    pub(super) fn variable(&mut self, name: Atom, span: Span) -> ExprId {
        let fresh = VarKey(self.variables.len() as u32);
        let key = if name == Atom::UNDERSCORE { fresh } else { *self.keys.entry(name).or_insert(fresh) };
        if key == fresh {
            self.variables.push(name);
        }
        self.leaf(Shape::Var(key), span)
    }

    pub(super) fn compound(&mut self, name: Atom, args: &[ExprId], span: Span) -> ExprId {
        let id = self.leaf(Shape::Compound(name.with_arity(args.len())), span);
        self.args.extend(args);
        id
    }

    /// The first cell spans the whole list; each later one starts at its element.
    pub(super) fn list(&mut self, items: &[ExprId], tail: ExprId, span: Span) -> ExprId {
        let cons = |rest, &item| self.compound(Atom::DOT, &[item, rest], self.span(item).to(span));
        let list = items.iter().rev().fold(tail, cons);
        self.set_span(list, span);
        list
    }
}

impl Expr<'_> {
    /// Includes the brackets around it, if it has any.
    pub fn span(self) -> Span {
        self.ast.span(self.id)
    }

    /// Where a variable stands in [`Ast::variable_names`].
    pub(crate) fn var_index(self) -> Option<usize> {
        match self.shape() {
            Shape::Var(key) => Some(key.0 as usize),
            _ => None,
        }
    }
}

impl TermView for Expr<'_> {
    type Identity = ExprId;

    fn shape(self) -> Shape {
        self.ast.nodes[self.id.0 as usize].shape.clone()
    }

    fn arg(self, index: usize) -> Self {
        Expr { id: self.ast.args[self.ast.nodes[self.id.0 as usize].first_arg as usize + index], ..self }
    }

    fn identity(self) -> ExprId {
        self.id
    }

    fn var_name(self) -> String {
        self.var_index().map_or("_", |index| self.ast.variables[index].name()).to_owned()
    }
}
