//! `zetascope batch`, run as users run it.
#![cfg(feature = "cli")]

use std::fs;
use std::path::Path;
use std::process::{Command, Output};

use serde_json::{Value, json};

const BINARY: &str = env!("CARGO_BIN_EXE_zetascope");
const TABLE: &str = "equation,p,name\ny^2 = x^3 + x + 1,7,first\n\"[3,5]\",11,=1+1\ny2 = x3,5,é\n";

fn run(bytes: impl AsRef<[u8]>, flags: &[&str]) -> Output {
    let file = tempfile::NamedTempFile::new().unwrap();
    fs::write(&file, bytes).unwrap();
    Command::new(BINARY)
        .arg("batch")
        .arg(file.path())
        .args(flags)
        .output()
        .unwrap()
}

/// The standard output of a batch on a file that holds `bytes`.
fn batch(bytes: impl AsRef<[u8]>, flags: &[&str]) -> String {
    String::from_utf8(run(bytes, flags).stdout).unwrap()
}

fn summary(bytes: &str, flags: &[&str]) -> String {
    String::from_utf8(run(bytes, flags).stderr).unwrap()
}

fn records(output: &str) -> Vec<Value> {
    output
        .lines()
        .map(|line| serde_json::from_str(line).unwrap())
        .collect()
}

/// The number of points of each row, where the field is F_7 unless the row gives one.
fn counts(file: &str) -> Vec<String> {
    let count = |record: &Value| {
        record["point_counts"][0]
            .as_str()
            .unwrap_or("refused")
            .to_owned()
    };
    records(&batch(file, &["-p", "7"]))
        .iter()
        .map(count)
        .collect()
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
        "equation,p\n\"y = x\ny = x,7,8\ny = x^2,\n",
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
    assert_eq!(rows[2]["request"], json!({"equation": "y = x^2", "p": "5"}));
}

/// Resuming relies on these very bytes.
#[test]
fn records_start_as_in_every_release_and_hold_no_formula() {
    let table = "equation,p,name\n-y = x,7,=1+1\n";
    let json = r#"{"row":1,"request":{"equation":"-y = x","p":"7"},"columns":{"name":"=1+1"},"#;
    assert!(batch(table, &[]).starts_with(json));
    let csv = "row,equation,p,n,modulus,at,precision,method,name,more_columns,status,equation_read,modulus_used,\
        method_used,variety,l_polynomial,point_counts,message,\
        solution_counts,projective_counts,zeta_numerator,zeta_denominator\n1,'-y = x,7,,,,,,'=1+1,,";
    assert!(batch(table, &["--format", "csv"]).starts_with(csv));
}

