//! SWI-Prolog as an oracle, through the answers that `tests/peer/record.pl` has had it write down.

use crate::process::Folder;

const COMPARE: &str = "differs(Goal, Own) :- peer(Goal, Theirs),
    catch(findall(Goal, limit(8, Goal), Own), error(Formal, _), Own = error(Formal)), Own \\=@= Theirs.";

#[test]
fn each_call_has_the_answers_or_the_error_that_swi_prolog_gives() {
    let calls = include_str!("../peer/calls.pl");
    assert!(calls.lines().count() > 500);
    let folder = Folder::with(&[("calls.pl", calls), ("compare.pl", COMPARE)]);
    assert_eq!(folder.run(&["run", "calls.pl", "compare.pl", "-q", "differs(Goal, Own)"]).out, "false\n");
}
