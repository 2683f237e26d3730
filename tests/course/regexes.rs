//! Regexes against regex-automata, and the syntax that it does not have.

use fa2hdl::{Form, Options, Pattern, Source};
use fastrand::Rng;
use regex_automata::meta::Regex;
use regex_automata::util::syntax;

use crate::kit::*;
use crate::oracle::for_seeds;
use crate::support::assert_has;

fn random(rng: &mut Rng, leaves: &[&str], depth: u32) -> String {
    let mut part = || random(&mut rng.fork(), leaves, depth.saturating_sub(1));
    let (a, b) = if depth == 0 { Default::default() } else { (part(), part()) };
    match rng.u8(..10) {
        choice if depth == 0 || choice == 0 => (*rng.choice(leaves).unwrap()).to_owned(),
        1..=3 => format!("{a}{b}"),
        4 | 5 => format!("({a}|{b})"),
        6 => format!("(?{}:{a}){b}", rng.choice(["i", "s", "m", "-i", "ims"]).unwrap()),
        _ => {
            let repeats = ["*", "*", "+", "?", "*?", "{2}", "{0}", "{0,2}", "{1,3}", "{2,}"];
            format!("({a}){}", rng.choice(repeats).unwrap())
        }
    }
}

/// Matches where `text` does between `before` and `after`.
fn oracle(before: &str, text: &str, after: &str, unicode: bool) -> Regex {
    let syntax = syntax::Config::new().unicode(unicode).utf8(false);
    let mut builder = Regex::builder();
    builder.syntax(syntax).configure(Regex::config().utf8_empty(false));
    builder.build(&format!("{before}(?:{text}){after}")).unwrap()
}

const LEAVES: [&str; 14] =
    ["a", "a", "b", "b", "A", ".", "[ab]", "[^a]", r"\n", r"\w", r"\x61", "()", "^", "$"];

#[test]
fn whole_words_and_searches_agree_with_regex_automata() {
    let all = words("abA\n", 4);
    for_seeds(400, |rng| {
        let text = random(rng, &LEAVES, 4);
        let alphabet = rng.choice(["bytes", "abA\\x0a"]).unwrap();
        for (flags, before) in [("", r"\A"), ("search", "")] {
            let (source, oracle) =
                (regex_with(&text, alphabet, flags), oracle(before, &text, r"\z", false));
            for form in [&source, &convert(&source, Form::Min)] {
                assert_language(form, &all, &format!("{text} {flags}"), |word| {
                    oracle.is_match(word)
                });
            }
        }
    });
}

#[test]
fn each_of_several_regexes_has_a_bit_of_its_own() {
    let all = words("ab\n", 4);
    for_seeds(150, |rng| {
        let texts: Vec<String> = (0..3).map(|_| random(rng, &LEAVES, 3)).collect();
        let given: Vec<Pattern> = texts.iter().map(Pattern::regex).collect();
        for (flags, before) in [("", r"\A"), ("search", ""), ("search sticky", "")] {
            let oracles: Vec<Regex> =
                texts.iter().map(|text| oracle(before, text, r"\z", false)).collect();
            let source = patterns(&given, "bytes", flags).unwrap();
            for form in [&source, &convert(&source, Form::Min)] {
                for (word, run) in all.iter().zip(form.run(&all, &Options::default()).unwrap()) {
                    let ends = if flags.contains("sticky") { 0 } else { word.len() }..=word.len();
                    let matches =
                        |&k: &usize| ends.clone().any(|end| oracles[k].is_match(&word[..end]));
                    assert_eq!(
                        run.patterns(),
                        Vec::from_iter((0..3).filter(matches)),
                        "{texts:?} {flags} {word:?}"
                    );
                }
            }
        }
    });
}

#[test]
fn text_beyond_ascii_is_its_utf8_bytes() {
    let all = words("aéЖж€😀", 3);
    let leaves = [
        "é",
        "Ж",
        "€",
        "😀",
        "a",
        "[а-я]",
        "[^é]",
        r"\p{Cyrillic}",
        "(?u:.)",
        r"[a€-😀]",
        r"\u{20ac}",
    ];
    for_seeds(100, |rng| {
        let text = random(rng, &leaves, 2);
        let oracle = oracle(r"\A", &text, r"\z", true);
        for alphabet in ["", "aéЖж€😀"] {
            assert_language(&regex(&text, alphabet), &all, &text, |word| oracle.is_match(word));
        }
    });
    assert!(accepts(&regex("é", ""), r"\xc3\xa9") && accepts(&regex("..", ""), "é"));
    assert!(accepts(&regex(r"\xff[\x80-\x90]", ""), r"\xff\x85"));
}

