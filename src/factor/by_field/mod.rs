//! The solver of each kind of field. A home supplies the steps of the road, and any other field is
//! carried into a home or to the field below it.
//!
//! | Kind | Goes to | File |
//! | --- | --- | --- |
//! | Finite | A flat field | `finite`, with the steps in `finite_steps` |
//! | Z | Itself, by primes | `integers` |
//! | Q | Z | `rationals` |
//! | A simple number field | The same on an integral generator, by primes | `number_field` |
//! | A tower of number fields | A simple number field | `number_tower` |
//! | `K(t)` | K, with more variables | `function_field` |
//! | Any other `K[a]/(m)` | A finite field, by lifting; or K, by norms or p-th powers | `algebraic` |

pub(crate) mod algebraic;
mod finite;
mod finite_steps;
mod finite_univariate;
mod function_field;
mod integers;
mod number_field;
pub(crate) mod number_tower;
mod rationals;

pub(crate) use finite::split;
