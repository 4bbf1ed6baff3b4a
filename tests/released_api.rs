//! Every public item of release 3c19317, used as an outside program would use it.
//!
//! This file is never edited: a change that it does not compile with breaks somebody's program.

use std::fmt::{Debug, Display};
use std::io;

use serde::Serialize;
use serde::de::DeserializeOwned;
use zetascope::batch::{self, Cell, Layout, Reader, Row, csv_cells};
use zetascope::experiment::{Sample, Sweep, lauder_curve, lauder_ranks, sato_tate_density};
use zetascope::{
    Applicability, BadFibre, Check, Coefficient, CupProduct, Error, ErrorCode, Event, Factor,
    Format, Frobenius, FunctionFieldInvariants, IsogenyFactor, JacobianInvariants, Kind, Part,
    Points, Preview, Report, Request, SingularPoint, Slope, Step, SurfaceInvariants, compute,
    compute_from_parts, compute_on_threads, compute_part, preview, to_json,
};

type Observer<'a> = &'a mut dyn FnMut(Event);

fn answer(request: &Request) -> Report {
    compute(request, &mut |_| {}).unwrap()
}

/// The name of a type that has the traits of plain data.
fn data<T: Clone + Debug + Serialize + DeserializeOwned + Send + Sync + 'static>() -> &'static str {
    std::any::type_name::<T>()
}

fn comparable<
    T: PartialEq + Clone + Debug + Serialize + DeserializeOwned + Send + Sync + 'static,
>() -> &'static str {
    data::<T>()
}

fn exact<T: Eq + Clone + Debug + Serialize + DeserializeOwned + Send + Sync + 'static>()
-> &'static str {
    data::<T>()
}

fn small<T: Copy + Eq + Debug + Send + Sync>() -> &'static str {
    std::any::type_name::<T>()
}

fn printable<T: Display>() -> &'static str {
    std::any::type_name::<T>()
}

#[test]
fn the_types_keep_their_traits() {
    let names = [
        data::<Part>(),
        comparable::<Report>(),
        comparable::<Preview>(),
        comparable::<Event>(),
        comparable::<Sample>(),
        exact::<Request>(),
        exact::<Error>(),
        exact::<ErrorCode>(),
        exact::<Kind>(),
        exact::<Step>(),
        exact::<Sweep>(),
        exact::<Applicability>(),
        exact::<BadFibre>(),
        exact::<Check>(),
        exact::<Coefficient>(),
        exact::<CupProduct>(),
        exact::<Factor>(),
        exact::<Frobenius>(),
        exact::<FunctionFieldInvariants>(),
        exact::<IsogenyFactor>(),
        exact::<JacobianInvariants>(),
        exact::<Points>(),
        exact::<SingularPoint>(),
        exact::<Slope>(),
        exact::<SurfaceInvariants>(),
        small::<Format>(),
        small::<batch::Format>(),
        small::<Kind>(),
        small::<ErrorCode>(),
        printable::<Report>(),
        printable::<Step>(),
        printable::<Error>(),
    ];
    assert!(names.iter().all(|name| name.starts_with("zetascope::")));
}

#[test]
fn a_request_has_its_fields() {
    let mut request = Request::default();
    assert_eq!(request, Request::new("", String::new()));
    request.equation = String::from("y^2 = x^3 + tx + i");
    request.p = String::from("7");
    request.n = String::from("2");
    request.modulus = String::from("i^2 + 1");
    request.precision = String::from("3");
    request.method = String::from("kedlaya");
    request.at = String::from("1");
    request.unlimited_time = true;
    let report = answer(&request);
    assert_eq!(report.method, "kedlaya");
    assert_eq!(report.modulus, Some(String::from("i^2 + 1")));
    assert_eq!(report.frobenius.unwrap().precision, 3u32);

    let stored = r#"{"equation":"y = x","p":"5","n":"","modulus":"","precision":"","method":"","at":"","unlimited_time":false}"#;
    let stored: Request = serde_json::from_str(stored).unwrap();
    assert_eq!(stored, Request::new("y = x", "5"));
}

