//! What is wrong with a source text, where, and how to repair it.

use super::Span;

#[derive(Debug, Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub enum Severity {
    Hint,
    Warning,
    /// The file cannot load, or a goal can only raise an error.
    Error,
}

impl Severity {
    pub fn name(self) -> &'static str {
        match self {
            Severity::Hint => "hint",
            Severity::Warning => "warning",
            Severity::Error => "error",
        }
    }
}

#[derive(Debug, Clone, PartialEq, Eq)]
pub struct Edit {
    pub span: Span,
    pub replacement: String,
}

#[derive(Debug, Clone, PartialEq, Eq)]
pub struct Fix {
    /// What to do, as an instruction.
    pub advice: String,
    /// Empty unless the repair is certain, and so may be applied without asking.
    pub edits: Vec<Edit>,
}

#[derive(Debug, Clone, PartialEq, Eq)]
pub struct Diagnostic {
    pub severity: Severity,
    /// Names the kind of mistake. Scripts rely on it.
    pub code: &'static str,
    pub span: Span,
    pub message: String,
    pub fix: Option<Fix>,
}

impl Diagnostic {
    pub fn error(code: &'static str, span: Span, message: impl Into<String>) -> Diagnostic {
        Diagnostic { severity: Severity::Error, code, span, message: message.into(), fix: None }
    }

    pub fn warning(code: &'static str, span: Span, message: impl Into<String>) -> Diagnostic {
        Diagnostic { severity: Severity::Warning, ..Diagnostic::error(code, span, message) }
    }

    pub fn hint(code: &'static str, span: Span, message: impl Into<String>) -> Diagnostic {
        Diagnostic { severity: Severity::Hint, ..Diagnostic::error(code, span, message) }
    }

    pub(crate) fn with_severity(self, severity: Severity) -> Diagnostic {
        Diagnostic { severity, ..self }
    }

    pub(crate) fn advise(self, advice: impl Into<String>) -> Diagnostic {
        Diagnostic { fix: Some(Fix { advice: advice.into(), edits: Vec::new() }), ..self }
    }

    /// Offers a repair that is certain.
    pub fn repair(self, advice: impl Into<String>, span: Span, replacement: impl Into<String>) -> Diagnostic {
        let edits = vec![Edit { span, replacement: replacement.into() }];
        Diagnostic { fix: Some(Fix { advice: advice.into(), edits }), ..self }
    }

    /// Offers the certain repair of writing `replacement` for what is underlined.
    pub(crate) fn replace_with(self, replacement: &str) -> Diagnostic {
        let span = self.span;
        self.repair(format!("write `{replacement}`"), span, replacement)
    }

    /// Empty unless the repair is certain.
    pub fn edits(&self) -> &[Edit] {
        self.fix.as_ref().map_or(&[], |fix| &fix.edits)
    }

    /// What is wrong, and what to do about it.
    pub(crate) fn advised(&self) -> String {
        self.fix.as_ref().map_or_else(|| self.message.clone(), |fix| format!("{}: {}", self.message, fix.advice))
    }

    pub(crate) fn is_error(&self) -> bool {
        self.severity == Severity::Error
    }
}

/// The text after these edits. One that overlaps an earlier one is left out.
pub fn edited<'a>(text: &str, edits: impl IntoIterator<Item = &'a Edit>) -> String {
    let mut edits = Vec::from_iter(edits);
    edits.sort_by_key(|edit| edit.span.start());
    edits.dedup();
    let mut result = String::new();
    let mut copied = 0;
    for edit in edits {
        if let Some(kept) = text.get(copied..edit.span.start()) {
            result.extend([kept, &edit.replacement]);
            copied = edit.span.end();
        }
    }
    result + &text[copied..]
}
