//! The operator table.

use rustc_hash::FxHashMap;

use crate::term::Atom;

#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub enum Fixity {
    Prefix,
    Infix,
    Postfix,
}

#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub enum OperatorKind {
    Fx,
    Fy,
    Xfx,
    Xfy,
    Yfx,
    Xf,
    Yf,
}

use OperatorKind::{Fx, Fy, Xf, Xfx, Xfy, Yf, Yfx};

impl OperatorKind {
    pub fn named(name: &str) -> Option<OperatorKind> {
        [Fx, Fy, Xfx, Xfy, Yfx, Xf, Yf].into_iter().find(|kind| kind.name() == name)
    }

    pub fn name(self) -> &'static str {
        ["fx", "fy", "xfx", "xfy", "yfx", "xf", "yf"][self as usize]
    }

    pub(crate) fn fixity(self) -> Fixity {
        match self {
            Fx | Fy => Fixity::Prefix,
            Xfx | Xfy | Yfx => Fixity::Infix,
            Xf | Yf => Fixity::Postfix,
        }
    }
}

#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub struct Operator {
    pub priority: u16,
    pub kind: OperatorKind,
}

impl Operator {
    /// The priority of a whole clause.
    pub(crate) const CLAUSE: u16 = 1200;
    /// The priority of an argument or a list element: just below the comma's.
    pub(crate) const ARGUMENT: u16 = 999;
    /// The highest priority that needs no brackets on one side of `=`.
    pub const SIDE: u16 = 699;

    /// The highest priority that the left operand may have.
    pub fn left(self) -> u16 {
        self.priority - u16::from(!matches!(self.kind, Yfx | Yf))
    }

    pub fn right(self) -> u16 {
        self.priority - u16::from(!matches!(self.kind, Xfy | Fy))
    }
}

const STANDARD: &[(u16, OperatorKind, &str)] = &[
    (1200, Xfx, ":- -->"),
    (1200, Fx, ":- ?-"),
    (1150, Fx, "dynamic discontiguous initialization meta_predicate multifile table"),
    (1100, Xfy, "; |"),
    (1050, Xfy, "-> *->"),
    (1000, Xfy, ","),
    (900, Fy, "\\+ not"),
    (700, Xfx, "= \\= == \\== @< @> @=< @>= =.. is =:= =\\= < > =< >= =@= \\=@= as"),
    (600, Xfy, ":"),
    (500, Yfx, "+ - /\\ \\/"),
    (400, Yfx, "* / // mod rem div xor << >>"),
    (200, Xfx, "**"),
    (200, Xfy, "^"),
    (200, Fy, "- + \\"),
];

#[derive(Debug, Clone)]
pub struct Operators {
    /// Indexed by [`Fixity`].
    table: FxHashMap<Atom, [Option<Operator>; 3]>,
}

impl Default for Operators {
    fn default() -> Operators {
        let mut operators = Operators { table: FxHashMap::default() };
        for &(priority, kind, names) in STANDARD {
            for name in names.split(' ') {
                operators.define(Atom::new(name), Operator { priority, kind });
            }
        }
        operators
    }
}

impl Operators {
    /// Priority 0 removes the operator.
    pub fn define(&mut self, name: Atom, operator: Operator) {
        self.table.entry(name).or_default()[operator.kind.fixity() as usize] =
            (operator.priority > 0).then_some(operator);
    }

    pub fn get(&self, name: Atom, fixity: Fixity) -> Option<Operator> {
        self.table.get(&name)?[fixity as usize]
    }

    pub(crate) fn is_operator(&self, name: Atom) -> bool {
        self.table.get(&name).is_some_and(|uses| uses.iter().any(Option::is_some))
    }

    /// Highest priority first, then by name.
    pub fn all(&self) -> Vec<(Atom, Operator)> {
        let mut all: Vec<_> =
            self.table.iter().flat_map(|(name, uses)| uses.iter().flatten().map(|op| (*name, *op))).collect();
        all.sort_by_key(|(name, operator)| (std::cmp::Reverse(operator.priority), name.name()));
        all
    }
}
