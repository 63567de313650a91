//! `docs/mistakes.md` stays true.

use super::{fixed, reports};

#[test]
fn each_example_has_its_mistake_and_only_the_marked_ones_are_repaired() {
    let manual = include_str!("../../../docs/mistakes.md");
    let codes = manual.split("\n## ").find(|section| section.starts_with("Codes")).unwrap();
    let rows: Vec<Vec<_>> =
        codes.lines().filter(|line| line.starts_with("| `")).map(|row| row.split(" | ").collect()).collect();
    assert!(rows.len() > 60);
    for row in rows.iter().filter(|row| row[1].starts_with('`')) {
        let (code, example) =
            (row[0].trim_matches(['|', ' ', '`']), row[1].trim_matches('`').replace("\\|", "|").replace('⏎', "\n"));
        let found: Vec<_> = reports(&example).iter().map(|report| report.diagnostic.code).collect();
        assert!(found.contains(&code), "{example} has {found:?}, not {code}");
        assert!(row.contains(&"✓ |") || example.contains('⟶') || fixed(&example) == example, "{example} is repaired");
    }
}
