//! The files of one design, copied under plain names of ours, so that no name of the user's reaches
//! a tool and no tool needs to look outside its workspace.

use std::path::{Path, PathBuf};

use super::TIMESCALE_FILE;
use super::tokens::{Edit, Tokens, edited};
use super::units::{self, Unit};
use crate::base::prose::{choices, list, quote};
use crate::base::{Error, Result, read_file};
use crate::options::Lang;
use crate::tools::Workspace;

#[derive(Clone)]
pub(crate) struct Sources {
    /// The file or folder, as the user named it.
    pub name: String,
    /// SystemVerilog if any file is.
    pub lang: Lang,
    /// Whether fa2hdl wrote the text, so that nobody needs to be told of its lines.
    pub is_generated: bool,
    pub files: Vec<File>,
    /// Whether a module that only asserts is part of the design, and no piece of a testbench.
    keeps_checkers: bool,
}

#[derive(Clone)]
pub(crate) struct File {
    path: PathBuf,
    /// Its name in a workspace.
    pub staged: String,
    pub text: String,
    role: Role,
}

#[derive(Clone, Copy, PartialEq)]
enum Role {
    /// Named on a tool's command line.
    Compiled,
    Included,
    /// For `$readmemh` or `$readmemb`.
    Data,
}

/// A line of one of the [`Sources::files`].
#[derive(Clone, Copy, Default, PartialEq, Eq, PartialOrd, Ord)]
pub(crate) struct Place {
    pub file: usize,
    pub line: usize,
}

const STAGED_STEM: &str = "design_file_";

impl Place {
    /// The place that a tool's words begin with, as in `design_file_0.v:5.3-5.56`.
    pub(crate) fn parse(text: &str) -> Option<Self> {
        let (file, rest) = text.strip_prefix(STAGED_STEM)?.split_once('.')?;
        let line = rest.split_once(':')?.1.split(|c: char| !c.is_ascii_digit()).next()?;
        Some(Self { file: file.parse().ok()?, line: line.parse().ok().filter(|&line| line > 0)? })
    }

    /// Every place in a tool's words.
    pub(crate) fn all_in(text: &str) -> impl Iterator<Item = Self> {
        text.match_indices(STAGED_STEM).filter_map(|(at, _)| Self::parse(&text[at..]))
    }
}

/// The HDL files in a folder, sorted.
fn hdl_files(folder: &Path) -> Result<Vec<PathBuf>> {
    let entries = std::fs::read_dir(folder)
        .map_err(|cause| Error::unreadable(&folder.to_string_lossy(), &cause))?;
    let is_hdl = |path: &PathBuf| {
        let is_hidden = path.file_name().is_some_and(|name| name.as_encoded_bytes()[0] == b'.');
        path.is_file()
            && !is_hidden
            && Lang::of_file(path).is_some_and(|lang| lang != Lang::RustHdl)
    };
    let mut files: Vec<PathBuf> =
        entries.flatten().map(|entry| entry.path()).filter(is_hdl).collect();
    files.sort();
    Ok(files)
}

impl Lang {
    /// The language of a file, or of the HDL files in a folder, going by their extensions.
    pub fn of_design(path: &Path) -> Option<Self> {
        if !path.is_dir() {
            return Self::of_file(path);
        }
        let langs = hdl_files(path).ok()?.into_iter().filter_map(Self::of_file);
        langs.max_by_key(|&lang| lang != Self::Verilog)
    }
}

impl Sources {
    pub(crate) fn generated(name: &str, lang: Lang, text: String) -> Self {
        let mut sources = Self {
            name: name.to_owned(),
            lang,
            is_generated: true,
            files: Vec::new(),
            keeps_checkers: false,
        };
        sources.push(name.into(), text, Role::Compiled);
        sources
    }

    /// A file or the HDL files in a folder, with what they include or load, and without their
    /// Verilog testbenches. `usual` is the language of a file whose extension names none.
    pub(crate) fn open(path: &Path, usual: Lang) -> Result<Self> {
        Self::load_all(path, usual)?.completed()
    }

    /// The same for a proof of its assertions.
    pub(crate) fn open_with_checkers(path: &Path, usual: Lang) -> Result<Self> {
        Self { keeps_checkers: true, ..Self::load_all(path, usual)? }.completed()
    }

