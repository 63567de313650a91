//! Bytes to text and back, in the encodings and line ends that editors write.

use encoding_rs::{Encoding, UTF_8, UTF_16BE, UTF_16LE, WINDOWS_1252};

/// How a file's text was stored.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub(super) struct Format {
    encoding: &'static Encoding,
    bom: bool,
    /// The commonest, if the file mixes them.
    line_end: &'static str,
}

impl Default for Format {
    fn default() -> Format {
        Format { encoding: UTF_8, bom: false, line_end: if cfg!(windows) { "\r\n" } else { "\n" } }
    }
}

/// The text with `\n` for every line end, or `None` if the bytes are not text.
pub(super) fn decode(bytes: &[u8]) -> Option<(String, Format)> {
    let (encoding, bom) = Encoding::for_bom(bytes).unwrap_or_else(|| (guess(bytes), 0));
    let text = encoding.decode_without_bom_handling(&bytes[bom..]).0;
    if text.contains('\0') || text.starts_with("%PDF-") {
        return None;
    }
    let pairs = text.matches("\r\n").count();
    let ends =
        [("\r", text.matches('\r').count() - pairs), ("\r\n", pairs), ("\n", text.matches('\n').count() - pairs)];
    let line_end = ends.into_iter().max_by_key(|(_, count)| *count).map_or("\n", |(end, _)| end);
    let text = if text.contains('\r') { text.replace("\r\n", "\n").replace('\r', "\n") } else { text.into_owned() };
    Some((text, Format { encoding, bom: bom > 0, line_end }))
}

/// Programs are mostly ASCII, so in UTF-16 every other byte is zero.
fn guess(bytes: &[u8]) -> &'static Encoding {
    let zeros = |parity: usize| bytes.iter().take(4096).skip(parity).step_by(2).filter(|byte| **byte == 0).count();
    let half = bytes.len().min(4096) / 4;
    match (zeros(0), zeros(1)) {
        (0, odd) if odd > half => UTF_16LE,
        (even, 0) if even > half => UTF_16BE,
        _ if std::str::from_utf8(bytes).is_ok() => UTF_8,
        _ => WINDOWS_1252,
    }
}

impl Format {
    /// `None` if the encoding lacks one of the text's characters.
    pub fn encode(self, text: &str) -> Option<Vec<u8>> {
        let text = format!("{}{}", if self.bom { "\u{feff}" } else { "" }, text.replace('\n', self.line_end));
        // encoding_rs reads UTF-16 but, like the web, does not write it.
        if self.encoding == UTF_16LE || self.encoding == UTF_16BE {
            let bytes = if self.encoding == UTF_16LE { u16::to_le_bytes } else { u16::to_be_bytes };
            return Some(text.encode_utf16().flat_map(bytes).collect());
        }
        let (bytes, _, lossy) = self.encoding.encode(&text);
        (!lossy).then(|| bytes.into_owned())
    }

    pub fn in_utf8(self) -> Format {
        Format { encoding: UTF_8, ..self }
    }
}
