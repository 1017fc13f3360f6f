//! Which instructions the kernels may use.
//!
//! By default it is the best set that the processor has. `SPLITFIELD_INSTRUCTIONS` names another, and
//! `SPLITFIELD_PORTABLE=1` is short for the portable one.

use std::sync::LazyLock;

/// A group of processor features that kernels are compiled for.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum InstructionSet {
    Portable,
    /// NEON and carry-less multiplication, on 64-bit ARM.
    Neon,
    /// AVX2, FMA, BMI2 and carry-less multiplication.
    Avx2,
    /// Also AVX-512 F, DQ, BW, VL, VBMI and IFMA, GFNI and wide carry-less multiplication, as in Ice Lake
    /// and Zen 4. Earlier processors with AVX-512 lack some of these, and take AVX2.
    Avx512,
}

static CHOSEN: LazyLock<InstructionSet> = LazyLock::new(|| {
    if std::env::var_os("SPLITFIELD_PORTABLE").is_some_and(|value| value != "0") {
        return InstructionSet::Portable;
    }
    InstructionSet::choose(&std::env::var("SPLITFIELD_INSTRUCTIONS").unwrap_or_default())
});

impl InstructionSet {
    const BEST_FIRST: [Self; 4] = [Self::Avx512, Self::Avx2, Self::Neon, Self::Portable];

    fn name(self) -> &'static str {
        match self {
            Self::Portable => "portable",
            Self::Neon => "neon",
            Self::Avx2 => "avx2",
            Self::Avx512 => "avx512",
        }
    }

    fn is_available(self) -> bool {
        match self {
            Self::Portable => true,
            #[cfg(target_arch = "x86_64")]
            Self::Avx2 => {
                is_x86_feature_detected!("avx2")
                    && is_x86_feature_detected!("fma")
                    && is_x86_feature_detected!("bmi2")
                    && is_x86_feature_detected!("pclmulqdq")
            }
            #[cfg(target_arch = "x86_64")]
            Self::Avx512 => {
                Self::Avx2.is_available()
                    && is_x86_feature_detected!("avx512f")
                    && is_x86_feature_detected!("avx512dq")
                    && is_x86_feature_detected!("avx512bw")
                    && is_x86_feature_detected!("avx512vl")
                    && is_x86_feature_detected!("avx512vbmi")
                    && is_x86_feature_detected!("avx512ifma")
                    && is_x86_feature_detected!("gfni")
                    && is_x86_feature_detected!("vpclmulqdq")
            }
            #[cfg(all(target_arch = "aarch64", target_endian = "little"))]
            Self::Neon => {
                std::arch::is_aarch64_feature_detected!("neon")
                    && std::arch::is_aarch64_feature_detected!("aes")
            }
            _ => false,
        }
    }

    /// The sets that the processor has, best first.
    fn available() -> impl Iterator<Item = Self> {
        Self::BEST_FIRST.into_iter().filter(|set| set.is_available())
    }

    /// The set of this name if the processor has it, and otherwise the best that it has.
    fn choose(name: &str) -> Self {
        let named = Self::available().find(|set| name.eq_ignore_ascii_case(set.name()));
        named.or_else(|| Self::available().next()).unwrap_or(Self::Portable)
    }
}

/// The set in use, which the processor is sure to have.
#[inline]
pub fn instruction_set() -> InstructionSet {
    #[cfg(test)]
    if let Some(set) = FORCED_ON_THREAD.get() {
        return set;
    }
    *CHOSEN
}

/// Whether the set in use has products of 52-bit integers.
#[cfg(target_arch = "x86_64")]
#[inline]
pub fn has_ifma() -> bool {
    instruction_set() == InstructionSet::Avx512
}

#[cfg(test)]
thread_local!(static FORCED_ON_THREAD: std::cell::Cell<Option<InstructionSet>> = const { std::cell::Cell::new(None) });

/// Runs a check on each set that the processor has. Spectra and packed matrices are laid out for the
/// set that made them, so the check must make its own.
#[cfg(test)]
pub fn on_every_path(mut check: impl FnMut()) {
    for set in InstructionSet::available() {
        // The test harness shows this only after a failure.
        println!("instruction set: {}", set.name());
        FORCED_ON_THREAD.set(Some(set));
        check();
    }
    FORCED_ON_THREAD.set(None);
}

/// The same on the workers of pools of several sizes, so that kernels share their work.
#[cfg(all(test, feature = "parallel"))]
pub fn on_every_team(check: impl Fn() + Sync) {
    for count in [2, 3, 5] {
        let pool = super::threads::Pool::new(count).expect("there are several threads");
        for set in InstructionSet::available() {
            println!("{count} threads, instruction set: {}", set.name());
            pool.enter(&mut || {
                rayon::broadcast(|_| FORCED_ON_THREAD.set(Some(set)));
                check();
            });
        }
    }
}

#[test]
fn only_sets_that_the_processor_has_are_chosen() {
    let best = InstructionSet::choose("");
    assert_eq!(Some(best), InstructionSet::available().next());
    assert_eq!(InstructionSet::choose("mmx"), best);
    for set in InstructionSet::BEST_FIRST {
        let expected = if set.is_available() { set } else { best };
        assert_eq!(InstructionSet::choose(set.name()), expected);
    }
}