    fn load_all(path: &Path, usual: Lang) -> Result<Self> {
        let name = path.to_string_lossy().into_owned();
        let paths = if path.is_dir() { hdl_files(path)? } else { vec![path.to_owned()] };
        let lang = Lang::of_design(path).unwrap_or(usual);
        let refuse = |message: &str, help: &str| Err(Error::new(message).help(help).in_file(&name));
        if paths.is_empty() {
            return refuse(
                "the folder has no .v, .sv or .vhd file",
                "name the folder that holds the files themselves",
            );
        } else if lang == Lang::RustHdl {
            return refuse("RustHDL cannot be read", "give the Verilog that it generates");
        } else if paths.iter().filter_map(Lang::of_file).any(|each| !each.shares_tools_with(lang)) {
            return refuse(
                "the folder has both Verilog and VHDL",
                "a design is in one of them: name its file, or give it a folder of its own",
            );
        }
        let mut sources =
            Self { name, lang, is_generated: false, files: Vec::new(), keeps_checkers: false };
        for path in paths {
            sources.load(path, Role::Compiled)?;
        }
        Ok(sources)
    }

    /// The same for a text that is in no file.
    pub(crate) fn of_text(name: &str, lang: Lang, text: String) -> Result<Self> {
        Self { is_generated: false, ..Self::generated(name, lang, text) }.completed()
    }

    fn completed(mut self) -> Result<Self> {
        if self.lang != Lang::Vhdl {
            let units = self.units();
            self = self.edit(|file, _| {
                let here = units::testbenches(&units).filter(|unit| unit.file == file);
                here.map(|unit| (unit.span.clone(), String::new())).collect()
            });
            let mut file = 0;
            while file < self.files.len() {
                self.follow_names(file)?;
                file += 1;
            }
        }
        Ok(self)
    }

    fn push(&mut self, path: PathBuf, text: String, role: Role) {
        let extension = if self.lang == Lang::Vhdl { "vhd" } else { "v" };
        let staged = format!("{STAGED_STEM}{}.{extension}", self.files.len());
        self.files.push(File { path, staged, text, role });
    }

    /// Returns the file's index.
    fn load(&mut self, path: PathBuf, role: Role) -> Result<usize> {
        let real = path.canonicalize().ok();
        let is_same = |file: &File| real.is_some() && file.path.canonicalize().ok() == real;
        if let Some(known) = self.files.iter().position(is_same) {
            if role == Role::Included {
                self.files[known].role = role;
            }
            return Ok(known);
        }
        // This drops the byte-order mark of editors on Windows, which no tool takes. Bytes that are
        // no UTF-8 can only be in comments and strings.
        let text = encoding_rs::UTF_8.decode(&read_file(&path)?).0.into_owned();
        self.push(path, text, role);
        Ok(self.files.len() - 1)
    }

    /// Loads the files that `file` names, and makes it name their copies.
    fn follow_names(&mut self, file: usize) -> Result<()> {
        let File { path, text, role, .. } = self.files[file].clone();
        if role == Role::Data {
            return Ok(());
        }
        let folders = [&path, &self.files[0].path].map(|path| path.with_file_name(""));
        // A memory's file may be named in a parameter or a macro, far from where it is loaded.
        let loads_memory = self.files.iter().any(|file| file.text.contains("$readmem"));
        let (tokens, mut edits) = (Tokens::of_verilog(&text), Vec::new());
        for (index, token) in tokens.all.iter().enumerate() {
            let role = if tokens.before(index) == "`include" { Role::Included } else { Role::Data };
            if !token.text.starts_with('"') || role == Role::Data && !loads_memory {
                continue;
            }
            // A path from the author's own computer stands for the file of that name beside this one.
            let written = token.text.trim_matches('"');
            let names = [written, written.rsplit(['/', '\\']).next().unwrap_or(written)];
            let mut tried =
                names.iter().flat_map(|name| folders.iter().map(move |at| at.join(name)));
            if let Some(found) = tried.find(|path| path.is_file()) {
                let copy = self.load(found, role)?;
                edits.push((token.span(), format!("\"{}\"", self.files[copy].staged)));
            }
        }
        self.files[file].text = edited(&text, edits);
        Ok(())
    }

    /// Each file of HDL, with its index.
    pub(crate) fn texts(&self) -> impl Iterator<Item = (usize, &str)> {
        let files = self.files.iter().enumerate().filter(|(_, file)| file.role != Role::Data);
        files.map(|(index, file)| (index, file.text.as_str()))
    }

    /// A copy with the edits that `edits` gives for each file's index and text.
    pub(crate) fn edit(&self, mut edits: impl FnMut(usize, &str) -> Vec<Edit>) -> Self {
        let mut copy = self.clone();
        for (index, text) in self.texts() {
            copy.files[index].text = edited(text, edits(index, text));
        }
        copy
    }

