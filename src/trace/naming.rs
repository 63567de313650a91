//! Shorter names for variables, where only a few terms are shown.

use rustc_hash::{FxHashMap, FxHashSet};

use crate::program::{ClauseId, Program};
use crate::record::{BindingsAt, RecordView};
use crate::term::packed::{Bindings, Value, Var};
use crate::term::{Atom, TermView};

/// The variables of terms with more symbols than this keep the names that the record gives them.
const SYMBOLS: usize = 600;

/// Those of the query, but for a lone `_`.
pub fn query_variables<'a>(reading: &'a RecordView) -> impl Iterator<Item = Var> + 'a {
    reading.query_vars().zip(reading.query_names()).filter(|(_, name)| **name != Atom::UNDERSCORE).map(|(var, _)| var)
}

/// Whether the source has it as `_`, or a built-in made it. Such variables are called `_`, `_A`, `_B` and so on.
pub fn is_anonymous(scope: &BindingsAt, var: Var) -> bool {
    looks_anonymous(&scope.source_name(var))
}

fn looks_anonymous(name: &str) -> bool {
    name.strip_prefix('_').is_some_and(|rest| rest.chars().all(|c| c.is_ascii_uppercase()))
}

/// The unbound variables of some terms, as often as they occur, and whether those are all.
pub(super) fn occurrences(scope: &BindingsAt, terms: &[Value]) -> (Vec<Var>, bool) {
    let mut pending: Vec<_> = terms.iter().rev().map(|term| scope.view(*term)).collect();
    let mut vars = Vec::new();
    let mut symbols = 0;
    while let Some(term) = pending.pop() {
        symbols += term.args().len();
        if symbols > SYMBOLS {
            return (vars, false);
        }
        if let Some(var) = term.value().as_var() {
            vars.push(var);
        }
        pending.extend(term.args().rev());
    }
    (vars, true)
}

/// The name `_` for each anonymous variable that occurs only once in these terms.
pub fn blanks(scope: &BindingsAt, terms: &[Value]) -> Vec<(Var, String)> {
    let (mut vars, true) = occurrences(scope, terms) else { return Vec::new() };
    vars.sort_unstable();
    let once = vars.chunk_by(PartialEq::eq).filter(|same| same.len() == 1).map(|same| same[0]);
    once.filter(|var| is_anonymous(scope, *var)).map(|var| (var, "_".to_owned())).collect()
}

/// A scope in which to write these terms together.
pub fn showing<'a>(scope: &BindingsAt<'a>, terms: &[Value]) -> BindingsAt<'a> {
    // In this order, so that the copy has the bindings that were looked up.
    let blanks = blanks(scope, terms);
    scope.clone().renamed(blanks)
}

/// The source's own names, for the variables of one pane. Of two with one name, the later keeps its number.
#[derive(Default)]
pub struct SourceNames {
    names: FxHashMap<Var, String>,
    owners: FxHashMap<String, Var>,
    /// Those in the terms since [`Self::start_group`].
    mentioned: Vec<Var>,
}

impl SourceNames {
    /// A scope in which to write a term. A variable keeps the name that it gets here.
    pub fn showing<'a>(&mut self, scope: &BindingsAt<'a>, term: Value) -> BindingsAt<'a> {
        let (vars, _) = occurrences(scope, &[term]);
        for var in &vars {
            self.claim(scope, *var);
        }
        let names = vars.iter().filter_map(|var| Some((*var, self.names.get(var)?.clone())));
        let scope = showing(scope, &[term]).renamed(names);
        self.mentioned.extend(vars);
        scope
    }

    /// For the terms of one clause, which are read together.
    pub fn start_group(&mut self) {
        self.mentioned.clear();
    }

    /// What to call a variable whose value is shown. It keeps its number if another in its group goes by its name.
    pub fn label(&self, scope: &BindingsAt, var: Var) -> String {
        let name = scope.source_name(var);
        if self.owners.get(&name).is_some_and(|owner| *owner != var && self.mentioned.contains(owner)) {
            scope.name(var)
        } else {
            name
        }
    }

    /// Gives a variable its source's name, unless another has it.
    pub fn claim(&mut self, scope: &BindingsAt, var: Var) {
        if !self.names.contains_key(&var) && !is_anonymous(scope, var) {
            let name = scope.source_name(var);
            let is_free = *self.owners.entry(name.clone()).or_insert(var) == var;
            self.names.insert(var, if is_free { name } else { scope.name(var) });
        }
    }
}

/// The names of a clause's variables, in the order of its frame, with `_` where the source has that.
pub fn written_names(program: &Program, clause: ClauseId) -> Vec<Atom> {
    let stored = &program.database[clause];
    let mut names = program.database.names(clause).to_vec();
    let Some(place) = stored.place.filter(|_| names.iter().any(|name| looks_anonymous(name.name()))) else {
        return names;
    };
    let text = program.source(place.source).slice(place.span);
    let written: FxHashSet<&str> =
        text.split(|c: char| c != '_' && !c.is_alphanumeric()).filter(|word| looks_anonymous(word)).collect();
    // A translation may use such a variable twice, and then it needs its name.
    for (name, count) in names.iter_mut().zip(program.occurrences(clause, usize::MAX)) {
        if count == 1 && looks_anonymous(name.name()) && !written.contains(name.name()) {
            *name = Atom::UNDERSCORE;
        }
    }
    names
}
