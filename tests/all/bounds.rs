//! Memory, output and time that stay within bounds.

use crate::process::Folder;

const NAT: &str = "nat(0).\nnat(s(X)) :- nat(X).\n";

#[test]
fn a_trace_is_cut_off_at_a_limit_that_is_named() {
    let folder = Folder::with(&[("nat.pl", NAT)]);
    let command = ["trace", "nat.pl", "-q", "nat(X), fail", "--trace-size", "1", "--steps", "1000"];
    let traces = [
        folder.run(&command),
        folder.run(&[&command[..], &["--json"]].concat()),
        folder.feed(&["repl", "nat.pl", "--trace-size", "1", "--steps", "1000"], "trace.\nnat(X), fail.\n"),
    ];
    for ran in &traces {
        assert!((1_000_000..1_100_000).contains(&ran.out.len()), "{}", ran.out.len());
        assert!(ran.err.contains("cut off at the limit of 1 MB. --trace-size raises it."), "{}", ran.err);
    }
    assert_eq!(traces[1].json()["shortened"], true);
    assert!(folder.run(&["trace", "nat.pl", "-q", "nat(s(0))", "--json"]).json().get("shortened").is_none());
}

#[cfg(target_os = "linux")]
fn under_a_limit_of(megabytes: usize, folder: &Folder, arguments: &str) -> (Option<i32>, String) {
    let script = format!(r#"ulimit -v {}; HORNBOOK_CONFIG= exec "$0" {arguments}"#, megabytes << 10);
    let mut shell = std::process::Command::new("sh");
    let output = shell.args(["-c", &script, crate::process::HORNBOOK]).current_dir(folder.path("")).output().unwrap();
    (output.status.code(), String::from_utf8([output.stdout, output.stderr].concat()).unwrap())
}

#[cfg(target_os = "linux")]
#[test]
fn under_a_limit_on_addresses_a_runaway_search_stops_at_the_memory_limit() {
    let facts: String = (0..100).map(|n| format!("d({n}).\n")).collect();
    let cross = facts + "p(A,B,C,D) :- d(A), d(B), d(C), d(D).\n";
    let folder = Folder::with(&[("deep.pl", "p(N) :- p(s(N)), q.\n"), ("cross.pl", &cross)]);
    let (status, printed) = under_a_limit_of(220, &folder, "run deep.pl -q 'p(0)'");
    assert!(status == Some(3) && printed.contains("20 MB"), "{printed}");
    let (status, printed) = under_a_limit_of(220, &folder, "model cross.pl");
    assert!(status == Some(0) && printed.contains("--memory"), "{:?}", printed.lines().last());
}

#[cfg(target_os = "linux")]
#[test]
fn the_runs_of_a_diagnosis_share_the_memory() {
    let wide = "wide(N) :- functor(A, f, N), M is N + 1, wide(M), ground(A).\n";
    let (status, printed) = under_a_limit_of(300, &Folder::with(&[("wide.pl", wide)]), "why wide.pl -q 'wide(1)'");
    assert!(status == Some(0) && printed.contains("Missing base case"), "{status:?} {printed}");
}

#[test]
fn the_gcd_of_huge_integers_is_exact() {
    let query = "_G is 5^9000 + 2, _A is 3^330000 * _G, _B is -(7^185000) * _G, gcd(_A, _B) =:= _G, \
        gcd(_A, _A) =:= _A, gcd(_A + 1, _A) =:= 1, gcd(1 << 900000, 3 << 600000) =:= 1 << 600000, gcd(0, _B) =:= -_B";
    assert_eq!(Folder::with(&[]).run(&["run", "-q", query]).printed(), "true\n");
}

#[test]
fn a_long_sequence_of_substitutions_is_applied_in_its_order() {
    let stages: Vec<String> = (0..100).map(|n| format!("f(X{})/X{n}", n + 1)).collect();
    let ran = Folder::with(&[]).run(&["subst", "apply", &format!("[{}; a/X0]", stages.join("; ")), "X0", "--json"]);
    assert_eq!(ran.json()["result"], format!("{}X100{}", "f(".repeat(100), ")".repeat(100)));
}