#[test]
fn the_report_of_a_curve_has_its_fields() {
    let mut request = Request::new("y^2 = x^5 - 2x + 3", "5");
    request.precision = "3".into();
    request.method = "kedlaya".into();
    let report = answer(&request);
    assert_eq!(report.schema, 1u32);
    assert_eq!(report.kind, Kind::Curve);
    assert_eq!(report.equation, String::from("y^2 = x^5 - 2*x + 3"));
    assert!(report.polynomial.contains("x^5"));
    assert_eq!(report.description, "hyperelliptic curve of genus 2");
    assert_eq!(report.p, String::from("5"));
    assert_eq!(report.n, 1usize);
    assert!(report.method_reason.ends_with('.'));
    assert_eq!(report.genus, Some(2usize));
    assert_eq!(report.dimension, 1usize);
    assert_eq!(report.point_counts[..2], ["6", "26"]);
    assert_eq!(report.hodge_numbers, vec![2usize, 2]);
    let angles: &Vec<f64> = &report.eigenvalue_angles;
    assert_eq!(angles.len(), 4);
    let l_polynomial: &Vec<String> = report.l_polynomial.as_ref().unwrap();
    assert_eq!(l_polynomial, &["1", "0", "0", "0", "25"]);

    let factor: &Factor = &report.l_factors[0];
    assert_eq!(&factor.polynomial, l_polynomial);
    assert_eq!(factor.multiplicity, 1usize);

    let side: &Slope = &report.newton_polygon[0];
    assert_eq!((side.slope, side.multiplicity), ([1usize, 2], 4usize));

    let frobenius: &Frobenius = report.frobenius.as_ref().unwrap();
    assert_eq!(frobenius.shift, 0u32);
    assert_eq!(frobenius.basis[0], String::from("dx/2y"));
    assert_eq!(frobenius.matrix[0], ["20", "55", "67", "32"]);

    let jacobian: &JacobianInvariants = report.jacobian.as_ref().unwrap();
    assert_eq!(jacobian.order, String::from("26"));
    assert_eq!(jacobian.p_rank, 0usize);
    assert!(jacobian.supersingular);
    assert!(!jacobian.ordinary && !jacobian.maximal && !jacobian.minimal);
    assert_eq!(jacobian.label, String::from("2.5.a_a"));
    let simple: &IsogenyFactor = &jacobian.isogeny_factors[0];
    assert_eq!((simple.dimension, simple.multiplicity), (2usize, 1usize));
    assert_eq!(simple.label, jacobian.label);

    let points: &Points = report.points.as_ref().unwrap();
    assert_eq!(points.coordinates, [String::from("x"), String::from("y")]);
    assert_eq!(points.elements[4], String::from("4"));
    let affine: &Vec<[usize; 2]> = &points.affine;
    assert_eq!(affine.len(), 5);

    let check: &Check = &report.checks[0];
    assert!(check.passed && !check.name.is_empty());

    assert!(report.to_string().contains("25*T^4"));
    for format in [Format::Latex, Format::Sage, Format::Magma, Format::Pari] {
        let text: String = report.export(format);
        assert!(text.contains("25"));
    }
    let json: String = to_json(&Ok(report.clone()));
    let read_back: Report = serde_json::from_str(&json).unwrap();
    assert_eq!(read_back.l_polynomial, report.l_polynomial);
}

#[test]
fn other_reports_have_their_fields() {
    let nodal = answer(&Request::new("y^2 = x^3 + x^2", "5"));
    assert_eq!(nodal.singular_factor.unwrap(), ["1", "-1"]);
    assert_eq!(nodal.plane_point_counts[0], String::from("5"));
    let node: &SingularPoint = &nodal.singular_points[0];
    assert_eq!((node.degree, node.multiplicity), (1usize, 2usize));
    assert!(node.point.contains('0'));
    let notes: Vec<String> = answer(&Request::new("y^2 = x + 1/x", "5")).notes;
    assert!(notes[0].starts_with("Denominators"));

    let mut request = Request::new("y^2 = x^7 + x + 1", "11");
    request.precision = "1".into();
    let partial = answer(&request);
    assert_eq!(partial.l_polynomial, None);
    let first: &Coefficient = &partial.coefficients[1];
    assert_eq!(first.modulus, String::from("11"));
    assert_eq!(first.range, [String::from("-13"), String::from("13")]);
    assert!(first.residue.parse::<u32>().unwrap() < 11);
    assert!(first.candidates.parse::<u32>().unwrap() > 1);
    assert_eq!(first.value, None::<String>);

    let mut request = Request::new("y^2 = x^3 + x + 1", "7");
    request.method = "cup-product".into();
    let pairing: CupProduct = answer(&request).cup_product.unwrap();
    let digits: u32 = pairing.precision + pairing.shift;
    assert!(digits > 0);
    assert_eq!(pairing.matrix[0][0], String::from("0"));

    let cubic = answer(&Request::new("x^3 + y^3 + z^3 + w^3", "7"));
    assert_eq!(cubic.kind, Kind::Hypersurface);
    let surface: SurfaceInvariants = cubic.surface.unwrap();
    assert_eq!(surface.picard_bound, 7usize);
    assert_eq!(surface.geometric_picard_bound, 7usize);
    assert_eq!(surface.height, None::<String>);

    let family = answer(&Request::new("y^2 = x^3 + tx + 1", "7"));
    assert_eq!(family.kind, Kind::CurveOverFunctionField);
    assert_eq!(family.analytic_rank, Some(1usize));
    let invariants: FunctionFieldInvariants = family.function_field.unwrap();
    assert!(invariants.minimal_model.contains("x^3"));
    assert_eq!(invariants.conductor_degree, 5usize);
    assert_eq!(invariants.sign, Some(-1i8));
    let fibre: &BadFibre = invariants.bad_fibres.last().unwrap();
    assert_eq!(fibre.place, String::from("infinity"));
    assert_eq!(fibre.reduction, String::from("III*"));
    assert_eq!((fibre.degree, fibre.conductor_exponent), (1usize, 2usize));
}

