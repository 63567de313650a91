//! What clauses are indexed on.

use crate::term::Atom;
use crate::term::packed::{Bindings, Cells, Value};

/// How many of a head's arguments are indexed.
pub const INDEXED: usize = 3;

/// The outermost layer of a term. Terms with different keys cannot unify.
#[derive(Debug, Clone, Copy, PartialEq, Eq, Hash)]
pub(super) struct Key(Value);

impl Key {
    /// A variable, or no term at all: it matches any key.
    pub const OPEN: Key = Key(Value::UNBOUND);

    /// Bindings must have been followed.
    #[inline(always)]
    fn of(term: Value, cells: &Cells) -> Key {
        if term.is_compound() {
            Key(cells.header(term))
        } else if term.is_var() {
            Key::OPEN
        } else if term.is_boxed() {
            // Equal boxed numbers are different words, so they all share one key.
            Key(Value::text(Atom::NIL))
        } else {
            Key(term)
        }
    }
}

/// Those of the indexed arguments of a goal or a head.
#[derive(Debug, Clone, Copy)]
pub struct Keys(pub(super) [Key; INDEXED]);

impl Keys {
    pub const OPEN: Keys = Keys([Key::OPEN; INDEXED]);

    /// Bindings must have been followed.
    pub fn of_args(args: &[Value], cells: &Cells) -> Keys {
        let mut keys = Keys::OPEN;
        for (key, arg) in keys.0.iter_mut().zip(args) {
            *key = Key::of(*arg, cells);
        }
        keys
    }

    /// False only if the two cannot unify.
    #[inline]
    pub fn admit(&self, other: &Keys) -> bool {
        self.0.iter().zip(&other.0).all(|(a, b)| a == b || *a == Key::OPEN || *b == Key::OPEN)
    }
}

/// Where in a goal or a head a key is taken from.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub(super) enum KeyPlace {
    Argument(u8),
    /// That argument's own first argument, such as the head of a list.
    Inside(u8),
}

impl KeyPlace {
    pub const FIRST: KeyPlace = KeyPlace::Argument(0);

    /// All those of a predicate but [`KeyPlace::FIRST`].
    pub fn others(arity: usize) -> impl Iterator<Item = KeyPlace> {
        (0..arity.min(INDEXED) as u8)
            .flat_map(|position| [KeyPlace::Argument(position), KeyPlace::Inside(position)])
            .skip(1)
    }

    #[inline(always)]
    pub fn key(self, goal: Value, bindings: &impl Bindings) -> Key {
        let cells = bindings.cells();
        let (KeyPlace::Argument(position) | KeyPlace::Inside(position)) = self;
        let arg = bindings.resolve(cells.arg(goal, usize::from(position)));
        match self {
            KeyPlace::Argument(_) => Key::of(arg, cells),
            KeyPlace::Inside(_) if arg.is_compound() => Key::of(bindings.resolve(cells.arg(arg, 0)), cells),
            KeyPlace::Inside(_) => Key::OPEN,
        }
    }
}
