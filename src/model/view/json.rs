//! Models, inferences, indexes and lattices in JSON.

use std::io;

use super::{
    AtomProof, Beside, Chaining, Checking, Fetching, Ground, Herbrand, Iterations, ModelWording, ProofRow, Subsumption,
    reason_name, refusal_says,
};
use crate::doc::{Line, Members, Object, Steps, json_types};
use crate::engine::{Stop, shown_variables};
use crate::model::{Count, End, Justification};
use crate::program::ClauseId;
use crate::syntax::indicator;
use crate::term::Term;
use crate::trace::json::PlaceJson;
use crate::unify::JsonTerms;

/// How many instances of each inference's rule are listed.
const INSTANCES: usize = 8;

json_types! {
    RuleJson { #[serde(flatten)] place: PlaceJson, head: String, body: Vec<String> }
    InferenceJson { atom: String, clause: RuleJson, theta: Members<String>, body: Vec<String>, from: Vec<String> }
    RefusalJson { #[serde(flatten)] place: PlaceJson, reason: &'static str, goal: String, says: Line }
    IterationJson {
        new: Vec<String>, stratum: usize, complete: bool,
        #[serde(skip_serializing_if = "Option::is_none")] reasons: Option<Vec<InferenceJson>>,
    }
    TruthJson { bindings: Members<String>, iteration: Option<usize>, prolog: Option<usize>, says: String }
    PrologJson { answers: usize, end: Option<&'static str>, steps: u64, says: Line }
    CandidateJson { given: Vec<String>, image: Vec<String>, model: Option<bool>, least: Option<bool>, says: Line }
    ProofJson { lines: Vec<ClaimJson>, complete: bool }
    ClaimJson { atom: String, depth: usize, by: &'static str, clause: Option<PlaceJson>, iteration: Option<usize> }
    ForwardJson { #[serde(flatten)] inference: InferenceJson, instantiation: InstantiationJson }
    InstantiationJson { finite: bool, count: Count, first: Vec<InstanceJson> }
    InstanceJson { head: String, body: Vec<String>, used: bool }
    AnswerJson { bindings: Members<String>, inference: usize }
    SchemeJson { scheme: String, count: usize, tried: Vec<PlaceJson> }
    UnifierJson { clause: PlaceJson, head: String, fact: bool, mgu: Members<String> }
    SetJson { finite: bool, levels: Vec<LevelJson> }
    /// `listed` is `terms` or `atoms`.
    LevelJson { depth: usize, count: Count, #[serde(flatten)] listed: Members<Vec<String>> }
    NodeJson { id: Option<usize>, atom: String, level: usize, children: Vec<Option<usize>> }
    MeetJson { id: Option<usize>, of: Vec<String>, mgu: Members<String> }
}

/// The fields of one object, whose terms share one budget.
pub struct Fields<'a, 'o> {
    object: &'a mut Object<'o>,
    wording: &'a ModelWording,
    terms: JsonTerms<'a>,
}

impl<'a, 'o> Fields<'a, 'o> {
    pub fn new(object: &'a mut Object<'o>, wording: &'a ModelWording) -> Self {
        Fields { object, wording, terms: JsonTerms::new(&wording.program.dialect) }
    }

    pub(crate) fn shortened(self) -> io::Result<()> {
        self.object.field("shortened", self.terms.shortened)
    }

    fn place(&self, clause: Option<ClauseId>) -> PlaceJson {
        PlaceJson::new(&self.wording.program, clause)
    }

    fn inference(&mut self, inference: &Justification) -> InferenceJson {
        let place = self.place(inference.clause);
        let terms = &mut self.terms;
        let clause = RuleJson { place, head: terms.term(&inference.head), body: terms.terms(&inference.body) };
        let from = terms.terms(inference.premises().map(|(_, atom)| atom));
        let body = terms.terms(&inference.instance);
        let atom = terms.term(&inference.conclusion);
        InferenceJson { atom, clause, theta: terms.bindings(inference.theta.bindings()), body, from }
    }

    fn bindings(&mut self, query: &Term, values: &[Term]) -> Members<String> {
        shown_variables(query).into_iter().map(|name| name.name().to_owned()).zip(self.terms.terms(values)).collect()
    }

    pub fn end(&mut self, end: Option<&End>) -> io::Result<()> {
        self.object.field("fixpoint", matches!(end, Some(End::Fixpoint)))?;
        self.object.field("end", end.map(End::name))?;
        let Some(End::Refused(refusal)) = end else { return Ok(()) };
        let goal = JsonTerms::new(&self.wording.program.dialect).term(&refusal.goal);
        let says = refusal_says(refusal, self.wording);
        let place = self.place(refusal.clause);
        self.object.field("refusal", RefusalJson { place, reason: reason_name(refusal.reason), goal, says })
    }

    pub fn iterations(&mut self, iterations: &Iterations) -> io::Result<()> {
        let model = iterations.model.borrow();
        let grounding = iterations.grounding.as_ref();
        let is_explained = iterations.is_explained();
        self.object.list("iterations")?;
        for (number, iteration) in (1..).zip(model.iterations()) {
            let new = match grounding {
                Some(grounding) => self.terms.terms(grounding.added[number - 1].iter().map(|(atom, _)| atom)),
                None => iteration.added().map(|fact| self.terms.written(|how| model.base.write(fact, how))).collect(),
            };
            let is_whole = grounding.and_then(|it| it.shortened_from).is_none_or(|from| number < from);
            let inferences = (0..new.len()).filter_map(|row| iterations.inference(number, row));
            let reasons = is_explained.then(|| inferences.map(|inference| self.inference(&inference)).collect());
            let complete = iteration.complete && is_whole;
            self.object.item(IterationJson { new, stratum: iteration.stratum + 1, complete, reasons })?;
        }
        self.end(model.end())?;
        self.object.field("atoms", model.base.count())
    }

    pub fn beside(&mut self, beside: &Beside) -> io::Result<()> {
        self.object.list("answers")?;
        for row in 0..beside.rows() {
            let bindings = self.bindings(&beside.query, &beside.values(row));
            let says = beside.verdict(row);
            self.object.item(TruthJson {
                bindings,
                iteration: beside.iteration(row),
                prolog: beside.number(row),
                says,
            })?;
        }
        let prolog = beside.prolog.borrow();
        self.object.field("answers_complete", prolog.truths.complete)?;
        let end = if beside.loops { Some("loops") } else { prolog.run.stop.map(Stop::name) };
        let steps = prolog.run.machine.steps();
        self.object.field("prolog", PrologJson { answers: prolog.answers(), end, steps, says: beside.search_summary() })
    }

    pub fn checking(&mut self, checking: &Checking) -> io::Result<()> {
        let candidate = &checking.candidate;
        let mut atom = |fact| self.terms.term(&candidate.base.term(fact));
        self.object.fields(CandidateJson {
            given: candidate.given.iter().map(|fact| atom(*fact)).collect(),
            image: candidate.image.iter().map(|(fact, _)| atom(*fact)).collect(),
            model: candidate.is_model.decided(),
            least: candidate.is_least.decided(),
            says: checking.model_says().and(" ").then(&checking.least_says()),
        })
    }

    pub fn proof(&mut self, proof: Option<&AtomProof>) -> io::Result<()> {
        let mut claim = |claim: &ProofRow| {
            let (by, clause, iteration) = match claim.ground {
                Ground::Clause(clause, iteration) => ("clause", Some(self.place(clause)), Some(iteration)),
                Ground::Above => ("above", None, None),
                Ground::Evaluated => ("evaluation", None, None),
                Ground::Absent => ("absence", None, None),
            };
            ClaimJson { atom: self.terms.term(&claim.atom), depth: claim.depth, by, clause, iteration }
        };
        let proof =
            proof.map(|it| ProofJson { lines: it.claims.iter().map(&mut claim).collect(), complete: it.complete });
        self.object.field("proof", proof)
    }

    pub(super) fn chaining(mut self, chaining: &Chaining) -> io::Result<()> {
        let model = chaining.model.borrow();
        self.object.items("facts", chaining.given.iter().map(|fact| self.terms.term(&model.base.term(*fact))))?;
        self.object.list("inferences")?;
        for made in (1..=Chaining::MAX_PRINTED).map_while(|step| chaining.inference(step)) {
            let inference = self.inference(&made);
            let all = chaining.instantiation(&made, INSTANCES);
            let first = all.instances.iter().map(|(head, body, used)| InstanceJson {
                head: self.terms.term(head),
                body: self.terms.terms(body),
                used: *used,
            });
            let instantiation = InstantiationJson { finite: all.is_finite, count: all.count, first: first.collect() };
            self.object.item(ForwardJson { inference, instantiation })?;
        }
        self.object.field("omitted", chaining.inferred.len().saturating_sub(Chaining::MAX_PRINTED))?;
        if let Some((query, truths)) = &chaining.query {
            self.object.list("answers")?;
            for truth in &truths.answers {
                let bindings = self.bindings(query, &truth.values);
                self.object.item(AnswerJson { bindings, inference: chaining.step_of(truth) })?;
            }
            self.object.field("answers_complete", truths.complete)?;
        }
        self.end(model.end())?;
        self.shortened()
    }

    pub(super) fn fetching(mut self, Fetching { fetch, schemes, .. }: &Fetching) -> io::Result<()> {
        self.object.field("goal", self.terms.term(&fetch.goal))?;
        self.object.field("stored", fetch.sentences.len())?;
        self.object.list("schemes")?;
        for &(scheme, count) in schemes {
            let tried = fetch.tried(scheme).map(|sentence| self.place(Some(sentence.clause))).collect();
            self.object.item(SchemeJson { scheme: scheme.name(), count, tried })?;
        }
        self.object.list("unifiers")?;
        for (sentence, mgu) in fetch.unifiers() {
            let clause = self.place(Some(sentence.clause));
            let fact = self.wording.program.database[sentence.clause].is_fact();
            let head = self.terms.term(&sentence.head);
            self.object.item(UnifierJson { clause, head, fact, mgu: self.terms.bindings(mgu.bindings()) })?;
        }
        Ok(())
    }

    pub(super) fn herbrand(mut self, herbrand: &Herbrand) -> io::Result<()> {
        let signature = &herbrand.universe.signature;
        self.object.field("constants", self.terms.terms(&signature.constants))?;
        self.object.items("functors", signature.functors.iter().copied().map(indicator))?;
        self.object.items("predicates", signature.predicates.iter().copied().map(indicator))?;
        for ((name, member), finite) in [("universe", "terms"), ("base", "atoms")].into_iter().zip(herbrand.is_finite())
        {
            let level = |depth| {
                let (count, listed) = if name == "base" { herbrand.atoms(depth) } else { herbrand.terms(depth) };
                LevelJson { depth, count, listed: Members::from_iter([(member.into(), self.terms.terms(&listed))]) }
            };
            self.object.field(name, SetJson { finite, levels: (0..herbrand.steps()).map(level).collect() })?;
        }
        Ok(())
    }

    pub(super) fn lattice(mut self, shown: &Subsumption) -> io::Result<()> {
        let id = |node| shown.nodes.iter().position(|other| *other == node);
        self.object.list("nodes")?;
        for (level, nodes) in shown.lattice.levels.iter().enumerate() {
            for &node in nodes {
                let children = shown.lattice.children(node).into_iter().map(|(child, _)| id(child)).collect();
                self.object.item(NodeJson {
                    id: id(node),
                    atom: self.terms.term(shown.lattice.atom(node)),
                    level,
                    children,
                })?;
            }
        }
        self.object.field("hit", shown.hit().and_then(id))?;
        let meet = shown.meet().map(|(node, pair, mgu)| MeetJson {
            id: id(node),
            of: self.terms.terms(pair.terms()),
            mgu: self.terms.bindings(mgu.bindings()),
        });
        self.object.field("meet", meet)
    }
}
