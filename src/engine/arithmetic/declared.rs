//! `arithmetic_function/1`. Evaluation knows nothing of a program's functions: they take over from the error it raises.

use crate::engine::builtins::Builtin;
use crate::engine::machine::Resolution;
use crate::engine::raise::Raise;
use crate::engine::{Machine, indicated};
use crate::program::{Class, Properties};
use crate::record::Goal;
use crate::term::packed::Bindings;
use crate::term::{Functor, TermView};

pub(in crate::engine) const LIBRARY: &[Builtin] = &[
    Builtin::once("arithmetic_function", 1, Properties::changes_database(Class::Declaration), |m, goal| {
        let functions = m.indicators(m.args::<1>(goal)[0])?;
        m.program_mut().globals.functions.extend(functions);
        Ok(true)
    }),
    Builtin::once("$is_own_function", 1, Properties::TEST, |m, goal| {
        let functor = m.cells().functor(m.args::<1>(goal)[0]);
        Ok(functor.is_some_and(|functor| m.program().globals.functions.contains(&functor)))
    }),
];

impl Machine {
    /// `None` unless the goal is `is/2` or a comparison of the program's, and has met a function that it declares.
    pub(in crate::engine) fn call_with_own_functions(&mut self, goal: Goal, raise: &Raise) -> Option<Resolution> {
        let program = self.program();
        let Raise::Formal(formal) = raise else { return None };
        let unknown = formal.is(Functor::new("type_error", 2)).then(|| indicated(formal.arg(1)))??;
        let evaluates = program.properties(goal.term)?.evaluated(self.view(goal.term)).next().is_some();
        (evaluates && program.globals.functions.contains(&unknown) && !program.is_library_goal(goal.term))
            .then(|| self.delegate(goal, "with_own_functions", &[goal.term]))
    }
}
