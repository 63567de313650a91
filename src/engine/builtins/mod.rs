//! The table of built-in predicates. A new one is a row in its topic's `BUILTINS`, if it is ISO's, or
//! `LIBRARY`, if a program may replace it without a warning. Only the library can call a name that starts with `$`.

mod channels;
mod characters;
mod conversions;
mod data_files;
mod database;
mod dates;
mod environment;
mod flags;
mod globals;
mod input;
mod integers;
mod output;
mod reflection;
mod settings;
mod sorting;
mod structure;
mod substrings;
mod terms;
pub(super) mod testing;
mod types;

use std::sync::LazyLock;

use super::machine::constraints::suspension;
use super::machine::{Machine, Resolution, cleanup, control, tabling};
use super::raise::Raise;
use super::{arithmetic, clpfd, format, grammar, load, unavailable};
use crate::program::{Behaviour, Candidates, Owner, Properties};
use crate::record::Goal;
use crate::term::packed::Value;

pub(super) use structure::is_cyclic;

const TOPICS: &[&[Builtin]] = &[
    control::BUILTINS,
    arithmetic::BUILTINS,
    terms::BUILTINS,
    integers::BUILTINS,
    database::BUILTINS,
    input::BUILTINS,
    output::BUILTINS,
    settings::BUILTINS,
    channels::BUILTINS,
    conversions::BUILTINS,
    sorting::BUILTINS,
    structure::BUILTINS,
    substrings::BUILTINS,
    flags::BUILTINS,
    reflection::BUILTINS,
    data_files::BUILTINS,
];

const LIBRARY_TOPICS: &[&[Builtin]] = &[
    arithmetic::LIBRARY,
    channels::LIBRARY,
    characters::LIBRARY,
    cleanup::LIBRARY,
    clpfd::LIBRARY,
    suspension::LIBRARY,
    conversions::LIBRARY,
    data_files::LIBRARY,
    database::LIBRARY,
    dates::LIBRARY,
    environment::LIBRARY,
    format::LIBRARY,
    globals::LIBRARY,
    load::LIBRARY,
    reflection::LIBRARY,
    settings::LIBRARY,
    unavailable::LIBRARY,
    grammar::LIBRARY,
    input::LIBRARY,
    integers::LIBRARY,
    output::LIBRARY,
    sorting::LIBRARY,
    structure::LIBRARY,
    substrings::LIBRARY,
    tabling::LIBRARY,
    testing::LIBRARY,
    types::LIBRARY,
];

pub(super) fn table() -> &'static [Builtin] {
    static TABLE: LazyLock<Vec<Builtin>> = LazyLock::new(|| {
        let library = LIBRARY_TOPICS
            .concat()
            .into_iter()
            .chain(unavailable::refused())
            .map(|builtin| builtin.owned_by(Owner::Library));
        let mut rows: Vec<Builtin> = TOPICS.concat().into_iter().chain(library).collect();
        let longer = rows.iter().filter(|row| row.takes_stream).map(Builtin::stream_form);
        rows.extend(longer.collect::<Vec<_>>());
        rows
    });
    &TABLE
}

#[derive(Clone, Copy)]
pub(super) struct Builtin {
    pub name: &'static str,
    pub arity: usize,
    pub owner: Owner,
    pub properties: Properties,
    pub run: Implementation,
    takes_stream: bool,
}

/// Each is given the whole goal. What a failed or raising one bound or built is undone for it.
#[derive(Clone, Copy)]
pub(super) enum Implementation {
    /// At most one solution.
    Once(fn(&mut Machine, Value) -> Holds),
    Many(Retry),
    /// Makes the next resolvent itself.
    Control(fn(&mut Machine, Goal) -> Resolution),
}

pub(super) type Holds = Result<bool, Raise>;

/// Called with `None` first, and then with each [`Tried::next`] in the state of the first call.
pub(super) type Retry = fn(&mut Machine, Value, Option<Attempt>) -> Result<Tried, Raise>;

/// Where a built-in with several solutions goes on from.
#[derive(Debug, Clone, Copy)]
pub(super) enum Attempt {
    Count(u64),
    Clauses(Candidates),
    Part(substrings::Part),
}

pub(super) struct Tried {
    pub holds: bool,
    pub next: Option<Attempt>,
}

impl Tried {
    pub fn last(holds: bool) -> Tried {
        Tried { holds, next: None }
    }
}

impl Attempt {
    /// For a built-in that numbers its attempts from 0.
    pub fn count(attempt: Option<Attempt>) -> u64 {
        if let Some(Attempt::Count(count)) = attempt { count } else { 0 }
    }
}

impl Builtin {
    pub const fn once(
        name: &'static str,
        arity: usize,
        properties: Properties,
        run: fn(&mut Machine, Value) -> Holds,
    ) -> Builtin {
        Builtin { name, arity, properties, owner: Owner::System, run: Implementation::Once(run), takes_stream: false }
    }

    pub const fn many(name: &'static str, arity: usize, properties: Properties, run: Retry) -> Builtin {
        Builtin { name, arity, properties, owner: Owner::System, run: Implementation::Many(run), takes_stream: false }
    }

    pub const fn control(
        name: &'static str,
        arity: usize,
        properties: Properties,
        run: fn(&mut Machine, Goal) -> Resolution,
    ) -> Builtin {
        Builtin {
            name,
            arity,
            properties,
            owner: Owner::Control,
            run: Implementation::Control(run),
            takes_stream: false,
        }
    }

    /// It also has a form with a stream as an extra first argument.
    pub const fn with_stream(self) -> Builtin {
        Builtin { takes_stream: true, ..self }
    }

    /// The stream may be none, so even a form that takes any term can raise an error.
    fn stream_form(&self) -> Builtin {
        let mut properties = self.properties;
        if properties.behaviour == Behaviour::Total {
            properties.behaviour = Behaviour::Partial;
        }
        Builtin { arity: self.arity + 1, properties, ..*self }
    }

    pub const fn owned_by(self, owner: Owner) -> Builtin {
        Builtin { owner, ..self }
    }
}
