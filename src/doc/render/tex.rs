//! Any text as LaTeX that pdflatex takes, and that prints as that text.

use super::{Face, faces};
use crate::doc::maths::{bare_index, name_of};
use crate::doc::{Line, to_ascii, width};
use crate::syntax::printable;

/// T1 has every ASCII sign in every font. Latin Modern gives it outlines, where it is installed.
pub const FONTS: &str =
    "\\usepackage[T1]{fontenc}\n\\IfFileExists{lmodern.sty}{\\usepackage{lmodern}}{}\n\\usepackage{amssymb}\n";

/// For a character that the document may have no glyph for. It then prints as Prolog would escape it.
const CHARACTER: &str = r"\providecommand{\hbchar}{}\DeclareRobustCommand{\hbchar}[2]{%
  \ifdefined\Umathcode\iffontchar\font`#1 #1\else\penalty2000\symbol{92}x#2\symbol{92}\fi
  \else\ifcsname u8:\detokenize{#1}\endcsname#1\else\penalty2000\symbol{92}x#2\symbol{92}\fi\fi}
";

/// Drawn with no package, in the picture environment.
const SCISSORS: &str = r"\def\hbscissors{{\setlength{\unitlength}{0.1em}\begin{picture}(9,6)\put(1,1){\circle{2.2}}\put(1,4.6){\circle{2.2}}%
  \qbezier(2,1.5)(5,3.2)(8.5,5)\qbezier(2,4.1)(5,2.4)(8.5,0.6)\end{picture}}}%
";

const RAISED: &str = "⁰¹²³⁴⁵⁶⁷⁸⁹";
const LOWERED: &str = "₀₁₂₃₄₅₆₇₈₉";

/// The definitions that escaped text in `body` needs.
pub fn definitions(body: &str) -> String {
    let all = [("\\hbchar", CHARACTER), ("\\hbscissors", SCISSORS)];
    all.into_iter().filter(|(name, _)| body.contains(name)).map(|(_, definition)| definition).collect()
}

/// A piece for another document, whose language may make signs active: French `!:;?`, German `"` and Spanish `<>`.
/// They are ordinary characters until the piece ends.
pub fn fragment(needs: &str, text: &str) -> String {
    let codes = "!\":;<>?".bytes();
    let restore: String = codes.clone().map(|code| format!("\\catcode{code}=\\the\\catcode{code}\\relax")).collect();
    let disarm: String = codes.map(|code| format!("\\catcode{code}=12\\relax")).collect();
    format!("% {needs}\n\\edef\\hbrestore{{{restore}}}%\n{disarm}\n{text}\\hbrestore\n")
}

pub(super) fn escaped(text: &str, face: Face) -> String {
    let mut safe = String::new();
    let mut last = ' ';
    for c in printable(text).chars() {
        // Fonts join `--`, `,,`, `<<` and the like into other signs.
        if c == last && "-,<>".contains(c) {
            safe += "{}";
        }
        match c {
            ' ' | '\u{a0}' | '\n' | '\t' if face == Face::Code => safe += if last == ' ' { "~" } else { "\\ " },
            '\u{a0}' => safe.push('~'),
            '\n' | '\t' => safe.push(' '),
            '#' | '$' | '%' | '&' | '_' | '{' | '}' => safe.extend(['\\', c]),
            '\\' => safe += "\\textbackslash{}",
            '^' => safe += "\\textasciicircum{}",
            '~' => safe += "\\textasciitilde{}",
            '<' => safe += "\\textless{}",
            '>' => safe += "\\textgreater{}",
            '|' => safe += "\\textbar{}",
            '"' => safe += "\\symbol{34}",
            '`' => safe += "\\textasciigrave{}",
            '\'' if face == Face::Code || last == '\'' => safe += "\\textquotesingle{}",
            // After `\\` or `\item` these would be read as an option.
            '[' | '*' if safe.is_empty() => safe.extend(['{', c, '}']),
            '−' => safe += "\\ensuremath{-}",
            '–' => safe += "\\textendash{}",
            '…' => safe += "\\ldots{}",
            '′' => safe += "\\ensuremath{'}",
            ' '..='~' | 'À'..='Ö' | 'Ø'..='ö' | 'ø'..='ÿ' => safe.push(c),
            '✂' => safe += "\\hbscissors{}",
            _ => safe += &symbol(c),
        }
        last = c;
    }
    safe
}

/// Whether it is set as mathematics.
fn is_sign(c: char) -> bool {
    name_of(c).is_some()
}

fn symbol(c: char) -> String {
    let place = |signs: &str| signs.chars().position(|sign| sign == c);
    match (name_of(c), place(RAISED), place(LOWERED)) {
        (Some(name), ..) => format!("\\ensuremath{{\\{name}}}"),
        (_, Some(digit), _) => format!("\\textsuperscript{{{digit}}}"),
        (.., Some(digit)) => format!("\\textsubscript{{{digit}}}"),
        _ => format!("\\hbchar{{{c}}}{{{:X}}}", u32::from(c)),
    }
}

/// A word of over twice so many characters may break after so many.
const UNBROKEN: usize = 11;

pub fn inline(text: &Line) -> String {
    faces(text).iter().map(|(face, part)| span(*face, part)).collect()
}

pub(super) fn span(face: Face, part: &str) -> String {
    match (face, breakable(part, face)) {
        (Face::Prose, part) => part,
        (Face::Bold, part) => format!("\\textbf{{{part}}}"),
        (Face::Italic, part) => format!("\\emph{{{part}}}"),
        (Face::Subscript, _) => format!("\\textsubscript{{{}}}", escaped(bare_index(part), Face::Prose)),
        (Face::Superscript, _) => format!("\\textsuperscript{{{}}}", escaped(bare_index(part), Face::Prose)),
        (Face::Code, part) => format!("\\texttt{{{part}}}"),
    }
}

/// Code whose columns matter. `boxed` makes a sign of mathematics take one column, like a letter.
pub fn aligned(text: &str, boxed: impl Fn(&str) -> String) -> String {
    // The fonts have no lines to draw with.
    let text: String = text.chars().map(|c| if ('─'..='╿').contains(&c) { to_ascii(c) } else { c }).collect();
    let piece = |piece: &str| match piece.char_indices().next_back().filter(|(_, last)| is_sign(*last)) {
        Some((at, _)) => escaped(&piece[..at], Face::Code) + &boxed(&escaped(&piece[at..], Face::Code)),
        None => escaped(piece, Face::Code),
    };
    text.split_inclusive(is_sign).map(piece).collect()
}

/// A long word may break after a comma, and failing that anywhere. The comments keep a line within TeX's buffer.
fn breakable(text: &str, face: Face) -> String {
    let mut out = String::new();
    let mut piece = String::new();
    for word in text.split_inclusive(' ') {
        let is_long = width(word) > 2 * UNBROKEN;
        let mut run = 0;
        for c in word.chars() {
            if is_long && c != ' ' && (piece.ends_with(',') || run >= UNBROKEN) {
                let penalty = if piece.ends_with(',') { 100 } else { 2000 };
                out += &format!("{}\\penalty{penalty}{{}}%\n", escaped(&std::mem::take(&mut piece), face));
                run = 0;
            }
            piece.push(c);
            run += 1;
        }
    }
    out + &escaped(&piece, face)
}
