//! The `options` of a file: defaults for the hardware flags, under the flags' names.

use serde::de::DeserializeOwned;
use serde_json::Value;

use super::Source;
use crate::base::prose::{choices, quote};
use crate::base::{Error, Result};
use crate::options::{Options, Recovery, Style};

pub(crate) type Defaults = serde_json::Map<String, Value>;

const FLAGS: [&str; 21] = [
    "moore",
    "mealy",
    "undefined",
    "minimize",
    "no-minimize",
    "lang",
    "encoding",
    "reset",
    "registered",
    "safe",
    "optimize",
    "variant",
    "lut-inputs",
    "arch",
    "flip-flop",
    "stride",
    "target",
    "module",
    "rename",
    "omit",
    "enable",
];

impl Source {
    /// Whether the source's file has `options`.
    pub fn has_options(&self) -> bool {
        !self.defaults.is_empty()
    }

    /// The usual options, with the `options` of the source's file in their place. Start from these
    /// to build what the command line builds.
    pub fn options(&self) -> Options {
        let mut options = Options::default();
        for (flag, value) in &self.defaults {
            apply_default(&mut options, flag, value).expect("the reader has tried it");
        }
        options
    }
}

/// Does to `options` what the flag does.
pub(crate) fn apply_default(options: &mut Options, flag: &str, value: &Value) -> Result<()> {
    let switch = || parse::<bool>(flag, value);
    match flag.replace('_', "-").as_str() {
        name @ ("moore" | "mealy") if switch()? => {
            let style = if name == "moore" { Style::Moore } else { Style::Mealy };
            if options.style.replace(style).is_some() {
                return Err(
                    Error::new("there are both `moore` and `mealy`").help("keep one of them")
                );
            }
        }
        "moore" | "mealy" => {}
        "minimize" => options.minimize = switch()?.then_some(true).or(options.minimize),
        "no-minimize" => options.minimize = switch()?.then_some(false).or(options.minimize),
        "undefined" => options.undefined = Some(parse(flag, value)?),
        "lang" => options.lang = Some(parse(flag, value)?),
        "encoding" => options.encoding = Some(parse(flag, value)?),
        "reset" => options.reset = parse(flag, value)?,
        "registered" => options.registered = switch()?,
        "safe" if value.is_boolean() => options.safe = switch()?.then_some(Recovery::Trap),
        "safe" => options.safe = Some(parse(flag, value)?),
        "optimize" => options.optimize = switch()?,
        "variant" => options.variant = parse(flag, value)?,
        "lut-inputs" => options.lut_inputs = Some(parse(flag, value)?),
        "arch" => options.architecture = parse(flag, value)?,
        "flip-flop" => options.flip_flop = Some(parse(flag, value)?),
        "stride" => options.stride = parse(flag, value)?,
        "target" => options.target = parse(flag, value)?,
        "module" => options.module = Some(parse(flag, value)?),
        "enable" => options.enable = switch()?,
        "rename" => options.rename = renames(value)?,
        "omit" => {
            for port in list(flag, value)? {
                match port.as_str() {
                    "in_valid" => options.omit_in_valid = true,
                    "trap" => options.omit_trap = true,
                    _ => {
                        return Err(Error::new(format!("{} cannot be omitted", quote(&port)))
                            .help("only `in_valid` and `trap` can"));
                    }
                }
            }
        }
        _ => {
            return Err(Error::new(format!("unknown option {}", quote(flag))).help(choices(
                flag,
                "options",
                &FLAGS[..],
            )));
        }
    }
    Ok(())
}

fn parse<T: DeserializeOwned>(flag: &str, value: &Value) -> Result<T> {
    T::deserialize(value).map_err(|cause| {
        let cause = cause.to_string();
        let expected = cause.rsplit_once("expected ").map_or("another value", |parts| parts.1);
        Error::new(format!("{} is no value for {}", quote(&value.to_string()), quote(flag)))
            .help(format!("write {}", expected.replace("u32", "a whole number")))
    })
}

/// A list, or one string with commas as on the command line.
fn list(flag: &str, value: &Value) -> Result<Vec<String>> {
    match value.as_str() {
        Some(text) => Ok(text.split(',').map(|item| item.trim().to_owned()).collect()),
        None => parse(flag, value),
    }
}

/// `{ "in_data": "x" }`, or `in_data=x`.
fn renames(value: &Value) -> Result<Vec<(String, String)>> {
    if let Some(pairs) = value.as_object() {
        return pairs.iter().map(|(old, new)| Ok((old.clone(), parse("rename", new)?))).collect();
    }
    let pair = |item: String| {
        let pair =
            item.rsplit_once('=').map(|(old, new)| (old.trim().to_owned(), new.trim().to_owned()));
        pair.ok_or_else(|| {
            Error::new(format!("{} renames no port", quote(&item)))
                .help("write it as in \"rename\": { \"in_data\": \"x\" }")
        })
    };
    list("rename", value)?.into_iter().map(pair).collect()
}
