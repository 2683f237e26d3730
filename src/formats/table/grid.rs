//! A table's text to rows of cells, whatever parts them.

use std::borrow::Cow;

use super::marks::{is_only_marks, marked};
use super::settings::Settings;
use crate::base::{Error, Name, Result, Text};
use crate::formats::Format;
use crate::formats::quoting::{is_balanced, split, trim, words};

const BARS: [&str; 4] = ["|", "│", "┃", "║"];

/// The most cells, once short rows are filled up, for each byte of the file.
const MAX_CELLS_PER_BYTE: usize = 16;

/// So many lines tell the separator.
const SAMPLE: usize = 1000;

pub(super) type Row<'a> = Vec<Name<'a>>;

pub(super) struct Grid<'a> {
    /// None is empty.
    pub rows: Vec<Row<'a>>,
    /// Whether only spaces part the cells, so that none can be blank.
    pub is_spaced: bool,
}

#[derive(Clone, Copy, PartialEq)]
enum Separator {
    Bar,
    Byte(u8),
    Space,
}

/// `#1` may be a state, and `#` before a separator the corner of the header.
pub(super) fn is_comment(line: &str) -> bool {
    let is_prose = |rest: &str| {
        let is_word = rest.chars().take(3).all(char::is_alphabetic);
        is_word || rest.starts_with([' ', '#']) && !rest.trim_start().starts_with('|')
    };
    ["//", "<!--", "```"].iter().any(|opener| line.starts_with(opener))
        || line.strip_prefix('#').is_some_and(is_prose)
}

/// `line` up to a remark such as `# waits`. A `#` alone may be a symbol.
pub(super) fn without_remark(line: &str) -> &str {
    let is_remark = |(_, rest): &(&str, &str)| {
        rest.trim_start().chars().take(3).filter(|c| c.is_alphabetic()).count() == 3
    };
    line.split_once(" # ").filter(is_remark).map_or(line, |(row, _)| row)
}

/// `cell` without the quotes that a spreadsheet puts around a comma.
pub(super) fn without_quotes(cell: &str) -> &str {
    let inner = cell.strip_prefix('"').and_then(|rest| rest.strip_suffix('"'));
    inner.filter(|inner| !inner.contains('"')).unwrap_or(cell)
}

/// A line drawn between rows.
fn is_rule(line: &str) -> bool {
    line.chars().all(|c| "-=_+:| \t".contains(c) || ('─'..='╿').contains(&c))
}

