//! Bytes to text and back, in the encodings and line ends that editors write.

use std::borrow::Cow;
use std::rc::Rc;
use std::sync::OnceLock;

use chardetng::{EncodingDetector, Iso2022JpDetection, Utf8Detection};
use encoding_rs::{Encoding, UTF_8, UTF_16BE, UTF_16LE};
use rustc_hash::FxHashMap;

/// One for the process, since it holds for the files that a program consults too.
static CHOSEN: OnceLock<&'static Encoding> = OnceLock::new();

/// For every file from now on that has no byte order mark and is not UTF-8 text.
pub fn use_encoding(encoding: &'static Encoding) {
    CHOSEN.get_or_init(|| encoding);
}

pub fn encoding_named(name: &str) -> Result<&'static Encoding, &'static str> {
    Encoding::for_label_no_replacement(name.as_bytes())
        .ok_or("expected an encoding such as windows-1252, windows-1251, iso-8859-2, shift_jis, gbk or utf-16le")
}

/// How a file's text was stored.
#[derive(Debug, Clone)]
pub(super) struct TextFormat {
    encoding: &'static Encoding,
    bom: bool,
    /// The commonest, if the file mixes them.
    line_end: &'static str,
    /// The file without its byte order mark, unless it is plain UTF-8, whose text gives back the same bytes.
    irregular: Option<Rc<[u8]>>,
}

impl Default for TextFormat {
    fn default() -> TextFormat {
        TextFormat { encoding: UTF_8, bom: false, line_end: if cfg!(windows) { "\r\n" } else { "\n" }, irregular: None }
    }
}

/// The text with `\n` for every line end, or `None` if the bytes are not text.
pub(super) fn decode(bytes: &[u8]) -> Option<(String, TextFormat)> {
    let (encoding, bom) = Encoding::for_bom(bytes).unwrap_or_else(|| (unmarked_encoding(bytes), 0));
    let (text, has_strays) = encoding.decode_without_bom_handling(&bytes[bom..]);
    if text.contains('\0') || text.starts_with("%PDF-") {
        return None;
    }
    let pairs = text.matches("\r\n").count();
    let ends =
        [("\r", text.matches('\r').count() - pairs), ("\r\n", pairs), ("\n", text.matches('\n').count() - pairs)];
    let line_end = ends.into_iter().max_by_key(|(_, count)| *count).map_or("\n", |(end, _)| end);
    let is_mixed = ends.iter().filter(|(_, count)| *count > 0).count() > 1;
    let irregular = (encoding != UTF_8 || has_strays || is_mixed).then(|| bytes[bom..].into());
    Some((with_plain_line_ends(text), TextFormat { encoding, bom: bom > 0, line_end, irregular }))
}

fn with_plain_line_ends(text: Cow<str>) -> String {
    if text.contains('\r') { text.replace("\r\n", "\n").replace('\r', "\n") } else { text.into_owned() }
}

fn unmarked_encoding(bytes: &[u8]) -> &'static Encoding {
    // The detector would say the same, but takes seconds over a large file.
    if str::from_utf8(bytes).is_ok_and(|text| !text.contains('\0')) {
        return UTF_8;
    }
    CHOSEN.get().copied().unwrap_or_else(|| {
        let mut detector = EncodingDetector::new(Iso2022JpDetection::Deny);
        detector.feed(bytes, true);
        detector.guess(None, Utf8Detection::Allow)
    })
}

impl TextFormat {
    /// Its name, unless it is UTF-8.
    pub fn unusual_encoding(&self) -> Option<&'static str> {
        (self.encoding != UTF_8).then(|| self.encoding.name())
    }

    /// `None` if the encoding lacks one of the text's characters. A line that is unchanged keeps its very bytes.
    pub fn encode(&self, text: &str) -> Option<Vec<u8>> {
        let mut bytes = self.bytes_of(if self.bom { "\u{feff}" } else { "" })?;
        let regular = |text: &str| self.bytes_of(&text.replace('\n', self.line_end));
        let Some(old) = &self.irregular else { return Some([bytes, regular(text)?].concat()) };
        let mut kept: FxHashMap<String, Vec<&[u8]>> = FxHashMap::default();
        for line in self.lines(old)?.into_iter().rev() {
            kept.entry(with_plain_line_ends(self.encoding.decode_without_bom_handling(line).0)).or_default().push(line);
        }
        let cr = self.bytes_of("\r")?;
        let lf = self.bytes_of("\n")?;
        for line in text.split_inclusive('\n') {
            let line = kept.get_mut(line).and_then(Vec::pop).map_or_else(|| regular(line), |old| Some(old.to_vec()))?;
            // The two would be read as one line end.
            if bytes.ends_with(&cr) && line == lf {
                bytes.extend(&cr);
            }
            bytes.extend(line);
        }
        Some(bytes)
    }

    fn bytes_of(&self, text: &str) -> Option<Vec<u8>> {
        // encoding_rs reads UTF-16 but, like the web, does not write it.
        if self.encoding == UTF_16LE || self.encoding == UTF_16BE {
            let bytes = if self.encoding == UTF_16LE { u16::to_le_bytes } else { u16::to_be_bytes };
            return Some(text.encode_utf16().flat_map(bytes).collect());
        }
        let (bytes, _, lossy) = self.encoding.encode(text);
        (!lossy).then(|| bytes.into_owned())
    }

    /// Each with its line end.
    fn lines<'a>(&self, bytes: &'a [u8]) -> Option<Vec<&'a [u8]>> {
        let cr = self.bytes_of("\r")?;
        let lf = self.bytes_of("\n")?;
        let mut lines = Vec::new();
        let mut start = 0;
        for (index, unit) in bytes.chunks_exact(lf.len()).enumerate() {
            let end = (index + 1) * lf.len();
            if unit == lf || (unit == cr && !bytes[end..].starts_with(&lf)) {
                lines.push(&bytes[std::mem::replace(&mut start, end)..end]);
            }
        }
        lines.push(&bytes[start..]);
        Some(lines)
    }

    pub fn in_utf8(&self) -> TextFormat {
        TextFormat { encoding: UTF_8, irregular: None, ..*self }
    }
}
