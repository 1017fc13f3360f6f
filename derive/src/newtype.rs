//! `#[derive(Arithmetic)]` and `#[derive(Ring)]`.

use proc_macro2::TokenStream;
use quote::quote;
use syn::{Data, DeriveInput, Error, Member, Result, Type};

use crate::attributes::Attributes;

/// The one field of a newtype, and the path of `splitfield`.
fn wrapped(input: &DeriveInput) -> Result<(Member, &Type, TokenStream)> {
    let root = Attributes::read(input, &[], "#[field(crate = path)], or nothing")?.root;
    if let Data::Struct(data) = &input.data
        && let (1, Some(member), Some(field)) =
            (data.fields.len(), data.fields.members().next(), data.fields.iter().next())
    {
        return Ok((member, &field.ty, root));
    }
    Err(Error::new(
        input.ident.span(),
        format!("a newtype has exactly one field: write `struct {}(Inner);`", input.ident),
    ))
}

/// The parameters with their bounds, the type with its arguments, and the where clause's predicates.
fn generics(input: &DeriveInput) -> [TokenStream; 3] {
    let (name, (_, arguments, clause)) = (&input.ident, input.generics.split_for_impl());
    let mut parameters = input.generics.clone();
    parameters.type_params_mut().for_each(|parameter| parameter.default = None);
    parameters.const_params_mut().for_each(|parameter| parameter.default = None);
    let (parameters, predicates) =
        (parameters.params.iter(), clause.iter().flat_map(|clause| &clause.predicates));
    [quote!(#(#parameters,)*), quote!(#name #arguments), quote!(#(#predicates,)*)]
}

pub fn arithmetic(input: &DeriveInput) -> Result<TokenStream> {
    let ((member, inner, root), [parameters, outer, predicates]) = (wrapped(input)?, generics(input));
    Ok(quote!(#root::__newtype_arithmetic!([#parameters] [#predicates] #outer, #member: #inner);))
}

pub fn ring(input: &DeriveInput) -> Result<TokenStream> {
    let ((member, inner, root), [parameters, outer, predicates]) = (wrapped(input)?, generics(input));
    Ok(
        quote!(#root::__forward_ring!(Any [#parameters] #outer => #inner, |this| &this.#member, [#predicates]);),
    )
}
