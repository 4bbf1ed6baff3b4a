//! One heavy job on several cores.

use std::cell::RefCell;

use serde::{Deserialize, Serialize};

use super::{Attempt, run};
use crate::error::{Error, ErrorCode};
use crate::sharing::{Share, Sharing, stopped};
use crate::{Event, Report, Request};

/// A job estimated under this many seconds is not worth a second thread.
const LEAST_SECONDS_FOR_THREADS: f64 = 0.03;

/// A piece of a job, from [`compute_part`]. It can be sent between workers of one release, but is no format to store.
#[derive(Clone, Debug, Serialize, Deserialize)]
pub struct Part {
    request: Request,
    index: usize,
    count: usize,
    /// The method and the route that the share is of, unless the job does not split.
    share: Option<(String, usize, Share)>,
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
    let mut share = |attempt: Attempt| {
        let count = threads.min(attempt.parts);
        Ok((count > 1 && attempt.seconds > LEAST_SECONDS_FOR_THREADS)
            .then_some(Sharing::Threads(count)))
    };
    run(request, &mut share, observer)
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
    if index >= count || count > usize::from(u16::MAX) {
        return Err(Error::limit(format!(
            "There is no part {index} of {count}: they count from 0, up to 65535."
        )));
    }
    let (share, mut splitting) = (RefCell::new(None), None);
    let mut give = |attempt: Attempt| {
        splitting = (attempt.parts > 1).then_some((attempt.method, attempt.route));
        splitting
            .map(|_| {
                Some(Sharing::Giving {
                    index,
                    count,
                    share: &share,
                })
            })
            .ok_or_else(stopped)
    };
    match run(request, &mut give, observer) {
        Err(error) if error != stopped() => Err(error),
        _ => {
            let share = splitting
                .zip(share.take())
                .map(|((method, route), share)| (method.into(), route, share));
            Ok(Part {
                request: request.clone(),
                index,
                count,
                share,
            })
        }
    }
}

/// The checked answer from all the pieces of a job, in any order. What they leave undone is done here.
pub fn compute_from_parts(
    request: &Request,
    parts: &[Part],
    observer: &mut dyn FnMut(Event),
) -> Result<Report, Error> {
    let find = |index| {
        parts.iter().find(|part| {
            (part.index, part.count) == (index, parts.len()) && part.request == *request
        })
    };
    let ordered = (0..parts.len().max(1))
        .map(find)
        .collect::<Option<Vec<_>>>();
    let ordered = ordered.ok_or_else(|| {
        Error::new(
            ErrorCode::Syntax,
            "These are not all the parts of this request.",
        )
    })?;
    let mut shares: Option<Vec<_>> = ordered.iter().map(|part| part.share.as_ref()).collect();
    let mut take =
        |attempt: Attempt| {
            let fits = |(method, route, _): &&(String, usize, Share)| {
                method == attempt.method && *route == attempt.route
            };
            let shares = shares.take_if(|shares| shares.iter().all(fits));
            Ok(shares
                .map(|shares| Sharing::Taking(shares.iter().map(|(_, _, share)| share).collect())))
        };
    run(request, &mut take, observer)
}
