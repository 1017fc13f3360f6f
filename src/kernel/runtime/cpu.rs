//! Which instructions the kernels may use.

use std::sync::LazyLock;

static VECTOR_CODE: LazyLock<bool> = LazyLock::new(|| {
    let forced_portable = std::env::var_os("SPLITFIELD_PORTABLE").is_some_and(|value| value != "0");
    !forced_portable && processor_qualifies()
});

#[cfg(target_arch = "x86_64")]
fn processor_qualifies() -> bool {
    is_x86_feature_detected!("avx2")
        && is_x86_feature_detected!("fma")
        && is_x86_feature_detected!("bmi2")
        && is_x86_feature_detected!("pclmulqdq")
}

#[cfg(not(target_arch = "x86_64"))]
fn processor_qualifies() -> bool {
    false
}

/// True only if the processor has AVX2, FMA, BMI2 and carry-less multiplication.
#[inline]
pub fn has_vector_code() -> bool {
    #[cfg(test)]
    if PORTABLE_THREAD.get() {
        return false;
    }
    *VECTOR_CODE
}

/// True only if the processor also has AVX-512 F and DQ, and products of 52-bit integers.
#[cfg(target_arch = "x86_64")]
#[allow(dead_code)]
pub fn has_ifma() -> bool {
    has_vector_code()
        && is_x86_feature_detected!("avx512f")
        && is_x86_feature_detected!("avx512dq")
        && is_x86_feature_detected!("avx512ifma")
}

#[cfg(test)]
thread_local!(static PORTABLE_THREAD: std::cell::Cell<bool> = const { std::cell::Cell::new(false) });

/// Runs a check on the processor's best path, and then on the portable one.
#[cfg(test)]
pub fn on_both_paths(mut check: impl FnMut()) {
    check();
    PORTABLE_THREAD.set(true);
    check();
    PORTABLE_THREAD.set(false);
}
