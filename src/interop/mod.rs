//! Other crates' fields and formats, each behind the feature of its name.

#[cfg(feature = "ark-ff")]
mod ark;
#[cfg(any(feature = "ark-ff", feature = "p3-field"))]
mod basis;
#[cfg(feature = "ff")]
mod ff;
#[cfg(feature = "p3-field")]
mod plonky3;
#[cfg(feature = "serde")]
mod serde;

#[cfg(feature = "ark-ff")]
pub use self::ark::{Ark, ArkField};
#[cfg(feature = "ff")]
pub use self::ff::{Ff, FfElement};
#[cfg(feature = "p3-field")]
pub use self::plonky3::Plonky3;
