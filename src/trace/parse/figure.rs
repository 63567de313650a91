//! A parse as the tree that grammar books draw, with the words for its leaves.

use std::collections::BTreeSet;

use super::words::Lexicon;
use super::{Grammar, Part};
use crate::doc::figure::{self, FigureNode, Growth, Row};
use crate::doc::render::MAX_NODES;
use crate::doc::{Design, Figure, FigureKey, Step, clip};
use crate::trace::figure::query;
use crate::trace::page::PageContext;
use crate::trace::proof::{Claim, proved};

const RULE_COLUMNS: usize = 100;

/// Of the branch that leads to the step. `None` if that has used no grammar rule. It stops growing once it is too large for any format.
pub fn figure(context: PageContext, design: &Design) -> Option<Figure> {
    let wording = &context.wording;
    let grammar = Grammar::new(*wording, context.boxes);
    let scope = wording.reading.scope(context.node());
    let mut claims: Vec<Claim> = proved(context, Some(&grammar)).filter(|claim| claim.part.is_some()).collect();
    claims.reverse();
    let symbols = symbols(&claims);
    let lexicon = Lexicon::of(wording.reading.program, &scope, symbols.iter().map(|symbol| symbol.part));
    let node =
        |parent, part, text| FigureNode { parent, rows: vec![Row::new(part, text, Step(0))], ..FigureNode::default() };
    let mut nodes = Vec::new();
    let has_one_root = symbols.iter().filter(|symbol| symbol.parent.is_none()).count() == 1;
    let top = (!has_one_root).then(|| {
        nodes.push(node(None, figure::Part::Goals, clip(&query(wording), design.columns)));
        0
    });
    let mut places = Vec::new();
    let mut used = BTreeSet::new();
    for (index, Symbol { claim, part, parent }) in symbols.iter().enumerate() {
        let mut parent = parent.map(|parent| places[parent]).or(top);
        places.push(nodes.len());
        if matches!(part, Part::NonTerminal(_)) {
            let symbol = grammar.symbol(&scope, lexicon, claim.goal, *part, design.columns);
            let rule = claim.clause.filter(|clause| design.key && grammar.rule(*clause).is_some());
            let aside = rule.map(|clause| Row::new(figure::Part::Remark, wording.clause_tag(clause), Step(0)));
            nodes.push(FigureNode { aside, ..node(parent, figure::Part::Goals, symbol) });
            used.extend(rule);
            parent = Some(nodes.len() - 1);
        }
        if symbols.get(index + 1).is_none_or(|next| next.parent != Some(index))
            && let Some(words) = part.words(&scope)
        {
            let kind = if words.is_open() { figure::Part::Mark } else { figure::Part::Answer };
            nodes.push(node(parent, kind, words.spelt(wording, &scope, lexicon, design.columns)));
        }
    }
    let key = used
        .into_iter()
        .filter_map(|clause| Some((wording.clause_tag(clause), clip(&grammar.rule(clause)?, RULE_COLUMNS))));
    let key = FigureKey::of_program(key);
    (!symbols.is_empty()).then(|| Figure {
        title: query(wording),
        nodes,
        key,
        frames: Vec::new(),
        growth: Growth::Down,
    })
}

struct Symbol<'a> {
    claim: &'a Claim,
    part: Part,
    parent: Option<usize>,
}

/// The non-terminals and terminals in preorder, without those that a goal in braces has parsed for itself.
fn symbols(claims: &[Claim]) -> Vec<Symbol<'_>> {
    let mut symbols = Vec::<Symbol>::new();
    let mut path = Vec::<usize>::new();
    for claim in claims {
        while path.pop_if(|open| symbols[*open].claim.depth >= claim.depth).is_some() {}
        let parent = path.last().copied();
        let is_in_place = parent.is_none_or(|parent| symbols[parent].claim.depth + 1 == claim.depth);
        if let Some(part @ (Part::NonTerminal(_) | Part::Terminals(_))) =
            claim.part.filter(|_| is_in_place && symbols.len() <= MAX_NODES)
        {
            path.push(symbols.len());
            symbols.push(Symbol { claim, part, parent });
        }
    }
    symbols
}
