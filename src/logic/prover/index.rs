//! A discrimination tree: finds the stored terms that may be more general than a given one.

use rustc_hash::FxHashMap;
use smallvec::SmallVec;

use super::flat::{Cell, Head};

/// All variables are one edge, so a candidate still has to be matched.
const ANY: Head = -1;

pub struct Index<T> {
    edges: FxHashMap<(u32, Head), u32>,
    entries: Vec<Vec<T>>,
}

impl<T> Default for Index<T> {
    fn default() -> Index<T> {
        Index { edges: FxHashMap::default(), entries: vec![Vec::new()] }
    }
}

impl<T> Index<T> {
    pub fn is_empty(&self) -> bool {
        self.edges.is_empty()
    }

    pub fn insert(&mut self, term: &[Cell], entry: T) {
        let leaf = term.iter().fold(0, |node, cell| {
            *self.edges.entry((node, cell.head.max(ANY))).or_insert_with(|| {
                self.entries.push(Vec::new());
                self.entries.len() as u32 - 1
            })
        });
        self.entries[leaf as usize].push(entry);
    }

    /// The first result that `test` gives for a candidate.
    pub fn find<R>(&self, term: &[Cell], mut test: impl FnMut(&T) -> Option<R>) -> Option<R> {
        let mut pending = SmallVec::<[(u32, u32); 16]>::from_slice(&[(0, 0)]);
        while let Some((node, position)) = pending.pop() {
            let Some(cell) = term.get(position as usize) else {
                match self.entries[node as usize].iter().find_map(&mut test) {
                    None => continue,
                    found => return found,
                }
            };
            if !cell.is_variable() {
                pending.extend(self.edges.get(&(node, cell.head)).map(|next| (*next, position + 1)));
            }
            pending.extend(self.edges.get(&(node, ANY)).map(|next| (*next, position + cell.size)));
        }
        None
    }
}
