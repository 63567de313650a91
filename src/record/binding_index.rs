//! Where in the log of bindings each variable's entries are.

use smallvec::SmallVec;

use crate::term::packed::Var;

const VARS_AT_A_TIME: usize = 64;

/// Most variables have no entry or one, so four bytes hold either that entry or the number of a list.
#[derive(Debug, Clone, Copy)]
struct Packed(u32);

enum Entries {
    None,
    One(u32),
    List(usize),
}

impl Packed {
    const NONE: Packed = Packed(0);
    const LIST: u32 = 1 << 31;

    #[inline(always)]
    fn unpack(self) -> Entries {
        match self.0 {
            0 => Entries::None,
            Packed::LIST.. => Entries::List((self.0 - Packed::LIST) as usize),
            next => Entries::One(next - 1),
        }
    }
}

#[derive(Debug, Default)]
pub(super) struct BindingIndex {
    by_var: Vec<Packed>,
    lists: Vec<SmallVec<[u32; 4]>>,
    /// The entries of the lists that have outgrown their own place.
    spilled: usize,
}

impl BindingIndex {
    #[inline(always)]
    pub fn cover(&mut self, var_count: usize) {
        if self.by_var.len() < var_count {
            self.by_var.resize(var_count.next_multiple_of(VARS_AT_A_TIME), Packed::NONE);
        }
    }

    #[inline(always)]
    pub fn add(&mut self, var: Var, entry: usize) {
        let entry = entry as u32;
        let packed = &mut self.by_var[var.index()];
        match packed.unpack() {
            Entries::None => *packed = Packed(entry + 1),
            Entries::One(first) => {
                *packed = Packed(Packed::LIST + self.lists.len() as u32);
                self.lists.push(SmallVec::from_slice(&[first, entry]));
            }
            Entries::List(list) => {
                let list = &mut self.lists[list];
                let spilled = |list: &SmallVec<[u32; 4]>| if list.spilled() { list.capacity() } else { 0 };
                self.spilled -= spilled(list);
                list.push(entry);
                self.spilled += spilled(list);
            }
        }
    }

    #[inline]
    pub fn has(&self, var: Var) -> bool {
        self.by_var.get(var.index()).is_some_and(|packed| !matches!(packed.unpack(), Entries::None))
    }

    /// A variable's last entry before `bound`, and its first from there on.
    #[inline]
    pub fn around(&self, var: Var, bound: usize) -> (Option<usize>, Option<usize>) {
        let split = |entries: &[u32]| {
            let (before, from) = entries.split_at(entries.partition_point(|entry| (*entry as usize) < bound));
            (before.last().map(|entry| *entry as usize), from.first().map(|entry| *entry as usize))
        };
        match self.by_var.get(var.index()).map(|packed| packed.unpack()) {
            None | Some(Entries::None) => (None, None),
            Some(Entries::One(entry)) => split(&[entry]),
            Some(Entries::List(list)) => split(&self.lists[list]),
        }
    }

    pub fn bytes(&self) -> usize {
        size_of_val(&self.by_var[..]) + size_of_val(&self.lists[..]) + self.spilled * size_of::<u32>()
    }
}