    /// A copy with these edits, each to the file of its place.
    pub(crate) fn with(&self, edits: &[(Place, Edit)]) -> Self {
        self.edit(|file, _| {
            edits
                .iter()
                .filter(|(place, _)| place.file == file)
                .map(|(_, edit)| edit.clone())
                .collect()
        })
    }

    /// What `pick` makes of each token that it knows, with its place. VHDL is in lower case.
    pub(crate) fn scan<T>(
        &self,
        pick: impl Fn(&Tokens<'_>, usize) -> Option<T>,
    ) -> Vec<(Place, T)> {
        let mut found = Vec::new();
        for (file, text) in self.texts() {
            let lower = (self.lang == Lang::Vhdl).then(|| text.to_ascii_lowercase());
            let tokens = lower.as_deref().map_or_else(|| Tokens::of_verilog(text), Tokens::of_vhdl);
            found.extend(tokens.all.iter().enumerate().filter_map(|(index, token)| {
                Some((Place { file, line: token.line }, pick(&tokens, index)?))
            }));
        }
        found
    }

    /// Writes the files, and returns the names of those to compile.
    pub(crate) fn stage(&self, workspace: &Workspace) -> Result<Vec<&str>> {
        workspace
            .write(TIMESCALE_FILE, if self.is_generated { "\n" } else { "`timescale 1ns/1ps\n" })?;
        self.files.iter().try_for_each(|file| workspace.write(&file.staged, &file.text))?;
        Ok(self.compiled().into_iter().map(|file| self.files[file].staged.as_str()).collect())
    }

    /// The indices of the files to compile, with packages and macros first.
    pub(super) fn compiled(&self) -> Vec<usize> {
        let is_compiled = |&file: &usize| self.files[file].role == Role::Compiled;
        let mut compiled = Vec::from_iter((0..self.files.len()).filter(is_compiled));
        compiled.sort_by_cached_key(|&file| {
            let has = |word| self.files[file].text.contains(word);
            let only_defines = !has("endmodule") && !has("endpackage");
            (!only_defines, !has("endpackage"), has("::"), !has("`define"))
        });
        compiled
    }

    /// A directive that makes a testbench's time unit the design's longest, stretched by `slowdown`
    /// powers of ten.
    pub(crate) fn timescale(&self, slowdown: usize) -> String {
        const UNITS: [&str; 4] = ["ns", "us", "ms", "s"];
        if slowdown == 0 {
            return String::new();
        }
        // Each unit as a power of ten of nanoseconds.
        let powers = self.scan(|tokens, at| {
            let is_unit = ["`timescale", "timeunit"].contains(&tokens.text(at));
            let words = is_unit.then(|| [tokens.text(at + 1), tokens.text(at + 2)].concat())?;
            let unit = words.trim_start_matches(['1', '0']).trim_end_matches(['/', ';']);
            Some(3 * UNITS.iter().position(|known| *known == unit)? + words.matches('0').count())
        });
        let longest = powers.iter().map(|&(_, power)| power).max().unwrap_or(0);
        let power = (longest + slowdown).min(3 * UNITS.len() - 1);
        let unit = format!("1{}{}", "0".repeat(power % 3), UNITS[power / 3]);
        format!("`timescale {unit}/{unit}\n")
    }

    /// A copy with one more file, which is ours.
    pub(crate) fn with_file(&self, text: String) -> Self {
        let mut copy = self.clone();
        copy.push(PathBuf::new(), text, Role::Compiled);
        copy
    }

    /// The names of its modules or entities.
    pub(crate) fn module_names(&self) -> Vec<String> {
        let names = self.units().into_iter().map(|unit| unit.name);
        Vec::from_iter(indexmap::IndexSet::<String>::from_iter(names))
    }

    pub(crate) fn ignores_case(&self) -> bool {
        self.lang == Lang::Vhdl
    }

    /// `name` as the text first spells it. The tools give those of VHDL in lower case.
    pub(crate) fn spelling_of(&self, name: &str) -> String {
        let texts = self.texts().filter(|_| self.lang == Lang::Vhdl);
        let mut words =
            texts.flat_map(|(_, text)| Tokens::of_vhdl(text).all).map(|token| token.text);
        words.find(|word| word.eq_ignore_ascii_case(name)).unwrap_or(name).to_owned()
    }

    /// The name of the type of a port of a VHDL entity, and its place.
    pub(crate) fn port_type(&self, entity: &str, port: &str) -> Option<(Place, String)> {
        let of_entity = |tokens: &Tokens<'_>, at: usize| {
            let is_head =
                [0, 1, 2].map(|offset| tokens.text(at + offset)) == ["entity", entity, "is"];
            let ports = tokens.find(at, "port").filter(|_| is_head)?;
            let colon = tokens.find(tokens.find(ports, port)?, ":")?;
            let has_mode = ["in", "out", "buffer"].contains(&tokens.text(colon + 1));
            Some(tokens.text(colon + 1 + usize::from(has_mode)).to_owned())
        };
        self.scan(of_entity).into_iter().next()
    }

