//! Curves of genus 0, whose H¹ is zero. Nothing is computed, so there is no bound and no cost.

mod steps;

use crate::arith::Ring;
use crate::method::shared::{Cost, Job, Offer, Outcome, Plan};

pub fn plan<'a>(job: &Job<'a>) -> Offer<'a> {
    if job.curve()?.genus > 0 {
        return Err("it needs a curve of genus 0".into());
    }
    let job = *job;
    Ok(Plan::for_matrix(Cost::default(), move |observer| {
        observer.show(steps::genus_zero());
        Ok(Outcome::empty_matrix(&Ring::new(job.field, job.digits(0))))
    }))
}
