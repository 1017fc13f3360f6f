//! The binary tower of Binius (Wiedemann's): each level has a root of `x^2 + g·x + 1`, where g is the
//! generator below.

use splitfield::prelude::*;

#[derive(ExtensionField)]
#[field(base = Fp<2>, generator = "x0", modulus = "x0^2 + x0 + 1")]
pub struct B2;

#[derive(ExtensionField)]
#[field(base = B2, generator = "x1", modulus = "x1^2 + x0*x1 + 1")]
pub struct B4;

#[derive(ExtensionField)]
#[field(base = B4, generator = "x2", modulus = "x2^2 + x1*x2 + 1")]
pub struct B8;

#[derive(ExtensionField)]
#[field(base = B8, generator = "x3", modulus = "x3^2 + x2*x3 + 1")]
pub struct B16;

#[derive(ExtensionField)]
#[field(base = B16, generator = "x4", modulus = "x4^2 + x3*x4 + 1")]
pub struct B32;

#[derive(ExtensionField)]
#[field(base = B32, generator = "x5", modulus = "x5^2 + x4*x5 + 1")]
pub struct B64;

#[derive(ExtensionField)]
#[field(base = B64, generator = "x6", modulus = "x6^2 + x5*x6 + 1")]
pub struct B128;
