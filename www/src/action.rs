//! Everything that can happen to the page.

use gloo::file::File;
use zetascope::batch::Format;
use zetascope_worker::Reply;

use crate::form::{Field, Mode};
use crate::laboratory::News;

pub enum Action {
    /// A key changed a field.
    Type(Field, String),
    /// A click changed a field: a step of its own in the history.
    Choose(Field, String),
    Switch(Mode),
    Open(File),
    Submit,
    SubmitWithoutBudget,
    Cancel,
    Pause,
    Resume,
    /// To a page of the experiment's table.
    Turn(usize),
    Save(Format),
    /// The fragment changed.
    Navigate,
    /// Typing has paused, so the form is to be read.
    Read,
    /// From the worker that reads the form.
    Reading(Reply),
    /// From the job's worker with this number.
    Computing(usize, Reply),
    Experimenting(News),
    /// Running work is due to be drawn.
    Frame,
    /// The offline copy is due to be made.
    KeepCopy,
}
