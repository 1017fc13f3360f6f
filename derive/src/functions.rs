//! `#[derive(FunctionField)]`.

use proc_macro2::TokenStream;
use quote::{quote, quote_spanned};
use syn::{DeriveInput, Error, Result};

use crate::attributes::{Attributes, is_name, unit_struct};

pub fn derive(input: &DeriveInput) -> Result<TokenStream> {
    let standard_traits = unit_struct(input)?;
    let attributes =
        Attributes::read(input, &["base", "variables"], "#[field(base = Rationals, variables = \"s, t\")]")?;
    let (name, root, base, list) =
        (&input.ident, &attributes.root, attributes.checked_base()?, attributes.text("variables")?);
    let variables: Vec<String> = list.value().split(',').map(|variable| variable.trim().into()).collect();
    if variables
        .iter()
        .enumerate()
        .any(|(i, variable)| !is_name(variable) || variables[..i].contains(variable))
    {
        return Err(Error::new(list.span(), "list distinct names with commas between them, as in \"s, t\""));
    }
    let below = quote!(<SplitfieldBase as #root::tower::Tower>::NAMES);
    let fresh = variables.iter().map(|variable| {
        let taken = format!("the base field already has a generator `{variable}`: choose another name");
        quote_spanned!(list.span()=> ::core::assert!(#below.depth(#variable).is_none(), #taken);)
    });
    let backend = quote!(#root::fraction::RationalFunctions<SplitfieldBase>);
    Ok(quote! {
        #standard_traits
        #root::__element_hint!([] #name);
        const _: () = {
            #base
            #(#fresh)*
            static SPLITFIELD_TWIN: ::std::sync::OnceLock<#backend> = ::std::sync::OnceLock::new();
            #root::__forward_ring!(Field [] #name => #backend, |_this| SPLITFIELD_TWIN.get_or_init(|| {
                <#backend>::new(::core::default::Default::default(), [#(#variables),*]).expect("the names were checked")
            }));
            impl #root::tower::GroundField for #name {
                const GROUND_NAMES: &'static #root::__private::Names = &#root::__private::Names {
                    own: &[#(#variables),*],
                    below: ::core::option::Option::Some(#below),
                    check: #below.check,
                };
            }
        };
    })
}
