//! The instructions on 64-bit ARM, through the safe intrinsics of `pulp`. Four lanes are two registers.

use std::arch::aarch64::{float64x2_t, int32x4_t, uint8x16_t, uint16x8_t, uint64x2_t};

use bytemuck::cast;
use pulp::core_arch::aarch64::{self as features, Neon_Aes};

use super::lanes::ROUNDER;
use super::{LaneModulus, Lanes, Portable, Quad, Simd};
use crate::kernel::runtime::cpu::{InstructionSet, instruction_set};

type Doubles = [float64x2_t; 2];
type Words = [uint64x2_t; 2];
type Shorts = [uint16x8_t; 2];

/// Proof that the processor has [`InstructionSet::Neon`].
#[derive(Clone, Copy)]
pub struct Neon(Neon_Aes);

impl Neon {
    #[inline]
    pub fn detect() -> Option<Self> {
        if instruction_set() != InstructionSet::Neon {
            return None;
        }
        Some(Self(Neon_Aes { neon: features::Neon::try_new()?, aes: features::Aes::try_new()? }))
    }
}

/// Applies an intrinsic to the lower registers of the operands, and to the upper ones.
macro_rules! both {
    ($simd:ident.$intrinsic:ident($($operand:expr),*)) => {
        [$simd.0.neon.$intrinsic($($operand[0]),*), $simd.0.neon.$intrinsic($($operand[1]),*)]
    };
}

