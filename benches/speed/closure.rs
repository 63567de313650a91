//! The transitive closure of a chain, bottom up and by tabling.

use std::process::{Command, Stdio};

use crate::{Failure, HORNBOOK, heading, timed};

const NODES: usize = 1000;
const ROUNDS: usize = 5;
const RULES: &str = ":- table path/2.\npath(X,Y) :- edge(X,Y).\npath(X,Z) :- path(X,Y), edge(Y,Z).\n";

pub fn report() -> Result<(), Failure> {
    let folder = tempfile::tempdir()?;
    let edges: String = (1..NODES).map(|node| format!("edge({node},{}).\n", node + 1)).collect();
    std::fs::write(folder.path().join("chain.pl"), edges + RULES)?;
    let count = format!("aggregate_all(count, path(_,_), {})", NODES * (NODES - 1) / 2);
    let contenders = [
        ("`model`, printing every atom", HORNBOOK, vec!["model", "chain.pl"]),
        ("`run`, tabled", HORNBOOK, vec!["run", "chain.pl", "-q", &count]),
        ("SWI, tabled", "swipl", vec!["-g", &count, "-t", "halt", "chain.pl"]),
    ];
    heading(&["Closure", "Time"]);
    for (name, program, arguments) in contenders {
        let mut command = Command::new(program);
        command.args(arguments).current_dir(&folder).stdout(Stdio::null());
        let mut best = f64::INFINITY;
        for _ in 0..ROUNDS {
            let (time, status) = timed(|| command.status());
            if !status.map_err(|error| format!("{program}: {error}"))?.success() {
                return Err(format!("{command:?} failed").into());
            }
            best = best.min(time.as_secs_f64());
        }
        println!("| {name} | {best:.2} s |");
    }
    Ok(())
}
