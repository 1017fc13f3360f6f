//! The instructions that kernels use, in one file for each instruction set.
//!
//! A kernel is written once, against a trait, and a macro compiles it for each set:
//!
//! | Macro | Trait | Sets |
//! | --- | --- | --- |
//! | `vectorized!` | [`Simd`] | Portable, NEON, AVX2 |
//! | `vectorized_wide!` | [`Lanes`] | Those and AVX-512 |
//!
//! Each copy lengthens the build, so a kernel is wide only if that makes it faster. Kernels that need
//! instructions of AVX-512 alone are methods of its token, and their callers hold the twins.

#[macro_use]
mod dispatch;

#[cfg(target_arch = "x86_64")]
mod avx2;
#[cfg(target_arch = "x86_64")]
mod avx512;
mod lanes;
#[cfg(all(target_arch = "aarch64", target_endian = "little"))]
mod neon;
mod portable;

#[cfg(target_arch = "x86_64")]
pub use avx2::Avx2;
#[cfg(target_arch = "x86_64")]
pub use avx512::{Avx512, BarrettModulus};
pub use lanes::{LaneModulus, Lanes, to_double, to_integer};
#[cfg(all(target_arch = "aarch64", target_endian = "little"))]
pub use neon::Neon;
pub use portable::Portable;

#[cfg(target_arch = "x86_64")]
pub mod ifma;

pub mod carry;

/// Four doubles, aligned for a vector load.
#[derive(Clone, Copy, Debug, Default)]
#[repr(C, align(32))]
pub struct Quad(pub [f64; 4]);

// SAFETY: zero bytes are four doubles of value 0, which is `Quad::default()`.
unsafe impl bytemuck::Zeroable for Quad {}
// SAFETY: four doubles fill the 32 bytes, and any bits are a double.
unsafe impl bytemuck::Pod for Quad {}

/// The doubles of the quads, in order.
#[inline(always)]
pub fn doubles(quads: &[Quad]) -> &[f64] {
    bytemuck::cast_slice(quads)
}

#[inline(always)]
pub fn doubles_mut(quads: &mut [Quad]) -> &mut [f64] {
    bytemuck::cast_slice_mut(quads)
}

/// An instruction set with four lanes, and with instructions for polynomials over small fields.
pub trait Simd: Lanes {
    /// A polynomial over GF(2) of degree below 128.
    type Bits: Copy;
    /// Sixteen integers of 16 bits.
    type Shorts: Copy;

    fn load_shorts(self, lanes: &[u16; 16]) -> Self::Shorts;
    fn store_shorts(self, shorts: Self::Shorts) -> [u16; 16];
    /// The bytes of two words, from the least significant on.
    fn unpack_bytes(self, words: &[u64; 2]) -> Self::Shorts;
    /// The inverse, for lanes below 256.
    fn pack_bytes(self, shorts: Self::Shorts) -> [u64; 2];
    /// `sum + row·digit`, where no lane overflows.
    fn add_multiple(self, sum: Self::Shorts, row: Self::Shorts, digit: u16) -> Self::Shorts;
    /// The remainders by a p below 128, whose reciprocal is `⌊2^16 / p⌋`.
    fn reduce_shorts(self, shorts: Self::Shorts, p: u16, reciprocal: u16) -> Self::Shorts;
    /// `sum + a·b` in GF(2)[x].
    fn carryless_mul_add(self, sum: Self::Bits, a: u64, b: u64) -> Self::Bits;
    fn no_bits(self) -> Self::Bits;
    fn read_bits(self, bits: Self::Bits) -> u128;
    fn load(self, quad: &Quad) -> Self::Vector;
    fn store(self, vector: Self::Vector) -> Quad;
    /// `[a0, b0, a2, b2]` and `[a1, b1, a3, b3]`.
    fn interleave(self, a: Self::Vector, b: Self::Vector) -> [Self::Vector; 2];
    /// `[a0, a1, b0, b1]` and `[a2, a3, b2, b3]`.
    fn swap_halves(self, a: Self::Vector, b: Self::Vector) -> [Self::Vector; 2];

    #[inline(always)]
    fn carryless_mul(self, a: u64, b: u64) -> u128 {
        self.read_bits(self.carryless_mul_add(self.no_bits(), a, b))
    }
}
