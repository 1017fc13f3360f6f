//! `#[derive(PrimeField)]`.

use dashu_int::UBig;
use dashu_int::ops::BitTest;
use proc_macro2::TokenStream;
use quote::quote;
use syn::{DeriveInput, Error, LitStr, Result};

use crate::attributes::{Attributes, unit_struct};
use crate::expression::{as_constant, parse};
use crate::number_theory::{limbs, root_of_unity, small_factor};

fn read_prime(text: &LitStr) -> Result<UBig> {
    let fail = |message: String| Error::new(text.span(), message);
    let value =
        as_constant(&parse(&text.value()).map_err(fail)?).and_then(|value| UBig::try_from(value).ok());
    let p = value.ok_or_else(|| {
        fail("the modulus must be a positive integer, such as \"2^255 - 19\" or \"0xffff0001\"".into())
    })?;
    let cause = match small_factor(&p) {
        Some(factor) => format!("{factor} divides it"),
        None if splitfield_primality::is_prime(&p, &|| ()) => return Ok(p),
        None if p <= UBig::ONE => "it is below 2".into(),
        None => "it fails the Baillie-PSW test".into(),
    };
    Err(fail(format!(
        "the modulus is not prime: {cause}. Check the digits; for a prime power, use Gf<P, K> or derive ExtensionField"
    )))
}

pub fn derive(input: &DeriveInput) -> Result<TokenStream> {
    let standard_traits = unit_struct(input)?;
    let attributes = Attributes::read(input, &["modulus"], "#[field(modulus = \"2^61 - 1\")]")?;
    let (name, root, p) = (&input.ident, &attributes.root, read_prime(attributes.text("modulus")?)?);
    let count = p.bit_len().div_ceil(64);
    let (modulus, unity) = (limbs(&p, count), limbs(&root_of_unity(&p), count));
    let (backend, value, unity) = match (&modulus[..], &unity[..]) {
        ([p], [unity]) => (quote!(#root::ring::Fp<#p>), quote!(#root::ring::Fp), quote!(#unity)),
        _ => (
            quote!(#root::ring::LargePrimeField<#count>),
            quote!(#root::ring::LargePrimeField::__of_prime([#(#modulus),*])),
            quote!(const { SPLITFIELD_TWIN.__encode(&[#(#unity),*]) }),
        ),
    };
    Ok(quote! {
        #standard_traits
        #root::__element_hint!([] #name);
        const _: () = {
            const SPLITFIELD_TWIN: #backend = #value;
            #root::__forward_ring!(Field [] #name => #backend, |_this| &SPLITFIELD_TWIN);
            #root::__forward_ring!(@FiniteField [] #name => #backend, |_this| &SPLITFIELD_TWIN, [], {
                fn root_of_unity(&self) -> Self::Element { #unity }
            });
            #root::__prime_constants!([] #name, SPLITFIELD_TWIN);
            impl #root::tower::GroundField for #name {
                const PRIME: &'static [u64] = &[#(#modulus),*];
            }
        };
    })
}