#[test]
fn output_cut_anywhere_resumes_with_no_row_lost_or_doubled() {
    let folder = tempfile::tempdir().unwrap();
    for name in ["out.jsonl", "out.csv", "out.tsv"] {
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

/// y² = x³ + x + 1 has 5 points over F_7, and y² = x³ + 3 has 13.
#[test]
fn no_row_is_lost_to_a_header_or_a_quotation_mark() {
    let files = [
        "y^2 = x^3 + x + 1\n# Equations\ny^2 = x^3 + 3\n",
        "y^2 = x^3 + x + 1\nEquation\ny^2 = x^3 + 3\n",
        "y^2 = x^3 + x + 1\n\nMore curves\nname,equation\nsecond,y^2 = x^3 + 3\n",
        "equation,p\ny^2 = x^3 + x + 1,7\n\np;name;equation\n7;second;y^2 = x^3 + 3\n",
        "equation,note\ny^2 = x^3 + x + 1,\"open\ny^2 = x^3 + 3,\"closed\"\n",
        "equation,note\ny^2 = x^3 + x + 1,\"open\ny^2 = x^3 + 3,5 inches\"\n",
        "equation,note\n\"y^2 = x^3\n+ x + 1\",\"two\nlines\"\n# a comment\ny^2 = x^3 + 3,\n",
        "sep=;\nequation;p\ny^2 = x^3 + x + 1;7\ny^2 = x^3 + 3;7\n",
        "My curves,\n,\ny^2 = x^3 + x + 1,7.0,\ny^2 = x^3 + 3,7.0,\n",
        "ainvs,label\n[0,0,0,1,1],first\n[0,3],second\n",
        "name,f\nfirst,y^2 = x^3 + x + 1\nsecond,y^2 = x^3 + 3\n",
        "y^2 = x^3 + ax + 1, a = 1\ny^2 = x^3 + b, b = 3\n",
        "E: y^2 = x^3 + x + 1\n27a1:[0,0,0,0,3]\n",
    ];
    for file in files {
        assert_eq!(counts(file), ["5", "13"], "{file}");
    }
    assert_eq!(
        counts("y^2 = x^3 + x + 1,5\ny^2 = x^3 + 3,7\n"),
        ["9", "13"]
    );
}

#[test]
fn the_summary_counts_the_lines_that_gave_no_row() {
    let file = "My curves\n\nequation,p\n# small\ny = x,7\n\nequation,p\ny = x,5\n";
    assert_eq!(
        summary(file, &[]),
        "5 lines were skipped: 2 blank, 1 comment, 2 titles.\n"
    );
}

#[test]
fn a_column_n_in_capitals_is_never_guessed_at_in_silence() {
    let conductors = "label,N,ainvs\n496a1,496,\"[0,0,0,1,1]\"\n";
    assert_eq!(counts(conductors), ["5"]);
    assert!(summary(conductors, &["-p", "7"]).contains("N is carried along"));

    let degrees = "equation,p,N\ny^2 = x^3 + x + 1,7,2\n";
    assert_eq!(counts(degrees), ["55"]);
    assert!(summary(degrees, &[]).contains("N is read as the extension degree"));

    let either = run("equation,p,N\ny^2 = x^3 + x + 1,7,31\n", &[]);
    assert_eq!(either.status.code(), Some(1));
    assert!(
        String::from_utf8(either.stderr)
            .unwrap()
            .contains("Name it n, or conductor")
    );
}

#[test]
fn the_tables_of_databases_open_as_they_are() {
    let tables = [
        (
            "496 a 1 [0,0,0,1,1] 1 1\n3888 b 1 [0,0,0,0,3] 1 1\n",
            json!({"column 1": "496", "column 2": "a", "column 3": "1", "column 5": "1", "column 6": "1"}),
        ),
        (
            "496:[2,4]:[[1,1,0,1],[]]\n3888:[2,2]:[[3,0,0,1],[]]\n",
            json!({"column 1": "496", "column 2": "[2,4]"}),
        ),
        (
            "# Search link\n\"496.a\"\t[0, 0, 0, 1, 1]\n\"3888.b\"\t[0, 0, 0, 0, 3]\n",
            json!({"column 1": "496.a"}),
        ),
        (
            "// Two curves\ncolumns := [\"label\", \"ainvs\"];\ndata := [\n[*\"496.a\", [0,0,0,1,1]*],\n[*\"3888.b\", [0,0,0,0,3]*]\n];\nfunction make_data()\nend function;\n",
            json!({"label": "496.a"}),
        ),
        (
            "\\\\ Two curves\ncolumns = [\"N\", \"coeffs\"];\ndata = {[\n[496, [0,0,0,1,1]],\n[3888, [0,0,0,0,3]]\n]};\n",
            json!({"N": "496"}),
        ),
        (
            "labels = [\\\n\"496.a\",\n\"3888.b\"]\ndata = [\\\n[[1,1,0,1],[]],\n[[3,0,0,1],[]]]\n",
            json!({"label": "496.a"}),
        ),
        (
            "[\n {\"equation\": \"[1,1]\", \"tags\": [\n1,\n2]},\n {\"equation\": \"[0,3]\"}\n]",
            json!({"tags": [1, 2]}),
        ),
    ];
    for (table, columns) in tables {
        assert_eq!(counts(table), ["5", "13"], "{table}");
        assert_eq!(records(&batch(table, &["-p", "7"]))[0]["columns"], columns);
    }
}

#[test]
fn standard_curves_are_read_in_each_form() {
    let prime = json!({"type": "Prime", "p": "0xd", "bits": 4});
    let terms = |powers: &[u32]| {
        powers
            .iter()
            .map(|power| json!({"power": power, "coeff": "0x01"}))
            .collect::<Vec<_>>()
    };
    let binary = json!({"type": "Binary", "degree": 4, "basis": "poly", "poly": terms(&[4, 1, 0])});
    let curve = |field: &Value, form: &str, params: Value| json!({"name": form, "field": field, "form": form, "params": params});
    let document = json!({"name": "small", "curves": [
        curve(&prime, "Weierstrass", json!({"a": {"raw": "0x03"}, "b": {"raw": "0x0a"}})),
        curve(&prime, "Montgomery", json!({"a": {"raw": "0x05"}, "b": {"raw": "0x02"}})),
        curve(&prime, "Edwards", json!({"c": {"raw": "0x01"}, "d": {"raw": "0x02"}})),
        curve(&prime, "TwistedEdwards", json!({"a": {"raw": "-0x01"}, "d": {"raw": "0x02"}})),
        curve(&binary, "Weierstrass", json!({"a": {"raw": "0x8"}, "b": {"poly": terms(&[3, 0])}})),
    ]});
    let rows = records(&batch(format!("{document:#}"), &[]));
    let equations: Vec<&str> = rows
        .iter()
        .map(|row| row["equation"].as_str().unwrap())
        .collect();
    let expected = [
        "y^2 = x^3 + 3*x + 10",
        "2*y^2 = x^3 + 5*x^2 + x",
        "-2*x^2*y^2 + y^2 = -x^2 + 1",
        "-2*x^2*y^2 + y^2 = x^2 + 1",
        "y^2 + x*y = x^3 + a^3*x^2 + a^3 + 1",
    ];
    assert_eq!(equations, expected);
    assert_eq!(
        (&rows[4]["modulus"], &rows[4]["columns"]),
        (&json!("a^4 + a + 1"), &json!({"name": "Weierstrass"}))
    );
}

#[test]
fn output_named_tsv_has_tabs() {
    let folder = tempfile::tempdir().unwrap();
    let path = folder.path().join("out.tsv");
    batch(TABLE, &["--output", path.to_str().unwrap()]);
    let written = fs::read_to_string(&path).unwrap();
    assert!(written.starts_with("row\tequation\tp\t"));
    assert!(written.contains("\t[1, -3, 7]\t"));
}

/// The results of `tests/stored/requests.csv`, resumed from `old`, in a file of this name.
fn resumed(name: &str, old: &[u8]) -> String {
    let folder = tempfile::tempdir().unwrap();
    let path = folder.path().join(name);
    fs::write(&path, old).unwrap();
    let output = run(
        stored("requests.csv"),
        &["--output", path.to_str().unwrap()],
    );
    assert_eq!(output.status.code(), Some(2), "{output:?}");
    assert_eq!(fs::read_dir(folder.path()).unwrap().count(), 1);
    fs::read_to_string(path).unwrap()
}

fn stored(name: &str) -> String {
    fs::read_to_string(
        Path::new(env!("CARGO_MANIFEST_DIR"))
            .join("tests/stored")
            .join(name),
    )
    .unwrap()
}

/// Release 3c19317 wrote these files. It took the comment in the input for row 3, so the later rows move up.
#[test]
fn results_of_the_first_release_resume() {
    let files = [
        ("results-1.jsonl", "out.jsonl"),
        ("results-1.jsonl", "out.tsv"),
        ("results-1.csv", "out.csv"),
    ];
    for (stored_name, name) in files {
        let old = stored(stored_name);
        let without_number = |line: &str| {
            line.trim_start_matches("{\"row\":")
                .trim_start_matches(char::is_numeric)
                .to_owned()
        };
        let rows = |text: &str| {
            text.lines()
                .filter(|line| !line.contains("# The next row"))
                .map(without_number)
                .collect::<Vec<_>>()
        };
        let whole = resumed(name, old.as_bytes());
        assert_eq!(rows(&whole), rows(&old));
        assert!(!whole.contains("# The next row"));

        let second_record = old.find("[3,5]").unwrap();
        let finished = resumed(name, &old.as_bytes()[..second_record]);
        assert!(finished.starts_with(&old[..second_record]));
        assert_eq!(finished.lines().count(), whole.lines().count());
    }
}

#[test]
fn lifting_the_time_limit_redoes_only_the_rows_refused_for_time() {
    let table = "equation,p\ny^2 = x^3 + 3,7\ny^2 = x^3 + x + 1,7\ny^2 = x^3 + 2,7\n";
    let slow = table.replace("x^3 + x + 1,7", "x^9 + x + 1,1000000000039");
    let folder = tempfile::tempdir().unwrap();
    for name in ["out.jsonl", "out.csv", "out.tsv"] {
        let path = folder.path().join(name);
        let flags = ["--output", path.to_str().unwrap()];
        batch(table, &flags);
        let answered = fs::read_to_string(&path)
            .unwrap()
            .replace("kedlaya", "kept");
        batch(&slow, &[&flags[..], &["--overwrite"]].concat());
        // As if the quick second row had been refused for time.
        let refused = fs::read_to_string(&path)
            .unwrap()
            .replace("kedlaya", "kept")
            .replace("x^9", "x^3")
            .replace("1000000000039", "7");
        fs::write(&path, &refused).unwrap();

        batch(table, &flags);
        assert_eq!(fs::read_to_string(&path).unwrap(), refused);
        batch(table, &[&flags[..], &["--unlimited-time"]].concat());
        let redone = fs::read_to_string(&path).unwrap();
        assert_eq!(redone.replace("kedlaya", "kept"), answered);
        assert_eq!(
            redone
                .lines()
                .filter(|line| line.contains("kedlaya"))
                .count(),
            1
        );
    }
}
