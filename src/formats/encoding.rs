//! From the bytes that editors really save to text, and back.

use crate::limits::{Limit, MAX_FILE_BYTES};
use crate::syntax::{Lines, Span};
use crate::wording::excerpt;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Encoding {
    Utf8,
    Utf16 { big_endian: bool },
    Windows1252,
}

#[derive(Debug, PartialEq)]
pub struct Decoded {
    /// A byte-order mark stays in it, so that it is written back.
    pub text: String,
    pub encoding: Encoding,
}

impl Decoded {
    /// If the encoding is only a guess: the first character that depends on it, and what to tell the user.
    pub fn guess(&self) -> Option<(Span, String)> {
        if self.encoding != Encoding::Windows1252 {
            return None;
        }
        let (at, c) = self.text.char_indices().find(|(_, c)| !c.is_ascii())?;
        let message = format!(
            "this file is not UTF-8, so it is read as Windows-1252, where this is `{}`; if that is wrong, save it as UTF-8",
            excerpt(&c.to_string())
        );
        Some((Span::new(at, at + c.len_utf8()), message))
    }
}

#[derive(Debug, PartialEq, thiserror::Error)]
pub enum DecodeError {
    #[error(transparent)]
    Limit(#[from] Limit),
    #[error("this is not a text file")]
    Binary,
    #[error("this file is UTF-32; save it as UTF-8")]
    Utf32,
    #[error("this file starts as UTF-16 but is damaged or cut short; save it again as UTF-8")]
    BrokenUtf16,
    #[error("line {0} is not valid UTF-8; the file is in another encoding or mixes several, so save it again as UTF-8")]
    Mixed(usize),
}

pub fn decode(bytes: &[u8]) -> Result<Decoded, DecodeError> {
    if bytes.len() > MAX_FILE_BYTES {
        return Err(Limit::FILE_SIZE.into());
    }
    let big_endian = match bytes {
        [0xff, 0xfe, 0, 0, ..] | [0, 0, 0xfe, 0xff, ..] | [_, 0, 0, 0, _, 0, 0, 0, ..] => {
            return Err(DecodeError::Utf32);
        }
        // Without a mark, UTF-16 shows in the zero bytes of its ASCII characters: the first, or a good share.
        [0xff, 0xfe, ..] | [1..0x80, 0, ..] => false,
        [0xfe, 0xff, ..] => true,
        _ if is_often_ascii(bytes, u16::from_le_bytes) => false,
        [0, 1..0x80, ..] => true,
        _ if is_often_ascii(bytes, u16::from_be_bytes) => true,
        _ if bytes.contains(&0) => return Err(DecodeError::Binary),
        _ => return eight_bit(bytes),
    };
    let (pairs, []) = bytes.as_chunks() else { return Err(DecodeError::BrokenUtf16) };
    let units = pairs.iter().copied().map(if big_endian { u16::from_be_bytes } else { u16::from_le_bytes });
    match char::decode_utf16(units).collect::<Result<String, _>>().or(Err(DecodeError::BrokenUtf16))? {
        text if text.contains('\0') => Err(DecodeError::Binary),
        text => Ok(Decoded { text, encoding: Encoding::Utf16 { big_endian } }),
    }
}

fn is_often_ascii(bytes: &[u8], unit: fn([u8; 2]) -> u16) -> bool {
    let units = bytes.as_chunks().0.iter().map(|&pair| unit(pair));
    let printable = units.filter(|unit| matches!(unit, 0x20..0x7f | 0x09 | 0x0a | 0x0d)).count();
    8 * printable > bytes.len()
}

fn eight_bit(bytes: &[u8]) -> Result<Decoded, DecodeError> {
    match std::str::from_utf8(bytes) {
        Ok(text) => Ok(Decoded { text: text.to_owned(), encoding: Encoding::Utf8 }),
        // Reading such a file as Windows-1252 would quietly spoil the parts that are right.
        Err(error) if bytes.utf8_chunks().any(|chunk| !chunk.valid().is_ascii()) => {
            let before = String::from_utf8_lossy(&bytes[..error.valid_up_to()]);
            Err(DecodeError::Mixed(Lines::new(&before).number(before.len()) + 1))
        }
        Err(_) => {
            let characters = windows_1252();
            let text = bytes.iter().map(|&byte| characters[usize::from(byte)]).collect();
            Ok(Decoded { text, encoding: Encoding::Windows1252 })
        }
    }
}

/// Each byte's character. `encoding_rs` has this too, but would bring its East Asian tables into the playground.
fn windows_1252() -> Vec<char> {
    let unlike_latin_1 = "€\u{81}‚ƒ„…†‡ˆ‰Š‹Œ\u{8d}Ž\u{8f}\u{90}‘’“”•–—˜™š›œ\u{9d}žŸ";
    ('\0'..'\u{80}').chain(unlike_latin_1.chars()).chain('\u{a0}'..='ÿ').collect()
}

/// `None` if the encoding lacks one of the characters.
pub fn encode(text: &str, encoding: Encoding) -> Option<Vec<u8>> {
    match encoding {
        Encoding::Utf8 => Some(text.into()),
        Encoding::Utf16 { big_endian } => {
            Some(text.encode_utf16().flat_map(if big_endian { u16::to_be_bytes } else { u16::to_le_bytes }).collect())
        }
        Encoding::Windows1252 => {
            let characters = windows_1252();
            text.chars().map(|c| (0..=u8::MAX).find(|&byte| characters[usize::from(byte)] == c)).collect()
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn every_encoding_reads_back() {
        let utf16 = |big_endian| Encoding::Utf16 { big_endian };
        for (text, encoding) in [
            ("start: é😀", Encoding::Utf8),
            ("\u{feff}start: é😀", utf16(false)),
            ("\u{feff}start: é😀", utf16(true)),
            ("start: é", utf16(false)),
            ("é -> é: a", utf16(false)),
            ("é -> é: a", utf16(true)),
            ("一 -> 二: ε", utf16(false)),
            ("start: “é”", Encoding::Windows1252),
        ] {
            assert_eq!(decode(&encode(text, encoding).unwrap()), Ok(Decoded { text: text.to_owned(), encoding }));
        }
    }

    #[test]
    fn windows_1252_is_the_standard_one() {
        let bytes = Vec::from_iter(0..=u8::MAX);
        let standard = encoding_rs::WINDOWS_1252.decode_without_bom_handling(&bytes).0;
        assert_eq!(String::from_iter(windows_1252()), standard);
        assert_eq!(encode(&standard, Encoding::Windows1252), Some(bytes.clone()));
        assert_eq!(encode("ε", Encoding::Windows1252), None);
    }

    #[test]
    fn damage_is_named() {
        assert_eq!(decode(b"# \xce\xb5\nstart: \xe9\n"), Err(DecodeError::Mixed(2)));
        assert_eq!(decode(b"\xff\xfea\0b"), Err(DecodeError::BrokenUtf16));
        assert_eq!(decode(b"\x89PNG\0\0"), Err(DecodeError::Binary));
    }
}
