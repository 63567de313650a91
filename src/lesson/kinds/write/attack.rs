//! Wrong programs that an exercise's tests may let through.

use rustc_hash::FxHashSet;

use super::Writing;
use crate::lesson::fields::{Field, Fields};
use crate::lesson::slips::SlipSort;
use crate::lesson::spec::Part;
use crate::lesson::{Mistake, Spec};
use crate::syntax::{Operator, Source, WriteOptions, readable_clauses};
use crate::term::{Functor, Term, TermView};

/// For one exercise.
const MAX_ATTACKS: usize = 3000;

struct Attack {
    /// What is done to the program.
    with: &'static str,
    /// What a `survivors` block calls it.
    name: String,
    program: String,
}

/// The attacks that pass every test and are not said to be right, and the excuses that are not needed.
pub(in crate::lesson) async fn weaknesses(spec: &Spec) -> Result<Vec<Mistake>, Mistake> {
    let writing = Writing::new(spec).await?;
    let Some(solution) = &writing.solution else { return Ok(Vec::new()) };
    let solution = Source::new("yours.pl", solution);
    let (solved, _) = writing.tester.setting().load(solution.text()).await;
    let dialect = &solved.program.dialect;
    let slipped = SlipSort::HARMFUL.into_iter().flat_map(|sort| {
        sort.made_in(&solution, dialect).map(move |slipped| {
            let words: Vec<&str> = slipped.program[slipped.clause.clone()].split_whitespace().collect();
            Attack { with: sort.name, name: words.join(" ") + ".", program: slipped.program }
        })
    });
    let is_data = readable_clauses(&solution, dialect).all(|clause| {
        let root = clause.root();
        !root.is(Functor::RULE) && !root.is(Functor::GRAMMAR_RULE) && root.is_ground()
    });
    // Where facts are asked for, a list of the answers is the solution.
    let listing = if is_data { None } else { listing(&writing) };
    let mut attacks = [failing(&writing)].into_iter().chain(listing).chain(slipped);
    let excuses = excuses(spec)?;
    let mut survivors = FxHashSet::default();
    let mut found = Vec::new();
    let names = writing.rules.names().replace('`', "");
    for Attack { with, name, program } in attacks.by_ref().take(MAX_ATTACKS) {
        if writing.passes_soon(&program).await
            && survivors.insert(key(&name))
            && excuses.iter().all(|excuse| key(&excuse.value) != key(&name))
        {
            found.push(spec.fields.mistake(format!("every test of {names} passes with {with}. slip: {name}")));
        }
    }
    if attacks.next().is_some() {
        found.push(spec.fields.mistake(format!("the solution is long, and only {MAX_ATTACKS} slips were tried")));
    } else {
        let idle = excuses.iter().filter(|excuse| !survivors.contains(&key(&excuse.value)));
        found.extend(idle.map(|excuse| excuse.mistake("no such program passes the tests, so it needs no excuse")));
    }
    Ok(found)
}

fn key(name: &str) -> String {
    name.trim_end_matches('.').split_whitespace().collect()
}

/// The `slip` fields of the `survivors` block.
pub(super) fn excuses(spec: &Spec) -> Result<Vec<Field>, Mistake> {
    let Some(block) = spec.part(Part::Survivors) else { return Ok(Vec::new()) };
    let fields = Fields::read(&block.text, block.line)?.all;
    if let Some(other) = fields.iter().find(|field| !["slip", "why"].contains(&field.name.as_str())) {
        return Err(other.mistake("there is no such field here, only slip and why"));
    }
    match fields.last() {
        Some(last) if last.name != "why" || last.value.is_empty() => {
            Err(last.mistake("say in a `why` below this why the program is right"))
        }
        _ => Ok(fields.into_iter().filter(|field| field.name == "slip").collect()),
    }
}

fn clause(writing: &Writing, term: &Term) -> String {
    let writer = writing.given().program.writer(WriteOptions::WRITEQ.within(Operator::CLAUSE));
    format!("{} .\n", writer.write(term))
}

fn failing(writing: &Writing) -> Attack {
    let rule = |functor: &Functor| {
        let head = Term::apply(functor.name, (0..functor.arity()).map(|_| Term::var("_")));
        clause(writing, &Term::apply(":-", [head, Term::atom("fail")]))
    };
    let program = writing.rules.defined.iter().map(rule).collect();
    Attack { with: "a program that always fails", name: "always fails".into(), program }
}

/// `None` if no visible test gives a fact.
fn listing(writing: &Writing) -> Option<Attack> {
    let mut facts: Vec<String> = Vec::new();
    for test in writing.tester.visible() {
        let goal = test.goal(writing.given())?;
        for answer in &test.expected {
            let values = answer.each();
            let value = |name| Some((*values.get(test.variables.iter().position(|own| *own == name)?)?).clone());
            let solved = goal.substitute(value);
            let is_set = |goal: &&Term| goal.functor().is_some_and(|functor| writing.rules.defined.contains(&functor));
            for fact in (&solved).operands(Functor::AND).filter(is_set).map(|fact| clause(writing, fact)) {
                if !facts.contains(&fact) {
                    facts.push(fact);
                }
            }
        }
    }
    facts.first()?;
    let program = facts.concat() + &failing(writing).program;
    Some(Attack { with: "a program that lists the visible answers", name: "visible answers".into(), program })
}
