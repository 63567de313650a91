//! One small edit of a program.

use crate::syntax::{Edit, Span};

/// What an edit does, and so what sort of slip it supposes.
#[derive(Debug, Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub enum Operation {
    Variable,
    /// Gives one name to what had several, or mends a spelling.
    Name,
    /// Gives a variable's new value a name of its own.
    Rename,
    Constant,
    /// `|` for `,`, the other way round, or a pair of brackets fewer.
    Bar,
    Structure,
    Function,
    Swap,
    /// Builds a result in the head.
    Return,
    Comparison,
    /// `=<` for `<` and the like, so that a comparison holds of equal sides too.
    Tie,
    /// One of `=`, `is`, `==` and `=:=` for another.
    Is,
    Predicate,
    Negation,
    Evaluate,
    Caret,
    MoveGoal,
    DropGoal,
    AddGoal,
    Guard,
    Cut,
    MoveClause,
    DropClause,
    /// Of a clause that repeats another word for word.
    DropTwin,
    AddClause,
    Table,
}

impl Operation {
    /// The slip's name for scripts, and its title.
    pub(in crate::cause) fn words(self) -> (&'static str, &'static str) {
        match self {
            Operation::Variable => ("wrong-variable", "One variable for another"),
            Operation::Name => ("wrong-name", "A name that is not what was meant"),
            Operation::Rename => ("reassignment", "One variable for two values"),
            Operation::Constant => ("wrong-constant", "A value that is not what was meant"),
            Operation::Bar => ("wrong-list", "A list of the wrong shape"),
            Operation::Structure => ("wrong-term", "A term of the wrong shape"),
            Operation::Function => ("wrong-function", "One operation for another"),
            Operation::Swap => ("swapped-arguments", "Arguments the wrong way round"),
            Operation::Return => ("result-passed-down", "A term that is built on the wrong side"),
            Operation::Comparison | Operation::Tie | Operation::Is => {
                ("wrong-comparison", "One comparison for another")
            }
            Operation::Predicate | Operation::Negation => ("wrong-goal", "One goal for another"),
            Operation::Evaluate => ("expression-as-term", "A term that is never worked out"),
            Operation::Caret => ("setof-without-caret", "One list for each value of a variable"),
            Operation::MoveGoal => ("goal-order", "Goals in the wrong order"),
            Operation::DropGoal => ("extra-goal", "A goal too many"),
            Operation::AddGoal => ("missing-goal", "A goal is missing"),
            Operation::Guard => ("missing-test", "A test is missing"),
            Operation::Cut => ("misplaced-cut", "A cut too many or too few"),
            Operation::MoveClause => ("clause-order", "Clauses in the wrong order"),
            Operation::DropClause | Operation::DropTwin => ("extra-clause", "A clause too many"),
            Operation::AddClause => ("missing-case", "A case that no clause covers"),
            Operation::Table => ("needs-table", "A call that comes back"),
        }
    }

    /// Whether it changes what one goal says, and leaves the others alone.
    pub(in crate::cause) fn rewrites_goal(self) -> bool {
        use Operation as Op;
        matches!(
            self,
            Op::Is
                | Op::Comparison
                | Op::Tie
                | Op::Constant
                | Op::Structure
                | Op::Function
                | Op::Swap
                | Op::Bar
                | Op::Negation
                | Op::Predicate
                | Op::DropGoal
        )
    }

    /// Whether it may be advised without knowing which answers are wanted. The others would be guesses at them.
    pub(super) fn is_advice(self) -> bool {
        matches!(
            self,
            Operation::Name
                | Operation::Rename
                | Operation::Bar
                | Operation::Return
                | Operation::Is
                | Operation::Evaluate
                | Operation::Caret
                | Operation::MoveGoal
                | Operation::Guard
                | Operation::Table
        )
    }
}

#[derive(Clone)]
pub(super) struct Change {
    /// Among the suspects.
    pub clause: usize,
    pub operation: Operation,
    /// How unlikely the slip is. A wrong variable costs 20.
    pub cost: i32,
    /// What it is about.
    pub focus: Span,
    /// All in the clauses of one predicate.
    pub edits: Vec<Edit>,
    /// An instruction, with its terms marked.
    pub advice: String,
    /// A phrase on what the text means as it stands.
    pub remark: Option<String>,
}

impl Change {
    pub fn remarking(self, remark: String) -> Change {
        Change { remark: Some(remark), ..self }
    }
}