/// Defines methods that are always inlined, as they must be to get the features of their caller.
macro_rules! inlined {
    ($($method:item)*) => {$(#[inline(always)] $method)*};
}

impl Lanes for Neon {
    const LANES: usize = 4;
    type Vector = Doubles;
    type Words = Words;

    four_lane_shuffles!();

    inlined! {
        fn read(self, source: &[f64]) -> Doubles { cast(Portable.read(source)) }
        fn write(self, target: &mut [f64], vector: Doubles) { Portable.write(target, cast(vector)) }
        fn read_integers(self, source: &[i32]) -> Doubles {
            let neon = self.0.neon;
            let integers: int32x4_t = cast([source[0], source[1], source[2], source[3]]);
            let longs = [neon.vmovl_s32(neon.vget_low_s32(integers)), neon.vmovl_high_s32(integers)];
            both!(self.vcvtq_f64_s64(longs))
        }
        fn write_integers(self, target: &mut [i32], vector: Doubles) { Portable.write_integers(target, cast(vector)) }
        fn splat(self, value: f64) -> Doubles { [self.0.neon.vdupq_n_f64(value); 2] }
        fn add(self, a: Doubles, b: Doubles) -> Doubles { both!(self.vaddq_f64(a, b)) }
        fn sub(self, a: Doubles, b: Doubles) -> Doubles { both!(self.vsubq_f64(a, b)) }
        fn mul(self, a: Doubles, b: Doubles) -> Doubles { both!(self.vmulq_f64(a, b)) }
        fn mul_add(self, a: Doubles, b: Doubles, c: Doubles) -> Doubles { both!(self.vfmaq_f64(c, a, b)) }
        fn round_product(self, a: Doubles, b: Doubles) -> Doubles {
            self.sub(self.mul_add(a, b, self.splat(ROUNDER)), self.splat(ROUNDER))
        }
        fn remainder(self, a: Doubles, b: Doubles, quotient: Doubles, m: LaneModulus<Doubles>) -> Doubles {
            let high = self.mul(a, b);
            self.sub(both!(self.vfmsq_f64(high, quotient, m.p)), both!(self.vfmsq_f64(high, a, b)))
        }
        fn spread<const NODES: usize>(self, values: &[f64]) -> Doubles { cast(Portable.spread::<NODES>(values)) }

        fn read_words(self, source: &[u64]) -> Words { cast(Portable.read_words(source)) }
        fn write_words(self, target: &mut [u64], words: Words) { Portable.write_words(target, cast(words)) }
        fn splat_word(self, word: u64) -> Words { [self.0.neon.vdupq_n_u64(word); 2] }
        fn add_words(self, a: Words, b: Words) -> Words { both!(self.vaddq_u64(a, b)) }
        fn sub_words(self, a: Words, b: Words) -> Words { both!(self.vsubq_u64(a, b)) }
        /// NEON has no product of words.
        fn mul_words(self, a: Words, b: Words) -> Words { cast(Portable.mul_words(cast(a), cast(b))) }
        fn and(self, a: Words, b: Words) -> Words { both!(self.vandq_u64(a, b)) }
        fn or(self, a: Words, b: Words) -> Words { both!(self.vorrq_u64(a, b)) }
        fn shift_right(self, a: Words, bits: u32) -> Words {
            let upwards = [self.0.neon.vdupq_n_s64(-i64::from(bits)); 2];
            both!(self.vshlq_u64(a, upwards))
        }
        fn add_if_negative(self, a: Words, b: Words, sign: Words) -> Words {
            self.add_words(a, self.and(b, both!(self.vtstq_u64(sign, self.splat_word(1 << 63)))))
        }
        fn to_bits(self, vector: Doubles) -> Words { cast(vector) }
        fn with_bits(self, words: Words) -> Doubles { cast(words) }
    }
}

impl Simd for Neon {
    type Bits = uint64x2_t;
    type Shorts = Shorts;

    inlined! {
        fn load_shorts(self, lanes: &[u16; 16]) -> Shorts { cast(*lanes) }
        fn store_shorts(self, shorts: Shorts) -> [u16; 16] { cast(shorts) }
        fn unpack_bytes(self, words: &[u64; 2]) -> Shorts {
            let neon = self.0.neon;
            let bytes: uint8x16_t = cast(*words);
            [neon.vmovl_u8(neon.vget_low_u8(bytes)), neon.vmovl_high_u8(bytes)]
        }
        fn pack_bytes(self, [low, high]: Shorts) -> [u64; 2] { cast(self.0.neon.vuzp1q_u8(cast(low), cast(high))) }
        fn add_multiple(self, sum: Shorts, row: Shorts, digit: u16) -> Shorts {
            both!(self.vmlaq_n_u16(sum, row, [digit; 2]))
        }
        fn reduce_shorts(self, shorts: Shorts, p: u16, reciprocal: u16) -> Shorts {
            let lower = both!(self.vmull_n_u16(both!(self.vget_low_u16(shorts)), [reciprocal; 2]));
            let upper = both!(self.vmull_high_n_u16(shorts, [reciprocal; 2]));
            let quotients = both!(self.vuzp2q_u16(cast::<_, Shorts>(lower), cast::<_, Shorts>(upper)));
            let p = [self.0.neon.vdupq_n_u16(p); 2];
            let remainder = both!(self.vmlsq_u16(shorts, quotients, p));
            both!(self.vminq_u16(remainder, both!(self.vsubq_u16(remainder, p))))
        }
        fn carryless_mul_add(self, sum: uint64x2_t, a: u64, b: u64) -> uint64x2_t {
            self.0.neon.veorq_u64(sum, cast(self.0.vmull_p64(a, b)))
        }
        fn no_bits(self) -> uint64x2_t { self.0.neon.vdupq_n_u64(0) }
        fn read_bits(self, bits: uint64x2_t) -> u128 { cast(bits) }
        fn load(self, quad: &Quad) -> Doubles { cast(*quad) }
        fn store(self, vector: Doubles) -> Quad { cast(vector) }
        fn interleave(self, a: Doubles, b: Doubles) -> [Doubles; 2] {
            [both!(self.vzip1q_f64(a, b)), both!(self.vzip2q_f64(a, b))]
        }
        fn swap_halves(self, a: Doubles, b: Doubles) -> [Doubles; 2] { [[a[0], b[0]], [a[1], b[1]]] }
    }
}
