//! A job that is shared out gives the report, the steps and the columns of the whole.

use zetascope::{
    ErrorCode, Event, Part, Request, compute, compute_from_parts, compute_on_threads, compute_part,
    preview,
};

const JOBS: [(&str, &str, &str); 11] = [
    ("y^2 = x^7 + 3x^2 + a", "5^2", "kedlaya"),
    ("y^2 = 3x^10 + x^3 + 2", "7", "kedlaya"),
    ("y^4 = x^2 (x^6 + x + 1)", "7", "superelliptic"),
    ("y^3 = x^6 + x + 1", "1013", "harvey"),
    ("y^2 = x^9 + x + 2", "100003", "harvey"),
    ("x^4 + y^4 + x*y + 2x^3 + y^3", "7", "nodal"),
    ("y^4 + x*y^3 + x^4 + x*y + 2", "101", "tuitman"),
    (
        "x^3 + y^3 + z^3 + w^3 + x*y*z + 2y^2*w",
        "13",
        "deformation",
    ),
    ("x^4 + y^4 + z^4 + w^4 + 2x*y*z*w", "11", "deformation"),
    ("x^4 + y^4 + z^4 + w^4 + 2x*y*z*w", "11", "toric"),
    ("y^2 = x^5 + x + 3", "11", "enumeration"),
];

/// An observer that keeps the steps and the columns.
fn keep(told: &mut Vec<Event>) -> impl FnMut(Event) {
    |event| {
        if matches!(event, Event::Step(_) | Event::Column { .. }) {
            told.push(event);
        }
    }
}

/// A part, as it arrives from another worker.
fn sent_part(request: &Request, index: usize, count: usize) -> Part {
    let part = compute_part(request, index, count, &mut |_| {}).unwrap();
    serde_json::from_str(&serde_json::to_string(&part).unwrap()).unwrap()
}

#[test]
fn parts_and_threads_give_the_same_answer() {
    for (equation, field, method) in JOBS {
        let mut request = Request::new(equation, field);
        request.method = method.into();
        let mut expected = Vec::new();
        let whole = compute(&request, &mut keep(&mut expected)).unwrap();
        assert_eq!(
            preview(&request).unwrap().parts > 1,
            method != "enumeration",
            "{equation}"
        );
        assert_eq!(compute_on_threads(&request, 3, &mut |_| {}).unwrap(), whole);
        for count in [1, 2, 7] {
            let parts: Vec<Part> = (0..count)
                .rev()
                .map(|index| sent_part(&request, index, count))
                .collect();
            let mut told = Vec::new();
            assert_eq!(
                compute_from_parts(&request, &parts, &mut keep(&mut told)).unwrap(),
                whole,
                "{equation}"
            );
            assert_eq!(told, expected, "{equation} in {count}");
        }
    }
}

#[test]
fn missing_and_foreign_parts_are_refused() {
    let [request, other] =
        ["y^2 = x^5 + x + 3", "y^2 = x^5 + x + 4"].map(|equation| Request::new(equation, "11"));
    let part = |request, index| compute_part(request, index, 2, &mut |_| {}).unwrap();
    for parts in [
        vec![],
        vec![part(&request, 0)],
        vec![part(&request, 0); 2],
        vec![part(&request, 0), part(&other, 1)],
    ] {
        assert_eq!(
            compute_from_parts(&request, &parts, &mut |_| {})
                .unwrap_err()
                .code,
            ErrorCode::Syntax
        );
    }
}
