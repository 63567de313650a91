//! No input makes the reader, the checks or the repairs panic or go round for ever.

use hornbook::doc::render_diagnostic;
use hornbook::store::TextFile;
use proptest::prelude::*;

use super::{fixed, reports};

const PROGRAM: &str = ":- dynamic seen/1.\n% Sums\nsum([], 0).\nsum([H|T], S) :-\n    sum(T, R), S is R + H * 0'a.\n\
    say('it''s', \"é\\n\") :- \\+ seen(_), !, (1 < 2.5 -> nl ; fail). /* end */\ns --> [a], {true}, s.\n";

const PIECES: &str = "( ) [ ] { } , . .\n | ; ! ' \" ` \\ % /* */ // # :- --> -> = is <= X _ x 0' 1e ‘ ’ “ – ← \u{200b} \u{a0} \u{301} \u{1b} \n";

fn survives(text: &str) {
    for report in reports(text) {
        let spans = report.diagnostic.edits().iter().map(|edit| edit.span).chain([report.diagnostic.span]);
        assert!(spans.into_iter().all(|span| report.source.text().get(span.range()).is_some()), "{report:?}");
        assert!(!render_diagnostic(&report.source, &report.diagnostic, false, false).contains('\u{1b}'));
    }
    let once = fixed(text);
    assert_eq!(fixed(&once), once, "repairs come to an end");
}

fn mutated() -> impl Strategy<Value = String> {
    let piece = prop::sample::select(PIECES.split(' ').chain(["", " "]).collect::<Vec<_>>());
    prop::collection::vec((any::<prop::sample::Index>(), 0..4usize, piece), 1..5).prop_map(|changes| {
        let mut text: Vec<char> = PROGRAM.chars().collect();
        for (place, removed, piece) in changes {
            let start = place.index(text.len());
            text.splice(start..text.len().min(start + removed), piece.chars());
        }
        String::from_iter(text)
    })
}

proptest! {
    #![proptest_config(crate::seeded(400))]

    #[test]
    fn mutated_programs_are_survived(text in mutated()) {
        survives(&text);
    }

    #[test]
    fn arbitrary_bytes_are_survived_and_saved_as_they_were(
        mark in prop::sample::select(vec![&b""[..], b"\xef\xbb\xbf", b"\xff\xfe"]),
        bytes in prop::collection::vec(prop_oneof![any::<u8>(), 32..127u8, Just(b'\n'), Just(b'\r')], 0..80),
    ) {
        let (folder, bytes) = (tempfile::tempdir().unwrap(), [mark, &bytes].concat());
        let path = folder.path().join("any.pl");
        std::fs::write(&path, &bytes).unwrap();
        if let Ok(mut document) = TextFile::open(&path) {
            let source = document.source.clone();
            survives(source.text());
            document.save_as(&path, source.text()).unwrap();
            prop_assert_eq!(std::fs::read(&path).unwrap(), bytes);
        }
    }
}
