//! The Knuth–Bendix order, with every symbol of weight 1. It says which literals and sides are worth working on.

use smallvec::SmallVec;

use super::flat::{Cell, Literal, args};

/// Whether `left` is greater than `right` under every substitution.
pub fn greater(mut left: &[Cell], mut right: &[Cell]) -> bool {
    loop {
        if left.len() < right.len() || left[0].is_variable() || !has_variables_of(left, right) {
            return false;
        }
        if left.len() > right.len() || left[0].head != right[0].head {
            return left.len() > right.len() || left[0].head > right[0].head;
        }
        let Some(difference) = args(left).zip(args(right)).find(|(one, other)| one != other) else { return false };
        (left, right) = difference;
    }
}

/// Each at least as often.
fn has_variables_of(left: &[Cell], right: &[Cell]) -> bool {
    let mut owed = SmallVec::<[u32; 32]>::new();
    for variable in right.iter().filter_map(|cell| cell.variable()) {
        owed.resize(owed.len().max(variable + 1), 0);
        owed[variable] += 1;
    }
    for variable in left.iter().filter_map(|cell| cell.variable()) {
        if let Some(count) = owed.get_mut(variable) {
            *count = count.saturating_sub(1);
        }
    }
    owed.iter().all(|count| *count == 0)
}

/// True only if `left` is greater in the order of literals, where an equation counts as the multiset of its sides.
/// A false answer where it is greater costs some needless inferences, but loses none.
pub fn dominates(left: &Literal, right: &Literal) -> bool {
    let above = |term: &[Cell]| {
        left.sides().map_or_else(|| greater(&left.atom, term), |[s, t]| greater(s, term) || greater(t, term))
    };
    if right.sides().map_or_else(|| above(&right.atom), |[u, v]| above(u) && above(v)) {
        return true;
    }
    let (Some([s, t]), Some([u, v])) = (left.sides(), right.sides()) else { return false };
    let wins = |([s, t], [u, v]): ([&[Cell]; 2], [&[Cell]; 2])| match (left.positive, right.positive) {
        (false, true) => s == u && (t == v || greater(s, v)),
        (true, false) => false,
        _ => s == u && greater(t, v),
    };
    [([s, t], [u, v]), ([s, t], [v, u]), ([t, s], [u, v]), ([t, s], [v, u])].into_iter().any(wins)
}
