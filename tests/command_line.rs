//! The command line, run as users run it.
#![cfg(feature = "cli")]

use std::fs;
use std::process::{Command, Output};

use serde_json::Value;

const BINARY: &str = env!("CARGO_BIN_EXE_zetascope");
const TABLE: &str = "equation,p,name\ny^2 = x^3 + x + 1,7,first\n\"[3,5]\",11,=1+1\ny2 = x3,5,é\n";

fn run(arguments: &[&str]) -> Output {
    Command::new(BINARY).args(arguments).output().unwrap()
}

fn printed(arguments: &[&str]) -> String {
    String::from_utf8(run(arguments).stdout).unwrap()
}

/// The standard output of a batch on a file that holds `bytes`.
fn batch(bytes: impl AsRef<[u8]>, flags: &[&str]) -> String {
    let file = tempfile::NamedTempFile::new().unwrap();
    fs::write(&file, bytes).unwrap();
    String::from_utf8(run(&[&["batch", file.path().to_str().unwrap()], flags].concat()).stdout)
        .unwrap()
}

fn records(output: &str) -> Vec<Value> {
    output
        .lines()
        .map(|line| serde_json::from_str(line).unwrap())
        .collect()
}

#[test]
fn flags_are_kept() {
    insta::assert_snapshot!("help", printed(&["--help"]));
    for command in ["batch", "primes", "family", "ranks"] {
        insta::assert_snapshot!(format!("{command}_help"), printed(&[command, "--help"]));
    }
}

/// Between them these have every field. The approximate angles are masked.
#[test]
fn reports_are_kept() {
    let requests: [&[&str]; 7] = [
        &[
            "y^2 = x^5 - 2x + 3",
            "-p5",
            "--precision=3",
            "--method=kedlaya",
        ],
        &[
            "y^2 = x^5 + x + a",
            "-q9",
            "--precision=1",
            "--method=kedlaya",
        ],
        &["y^2 = x^3 + x + 1", "-p5", "--method=cup-product"],
        &["y^3 = x^2(x^2 + 1)", "-p7", "--method=enumeration"],
        &[
            "x^3 + y^3 + z^3 + w^3 + t*x*y*z",
            "-p5",
            "--at=1",
            "--method=deformation",
        ],
        &["y^2 = x(x + 1)(x + t^4)", "-p5", "--method=fibration"],
        &["y2 = x3 + 1", "-p5"],
    ];
    let masked = |request: &[&str]| {
        let mut report: Value =
            serde_json::from_str(&printed(&[request, &["--json"]].concat())).unwrap();
        if let Some(angles) = report.get_mut("eigenvalue_angles") {
            *angles = angles.as_array().unwrap().len().into();
        }
        report
            .as_object()
            .unwrap()
            .iter()
            .map(|(name, value)| format!("{name}: {value}\n"))
            .collect::<String>()
    };
    insta::assert_snapshot!(requests.map(masked).join("\n"));
}

#[test]
fn experiments_print_their_tables() {
    let runs: [&[&str]; 5] = [
        &["primes", "y^2 + y = x^3 - x^2", "--below=200"],
        &["primes", "y^2 + y = x^3 - x^2", "--below=12", "--csv"],
        &["family", "y^2 = x(x - 1)(x - t)", "-p5", "--json"],
        &["family", "y^2 = x^3 + 1", "-p5", "--json"],
        &["ranks", "--degree=6", "--count=12", "--seed=1"],
    ];
    insta::assert_snapshot!(runs.map(printed).join("\n"));
}

#[test]
fn a_refusal_is_drawn_with_its_span() {
    let output = run(&["y² = x3 + x + 1", "-q", "7"]);
    assert_eq!(output.status.code(), Some(2));
    insta::assert_snapshot!(String::from_utf8(output.stderr).unwrap());
}

#[test]
fn a_report_reads_as_text() {
    let report = serde_json::json!({
        "schema": 1, "kind": "curve", "equation": "y^2 = x^3 + x + 1", "description": "elliptic curve", "p": "7", "n": 1,
        "method": "kedlaya", "method_reason": "It was asked for.", "dimension": 1, "l_polynomial": ["1", "-3", "7"],
        "point_counts": ["5", "55"], "checks": [{"name": "direct count over F_7", "passed": true}],
        "frobenius": {"precision": 2, "shift": 0, "basis": ["u", "v"], "matrix": [["0", "42"], ["1", "3"]]},
    });
    insta::assert_snapshot!(serde_json::from_value::<zetascope::Report>(report).unwrap());
}

