//! The released API, listed from the rustdoc JSON of be90e82. It passes if it compiles.
//!
//! Nothing here is called, so each entry costs a type check and no code. A generic entry is checked
//! under exactly its released bounds. Hidden items are not part of the API.

#![allow(dead_code, clippy::all)]

/// Stands for any argument.
fn any<T>() -> T {
    unreachable!("signatures are only type-checked")
}

/// Each function takes these arguments and returns this type. `_` stands for an opaque one.
macro_rules! signatures {
    ($(for[$($generics:tt)*] $(where[$($conditions:tt)*])? {
        $($function:path: ($($argument:ty),*) -> $result:ty;)*
    })*) => {$(
        const _: () = {
            fn check<$($generics)*>() $(where $($conditions)*)? {
                $(let _: $result = $function($(super::any::<$argument>()),*);)*
            }
        };
    )*};
}

/// Each type meets these bounds. The lifetime `'a` is free.
macro_rules! implementations {
    ($(for[$($generics:tt)*] $(where[$($conditions:tt)*])? $type:ty: [$($bounds:tt)*];)*) => {$(
        const _: () = {
            fn check<'a, $($generics)*>(value: $type) -> impl $($bounds)* $(where $($conditions)*)? {
                value
            }
        };
    )*};
}

/// Each struct has these public fields.
macro_rules! fields {
    ($(for[$($generics:tt)*] $type:ty { $($field:tt: $field_type:ty),* })*) => {$(
        const _: () = {
            fn check<$($generics)*>(value: &$type) {
                $(let _: &$field_type = &value.$field;)*
            }
        };
    )*};
}

/// These patterns cover each enum.
macro_rules! variants {
    ($($type:ty { $($pattern:pat),* })*) => {$(
        const _: fn($type) = |value| match value {
            $($pattern => {})*
        };
    )*};
}

mod algebra;
mod extension;
mod factor;
mod fraction;
mod gcd;
mod interop;
mod linalg;
mod paths;
mod poly;
mod ring;
mod testing;
mod text;
mod tower;
