//! The derive macros of `splitfield`, which exports and documents them.

mod attributes;
mod expression;
mod extension;
mod functions;
mod newtype;
mod number_theory;
mod prime;

use proc_macro::TokenStream;
use syn::{DeriveInput, parse_macro_input};

fn expand(
    input: TokenStream,
    derive: fn(&DeriveInput) -> syn::Result<proc_macro2::TokenStream>,
) -> TokenStream {
    derive(&parse_macro_input!(input)).unwrap_or_else(syn::Error::into_compile_error).into()
}

/// Makes a unit struct the field of a prime order: `#[field(modulus = "2^255 - 19")]`.
#[proc_macro_derive(PrimeField, attributes(field))]
pub fn prime_field(input: TokenStream) -> TokenStream {
    expand(input, prime::derive)
}

/// Makes a unit struct an extension: `#[field(base = Fq, generator = "u", modulus = "u^2 + 1")]`.
#[proc_macro_derive(ExtensionField, attributes(field))]
pub fn extension_field(input: TokenStream) -> TokenStream {
    expand(input, extension::derive)
}

/// Makes a unit struct a field of rational functions: `#[field(base = Fp<5>, variables = "s, t")]`.
#[proc_macro_derive(FunctionField, attributes(field))]
pub fn function_field(input: TokenStream) -> TokenStream {
    expand(input, functions::derive)
}

/// Gives a newtype around an element or a polynomial the operators of what it wraps.
#[proc_macro_derive(Arithmetic, attributes(field))]
pub fn arithmetic(input: TokenStream) -> TokenStream {
    expand(input, newtype::arithmetic)
}

/// Makes a newtype around a ring a ring of its own, and a field or a finite field if the inner one is.
#[proc_macro_derive(Ring, attributes(field))]
pub fn ring(input: TokenStream) -> TokenStream {
    expand(input, newtype::ring)
}
