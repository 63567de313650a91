//! What a built-in or library predicate is. Every analysis asks this, and none keeps a list of names.

use crate::term::TermView;

/// Part of each built-in's row, and of each library predicate's `:- declare`. There is no default.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub struct Properties {
    pub class: Class,
    pub effect: Effect,
    pub behaviour: Behaviour,
    /// Any later argument is a plain term.
    arguments: [Argument; 4],
    pub modes: Modes,
}

/// The families that analyses and explanations tell apart.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub enum Class {
    /// `,`, `;`, `->` and `^`, which only hold other goals.
    Connective,
    Cut,
    True,
    Fail,
    Throw,
    Negation,
    /// Keeps only the first solution of its goal.
    Commit,
    /// Looks at all the solutions of its goal.
    Collector,
    Unification,
    /// `\=`.
    Disunification,
    /// `==` and `\==`.
    Identity,
    /// Any other test of terms as they are now.
    Test,
    /// Of the values of two expressions.
    Comparison,
    /// Waits until its arguments decide it.
    Constraint,
    /// Has a goal wait for a condition.
    Delay,
    /// Constrains integers, and binds a variable that is left one value.
    FiniteDomain,
    Labelling,
    AddsClause,
    RemovesClause,
    /// Reads the program's clauses.
    Reflection,
    /// Says something of the predicates that it names.
    Declaration,
    Load,
    Other,
}

/// What backtracking does not undo. That of a goal which it is given is not its own.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub enum Effect {
    Pure,
    Output,
    Input,
    Database,
    /// Global variables, flags, operators, the current streams or the random seed.
    State,
    Halt,
}

/// What decides whether a call succeeds, and with what.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub enum Behaviour {
    /// Its arguments and the program. It raises no error of its own.
    Total,
    /// The same, but it may raise an error.
    Partial,
    /// Also the ages or the names of variables, which renaming does not keep.
    ByAge,
    /// Also input, the clock, random numbers or earlier calls.
    Varying,
}

#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub enum Argument {
    Term,
    /// Is evaluated as arithmetic.
    Expression,
    /// Must succeed for the call to.
    Goal,
    /// The call can succeed without it.
    OptionalGoal,
    /// Its bindings are undone.
    EnclosedGoal,
    /// Its errors may be caught.
    CaughtGoal,
    /// What it writes is not shown.
    CapturedGoal,
    /// A goal that lacks so many arguments.
    Closure(u8),
    GrammarBody,
    /// What it lacks depends on the parameters before it.
    LambdaBody,
    /// A goal that is only known when the call runs.
    ComputedGoal,
}

#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub enum Mode {
    Ground,
    Any,
}

/// The ways of calling a predicate in which it is a plain relation with finitely many solutions.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub struct Modes([Option<GroundArguments>; 3]);

/// One bit for each argument.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
struct GroundArguments(u8);

impl Modes {
    pub(crate) const NONE: Modes = Modes([None; 3]);

    pub const fn new(ways: &[&[Mode]]) -> Modes {
        let mut modes = Modes::NONE;
        let mut way = 0;
        while way < ways.len() {
            let mut bits = 0;
            let mut position = 0;
            while position < ways[way].len() {
                if matches!(ways[way][position], Mode::Ground) {
                    bits |= 1 << position;
                }
                position += 1;
            }
            modes.0[way] = Some(GroundArguments(bits));
            way += 1;
        }
        modes
    }

    pub fn is_empty(self) -> bool {
        self == Modes::NONE
    }

    /// Whether a call fits one of them.
    pub(crate) fn admit(self, is_ground: impl Fn(usize) -> bool) -> bool {
        let fits = |way: GroundArguments| (0..u8::BITS as usize).all(|at| way.0 >> at & 1 == 0 || is_ground(at));
        self.0.into_iter().flatten().any(fits)
    }

    /// Whether one of them gives an argument its value.
    pub(crate) fn have_output(self, arity: usize) -> bool {
        self.0.into_iter().flatten().any(|way| (way.0.count_ones() as usize) < arity)
    }
}

