//! The methods, one folder each, and the choice between them.
//!
//! A method answers three questions: does it apply, what would it cost, what is the matrix to this precision.
//! No method uses another's insides: `cover`, `connection` and `cost` hold what several share.

mod choice;
mod connection;
mod cost;
mod cover;
mod cup_product;
mod deformation;
mod denef_vercauteren;
mod denominators;
mod enumeration;
mod fibration;
mod glimpse;
mod group_order;
mod harvey;
mod kedlaya;
mod nodal;
mod plan;
mod quadric;
mod rational;
mod superelliptic;
mod trace_formula;
#[cfg(test)]
mod trials;
mod tuitman;

pub use choice::{Choice, Declined, choose, named, obstacle};
pub use cost::Cost;
pub use plan::{Job, Outcome, Plan, Precision, Yield};

/// A method's name, and its plan for a job or the obstacle: a clause that follows "it does not apply:".
pub struct Method {
    pub name: &'static str,
    pub plan: for<'a> fn(&Job<'a>) -> Result<Plan<'a>, String>,
}

/// Every method. Of two that cost the same, `auto` takes the earlier.
pub const METHODS: &[Method] = &[
    Method {
        name: "rational",
        plan: rational::plan,
    },
    Method {
        name: "kedlaya",
        plan: kedlaya::plan,
    },
    Method {
        name: "superelliptic",
        plan: superelliptic::plan,
    },
    Method {
        name: "harvey",
        plan: harvey::plan,
    },
    Method {
        name: "denef-vercauteren",
        plan: denef_vercauteren::plan,
    },
    Method {
        name: "nodal",
        plan: nodal::plan,
    },
    Method {
        name: "cup-product",
        plan: cup_product::plan,
    },
    Method {
        name: "tuitman",
        plan: tuitman::plan,
    },
    Method {
        name: "group-order",
        plan: group_order::plan,
    },
    Method {
        name: "quadric",
        plan: quadric::plan,
    },
    Method {
        name: "deformation",
        plan: deformation::plan,
    },
    Method {
        name: "trace-formula",
        plan: trace_formula::plan,
    },
    Method {
        name: "fibration",
        plan: fibration::plan,
    },
    Method {
        name: "enumeration",
        plan: enumeration::plan,
    },
];
