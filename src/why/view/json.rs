//! What JSON has of each finding, besides its sentences.

use serde::Serialize;

use crate::doc::json_types;

#[derive(Debug, Clone, Default, Serialize)]
#[serde(untagged)]
pub enum Facts {
    #[default]
    None,
    Loop {
        repetition: &'static str,
        goal: String,
        ancestor: String,
        arguments: Vec<usize>,
        line: LineNumber,
        step: usize,
        ancestor_step: usize,
    },
    Slice {
        clauses: Vec<RuleJson>,
        struck_clauses: usize,
    },
    Order {
        clauses: Vec<RuleJson>,
        moved_last: bool,
        ends: bool,
        answers: u64,
    },
    DeadEnd {
        goal: String,
        line: LineNumber,
        step: usize,
        clashes: Vec<ClashJson>,
    },
    Generalisation {
        query: String,
        answer: Option<String>,
    },
    Proof {
        answer: String,
        goals: Vec<ClaimJson>,
        omitted: usize,
    },
    Cut {
        line: LineNumber,
        colour: &'static str,
        removed: Vec<String>,
        added: Vec<String>,
        pruned: Vec<String>,
    },
    MissedCut {
        goal: String,
        line: LineNumber,
        used_line: LineNumber,
        query: String,
        answers: Vec<String>,
    },
    Negation {
        goal: String,
        line: LineNumber,
        unbound: Vec<String>,
        local: Vec<String>,
        reading: String,
        later_goals: Vec<String>,
    },
    BrokenMode {
        goal: String,
        line: LineNumber,
        modes: Vec<BrokenModeJson>,
    },
    Question {
        question: String,
    },
    Fault {
        fault: &'static str,
        goal: String,
        line: LineNumber,
    },
    QueryAtFault {
        fault: &'static str,
    },
}

/// `None` for the query, and for an asserted clause.
type LineNumber = Option<usize>;

json_types! {
    pub FindingJson { #[serde(flatten)] facts: Facts, says: String }
    pub RuleJson { line: LineNumber, text: String }
    pub ClashJson { line: LineNumber, head: String, argument: Option<usize> }
    pub ClaimJson { goal: String, depth: usize, line: LineNumber }
    pub BrokenModeJson { mode: String, line: usize, argument: usize }
    pub OutcomeJson { outcomes: Vec<&'static str>, says: String, answers: u64, steps: u64, end: Option<&'static str>, r#loop: Facts }
    pub ModeTableJson { predicate: String, samples: Vec<String>, modes: Vec<ModeJson>, says: String }
    pub ModeJson {
        mode: String, query: String, outcomes: Vec<&'static str>, answers: u64, flounders: bool, loses_answer: bool,
        queries: usize, queries_ended: usize, says: String,
    }
    pub ComparisonJson { sides: [SideJson; 2], first_difference: Option<usize>, same_steps: bool, says: String }
    pub SideJson {
        name: String, outcomes: Vec<&'static str>, end: Option<&'static str>, steps: u64, answers: u64,
        all_answers_known: bool, only_here: Vec<String>,
    }
}
