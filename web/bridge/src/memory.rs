//! The host of the page's commands. Their files are in memory, and all that they write or say is
//! gathered for the reply.

use std::cell::RefCell;
use std::collections::BTreeMap;
use std::path::Path;
use std::sync::Arc;

use fa2hdl::frontend::{Host, read_from_memory};
use fa2hdl::{Note, ReadOptions, Result, Source};

use super::job::Reply;
use super::problem::Problem;

pub type Inputs = BTreeMap<String, Content>;

#[derive(serde::Deserialize)]
#[serde(untagged)]
pub enum Content {
    Text(String),
    /// A file that is not in UTF-8.
    Bytes(Vec<u8>),
}

pub struct Memory {
    inputs: Arc<BTreeMap<String, Vec<u8>>>,
    reply: RefCell<Reply>,
}

impl Memory {
    pub fn new(inputs: Inputs) -> Self {
        let bytes = |(name, content)| match content {
            Content::Text(text) => (name, text.into_bytes()),
            Content::Bytes(bytes) => (name, bytes),
        };
        let inputs = Arc::new(inputs.into_iter().map(bytes).collect());
        Self { inputs, reply: RefCell::default() }
    }

    pub fn into_reply(self) -> Reply {
        self.reply.into_inner()
    }

    fn write(&self, path: &Path, text: &str) {
        let name = path.to_string_lossy().into_owned();
        self.reply.borrow_mut().files.insert(name, text.to_owned());
    }
}

impl Host for Memory {
    fn print(&self, text: &str) -> Result<()> {
        self.reply.borrow_mut().stdout.push_str(text);
        Ok(())
    }

    fn tell(&self, notes: &[Note]) {
        self.reply.borrow_mut().problems.extend(notes.iter().map(Problem::from));
    }

    fn read_source(&self, path: &Path, options: &ReadOptions) -> Result<Source> {
        read_from_memory(self.inputs.clone(), path, options)
    }

    /// What is written is kept apart from the inputs, so it cannot replace one.
    fn write_all(&self, files: &[(&Path, &str)], _inputs: &[&Path]) -> Result<()> {
        for &(path, text) in files {
            if path == Path::new("-") {
                self.print(text)?;
            } else {
                self.write(path, text);
            }
        }
        Ok(())
    }

    /// The folder is always new, so no file has changes of the user's.
    fn write_project(
        &self,
        folder: &Path,
        files: &[(&str, &str)],
    ) -> Result<Vec<(String, String)>> {
        for (name, text) in files {
            self.write(&folder.join(name), text);
        }
        Ok(Vec::new())
    }
}
