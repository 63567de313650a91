//! The table of algorithms.

use super::run::{Abort, Tracer};
use super::{
    MguProblem, Substitution, Trace, aima, composition, disagreement, martelli_montanari, recursive, robinson,
};

#[derive(Debug, Clone, Copy, PartialEq, Eq, Default)]
pub enum Algorithm {
    #[default]
    MartelliMontanari,
    Robinson,
    Aima,
    Recursive,
    Composition,
    Disagreement,
}

struct Row {
    name: &'static str,
    title: &'static str,
    unify: fn(&mut Tracer) -> Result<Substitution, Abort>,
}

impl Algorithm {
    pub const ALL: [Algorithm; 6] = [
        Algorithm::MartelliMontanari,
        Algorithm::Robinson,
        Algorithm::Aima,
        Algorithm::Recursive,
        Algorithm::Composition,
        Algorithm::Disagreement,
    ];

    fn row(self) -> Row {
        let row = |name, title, unify| Row { name, title, unify };
        match self {
            Algorithm::MartelliMontanari => row("martelli-montanari", "Martelli–Montanari", martelli_montanari::unify),
            Algorithm::Robinson => row("robinson", "Robinson", robinson::unify),
            Algorithm::Aima => row("aima", "UNIFY and UNIFY-VAR", aima::unify),
            Algorithm::Recursive => row("recursive", "NIL/Fail procedure", recursive::unify),
            Algorithm::Composition => row("composition", "Recursive composition", composition::unify),
            Algorithm::Disagreement => row("disagreement", "Robinson's disagreement sets", disagreement::unify),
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
    pub fn trace(self, problem: &MguProblem) -> Trace {
        Tracer::trace(self, problem, self.row().unify)
    }
}
