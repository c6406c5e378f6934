//! Runs every case in `tests/cases/` through the library. A case is one line of JSON: a `topic`, its
//! `fields`, and the `answers` expected, or `invalid` for a refusal, or `survives` for either.
//! With `or_refused`, a refusal is as good as the answers.
#![cfg(not(target_arch = "wasm32"))]

use std::fs;

use eyeopener::{SolveError, solve};
use serde_json::Value;

fn largest(value: &Value) -> f64 {
    match value {
        Value::Array(entries) => entries.iter().map(largest).fold(0.0, f64::max),
        _ => value.as_f64().map_or(0.0, f64::abs),
    }
}

fn agrees(got: &Value, want: &Value, margin: f64) -> bool {
    match (got, want) {
        (Value::Number(_), Value::Number(_)) => {
            (got.as_f64().unwrap() - want.as_f64().unwrap()).abs() <= margin
        }
        (Value::Array(got), Value::Array(want)) => {
            got.len() == want.len()
                && got.iter().zip(want).all(|(got, want)| agrees(got, want, margin))
        }
        _ => got == want,
    }
}

fn faults(case: &Value) -> Vec<String> {
    let fields = case["fields"].as_object().unwrap();
    let fields: Vec<_> =
        fields.iter().map(|(name, text)| (name.as_str(), text.as_str().unwrap())).collect();
    let answers = match solve(case["topic"].as_str().unwrap(), &fields) {
        Ok(_) if case["invalid"] == true => return vec!["accepted, but should be refused".into()],
        Ok(answers) => answers,
        Err(SolveError::Refused { .. })
            if ["invalid", "survives", "or_refused"].iter().any(|&key| case[key] == true) =>
        {
            return vec![];
        }
        Err(error) => return vec![error.to_string()],
    };
    let fault = |(key, want): (&String, &Value)| {
        let got = answers.get(key.as_str()).unwrap_or(&Value::Null);
        let margin = case["tolerance"].as_f64().unwrap_or(1e-6) * largest(want);
        let margin = if margin == 0.0 { 1e-9 } else { margin };
        (!agrees(got, want, margin)).then(|| format!("{key} is {got}, not {want}"))
    };
    case["answers"].as_object().into_iter().flatten().filter_map(fault).collect()
}

#[test]
fn every_case_gives_what_it_expects() {
    let files = fs::read_dir(concat!(env!("CARGO_MANIFEST_DIR"), "/tests/cases")).unwrap();
    let lines: String =
        files.map(|file| fs::read_to_string(file.unwrap().path()).unwrap()).collect();
    let cases: Vec<Value> = lines.lines().map(|line| serde_json::from_str(line).unwrap()).collect();
    assert!(!cases.is_empty());
    let named = |case: &Value| -> Vec<String> {
        faults(case)
            .iter()
            .map(|fault| format!("{} {}: {fault}", case["topic"], case["id"]))
            .collect()
    };
    let faults: Vec<String> = cases.iter().flat_map(named).collect();
    assert!(faults.is_empty(), "{}", faults.join("\n"));
}
