//! `hornbook forward`: forward chaining, one inference at a time.

use clap::Args;
use serde_json::{Value, json};

use super::{Input, LimitOptions, argument, bindings_json, conclude, inference_json, refuse, work, write_end};
use crate::cli::terms::JsonTerms;
use crate::cli::{Console, Exit, Failure};
use crate::doc::render::json::Object;
use crate::model::view::{Chaining, Topic};

/// How many instances of each inference's rule the JSON lists.
const LISTED: usize = 8;

#[derive(Args)]
#[command(
    after_help = "Examples:\n  hornbook forward assets/examples/routes.pl\n  hornbook forward assets/examples/routes.pl --variables lower\n  \
    hornbook forward assets/examples/bakers.txt -q \"Busy(x)\""
)]
pub struct Arguments {
    #[command(flatten)]
    input: Input,
    /// Say which inferences answer this query
    #[arg(short, long, allow_hyphen_values = true)]
    query: Option<String>,
    #[command(flatten)]
    limits: LimitOptions,
}

pub fn run(Arguments { input, query, limits }: Arguments, console: &mut Console) -> Result<Exit, Failure> {
    let mut study = input.study(&limits, console)?;
    let writing = study.writing.clone();
    if let Some(text) = query {
        study.ask(argument("query", &text, console, |it| writing.read(it))?);
    }
    if input.output.outlet.wants_screen() && study.model.is_ok() {
        return input.open(study, Topic::Forward, console);
    }
    work(&mut study, Topic::Forward, console)?;
    let chaining = match study.chaining() {
        Ok(chaining) => chaining,
        Err(refusal) => return refuse(&refusal, &writing, &input.output, console),
    };
    let model = chaining.model.borrow();
    if !input.output.outlet.json {
        input.output.present(Topic::Forward, &chaining, console)?;
        return Ok(conclude(&model, &writing, console));
    }
    let (mut object, mut terms) = (Object::start(&mut console.out)?, JsonTerms::new(&writing.program.dialect));
    object.field("facts", chaining.given.iter().map(|fact| terms.term(&model.base.term(*fact))).collect::<Value>())?;
    object.list("inferences")?;
    for inference in (1..=Chaining::MAX_PRINTED).map_while(|step| chaining.inference(step)) {
        let (mut value, all) =
            (inference_json(&inference, &writing.program, &mut terms), chaining.instantiation(&inference, LISTED));
        let instances = all.instances.iter().map(|(head, body, used)| {
            json!({"head": terms.term(head), "body": body.iter().map(|goal| terms.term(goal)).collect::<Value>(), "used": used})
        });
        value["instantiation"] =
            json!({"finite": all.is_finite, "count": all.count, "first": instances.collect::<Value>()});
        object.item(value)?;
    }
    object.field("omitted", chaining.inferred.len().saturating_sub(Chaining::MAX_PRINTED))?;
    if let Some((query, truths)) = &chaining.query {
        object.list("answers")?;
        for truth in &truths.answers {
            let bindings = bindings_json(query, &truth.values, &mut terms);
            object.item(json!({"bindings": bindings, "inference": chaining.step_of(truth)}))?;
        }
        object.field("answers_complete", truths.complete)?;
    }
    write_end(&mut object, model.end(), &writing)?;
    object.field("shortened", terms.shortened)?;
    object.end()?;
    Ok(conclude(&model, &writing, console))
}
