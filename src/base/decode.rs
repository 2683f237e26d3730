//! Bytes to characters, in whatever encoding a file was saved.

use chardetng::{EncodingDetector, Iso2022JpDetection, Utf8Detection};
use encoding_rs::{Encoding, GBK, UTF_8, UTF_16BE, UTF_16LE, WINDOWS_1251, WINDOWS_1252};

use rustc_hash::FxHashSet;

use super::prose::quote;
use super::{Error, Result, Text};

/// How the files begin that people mistake for an automaton, with what they are and the way out.
const NOT_TEXT: [(&[u8], &str, &str); 7] = [
    (
        b"PK\x03\x04",
        "a workbook, a document or a ZIP archive",
        "save a table as CSV, or unpack an archive",
    ),
    (b"\xd0\xcf\x11\xe0", "a workbook or a document", "save the table as CSV"),
    (
        b"\xac\xed\x00\x05",
        "in the binary format of JFLAP 3",
        "open it in JFLAP, and save it as `.jff`",
    ),
    (b"%PDF-", "a PDF", "type the automaton as a table, or draw it in JFLAP"),
    (b"\x89PNG", "a picture", "give the file that it was drawn from"),
    (b"\xff\xfe\x00\x00", "in UTF-32", "save it as UTF-8"),
    (b"\x00\x00\xfe\xff", "in UTF-32", "save it as UTF-8"),
];

/// The code page is guessed from the lines that hold so many bytes of distinct words outside ASCII.
const ENOUGH_EVIDENCE: usize = 4096;

/// With fewer such bytes, only the common code pages are considered.
const LITTLE_EVIDENCE: usize = 48;

impl Text {
    /// Reads UTF-8, UTF-16, the encoding that XML declares or, with a warning, the likeliest code
    /// page.
    pub(crate) fn decode(name: &str, bytes: Vec<u8>) -> Result<Self> {
        let refusal = |what: &str, help: &str| {
            Error::new(format!("the file is {what}")).in_file(name).help(help)
        };
        if let Some((_, what, help)) = NOT_TEXT.iter().find(|entry| bytes.starts_with(entry.0)) {
            return Err(refusal(what, help));
        }
        let known = stated_encoding(&bytes);
        let encoding = known.unwrap_or_else(|| guess(&bytes));
        let (decoded, _, is_broken) = encoding.decode(&bytes);
        // DOS ends a file with Ctrl-Z, and old Macs end a line with a carriage return alone.
        let content = decoded.trim_start_matches('\u{feff}').trim_end_matches('\u{1a}');
        if content.contains('\0') {
            return Err(refusal("not text", "check that this is the right file"));
        }
        let content = if !content.contains('\n') {
            content.replace('\r', "\n")
        } else if std::ptr::eq(content.as_bytes(), bytes.as_slice()) {
            // A file may be large, and the usual one needs no copy.
            String::from_utf8(bytes).expect("the decoder gave these very bytes as text")
        } else {
            content.to_owned()
        };
        let mut text = Self::new(name, content);
        if let Some(at) = text.content.find(char::REPLACEMENT_CHARACTER).filter(|_| is_broken) {
            let error = text.error(at..at, format!("the file is not valid {}", encoding.name()));
            return Err(error.help("retype this character, and save the file as UTF-8"));
        }
        if known.is_none() {
            let mut words =
                text.content.split(|c: char| c.is_ascii() && !c.is_ascii_alphanumeric());
            let word = words.find(|word| !word.is_ascii()).unwrap_or(&text.content[..0]);
            let message = format!(
                "the file is not UTF-8, and was read as {}, which gives {}",
                encoding.name(),
                quote(word)
            );
            text.notes.push(text.warning(
                text.span(word),
                message,
                "if that is not what it says, save it as UTF-8",
            ));
        }
        Ok(text)
    }
}

