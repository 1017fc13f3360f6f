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

#[test]
fn operators_stop_within_a_run_and_real_panics_pass() {
    let (token, f) = (CancelToken::new(), Poly::from_integers(prime(101), 1..500));
    let control = Control::new().with_cancel_token(token.clone());
    assert_eq!(control.run(|| Ok(f.pow(3))), Ok(&f * &f * &f));
    token.cancel();
    let endless = || Ok(std::iter::repeat_with(|| &f * &f).find(Poly::is_zero));
    assert_eq!(control.run(endless), Err(Error::Cancelled));
    assert_eq!(Control::new().with_deadline(Instant::now()).run(endless), Err(Error::TimedOut));
    // Outside the run, the same thread is no longer watched.
    assert_eq!(f.pow(64).degree(), Some(64 * 498));
    let division = std::panic::AssertUnwindSafe(|| control.run(|| Ok(&f / (&f - &f))));
    assert!(std::panic::catch_unwind(division).is_err());
}

#[test]
fn threads_do_not_change_the_answer() {
    fn check<R: Factorable>(factors: [MPoly<R>; 2]) {
        let f = &factors[0] * &factors[1];
        let alone = f.factor().unwrap();
        assert!(alone.verify(&f) && alone.len() >= 2);
        for threads in [2, 3] {
            assert_eq!(f.factor_with(&Control::new().with_threads(threads)).as_ref(), Ok(&alone));
        }
    }
    let rng = &mut rand::SeedableRng::seed_from_u64(1);
    for p in [2, 3, 536870909] {
        check([90, 70].map(|degree| MPoly::from(&bipoly(&prime(p), 120, degree, rng)).to_dynamic()));
        check(
            [700, 500]
                .map(|degree| MPoly::from_univariate(&Poly::random(prime(p), degree, rng)).to_dynamic()),
        );
    }
    let read = |text: &str| text.parse::<MPoly<Integers>>().unwrap();
    check(["(w + 2*x - y + 3*z + 1)^9 + x", "(2*w - x + y + z - 5)^8 + y*z"].map(read));
    check(["(3*x + 2)^150 + x^7 + 1", "(x - 5)^140 + 2*x"].map(read));
}