/// The rows, and the lines that name the start and accepting states.
pub(super) fn read<'a>(text: &'a Text, format: Format) -> Result<(Grid<'a>, Settings<'a>)> {
    let (mut lines, mut settings, mut stated) = (Vec::new(), Settings::default(), None);
    for (_, line) in text.lines() {
        let trimmed = trim(line);
        // Excel reads the separator from a first line such as `sep=;`.
        if let Some(&[separator]) = line.trim_matches('"').strip_prefix("sep=").map(str::as_bytes) {
            stated = Some(Separator::Byte(separator));
        } else if !is_comment(trimmed) && !is_rule(trimmed) && !settings.read_line(text, trimmed) {
            lines.push(line);
        }
    }
    let separator = stated.unwrap_or_else(|| separator(&lines, format));
    let mut rows: Vec<Row<'_>> = match separator {
        Separator::Bar => {
            lines.iter().filter(|line| has_bar(line)).map(|line| between_bars(text, line)).collect()
        }
        Separator::Byte(byte) => delimited(text, &lines, byte)?,
        Separator::Space => lines.iter().map(|line| spaced(text, line)).collect(),
    };
    for cell in rows.iter_mut().flatten().filter(|cell: &&mut Name<'_>| cell.text.starts_with("**"))
    {
        let bold = cell.text[2..]
            .strip_suffix("**")
            .filter(|inner| !inner.is_empty() && !inner.contains("**"));
        if let Some(inner) = bold.map(str::to_owned) {
            cell.text = inner.into();
        }
    }
    rows.retain(|row: &Row<'_>| row.iter().any(|cell| !cell.text.is_empty()));
    let width = rows.iter().map(Vec::len).max().unwrap_or(0);
    if rows.len() * width > MAX_CELLS_PER_BYTE * text.content.len() {
        let widest =
            rows.iter().find(|row| row.len() == width).map_or(0..0, |row| row[0].span.clone());
        return Err(text
            .error(widest, "this row is far longer than the others")
            .help("give each row a cell for each symbol"));
    }
    Ok((Grid { rows, is_spaced: separator == Separator::Space }, settings))
}

fn has_bar(line: &str) -> bool {
    BARS.iter().any(|bar| line.contains(bar))
}

/// The separator that parts the most lines. Of equals, that which a cell is least likely to hold.
fn separator(lines: &[&str], format: Format) -> Separator {
    // CSV doubles a quote where a name in quotes escapes it. Neither ends a cell.
    let unescaped = |line: &&str| match format {
        Format::Csv | Format::Tsv => line.replace("\"\"", "").replace('\\', ""),
        _ => (*line).to_owned(),
    };
    let sample = Vec::from_iter(lines.iter().take(SAMPLE).map(unescaped));
    let parted = |separators: &[&str]| {
        let rows = sample.iter().map(|line| split(line, separators));
        Vec::from_iter(rows.filter(|cells| cells.len() > 1))
    };
    let [bars, mut tabs, semicolons, commas] = [&BARS[..], &["\t"], &[";"], &[","]].map(parted);
    // A tab beside a comma, or at the end of a line of commas, is a stray space.
    let is_stray = |row: &Vec<&str>| {
        let mut cells = row.iter().filter(|cell| !cell.is_empty());
        cells.next().is_some_and(|first| {
            first.ends_with([',', ';']) || first.contains([',', ';']) && cells.next().is_none()
        })
    };
    tabs.retain(|row| format == Format::Tsv || !is_stray(row));
    let limit = tabs.len().max(semicolons.len()).max(commas.len());
    let is_common =
        |rows: &[Vec<&str>]| rows.len() >= sample.len().clamp(1, 2) && rows.len() * 3 >= limit * 2;
    let is_word = |cell: &str| words(marked(cell).name).len() <= 1;
    let has_bars = match format {
        Format::Csv | Format::Tsv => bars.len() > limit,
        _ => {
            is_common(&bars)
                || format == Format::Markdown
                || bars.iter().all(|row| row[0].is_empty())
        }
    };
    // In plain text, tabs may only line cells up, and a list such as `q0,q1` comes after a space.
    let is_text = format == Format::Table;
    let is_even = tabs.windows(2).skip(1).all(|pair| pair[0].len() == pair[1].len());
    let leads = |rows: &[Vec<&str>]| {
        is_common(rows)
            && (!is_text
                || rows.len() == sample.len()
                || rows.iter().filter(|row| is_word(row[0])).count() * 2 > rows.len())
    };
    if has_bars && bars.len() >= 2 {
        // One bar may part the states from cells that only spaces part.
        let is_spaced = bars.iter().all(|row| row.len() == 2 && !is_word(row[1]));
        if is_spaced { Separator::Space } else { Separator::Bar }
    } else if is_common(&tabs) && (is_even || !is_text) {
        Separator::Byte(b'\t')
    } else if leads(&semicolons) {
        Separator::Byte(b';')
    } else if leads(&commas) {
        Separator::Byte(b',')
    } else {
        Separator::Space
    }
}

fn between_bars<'a>(text: &'a Text, line: &'a str) -> Row<'a> {
    let (line, mut cells, mut start) = (trim(line), Vec::new(), 0);
    for (at, bar) in
        line.match_indices(['|', '│', '┃', '║']).filter(|&(at, _)| !line[..at].ends_with('\\'))
    {
        cells.push(&line[start..at]);
        start = at + bar.len();
    }
    cells.push(&line[start..]);
    cells.iter().map(|cell| Name::new(without_markup(trim(cell)), text.span(trim(cell)))).collect()
}

/// A cell as Markdown shows it.
fn without_markup(cell: &str) -> Cow<'_, str> {
    if !cell.contains(['*', '`', '$', '\\', '&']) {
        return cell.into();
    }
    let mut cell = cell.to_owned();
    for (written, shown) in
        [("\\rightarrow", "→"), ("\\to ", "→"), ("\\emptyset", "∅"), ("\\varnothing", "∅")]
    {
        cell = if cell.contains('$') { cell.replace(written, shown) } else { cell };
    }
    // An escaped character is kept out of sight until the markup is gone.
    let (mut pieces, mut chars) = (vec![String::new()], cell.chars().peekable());
    while let Some(c) = chars.next() {
        match chars.next_if(|next| c == '\\' && next.is_ascii_punctuation()) {
            Some(escaped) => pieces.extend([escaped.to_string(), String::new()]),
            None => pieces.last_mut().into_iter().for_each(|piece| piece.push(c)),
        }
    }
    for mark in ["**", "`", "$"] {
        if pieces
            .iter()
            .step_by(2)
            .map(|piece| piece.matches(mark).count())
            .sum::<usize>()
            .is_multiple_of(2)
        {
            pieces.iter_mut().step_by(2).for_each(|piece| *piece = piece.replace(mark, ""));
        }
    }
    for piece in pieces.iter_mut().step_by(2) {
        *piece = piece.replace("&rarr;", "→").replace("&gt;", ">").replace("&nbsp;", " ");
    }
    trim(&pieces.concat()).to_owned().into()
}