/// The encoding that the bytes leave no doubt about.
fn stated_encoding(bytes: &[u8]) -> Option<&'static Encoding> {
    if let Some((encoding, _)) = Encoding::for_bom(bytes) {
        return Some(encoding);
    }
    let head = &bytes[..bytes.len().min(1024)];
    let zeros =
        |parity: usize| head.iter().skip(parity).step_by(2).filter(|&&byte| byte == 0).count();
    for (encoding, high, low) in [(UTF_16LE, zeros(1), zeros(0)), (UTF_16BE, zeros(0), zeros(1))] {
        if high * 8 > head.len() && high > low * 8 {
            return Some(encoding);
        }
    }
    if std::str::from_utf8(bytes).is_ok() || is_damaged_utf8(bytes) {
        return Some(UTF_8);
    }
    let head = String::from_utf8_lossy(head);
    let (declaration, _) = head.trim_start().strip_prefix("<?xml")?.split_once("?>")?;
    let label = declaration.split_once("encoding")?.1.split(['"', '\'']).nth(1)?;
    Encoding::for_label(label.as_bytes()).filter(|encoding| encoding.output_encoding() != UTF_8)
}

/// A few bad bytes among many characters of common scripts are damage, and not a code page.
fn is_damaged_utf8(bytes: &[u8]) -> bool {
    let (mut good, mut bad) = (0, 0);
    for c in String::from_utf8_lossy(bytes).chars().filter(|c| !c.is_ascii()) {
        match c {
            'À'..='ž' | 'Α'..='ω' | 'Ё'..='ї' | '\u{2000}'..='\u{9fff}' => good += 1,
            _ => bad += 1,
        }
    }
    good > 2 * bad
}

fn guess(bytes: &[u8]) -> &'static Encoding {
    let mut seen = FxHashSet::default();
    let mut detector = EncodingDetector::new(Iso2022JpDetection::Deny);
    let (mut evidence, mut runs) = (0, 0);
    for line in bytes.split_inclusive(|&byte| byte == b'\n').filter(|line| !line.is_ascii()) {
        detector.feed(line, false);
        for run in line.split(u8::is_ascii).filter(|run| !run.is_empty() && seen.insert(*run)) {
            (evidence, runs) = (evidence + run.len(), runs + 1);
        }
        if evidence > ENOUGH_EVIDENCE {
            break;
        }
    }
    detector.feed(b"\n", true);
    let found = detector.guess(None, Utf8Detection::Deny);
    if evidence >= LITTLE_EVIDENCE {
        return found;
    }
    // An accented letter stands among plain ones, and a Cyrillic one can be a name by itself.
    let is_letter = |byte: &u8| *byte >= 0xc0 && !b"\xd7\xd8\xf7\xf8".contains(byte);
    let is_mixed =
        |pair: &[u8]| pair.iter().any(is_letter) && pair.iter().any(u8::is_ascii_alphabetic);
    let is_accented =
        bytes.windows(2).any(is_mixed) && (found == WINDOWS_1252 || evidence < 2 * runs);
    let is_chinese = evidence >= 2 * runs && !GBK.decode(bytes).2;
    let is_likely =
        || !is_accented && (found == GBK || !is_cyrillic(&WINDOWS_1251.decode(bytes).0));
    if is_chinese && (is_likely() || GBK.decode(bytes).0.contains(['→', '←', 'ε', 'λ', 'δ']))
    {
        GBK
    } else if is_accented || !bytes.iter().any(is_letter) {
        WINDOWS_1252
    } else {
        WINDOWS_1251
    }
}

/// Whether all letters outside ASCII are Russian or Ukrainian, with no capital after a small one.
fn is_cyrillic(text: &str) -> bool {
    let letters = Vec::from_iter(text.chars().map(|c| if c.is_ascii() { ' ' } else { c }));
    letters.iter().all(|&c| ('А'..='я').contains(&c) || " ЁёІіЇїЄє№«»–—\u{a0}".contains(c))
        && !letters.windows(2).any(|pair| pair[0].is_lowercase() && pair[1].is_uppercase())
}