    pub(super) fn units(&self) -> Vec<Unit> {
        let split = if self.lang == Lang::Vhdl { units::of_vhdl } else { units::of_verilog };
        let mut units = Vec::from_iter(self.texts().flat_map(|(file, text)| split(file, text)));
        for unit in units.iter_mut().filter(|_| self.keeps_checkers) {
            unit.reports &= !unit.has_properties;
        }
        units
    }

    /// The name of the module `wanted`, or else of the one that no other uses. Of several such, it
    /// is the one that has all of `ports`.
    pub(crate) fn top(&self, wanted: Option<&str>, ports: &[&str]) -> Result<String> {
        let spelled = |name: &str| match self.lang {
            Lang::Vhdl => name.to_ascii_lowercase(),
            _ => name.to_owned(),
        };
        let units = self.units();
        let mut tops = units::tops(&units);
        let names: Vec<&String> = tops.iter().map(|unit| &unit.name).collect();
        if let Some(wanted) = wanted.map(spelled) {
            return match units.iter().any(|unit| unit.name == wanted) {
                true => Ok(wanted),
                false => {
                    Err(Error::new(format!("there is no module {} with ports", quote(&wanted)))
                        .help(choices(&wanted, "top modules", &names)))
                }
            };
        }
        if tops.len() > 1 {
            tops.retain(|unit| ports.iter().all(|port| unit.header.contains(&spelled(port))));
        }
        match tops[..] {
            [only] if only.name.chars().all(|c| c.is_ascii_alphanumeric() || c == '_') => {
                Ok(only.name.clone())
            }
            [only] => Err(Error::new(format!(
                "the module's name {} is not a plain identifier",
                quote(&only.name)
            ))
            .help("rename it, with ASCII letters, digits and `_`")),
            _ if names.is_empty() => Err(Error::new("there is no top module with ports")
                .help("give the design itself, and not only its testbench")),
            _ => Err(Error::new(format!("there are several top modules: {}", list(names)))
                .help("choose one with `--module`")),
        }
    }

    /// Where the module `name` begins.
    pub(crate) fn place_of(&self, name: &str) -> Option<Place> {
        let Unit { file, span, .. } = self.units().into_iter().find(|unit| unit.name == name)?;
        Some(Place { file, line: self.files[file].text[..span.start].matches('\n').count() + 1 })
    }

    /// The user's name for the file of `place`.
    pub(crate) fn file_name(&self, place: Place) -> String {
        self.files.get(place.file).map_or(self.name.clone(), |file| file.path.display().to_string())
    }

    /// A tool's words, with the user's names for the files.
    pub(crate) fn localize(&self, text: &str) -> String {
        let rename =
            |text: String, file: &File| text.replace(&file.staged, &file.path.to_string_lossy());
        self.files.iter().fold(text.to_owned(), rename)
    }

    /// The last line that a text from [`Self::localize`] names.
    pub(crate) fn last_place_in(&self, text: &str) -> Option<Place> {
        let restore = |text: String, file: &File| {
            text.replace(&format!("{}:", file.path.display()), &format!("{}:", file.staged))
        };
        Place::all_in(&self.files.iter().fold(text.to_owned(), restore)).last()
    }

    /// An error with the user's names for the files.
    pub(crate) fn localize_error(&self, error: Error) -> Error {
        let rename =
            |error: Error, file: &File| error.replacing(&file.staged, &file.path.to_string_lossy());
        self.files.iter().fold(error, rename).in_file(&self.name)
    }

    /// Makes `error` point at a line, if that is known.
    pub(crate) fn point(&self, error: Error, place: Option<Place>) -> Error {
        let Some((place, file)) = place.and_then(|at| Some((at, self.files.get(at.file)?))) else {
            return error;
        };
        let mut lines = file.text.split_inclusive('\n');
        let start: usize = lines.by_ref().take(place.line - 1).map(str::len).sum();
        let line = lines.next().unwrap_or_default();
        let span = start + line.len() - line.trim_start().len()..start + line.trim_end().len();
        error.at(&self.file_name(place), &file.text, span)
    }
}