fn delimited<'a>(text: &'a Text, lines: &[&'a str], separator: u8) -> Result<Vec<Row<'a>>> {
    let joined = lines.join("\n");
    let starts = Vec::from_iter(
        lines.iter().scan(0, |next, line| Some(std::mem::replace(next, *next + line.len() + 1))),
    );
    let mut reader = csv::ReaderBuilder::new()
        .has_headers(false)
        .flexible(true)
        .delimiter(separator)
        .from_reader(joined.as_bytes());
    let (mut rows, mut record) = (Vec::new(), csv::StringRecord::new());
    while reader.read_record(&mut record).map_err(|cause| {
        Error::new(format!("this is not valid CSV: {cause}")).in_file(&text.name)
    })? {
        let byte = record.position().map_or(0, |position| position.byte() as usize);
        let mut rest = lines[starts.partition_point(|&start| start <= byte) - 1];
        let mut row = Row::new();
        for field in &record {
            // The file has the field as it is, unless it has doubled quotes or line breaks.
            let near = rest
                .char_indices()
                .take(4)
                .map(|(at, _)| &rest[at..])
                .find(|rest| rest.starts_with(field));
            row.push(near.map_or_else(
                || Name::new(trim(field).to_owned(), text.span(rest)),
                |near| text.name(trim(&near[..field.len()])),
            ));
            rest = near.map_or(rest, |near| &near[field.len()..]);
            rest = rest.strip_prefix('"').unwrap_or(rest);
            rest = rest.strip_prefix(char::from(separator)).unwrap_or(rest);
        }
        rows.push(if separator == b',' { with_whole_sets(row) } else { row });
    }
    Ok(rows)
}

/// Puts together again each `{q0,q1}` that was typed without quotes.
fn with_whole_sets(cells: Row<'_>) -> Row<'_> {
    let (mut row, mut open) = (Row::new(), None);
    for cell in cells {
        let is_part = cell.text.len() > 1
            && (!is_balanced(&cell.text) || cell.text.matches('"').count() == 1);
        let (opens, closes) = (
            cell.text.contains(['{', '[', '(']) || cell.text.starts_with('"'),
            cell.text.contains(['}', ']', ')']) || cell.text.ends_with('"'),
        );
        row.push(cell);
        if is_part
            && closes
            && let Some(first) = open.take()
        {
            let parts = row.split_off(first);
            let whole = Vec::from_iter(parts.iter().map(|part| part.text.as_ref())).join(",");
            row.push(Name::new(whole, parts[0].span.start..parts[parts.len() - 1].span.end));
        } else if is_part && opens {
            open = open.or(Some(row.len() - 1));
        }
    }
    row
}

/// Words, where marks stay with their state, and `q0, q1`, `q1 / 0` and `x = 0` are one cell each.
fn spaced<'a>(text: &'a Text, line: &'a str) -> Row<'a> {
    let mut row = Row::new();
    let mut joins_next = false;
    for word in split(without_remark(line), &BARS).into_iter().flat_map(words) {
        let span = text.span(word);
        match row.last_mut() {
            Some(last) if joins_next || word.starts_with('/') || word == "=" => {
                *last = text.name(&text.content[last.span.start..span.end])
            }
            _ => row.push(text.name(word)),
        }
        let is_first = row.len() == 1 && (joins_next || row[0].span == span);
        joins_next = is_first && is_only_marks(word)
            || word.ends_with([',', '/']) && (word.len() > 1 || row[row.len() - 1].span != span)
            || word == "=";
    }
    row
}
