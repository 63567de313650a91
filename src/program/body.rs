//! From a term to a clause body, as ISO converts one.

use crate::term::Atom;
use crate::term::packed::{Arena, Bindings, Cells, Value};

#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub enum BadBody {
    /// A number or a string stands where a goal should.
    NotCallable,
    /// It is cyclic, or all but.
    Endless,
}

const MAX_PIECES: usize = 4_000_000;

enum Piece {
    Goal(Value),
    /// An unbound variable, which becomes `call(X)` so that a cut it later stands for is local.
    Call(Value),
    /// Joins the two before it.
    Join(Atom),
}

/// A checked body. Once built, no variable stands among its `,`, `;` and `->`, bound or not.
pub struct Body {
    term: Value,
    /// In postfix order. Empty if `term` will do as it is.
    pieces: Vec<Piece>,
}

impl Body {
    pub fn of(term: Value, bindings: &impl Bindings) -> Result<Body, BadBody> {
        let cells = bindings.cells();
        let term = bindings.resolve(term);
        if cells.functor(term).is_some_and(|functor| !functor.joins_goals()) {
            return Ok(Body { term, pieces: Vec::new() });
        }
        let mut pending = vec![Piece::Goal(term)];
        let mut pieces = Vec::new();
        let mut has_variable = false;
        while let Some(piece) = pending.pop() {
            if pending.len() + pieces.len() > MAX_PIECES {
                return Err(BadBody::Endless);
            }
            let Piece::Goal(written) = piece else {
                pieces.push(piece);
                continue;
            };
            has_variable |= written.is_var();
            let goal = bindings.resolve(written);
            match cells.functor(goal) {
                Some(functor) if functor.joins_goals() => {
                    pending.extend([
                        Piece::Join(functor.name),
                        Piece::Goal(cells.arg(goal, 1)),
                        Piece::Goal(cells.arg(goal, 0)),
                    ]);
                }
                Some(_) => pieces.push(Piece::Goal(goal)),
                None if goal.is_var() => pieces.push(Piece::Call(goal)),
                None => return Err(BadBody::NotCallable),
            }
        }
        Ok(Body { term, pieces: if has_variable { pieces } else { Vec::new() } })
    }

    pub fn build(self, cells: &mut Cells, arena: Arena) -> Value {
        let mut built = Vec::new();
        for piece in self.pieces {
            let goal = match piece {
                Piece::Goal(goal) => goal,
                Piece::Call(var) => cells.compound(arena, Atom::CALL, &[var]),
                Piece::Join(name) => cells.compound(arena, name, &built.split_off(built.len() - 2)),
            };
            built.push(goal);
        }
        built.pop().unwrap_or(self.term)
    }
}
