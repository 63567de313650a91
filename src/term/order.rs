//! The standard order of terms.

use std::cmp::Ordering;

use rustc_hash::FxHashSet;
use smallvec::SmallVec;

use super::{Shape, TermView};

/// Pairs of compounds compared before it pays to remember them.
const SMALL: usize = 256;

/// Variables, numbers, strings, atoms, then compounds by arity, name and arguments.
/// Ends on cyclic terms, and compares a shared pair once.
pub fn compare<V: TermView>(left: V, right: V) -> Ordering {
    let mut pending = SmallVec::<[(V, V); 8]>::new();
    let mut seen = FxHashSet::default();
    let mut compounds = 0;
    pending.push((left, right));
    while let Some((left, right)) = pending.pop() {
        let shape = left.shape();
        let order = compare_shapes(&shape, &right.shape());
        if order.is_ne() {
            return order;
        }
        if matches!(shape, Shape::Compound(_)) && left.identity() != right.identity() {
            compounds += 1;
            if compounds < SMALL || seen.insert((left.identity(), right.identity())) {
                pending.extend(left.args().zip(right.args()).rev());
            }
        }
    }
    Ordering::Equal
}

fn compare_shapes(left: &Shape, right: &Shape) -> Ordering {
    match (left, right) {
        (Shape::Var(a), Shape::Var(b)) => a.cmp(b),
        (Shape::Number(a), Shape::Number(b)) => a.standard_order(b),
        (Shape::Atom(a), Shape::Atom(b)) | (Shape::Text(a), Shape::Text(b)) => a.alphabetical(*b),
        (Shape::Compound(f), Shape::Compound(g)) => f.arity.cmp(&g.arity).then_with(|| f.name.alphabetical(g.name)),
        _ => rank(left).cmp(&rank(right)),
    }
}

fn rank(shape: &Shape) -> u8 {
    match shape {
        Shape::Var(_) => 0,
        Shape::Number(_) => 1,
        Shape::Text(_) => 2,
        Shape::Atom(_) => 3,
        Shape::Compound(_) => 4,
    }
}
