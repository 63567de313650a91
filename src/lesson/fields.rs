//! The `field: value` lines of a header, a figure, an exercise or a test.

use super::Mistake;
use crate::doc::listed;
use crate::style::{SETTINGS, Style};
use crate::syntax::{Diagnostic, Source};
use crate::term::packed::OccursCheck;

#[derive(Debug, Clone)]
pub struct Field {
    pub name: String,
    pub value: String,
    pub line: usize,
}

#[derive(Debug, Clone, Default)]
pub struct Fields {
    /// Of the block that holds them.
    pub line: usize,
    pub all: Vec<Field>,
}

impl Field {
    pub fn mistake(&self, message: impl std::fmt::Display) -> Mistake {
        Mistake::new(self.line, format!("{}: {message}", self.name))
    }

    pub fn source(&self) -> Source {
        Source::new(&self.name, &self.value)
    }

    pub fn read<T>(&self, read: impl FnOnce(&Source) -> Result<T, Diagnostic>) -> Result<T, Mistake> {
        read(&self.source()).map_err(|diagnostic| self.mistake(diagnostic.advised()))
    }
}

impl Fields {
    /// The text starts on the line after `line`. A line that starts with `?-` is a field of that name.
    pub fn read(text: &str, line: usize) -> Result<Fields, Mistake> {
        let mut all = Vec::<Field>::new();
        let mut indent = 0;
        for (number, whole) in (line + 1..).zip(text.lines()) {
            let content = whole.trim();
            let depth = whole.len() - whole.trim_start().len();
            let is_name = |name: &str| !name.is_empty() && name.chars().all(|c| c.is_ascii_lowercase() || c == '-');
            let named = content.split_once(':').filter(|(name, value)| is_name(name) && !value.starts_with('-'));
            let named = content.strip_prefix("?-").map(|query| ("?-", query)).or(named);
            match (all.last_mut(), named) {
                _ if content.is_empty() || content.starts_with('%') => {}
                (Some(last), _) if depth > indent && (last.name != "?-" || named.is_none()) => {
                    last.value = format!("{}\n{content}", last.value).trim_start().to_owned();
                }
                (_, Some((name, value))) => {
                    all.push(Field { name: name.into(), value: value.trim().into(), line: number });
                    indent = depth;
                }
                _ => return Err(Mistake::new(number, "expected `field: value`; indent a line that goes on")),
            }
        }
        Ok(Fields { line, all })
    }

    /// For an exercise that no file holds.
    pub fn of(pairs: &[(&str, &str)]) -> Fields {
        let field = |(name, value): &(&str, &str)| Field { name: name.to_string(), value: value.to_string(), line: 0 };
        Fields { line: 0, all: pairs.iter().map(field).collect() }
    }

    /// Only `gives` and `option` may come twice.
    pub fn allow(&self, known: &[&str]) -> Result<(), Mistake> {
        for (index, field) in self.all.iter().enumerate() {
            if !known.contains(&field.name.as_str()) {
                let known: Vec<String> =
                    known.iter().filter(|name| **name != "?-").map(|name| name.to_string()).collect();
                return Err(field.mistake(format!("there is no such field here, only {}", listed(&known))));
            }
            if !["gives", "option"].contains(&field.name.as_str())
                && self.all[..index].iter().any(|earlier| earlier.name == field.name)
            {
                return Err(field.mistake("this field is given twice"));
            }
        }
        Ok(())
    }

    /// As [`Self::allow`], with the settings of a style too, and gives that style.
    pub fn allow_styled(&self, known: &[&str]) -> Result<Style, Mistake> {
        self.allow(&known.iter().copied().chain(SETTINGS.iter().map(|setting| setting.name)).collect::<Vec<_>>())?;
        let mut given = SETTINGS.iter().filter_map(|setting| Some((setting, self.get(setting.name)?)));
        given.try_fold(Style::default(), |style, (setting, field)| {
            Ok(setting.read(&field.value).map_err(|expected| field.mistake(expected))?.or(style))
        })
    }

    pub fn get(&self, name: &str) -> Option<&Field> {
        self.all.iter().find(|field| field.name == name)
    }

    pub fn need(&self, name: &str) -> Result<&Field, Mistake> {
        self.get(name).ok_or_else(|| self.mistake(format!("the field `{name}` is missing")))
    }

    pub fn mistake(&self, message: impl Into<String>) -> Mistake {
        Mistake::new(self.line, message)
    }

    /// The one of `choices` that the field names, if it is there.
    pub fn choice<T: Copy>(&self, name: &str, choices: &[(&str, T)]) -> Result<Option<T>, Mistake> {
        let Some(field) = self.get(name) else { return Ok(None) };
        let names = || choices.iter().map(|(name, _)| *name).collect::<Vec<_>>().join(", ");
        let chosen = choices.iter().find(|(name, _)| *name == field.value);
        chosen.map(|(_, choice)| Some(*choice)).ok_or_else(|| field.mistake(format!("expected one of {}", names())))
    }

    pub fn occurs_check(&self) -> Result<Option<OccursCheck>, Mistake> {
        self.choice("occurs-check", &[("on", OccursCheck::On), ("off", OccursCheck::Off)])
    }

    /// A whole number from `least` on, if the field is there.
    pub fn count(&self, name: &str, least: usize) -> Result<Option<usize>, Mistake> {
        let read = |field: &Field| {
            let count = field.value.parse().ok().filter(|count| *count >= least);
            count.ok_or_else(|| field.mistake(format!("expected a whole number from {least} on")))
        };
        self.get(name).map(read).transpose()
    }

    /// A number from 0 to 1000, or 1 if the field is not there.
    pub fn amount(&self, name: &str) -> Result<f64, Mistake> {
        self.get(name).map_or(Ok(1.0), |field| {
            let amount = field.value.parse().ok().filter(|amount| (0.0..=1000.0).contains(amount));
            amount.ok_or_else(|| field.mistake("expected a number from 0 to 1000"))
        })
    }

    pub fn id(&self) -> Result<String, Mistake> {
        let field = self.need("id")?;
        let fits = |c: char| c.is_ascii_lowercase() || c.is_ascii_digit() || c == '-';
        if field.value.is_empty() || !field.value.chars().all(fits) {
            return Err(field.mistake("use only lower-case letters, digits and hyphens"));
        }
        Ok(field.value.clone())
    }
}
