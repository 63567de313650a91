//! A course's notation. Its one table of settings gives the flags, the keys of `hornbook.toml` and a lesson's fields.

mod choices;

pub use choices::{Binds, Labels, Mgus, Prefix, PrunedBranches, Renamed, Scope, Unknown};

use crate::syntax::{Letters, Notation, VariableCase};

/// What a setting holds.
pub trait Value: Copy {
    /// What it may be, or examples of that. The first is the default.
    const WORDS: &[&str];

    fn read(text: &str) -> Option<Self>;

    fn word(self) -> String;
}

pub struct Setting {
    pub name: &'static str,
    pub about: &'static str,
    pub words: &'static [&'static str],
    /// A style with only this setting.
    only: fn(&str) -> Option<Style>,
    word: fn(Style) -> Option<String>,
}

macro_rules! settings {
    ($($name:ident: $value:ty, $about:literal;)*) => {
        /// `None` leaves a setting to whoever is asked next, or to its default.
        #[derive(Debug, Clone, Copy, PartialEq, Eq, Default)]
        pub struct Style { $(pub $name: Option<$value>,)* }

        impl Style {
            pub fn or(self, other: Style) -> Style {
                Style { $($name: self.$name.or(other.$name),)* }
            }

            $(pub fn $name(self) -> $value { self.$name.unwrap_or_default() })*
        }

        pub const SETTINGS: &[Setting] = &[$(Setting {
            name: stringify!($name),
            about: $about,
            words: <$value>::WORDS,
            only: |text| Some(Style { $name: Some(<$value>::read(text)?), ..Style::default() }),
            word: |style| style.$name.map(Value::word),
        },)*];
    };
}

settings! {
    notation: Notation, "Write substitutions as {X/a}, [X=a], [a/X] or {X ↦ a}; unset, a unification algorithm uses its textbook's";
    labels: Labels, "Mark an edge with its clause's line, its number as 3 or C3, or its renamed text";
    mgus: Mgus, "Put the whole mgu on an edge, only the bindings of the goal's variables, or none";
    prefix: Prefix, "What stands before the goals of a node; <- is drawn as ←";
    renamed: Renamed, "Write a renamed variable as X1 or as X₁";
    bind: Binds, "Whose variable is bound when a clause's meets a goal's";
    unknown: Unknown, "What calling an undefined predicate does";
    pruned: PrunedBranches, "Draw a branch that a cut prunes as one leaf, or in full";
    scope: Scope, "Whether a quantifier reaches as far right as it can, or only as far as a negation does";
    variables: VariableCase, "Which names are variables in terms and formulas: X in knows(john,X), every lower-case name, or only some letters; unset, it is guessed for formulas";
}

impl Setting {
    pub fn named(name: &str) -> Option<&'static Setting> {
        SETTINGS.iter().find(|setting| setting.name == name)
    }

    /// A style with only this setting, or what was expected.
    pub fn read(&self, text: &str) -> Result<Style, String> {
        let typed = text.replace('↦', "->").replace('←', "<-");
        (self.only)(&typed).ok_or_else(|| format!("expected one of {}", self.words.join(", ")))
    }

    /// As [`Self::read`] takes it, if the style has it.
    pub fn word(&self, style: Style) -> Option<String> {
        (self.word)(style)
    }
}

impl Style {
    /// A lesson's style over its reader's. What decides the right answer is the lesson's alone, so that marks do not
    /// depend on whose machine they are given on.
    pub fn read_by(self, reader: Style) -> Style {
        self.or(Style { unknown: None, scope: None, variables: None, ..reader })
    }

    /// Which names are variables where they are not Prolog's.
    pub fn lower_case(self) -> VariableCase {
        self.variables.filter(|case| case.is_lower()).unwrap_or(VariableCase::Lower)
    }
}

impl Value for Notation {
    const WORDS: &[&str] = &Notation::NAMES;

    fn read(text: &str) -> Option<Notation> {
        Notation::named(&text.replace(' ', ""))
    }

    fn word(self) -> String {
        self.name().to_owned()
    }
}

impl Value for VariableCase {
    const WORDS: &[&str] = &["upper", "lower", "u-z", "x,y,z"];

    fn read(text: &str) -> Option<VariableCase> {
        match text {
            "upper" => Some(VariableCase::Upper),
            "lower" => Some(VariableCase::Lower),
            _ => Letters::read(text).map(VariableCase::Letters),
        }
    }

    fn word(self) -> String {
        match self {
            VariableCase::Upper => "upper".into(),
            VariableCase::Lower => "lower".into(),
            VariableCase::Letters(letters) => letters.to_string(),
        }
    }
}
