//! `hornbook herbrand`: the universe and the base, by depth.

use clap::Args;
use serde_json::{Value, json};

use super::{Input, LimitOptions};
use crate::cli::terms::JsonTerms;
use crate::cli::{Console, Exit, Failure};
use crate::doc::render::json::Object;
use crate::model::Count;
use crate::model::view::{Herbrand, Study, Topic};
use crate::syntax::indicator;
use crate::term::{Functor, Term};

#[derive(Args)]
#[command(
    after_help = "Examples:\n  hornbook herbrand assets/examples/routes.pl\n  hornbook herbrand assets/examples/numerals.pl --depth 2 --json"
)]
pub struct Arguments {
    #[command(flatten)]
    input: Input,
    /// List terms down to this depth; a constant has depth 0
    #[arg(long, value_name = "N", default_value = "2", value_parser = clap::value_parser!(u8).range(..=Study::MAX_DEPTH as i64))]
    depth: u8,
}

pub fn run(Arguments { input, depth }: Arguments, console: &mut Console) -> Result<Exit, Failure> {
    let mut study = input.study(&LimitOptions::default(), console)?;
    study.depth = depth.into();
    if input.output.outlet.wants_screen() {
        return input.open(study, Topic::Universe, console);
    }
    let herbrand = Herbrand::new(study.depth, study.writing.clone());
    if !input.output.outlet.json {
        input.output.present(Topic::Universe, &herbrand, console)?;
        return Ok(Exit::Yes);
    }
    let (mut object, mut terms) = (Object::start(&mut console.out)?, JsonTerms::new(&study.writing.program.dialect));
    let (universe, names) =
        (&herbrand.universe, |symbols: &[Functor]| symbols.iter().map(|it| indicator(*it)).collect::<Value>());
    object.field(
        "constants",
        universe.signature.constants.iter().map(|constant| terms.term(constant)).collect::<Value>(),
    )?;
    object.field("functors", names(&universe.signature.functors))?;
    object.field("predicates", names(&universe.signature.predicates))?;
    let mut levels = |name: &str, level: &dyn Fn(usize) -> (Count, Vec<Term>)| -> Value {
        let one = |depth| {
            let (count, listed) = level(depth);
            json!({"depth": depth, "count": count, name: listed.iter().map(|term| terms.term(term)).collect::<Value>()})
        };
        (0..=universe.depth()).map(one).collect()
    };
    let [finite_universe, finite_base] = herbrand.is_finite();
    object.field(
        "universe",
        json!({"finite": finite_universe, "levels": levels("terms", &|depth| herbrand.terms(depth))}),
    )?;
    object.field("base", json!({"finite": finite_base, "levels": levels("atoms", &|depth| herbrand.atoms(depth))}))?;
    object.end()?;
    Ok(Exit::Yes)
}
