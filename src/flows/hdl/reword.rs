//! Saying in plainer words the SystemVerilog that Yosys's own reader lacks or misreads.
//!
//! Each rule keeps the meaning or leaves a syntax error. Only Yosys sees the result: the second
//! front end and the simulator get the author's text, and so they check these rules too.

use std::collections::BTreeMap;
use std::ops::Range;

use super::sources::Sources;
use super::switches::untranslated;
use super::tokens::{Edit, Tokens};

/// Tasks that only talk to the person who runs a simulation.
const MESSAGES: [&str; 11] = [
    "$display", "$write", "$monitor", "$strobe", "$info", "$warning", "$error", "$fatal",
    "$finish", "$stop", "$dump",
];

/// A rule gives the edits for the construct that begins at a token, if it knows it.
type Rule = fn(&Tokens<'_>, usize) -> Option<Vec<Edit>>;

pub(super) fn for_yosys(sources: &Sources) -> Sources {
    let by_rule = |sources: Sources, rule: Rule| {
        sources.edit(|_, text| {
            let tokens = Tokens::of_verilog(text);
            (0..tokens.all.len()).filter_map(|at| rule(&tokens, at)).flatten().collect()
        })
    };
    // Yosys obeys only two vendors' spellings of `translate_off`.
    let sources = sources.edit(|_, text| {
        let parts = untranslated(&Tokens::of_verilog(text)).into_iter();
        parts.map(|(_, [off, on])| (off.start..on.span().end, " ".to_owned())).collect()
    });
    let rules: [Rule; 6] = [simulation_only, keywords, bare_default, inside, returns, open_case];
    imports(&casts(&rules.into_iter().fold(sources, by_rule)))
}

fn replace(tokens: &Tokens<'_>, first: usize, last: usize, words: impl Into<String>) -> Edit {
    (tokens.span(first, last), words.into())
}

fn append(tokens: &Tokens<'_>, at: usize, words: impl Into<String>) -> Edit {
    let end = tokens.all[at].span().end;
    (end..end, words.into())
}

/// The last token of the assertion that begins at `at`, with what it does on success and on failure.
pub(crate) fn assertion_end(tokens: &Tokens<'_>, at: usize) -> Option<usize> {
    let statement = |first: usize| tokens.closing(first).or_else(|| tokens.find(first, ";"));
    let close = tokens.closing(tokens.find(at, "(")?)?;
    let last = if tokens.text(close + 1) == "else" { close } else { statement(close + 1)? };
    // After `assert (...);` an `else` belongs to an `if`.
    let is_bare = tokens.text(last) == ";" && close + 1 == last;
    if tokens.text(last + 1) == "else" && !is_bare { statement(last + 2) } else { Some(last) }
}

/// Leaves out messages and assertions, which are no hardware.
fn simulation_only(tokens: &Tokens<'_>, at: usize) -> Option<Vec<Edit>> {
    let (mut first, mut rest) = (at, ";");
    let last = match (tokens.text(at), tokens.text(at + 1)) {
        ("assert" | "assume" | "cover", "(" | "property" | "final") => {
            if tokens.before(at) == ":" && tokens.text(at + 1) == "property" {
                first = at.checked_sub(2)?;
            }
            assertion_end(tokens, at)?
        }
        (word @ ("property" | "sequence"), _) if tokens.is_word(at + 1) => {
            rest = "";
            let end = tokens.find(at, &format!("end{word}"))?;
            if tokens.text(end + 1) == ":" { end + 2 } else { end }
        }
        ("timeunit" | "timeprecision", next) if next.starts_with('1') => {
            rest = "";
            tokens.find(at, ";")?
        }
        (word, _)
            if MESSAGES.iter().any(|task| word.starts_with(task)) && !word.contains("mem") =>
        {
            tokens.find(at, ";")?
        }
        _ => return None,
    };
    (last < tokens.all.len()).then(|| vec![replace(tokens, first, last, rest)])
}

/// Yosys refuses an `always_comb` with a latch, where other tools warn, and knows no `unique if`.
fn keywords(tokens: &Tokens<'_>, at: usize) -> Option<Vec<Edit>> {
    let words = match (tokens.text(at), tokens.text(at + 1)) {
        ("always_comb" | "always_latch", _) => "always @*",
        ("unique" | "unique0" | "priority", "if") => "",
        _ => return None,
    };
    Some(vec![replace(tokens, at, at, words)])
}

/// The colon after `default` may be left out, and Yosys 0.23 then loses that arm under `case (1'b1)`.
fn bare_default(tokens: &Tokens<'_>, at: usize) -> Option<Vec<Edit>> {
    let is_bare = tokens.text(at) == "default"
        && ![":", "clocking", "disable", "input", "output"].contains(&tokens.text(at + 1));
    is_bare.then(|| vec![append(tokens, at, ":")])
}

/// `s inside {A, B}` becomes `(s == A || s == B)`, if those are plain names or numbers.
fn inside(tokens: &Tokens<'_>, at: usize) -> Option<Vec<Edit>> {
    let stands_alone =
        ["(", "=", "<=", "?", ":", ",", "&", "|", "return"].contains(&tokens.before(at));
    if tokens.text(at + 1) != "inside" || !tokens.is_word(at) || !stands_alone {
        return None;
    }
    let close = tokens.closing(at + 2)?;
    let items: String = (at + 3..close).map(|index| tokens.text(index)).collect();
    let has_wildcard = |item: &str| {
        item.split_once('\'').is_some_and(|(_, digits)| digits.contains(['x', 'X', 'z', 'Z']))
    };
    let is_plain = items.chars().all(|c| c.is_ascii_alphanumeric() || "_',:".contains(c));
    let tests =
        Vec::from_iter(items.split(',').map(|item| format!("{} == {item}", tokens.text(at))));
    (is_plain && !items.split(',').any(has_wildcard))
        .then(|| vec![replace(tokens, at, close, format!("({})", tests.join(" || ")))])
}

/// The token that names the function or task which begins at `at`.
fn routine_name(tokens: &Tokens<'_>, mut at: usize) -> usize {
    while !["(", ";", ""].contains(&tokens.text(at + 1)) {
        at = tokens.closing(at + 1).unwrap_or(at + 1);
    }
    at
}

/// The first `return` that is reached gives a function its value, and a flag keeps out the rest.
fn returns(tokens: &Tokens<'_>, at: usize) -> Option<Vec<Edit>> {
    if tokens.text(at) != "function" {
        return None;
    }
    let (name, body) = (tokens.text(routine_name(tokens, at)), tokens.find(at, ";")?);
    let end = tokens.find(at, "endfunction")?;
    let has = |from: usize, word| (from..end).any(|index| tokens.text(index) == word);
    let first = tokens.find(body, "return").filter(|&first| first < end)?;
    if has(first, name) || has(at, "output") || has(at, "inout") {
        return None;
    }
    let mut edits = vec![append(tokens, body, " reg fa2hdl_done; fa2hdl_done = 0;")];
    for index in (first..end).filter(|&index| tokens.text(index) == "return") {
        edits.push(replace(tokens, index, index, format!("begin if (!fa2hdl_done) {name} =")));
        edits.push(append(tokens, tokens.find(index, ";")?, " fa2hdl_done = 1; end"));
    }
    Some(edits)
}

/// Where a `case` that is declared full has no arm, a tool may give any value to what it assigns.
/// Yosys says so only of `=`, so this adds a `default` that says it of `<=`.
fn open_case(tokens: &Tokens<'_>, at: usize) -> Option<Vec<Edit>> {
    let end = tokens.text(at).starts_with("case").then(|| tokens.closing(at))??;
    let first_arm = tokens.closing(at + 1)? + 1;
    let in_attribute = tokens.before(at) == ")"
        && (at.saturating_sub(10)..at).any(|index| tokens.text(index) == "full_case");
    let is_full = ["unique", "priority"].contains(&tokens.before(at))
        || in_attribute
        || first_arm <= end && tokens.between(at, first_arm).contains("full_case");
    let (mut index, mut assignments) = (first_arm, String::new());
    while is_full && index < end {
        if tokens.text(index) == "default" {
            return None;
        }
        index = tokens.closing(index).unwrap_or(index) + 1;
    }
    for index in (first_arm..end).filter(|_| is_full) {
        let begins_statement =
            [";", ":", ")", "begin", "end", "else"].contains(&tokens.before(index));
        if begins_statement && tokens.is_word(index) && tokens.text(index + 1) == "<=" {
            assignments += &format!("{} <= 'bx; ", tokens.text(index));
        }
    }
    (!assignments.is_empty()).then(|| {
        vec![replace(tokens, end, end, format!("default: begin {assignments}end endcase"))]
    })
}

/// The name of the `typedef` at `at`, and the opening words of a cast to it.
fn cast_to(tokens: &Tokens<'_>, at: usize) -> Option<(String, String)> {
    let name = tokens.text((tokens.text(at) == "typedef").then(|| tokens.find(at, ";"))?? - 1);
    let is_enum = tokens.text(at + 1) == "enum";
    let base = at + 1 + usize::from(is_enum);
    let end = if is_enum { tokens.find(at, "{")? } else { tokens.find(at, ";")? - 1 };
    let has = |word| (base..end).any(|index| tokens.text(index) == word);
    let is_bits = ["logic", "reg", "bit", "["].contains(&tokens.text(base));
    let sign = if has("signed") || !is_bits && !has("unsigned") { "signed" } else { "unsigned" };
    let width = if is_enum {
        let package = (0..at).rev().find(|&index| tokens.text(index).ends_with("package"));
        let package = package.filter(|&index| tokens.text(index) == "package");
        let scope = package.map_or(String::new(), |index| format!("{}::", tokens.text(index + 1)));
        format!("$bits({scope}{})", tokens.text(end + 1))
    } else if let ["[", high, ":", "0", "]"] =
        [5, 4, 3, 2, 1].map(|back| tokens.text(end.wrapping_sub(back)))
        && is_bits
        && end - base <= 7
    {
        format!("{high} + 1")
    } else {
        return None;
    };
    Some((name.to_owned(), format!("${sign}(({width})'")))
}

/// A cast to a type becomes one to its width and its sign.
fn casts(sources: &Sources) -> Sources {
    let built_in = [
        ("int", "$signed(32'"),
        ("integer", "$signed(32'"),
        ("logic", "$unsigned(1'"),
        ("bit", "$unsigned(1'"),
        ("signed", "($signed"),
        ("unsigned", "($unsigned"),
    ];
    let mut types = BTreeMap::from(built_in.map(|(name, cast)| (name.to_owned(), cast.to_owned())));
    types.extend(sources.scan(cast_to).into_iter().map(|(_, found)| found));
    sources.edit(|_, text| {
        let (tokens, mut edits) = (Tokens::of_verilog(text), Vec::new());
        for at in 0..tokens.all.len() {
            // Modules often call their own types alike, and the nearest above is the one meant.
            types.extend(cast_to(&tokens, at));
            if tokens.text(at + 1) == "'"
                && let Some((cast, close)) = types.get(tokens.text(at)).zip(tokens.closing(at + 2))
            {
                let first = if tokens.before(at) == "::" { at.saturating_sub(2) } else { at };
                edits.extend([replace(&tokens, first, at + 1, cast), append(&tokens, close, ")")]);
            }
        }
        edits
    })
}

/// The types, enum members, parameters and functions that these tokens declare.
fn declared(tokens: &Tokens<'_>, range: Range<usize>) -> Vec<String> {
    let mut names = Vec::new();
    for at in range {
        let end = |from| tokens.find(from, ";").unwrap_or(at);
        match tokens.text(at) {
            "typedef" => {
                let body = (at..end(at)).find(|&index| tokens.text(index) == "{");
                names
                    .push(end(body.and_then(|open| tokens.closing(open)).unwrap_or(at)).max(1) - 1);
            }
            "enum" => names.extend(
                (at..end(at))
                    .take_while(|&index| tokens.text(index) != "}")
                    .filter(|&index| ["{", ","].contains(&tokens.before(index))),
            ),
            "parameter" | "localparam" => {
                names.extend((at..end(at)).filter(|&index| tokens.text(index + 1) == "="));
            }
            "function" | "task" => names.push(routine_name(tokens, at)),
            _ => {}
        }
    }
    names.retain(|&index| tokens.is_word(index));
    names.into_iter().map(|index| tokens.text(index).to_owned()).collect()
}

/// An imported name gets its package's name before it, which is the only way that Yosys finds it.
fn imports(sources: &Sources) -> Sources {
    let package = |tokens: &Tokens<'_>, at: usize| {
        let end = (tokens.text(at) == "package").then(|| tokens.find(at, "endpackage"))??;
        Some((tokens.text(at + 1).to_owned(), declared(tokens, at..end)))
    };
    let packages: BTreeMap<_, _> =
        sources.scan(package).into_iter().map(|(_, found)| found).collect();
    if packages.is_empty() {
        return sources.clone();
    }
    // Each name that is visible, with its package: outside any module, and at the present token.
    let mut global = BTreeMap::new();
    sources.edit(|_, text| {
        let (tokens, mut edits) = (Tokens::of_verilog(text), Vec::new());
        let (mut visible, mut own, mut unit) = (global.clone(), Vec::new(), None);
        let members = |package: &str| {
            let found = packages.get_key_value(package).into_iter();
            found
                .flat_map(|(package, names)| names.iter().map(move |name| (name.as_str(), package)))
        };
        for at in 0..tokens.all.len() {
            match tokens.text(at) {
                word @ ("module" | "package") => {
                    let end = tokens.find(at, &format!("end{word}")).unwrap_or(at);
                    (own, unit) = (declared(&tokens, at..end), Some(at));
                }
                "endmodule" | "endpackage" => {
                    (visible, own, unit) = (global.clone(), Vec::new(), None)
                }
                // In a package's function, Yosys finds the package's own names only in this way too.
                "function" if unit.is_some_and(|unit| tokens.text(unit) == "package") => {
                    visible.extend(members(tokens.text(unit.map_or(0, |unit| unit + 1))));
                    own = vec![tokens.text(routine_name(&tokens, at)).to_owned()];
                }
                "endfunction" if unit.is_some_and(|unit| tokens.text(unit) == "package") => {
                    own = members(tokens.text(unit.map_or(0, |unit| unit + 1)))
                        .map(|(name, _)| name.to_owned())
                        .collect();
                }
                "import" if tokens.text(at + 2) == "::" => {
                    let end = tokens.find(at, ";").unwrap_or(at);
                    for index in (at..end).filter(|&index| tokens.text(index) == "::") {
                        let wanted = ["*", tokens.text(index + 1)];
                        let all = members(tokens.before(index));
                        visible.extend(
                            all.filter(|(name, _)| wanted[1] == "*" || wanted.contains(name)),
                        );
                    }
                    if unit.is_none() {
                        global.clone_from(&visible);
                    }
                    edits.push(replace(&tokens, at, end, ""));
                }
                name if !["::", "."].contains(&tokens.before(at))
                    && !own.iter().any(|own| own == name) =>
                {
                    let qualified = visible.get(name).map(|package| format!("{package}::{name}"));
                    edits.extend(qualified.map(|words| replace(&tokens, at, at, words)));
                }
                _ => {}
            }
        }
        edits
    })
}
