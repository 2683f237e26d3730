//! The one way in for text: encodings, line ends and detection.

use encoding_rs::{Encoding, GBK, WINDOWS_1251, WINDOWS_1252};
use fa2hdl::Format;

use crate::reading::{notes, read, summary, try_read, written};
use crate::support::assert_has;

const FORMATS: [(Format, &str); 7] = [
    (Format::Json, "a.json"),
    (Format::Jflap, "a.jff"),
    (Format::Dot, "a.dot"),
    (Format::Table, "a.txt"),
    (Format::Csv, "a.csv"),
    (Format::Tsv, "a.tsv"),
    (Format::Markdown, "a.md"),
];

/// One machine with these two states in each format: a file's name, its text, and the summary.
fn files([even, odd]: [&str; 2]) -> impl Iterator<Item = (&'static str, String, String)> {
    let source = read(
        "-",
        format!("{even}.1={odd} {odd}.1={even} {odd}.0={odd}\nstart {even}\naccept {odd}"),
    );
    FORMATS.into_iter().map(move |(format, name)| {
        (name, written(&source, format).replace('→', "->"), summary(&source))
    })
}

fn utf16(text: &str, bytes: fn(u16) -> [u8; 2]) -> Vec<u8> {
    text.encode_utf16().flat_map(bytes).collect()
}

#[test]
fn marks_and_line_ends_change_nothing() {
    for (name, text, expected) in files(["чёт", "奇"]) {
        let marked = format!("\u{feff}{text}");
        for bytes in [
            marked.clone().into_bytes(),
            utf16(&marked, u16::to_le_bytes),
            utf16(&marked, u16::to_be_bytes),
            utf16(&text, u16::to_le_bytes),
            text.replace('\n', "\r\n").into_bytes(),
            text.replace('\n', "\r").into_bytes(),
            format!("\n{}\u{1a}", text.replace('\n', "  \n\n")).into_bytes(),
        ] {
            for name in [name, "-", "a.txt"] {
                let source = read(name, &bytes);
                assert_eq!((summary(&source), notes(&source)), (expected.clone(), String::new()));
            }
        }
    }
}

#[test]
fn code_pages_are_recognised_and_told() {
    let pages: [(&'static Encoding, [&str; 2]); 9] = [
        (WINDOWS_1251, ["чёт", "нечет"]),
        (WINDOWS_1251, ["Пуск", "Стоп"]),
        (WINDOWS_1251, ["А", "Б"]),
        (WINDOWS_1252, ["arrêt", "départ"]),
        (WINDOWS_1252, ["Tür", "größe"]),
        (WINDOWS_1252, ["início", "aceitação"]),
        (GBK, ["偶", "奇"]),
        (GBK, ["开始", "结束"]),
        (GBK, ["状态一", "状态二"]),
    ];
    for (page, states) in pages {
        for (name, text, expected) in files(states) {
            let source = read(name, page.encode(&text).0);
            assert_eq!(summary(&source), expected, "{name}");
            assert_has(&notes(&source), &format!("was read as {}", page.name()));
        }
    }
}

#[test]
fn marks_survive_a_code_page() {
    for (page, table) in
        [(GBK, ",a,ε\n→p,,q\n*q,q,\n"), (WINDOWS_1252, ",a,eps\n->p,Ø,q\n*q,q,–\n")]
    {
        assert_eq!(summary(&read("a.csv", page.encode(table).0)), ">p *q | p.ε=q q.a=q");
    }
}

#[test]
fn xml_may_declare_its_encoding() {
    let (name, text, expected) = files(["чёт", "нечет"]).nth(1).unwrap();
    let source = read(name, encoding_rs::KOI8_R.encode(&text.replace("UTF-8", "KOI8-R")).0);
    assert_eq!((summary(&source), notes(&source)), (expected, String::new()));
}

#[test]
fn what_is_not_text_is_named() {
    for (bytes, cause) in [
        (&b"PK\x03\x04\x14\0"[..], "save a table as CSV"),
        (b"\xac\xed\x00\x05sr", "JFLAP 3"),
        (b"\x7fELF\x02\x01\x01\0\0\0\0\0\0\0\0\0", "not text"),
        (b" \n", "the file is empty"),
        (&["чёт,нечет\n".as_bytes(), b"\xff"].concat(), "not valid UTF-8"),
    ] {
        assert_has(&try_read("a.csv", bytes).unwrap_err().to_string(), cause);
    }
}

#[test]
fn a_grammar_is_told_from_a_table() {
    for text in ["S -> aS | b\n", "# words\n<word> ::= a<word>\n  | b\n", "S→aS\nS→b"] {
        assert_eq!(crate::reading::answer(&read("-", text), "aab"), "accept");
    }
}
