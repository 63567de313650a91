//! Any atom stays text. Each format is read back by its own rules, and must give the atom as `writeq/1` writes it.

use hornbook::doc::render::{Format, Wrapping};
use hornbook::doc::{Block, Document, Line};
use hornbook::trace::Wording;
use hornbook::trace::figure::TreeExport;
use hornbook::trace::tree::TreeExtent;
use proptest::prelude::*;

use super::{shown, texts};
use crate::prolog::{machine, recording, transcript};

const PIECES: &[&str] = &[
    "<b>",
    "</script>",
    "&amp;",
    "\"",
    "'",
    "\\",
    "\\N",
    "\\end{forest}",
    "{",
    "}",
    "[",
    "]",
    "](x)",
    "%",
    "#35;",
    "$$",
    "_",
    "^",
    "~~",
    "|",
    "\\|",
    "`",
    "```",
    "*",
    "--",
    ",",
    " ",
    "\n",
    "\u{1b}",
    "\u{2028}",
    "\u{ffff}",
    "é",
    "α",
    "語",
    "😀",
    "1.",
    "fa:fa-car",
    "=",
    "-",
];

fn text() -> impl Strategy<Value = String> {
    prop::collection::vec(prop::sample::select(PIECES), 1..5).prop_map(|pieces| pieces.concat())
}

/// The tree of `p('…')` in a format, and that goal as it is written.
fn exported(atom: &str, format: &str) -> (String, String) {
    let quoted: String = atom.chars().map(|c| format!("\\x{:x}\\", u32::from(c))).collect();
    let limits = hornbook::engine::Limits { answers: None, steps: 10 };
    let machine = transcript(machine("p(_).", &format!("p('{quoted}')"), recording()), limits).1;
    let wording = Wording::new(machine.reading().unwrap(), Default::default());
    let order = TreeExport::new(Format::named(format).unwrap(), false).unwrap();
    let text = order.tree(wording, &TreeExtent::at(wording.reading.last_step())).unwrap().concat();
    (text, hornbook::syntax::printable(&wording.goal(hornbook::record::NodeId::ROOT, 200)).into_owned())
}

/// What LaTeX prints for escaped text. It fails on any command but those for one character, and on a bare special.
fn typeset(mut latex: &str) -> String {
    const COMMANDS: [(&str, &str); 17] = [
        ("\\textbackslash{}", "\\"),
        ("\\textasciicircum{}", "^"),
        ("\\textasciitilde{}", "~"),
        ("\\textless{}", "<"),
        ("\\textgreater{}", ">"),
        ("\\textbar{}", "|"),
        ("\\symbol{34}", "\""),
        ("\\textasciigrave{}", "`"),
        ("\\textquotesingle{}", "'"),
        ("\\ensuremath{\\alpha}", "α"),
        ("\\hbchar{語}{8A9E}", "語"),
        ("\\hbchar{😀}{1F600}", "😀"),
        ("\\hbchar{\u{ffff}}{FFFF}", "\u{ffff}"),
        ("\\ ", " "),
        ("~", " "),
        ("{}", ""),
        ("{[}", "["),
    ];
    let mut printed = String::new();
    while let Some(c) = latex.chars().next() {
        let (taken, text) = match COMMANDS.iter().find(|(command, _)| latex.starts_with(command)) {
            Some((command, text)) => (command.len(), *text),
            None if c == '\\' && "#$%&_{}".contains(&latex[1..2]) => (2, &latex[1..2]),
            None if "\\#$%&_{}^".contains(c) => panic!("TeX would obey {latex}"),
            None => (c.len_utf8(), &latex[..c.len_utf8()]),
        };
        printed += text;
        latex = &latex[taken..];
    }
    printed
}

fn between<'a>(text: &'a str, before: &str, after: &str) -> &'a str {
    text.split_once(before).unwrap().1.split_once(after).unwrap().0
}

proptest! {
    #![proptest_config(crate::seeded(100))]

    #[test]
    fn in_a_tree(atom in text()) {
        let (svg, goal) = exported(&atom, "svg");
        let in_xml = goal.replace('\u{ffff}', "\\xFFFF\\");
        prop_assert_eq!(&texts(&svg)[0], &in_xml);

        let page = exported(&atom, "html").0;
        prop_assert_eq!([page.matches("</script>").count(), page.matches("<b>").count()], [1, 0]);
        prop_assert!(texts(between(&page, "<main id=\"tree\">", "</main>")).contains(&in_xml));

        let label = format!("<a>{}</a>", between(&exported(&atom, "dot").0, "n0 [label=<", ">];\n"));
        let label = roxmltree::Document::parse(&label).unwrap().root_element().text().unwrap().to_owned();
        prop_assert_eq!(label, in_xml.replace('\\', "\\\\"));

        prop_assert_eq!(&typeset(between(&exported(&atom, "latex").0, "\n[{", "}\n  [{")), &goal);

        let chart = exported(&atom, "mermaid").0;
        let label = between(&chart, "n0[\"", "\"]\n");
        prop_assert!(!["#36;#36;", "#92;n", "#58;fa"].iter().any(|sign| label.contains(sign)), "{label}");
        let label = label.replace("#8203;", "");
        prop_assert!(!label.contains(['<', '&', '"', '`', '$', '*', '_', '|', '%', '\\']) && !label.contains("]("), "{label}");
        let label = format!("<a>{}</a>", label.replace("#65535;", "\\xFFFF\\").replace('#', "&#").replace('\u{a0}', " "));
        let label = roxmltree::Document::parse(&label).unwrap().root_element().text().unwrap().to_owned();
        prop_assert_eq!(label, in_xml);
    }

    #[test]
    fn in_markdown(text in text()) {
        let expected = hornbook::doc::Line::plain(&text).to_string();
        prop_assume!(expected.trim() == expected);
        let blocks = vec![
            Block::Paragraph(Line::plain(&text)),
            Block::Paragraph(Line::code(&text)),
            Block::table(["a", "b"], [[Line::plain(&text), Line::code(&text)]]),
            Block::Listing(vec![Line::plain(&expected)]),
        ];
        let document = Document { title: Line::plain(&text), blocks };
        let markdown = Format::named("markdown").unwrap().documents.unwrap()(&[document], Wrapping::Whole);
        let one = expected.as_str();
        prop_assert_eq!(shown(&markdown), [one, one, one, "a ¦ b", &format!("{one} ¦ {one}"), &format!("{one}\n")]);
    }
}
