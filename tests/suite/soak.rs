//! Planted products through every kind of field and every algorithm, on fresh seeds. It runs through
//! the command, many cases to a process.

use rand::{RngExt, SeedableRng};
use serde_json::Value;

use crate::support::command::{product_of, run};
use crate::support::{Rng, setting};

const BATCH: usize = 500;

/// A field, an element of it, the variables, the algorithm, and the number of batches.
const ROUTES: [(&str, &str, &str, &str, usize); 39] = [
    ("GF(2)", "1", "x,y", "auto", 500),
    ("GF(3)", "2", "x,y", "auto", 400),
    ("GF(2)", "1", "x,y", "lecerf", 100),
    ("GF(3)", "2", "x,y", "lecerf", 100),
    ("GF(2)", "1", "x,y", "lecerf-deterministic", 50),
    ("GF(4)", "a", "x,y", "auto", 100),
    ("GF(9)", "a", "x,y", "lecerf", 50),
    ("GF(17)", "3", "x,y", "auto", 150),
    ("GF(2^61 - 1)", "5", "x,y", "auto", 100),
    ("GF(2^127 - 1)", "5", "x,y", "auto", 10),
    ("GF(2)", "1", "x,z,y", "auto", 150),
    ("GF(3)", "2", "x,z,y", "auto", 100),
    ("GF(4)[b]/(b^2 + b + a)", "b", "x,y", "auto", 4),
    ("Z", "-7", "x,y", "auto", 60),
    ("Q", "2/3", "x,z,y", "auto", 40),
    ("Q", "2/3", "x,y", "lecerf", 4),
    ("Q[a]/(a^2 + 1)", "a", "x,y", "auto", 6),
    ("GF(2)(t)", "t", "x,y", "auto", 30),
    ("Q(t)", "1/t", "x,y", "auto", 6),
    ("GF(3)(t)[a]/(a^3 - t)", "a", "x,y", "auto", 1),
    ("Q(t)[a]/(a^2 - t^3 - 1)", "a", "x,y", "auto", 2),
    ("GF(2)(t)[a]/(a^2 + a + t)", "a", "x,z,y", "auto", 2),
    ("GF(11)", "2", "x,z,y", "auto", 40),
    ("GF(32003)", "2", "x,z,y", "auto", 40),
    ("GF(4)", "a", "x,z,y", "auto", 10),
    ("GF(2^200)", "a", "x,y", "auto", 4),
    ("GF(3^20)", "a", "x,y", "auto", 4),
    ("GF(3^70)", "a", "x,y", "auto", 1),
    ("GF(32003^5)", "a", "x,y", "auto", 4),
    ("GF(2^521 - 1)", "5", "x,z,y", "auto", 2),
    ("Q[a]/(a^2 - 2)[b]/(b^3 - a)", "b", "x,y", "auto", 2),
    ("Q[a]/(a^3 - 2)", "a", "x,z,y", "auto", 2),
    ("Q", "2/3", "x,y", "gao", 1),
    ("GF(2)", "1", "x,y", "critical", 16),
    ("GF(3)", "2", "x,y", "critical", 12),
    ("GF(4)", "a", "x,y", "critical", 1),
    ("Q", "2", "x,y", "critical", 1),
    ("GF(2)", "1", "x,y", "gao", 6),
    ("GF(3)", "2", "x,y", "gao", 4),
];

/// Powers of factors that Eisenstein's criterion proves irreducible, and that differ in degree.
/// With them come the sorted multiplicities.
fn planted(element: &str, has_z: bool, rng: &mut Rng) -> (String, Vec<u64>) {
    let (mut powers, mut multiplicities) = (Vec::new(), Vec::new());
    let skipped = rng.random_range(1..=4);
    for degree in (1..=4).filter(|&degree| degree != skipped) {
        let prime = ["x", "(x + 1)"][rng.random_range(0..2)];
        let mut term = |power: usize| {
            let scale = ["0", "1", element][rng.random_range(0..3)];
            let z = if has_z && rng.random() { "*z" } else { "" };
            format!("({scale})*x^{}{z}*y^{power}", rng.random_range(0..2))
        };
        let (middle, lead) = (String::from_iter((1..degree).map(|power| term(power) + " + ")), term(degree));
        multiplicities.push([1, 1, 1, 1, 2, 3][rng.random_range(0..6)]);
        powers.push(format!("(y^{degree} + {prime}*({lead} + {middle}1))^{}", multiplicities[powers.len()]));
    }
    multiplicities.sort();
    (powers.join("*"), multiplicities)
}

#[test]
#[ignore = "a million cases"]
fn soak() {
    let seed =
        setting("SPLITFIELD_SEED").unwrap_or_else(|| std::time::UNIX_EPOCH.elapsed().unwrap().as_secs());
    let mut rng = Rng::seed_from_u64(seed);
    for (field, element, variables, algorithm, batches) in ROUTES {
        println!(
            "SPLITFIELD_SEED={seed}: {} cases over {field} in {variables} by {algorithm}",
            batches * BATCH
        );
        for _ in 0..batches {
            let cases: Vec<_> = (0..BATCH).map(|_| planted(element, variables.len() > 3, &mut rng)).collect();
            let (input, seed) = (
                String::from_iter(cases.iter().map(|case| case.0.clone() + "\n")),
                rng.random::<u32>().to_string(),
            );
            let common = ["--lines", "--threads", "1", "--field", field, "--vars", variables];
            let (status, output) = run(
                &[&["factor", "--json", "--algorithm", algorithm, "--seed", &seed], &common[..]].concat(),
                input,
            );
            assert!(status == 0 && output.lines().count() == BATCH, "--seed {seed}: {output}");
            let mut differences = String::new();
            for ((product, multiplicities), line) in cases.iter().zip(output.lines()) {
                let answer: Value = serde_json::from_str(line).unwrap();
                let factors = answer["factors"].as_array().unwrap();
                let mut found: Vec<_> = factors.iter().map(|f| f["multiplicity"].as_u64().unwrap()).collect();
                found.sort();
                assert_eq!(&found, multiplicities, "--seed {seed} '{product}'");
                differences += &format!("{} - {product}\n", product_of(&answer));
            }
            assert_eq!(
                run(&[&["expand"], &common[..]].concat(), differences),
                (0, ["0"; BATCH].join("\n")),
                "--seed {seed}"
            );
        }
    }
}
