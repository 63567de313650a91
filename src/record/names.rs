//! Names for renamed variables: the clause's own name and the number of that use of the clause.

use rustc_hash::{FxHashMap, FxHashSet};

use super::{NodeRole, RecordView};
use crate::program::Program;
use crate::style::Renamed;
use crate::term::packed::Var;
use crate::term::{Atom, letters};

const SUBSCRIPTS: [char; 10] = ['₀', '₁', '₂', '₃', '₄', '₅', '₆', '₇', '₈', '₉'];

/// What goes before the number. `X` gives `X1`; but if any name of the source ends in a number, every name gets `_`.
#[derive(Debug)]
pub(super) struct Stems {
    query: Vec<Atom>,
    /// What the source's own names have before a number.
    numbered: FxHashSet<&'static str>,
    stems: FxHashMap<&'static str, String>,
    is_parted: bool,
    /// Whether the source's own names have subscripts, which another would run into.
    has_subscripts: bool,
}

impl Stems {
    pub fn new(program: &Program, query: &[Atom]) -> Stems {
        let mut names: Vec<_> =
            program.database.variable_names().chain(query.iter().copied()).map(Atom::name).collect();
        names.sort_unstable_by(|a, b| b.cmp(a));
        names.dedup();
        let numbered = names.iter().filter_map(|name| before_number(name)).collect();
        let has_subscripts = names.iter().any(|name| name.contains(SUBSCRIPTS));
        let mut stems =
            Stems { query: query.to_vec(), numbered, stems: FxHashMap::default(), is_parted: false, has_subscripts };
        stems.is_parted = names.iter().any(|name| !name.starts_with('_') && stems.stem(name) != *name);
        let mut taken = FxHashSet::default();
        for name in names {
            let mut stem = stems.stem(name);
            while !taken.insert(stem.clone()) {
                stem = stems.stem(&(stem + "_"));
            }
            stems.stems.insert(name, stem);
        }
        stems
    }

    fn stem(&self, name: &str) -> String {
        let mut stem = name.to_owned();
        if self.is_parted && !name.starts_with('_') && !name.ends_with('_') {
            stem.push('_');
        }
        while stem.ends_with(|c: char| c.is_ascii_digit()) || self.numbered.contains(&*stem) {
            stem.push('_');
        }
        stem
    }
}

fn before_number(name: &str) -> Option<&str> {
    let numbered = name.trim_end_matches(|c: char| c.is_ascii_lowercase());
    Some(numbered.trim_end_matches(|c: char| c.is_ascii_digit())).filter(|stem| stem.len() < numbered.len())
}

/// `₁₂` for 12.
pub fn subscript(number: usize) -> String {
    number.to_string().bytes().map(|digit| SUBSCRIPTS[usize::from(digit - b'0')]).collect()
}

impl RecordView<'_> {
    /// Variables that share a number, but not a use of a clause, differ in their `variant`.
    pub(super) fn numbered(&self, name: &str, number: u32, variant: usize) -> String {
        let stems = &self.record.stems;
        let variant = if variant == 0 { String::new() } else { letters(variant).to_lowercase() };
        if self.renamed == Renamed::Subscript && !stems.has_subscripts {
            return format!("{name}{}{variant}", subscript(number as usize));
        }
        let stem = stems.stems.get(name).cloned().unwrap_or_else(|| stems.stem(name));
        format!("{stem}{number}{variant}")
    }

    /// The query's variables, each with its name. They are the first in the store.
    pub(crate) fn query_names(&self) -> &[Atom] {
        &self.record.stems.query
    }

    pub(crate) fn query_vars(&self) -> impl Iterator<Item = Var> + use<> {
        (0..self.query_names().len() as u32).map(Var)
    }

    /// As it is written in its clause or in the query. One that a built-in made has a name like `_A`.
    pub(super) fn source_name(&self, var: Var) -> String {
        if let Some(name) = self.record.stems.query.get(var.index()) {
            return name.name().to_owned();
        }
        let creator = self.record.creator(var);
        let offset = var.index() - self.frame(creator).0 as usize;
        match self.record[creator].clause.and_then(|clause| self.program.database.names(clause).get(offset)) {
            Some(name) => name.name().to_owned(),
            None => format!("_{}", letters(offset)),
        }
    }

    /// No two variables of a record have the same name.
    pub fn var_name(&self, var: Var) -> String {
        let stems = &self.record.stems;
        if let Some(&name) = stems.query.get(var.index()) {
            return if name == Atom::UNDERSCORE { self.numbered("_", 0, 0) } else { name.name().to_owned() };
        }
        let creator = self.record.creator(var);
        let node = &self.record[creator];
        let name = self.source_name(var);
        if name != "_" && node.clause.is_some_and(|clause| self.keeps_names(clause)) {
            return name;
        }
        // All the steps inside one library call share a number, so that the visible ones count on.
        let call = if node.role == NodeRole::Solution { self.parent(creator) } else { node.hidden_in() };
        self.numbered(&name, node.number, call.map_or(0, |call| creator.index() - call.index() - 1))
    }
}
