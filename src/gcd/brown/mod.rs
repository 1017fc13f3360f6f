//! Gcds by evaluation and dense interpolation, after Brown, *On Euclid's Algorithm and the Computation
//! of Polynomial Greatest Common Divisors*.
//!
//! One variable is set to many values, the gcds of the images are interpolated, and division proves
//! the result. An image's gcd is known only up to a constant. The three forms differ in how they fix
//! it, and in what they know of the degree in advance:
//!
//! | File | Input | Images are scaled by | Interpolation |
//! | --- | --- | --- | --- |
//! | `bivariate`, through `fibres` | Two variables, a finite field | The gcd's leading coefficient, found as a denominator | In doubling batches |
//! | `multivariate` | More variables, a finite field | One univariate image across them | At once, to a known degree |
//! | `infinite` | An infinite field | The gcd of the leading coefficients | Newton's, until it is stable |

pub mod bivariate;
pub mod fibres;
pub mod infinite;
pub(super) mod multivariate;
