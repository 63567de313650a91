//! Characters and numbers that cannot be read, and terms past the limit.

use unicode_normalization::UnicodeNormalization;

use super::Mistake;
use crate::syntax::parser::{MAX_NESTING, Snag};
use crate::syntax::token::BadToken;
use crate::syntax::{Diagnostic, Span, Spanned, Token};

pub fn too_deep(mistake: &Mistake) -> Option<Diagnostic> {
    let message = format!("this term is nested more than {},000 deep, which is the limit", MAX_NESTING / 1000);
    let span = mistake.here().or(mistake.before())?.span;
    (mistake.stuck.problem == Snag::TooDeep).then(|| Diagnostic::error("too-deep", span, message))
}

/// The wide punctuation that an East Asian keyboard types.
pub fn lookalike(mistake: &Mistake) -> Option<Diagnostic> {
    let here = mistake.here().filter(|here| matches!(here.token, Token::Name(_)))?;
    let wide = mistake.text(here).chars().find(|c| matches!(c, '！'..='～' | '。'))?;
    let plain: String = mistake.text(here).replace('。', ".").nfkc().collect();
    let message = format!("`{wide}` is a wide character (U+{:04X}), which Prolog does not read", u32::from(wide));
    Some(Diagnostic::error("bad-character", here.span, message).replace_with(&plain))
}

pub fn bad_token(mistake: &Mistake) -> Option<Diagnostic> {
    let Spanned { token: Token::Bad(bad), span } = *mistake.here()? else { return None };
    Some(match bad {
        BadToken::Character(c) => {
            let message = format!("the character U+{:04X} can only stand in quotes or in a comment", u32::from(c));
            Diagnostic::error("bad-character", span, message).advise("delete it, and type this part again")
        }
        BadToken::UnclosedQuote => return None,
        BadToken::UnclosedComment => {
            let message = "this comment is never closed, so it hides the rest of the file";
            Diagnostic::error("unclosed-comment", Span::new(span.start(), span.start() + 2), message)
                .advise("write `*/` where the comment should end")
        }
        BadToken::Escape(offset) => {
            let backslash = span.start() + mistake.source.slice(span).chars().next()?.len_utf8() + offset;
            let message = "in quotes a backslash starts an escape such as `\\n`, and this is not one";
            Diagnostic::error("bad-escape", Span::new(backslash, backslash + 1), message)
                .advise("write `\\\\` for a backslash")
        }
        BadToken::HugeNumber => {
            let message = "this number is past the limit: 10 million bits for an integer, 1.8e308 for a float";
            Diagnostic::error("huge-number", span, message)
        }
    })
}
