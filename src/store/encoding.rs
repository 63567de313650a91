//! Bytes to text and back, in the encodings and line ends that editors write.

use std::borrow::Cow;
use std::rc::Rc;

use encoding_rs::{Encoding, UTF_8, UTF_16BE, UTF_16LE, WINDOWS_1252};
use rustc_hash::FxHashMap;

/// How a file's text was stored.
#[derive(Debug, Clone)]
pub(super) struct TextFormat {
    encoding: &'static Encoding,
    bom: bool,
    /// The commonest, if the file mixes them.
    line_end: &'static str,
    /// The file without its byte order mark, if it mixes line ends or has bytes that its encoding forbids.
    irregular: Option<Rc<[u8]>>,
}

impl Default for TextFormat {
    fn default() -> TextFormat {
        TextFormat { encoding: UTF_8, bom: false, line_end: if cfg!(windows) { "\r\n" } else { "\n" }, irregular: None }
    }
}

/// The text with `\n` for every line end, or `None` if the bytes are not text.
pub(super) fn decode(bytes: &[u8]) -> Option<(String, TextFormat)> {
    let (encoding, bom) = Encoding::for_bom(bytes).unwrap_or_else(|| (guess(bytes), 0));
    let (text, has_strays) = characters(encoding, &bytes[bom..]);
    if text.contains('\0') || text.starts_with("%PDF-") {
        return None;
    }
    let pairs = text.matches("\r\n").count();
    let ends =
        [("\r", text.matches('\r').count() - pairs), ("\r\n", pairs), ("\n", text.matches('\n').count() - pairs)];
    let line_end = ends.into_iter().max_by_key(|(_, count)| *count).map_or("\n", |(end, _)| end);
    let is_mixed = ends.iter().filter(|(_, count)| *count > 0).count() > 1;
    let irregular = (has_strays || is_mixed).then(|| bytes[bom..].into());
    Some((with_plain_line_ends(text), TextFormat { encoding, bom: bom > 0, line_end, irregular }))
}

/// The text, and whether any byte did not belong. Such a byte in UTF-8 was most likely typed in Windows-1252.
fn characters<'a>(encoding: &'static Encoding, bytes: &'a [u8]) -> (Cow<'a, str>, bool) {
    match encoding.decode_without_bom_handling(bytes) {
        (_, true) if encoding == UTF_8 => {
            let stray = |bytes| WINDOWS_1252.decode_without_bom_handling(bytes).0;
            let pieces = bytes.utf8_chunks().flat_map(|chunk| [chunk.valid().into(), stray(chunk.invalid())]);
            (pieces.collect::<String>().into(), true)
        }
        decoded => decoded,
    }
}

fn with_plain_line_ends(text: Cow<str>) -> String {
    if text.contains('\r') { text.replace("\r\n", "\n").replace('\r', "\n") } else { text.into_owned() }
}

/// Programs are mostly ASCII, so in UTF-16 every other byte is zero.
fn guess(bytes: &[u8]) -> &'static Encoding {
    let zeros = |parity: usize| bytes.iter().take(4096).skip(parity).step_by(2).filter(|byte| **byte == 0).count();
    let half = bytes.len().min(4096) / 4;
    match (zeros(0), zeros(1)) {
        (0, odd) if odd > half => UTF_16LE,
        (even, 0) if even > half => UTF_16BE,
        _ if is_mostly_utf8(bytes) => UTF_8,
        _ => WINDOWS_1252,
    }
}

/// Windows-1252 text is hardly ever valid UTF-8 by chance.
fn is_mostly_utf8(bytes: &[u8]) -> bool {
    let mut valid = 0;
    let mut strays = 0;
    for chunk in bytes.utf8_chunks() {
        valid += chunk.valid().bytes().filter(|byte| !byte.is_ascii()).count();
        strays += chunk.invalid().len();
    }
    strays == 0 || valid * 4 > strays
}

impl TextFormat {
    /// `None` if the encoding lacks one of the text's characters. A line that is unchanged keeps its very bytes.
    pub fn encode(&self, text: &str) -> Option<Vec<u8>> {
        let mut bytes = self.bytes_of(if self.bom { "\u{feff}" } else { "" })?;
        let regular = |text: &str| self.bytes_of(&text.replace('\n', self.line_end));
        let Some(old) = &self.irregular else { return Some([bytes, regular(text)?].concat()) };
        let mut kept: FxHashMap<String, Vec<&[u8]>> = FxHashMap::default();
        for line in self.lines(old)?.into_iter().rev() {
            kept.entry(with_plain_line_ends(characters(self.encoding, line).0)).or_default().push(line);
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
