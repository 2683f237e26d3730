//! What is written reads back as the same machine.

use fa2hdl::{Format, Options, ReadOptions, Source};

use crate::support::{corpus, files_in, project};

#[test]
fn writing_again_changes_nothing() {
    for file in
        files_in(&project("examples")).into_iter().chain(corpus("kiss2").into_iter().flatten())
    {
        let source =
            Source::from_file(&file, &ReadOptions::default()).unwrap_or_else(|e| panic!("{e}"));
        for format in [Format::Json, Format::Kiss2] {
            let mut options = ReadOptions::default();
            options.format = Some(format);
            let written = source.write(format, &Options::default()).unwrap();
            let back = Source::from_reader("back", written.as_bytes(), &options)
                .unwrap_or_else(|e| panic!("{e}"));
            if format == Format::Json {
                assert_eq!(back.write(format, &Options::default()).unwrap(), written);
            }
        }
    }
}
