//! The page. It holds no engine: every computation runs in a worker (`www/worker`).

mod app;
mod engine;
mod gallery;
mod job;
mod link;
mod primes;
mod typeset;
mod view;

fn main() {
    gloo::utils::body().set_inner_html("");
    yew::Renderer::<app::App>::new().render();
}
