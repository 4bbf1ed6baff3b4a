//! How an equation is to be solved.

/// The longest job that starts unless the budget is lifted.
pub const USUAL_BUDGET_SECONDS: f64 = 600.0;

#[derive(Clone, Copy, Debug, Default)]
pub struct Options<'a> {
    /// The digits of the Frobenius matrix; `None` for as many as prove the L-polynomial.
    pub precision: Option<u32>,
    /// The name of the method; `None` lets the engine choose.
    pub method: Option<&'a str>,
    pub time_budget: TimeBudget,
    /// The seconds that a matrix is worth waiting for; `None` for the usual wait.
    pub matrix_patience: Option<f64>,
}

/// A method that is estimated to take longer than this is refused before it starts.
#[derive(Clone, Copy, Debug)]
pub enum TimeBudget {
    Seconds(f64),
    Unlimited,
}

impl Default for TimeBudget {
    fn default() -> Self {
        Self::Seconds(USUAL_BUDGET_SECONDS)
    }
}
