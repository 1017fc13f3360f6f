//! Reads `#[field(…)]`, and writes what every derived field has.

use proc_macro_crate::{FoundCrate, crate_name};
use proc_macro2::{Span, TokenStream};
use quote::{ToTokens, quote, quote_spanned};
use syn::spanned::Spanned;
use syn::{Data, DeriveInput, Error, Fields, Ident, Lit, LitStr, Result, Type};

/// The keys of `#[field(…)]`.
pub struct Attributes {
    /// The path of the `splitfield` crate.
    pub root: TokenStream,
    base: Option<Type>,
    texts: Vec<(Ident, LitStr)>,
    name: Ident,
    example: &'static str,
}

impl Attributes {
    /// `example` is a whole attribute that shows how to write the `keys`.
    pub fn read(input: &DeriveInput, keys: &[&str], example: &'static str) -> Result<Self> {
        let (mut root, mut base, mut texts, mut seen) = (None, None, Vec::new(), Vec::new());
        for attribute in input.attrs.iter().filter(|attribute| attribute.path().is_ident("field")) {
            attribute.parse_nested_meta(|meta| {
                let key = meta.path.require_ident()?.clone();
                if key != "crate" && !keys.iter().any(|known| key == known) {
                    return Err(meta.error(format!("unknown key `{key}`: write {example}")));
                } else if seen.contains(&key) {
                    return Err(meta.error(format!("`{key}` is given twice: remove one")));
                }
                seen.push(key.clone());
                let value = meta.value()?;
                if key == "crate" {
                    root = Some(value.parse::<syn::Path>()?.into_token_stream());
                } else if key == "base" {
                    base =
                        Some(value.parse().map_err(|error| {
                            Error::new(error.span(), "the base is a type, without quotes")
                        })?);
                } else {
                    texts.push((key.clone(), read_text(value, &key)?));
                }
                Ok(())
            })?;
        }
        Ok(Self { root: root.unwrap_or_else(default_root), base, texts, name: input.ident.clone(), example })
    }

    fn missing(&self, key: &str) -> Error {
        Error::new(self.name.span(), format!("`{key}` is missing: write {}", self.example))
    }

    /// Items that define the type `SplitfieldBase` and the constant `SPLITFIELD_HAS_BASE`.
    ///
    /// A base that is unfit fails one assertion, and Q stands in for it. Otherwise every method of
    /// every impl would report it again.
    pub fn checked_base(&self) -> Result<TokenStream> {
        let base = self.base.as_ref().ok_or_else(|| self.missing("base"))?;
        let root = &self.root;
        let message = format!(
            "the base `{}` is not a static field that can factor: use `Fp<P>`, `Gf<P, K>`, `Rationals` or a derived field. One written by hand needs `FiniteField` and `GroundField`",
            base.to_token_stream().to_string().replace(' ', "").replace(['{', '}'], ""),
        );
        let assertion = quote_spanned!(base.span()=> ::core::assert!(SPLITFIELD_HAS_BASE, #message));
        Ok(quote! {
            const SPLITFIELD_HAS_BASE: bool = {
                #[allow(unused_imports)]
                use #root::__private::UnfitBase as _;
                <#root::__private::BaseProbe<#base>>::IS_FIT
            };
            const _: () = #assertion;
            type SplitfieldBase =
                <#root::__private::BaseProbe<#base> as #root::__private::OrStandIn<SPLITFIELD_HAS_BASE>>::Base;
        })
    }

    pub fn text(&self, key: &str) -> Result<&LitStr> {
        self.texts.iter().find(|(name, _)| name == key).map(|(_, text)| text).ok_or_else(|| self.missing(key))
    }
}

fn read_text(value: syn::parse::ParseStream, key: &Ident) -> Result<LitStr> {
    let span = value.span();
    match value.parse() {
        Ok(Lit::Str(text)) => Ok(text),
        Ok(Lit::Int(number)) if value.is_empty() || value.peek(syn::Token![,]) => {
            Ok(LitStr::new(number.base10_digits(), span))
        }
        _ => Err(Error::new(span, format!("put the {key} in quotes"))),
    }
}

fn default_root() -> TokenStream {
    let name = match crate_name("splitfield") {
        Ok(FoundCrate::Name(name)) => name,
        _ => "splitfield".into(),
    };
    let name = Ident::new(&name, Span::call_site());
    quote!(::#name)
}

/// Checks that the input is a plain unit struct, and gives it the standard traits.
pub fn unit_struct(input: &DeriveInput) -> Result<TokenStream> {
    let name = &input.ident;
    if !matches!(&input.data, Data::Struct(data) if matches!(data.fields, Fields::Unit))
        || !input.generics.params.is_empty()
    {
        let message = format!(
            "a field is a unit struct without parameters: write `struct {name};`, and use `Elem<{name}>` for its elements"
        );
        return Err(Error::new(name.span(), message));
    }
    let text = name.to_string();
    Ok(quote! {
        impl ::core::marker::Copy for #name {}
        impl ::core::clone::Clone for #name {
            fn clone(&self) -> Self { *self }
        }
        impl ::core::default::Default for #name {
            fn default() -> Self { Self }
        }
        impl ::core::cmp::Eq for #name {}
        impl ::core::cmp::PartialEq for #name {
            fn eq(&self, _: &Self) -> bool { true }
        }
        impl ::core::hash::Hash for #name {
            fn hash<H: ::core::hash::Hasher>(&self, _: &mut H) {}
        }
        impl ::core::fmt::Debug for #name {
            fn fmt(&self, f: &mut ::core::fmt::Formatter<'_>) -> ::core::fmt::Result { f.write_str(#text) }
        }
    })
}

pub fn is_name(text: &str) -> bool {
    text.starts_with(char::is_alphabetic)
        && text.chars().all(|c| c.is_alphabetic() || c.is_ascii_digit() || c == '_')
}
