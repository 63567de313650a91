//! Pairs of terms to unify.

use super::DRAWS;
use super::dice::Dice;
use crate::lesson::Spec;
use crate::lesson::fields::Fields;
use crate::lesson::kinds::unification_in;
use crate::unify::{MguOutcome, Substitution, UnifyFailure, symbol_count};

/// Of a hard pair's mgu: it takes some work, and still fits on a line.
const SYMBOLS: std::ops::RangeInclusive<u64> = 10..=20;

fn pair(left: &str, right: &str) -> Spec {
    Spec { fields: Fields::of(&[("left", left), ("right", right)]), ..Spec::default() }
}

impl Dice {
    pub fn variable(&mut self) -> String {
        self.pick(&["X", "Y", "Z", "U", "V"][..2 + self.difficulty as usize]).into()
    }

    fn term(&mut self, depth: u32) -> String {
        match self.rng.u32(..if depth == 0 { 3 } else { 6 }) {
            0 => self.pick(&["a", "b", "c"]).into(),
            1 | 2 => self.variable(),
            3 | 4 => format!("f({})", self.term(depth - 1)),
            _ => format!("g({},{})", self.term(depth - 1), self.term(depth - 1)),
        }
    }

    /// Two terms of one outline, so that they often unify and never clash at first sight.
    fn alike(&mut self, depth: u32) -> [String; 2] {
        match self.rng.u32(..if depth == 0 { 4 } else { 7 }) {
            0 | 1 => [self.variable(), self.term(depth.min(1))],
            2 | 3 => [self.term(depth.min(1)), self.variable()],
            4 => self.alike(depth - 1).map(|inner| format!("f({inner})")),
            _ => {
                let [one, other] = [self.alike(depth - 1), self.alike(depth - 1)];
                [0, 1].map(|side| format!("g({},{})", one[side], other[side]))
            }
        }
    }

    /// Two in three pairs have an mgu. No pair of arguments is the same on both sides.
    pub fn terms(&mut self) -> Spec {
        let wants_mgu = self.rng.u32(..3) > 0;
        let mut spec = Spec::default();
        for _ in 0..DRAWS {
            let count = (self.difficulty as usize).min(2) + 1;
            let depth = (self.difficulty as u32).max(2) - 1;
            let pairs = std::iter::repeat_with(|| self.alike(depth)).filter(|[left, right]| left != right);
            let (left, right): (Vec<_>, Vec<_>) = pairs.take(count).map(|[left, right]| (left, right)).unzip();
            let [left, right] = [left, right].map(|arguments| format!("p({})", arguments.join(",")));
            spec = pair(&left, &right);
            if unification_in(&spec).is_some_and(|outcome| outcome.mgu().is_some()) == wants_mgu {
                break;
            }
        }
        spec
    }

    /// Nothing is wrong at first sight: a clash or a cycle shows only once the bindings have been put into each other.
    pub fn entangled_terms(&mut self) -> Spec {
        let fits: fn(&MguOutcome) -> bool = match self.below(4) {
            0 => |outcome| matches!(outcome, MguOutcome::Failed(UnifyFailure::Occurs { .. })),
            1 => |outcome| matches!(outcome, MguOutcome::Failed(UnifyFailure::Clash(_))),
            _ => {
                |outcome| outcome.mgu().map(Substitution::terms).is_some_and(|all| SYMBOLS.contains(&symbol_count(all)))
            }
        };
        let mut spec = Spec::default();
        for _ in 0..DRAWS {
            let [one, two, three, four] = [(); 4].map(|()| self.binding());
            let inner = self.pick(&["g(#,#)", "[#|#]", "h(#,f(#))", "f(g(#,#))", "[#,#]"]);
            let outer = self.pick(&["p(#,@,#)", "p(@,#,f(#))", "p(#,h(@,#))", "p(g(#,@),#)"]).replace('@', inner);
            let [left, right] = [0, 1].map(|side| {
                [&one, &two, &three, &four].iter().fold(outer.clone(), |term, part| term.replacen('#', &part[side], 1))
            });
            spec = pair(&left, &right);
            let is_shared = left.contains(|letter: char| letter.is_uppercase() && right.contains(letter));
            if is_shared && unification_in(&spec).as_ref().is_some_and(fits) {
                break;
            }
        }
        spec
    }

    /// A variable and a term that lacks it, either way round.
    fn binding(&mut self) -> [String; 2] {
        let variable = self.variable();
        let mut term = self.term(1);
        while term.contains(&variable) {
            term = self.term(1);
        }
        if self.rng.bool() { [variable, term] } else { [term, variable] }
    }
}
