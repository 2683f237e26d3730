//! The board that is being played on. It lasts from one job to the next.

use std::cell::RefCell;

use fa2hdl::Result;
use fa2hdl::frontend::{self, Frame, Host, Panel, Player, Stimulus};

thread_local! {
    static PLAYER: RefCell<Option<Player>> = const { RefCell::new(None) };
}

/// The board's parts, which may be known even if it cannot be switched on.
pub fn power_up(args: &[String], host: &dyn Host) -> (Option<Panel>, Result<()>) {
    PLAYER.set(None);
    let opened = frontend::load_board(args, host).and_then(|(source, options, board, setup)| {
        Player::open(&source, &options, &board, &setup)
    });
    match opened {
        Ok((panel, player)) => (Some(panel), player.map(|player| PLAYER.set(Some(player)))),
        Err(error) => (None, Err(error)),
    }
}

pub fn play(stimulus: &Stimulus) -> Option<Frame> {
    PLAYER.with_borrow_mut(|player| Some(player.as_mut()?.play(stimulus)))
}