#[test]
fn files_as_people_save_them_give_the_same_records() {
    let clean = batch(TABLE, &[]);
    let rows = records(&clean);
    assert_eq!(
        (rows.len(), &rows[1]["request"]["equation"]),
        (3, &"[3,5]".into())
    );
    assert_eq!(
        (&rows[2]["columns"]["name"], &rows[2]["error"]["code"]),
        (&"é".into(), &"syntax".into())
    );
    let marked = format!("\u{FEFF}{}", TABLE.replace('\n', "\r\n"));
    let variants: [Vec<u8>; 6] = [
        marked.encode_utf16().flat_map(u16::to_le_bytes).collect(),
        marked.encode_utf16().flat_map(u16::to_be_bytes).collect(),
        marked.into(),
        TABLE.replace('\n', "\r\r").into(),
        format!(
            "My curves;;\n\n{}",
            TABLE
                .replace(',', ";")
                .replace("[3;5]", "[3,5]")
                .replace("equation;p", "Equation; P")
        )
        .into(),
        rows.iter()
            .map(|row| {
                let (request, name) = (&row["request"], &row["columns"]["name"]);
                format!(
                    "{{\"equation\":{},\"p\":{},\"name\":{name}}}\n",
                    request["equation"], request["p"]
                )
            })
            .collect::<String>()
            .into(),
    ];
    for variant in variants {
        assert_eq!(batch(variant, &[]), clean);
    }
}

#[test]
fn a_bad_row_spoils_no_other() {
    let rows = records(&batch(
        "equation,p\n\"y = x,7\n[3,5],7\ny = x^2,\n",
        &["-p", "5"],
    ));
    assert!(
        rows[0]["error"]["message"]
            .as_str()
            .unwrap()
            .contains("never closed")
    );
    assert!(
        rows[1]["error"]["message"]
            .as_str()
            .unwrap()
            .contains("more cells")
    );
    assert_eq!(
        rows[2]["request"],
        serde_json::json!({"equation": "y = x^2", "p": "5"})
    );
}

/// Resuming relies on these very bytes.
#[test]
fn records_start_as_in_every_release_and_hold_no_formula() {
    let table = "equation,p,name\n-y = x,7,=1+1\n";
    let json = r#"{"row":1,"request":{"equation":"-y = x","p":"7"},"columns":{"name":"=1+1"},"#;
    assert!(batch(table, &[]).starts_with(json));
    let csv = "row,equation,p,n,modulus,at,precision,method,name,more_columns,status,equation_read,modulus_used,\
        method_used,variety,l_polynomial,point_counts,message\n1,'-y = x,7,,,,,,'=1+1,,";
    assert!(batch(table, &["--format", "csv"]).starts_with(csv));
}

#[test]
fn output_cut_anywhere_resumes_with_no_row_lost_or_doubled() {
    let folder = tempfile::tempdir().unwrap();
    for name in ["out.jsonl", "out.csv"] {
        let path = folder.path().join(name);
        let flags = ["--output", path.to_str().unwrap()];
        batch(TABLE, &flags);
        let whole = fs::read(&path).unwrap();
        for length in (0..whole.len())
            .step_by(whole.len() / 12)
            .chain([whole.len() - 1, whole.len()])
        {
            fs::write(&path, &whole[..length]).unwrap();
            batch(TABLE, &flags);
            assert_eq!(fs::read(&path).unwrap(), whole);
        }
        batch(TABLE.replace("first", "other"), &flags);
        assert_eq!(
            fs::read(&path).unwrap(),
            whole,
            "the results of another input are left alone"
        );
    }
}

#[test]
fn shards_under_gnu_parallel_cover_every_row_once() {
    let file = tempfile::NamedTempFile::new().unwrap();
    fs::write(&file, TABLE).unwrap();
    let mut parallel = Command::new("parallel");
    parallel
        .args(["-q", BINARY, "batch"])
        .arg(file.path())
        .args(["--jobs", "1", "--shard", "{}/2", ":::", "1", "2"]);
    let mut rows = records(&String::from_utf8(parallel.output().unwrap().stdout).unwrap());
    rows.sort_by_key(|row| row["row"].as_u64());
    assert_eq!(rows.len(), 3);
    assert_eq!(rows, records(&batch(TABLE, &[])));
}
