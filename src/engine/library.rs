//! The program that every other starts from: the built-ins, and the predicates written in Prolog.

use std::rc::Rc;

use super::builtins;
use crate::program::{
    Argument, Behaviour, BuiltinId, Class, Draft, Effect, End, Mode, Owner, Place, Program, Properties, SourceId,
};
use crate::syntax::{Ast, Expr, Reader, Source};
use crate::term::packed::Stored;
use crate::term::{Atom, Functor, Number, Shape, TermView};

macro_rules! sources {
    ($($owner:ident $name:literal)*) => {
        &[$((Owner::$owner, concat!("library(", $name, ")"), include_str!(concat!("../../assets/library/", $name, ".pl")))),*]
    };
}

const SOURCES: &[(Owner, &str, &str)] = sources! {
    System "system"
    Library "lists"
    Library "sets"
    Library "apply"
    Library "pairs"
    Library "aggregate"
    Library "yall"
    Library "ordsets"
    Library "assoc"
    Library "random"
    Library "utilities"
};

thread_local!(static LIBRARY: Program = build());

/// A program with no clauses of the user's.
pub fn library() -> Program {
    LIBRARY.with(Program::clone)
}

/// For a text that is read but not loaded.
pub fn supplied_class(functor: Functor) -> Option<Class> {
    LIBRARY.with(|library| library.database.class(functor))
}

fn build() -> Program {
    let mut program = Program::default();
    for (row, builtin) in builtins::table().iter().enumerate() {
        let functor = Functor::new(builtin.name, builtin.arity);
        let predicate = program.database.define(functor, builtin.owner, Some(BuiltinId::new(row)));
        program.database.declare(predicate, builtin.properties);
        if builtin.name.starts_with('$') {
            program.database.hide(predicate);
        }
    }
    for &(owner, name, text) in SOURCES {
        add(&mut program, owner, &Rc::new(Source::new(name, text)));
    }
    program.close_library();
    program
}

/// A predicate is public if a `:- declare` comes before it. The others are helpers, which programs cannot call.
fn add(program: &mut Program, owner: Owner, text: &Rc<Source>) {
    let source = program.add_source(text.clone());
    let mut reader = Reader::new(text);
    while let Some(sentence) = reader.next_clause(&program.dialect) {
        let added = sentence.ok().and_then(|clause| {
            if !clause.root().is(Functor::DIRECTIVE) {
                return add_clause(program, owner, source, &clause);
            }
            let (functor, properties) = declaration(clause.root().arg(0))?;
            let predicate = program.database.define(functor, owner, None);
            program.database.declare(predicate, properties);
            Some(())
        });
        debug_assert!(added.is_some(), "{} has a sentence that is no clause or declaration", text.name());
    }
}

fn add_clause(program: &mut Program, owner: Owner, source: SourceId, clause: &Ast) -> Option<()> {
    let draft = Draft::new(&Stored::of(clause.root()), &mut program.cells).ok()?;
    let database = &mut program.database;
    let predicate = database.supplied(draft.functor).unwrap_or_else(|| {
        let helper = database.define(draft.functor, owner, None);
        database.hide(helper);
        helper
    });
    let place = Place { source, span: clause.root().span() };
    database.add(&program.cells, predicate, draft, &clause.distinct_names(), Some(place), End::Back);
    Some(())
}

/// `declare(Head, Class, Effect, Behaviour, Modes)`, in which the head says what each argument is.
fn declaration(term: Expr) -> Option<(Functor, Properties)> {
    let [head, class, effect, behaviour, modes] = term.args().collect::<Vec<_>>()[..] else { return None };
    let class = match class.as_atom()?.name() {
        "connective" => Class::Connective,
        "throw" => Class::Throw,
        "commit" => Class::Commit,
        "collector" => Class::Collector,
        "test" => Class::Test,
        "reflection" => Class::Reflection,
        "other" => Class::Other,
        _ => return None,
    };
    let effect = match effect.as_atom()?.name() {
        "pure" => Effect::Pure,
        "output" => Effect::Output,
        "input" => Effect::Input,
        "state" => Effect::State,
        _ => return None,
    };
    let behaviour = match behaviour.as_atom()?.name() {
        "partial" => Behaviour::Partial,
        "by_age" => Behaviour::ByAge,
        "varying" => Behaviour::Varying,
        _ => return None,
    };
    let arguments: Vec<Argument> = head.args().map(argument).collect::<Option<_>>()?;
    let mode = |sign: Expr| if sign.as_atom() == Some(Atom::PLUS) { Mode::Ground } else { Mode::Any };
    let ways: Vec<Vec<Mode>> =
        modes.list_items().0.iter().map(|way| way.list_items().0.into_iter().map(mode).collect()).collect();
    let ways: Vec<&[Mode]> = ways.iter().map(Vec::as_slice).collect();
    Some((head.functor()?, Properties::new(class, effect, behaviour).taking(&arguments).with_modes(&ways)))
}

