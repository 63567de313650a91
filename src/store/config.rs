//! The settings that a user keeps, or that a course hands out.

use std::collections::BTreeMap;
use std::path::{Path, PathBuf};
use std::rc::Rc;

use encoding_rs::Encoding;
use etcetera::BaseStrategy;
use serde::Deserialize;
use toml::Spanned;

use super::{FileError, TextFile, encoding_named};
use crate::style::{SETTINGS, Setting, Style};
use crate::syntax::{Diagnostic, DialectName, Source, Span};
use crate::unify::Algorithm;

const VERSION: u32 = 1;
/// Names the only file to read. If it is empty, none is read.
const VARIABLE: &str = "HORNBOOK_CONFIG";

/// `None` leaves a setting to an earlier file, or to the default.
#[derive(Debug, Clone, Copy, Default, PartialEq, Eq)]
pub struct Config {
    pub style: Style,
    pub algorithm: Option<Algorithm>,
    pub dialect: Option<DialectName>,
    pub ascii: Option<bool>,
    pub mouse: Option<bool>,
    pub encoding: Option<&'static Encoding>,
}

/// The keys besides those of the style.
const KEYS: [&str; 6] = ["version", "algorithm", "dialect", "ascii", "mouse", "encoding"];

#[derive(Deserialize)]
struct Fields {
    algorithm: Option<Spanned<String>>,
    dialect: Option<Spanned<String>>,
    ascii: Option<bool>,
    mouse: Option<bool>,
    encoding: Option<Spanned<String>>,
}

/// Read first, since a later version may have fields that this one would refuse.
#[derive(Deserialize)]
struct Versioned {
    version: Option<Spanned<u32>>,
}

#[derive(Debug)]
pub enum ConfigError {
    File(FileError),
    Text(Rc<Source>, Box<Diagnostic>),
}

impl Config {
    /// The user's own file, which need not exist.
    pub(crate) fn user_file() -> Option<PathBuf> {
        Some(etcetera::choose_base_strategy().ok()?.config_dir().join("hornbook").join("config.toml"))
    }

    /// The files to read, each overriding those before it.
    pub fn files(chosen: Option<&Path>) -> Vec<PathBuf> {
        match chosen.map(PathBuf::from).or_else(|| std::env::var_os(VARIABLE).map(PathBuf::from)) {
            Some(only) => Vec::from_iter((!only.as_os_str().is_empty()).then_some(only)),
            None => {
                Config::user_file().into_iter().chain(["hornbook.toml".into()]).filter(|path| path.is_file()).collect()
            }
        }
    }

    pub fn open(files: &[PathBuf]) -> Result<Config, ConfigError> {
        files.iter().try_fold(Config::default(), |earlier, path| {
            let source = TextFile::open(path).map_err(ConfigError::File)?.source;
            let config = Config::read(source.text()).map_err(|mistake| ConfigError::Text(source, mistake))?;
            Ok(config.or(earlier))
        })
    }

    pub fn or(self, other: Config) -> Config {
        Config {
            style: self.style.or(other.style),
            algorithm: self.algorithm.or(other.algorithm),
            dialect: self.dialect.or(other.dialect),
            ascii: self.ascii.or(other.ascii),
            mouse: self.mouse.or(other.mouse),
            encoding: self.encoding.or(other.encoding),
        }
    }

    pub fn read(text: &str) -> Result<Config, Box<Diagnostic>> {
        let unreadable = |error: toml::de::Error| mistake(error.span().unwrap_or_default(), error.message());
        let Versioned { version } = toml::from_str(text).map_err(unreadable)?;
        if let Some(version) = version.filter(|version| *version.get_ref() != VERSION) {
            return Err(mistake(
                version.span(),
                &format!("this Hornbook reads only version {VERSION} of the settings"),
            ));
        }
        let Fields { algorithm, dialect, ascii, mouse, encoding } = toml::from_str(text).map_err(unreadable)?;
        Ok(Config {
            style: style(toml::from_str(text).map_err(unreadable)?)?,
            algorithm: one_of(algorithm, Algorithm::named, &Algorithm::ALL.map(Algorithm::name))?,
            dialect: one_of(dialect, DialectName::named, &DialectName::ALL.map(DialectName::name))?,
            ascii,
            mouse,
            encoding: encoding
                .map(|name| encoding_named(name.get_ref()).map_err(|expected| mistake(name.span(), expected)))
                .transpose()?,
        })
    }

    /// A whole file, with a comment on each setting.
    pub fn text(self) -> String {
        let entry = |setting @ Setting { name, about, words, .. }: &Setting| {
            let line = match setting.word(self.style) {
                Some(word) => format!("{name} = \"{word}\""),
                None => format!("# {name} = \"{}\"", words[0]),
            };
            format!("# {about}.\n# {}\n{line}\n\n", words.join(" | "))
        };
        let style: String = SETTINGS.iter().map(entry).collect();
        let encoding = match self.encoding {
            Some(encoding) => format!("encoding = \"{}\"", encoding.name()),
            None => "# encoding = \"windows-1252\"".into(),
        };
        let dialect = match self.dialect {
            Some(dialect) => format!("dialect = \"{}\"", dialect.name()),
            None => "# dialect = \"swi\"".into(),
        };
        let algorithms = Algorithm::ALL.map(Algorithm::name).join(", ");
        format!(
            "version = {VERSION}\n\n\
             {style}\
             # {algorithms}\n\
             algorithm = \"{}\"\n\n\
             # iso or swi, which reads \"text\" as a string. Unset, it is swi for `hornbook test` and otherwise iso.\n\
             {dialect}\n\n\
             # Draw lines and marks with ASCII characters only.\n\
             ascii = {}\n\n\
             # With false, the terminal keeps the mouse, for selecting text.\n\
             mouse = {}\n\n\
             # Of files that are not UTF-8. Unset, it is detected.\n\
             {encoding}\n",
            self.algorithm.unwrap_or_default().name(),
            self.ascii.unwrap_or(false),
            self.mouse.unwrap_or(true),
        )
    }
}

fn mistake(range: std::ops::Range<usize>, message: &str) -> Box<Diagnostic> {
    Box::new(Diagnostic::error("bad-setting", Span::new(range.start, range.end), message))
}

/// From all the keys of a file. One that is no setting at all is a mistake.
fn style(keys: BTreeMap<Spanned<String>, Spanned<toml::Value>>) -> Result<Style, Box<Diagnostic>> {
    keys.iter().filter(|(key, _)| !KEYS.contains(&key.get_ref().as_str())).try_fold(
        Style::default(),
        |style, (key, value)| {
            let setting = Setting::named(key.get_ref()).ok_or_else(|| {
                let known: Vec<&str> = KEYS.into_iter().chain(SETTINGS.iter().map(|setting| setting.name)).collect();
                mistake(key.span(), &format!("there is no setting `{}`, only {}", key.get_ref(), known.join(", ")))
            })?;
            let read = setting.read(value.get_ref().as_str().unwrap_or_default());
            Ok(read.map_err(|expected| mistake(value.span(), &expected))?.or(style))
        },
    )
}

fn one_of<T>(
    given: Option<Spanned<String>>,
    named: fn(&str) -> Option<T>,
    names: &[&str],
) -> Result<Option<T>, Box<Diagnostic>> {
    let unknown = |given: &Spanned<String>| mistake(given.span(), &format!("expected one of {}", names.join(", ")));
    given.map(|given| named(given.get_ref()).ok_or_else(|| unknown(&given))).transpose()
}
