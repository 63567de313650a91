//! The clock and chance. Both follow from the options and the steps taken, so that a rerun is the same run.

use dashu_int::{IBig, UBig};

use super::{Builtin, Holds};
use crate::engine::Machine;
use crate::engine::raise::Raise;
use crate::program::Properties;
use crate::term::packed::{Stored, Value};
use crate::term::{Atom, Number, Shape, Term, TermView};

pub(super) const LIBRARY: &[Builtin] = &[
    Builtin::once("statistics", 2, Properties::VARYING, statistics),
    Builtin::once("get_time", 1, Properties::VARYING, |m, goal| {
        Ok(m.unify_number(m.args::<1>(goal)[0], &Number::Float(m.time_of_day())))
    }),
    Builtin::once("set_random", 1, Properties::SETS_STATE, set_random),
];

const STEPS_A_SECOND: f64 = 1e7;

impl Machine {
    pub(in crate::engine) fn seconds(&self) -> f64 {
        self.steps() as f64 / STEPS_A_SECOND
    }

    pub(in crate::engine) fn time_of_day(&self) -> f64 {
        self.options().started + self.seconds()
    }

    /// A generator for one draw.
    pub(in crate::engine) fn chance(&mut self) -> fastrand::Rng {
        let usual = self.options().seed;
        let globals = &mut self.program_mut().globals;
        let mixed = |seed| fastrand::Rng::with_seed(seed).u64(..);
        globals.draws += 1;
        fastrand::Rng::with_seed(mixed(mixed(globals.seed.unwrap_or(usual)).wrapping_add(globals.draws)))
    }

    /// From 0 up to but not including `limit`, which is positive.
    pub(in crate::engine) fn random_below(&mut self, limit: &IBig) -> IBig {
        // With 128 bits to spare, the remainder is as good as uniform.
        let mut bytes = vec![0; limit.to_le_bytes().len() + 16];
        self.chance().fill(&mut bytes);
        IBig::from(UBig::from_le_bytes(&bytes)) % limit
    }
}

fn set_random(m: &mut Machine, goal: Value) -> Holds {
    let [option] = m.args(goal);
    let seed = match m.option(option, "random_option")? {
        ("seed", seed) if seed == Value::atom(Atom::new("random")) => m.chance().u64(..),
        ("seed", seed) => m.integer(seed)? as u64,
        _ => return Err(Raise::Domain("random_option", option)),
    };
    let globals = &mut m.program_mut().globals;
    globals.seed = Some(seed);
    globals.draws = 0;
    Ok(true)
}

fn statistics(m: &mut Machine, goal: Value) -> Holds {
    let [key, result] = m.args(goal);
    let value = match m.atom(key)?.name() {
        "inferences" => Term::int(m.steps() as i64),
        "cputime" | "process_cputime" => Term::Number(Number::Float(m.seconds())),
        name @ ("runtime" | "walltime" | "real_time" | "user_time" | "cpu_time") => {
            let now = if name == "real_time" { m.time_of_day() } else { m.seconds() * 1000.0 } as i64;
            let globals = &mut m.program_mut().globals;
            let key = Atom::new(&format!("${name}"));
            let last = match globals.global(key).map(|(last, _)| last.to_term().shape()) {
                Some(Shape::Number(Number::Int(last))) if (0..=now).contains(&last) => last,
                _ => 0,
            };
            globals.set_global(key, Stored::of(&Term::int(now)));
            Term::list([now, now - last].map(Term::int))
        }
        _ => return Err(Raise::Domain("statistics_key", key)),
    };
    Ok(m.unify_term(result, &value))
}
