//! The random choices that every generator makes. A seed must keep giving what it gave, so their order is fixed.

use fastrand::Rng;

use super::Difficulty;
use crate::lesson::Spec;
use crate::lesson::fields::Fields;
use crate::lesson::spec::FencedBlock;

pub(super) struct Dice {
    pub rng: Rng,
    pub difficulty: Difficulty,
}

impl Dice {
    /// Draws 32 bits whatever the width of `usize`, so that a seed means the same on every machine.
    pub fn below(&mut self, count: usize) -> usize {
        self.rng.u32(..count as u32) as usize
    }

    pub fn pick<'a>(&mut self, choices: &[&'a str]) -> &'a str {
        choices[self.below(choices.len())]
    }

    pub fn shuffled<T: Clone>(&mut self, items: &[T]) -> Vec<T> {
        shuffled(items.to_vec(), &mut self.rng)
    }

    /// So many of `name(a)`, `name(b)` and `name(c)`, in any order.
    pub fn facts(&mut self, name: &str, count: usize) -> String {
        self.shuffled(&["a", "b", "c"]).iter().take(count).map(|constant| format!("{name}({constant}).\n")).collect()
    }
}

/// An exercise about a program.
pub(super) fn asking(program: &str, fields: &[(&str, &str)]) -> Spec {
    let programs = vec![FencedBlock { text: program.into(), ..FencedBlock::default() }];
    Spec { fields: Fields::of(fields), programs, ..Spec::default() }
}

/// Not `Rng::shuffle`, whose draws depend on the width of `usize`.
pub(in crate::lesson) fn shuffled<T>(mut items: Vec<T>, rng: &mut Rng) -> Vec<T> {
    (1..=items.len()).rev().map(|left| items.swap_remove(rng.u32(..left as u32) as usize)).collect()
}
