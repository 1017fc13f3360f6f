//! The released signatures of `splitfield::gcd`.

use splitfield::algebra::{Integer, Result};
use splitfield::gcd;
use splitfield::ring::Rational;

signatures! {
    for[] {
        gcd::chinese_remainder: (&[(Integer, Integer)]) -> Result<(Integer, Integer)>;
        gcd::rational_reconstruction: (&Integer, &Integer) -> Option<Rational>;
    }
}