fn argument(term: Expr) -> Option<Argument> {
    match term.shape() {
        Shape::Var(_) => Some(Argument::Term),
        Shape::Number(Number::Int(lacking)) => Some(Argument::Closure(lacking.try_into().ok()?)),
        _ => match term.as_atom()?.name() {
            "goal" => Some(Argument::Goal),
            "optional" => Some(Argument::OptionalGoal),
            "enclosed" => Some(Argument::EnclosedGoal),
            "captured" => Some(Argument::CapturedGoal),
            "lambda" => Some(Argument::LambdaBody),
            "computed" => Some(Argument::ComputedGoal),
            _ => None,
        },
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::term::packed::Bindings as _;

    fn clauses(text: &str) -> Vec<crate::syntax::Ast> {
        let source = Source::new("", text);
        let dialect = Default::default();
        let mut reader = Reader::new(&source);
        std::iter::from_fn(|| reader.next_clause(&dialect)).map(Result::unwrap).collect()
    }

    #[test]
    fn each_predicate_is_defined_in_one_place_and_calls_only_what_exists() {
        let program = library();
        let mut heads = Vec::new();
        let mut goals = Vec::new();
        let clauses: Vec<_> = SOURCES.iter().flat_map(|(_, _, text)| clauses(text)).collect();
        for clause in clauses.iter().map(|clause| clause.root()).filter(|clause| !clause.is(Functor::DIRECTIVE)) {
            heads.push(if clause.is(Functor::RULE) { clause.arg(0) } else { clause }.functor().unwrap());
            if clause.is(Functor::RULE) {
                goals.push(clause.arg(1));
            }
        }
        for run in heads.chunk_by(Functor::eq) {
            let predicate = &program.database[program.database.supplied(run[0]).unwrap()];
            assert_eq!((predicate.builtin, predicate.clause_count()), (None, run.len()), "{:?}", run[0]);
        }
        while let Some(goal) = goals.pop() {
            let Some(functor) = goal.functor() else { continue };
            assert!(program.database.supplied(functor).is_some(), "{functor:?}");
            goals.extend(goal.args().filter(|_| functor.joins_goals() || functor == Functor::new("\\+", 1)));
        }
    }

    #[test]
    fn a_declaration_owns_up_to_what_the_clauses_do() {
        // They count or capture in global state that no other goal can see, and are declared as varying for it.
        let private_state = ["call_nth", "limit", "distinct", "with_output_to"];
        let program = library();
        let database = &program.database;
        let mut checked = 0;
        for public in database.predicates().filter(|id| database[*id].builtin.is_none()) {
            let name = database[public].functor.name.name();
            let declared = database.properties_of(public).unwrap();
            assert!(database[public].clause_count() > 0, "{name} has no clauses");
            let mut reached = vec![public];
            let mut next = 0;
            while let Some(&predicate) = reached.get(next) {
                next += 1;
                let bodies = database.clauses(predicate, database.generation()).map(|id| database[id].body);
                for call in bodies.flat_map(|body| database.calls(program.cells.view(body))) {
                    let callee = database.supplied(call.functor).unwrap();
                    assert!(declared.calls_goals() || !call.calls_unknown_goal(), "{name} calls a goal");
                    let Some(used) = database.properties_of(callee) else {
                        if !reached.contains(&callee) {
                            reached.push(callee);
                        }
                        continue;
                    };
                    let is_private = private_state.contains(&name) && declared.behaviour == Behaviour::Varying;
                    // `format/3` writes to an atom there.
                    let is_declared = used.effect == declared.effect || (name, used.effect) == ("flag", Effect::Output);
                    assert!(used.effect == Effect::Pure || is_declared || is_private, "{name}: {:?}", call.functor);
                    assert!(!used.is_stateful() || declared.is_stateful(), "{name}: {:?}", call.functor);
                }
            }
            checked += 1;
        }
        assert!(checked > 100);
    }
}