impl Properties {
    pub(crate) const RELATION: Properties = Properties::new(Class::Other, Effect::Pure, Behaviour::Partial);
    pub(crate) const TEST: Properties = Properties::total(Class::Test);
    /// Its result depends on the ages or the names of variables.
    pub(crate) const BY_AGE: Properties = Properties::new(Class::Other, Effect::Pure, Behaviour::ByAge);
    pub(crate) const VARYING: Properties = Properties::new(Class::Other, Effect::Pure, Behaviour::Varying);
    pub(crate) const WRITES: Properties = Properties::new(Class::Other, Effect::Output, Behaviour::Partial);
    pub(crate) const WRITES_ANYTHING: Properties = Properties::new(Class::Other, Effect::Output, Behaviour::Total);
    pub(crate) const READS: Properties = Properties::new(Class::Other, Effect::Input, Behaviour::Varying);
    pub(crate) const SETS_STATE: Properties = Properties::new(Class::Other, Effect::State, Behaviour::Partial);

    pub const fn new(class: Class, effect: Effect, behaviour: Behaviour) -> Properties {
        Properties { class, effect, behaviour, arguments: [Argument::Term; 4], modes: Modes::NONE }
    }

    /// Pure, and raises no error of its own.
    pub const fn total(class: Class) -> Properties {
        Properties::new(class, Effect::Pure, Behaviour::Total)
    }

    /// Pure, but may raise an error.
    pub(crate) const fn partial(class: Class) -> Properties {
        Properties::new(class, Effect::Pure, Behaviour::Partial)
    }

    pub(crate) const fn changes_database(class: Class) -> Properties {
        Properties::new(class, Effect::Database, Behaviour::Varying)
    }

    /// With these as its first arguments, of which only four can be other than terms.
    pub(crate) const fn taking(mut self, arguments: &[Argument]) -> Properties {
        let mut position = 0;
        while position < arguments.len() {
            if !matches!(arguments[position], Argument::Term) {
                self.arguments[position] = arguments[position];
            }
            position += 1;
        }
        self
    }

    pub(crate) const fn with_modes(self, ways: &[&[Mode]]) -> Properties {
        Properties { modes: Modes::new(ways), ..self }
    }

    /// The arguments that are written in a goal, each with what it is, up to the last that can be other than a term.
    pub fn arguments<V: TermView>(self, goal: V) -> impl DoubleEndedIterator<Item = (Argument, V)> {
        self.arguments.into_iter().zip(goal.args())
    }

    /// The arguments that a goal evaluates as arithmetic.
    pub(crate) fn evaluated<V: TermView>(self, goal: V) -> impl Iterator<Item = V> {
        self.arguments(goal).filter(|(kind, _)| *kind == Argument::Expression).map(|(_, argument)| argument)
    }

    pub fn calls_goals(self) -> bool {
        self.arguments.iter().any(|kind| !matches!(kind, Argument::Term | Argument::Expression))
    }

    /// Succeeds or fails on its arguments as they are now, and binds nothing.
    pub(crate) fn is_test(self) -> bool {
        matches!(
            self.class,
            Class::Negation | Class::Disunification | Class::Identity | Class::Test | Class::Comparison
        )
    }

    /// Succeeds once, binds nothing, and makes no difference to any later goal.
    pub(crate) fn is_idle(self) -> bool {
        self.behaviour == Behaviour::Total && (self.class == Class::True || self.effect == Effect::Output)
    }

    pub(crate) fn can_bind(self) -> bool {
        let only_writes = self.effect == Effect::Output && self.behaviour != Behaviour::ByAge && !self.calls_goals();
        !self.is_test() && !only_writes && self.class != Class::Constraint
    }

    /// Whether a later call can go otherwise because of this one, or by itself.
    pub fn is_stateful(self) -> bool {
        !matches!(self.effect, Effect::Pure | Effect::Output) || self.behaviour == Behaviour::Varying
    }
}
