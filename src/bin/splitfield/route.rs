//! Notices when the algorithm that was asked for did not run.

use std::sync::{Arc, Mutex, PoisonError};

use splitfield::Control;

pub struct Route {
    /// `None` for `auto`, which always applies.
    requested: Option<String>,
    /// The algorithms that have run, each once and in order.
    ran: Arc<Mutex<Vec<&'static str>>>,
}

impl Route {
    pub fn new(algorithm: &str) -> Self {
        Self { requested: (algorithm != "auto").then(|| algorithm.into()), ran: Arc::default() }
    }

    pub fn attach(&self, control: Control) -> Control {
        if self.requested.is_none() {
            return control;
        }
        let ran = Arc::clone(&self.ran);
        control.with_algorithm_observer(move |name| {
            let mut ran = ran.lock().unwrap_or_else(PoisonError::into_inner);
            if !ran.contains(&name) {
                ran.push(name);
            }
        })
    }

    /// What to tell the user, if the algorithm has not run since the last call.
    pub fn take_notice(&self) -> Option<String> {
        let ran = std::mem::take(&mut *self.ran.lock().unwrap_or_else(PoisonError::into_inner));
        let requested = self.requested.as_deref().filter(|requested| !ran.contains(requested))?;
        let instead = match &ran[..] {
            [] => "which needed no algorithm of that kind".into(),
            names => format!("so this ran: {}", names.join(", ")),
        };
        Some(format!("--algorithm {requested} did not apply to this input, {instead}"))
    }
}
