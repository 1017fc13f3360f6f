//! The routes that a caller can choose. The answer is the same on each.

use std::fmt;
use std::str::FromStr;

use crate::algebra::{Error, Result};

/// Defines an enum of algorithms, which displays as and parses from the names that the command takes.
macro_rules! algorithms {
    ($(#[$meta:meta])* $type:ident { $($(#[$variant_meta:meta])* $variant:ident = $name:literal,)* }) => {
        $(#[$meta])*
        #[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
        #[non_exhaustive]
        pub enum $type {
            $($(#[$variant_meta])* $variant,)*
        }

        impl $type {
            pub(crate) fn name(self) -> &'static str {
                match self {
                    $(Self::$variant => $name,)*
                }
            }
        }

        impl fmt::Display for $type {
            fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
                f.write_str(self.name())
            }
        }

        impl FromStr for $type {
            type Err = Error;

            fn from_str(text: &str) -> Result<Self> {
                match text {
                    $($name => Ok(Self::$variant),)*
                    _ => Err(Error::invalid(format!("there is no algorithm {text:?} for this; the choices are {}", [$($name),*].join(", ")))),
                }
            }
        }
    };
}

algorithms! {
    /// A route for [`MPoly::factor_by`](crate::poly::MPoly::factor_by). It governs the lifting and
    /// recombination of images in two variables.
    Algorithm {
        /// Whatever is fastest, with every shortcut whose result is proved.
        #[default]
        Auto = "auto",
        /// Lecerf's lifting to precision `d_x + 1` and his randomized recombination, with no shortcuts.
        Lecerf = "lecerf",
        /// The same with the deterministic recombination.
        LecerfDeterministic = "lecerf-deterministic",
    }
}

algorithms! {
    /// A route for [`MPoly::squarefree_by`](crate::poly::MPoly::squarefree_by). All but the default
    /// are [Yun's](crate::factor::yun), and may refuse an input in characteristic p.
    SquarefreeAlgorithm {
        /// From the separable decomposition, which is multi-modular where it can be.
        #[default]
        Auto = "auto",
        /// Algorithm (a).
        Horowitz = "horowitz",
        /// Algorithm (b).
        Musser = "musser",
        /// Algorithm (c).
        Yun = "yun",
        /// Algorithm (d), which is (b) in one variable.
        Ezsqfr = "ezsqfr",
        /// Algorithm (e), which is (c) in one variable.
        YunHensel = "yun-hensel",
    }
}

algorithms! {
    /// A route for [`MPoly::cofactors_by`](crate::poly::MPoly::cofactors_by). It governs the gcds in
    /// several variables over finite fields, which those over Z, Q and number fields come down to.
    /// In two variables Zippel's method is Brown's.
    GcdAlgorithm {
        /// Chosen by the operands' shape.
        #[default]
        Auto = "auto",
        /// Dense interpolation (Brown).
        Brown = "brown",
        /// Sparse interpolation (Zippel).
        Zippel = "zippel",
        /// Hensel lifting (EZ-GCD, of Moses and Yun).
        Hensel = "ez",
        /// Sparse interpolation in all the variables at once (Hu and Monagan).
        HuMonagan = "hu-monagan",
    }
}

algorithms! {
    /// A route for [`absolute::factor`](crate::factor::absolute::factor). All but the default are for two variables.
    AbsoluteAlgorithm {
        /// From primes over a number field, and otherwise by factoring over an extension.
        #[default]
        Auto = "auto",
        /// Section 7 of [Weimann's paper](crate::factor::critical).
        Critical = "critical",
        /// [Gao's equation](crate::factor::gao).
        Gao = "gao",
    }
}
