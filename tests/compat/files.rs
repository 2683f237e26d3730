//! Files that the release wrote give the machine that they gave then.

use fa2hdl::{Format, Options, ReadOptions, Source};
use serde_json::Value;

use crate::released;
use crate::support::files_in;

/// `readings.json` has the JSON that the release made of each file when it read it back.
#[test]
fn every_written_file_reads_as_it_did() {
    let readings = std::fs::read_to_string(released("readings.json")).unwrap();
    let readings: Value = serde_json::from_str(&readings).unwrap();
    let files = files_in(&released("files"));
    assert_eq!(files.len(), readings.as_object().unwrap().len());
    for file in files {
        let name = file.file_name().unwrap().to_str().unwrap();
        let source = Source::from_file(&file, &ReadOptions::default())
            .unwrap_or_else(|error| panic!("{name}: {error}"));
        let json = source.write(Format::Json, &Options::default()).unwrap();
        let json: Value = serde_json::from_str(&json).unwrap();
        for (key, value) in readings[name].as_object().unwrap() {
            assert_eq!(&json[key], value, "{key} of {name}");
        }
    }
}
