//! fa2hdl for the workbench. Both functions take JSON and return JSON, whose types are in
//! `web/src/engine/protocol.ts`.
//!
//! [`perform`] does work that may take long, so the page calls it in a worker. [`answer`] is quick,
//! and the page calls it directly.

mod board;
mod job;
mod memory;
mod menu;
mod problem;
mod question;
mod trace;

use wasm_bindgen::prelude::{JsError, wasm_bindgen};

#[wasm_bindgen]
extern "C" {
    /// `worker.ts` defines it.
    #[wasm_bindgen(js_name = showProgress)]
    fn show_progress(stage: &str, states: usize);
}

/// Does a [`job::Job`], and returns its [`job::Reply`].
#[wasm_bindgen]
pub fn perform(job: &str) -> Result<String, JsError> {
    fa2hdl::watch_progress(|progress| show_progress(progress.stage, progress.states));
    let job: job::Job = serde_json::from_str(job)?;
    Ok(serde_json::to_string(&job.perform())?)
}

/// Answers a [`question::Question`].
#[wasm_bindgen]
pub fn answer(question: &str) -> Result<String, JsError> {
    let question: question::Question = serde_json::from_str(question)?;
    Ok(question.answer().to_string())
}
