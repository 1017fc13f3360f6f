//! Other crates' fields and formats, each behind the feature of its name.

#[cfg(feature = "ark-ff")]
mod ark;
#[cfg(feature = "ff")]
mod ff;
#[cfg(feature = "serde")]
mod serde;

#[cfg(feature = "ark-ff")]
pub use self::ark::Ark;
#[cfg(feature = "ff")]
pub use self::ff::{Ff, FfElement};
