//! Cancellation, deadlines, progress and limits.

use std::time::{Duration, Instant};

use splitfield::algebra::{CancelToken, Limits};
use splitfield::extension::Extension;
use splitfield::fraction::RationalFunctions;
use splitfield::prelude::*;
use splitfield::text::Reader;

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
fn the_liftings_in_many_variables_stop_when_they_are_cancelled() {
    use splitfield::factor::{AbsoluteAlgorithm, absolute, gao};
    use splitfield::text::{FieldSpec, FieldVisitor};

    struct Cancel(&'static str, &'static str);
    impl FieldVisitor for Cancel {
        type Output = Result<(), Error>;

        fn visit<K: splitfield::factor::PerfectField>(self, field: K) -> Self::Output {
            let (token, Self(stage, text)) = (CancelToken::new(), self);
            let control = Control::new().with_cancel_token(token.clone()).with_progress(move |progress| {
                if progress.stage == stage {
                    token.cancel();
                }
            });
            let f = Reader::new(field).read(text)?;
            match stage {
                "absolute factor" | "proof of the norm" => {
                    absolute::factor(&f, "r", AbsoluteAlgorithm::Auto, &control).map(drop)
                }
                "Gao's equation" => gao::factor(&f, &control).map(drop),
                _ => f.factor_with(&control).map(drop),
            }
        }
    }
    for (field, stage, text) in [
        ("GF(101)", "dense lifting", "((x + y + z + 1)^4 + x)*((x - y + 2*z + 1)^3 + y)"),
        ("Q(t)[a]/(a^2 - t)", "lifting over a function field", "(x^2 + a*x + 1)*(x^3 + t + a)"),
        ("Q(t)[a]/(a^2 - t)", "interpolating over a function field", "(x^2 + a*x + 1)^2*(x^3 + t + a)"),
        ("Q", "absolute factor", "(x^2 + y + 1)^2 + (x*y + 2)^2"),
        ("Q", "proof of the norm", "(x^2 + y + 1)^2 + (x*y + 2)^2"),
        ("Q", "Gao's equation", "x^3 + y^2 + x*y + 1"),
    ] {
        let outcome = field.parse::<FieldSpec>().unwrap().visit_field(Cancel(stage, text), &Control::new());
        assert_eq!(outcome, Ok(Err(Error::Cancelled)), "{stage}");
    }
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

    let number_field = Extension::new(&(Poly::<Rationals>::variable().pow(9) - 2), "a").unwrap();
    let read = |text: &str| Reader::new(number_field.clone()).read(text).unwrap();
    check(["(x + a + 3)^24 + a^2*x + 1", "(x - a^4)^20 + 5*x^3 - a"].map(read));
}

#[test]
fn the_earlier_of_nested_stops_wins() {
    let f = Poly::from_integers(prime(101), 1..500);
    let endless = || Ok(std::iter::repeat_with(|| &f * &f).find(Poly::is_zero));
    let expired = Control::new().with_deadline(Instant::now());
    let distant = Control::new().with_timeout(Duration::from_secs(1 << 20));
    assert_eq!(expired.run(|| distant.check()), Err(Error::TimedOut));
    assert_eq!(expired.run(|| distant.run(endless)), Err(Error::TimedOut));
    assert_eq!(distant.run(|| expired.run(endless)), Err(Error::TimedOut));
    assert_eq!(expired.run(|| Ok(Control::new().run(endless).unwrap())), Err(Error::TimedOut));

    let token = CancelToken::new();
    token.cancel();
    assert_eq!(Control::new().with_cancel_token(token).run(|| distant.run(endless)), Err(Error::Cancelled));
    // An inner stop ends with its run.
    assert_eq!(distant.run(|| Ok((expired.run(endless).is_err(), distant.check()))), Ok((true, Ok(()))));
}

#[cfg(feature = "parallel")]
#[test]
fn a_stop_spares_the_tasks_that_a_waiting_caller_takes_up() {
    let (started, has_started) = std::sync::mpsc::channel();
    let (finished, has_finished) = std::sync::mpsc::channel::<()>();
    let has_finished = std::sync::Mutex::new(has_finished);
    let token = CancelToken::new();
    // The factoring holds still until the other task is over, so the only thread must take that up.
    let control = Control::new().with_threads(2).with_cancel_token(token.clone()).with_progress(move |_| {
        let _ = started.send(());
        let _ = has_finished.lock().unwrap().recv();
    });
    let f = Poly::from_integers(prime(32003), 1..2000);
    let unrelated = {
        let f = f.clone();
        move || {
            has_started.recv().unwrap();
            token.cancel();
            std::thread::sleep(Duration::from_millis(300));
            let degree = f.pow(16).degree();
            drop(finished);
            degree
        }
    };
    let pool = rayon::ThreadPoolBuilder::new().num_threads(1).build().unwrap();
    let outcomes = pool.install(|| rayon::join(|| f.factor_with(&control), unrelated));
    assert_eq!(outcomes, (Err(Error::Cancelled), Some(16 * 1998)));
}

#[test]
fn limits_hold_within_the_arithmetic_of_coefficients() {
    let is_over_limit = |result: Result<(), Error>| matches!(result, Err(Error::LimitExceeded { .. }));
    let field = RationalFunctions::new(prime(7), ["t"]).unwrap();
    let sum = Reader::new(field.clone()).read("1/(t^900000000+1)+1/(t^900000001+2)");
    assert!(is_over_limit(sum.map(drop)));

    let t = field.variables().remove(0);
    let [a, b] = [t.pow(900_000_000) + 1, t.pow(900_000_001) + 2];
    let run = |job: &dyn Fn()| {
        Control::new().run(|| {
            job();
            Ok(())
        })
    };
    assert!(is_over_limit(run(&|| drop(&a / &b))));
    assert!(is_over_limit(field.fraction(a.raw().numerator(), b.raw().numerator()).map(drop)));
    let [f, g] = [a.inverse().unwrap(), b].map(MPoly::<_, 1>::from);
    assert!(is_over_limit(f.mul_with(&g, &Control::new()).map(drop)));

    let huge = (Integer::ONE << 64) + 1;
    assert!(is_over_limit(run(&|| drop(t.pow_integer(&huge)))));
    assert!(is_over_limit(run(&|| drop(Rationals.element(3).pow_integer(&huge)))));
}

#[test]
fn exponents_past_a_word_do_not_saturate() {
    let huge = (Integer::ONE << 64) + 1;
    let field = RationalFunctions::new(prime(7), ["t"]).unwrap();
    assert_eq!(prime(7).element(3).pow_integer(&huge), Some(prime(7).element(5)));
    assert_eq!(field.element(3).pow_integer(&huge), Some(field.element(5)));
    assert_eq!(field.element(3).pow_integer(&-huge), Some(field.element(3)));
}
