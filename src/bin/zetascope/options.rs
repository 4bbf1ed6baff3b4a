//! The flags that fill a request, which every command shares.

use zetascope::Request;

#[derive(clap::Args)]
pub struct RequestOptions {
    /// The prime, or the whole field: 7, 49, 7^2, GF(7^2), F_7(t)
    #[arg(
        short,
        short_alias = 'q',
        long = "field",
        alias = "prime",
        value_name = "FIELD",
        allow_negative_numbers = true
    )]
    p: Option<String>,
    /// The extension degree [default: from the field or the modulus, else 1]
    #[arg(short, value_name = "DEGREE", allow_negative_numbers = true)]
    n: Option<String>,
    /// The generator's minimal polynomial [default: the Conway polynomial]
    #[arg(long, value_name = "POLYNOMIAL", allow_hyphen_values = true)]
    modulus: Option<String>,
    /// A field element to put for the parameter t
    #[arg(long, value_name = "ELEMENT", allow_hyphen_values = true)]
    at: Option<String>,
    /// The p-adic digits of the Frobenius matrix [default: as many as prove the zeta function]
    #[arg(long, value_name = "DIGITS", allow_negative_numbers = true)]
    precision: Option<String>,
    /// The method to use, or quickest if no matrix is wanted [default: auto]
    #[arg(long, value_name = "NAME")]
    method: Option<String>,
    /// Over how many extensions to count [default: ten, or as many as take about a second]
    #[arg(long, value_name = "COUNT", allow_negative_numbers = true)]
    extensions: Option<String>,
    /// Start a job even if it is estimated past the time budget
    #[arg(long)]
    pub unlimited_time: bool,
}

impl RequestOptions {
    pub fn request(&self, equation: &str) -> Request {
        let text = |flag: &Option<String>| flag.clone().unwrap_or_default();
        let mut request = Request::new(equation, text(&self.p));
        request.n = text(&self.n);
        request.modulus = text(&self.modulus);
        request.at = text(&self.at);
        request.precision = text(&self.precision);
        request.method = text(&self.method);
        request.extensions = text(&self.extensions);
        request.unlimited_time = self.unlimited_time;
        request
    }
}
