//! Cancellation, deadlines, progress and limits.

use std::time::Instant;

use splitfield::algebra::{CancelToken, Limits};
use splitfield::prelude::*;

use crate::support::{bipoly, prime};

#[test]
fn each_stage_stops_when_it_is_cancelled() {
    let rng = &mut rand::SeedableRng::seed_from_u64(1);
    let f = MPoly::from(&(bipoly(&prime(32003), 20, 20, rng) * bipoly(&prime(32003), 20, 20, rng)));
    for stage in ["distinct-degree splitting", "Hensel lifting", "recombination"] {
        let token = CancelToken::new();
        let control = Control::new().with_cancel_token(token.clone()).with_progress(move |progress| {
            if progress.stage == stage {
                token.cancel();
            }
        });
        assert_eq!(f.factor_with(&control), Err(Error::Cancelled), "{stage}");
    }
    assert_eq!(f.squarefree_with(&Control::new().with_deadline(Instant::now())), Err(Error::TimedOut));
    let mut limits = Limits::default();
    limits.memory = 1000;
    assert!(matches!(
        f.factor_with(&Control::new().with_limits(limits)),
        Err(Error::LimitExceeded { limit: 1000, .. })
    ));
}
