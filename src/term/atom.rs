//! Interned names.

use std::cmp;
use std::fmt;
use std::sync::atomic::{AtomicUsize, Ordering};
use std::sync::{LazyLock, PoisonError, RwLock};

use rustc_hash::FxHashMap;

/// A name, interned for the life of the process, so that comparing two is comparing integers.
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub struct Atom(u32);

macro_rules! well_known {
    ($($constant:ident $text:literal)*) => {
        #[allow(non_camel_case_types, clippy::upper_case_acronyms)]
        enum WellKnown { $($constant),* }
        impl Atom { $(pub const $constant: Atom = Atom(WellKnown::$constant as u32);)* }
        const WELL_KNOWN: &[&str] = &[$($text),*];
    };
}

well_known! {
    NIL "[]" DOT "." CURLY "{}" COMMA "," SEMICOLON ";" BAR "|" ARROW "->" SOFT_ARROW "*->"
    NECK ":-" QUERY "?-" GRAMMAR "-->" CUT "!" TRUE "true" FAIL "fail" CALL "call" NOT "not"
    NOT_PROVABLE "\\+" EQUALS "=" LESS "<" GREATER ">" IS "is" PLUS "+" MINUS "-" TIMES "*"
    SLASH "/" INT_DIV "//" MOD "mod" COLON ":" ERROR "error" UNDERSCORE "_" NUMBERED_VAR "$VAR"
    DIF "dif" CONSTRAINED "$constrained" SUCCESSOR "s" DOUBLE_ARROW "=>"
}

struct Table {
    names: Vec<&'static str>,
    atoms: FxHashMap<&'static str, Atom>,
}

static TABLE: LazyLock<RwLock<Table>> = LazyLock::new(|| {
    let atoms = WELL_KNOWN.iter().copied().zip((0..).map(Atom)).collect();
    RwLock::new(Table { names: WELL_KNOWN.to_vec(), atoms })
});
static BYTES: AtomicUsize = AtomicUsize::new(0);

/// What the table and the allocator add to the text of each atom.
const OVERHEAD: usize = 80;

impl Atom {
    pub fn new(name: &str) -> Atom {
        let mut table = TABLE.write().unwrap_or_else(PoisonError::into_inner);
        if let Some(atom) = table.atoms.get(name) {
            return *atom;
        }
        let atom = Atom(table.names.len() as u32);
        let name: &'static str = Box::leak(name.into());
        table.names.push(name);
        table.atoms.insert(name, atom);
        BYTES.fetch_add(name.len() + OVERHEAD, Ordering::Relaxed);
        atom
    }

    pub fn name(self) -> &'static str {
        TABLE.read().unwrap_or_else(PoisonError::into_inner).names[self.0 as usize]
    }

    pub(crate) fn alphabetical(self, other: Atom) -> cmp::Ordering {
        if self == other {
            return cmp::Ordering::Equal;
        }
        let names = &TABLE.read().unwrap_or_else(PoisonError::into_inner).names;
        names[self.0 as usize].cmp(names[other.0 as usize])
    }

    /// The memory that all atoms take.
    pub(crate) fn bytes_in_use() -> usize {
        BYTES.load(Ordering::Relaxed)
    }

    /// Small and dense, for tables keyed by atom.
    pub const fn index(self) -> u32 {
        self.0
    }

    pub(super) const fn from_index(index: u32) -> Atom {
        Atom(index)
    }

    pub(crate) const fn with_arity(self, arity: usize) -> Functor {
        Functor { name: self, arity: arity as u32 }
    }
}

impl From<&str> for Atom {
    fn from(name: &str) -> Atom {
        Atom::new(name)
    }
}

impl fmt::Debug for Atom {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        self.name().fmt(f)
    }
}

/// A name with an arity, as in `append/3`.
#[derive(Debug, Clone, Copy, PartialEq, Eq, Hash)]
pub struct Functor {
    pub name: Atom,
    pub arity: u32,
}

impl Functor {
    pub(crate) const LIST: Functor = Atom::DOT.with_arity(2);
    pub(crate) const AND: Functor = Atom::COMMA.with_arity(2);
    pub(crate) const OR: Functor = Atom::SEMICOLON.with_arity(2);
    pub(crate) const IF: Functor = Atom::ARROW.with_arity(2);
    pub(crate) const SOFT_IF: Functor = Atom::SOFT_ARROW.with_arity(2);
    pub(crate) const RULE: Functor = Atom::NECK.with_arity(2);
    pub(crate) const DIRECTIVE: Functor = Atom::NECK.with_arity(1);
    pub const QUERY: Functor = Atom::QUERY.with_arity(1);
    pub(crate) const IS: Functor = Atom::IS.with_arity(2);
    pub(crate) const GRAMMAR_RULE: Functor = Atom::GRAMMAR.with_arity(2);
    pub(crate) const SINGLE_SIDED_RULE: Functor = Atom::DOUBLE_ARROW.with_arity(2);

    pub fn new(name: &str, arity: usize) -> Functor {
        Atom::new(name).with_arity(arity)
    }

    pub const fn arity(self) -> usize {
        self.arity as usize
    }

    /// Whether both arguments are goals of the same clause body.
    pub(crate) fn joins_goals(self) -> bool {
        matches!(self, Functor::AND | Functor::OR | Functor::IF | Functor::SOFT_IF)
    }
}
