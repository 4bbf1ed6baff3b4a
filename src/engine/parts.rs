//! One heavy job on several cores.

use std::cell::RefCell;

use serde::{Deserialize, Serialize};

use super::requests::compute_shared;
use super::routes::Route;
use super::solving::Attempt;
use crate::error::{Error, ErrorCode};
use crate::sharing::{Share, Sharing, stopped};
use crate::{Event, Report, Request};

/// The most pieces that a job is cut into.
const MOST_PARTS: usize = u16::MAX as usize;
/// A job estimated under this many seconds is not worth a second thread.
const LEAST_SECONDS_FOR_THREADS: f64 = 0.03;

/// A piece of a job, from [`compute_part`]. It can be sent between workers of one release, but is no format to store.
#[derive(Clone, Debug, Serialize, Deserialize)]
pub struct Part {
    request: Request,
    index: usize,
    count: usize,
    /// `None` if the job does not split.
    share: Option<AttemptShare>,
}

/// A share of the tasks of one method on one route.
#[derive(Clone, Debug, Serialize, Deserialize)]
struct AttemptShare {
    method: String,
    route: Route,
    share: Share,
}

impl AttemptShare {
    fn is_of(&self, attempt: Attempt) -> bool {
        self.method == attempt.method && self.route == attempt.route
    }
}

/// As [`compute`](crate::compute), on up to `threads` threads where the method's columns are independent.
///
/// ```
/// let request = zetascope::Request::new("y^2 = x^21 - x + 1", "101");
/// assert_eq!(zetascope::compute_on_threads(&request, 4, &mut |_| {})?, zetascope::compute(&request, &mut |_| {})?);
/// # Ok::<(), zetascope::Error>(())
/// ```
pub fn compute_on_threads(
    request: &Request,
    threads: usize,
    observer: &mut dyn FnMut(Event),
) -> Result<Report, Error> {
    let mut sharer = |attempt: Attempt| {
        let count = threads.min(attempt.parts);
        if count > 1 && attempt.estimated_seconds > LEAST_SECONDS_FOR_THREADS {
            Ok(Some(Sharing::Threads(count)))
        } else {
            Ok(None)
        }
    };
    compute_shared(request, &mut sharer, observer)
}

/// Piece `index` of `count` of a job, for workers that share no memory. [`Preview::parts`](crate::Preview::parts)
/// is the most pieces that are of use.
///
/// ```
/// use zetascope::{Request, compute, compute_from_parts, compute_part};
/// let request = Request::new("y^2 = x^7 - x + 1", "11");
/// let parts = [compute_part(&request, 0, 2, &mut |_| {})?, compute_part(&request, 1, 2, &mut |_| {})?];
/// assert_eq!(compute_from_parts(&request, &parts, &mut |_| {})?, compute(&request, &mut |_| {})?);
/// # Ok::<(), zetascope::Error>(())
/// ```
pub fn compute_part(
    request: &Request,
    index: usize,
    count: usize,
    observer: &mut dyn FnMut(Event),
) -> Result<Part, Error> {
    if index >= count || count > MOST_PARTS {
        return Err(Error::limit(format!(
            "There is no part {index} of {count}: they count from 0, up to {MOST_PARTS}."
        )));
    }
    let share = RefCell::new(None);
    let mut last_attempt = None;
    let mut sharer = |attempt: Attempt| {
        last_attempt = Some(attempt);
        if attempt.parts > 1 {
            Ok(Some(Sharing::Giving {
                index,
                count,
                share: &share,
            }))
        } else {
            Err(stopped())
        }
    };
    if let Err(error) = compute_shared(request, &mut sharer, observer)
        && error != stopped()
    {
        return Err(error);
    }
    let share = last_attempt
        .zip(share.take())
        .map(|(attempt, share)| AttemptShare {
            method: attempt.method.into(),
            route: attempt.route,
            share,
        });
    Ok(Part {
        request: request.clone(),
        index,
        count,
        share,
    })
}

/// The checked answer from all the pieces of a job, in any order. What they leave undone is done here.
pub fn compute_from_parts(
    request: &Request,
    parts: &[Part],
    observer: &mut dyn FnMut(Event),
) -> Result<Report, Error> {
    let ordered = in_order(request, parts).ok_or_else(|| {
        Error::new(
            ErrorCode::Syntax,
            "These are not all the parts of this request.",
        )
    })?;
    let mut unused: Option<Vec<&AttemptShare>> =
        ordered.iter().map(|part| part.share.as_ref()).collect();
    let mut sharer = |attempt: Attempt| {
        let Some(shares) = unused.take_if(|shares| shares.iter().all(|share| share.is_of(attempt)))
        else {
            return Ok(None);
        };
        Ok(Some(Sharing::Taking(
            shares.iter().map(|of_attempt| &of_attempt.share).collect(),
        )))
    };
    compute_shared(request, &mut sharer, observer)
}

/// The parts by rising index, if they are all those of the request.
fn in_order<'a>(request: &Request, parts: &'a [Part]) -> Option<Vec<&'a Part>> {
    if parts.is_empty() {
        return None;
    }
    let belongs = |part: &Part| part.count == parts.len() && part.request == *request;
    let find = |index| {
        parts
            .iter()
            .find(|part| part.index == index && belongs(part))
    };
    (0..parts.len()).map(find).collect()
}
