//! Links, HTML and mathematics in a lesson's prose.

use hornbook::doc::render::{Format, Wrapping, cells};
use hornbook::doc::{Document, Line, prose};
use hornbook::lesson::pack;

use super::{read, with_page};

fn shown(markdown: &str) -> String {
    let rows = cells::rows(&prose(markdown), 100);
    rows.iter().filter(|row| !row.is_empty()).map(Line::to_string).collect::<Vec<_>>().join(" / ")
}

fn latex(markdown: &str) -> String {
    let document = Document { title: Line::default(), blocks: prose(markdown) };
    Format::named("latex").unwrap().documents.unwrap()(&[document], Wrapping::Fragment)
}

#[test]
fn links_keep_their_address_and_html_its_text() {
    for (markdown, text) in [
        ("See [the *notes*](https://example.org/a_b).", "See the notes (https://example.org/a_b)."),
        ("<https://example.org> or <ann@example.org>", "https://example.org or ann@example.org"),
        ("![A tree](tree.png) and <a href='n.html'>notes</a>", "A tree (tree.png) and notes (n.html)"),
        ("<div class=\"note\">\n  <b>Note:</b> 1 &lt; 2\n  <!-- no --> & so on\n</div>", "Note: 1 < 2 & so on"),
        ("<ul>\n<li>one\n<li>two</li></ul>", "• one / • two"),
        ("<table><tr><td>a</td> <td>b</td></tr><tr><td>c</td></tr></table>", "a | b / c"),
        ("<pre>p :-\n  q.</pre>", "  p :- /     q."),
        ("<style>\np { color: red }\n</style>\n\nPress <kbd>F2</kbd>,<br>then <name>.", "Press F2, / then <name>."),
        ("<!-- no\n\nno --> yes", "yes"),
        ("<p>yes <!-- never closed", "yes"),
    ] {
        assert_eq!(shown(markdown), text);
    }
}

#[test]
fn a_link_by_reference_keeps_its_address_on_the_page_and_in_the_students_copy() {
    let lesson =
        read(&with_page("See [the notes][n].\n\n## Next\n\n[n]: https://example.org\n[//]: # (secret)")).unwrap();
    let packed = pack(&lesson).unwrap();
    assert!(!packed.contains("secret"));
    for lesson in [lesson, read(&packed).unwrap()] {
        assert_eq!(shown(&lesson.pages[0].prose), "See the notes (https://example.org).");
    }
}

#[test]
fn the_students_copy_shows_the_same_html_without_its_comments() {
    let page = "<div>\nOne <!-- secret --> two\n<!-- secret -->\nthree <script>secret</script>\n</div>\n\n\
        > <p>four <!-- secret\n> secret --> five</p>\n\n$a <!-- secret --> b$\n\n<div hidden><p>a</p>secret</div>";
    let lesson = read(&with_page(page)).unwrap();
    let packed = pack(&lesson).unwrap();
    let words = |prose| shown(prose).split_whitespace().collect::<Vec<_>>().join(" ");
    assert!(!packed.contains("secret"), "{packed}");
    assert_eq!(words(&lesson.pages[0].prose), "One two three / │ four five / a b");
    assert_eq!(words(&read(&packed).unwrap().pages[0].prose), words(&lesson.pages[0].prose));
}

#[test]
fn known_mathematics_is_set_and_all_else_stays_text() {
    for (markdown, text) in [
        (r"$\forall X\, (p(X) \to \neg q) \land \theta \in \{a\}$", "∀X  (p(X) → ¬q) ∧ θ ∈ {a}"),
        (r"$T_P^{n+1}(\emptyset) \subseteq \mathcal{M}$, $\frac{a+b}{2}$", "T_P^(n+1)(∅) ⊆ M, (a+b)/2"),
        (r"So $$x \le y$$ holds.", "So / x ≤ y / holds."),
        (r"$5 and $6, or $5-$6", "$5 and $6, or $5-$6"),
        (r"$\input{secret}$", r"\input{secret}"),
    ] {
        assert_eq!(shown(markdown), text);
    }
    let set = latex(r"$T_P^{n+1} \cup \sigma$");
    assert!(set.contains(r"T\textsubscript{P}\textsuperscript{n+1} \ensuremath{\cup} \ensuremath{\sigma}"), "{set}");
    let text = latex(r"$\input{a}_{\input b}^{\}\input}$ $$\end{document}$$ [a](\input{b})");
    assert!(!text.contains(r"\input") && !text.contains(r"\end") && !text.contains('$'), "{text}");
    shown(&format!("${}x{}$", r"{\frac^".repeat(20_000), "}".repeat(20_000)));
}
