//! Verdicts as JUnit XML, which CI services and graders read.

use std::io;

use serde::Serialize;

use super::test::TestJson;
use crate::doc::render::svg::xml_text;
use crate::plunit::TestStatus;

#[derive(Serialize)]
struct Suites {
    #[serde(flatten)]
    counts: Counts,
    testsuite: Vec<Suite>,
}

#[derive(Serialize)]
struct Suite {
    #[serde(rename = "@name")]
    name: String,
    #[serde(flatten)]
    counts: Counts,
    testcase: Vec<Case>,
}

#[derive(Serialize)]
struct Counts {
    #[serde(rename = "@tests")]
    tests: usize,
    #[serde(rename = "@failures")]
    failures: usize,
    #[serde(rename = "@skipped")]
    skipped: usize,
}

#[derive(Serialize)]
struct Case {
    #[serde(rename = "@name")]
    name: String,
    #[serde(rename = "@classname")]
    unit: String,
    #[serde(rename = "@file")]
    file: String,
    #[serde(rename = "@line")]
    line: usize,
    #[serde(skip_serializing_if = "Option::is_none")]
    failure: Option<Reason>,
    #[serde(skip_serializing_if = "Option::is_none")]
    skipped: Option<Reason>,
    #[serde(rename = "system-out", skip_serializing_if = "String::is_empty")]
    output: String,
    /// The warnings about a test that passed.
    #[serde(rename = "system-err", skip_serializing_if = "String::is_empty")]
    warnings: String,
}

#[derive(Serialize)]
struct Reason {
    #[serde(rename = "@message")]
    message: String,
    #[serde(rename = "$text")]
    text: String,
}

pub fn report(tests: &[TestJson]) -> io::Result<String> {
    let suite = |tests: &[TestJson]| Suite {
        name: xml_text(tests[0].unit),
        counts: counts(tests),
        testcase: tests.iter().map(case).collect(),
    };
    let testsuite = tests.chunk_by(|one, other| one.unit == other.unit).map(suite).collect();
    let mut xml = String::from("<?xml version=\"1.0\" encoding=\"UTF-8\"?>\n");
    let mut serializer =
        quick_xml::se::Serializer::with_root(&mut xml, Some("testsuites")).map_err(io::Error::other)?;
    serializer.indent(' ', 2);
    Suites { counts: counts(tests), testsuite }.serialize(serializer).map_err(io::Error::other)?;
    Ok(xml + "\n")
}

fn counts(tests: &[TestJson]) -> Counts {
    let count = |status| tests.iter().filter(|test| test.status == status).count();
    Counts { tests: tests.len(), failures: count(TestStatus::Failed), skipped: count(TestStatus::Skipped) }
}

fn case(test: &TestJson) -> Case {
    let says = xml_text(&test.says);
    let reason =
        |status| (test.status == status).then(|| Reason { message: says.replace('\n', "; "), text: says.clone() });
    Case {
        name: xml_text(&test.name),
        unit: xml_text(test.unit),
        file: xml_text(&test.file),
        line: test.line,
        failure: reason(TestStatus::Failed),
        skipped: reason(TestStatus::Skipped),
        output: xml_text(&test.output),
        warnings: if test.status == TestStatus::Passed { says } else { String::new() },
    }
}
