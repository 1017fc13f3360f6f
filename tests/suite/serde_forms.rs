//! The stored forms, which later releases must keep reading.

use serde_json::{from_str, to_string};
use splitfield::prelude::*;

type F = Gf<3, 2>;

#[test]
fn stored_forms_round_trip() {
    let (a, [x, y]) = (F::generator(), MPoly::<F, 2>::variables());
    macro_rules! assert_form {
        ($($value:expr => $text:literal,)*) => {$(
            let mut value = $value;
            let original = value.clone();
            value = from_str($text).unwrap();
            assert_eq!((to_string(&original).unwrap().as_str(), value), ($text, original));
        )*};
    }
    assert_form! {
        -Integer::from(2).pow(70) => r#""-1180591620717411303424""#,
        2 * a + 1 => r#""2*a + 1""#,
        Poly::<F>::variable().pow(2) * a + 2 => r#"["2","0","a"]"#,
        x.pow(2) * a + &y => r#"{"variables":2,"terms":[[[2,0],"a"],[[0,1],"1"]]}"#,
        Matrix::from_integers(F::default(), [[1, 2]]).unwrap() => r#"{"rows":1,"columns":2,"entries":["1","2"]}"#,
    }
    let factors = Poly::from_integers(Fp::<2>, [1, 0, 1]).factor().unwrap();
    assert_eq!(to_string(&factors).unwrap(), r#"{"unit":["1"],"factors":[[["1","1"],2]]}"#);
}

#[test]
fn values_that_are_not_canonical_are_rejected() {
    assert!(
        [r#""3""#, r#""a^2""#, r#""1 + a""#, r#""b""#, "1"]
            .iter()
            .all(|text| from_str::<Elem<F>>(text).is_err())
    );
    assert!(from_str::<Poly<F>>(r#"["1","0"]"#).is_err());
    assert!(from_str::<MPoly<F, 2>>(r#"{"variables":2,"terms":[[[0,1],"1"],[[2,0],"a"]]}"#).is_err());
    assert!(from_str::<MPoly<F, 2>>(r#"{"variables":1,"terms":[]}"#).is_err());
    assert!(from_str::<Matrix<F>>(r#"{"rows":2,"columns":2,"entries":["1"]}"#).is_err());
}
