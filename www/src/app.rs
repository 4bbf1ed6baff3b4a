//! The root component. It joins the state, which knows no view, to the views, which know the state and the actions.

use gloo::events::EventListener;
use gloo::utils::{document, window};
use yew::prelude::*;

use crate::action::Action;
use crate::state::State;
use crate::view;

pub struct App {
    state: State,
    _navigation: EventListener,
}

impl Component for App {
    type Message = Action;
    type Properties = ();

    fn create(context: &Context<Self>) -> Self {
        let act = context.link().callback(|action| action);
        let navigate = act.reform(|()| Action::Navigate);
        let navigation = EventListener::new(&window(), "hashchange", move |_| navigate.emit(()));
        act.emit(Action::Navigate);
        Self {
            state: State::new(act),
            _navigation: navigation,
        }
    }

    fn update(&mut self, _: &Context<Self>, action: Action) -> bool {
        self.state.apply(action)
    }

    fn view(&self, _: &Context<Self>) -> Html {
        view::page(&self.state)
    }

    fn rendered(&mut self, _: &Context<Self>, _: bool) {
        let title = view::title(&self.state.form);
        if document().title() != title {
            document().set_title(&title);
        }
    }
}
