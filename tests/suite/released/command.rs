//! The command answers as it did at be90e82.
//!
//! Each line of the records has a call's arguments, its exit status and its standard output. A JSON
//! answer is stored without its time.

use serde_json::Value;

use crate::support::command::run_for_both;

/// Whether `new` says all that `old` does. An object may have gained members.
fn extends(new: &Value, old: &Value) -> bool {
    match (new, old) {
        (Value::Object(new), Value::Object(old)) => {
            old.iter().all(|(name, old)| new.get(name).is_some_and(|new| extends(new, old)))
        }
        (Value::Array(new), Value::Array(old)) => {
            new.len() == old.len() && new.iter().zip(old).all(|(new, old)| extends(new, old))
        }
        _ => new == old,
    }
}

fn replay(records: &str) {
    for line in records.lines() {
        let record: Value = serde_json::from_str(line).unwrap();
        let arguments = record["arguments"].as_array().unwrap();
        let arguments: Vec<_> = arguments.iter().map(|argument| argument.as_str().unwrap()).collect();

        let (status, output, errors) = run_for_both(&arguments, "");
        assert_eq!(record["status"], status, "{arguments:?}: {errors}");
        match record.get("json") {
            Some(old) => {
                let new: Value = serde_json::from_str(&output).unwrap();
                assert!(
                    extends(&new, old) && new["seconds"].is_number(),
                    "{arguments:?}: {new} is not {old}"
                );
            }
            None => assert_eq!(record["text"], output, "{arguments:?}"),
        }
    }
}

#[test]
fn answers_are_unchanged() {
    replay(include_str!("../../be90e82/answers.jsonl"));
}

/// Each call expands `a^k` in GF(p^k), which shows the modulus.
#[test]
fn the_moduli_of_large_fields_are_unchanged() {
    replay(include_str!("../../be90e82/large_moduli.jsonl"));
}
