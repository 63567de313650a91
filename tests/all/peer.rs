//! SWI-Prolog as an oracle, through the answers that `tests/peer/record.pl` has had it write down.

use crate::process::Folder;

const COMPARE: &str = ":- use_module(library(dcg/basics)), use_module(library(dcg/high_order)), include(outcome).
    differs(Goal, Own, Theirs) :- peer(Goal, Theirs), outcome(Goal, Own), Own \\=@= Theirs.";

#[test]
fn each_call_has_the_answers_or_the_error_that_swi_prolog_gives() {
    let calls = include_str!("../peer/calls.pl");
    assert!(calls.lines().count() > 1400);
    let folder = Folder::with(&[
        ("calls.pl", calls),
        ("outcome.pl", include_str!("../peer/outcome.pl")),
        ("compare.pl", COMPARE),
    ]);
    assert_eq!(folder.run(&["run", "calls.pl", "compare.pl", "-q", "differs(Goal, Own, Theirs)"]).out, "false\n");
}
