//! `#[derive(ExtensionField)]`.

use dashu_int::ops::{BitTest, UnsignedAbs};
use dashu_int::{IBig, Sign};
use proc_macro2::TokenStream;
use quote::{quote, quote_spanned};
use syn::{DeriveInput, Error, Result};

use crate::attributes::{Attributes, is_name, unit_struct};
use crate::expression::{Monomial, parse};
use crate::number_theory::limbs;

const HIGHEST_DEGREE: usize = 1024;

pub fn derive(input: &DeriveInput) -> Result<TokenStream> {
    let standard_traits = unit_struct(input)?;
    let example = "#[field(base = Fq, generator = \"u\", modulus = \"u^2 + 1\")]";
    let attributes = Attributes::read(input, &["base", "generator", "modulus"], example)?;
    let (name, root, base) = (&input.ident, &attributes.root, attributes.checked_base()?);
    let (generator, modulus) = (attributes.text("generator")?, attributes.text("modulus")?);
    let (letter, fail) = (generator.value(), |message: String| Error::new(modulus.span(), message));
    if !is_name(&letter) {
        return Err(Error::new(
            generator.span(),
            "a generator's name is a letter, and then letters and digits",
        ));
    }
    let mut polynomial = parse(&modulus.value()).map_err(fail)?;
    let power_of = |monomial: &Monomial| monomial.get(&letter).copied().unwrap_or(0);
    let degree = polynomial.keys().map(power_of).max().unwrap_or(0);
    if !(1..=HIGHEST_DEGREE).contains(&degree) {
        return Err(fail(format!(
            "the modulus must have a degree from 1 to {HIGHEST_DEGREE} in the generator `{letter}`"
        )));
    }
    let lead = polynomial.remove(&Monomial::from([(letter.clone(), degree)]));
    if lead != Some(IBig::ONE) || polynomial.keys().any(|monomial| power_of(monomial) == degree) {
        return Err(fail(format!(
            "the modulus must be monic: rescale the generator so that it starts with `{letter}^{degree}`"
        )));
    }

    let names = quote!(<SplitfieldBase as #root::tower::Tower>::NAMES);
    let terms = polynomial.iter().map(|(monomial, coefficient)| {
        let lower = monomial.iter().filter(|(other, _)| **other != letter).map(|(other, exponent)| {
            let message = format!("`{other}` is not `{letter}`, nor a generator of the base field: correct the name");
            let unknown = quote_spanned!(modulus.span()=> ::core::panic!(#message));
            quote! {
                match #names.depth(#other) {
                    ::core::option::Option::Some(depth) => (depth, #exponent),
                    _ if SPLITFIELD_HAS_BASE => #unknown,
                    _ => (0, 0),
                }
            }
        });
        let (power, negative, magnitude) = (power_of(monomial), coefficient.sign() == Sign::Positive, coefficient.unsigned_abs());
        let magnitude = limbs(&magnitude, magnitude.bit_len().div_ceil(64));
        quote!(#root::__private::Term { power: #power, negative: #negative, magnitude: &[#(#magnitude),*], lower: &[#(#lower),*] })
    });
    let taken = format!("the base field already has a generator `{letter}`: choose another name");
    let taken = quote_spanned!(generator.span()=> ::core::assert!(#names.depth(#letter).is_none(), #taken));
    let reducible = format!(
        "the modulus {} is reducible over the base field: choose an irreducible one",
        modulus.value()
    );
    let reducible = quote_spanned!(modulus.span()=> ::core::assert!(!#root::__private::is_known_reducible::<#name, #degree>(), #reducible));
    Ok(quote! {
        #standard_traits
        #root::__element_hint!([] #name);
        #[allow(long_running_const_eval)]
        const _: () = {
            #base
            impl #root::__private::Relation for #name {
                type Base = SplitfieldBase;
                const GENERATOR: &'static str = #letter;
                const TERMS: &'static [#root::__private::Term] = &[#(#terms),*];

                #[inline(always)]
                fn cache() -> &'static #root::__private::Cache<Self::Base> {
                    static SPLITFIELD_CACHE: #root::__private::Cache<SplitfieldBase> = #root::__private::Cache::empty();
                    &SPLITFIELD_CACHE
                }
            }
            #taken;
            #reducible;
        };
        #root::__derived_extension!(#name, #degree);
    })
}
