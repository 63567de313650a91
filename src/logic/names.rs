//! Names that nothing uses yet, as a person would choose them.

use rustc_hash::{FxHashMap, FxHashSet};

use super::formula::symbol;
use super::{Construct, Formula};
use crate::term::{Atom, Term, TermView};

/// Case is ignored, so that `x` and `X` never stand for different things.
#[derive(Debug, Clone, Default)]
pub(super) struct Names {
    used: FxHashSet<String>,
    /// How many names of each series, known by its first stem, were tried before.
    tried: FxHashMap<String, usize>,
}

impl Names {
    pub fn used_in<'a>(formulas: impl IntoIterator<Item = &'a Formula>) -> Names {
        let mut names = Names::default();
        for formula in formulas.into_iter().flat_map(Formula::subformulas) {
            match formula.form() {
                Construct::Atom(atom) => names.reserve_all(atom),
                Construct::Quantified(_, variable, _) => names.reserve(*variable),
                _ => {}
            }
        }
        names
    }

    pub fn reserve(&mut self, name: Atom) {
        self.used.insert(name.name().to_lowercase());
    }

    pub fn reserve_all(&mut self, term: &Term) {
        let names = term.subterms().filter_map(|term| term.as_var().or(symbol(term).map(|functor| functor.name)));
        for name in names {
            self.reserve(name);
        }
    }

    pub fn constant(&mut self) -> Atom {
        self.first_unused(&["a", "b", "c"])
    }

    pub fn function(&mut self) -> Atom {
        self.first_unused(&["f", "g", "h"])
    }

    pub fn predicate(&mut self) -> Atom {
        self.used.insert("def".into());
        self.first_unused(&["def"])
    }

    /// Another letter, in the same case as `old`.
    pub fn variable_like(&mut self, old: Atom) -> Atom {
        let lower = old.name().starts_with(char::is_lowercase);
        self.first_unused(if lower { &["x", "y", "z", "w", "u", "v"] } else { &["X", "Y", "Z", "W", "U", "V"] })
    }

    /// `X1` for `X`, and `X2` if that is taken.
    pub fn numbered(&mut self, old: Atom) -> Atom {
        let stem = old.name().trim_end_matches(|c: char| c.is_ascii_digit());
        self.used.insert(stem.to_lowercase());
        self.first_unused(&[stem])
    }

    /// The stems as they are, then each with 1, each with 2, and so on.
    fn first_unused(&mut self, stems: &[&str]) -> Atom {
        let tried = self.tried.entry(stems[0].to_owned()).or_default();
        loop {
            let round = *tried / stems.len();
            let stem = stems[*tried % stems.len()];
            *tried += 1;
            let name = if round == 0 { stem.to_owned() } else { format!("{stem}{round}") };
            if self.used.insert(name.to_lowercase()) {
                return Atom::new(&name);
            }
        }
    }
}
