//! The table of algorithms.

use super::run::{Run, Stop};
use super::{Problem, Substitution, Trace, martelli_montanari};

#[derive(Debug, Clone, Copy, PartialEq, Eq, Default)]
pub enum Algorithm {
    #[default]
    MartelliMontanari,
}

struct Row {
    name: &'static str,
    title: &'static str,
    unify: fn(&mut Run) -> Result<Substitution, Stop>,
}

impl Algorithm {
    pub const ALL: [Algorithm; 1] = [Algorithm::MartelliMontanari];

    fn row(self) -> Row {
        let row = |name, title, unify| Row { name, title, unify };
        match self {
            Algorithm::MartelliMontanari => row("martelli-montanari", "Martelli–Montanari", martelli_montanari::unify),
        }
    }

    /// As `--algorithm` takes it.
    pub fn name(self) -> &'static str {
        self.row().name
    }

    pub fn named(name: &str) -> Option<Algorithm> {
        Algorithm::ALL.into_iter().find(|algorithm| algorithm.name() == name)
    }

    pub fn title(self) -> &'static str {
        self.row().title
    }

    /// Ends soon on any terms: a very long computation is abridged, and still has its outcome.
    pub fn trace(self, problem: &Problem) -> Trace {
        Run::trace(self, problem, self.row().unify)
    }
}
