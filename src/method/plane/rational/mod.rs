//! Curves of genus 0, whose H¹ is zero.

use crate::algebra::Matrix;
use crate::arith::Ring;
use crate::method::shared::{Cost, Job, Plan, Yield};
use crate::zeta::FrobeniusMatrix;

pub fn plan<'a>(job: &Job<'a>) -> Result<Plan<'a>, String> {
    if job.curve()?.genus > 0 {
        return Err("it needs a curve of genus 0".into());
    }
    let job = *job;
    Ok(Plan::for_matrix(Cost::default(), move |observer| {
        let text = "A curve of genus 0 over a finite field is a projective line. Its first cohomology is zero, so the matrix is empty.";
        observer.step(
            "Genus 0",
            text,
            vec!["L(T) = 1".into()],
            "Stichtenoth, Algebraic Function Fields and Codes, section 5.1",
        );
        let scaled = Matrix::zero(&Ring::new(job.field, job.digits(0)), 0, 0);
        Ok(Yield::Matrix(FrobeniusMatrix { scaled, shift: 0 }, Vec::new()).into())
    }))
}
