//! Giving subformulas names, so that distributing `∨` over `∧` multiplies little.

use super::size::Sizes;
use crate::logic::names::Names;
use crate::logic::{Construct, Formula, Junctor};
use crate::term::Term;

/// One disjunction may multiply out to this many clauses.
const MAX_PRODUCT: u64 = 8;

/// Whether a subformula ends up asserted, denied or, inside `↔`, both.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
enum Polarity {
    Asserted,
    Denied,
    Both,
}

impl Polarity {
    fn opposite(self) -> Polarity {
        match self {
            Polarity::Asserted => Polarity::Denied,
            Polarity::Denied => Polarity::Asserted,
            Polarity::Both => Polarity::Both,
        }
    }
}

/// The formula with new atoms in place of some parts, and the formulas that define them.
/// Together they are satisfiable exactly if the formula is.
pub(super) fn name_subformulas(formula: &Formula, asserted: bool, symbols: &mut Names) -> (Formula, Vec<Formula>) {
    let mut naming = Naming { symbols, definitions: Vec::new() };
    let (named, _) = naming.visit(formula, if asserted { Polarity::Asserted } else { Polarity::Denied });
    (named, naming.definitions)
}

struct Naming<'a> {
    symbols: &'a mut Names,
    definitions: Vec<Formula>,
}

impl Naming<'_> {
    fn visit(&mut self, formula: &Formula, polarity: Polarity) -> (Formula, Sizes) {
        let mut sizes = Vec::new();
        let mut product = 1u64;
        let named = formula.map_parts(|index, part| {
            let own = match (formula.form(), index) {
                (Construct::Iff(_), _) => Polarity::Both,
                (Construct::Not(_), _) | (Construct::Implies(_), 0) => polarity.opposite(),
                _ => polarity,
            };
            let (part, size) = self.visit(part, own);
            let factor = factor(formula, polarity, index, size);
            if factor > 1 && product.saturating_mul(factor) > MAX_PRODUCT {
                sizes.push(Sizes::ATOM);
                return self.name(&part, own);
            }
            product *= factor;
            sizes.push(size);
            part
        });
        (named, Sizes::from_parts(formula, &sizes))
    }

    fn name(&mut self, part: &Formula, polarity: Polarity) -> Formula {
        let name =
            Formula::atom(Term::apply(self.symbols.predicate(), part.free_variables().into_iter().map(Term::Var)));
        let definition = match polarity {
            Polarity::Asserted => name.implies(part),
            Polarity::Denied => part.implies(&name),
            Polarity::Both => name.iff(part),
        };
        self.definitions.push(definition.closure());
        name
    }
}

/// By how much a part multiplies the clauses of the whole.
fn factor(whole: &Formula, polarity: Polarity, index: usize, part: Sizes) -> u64 {
    let asserted = part.asserted.clauses;
    let denied = part.denied.clauses;
    match whole.form() {
        Construct::Iff(_) if asserted.max(denied) > 1 => asserted.saturating_add(denied),
        Construct::Implies(_) if polarity != Polarity::Denied && index == 0 => denied,
        Construct::Implies(_) | Construct::Junction(Junctor::Or, _) if polarity != Polarity::Denied => asserted,
        Construct::Junction(Junctor::And, _) if polarity != Polarity::Asserted => denied,
        _ => 1,
    }
}