#[test]
fn the_usual_alphabet_is_bits_only_where_nothing_else_is_named() {
    let width = |text| info(&regex(text, ""))["inputs"][0]["width"].as_u64().unwrap();
    assert_eq!(["0", "(0|1)*1.", "[01]{12}", "[^0]1", "^1$"].map(width), [1; 5]);
    assert_eq!(["012", r"1\d", ".*", r"\x30", "[0-2]", "", "[^a]1"].map(width), [8; 7]);
}

#[test]
fn an_alphabet_is_characters_ranges_or_names() {
    let symbols = |alphabet| written(&regex("", alphabet))["alphabet"].to_string();
    assert_eq!(symbols("ba"), r#"["b","a"]"#);
    assert_eq!(symbols("0-2x+-*"), r#"["0","1","2","x","+","-","*"]"#);
    assert_eq!(symbols("go, a-c,\\x2c"), r#"["go","a","b","c",","]"#);
    assert_eq!(symbols("up down"), r#"["up","down"]"#);
    for (alphabet, cause) in [("aba", "`a` is in the alphabet twice"), ("a,,b", "an empty symbol")]
    {
        assert_has(patterns(&[Pattern::regex("a")], alphabet, "").unwrap_err().message(), cause);
    }
}

#[test]
fn long_names_are_symbols_in_both_syntaxes() {
    let standard = regex("(up|down)*up down.", "up,down");
    assert!(accepts(&standard, "down up down up") && !accepts(&standard, "up down"));
    assert_equivalent(&standard, &regex_with("(up + down)* up down Σ", "up,down", "textbook"), "");
}

#[test]
fn textbook_syntax_has_its_own_signs() {
    for (textbook, standard) in [
        ("(a + b)* · a", "[ab]*a"),
        ("(ε+a)(λ ∪ b)(!|a)", "a?b?a?"),
        ("a∅ + ∅*", ""),
        ("a^+ b⁺ Σ^*", "a+b+.*"),
        ("a**+b", "a*|b"),
        (r"\+\(", r"\+\("),
    ] {
        assert_equivalent(
            &regex_with(textbook, "ab+(", "textbook"),
            &regex(standard, "ab+("),
            textbook,
        );
    }
    assert_has(regex_with("a?", "", "textbook").notes()[0].message(), "`?` stands for itself");
}

#[test]
fn ordinary_uses_of_plus_get_no_warning() {
    for text in ["0+1+2+", "a+b", "(ab)+c", "(aba)+(ba)*(bc)?b", "(a+|b)c", "(0+)1", "λόγος"] {
        assert!(regex(text, "").notes().is_empty(), "{text}");
    }
    for text in ["00+11", "a*+b*", "(a+b)c", "a|ε"] {
        assert_has(&regex(text, "").notes()[0].to_string(), "--syntax textbook");
    }
}

#[test]
fn what_is_not_regular_or_not_well_formed_is_refused_by_name() {
    for (text, alphabet, flags, cause, column) in [
        (r"(a)\1", "", "", "back-references", 4),
        (r"(?<x>a)\k<x>", "", "", "back-references", 8),
        ("(?P<x>a)(?P=x)", "", "", "back-references", 11),
        ("a(?=b)", "", "", "look-around", 2),
        ("(?<!a)b", "", "", "look-around", 1),
        (r"a\b", "", "", "word boundaries", 2),
        (r"a\p{Klingon}", "", "", "property not found", 2),
        ("a{3,2}", "", "", "invalid repetition count range", 2),
        ("abc", "ab", "", "`c` is not in the alphabet", 3),
        ("(?i)ac", "Ab", "", "`c` is not in the alphabet", 6),
        ("a+", "", "textbook", "an expression on each side", 3),
        ("a(b", "", "textbook", "not closed", 2),
        ("ab)", "", "textbook", "closes nothing", 3),
        ("*a", "", "textbook", "a symbol or a bracket", 1),
    ] {
        let error = patterns(&[Pattern::regex(text)], alphabet, flags).unwrap_err().to_string();
        assert_has(&error, cause);
        assert_has(&error, &format!("--regex:1:{column}\n"));
    }
}

#[test]
fn no_text_makes_a_parser_panic() {
    for_seeds(4000, |rng| {
        let text = crate::oracle::random_word(rng, "ab01é()[]{}*+?|^$\\x.,-:ε∅·Σ/ i", 0..=9);
        let alphabet = rng.choice(["", "ab", "a,ab,b"]).unwrap();
        let rules = Pattern::rules_from_reader("r", text.as_bytes()).unwrap();
        for (pattern, flags) in
            [(Pattern::regex(&text), "textbook"), (Pattern::regex(&text), ""), (rules, "")]
        {
            if let Err(error) = patterns(&[pattern], alphabet, flags) {
                assert_has(&error.to_string(), "help:");
            }
        }
    });
}

#[test]
fn in_a_search_a_caret_is_the_start_of_the_stream_and_a_dollar_is_warned_of() {
    for flags in ["search", "search no-overlap"] {
        let source = regex_with("^ab|c", "", flags);
        for form in [&source, &convert(&source, Form::Min)] {
            assert_eq!(
                ["ab", "abab", "cab", "abc"].map(|word| accepts(form, word)),
                [true, false, false, true]
            );
        }
    }
    assert_has(regex_with("ab$", "", "search").notes()[0].message(), "a stream has no end");
    assert!(regex("^ab$", "").notes().is_empty());
}

fn rules(text: &str) -> fa2hdl::Result<Source> {
    patterns(&[Pattern::rules_from_reader("my.rules", text.as_bytes())?], "", "")
}

#[test]
fn a_rule_is_bare_or_between_slashes() {
    let source =
        rules("\u{feff}# a comment\r\n/ab/i\r\n\r\n a+ \n/a\\/b/ \n/a b/x\n/a.b/s\n/tmp\n")
            .unwrap();
    let bits = |word| run(&source, word).patterns();
    assert_eq!(
        ["AB", " aa ", "a/b", "ab", "a\nb", "/tmp"].map(bits),
        [&[0][..], &[1], &[2, 4], &[0, 3], &[4], &[5]]
    );
    for (text, cause) in
        [("a\n/b/iR", "my.rules:2:5"), ("a\n\n/b(/", "my.rules:3:3"), ("# only\n", "has no regex")]
    {
        assert_has(&rules(text).unwrap_err().to_string(), cause);
    }
}

#[test]
#[ignore = "needs FA2HDL_CORPUS"]
fn public_rule_sets_run_without_a_dfa() {
    let line = " he/PPS had/HVD the/AT run/VB of/IN a/AT big/JJ house/NN to/TO walk/NN in/IN it/PPO now/RB ";
    for file in crate::support::corpus("rules") {
        let source =
            patterns(&[Pattern::rules_from_file(&file).unwrap()], "", "search sticky").unwrap();
        let text = std::fs::read_to_string(&file).unwrap();
        let matches = |(_, rule): &(usize, &str)| {
            oracle("", &rule[1..rule.len() - 1], "", false).is_match(line)
        };
        let expected: Vec<usize> =
            text.lines().enumerate().filter(matches).map(|rule| rule.0).collect();
        assert!(!expected.is_empty());
        assert_eq!(run(&source, line).patterns(), expected);
    }
}

/// Whether `text` accepts `word`, and its warnings.
fn verdict(text: &str, word: &str) -> (bool, String) {
    let source = regex(text, "");
    let runs = source.run(&[word], &Options::default()).unwrap();
    (runs[0].accepted() == Some(true), source.notes().iter().map(|note| note.message()).collect())
}

#[test]
fn what_pcre_reads_otherwise_keeps_its_meaning_with_a_warning() {
    for (text, word, warning) in [
        ("a?+", "aa", "possessive"),
        ("a{2}+", "aaaa", "possessive"),
        ("a*+a", "a", "possessive"),
        ("(?x)a[ b]c", "abc", "inside a class"),
        (r"\v", r"\x0b", "vertical"),
        (r"[\v]", r"\x0b", "vertical"),
        (r"\x{e9}", "é", "one byte in PCRE"),
        ("[a~~b]", "b", "operations on sets"),
        ("[a-c&&b]", "b", "operations on sets"),
        ("[[a]b]", "b", "class inside the class"),
        ("a{2", "a{2", "begins no count"),
        ("a＊", "a＊", "full-width"),
    ] {
        let (is_accepted, notes) = verdict(text, word);
        assert!(is_accepted, "{text}");
        assert_has(&notes, warning);
    }
}

#[test]
fn ordinary_pcre_is_read() {
    for (text, accepted, rejected) in [
        ("[^[]", "]", "["),
        ("[a[]+[[:digit:]]", "[a1", "]1"),
        (r#"{"a":\d{2}}"#, r#"{"a":12}"#, r#"{"a":1}"#),
        ("a{b}", "a{b}", "ab"),
        (r"\0\0121", r"\x00\x0a1", "0"),
        (r"\e\cA[\b]", r"\x1b\x01\x08", "ecAb"),
        (r"\h[\ha]\H", r" \x09b", r"\x0a b"),
        (r"\Qa.\E+\x{41}", "a..A", "abA"),
        (r"\Q(a|", "(a|", "a"),
        (r"a(?#why)\N", "ab", r"a\x0a"),
    ] {
        assert_eq!(verdict(text, accepted), (true, String::new()), "{text}");
        assert!(!verdict(text, rejected).0, "{text}");
    }
}