#[test]
fn a_refusal_has_its_fields() {
    let error: Error = compute(&Request::new("y2 = x3 + 1", "5"), &mut |_| {}).unwrap_err();
    assert_eq!(error.code, ErrorCode::Syntax);
    assert_eq!(error.span, Some([0usize, 2]));
    assert_eq!(error.fix, Some(String::from("y^2 = x^3 + 1")));
    assert!(!error.over_time_budget);
    assert_eq!(error.to_string(), error.message);
    let codes = [
        (ErrorCode::Syntax, "syntax"),
        (ErrorCode::Field, "field"),
        (ErrorCode::Geometry, "geometry"),
        (ErrorCode::Method, "method"),
        (ErrorCode::Limit, "limit"),
        (ErrorCode::Internal, "internal"),
    ];
    for (code, name) in codes {
        let expected = format!(r#"{{"schema":1,"error":{{"code":"{name}","message":"why"}}}}"#);
        assert_eq!(to_json(&Err(Error::new(code, "why"))), expected);
    }
    let boxed: Box<dyn std::error::Error + Send + Sync> = Box::new(error);
    assert!(boxed.source().is_none());
}

#[test]
fn events_have_their_fields() {
    let mut request = Request::new("y^2 = x^5 - 2x + 3", "5");
    request.method = "kedlaya".into();
    let mut seen = [false; 6];
    let mut observer = |event: Event| match event {
        Event::Started {
            method,
            estimated_seconds,
            ..
        } => seen[0] |= method == "kedlaya" && estimated_seconds >= 0f64,
        Event::Stage { name, .. } => seen[1] |= !name.is_empty(),
        Event::Progress { fraction, .. } => seen[2] |= (0f64..=1.0).contains(&fraction),
        Event::Matrix {
            basis, precision, ..
        } => seen[3] |= basis[0] == "dx/2y" && precision > 0u32,
        Event::Column {
            index,
            entries,
            shift,
            ..
        } => seen[4] |= index == 3usize && entries[0].parse::<u64>().is_ok() && shift == 0u32,
        Event::Step(step) => {
            let formulas: &Vec<String> = &step.formulas;
            let parts: [&String; 3] = [&step.title, &step.text, &step.source];
            let shown = step.to_string();
            seen[5] |= parts
                .into_iter()
                .chain(formulas)
                .all(|part| shown.contains(part));
        }
        _ => {}
    };
    compute(&request, &mut observer).unwrap();
    assert_eq!(seen, [true; 6]);
}

#[test]
fn a_job_is_previewed_and_shared() {
    let request = Request::new("y^2 = x^7 - x + 1", "11");
    let found: Preview = preview(&request).unwrap();
    assert_eq!(found.equation, String::from("y^2 = x^7 - x + 1"));
    assert_eq!(found.description, "hyperelliptic curve of genus 3");
    assert_eq!((found.p.as_str(), found.n), ("11", 1usize));
    assert_eq!(found.modulus, None::<String>);
    assert!(found.estimated_seconds > 0f64 && found.parts >= 1usize);
    let chosen: &Applicability = found
        .methods
        .iter()
        .find(|m| m.name == found.method)
        .unwrap();
    assert_eq!(chosen.obstacle, None::<String>);

    let report = answer(&request);
    let observer: Observer = &mut |_| {};
    assert_eq!(
        compute_on_threads(&request, 2usize, observer).unwrap(),
        report
    );
    let first: Part = compute_part(&request, 0usize, 2usize, observer).unwrap();
    let second: Part = compute_part(&request, 1, 2, observer).unwrap();
    assert_eq!(
        compute_from_parts(&request, &[first, second], observer).unwrap(),
        report
    );
}

#[test]
fn batches_are_read_and_written() -> io::Result<()> {
    let file = "name,equation\nfirst,y^2 = x^3 + 1\n";
    let mut reader: Reader<&[u8]> = Reader::new(file.as_bytes(), &Request::new("", "7"))?;
    let columns: Vec<String> = reader.other_columns().to_vec();
    assert_eq!(columns, ["name"]);
    let row: Row = reader.next().unwrap()?.clone();
    assert!(reader.next().is_none());
    assert_eq!(row.number, 1u64);
    assert_eq!(row.request, Request::new("y^2 = x^3 + 1", "7"));
    assert_eq!(row.fault, None::<Error>);
    let cell: Cell = row.others[0].clone();
    assert_eq!(cell, row.others[0]);
    assert_eq!(
        (cell.column.as_str(), cell.text.as_str(), cell.is_json),
        ("name", "first", false)
    );
    assert!(format!("{row:?}").contains("first"));

    let outcome = compute(&row.request, &mut |_| {});
    for format in [batch::Format::Jsonl, batch::Format::Csv] {
        let layout = Layout::new(format, &columns);
        // The enum has no `non_exhaustive`, so a program may match it with no other arm.
        let (header, head) = match format {
            batch::Format::Jsonl => (
                "",
                r#"{"row":1,"request":{"equation":"y^2 = x^3 + 1","p":"7"},"columns":{"name":"first"},"#,
            ),
            batch::Format::Csv => (
                "row,equation,p,n,modulus,at,precision,method,name,more_columns,status,equation_read,\
                 modulus_used,method_used,variety,l_polynomial,point_counts,message",
                "1,y^2 = x^3 + 1,7,,,,,,first,,",
            ),
        };
        assert!(layout.header().starts_with(header));
        assert_eq!(layout.head(&row), head);
        assert_eq!(
            layout.status(&layout.tail(&outcome)),
            Some(String::from("ok"))
        );
    }
    assert_eq!(
        csv_cells(vec![String::from("a,b"), String::from("=1")]),
        "\"a,b\",'=1"
    );
    Ok(())
}

#[cfg(feature = "cli")]
#[test]
fn the_format_of_a_batch_is_a_flag() {
    use clap::ValueEnum;
    assert_eq!(
        batch::Format::from_str("json", false),
        Ok(batch::Format::Jsonl)
    );
}

#[test]
fn experiments_run() -> Result<(), Error> {
    let curve = Request::new("y^2 + y = x^3 - x^2", "");
    let (sweep, primes): (Sweep, Vec<String>) = Sweep::over_primes(&curve, 12u64)?;
    assert_eq!(primes, ["2", "3", "5", "7", "11"]);
    assert_eq!((sweep.genus, sweep.degree), (Some(1usize), 2usize));
    assert_eq!(sweep.request("7").p, "7");
    let sample: Sample = sweep.sample("2")?;
    assert_eq!(sample.value, String::from("2"));
    assert_eq!(sample.bad, None::<String>);
    assert_eq!(sample.l_polynomial, ["1", "2", "2"]);
    assert_eq!(sample.points, Some(String::from("5")));
    assert_eq!(sample.trace, Some(String::from("-2")));
    assert!((sample.normalised_trace.unwrap() + 2f64.sqrt()).abs() < 1e-9);
    assert!(sample.supersingular);
    assert!(
        Sample::CSV_HEADER
            .starts_with("value,points,trace,normalised_trace,supersingular,l_polynomial,bad")
    );
    assert!(
        sample
            .to_csv()
            .starts_with("2,5,-2,-1.414214,true,\"[1, 2, 2]\",")
    );
    assert!(sweep.sample("11")?.bad.is_some());
    assert_ne!(sample, Sample::default());

    let (family, values) = Sweep::over_family(&Request::new("y^2 = x^3 + tx + 1", "5"))?;
    assert_eq!(values, ["0", "1", "2", "3", "4"]);
    assert_eq!(family.request("3").at, "3");

    let random: Request = lauder_curve("7", 6usize, 1u64, 0u64)?;
    assert_eq!(answer(&random).l_polynomial.unwrap().len(), 9);
    assert_eq!(lauder_ranks(6usize), Some([346u64, 471, 162, 20, 1]));
    assert!((sato_tate_density(1usize, 0f64) - std::f64::consts::FRAC_1_PI).abs() < 1e-12);
    Ok(())
}
