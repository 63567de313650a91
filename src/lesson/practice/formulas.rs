//! Formulas to turn into clauses, and clauses to refute.

use super::Difficulty;
use super::dice::Dice;
use crate::lesson::Spec;
use crate::lesson::fields::Fields;

/// For each difficulty. `*` stands for a connective, `Q` for a quantifier, `#` for a literal, and a digit for a literal
/// over so many of the variables.
const SHAPES: [&[&str]; 3] = [
    &["(# * #) * #", "# * ~(# * #)", "~(# * #) * (# * #)", "(# <-> #) & #"],
    &["Q X (1 * (Q Y 2))", "~(Q X (1 * (Q Y 2)))", "Q X ((Q Y 2) * 1)", "Q X Q Y (2 * (1 * 2))"],
    &[
        "forall X ((Q Y (2 * 2)) -> (Q Y Q Z 3))",
        "~(Q X (1 -> (Q Y (2 * (Q Z 3)))))",
        "forall X (1 <-> (Q Y (2 * 2)))",
        "(Q X Q Y 2) -> (Q X (1 * ~(Q Y (2 * 1))))",
        "forall X exists Y (2 * ~(Q Z (3 * 1)))",
    ],
];

fn formula(text: &str) -> Spec {
    Spec { fields: Fields::of(&[("formula", text)]), ..Spec::default() }
}

impl Dice {
    pub fn formula(&mut self) -> Spec {
        let shape = self.pick(SHAPES[self.difficulty as usize - 1]);
        // No predicate comes twice, so that no clause is trivially true.
        let mut names = self.shuffled(&["p", "q", "r", "s"]).into_iter().cycle();
        let mut text = String::new();
        for sign in shape.chars() {
            let arguments: &[&str] = match sign {
                '#' => &[""],
                '1' => &["(X)"],
                '2' => &["(X,Y)", "(Y,X)", "(X,Y)", "(Y)"],
                '3' => &["(Y,Z)", "(Z,Y)", "(X,Y,Z)"],
                _ => &[],
            };
            match sign {
                '*' => text += self.pick(&["&", "|", "->", "->"]),
                'Q' => text += self.pick(&["forall", "exists"]),
                _ if arguments.is_empty() => text.push(sign),
                _ => text.extend(
                    [self.pick(&["", "", "", "~"])].into_iter().chain(names.next()).chain([self.pick(arguments)]),
                ),
            }
        }
        formula(&text)
    }

    /// A refutation is made backwards from `{}`, on ground atoms. Variables then stand for some terms, which keeps it.
    pub fn contradiction(&mut self) -> Spec {
        let atoms: &[&str] = match self.difficulty {
            Difficulty::Easy => &["p", "q", "r"],
            Difficulty::Medium => &["p(a)", "q(a)", "r(a,b)", "q(b)"],
            Difficulty::Hard => &["p(a)", "p(f(a))", "q(a,f(a))", "q(f(a),b)", "r(b)", "r(g(a,b))"],
        };
        let mut clauses: Vec<Vec<String>> = vec![Vec::new()];
        for atom in self.shuffled(atoms).into_iter().take(2 + self.difficulty as usize) {
            let short: Vec<usize> = (0..clauses.len()).filter(|index| clauses[*index].len() < 3).collect();
            let resolvent = clauses.swap_remove(short[self.below(short.len())]);
            let mut parents = [vec![atom.to_owned()], vec![format!("~{atom}")]];
            for literal in resolvent {
                parents[self.below(2)].push(literal);
            }
            clauses.extend(parents);
        }
        let written: Vec<String> = self.shuffled(&clauses).iter().map(|clause| self.generalised(clause)).collect();
        formula(&written.join("\n"))
    }

    fn generalised(&mut self, literals: &[String]) -> String {
        let mut text = format!("{{{}}}", self.shuffled(literals).join(", "));
        for (term, variable) in [(self.pick(&["a", "a", "f(a)"]), "X"), ("b", "Y")] {
            if self.below(literals.len() + 1) > 0 {
                text = text.replace(term, variable);
            }
        }
        text
    }
}
