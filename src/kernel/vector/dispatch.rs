//! Macros that compile a kernel for each instruction set, and that help to define a set.

/// Compiles a function for each instruction set with four lanes, and picks one at run time.
///
/// The first parameter is a value of a type `S` that implements [`Simd`](super::Simd), and callers leave
/// it out. Plain loops in the body are vectorized too.
macro_rules! vectorized {
    ($(
        $(#[$attribute:meta])*
        $visibility:vis fn $name:ident($simd:pat $(, $argument:ident: $type:ty)* $(,)?) $(-> $output:ty)? $body:block
    )*) => {$(
        $(#[$attribute])*
        $visibility fn $name($($argument: $type),*) $(-> $output)? {
            #[inline(always)]
            fn body<S: $crate::kernel::vector::Simd>($simd: S, $($argument: $type),*) $(-> $output)? $body

            call_on_four_lanes!(body($($argument: $type),*) $(-> $output)?)
        }
    )*};
}

/// The same with AVX-512 as well, where `S` implements only [`Lanes`](super::Lanes).
macro_rules! vectorized_wide {
    ($(
        $(#[$attribute:meta])*
        $visibility:vis fn $name:ident($simd:pat $(, $argument:ident: $type:ty)* $(,)?) $(-> $output:ty)? $body:block
    )*) => {$(
        $(#[$attribute])*
        $visibility fn $name($($argument: $type),*) $(-> $output)? {
            #[inline(always)]
            fn body<S: $crate::kernel::vector::Lanes>($simd: S, $($argument: $type),*) $(-> $output)? $body

            return_if_detected!(
                target_arch = "x86_64", Avx512, "avx512f,avx512dq,avx512bw,avx512vl,bmi2",
                body($($argument: $type),*) $(-> $output)?
            );
            call_on_four_lanes!(body($($argument: $type),*) $(-> $output)?)
        }
    )*};
}

macro_rules! call_on_four_lanes {
    ($body:ident($($argument:ident: $type:ty),*) $(-> $output:ty)?) => {{
        #[inline(never)]
        fn portable($($argument: $type),*) $(-> $output)? {
            $body($crate::kernel::vector::Portable, $($argument),*)
        }

        return_if_detected!(
            target_arch = "x86_64", Avx2, "avx2,fma,bmi2,pclmulqdq",
            $body($($argument: $type),*) $(-> $output)?
        );
        return_if_detected!(
            all(target_arch = "aarch64", target_endian = "little"), Neon, "neon,aes",
            $body($($argument: $type),*) $(-> $output)?
        );
        portable($($argument),*)
    }};
}

/// Returns what the body gives, compiled with some features of a set, if that set is in use.
macro_rules! return_if_detected {
    ($target:meta, $set:ident, $features:literal, $body:ident($($argument:ident: $type:ty),*) $(-> $output:ty)?) => {
        #[cfg($target)]
        #[allow(unsafe_code)]
        if let Some(token) = $crate::kernel::vector::$set::detect() {
            #[target_feature(enable = $features)]
            fn with_features(token: $crate::kernel::vector::$set, $($argument: $type),*) $(-> $output)? {
                $body(token, $($argument),*)
            }
            // SAFETY: `detect` gave a token, so the processor has these features.
            return unsafe { with_features(token, $($argument),*) };
        }
    };
}

/// Defines methods of an instruction set's token, with intrinsics in their bodies.
#[cfg(target_arch = "x86_64")]
macro_rules! intrinsics {
    ($(
        $(#[$attribute:meta])*
        $visibility:vis fn $name:ident$(<const $constant:ident>)?($($argument:ident: $type:ty),*) $(-> $output:ty)? $body:block
    )*) => {$(
        $(#[$attribute])*
        #[inline(always)]
        $visibility fn $name$(<const $constant: usize>)?(self, $($argument: $type),*) $(-> $output)? {
            // SAFETY: `self` comes from `detect`, so the processor has the instructions. Every pointer
            // comes from a reference that covers the lanes accessed, with the alignment needed.
            unsafe { $body }
        }
    )*};
}

/// Defines `Lanes::halves` and `Lanes::blocks` for four lanes, where each is its own inverse.
macro_rules! four_lane_shuffles {
    () => {
        #[inline(always)]
        fn halves<const NODES: usize>(self, a: Self::Vector, b: Self::Vector) -> [Self::Vector; 2] {
            if NODES == 2 { self.swap_halves(a, b) } else { self.interleave(a, b) }
        }
        #[inline(always)]
        fn blocks<const NODES: usize>(self, low: Self::Vector, high: Self::Vector) -> [Self::Vector; 2] {
            self.halves::<NODES>(low, high)
        }
    };
}
