//! The goals that a body calls, through control constructs and meta-predicates.

use super::{Argument, Class, Database, Effect, Properties};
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
    /// Inside `with_output_to/2`.
    pub captured: bool,
}

#[derive(Debug, Clone, Copy)]
pub struct Call<V> {
    pub goal: V,
    /// With the arguments that a meta-predicate or a grammar rule adds.
    pub functor: Functor,
    pub setting: Setting,
    /// `None` if the predicate is the user's own, or undefined.
    pub properties: Option<Properties>,
}

impl<V: TermView> Call<V> {
    pub fn is(&self, class: Class) -> bool {
        self.properties.is_some_and(|properties| properties.class == class)
    }

    pub(crate) fn is_test(&self) -> bool {
        self.properties.is_some_and(Properties::is_test)
    }

    /// Whether writing is all that it does.
    pub(crate) fn is_output(&self) -> bool {
        self.properties.is_some_and(|properties| properties.effect == Effect::Output && !properties.calls_goals())
    }

    pub(crate) fn has_side_effect(&self) -> bool {
        self.properties.is_some_and(|properties| match properties.effect {
            Effect::Pure => false,
            Effect::Output => !self.setting.captured,
            Effect::Input | Effect::Database | Effect::State | Effect::Halt => true,
        })
    }

    pub(crate) fn can_bind(&self) -> bool {
        self.properties.is_none_or(Properties::can_bind)
    }

    /// The arguments that it evaluates as arithmetic.
    pub(crate) fn evaluated(&self) -> impl Iterator<Item = V> + use<V> {
        let goal = self.goal;
        self.properties.into_iter().flat_map(move |properties| properties.evaluated(goal))
    }

    /// Whether it calls a goal that cannot be read from the text.
    pub fn calls_unknown_goal(&self) -> bool {
        let mut arguments = self.properties.into_iter().flat_map(|properties| properties.arguments(self.goal));
        arguments.any(|(kind, argument)| match kind {
            Argument::Term | Argument::Expression => false,
            Argument::ComputedGoal => true,
            _ => argument.is_var(),
        })
    }
}

#[derive(Clone, Copy)]
enum Callable {
    /// A goal that lacks so many arguments.
    Closure(usize),
    GrammarBody,
}

fn without_connectives<V: TermView>(mut calls: Vec<Call<V>>) -> Vec<Call<V>> {
    calls.retain(|call| !call.is(Class::Connective));
    calls
}

impl Database {
    /// The goals of a clause body in the order written, without the `,`, `;` and `->` that join them.
    /// A meta-predicate comes before the goals that it is given.
    pub fn calls<V: TermView>(&self, body: V) -> Vec<Call<V>> {
        without_connectives(self.calls_and_connectives(body))
    }

    pub(crate) fn calls_and_connectives<V: TermView>(&self, body: V) -> Vec<Call<V>> {
        self.calls_of(body, Callable::Closure(0))
    }

    /// The same for the body of a grammar rule, as it was written.
    pub(crate) fn grammar_calls<V: TermView>(&self, body: V) -> Vec<Call<V>> {
        without_connectives(self.calls_of(body, Callable::GrammarBody))
    }

    fn calls_of<V: TermView>(&self, body: V, form: Callable) -> Vec<Call<V>> {
        let mut pending = vec![(body, form, Setting::default())];
        let mut calls = Vec::new();
        while let Some((goal, form, setting)) = pending.pop() {
            let Some(written) = goal.functor() else { continue };
            let lacking = match form {
                _ if written == Atom::COLON.with_arity(2) => {
                    pending.push((goal.arg(1), form, setting));
                    continue;
                }
                Callable::Closure(lacking) => lacking,
                Callable::GrammarBody if written == Atom::CURLY.with_arity(1) => {
                    pending.push((goal.arg(0), Callable::Closure(0), setting));
                    continue;
                }
                Callable::GrammarBody => match written.name {
                    Atom::DOT | Atom::NIL | Atom::CURLY | Atom::CALL => continue,
                    Atom::CUT | Atom::NOT_PROVABLE => 0,
                    _ if written.joins_goals() => 0,
                    _ => 2,
                },
            };
            // `\X^Goal` is another system's lambda expression, which a program may define for itself.
            if lacking > 0 && matches!(written.name.name(), "\\" | "^") {
                continue;
            }
            let functor = written.name.with_arity(written.arity() + lacking);
            let call = Call { goal, functor, setting, properties: self.properties(functor) };
            calls.push(call);
            let Some(properties) = call.properties else { continue };
            let inner = if lacking == 0 { form } else { Callable::Closure(0) };
            let optional = Setting { optional: true, ..setting };
            for (kind, argument) in properties.arguments(goal).rev() {
                let (form, setting) = match kind {
                    Argument::Term | Argument::Expression | Argument::ComputedGoal => continue,
                    Argument::Goal => (inner, setting),
                    Argument::OptionalGoal => (inner, optional),
                    Argument::EnclosedGoal => (inner, Setting { enclosed: true, ..optional }),
                    Argument::CaughtGoal => (inner, Setting { caught: true, ..optional }),
                    Argument::CapturedGoal => (inner, Setting { captured: true, ..setting }),
                    Argument::Closure(lacking) => (Callable::Closure(lacking.into()), optional),
                    Argument::GrammarBody => (Callable::GrammarBody, setting),
                    Argument::LambdaBody => match left_over(goal.arg(0), functor.arity() - 2) {
                        Some(lacking) => (Callable::Closure(lacking), optional),
                        None => continue,
                    },
                };
                pending.push((argument, form, setting));
            }
        }
        calls
    }
}

/// How many of a lambda expression's arguments its parameters do not take.
fn left_over<V: TermView>(head: V, arguments: usize) -> Option<usize> {
    let parameters = if head.is(Atom::SLASH.with_arity(2)) { head.arg(1) } else { head };
    let (names, tail) = parameters.list_items();
    arguments.checked_sub(names.len()).filter(|_| tail.as_atom() == Some(Atom::NIL))
}
