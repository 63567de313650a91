//! What a repair may write: the names and numbers that the program has itself.

use rustc_hash::FxHashMap;

use super::clause::Suspect;
use crate::cause::aim::Aim;
use crate::engine::Answer;
use crate::program::Program;
use crate::syntax::Expr;
use crate::term::{Atom, Functor, Shape, TermView};

/// Of each sort, beyond which a table of facts would bring in too many.
const MOST: usize = 8;
const MAX_ATOMS: usize = 300;
const MAX_PREDICATES: usize = 24;

pub(super) struct Vocabulary {
    pub numbers: Vec<String>,
    pub atoms: Vec<Atom>,
    /// Those of the queries and their answers, which may only mend a spelling.
    pub asked: Vec<Atom>,
    /// Such as the `s` of `s(0)`.
    pub wrappers: Vec<Atom>,
    /// The user's own, those that the suspects define first.
    pub predicates: Vec<Functor>,
    /// The constants that heads have, by predicate and argument.
    columns: FxHashMap<(Functor, usize), Vec<String>>,
}

fn add<T: PartialEq>(list: &mut Vec<T>, item: T, most: usize) {
    if list.len() < most && !list.contains(&item) {
        list.push(item);
    }
}

impl Vocabulary {
    pub fn new(program: &Program, suspects: &[Suspect], aim: &Aim) -> Vocabulary {
        let tests = aim.tests.iter().map(|(test, _)| test);
        let terms = tests.flat_map(|test| test.answers.iter().flat_map(Answer::terms).chain([&test.goal]));
        let mut words = Vocabulary {
            numbers: vec!["0".into(), "1".into()],
            atoms: Vec::new(),
            asked: terms.flat_map(TermView::subterms).filter_map(TermView::as_atom).take(MAX_ATOMS).collect(),
            wrappers: Vec::new(),
            predicates: Vec::new(),
            columns: FxHashMap::default(),
        };
        for clause in suspects {
            for part in &clause.terms {
                match part.shape() {
                    Shape::Number(_) => add(&mut words.numbers, clause.text(*part).to_owned(), MOST),
                    Shape::Atom(atom) => add(&mut words.atoms, atom, MAX_ATOMS),
                    Shape::Compound(functor) if functor.arity == 1 => add(&mut words.wrappers, functor.name, 3),
                    _ => {}
                }
            }
            let Some(functor) = clause.written.defines else { continue };
            add(&mut words.predicates, functor, MAX_PREDICATES);
            for (place, arg) in clause.written.head.args().enumerate() {
                if arg.is_constant() {
                    add(words.columns.entry((functor, place)).or_default(), clause.text(arg).to_owned(), MOST);
                }
            }
        }
        let database = &program.database;
        for predicate in database.own_predicates().map(|id| &database[id]) {
            add(&mut words.predicates, predicate.functor, MAX_PREDICATES);
        }
        words
    }

    /// Those that heads have where a head or a goal has this argument, and the usual ends of a recursion.
    pub fn constants_beside(&self, clause: &Suspect, part: Expr) -> Vec<String> {
        let around = clause.around(part.span());
        let key = around.functor().zip(around.args().position(|arg| arg.span() == part.span()));
        let mut constants = key.and_then(|key| self.columns.get(&key)).cloned().unwrap_or_default();
        for usual in ["[]", "0", "1"] {
            add(&mut constants, usual.into(), usize::MAX);
        }
        constants
    }
}
