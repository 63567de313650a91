//! Seeded inputs for a test that compares a program with the solution.

use fastrand::Rng;

use crate::term::{Atom, Functor, Number, Shape, Term, TermView, compare};
use crate::unify::Pair;

const USUAL_LENGTH: i64 = 6;
const TREE_DEPTH: usize = 3;
/// How many symbols the inputs of one case may have, and how deep generators may stand inside one another.
const MAX_SYMBOLS: usize = 10_000;
const MAX_NESTING: usize = 200;

/// Values for some of a query's variables.
pub(super) type Inputs = Vec<(Atom, Term)>;

/// Different cases of `X = Generator, …`, smallest first. The same text always gives the same ones.
pub(super) fn cases(equations: &Term, count: usize, seed: &str) -> Result<Vec<Inputs>, String> {
    let generator = |equation| Pair::of_equation(equation).and_then(|sides| Some((sides.left.as_var()?, sides.right)));
    let generators: Option<Inputs> = equations.operands(Functor::AND).map(generator).collect();
    let generators = generators.ok_or("expected `Variable = generator`, with commas between")?;
    let seed = seed.bytes().fold(0_u64, |sum, byte| sum.wrapping_mul(31).wrapping_add(byte.into()));
    let mut draw = Draw { rng: Rng::with_seed(seed), symbols: 0, nesting: 0, trees: Vec::new() };
    let mut cases: Vec<Inputs> = Vec::new();
    // There may be fewer different cases than are asked for.
    for _ in 0..10 * count {
        draw.symbols = 0;
        let values = generators.iter().map(|(name, generator)| Ok((*name, draw.term(generator)?)));
        let case = values.collect::<Result<Inputs, String>>()?;
        if !cases.contains(&case) {
            cases.push(case);
        }
        if cases.len() == count {
            break;
        }
    }
    cases.sort_by_key(|case| case.iter().map(|(_, value)| value.subterms().count()).sum::<usize>());
    Ok(cases)
}

struct Draw<'a> {
    rng: Rng,
    symbols: usize,
    nesting: usize,
    /// The `tree/2` generators that are being drawn from, each with the levels that it has left.
    trees: Vec<(&'a Term, usize)>,
}

fn bound(term: &Term) -> Result<i64, String> {
    match term.shape() {
        Shape::Number(Number::Int(value)) => Ok(value),
        _ => Err("the bounds of a generator are integers".into()),
    }
}

impl<'a> Draw<'a> {
    fn term(&mut self, generator: &'a Term) -> Result<Term, String> {
        self.spend(1)?;
        if self.nesting == MAX_NESTING {
            return Err(format!("a generator may be nested at most {MAX_NESTING} deep"));
        }
        self.nesting += 1;
        let term = self.drawn(generator);
        self.nesting -= 1;
        term
    }

    fn drawn(&mut self, generator: &'a Term) -> Result<Term, String> {
        let Some(Functor { name, .. }) = generator.functor() else { return Ok(generator.clone()) };
        let args: Vec<&Term> = generator.args().collect();
        Ok(match (name.name(), &args[..]) {
            ("int", [low, high]) => Term::int(self.between(bound(low)?, bound(high)?)?),
            ("peano", [low, high]) => {
                (0..self.count(low, high)?).fold(Term::int(0), |less, _| Term::apply("s", [less]))
            }
            ("one_of", [list]) => {
                let (choices, _) = list.list_items();
                let last = choices.len().checked_sub(1).ok_or("`one_of` takes a list that is not empty")?;
                let chosen = self.between(0, last as i64)? as usize;
                self.term(choices[chosen])?
            }
            ("list", [item]) => Term::list(self.usual_list(item)?),
            ("list", [item, least, most]) => {
                let length = self.count(least, most)?;
                Term::list(self.items(item, length)?)
            }
            ("sorted", [item]) => {
                let mut items = self.usual_list(item)?;
                items.sort_by(|one, other| compare(one, other));
                Term::list(items)
            }
            ("distinct", [item]) => {
                let items = self.usual_list(item)?;
                let firsts = items.iter().enumerate().filter(|(place, item)| !items[..*place].contains(item));
                Term::list(firsts.map(|(_, item)| item.clone()).collect::<Vec<_>>())
            }
            ("tree", [_, _]) => self.tree(generator, TREE_DEPTH)?,
            ("subtree", []) if let Some(&(tree, levels)) = self.trees.last() => self.tree(tree, levels)?,
            (_, []) => generator.clone(),
            _ => Term::apply(name, args.into_iter().map(|arg| self.term(arg)).collect::<Result<Vec<_>, _>>()?),
        })
    }

    fn spend(&mut self, symbols: usize) -> Result<(), String> {
        self.symbols = self.symbols.saturating_add(symbols);
        if self.symbols > MAX_SYMBOLS { Err(format!("a case may have at most {MAX_SYMBOLS} symbols")) } else { Ok(()) }
    }

    fn between(&mut self, low: i64, high: i64) -> Result<i64, String> {
        if low <= high { Ok(self.rng.i64(low..=high)) } else { Err(format!("no integer is from {low} to {high}")) }
    }

    fn count(&mut self, least: &Term, most: &Term) -> Result<usize, String> {
        let count = self.between(bound(least)?, bound(most)?)?;
        let count = usize::try_from(count).map_err(|_| "a length or a numeral cannot be negative")?;
        self.spend(count).map(|()| count)
    }

    fn items(&mut self, item: &'a Term, length: usize) -> Result<Vec<Term>, String> {
        (0..length).map(|_| self.term(item)).collect()
    }

    fn usual_list(&mut self, item: &'a Term) -> Result<Vec<Term>, String> {
        let length = self.between(0, USUAL_LENGTH)?;
        self.items(item, length as usize)
    }

    fn tree(&mut self, generator: &'a Term, levels: usize) -> Result<Term, String> {
        let is_leaf = levels == 0 || self.between(0, levels as i64)? == 0;
        self.trees.push((generator, levels.saturating_sub(1)));
        let tree = self.term(generator.arg(usize::from(!is_leaf)));
        self.trees.pop();
        tree
    }
}
