//! Text to clauses with source spans, and terms to text.

mod ast;
pub(crate) mod chars;
mod diagnostic;
mod dialect;
mod lexer;
mod marking;
mod mistake;
mod notation;
mod operators;
mod parser;
mod pasted;
mod quoting;
mod reader;
mod source;
mod spelling;
mod token;
mod variables;
mod writer;

pub use ast::{Ast, Expr};
pub(crate) use diagnostic::{Diagnostic, Edit, Fix, Severity, edited};
pub use dialect::{Dialect, DialectName, DoubleQuotes};
pub(crate) use lexer::{code_tokens, is_blank, tokens};
pub use notation::Notation;
pub use operators::{Fixity, Operator, OperatorKind, Operators};
pub(crate) use pasted::pasted_characters;
pub use quoting::{printable, quoted_atom};
pub(crate) use reader::readable_clauses;
pub use reader::{Reader, read_query, read_term};
pub use source::{Position, Source, Span};
pub use spelling::WriteOptions;
pub(crate) use token::{Spanned, Token};
pub use variables::{Letters, VariableCase};
pub(crate) use variables::{anonymous_names, looks_like_variable};
pub use writer::{Writer, indicator, writeq};
