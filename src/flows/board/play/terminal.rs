//! The computer's end of the serial line, with 8 data bits, no parity and 1 stop bit.

use std::collections::VecDeque;

/// The start bit, the data bits and the stop bit.
const BITS_IN_A_FRAME: u32 = 10;

pub(super) struct Terminal {
    /// In clock cycles.
    bit_time: f64,
    /// The cycles at which the line to the board is still to take a level.
    outgoing: VecDeque<(u64, bool)>,
    sent_level: bool,
    heard_level: bool,
    incoming: Option<IncomingFrame>,
    pub received: Vec<u8>,
}

struct IncomingFrame {
    start: u64,
    /// The bits so far, and how many they are.
    bits: u16,
    count: u32,
}

impl Terminal {
    pub(super) fn new(hertz: u32, baud: u32) -> Self {
        Self {
            bit_time: (f64::from(hertz) / f64::from(baud.max(1))).max(2.0),
            outgoing: VecDeque::new(),
            sent_level: true,
            heard_level: false,
            incoming: None,
            received: Vec::new(),
        }
    }

    /// Sends the bytes after those that still wait.
    pub(super) fn send(&mut self, bytes: &[u8], now: u64) {
        for &byte in bytes {
            let start = self.outgoing.back().map_or(now, |&(end, _)| end);
            // The line rests at 1. One more entry marks the end of the stop bit.
            let frame = (u16::from(byte) | 0xff00) << 1;
            for bit in 0..=BITS_IN_A_FRAME {
                self.outgoing.push_back((self.after(start, bit.into()), frame >> bit & 1 == 1));
            }
        }
    }

    /// The level of the line to the board.
    pub(super) fn level(&mut self, now: u64) -> bool {
        while let Some(&(_, level)) = self.outgoing.front().filter(|change| change.0 <= now) {
            self.sent_level = level;
            self.outgoing.pop_front();
        }
        self.sent_level
    }

    /// It must hear each change of the line from the board, and each cycle of [`Self::next_event`].
    pub(super) fn listen(&mut self, level: bool, now: u64) {
        let has_fallen = std::mem::replace(&mut self.heard_level, level) && !level;
        let is_due = self.next_sample().is_some_and(|sample| sample <= now);
        match &mut self.incoming {
            None if has_fallen => {
                self.incoming = Some(IncomingFrame { start: now, bits: 0, count: 0 });
            }
            // It was a glitch, and no start bit.
            Some(frame) if is_due && frame.count == 0 && level => self.incoming = None,
            Some(frame) if is_due => {
                frame.bits |= u16::from(level) << frame.count;
                frame.count += 1;
                if frame.count == BITS_IN_A_FRAME {
                    self.received.push((frame.bits >> 1) as u8);
                    self.incoming = None;
                }
            }
            _ => {}
        }
    }

    pub(super) fn next_event(&self) -> u64 {
        let change = self.outgoing.front().map(|&(cycle, _)| cycle);
        change.into_iter().chain(self.next_sample()).min().unwrap_or(u64::MAX)
    }

    /// Each bit is read in its middle.
    fn next_sample(&self) -> Option<u64> {
        self.incoming.as_ref().map(|frame| self.after(frame.start, f64::from(frame.count) + 0.5))
    }

    fn after(&self, start: u64, bits: f64) -> u64 {
        start + (bits * self.bit_time).round() as u64
    }
}
