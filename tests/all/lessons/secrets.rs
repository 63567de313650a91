//! Nothing secret reaches the students' copy, however it is written.

use hornbook::lesson::{check, pack};

use super::{read, with_page};
use crate::process::Folder;

const PAGE: &str = "Write it.

```exercise write
id: w
define: p/1
```

```tests
?- p(X).
   check: fine(X)
```

```prolog checker
fine(a).
```

```tests hidden
?- p(secret).
```

### Hint

One fact.

### Solution

It is secret.

```prolog solution
p(a).
```

## Next

The end.";

#[test]
fn a_near_miss_is_a_mistake_on_its_line_and_nothing_is_packed() {
    let fences = ["hidden tests", "tests-hidden", "Tests hidden", "test hidden", "hiden", "{tests hidden}"];
    let headings = [
        "### Solutions",
        "### Worked solution",
        "#### Solution",
        "### Soluton",
        "### Solution:",
        "### Model answer",
        "### Lösung",
        "###Solution",
        "**Solution**",
        "> ### Solution",
        "<details><summary>Solution</summary>",
        "So <!-- this\n\nruns on -->",
    ];
    let slips = fences.map(|slip| ("```tests hidden", format!("```{slip}"))).into_iter();
    let slips = slips.chain(headings.map(|slip| ("### Solution", slip.into())));
    let indented = ("```tests hidden\n?- p(secret).\n```", "    ```tests hidden\n    ?- p(secret).\n    ```".into());
    for (right, slip) in slips.chain([indented]) {
        let text = with_page(&PAGE.replace(right, &slip));
        let line = with_page(PAGE).split(right).next().unwrap().lines().count() + 1;
        let lesson = read(&text).unwrap();
        let found = check(&lesson);
        assert!(
            found.len() == 1 && found[0].line == line && found[0].message.contains("would see"),
            "{slip}: {found:?}"
        );
        assert_eq!(pack(&lesson).unwrap_err(), found[0]);
    }
}

#[test]
fn what_no_page_shows_is_left_out() {
    let plain = pack(&read(&with_page(PAGE)).unwrap()).unwrap();
    let words = |text: &str| text.replace("---", "").split_whitespace().collect::<Vec<_>>().join(" ");
    assert!(!plain.contains("secret") && plain.contains("One fact.") && plain.contains("The end."));
    for (right, written) in [
        ("Write it.", "<!-- secret\n\n### Solution -->\nWrite it."),
        ("Write it.", "Write <!-- secret --> it."),
        ("Write it.", "[//]: # (secret)\n\nWrite it."),
        ("id: test", "id: test\n% secret"),
        ("id: test", "id: test\ncopy: student"),
        ("id: w", "% secret\nid: w"),
        ("?- p(X).", "?- p(X). % secret\n% secret"),
        ("fine(X)", "fine(X) % secret"),
        ("fine(a).", "% secret\nfine(a). /* secret */"),
        ("## Page", "---\n## Page"),
    ] {
        let lesson = read(&(with_page(PAGE).replace(right, written) + "\n---\n")).unwrap();
        let packed = pack(&lesson).unwrap();
        assert_eq!(words(&packed), words(&plain), "{written}");
        assert_eq!(check(&read(&packed).unwrap()), [], "{written}");
    }
}

#[test]
fn ordinary_talk_of_solutions_is_no_mistake() {
    let page = PAGE.replace("Write it.", "### The solutions of a query\n\n```text\nX = a\n```");
    let page = page.replace("One fact.", "#### For example\n\nThere is one\nsolution. `<!--` is no comment.");
    assert_eq!(check(&read(&with_page(&page)).unwrap()), []);
}

#[test]
fn the_solutions_of_a_students_copy_are_refused() {
    let folder = Folder::with(&[("copy.md", include_str!("../../samples/version-1.student.md"))]);
    let (status, out, err) = folder.run(&["lesson", "check", "copy.md", "--solutions"]).parts();
    assert!(status == 2 && out.is_empty() && err.contains("copy.md is a students' copy"), "{err}");
}
