//! The kinds of cause, and the edits that each accounts for.

use super::repair::Operation;
use crate::syntax::chars::with_capital;

/// In the order in which they are given, if no repair decides between them.
#[derive(Debug, Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub enum Kind {
    AnonymousVariable,
    ExpressionAsTerm,
    GoalAsTerm,
    /// What `check` finds in a predicate that another cause is in too, by its code.
    Mistake(&'static str),
    TestTooEarly,
    UnboundInput,
    Error,
    SetofWithoutCaret,
    ResultPassedDown,
    InputNotConsumed,
    CutTooEarly,
    ResultNeverBound,
    DroppedData,
    OverlappingClauses,
    TwoProofs,
    /// A missing case in which each clause that fits fails at a comparison of two equal values.
    MissingTie,
    MissingCase,
    /// Known only from the edit that mends it.
    Slip(Operation),
    /// What `check` finds elsewhere in the predicates that ran, or finds only odd.
    Warning(&'static str),
    WrongAnswer,
    StillRunning,
    /// `true`, and then `false`. It is no fault.
    ChoiceLeft,
}

impl Kind {
    pub(super) const SINGLETON: Kind = Kind::Warning("singleton");

    /// Scripts rely on it.
    pub fn name(self) -> &'static str {
        self.words().0
    }

    pub fn title(self) -> String {
        with_capital(&self.words().1.replace('-', " "))
    }

    fn words(self) -> (&'static str, &'static str) {
        match self {
            Kind::AnonymousVariable => ("anonymous-variable", "Each _ is a different variable"),
            Kind::ExpressionAsTerm => ("expression-as-term", "An expression that is never worked out"),
            Kind::GoalAsTerm => ("goal-as-term", "A goal that is never called"),
            Kind::Mistake(code) | Kind::Warning(code) => (code, code),
            Kind::TestTooEarly => ("test-too-early", "A test that runs too early"),
            Kind::UnboundInput => ("unbound-input", "A value that is needed, and never given"),
            Kind::StillRunning => ("still-running", "Where the search was stopped"),
            Kind::Error => ("error", "A goal that raises an error"),
            Kind::SetofWithoutCaret => ("setof-without-caret", "One list for each value of a variable"),
            Kind::ResultPassedDown => ("result-passed-down", "A result that is passed down, and never back"),
            Kind::InputNotConsumed => ("input-not-consumed", "A recursion that gets no nearer to its end"),
            Kind::CutTooEarly => ("misplaced-cut", "A cut in the wrong place"),
            Kind::ResultNeverBound => ("result-never-bound", "A result that is never bound"),
            Kind::DroppedData => ("dropped-data", "Data that is dropped"),
            Kind::OverlappingClauses => ("overlapping-clauses", "Two clauses for the same case"),
            Kind::TwoProofs => ("two-proofs", "Two proofs of one answer"),
            Kind::MissingTie | Kind::MissingCase => ("missing-case", "A case that no clause covers"),
            Kind::Slip(operation) => operation.words(),
            Kind::WrongAnswer => ("wrong-answer", "Where the answer comes from"),
            Kind::ChoiceLeft => ("choice-left", "An answer and then false is no fault"),
        }
    }

    /// Whether an edit of this sort is what such a cause calls for.
    pub(super) fn calls_for(self, operation: Operation) -> bool {
        use Operation as Op;
        let operation = if operation == Op::Tie { Op::Comparison } else { operation };
        let operations: &[Operation] = match self {
            Kind::Mistake("left-recursion") if operation == Op::Table => return true,
            // Leaving out what goes wrong mends nothing.
            Kind::Mistake(_) | Kind::Error => return !matches!(operation, Op::DropClause | Op::Cut | Op::Table),
            Kind::Warning(_) | Kind::WrongAnswer | Kind::StillRunning | Kind::ChoiceLeft => return false,
            Kind::Slip(own) => return own == operation,
            Kind::UnboundInput => &[Op::Variable, Op::Name, Op::AddGoal, Op::Constant],
            Kind::AnonymousVariable => &[Op::Name, Op::Variable],
            Kind::ExpressionAsTerm | Kind::GoalAsTerm => &[Op::Evaluate, Op::Is, Op::Comparison, Op::Guard],
            Kind::TestTooEarly => &[Op::MoveGoal, Op::Is, Op::Comparison, Op::AddGoal, Op::Variable],
            Kind::SetofWithoutCaret => &[Op::Caret, Op::Predicate],
            Kind::ResultPassedDown => &[Op::Return, Op::Variable, Op::Name],
            Kind::InputNotConsumed => &[Op::MoveGoal, Op::MoveClause, Op::Guard, Op::Table, Op::Bar],
            Kind::CutTooEarly => &[Op::Cut, Op::MoveGoal],
            Kind::ResultNeverBound => &[Op::Variable, Op::Name, Op::Constant, Op::AddGoal, Op::Is, Op::Return],
            Kind::DroppedData => &[Op::Variable, Op::Name, Op::Structure, Op::AddGoal],
            Kind::OverlappingClauses | Kind::TwoProofs => {
                &[Op::Guard, Op::Cut, Op::Comparison, Op::DropClause, Op::DropTwin]
            }
            Kind::MissingTie | Kind::MissingCase => &[Op::AddClause, Op::Comparison, Op::Constant, Op::Bar],
        };
        operations.contains(&operation)
    }

    /// Whether it is worth a guess of this sort when nothing is expected, though the run may be as it was meant.
    pub(super) fn invites(self, operation: Operation) -> bool {
        matches!(
            (self, operation),
            (Kind::MissingTie, Operation::Tie) | (Kind::SINGLETON, Operation::Variable | Operation::Name)
        )
    }

    /// Whether its title says what the user meant, and not only what the run shows.
    pub(super) fn is_supposed(self) -> bool {
        matches!(self, Kind::Slip(_) | Kind::MissingTie | Kind::MissingCase)
    }

    /// Whether it is about how a predicate's clauses go together, so that an edit of any of them may mend it.
    pub(super) fn is_about_predicate(self) -> bool {
        matches!(
            self,
            Kind::MissingTie
                | Kind::MissingCase
                | Kind::OverlappingClauses
                | Kind::TwoProofs
                | Kind::InputNotConsumed
                | Kind::ResultPassedDown
        )
    }
}
