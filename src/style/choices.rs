//! The settings of a style that are one of a few words.

/// The first word is the default.
macro_rules! choices {
    ($($(#[$about:meta])* $name:ident { $($(#[$doc:meta])* $variant:ident $word:literal,)* })*) => {$(
        $(#[$about])*
        #[derive(Debug, Clone, Copy, PartialEq, Eq)]
        pub enum $name { $($(#[$doc])* $variant,)* }

        impl Default for $name {
            fn default() -> $name {
                [$($name::$variant),*][0]
            }
        }

        impl super::Value for $name {
            const WORDS: &[&str] = &[$($word),*];

            fn read(text: &str) -> Option<$name> {
                [$($name::$variant),*].into_iter().find(|choice| choice.word() == text)
            }

            fn word(self) -> String {
                Self::WORDS[self as usize].to_owned()
            }
        }
    )*};
}

choices! {
    /// What stands for a clause on an edge.
    Labels {
        Line "line",
        /// Its place among the program's clauses: `3`.
        Number "number",
        /// The same as `C3`.
        C "C",
        /// Its text, renamed apart.
        Clause "clause",
    }

    /// Which bindings an edge shows.
    Mgus {
        Whole "whole",
        /// Not those of the clause's own variables.
        Goal "goal",
        None "none",
    }

    /// What stands before the goals of a node.
    Prefix {
        None "none",
        Query "?-",
        Arrow "<-",
    }

    /// How a renamed variable carries its number.
    Renamed {
        /// `X1`, or `X_1` throughout if the source's own names end in numbers.
        Suffix "suffix",
        /// `X₁`.
        Subscript "subscript",
    }

    /// Whose variable is bound when one of the clause meets one of the goal.
    Binds {
        Clause "clause",
        Goal "goal",
    }

    /// What a call of a predicate without a definition does.
    Unknown {
        Error "error",
        Fail "fail",
    }

    /// How much is drawn of a branch that a cut prunes.
    PrunedBranches {
        Leaf "leaf",
        Full "full",
    }

    /// How far a quantifier reaches, unless a dot or a colon follows it.
    Scope {
        /// As far right as it can.
        Wide "wide",
        /// As far as `¬` does.
        Narrow "narrow",
    }
}

impl Labels {
    /// Whether clauses are counted, so that a line's number says nothing.
    pub fn are_numbered(self) -> bool {
        matches!(self, Labels::Number | Labels::C)
    }

    /// `3` or `C3`, if clauses are counted.
    pub fn tag(self, number: usize) -> Option<String> {
        self.are_numbered().then(|| format!("{}{number}", if self == Labels::C { "C" } else { "" }))
    }

    /// `clause 3` or `C3`, for a sentence.
    pub fn name(self, number: usize) -> Option<String> {
        self.tag(number).map(|tag| if self == Labels::C { tag } else { format!("clause {tag}") })
    }
}

impl Binds {
    /// The two in the order that the unifier takes them, which binds the left one. It is its own inverse.
    pub fn order<T>(self, head: T, goal: T) -> (T, T) {
        if self == Binds::Clause { (head, goal) } else { (goal, head) }
    }
}

impl Scope {
    pub fn other(self) -> Scope {
        if self == Scope::Wide { Scope::Narrow } else { Scope::Wide }
    }
}
