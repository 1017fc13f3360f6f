//! Shows the stage of long work on a terminal.

use std::io::{self, IsTerminal, Write};
use std::sync::{Arc, Mutex};
use std::time::{Duration, Instant};

use splitfield::Control;

const QUIET_START: Duration = Duration::from_secs(1);
const REDRAW: Duration = Duration::from_millis(100);
const ERASE_LINE: &str = "\r\x1b[K";

#[derive(Clone)]
pub struct Meter(Arc<Mutex<State>>);

struct State {
    next_draw: Instant,
    visible: bool,
}

impl Meter {
    pub fn new() -> Self {
        Self(Arc::new(Mutex::new(State { next_draw: Instant::now() + QUIET_START, visible: false })))
    }

    pub fn attach(&self, control: Control) -> Control {
        if !io::stderr().is_terminal() {
            return control;
        }
        let meter = self.clone();
        control.with_progress(move |progress| {
            if let Ok(mut state) = meter.0.try_lock()
                && Instant::now() >= state.next_draw
            {
                *state = State { next_draw: Instant::now() + REDRAW, visible: true };
                let _ = write!(
                    io::stderr(),
                    "{ERASE_LINE}{}: {} of {}",
                    progress.stage,
                    progress.done,
                    progress.total
                );
            }
        })
    }

    pub fn clear(&self) {
        if self.0.lock().is_ok_and(|mut state| std::mem::take(&mut state.visible)) {
            let _ = write!(io::stderr(), "{ERASE_LINE}");
        }
    }
}
