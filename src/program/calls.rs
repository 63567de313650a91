//! The goals that a body calls, through control constructs and meta-predicates.

use std::sync::LazyLock;

use rustc_hash::FxHashMap;

use super::{Database, Owner};
use crate::term::{Atom, Functor, TermView};

/// How a goal stands in its body.
#[derive(Debug, Clone, Copy, PartialEq, Eq, Default)]
pub struct Setting {
    /// Inside `\+`, `findall/3` or the like, which undo its bindings.
    pub enclosed: bool,
    /// The body can succeed without it.
    pub optional: bool,
    /// Inside `catch/3`.
    pub caught: bool,
}

#[derive(Debug, Clone, Copy)]
pub struct Call<V> {
    pub goal: V,
    /// With the arguments that a meta-predicate or a grammar rule adds.
    pub functor: Functor,
    pub setting: Setting,
}

#[derive(Clone, Copy)]
enum Form {
    /// A goal that lacks so many arguments.
    Closure(usize),
    GrammarBody,
}

/// One letter for each argument: `g` a goal, `o` an optional goal, `e` an enclosed goal, `c` a caught
/// goal, `n` a grammar body, a digit a goal that lacks so many arguments, and `.` anything else.
const META: &str = ",:gg ;:oo ->:gg *->:gg \\+:e not:e tnot:e once:g ignore:o time:g initialization:g initialization:g. \
    forall:ee findall:.e. findall:.e.. bagof:.e. setof:.e. aggregate_all:.e. catch:c.o ^:.g call:g call:1. call:2.. \
    call:3... call:4.... call:5..... maplist:1. maplist:2.. maplist:3... maplist:4.... include:1.. exclude:1.. \
    partition:1... foldl:3... foldl:4.... predsort:3.. phrase:n. phrase:n..";

fn meta_arguments(functor: Functor) -> Option<&'static str> {
    static TABLE: LazyLock<FxHashMap<Functor, &str>> = LazyLock::new(|| {
        let rows = META.split(' ').filter_map(|row| row.split_once(':'));
        rows.map(|(name, arguments)| (Functor::new(name, arguments.len()), arguments)).collect()
    });
    TABLE.get(&functor).copied()
}

impl Database {
    /// The goals of a clause body in the order written, without the `,`, `;` and `->` that join them.
    /// A meta-predicate comes before the goals that it is given.
    pub fn calls<V: TermView>(&self, body: V) -> Vec<Call<V>> {
        self.calls_of(body, Form::Closure(0))
    }

    /// The same for the body of a grammar rule, as it was written.
    pub fn grammar_calls<V: TermView>(&self, body: V) -> Vec<Call<V>> {
        self.calls_of(body, Form::GrammarBody)
    }

    fn calls_of<V: TermView>(&self, body: V, form: Form) -> Vec<Call<V>> {
        let (mut pending, mut calls) = (vec![(body, form, Setting::default())], Vec::new());
        while let Some((goal, form, setting)) = pending.pop() {
            let Some(written) = goal.functor() else { continue };
            let lacking = match form {
                _ if written == Atom::COLON.with_arity(2) => {
                    pending.push((goal.arg(1), form, setting));
                    continue;
                }
                Form::Closure(lacking) => lacking,
                Form::GrammarBody if written == Atom::CURLY.with_arity(1) => {
                    pending.push((goal.arg(0), Form::Closure(0), setting));
                    continue;
                }
                Form::GrammarBody => match written.name {
                    Atom::DOT | Atom::NIL | Atom::CURLY | Atom::CALL => continue,
                    Atom::CUT | Atom::NOT_PROVABLE => 0,
                    _ if written.joins_goals() => 0,
                    _ => 2,
                },
            };
            // What a lambda expression calls depends on its parameters.
            if lacking > 0 && matches!(written.name.name(), ">>" | "\\" | "^") {
                continue;
            }
            let functor = written.name.with_arity(written.arity() + lacking);
            if !functor.joins_goals() && functor.name.name() != "^" {
                calls.push(Call { goal, functor, setting });
            }
            let is_replaced = self.find(functor).is_some_and(|id| self[id].owner == Owner::User);
            let Some(arguments) = meta_arguments(functor).filter(|_| lacking == 0 && !is_replaced) else { continue };
            for (index, letter) in arguments.bytes().enumerate().rev() {
                let (form, setting) = match letter {
                    b'g' => (form, setting),
                    b'o' => (form, Setting { optional: true, ..setting }),
                    b'e' => (form, Setting { enclosed: true, optional: true, ..setting }),
                    b'c' => (form, Setting { caught: true, optional: true, ..setting }),
                    b'n' => (Form::GrammarBody, setting),
                    b'.' => continue,
                    digit => (Form::Closure((digit - b'0').into()), Setting { optional: true, ..setting }),
                };
                pending.push((goal.arg(index), form, setting));
            }
        }
        calls
    }
}
