//! Cards, figures and bars.
//!
//! Each element in an `html!` adds some hundreds of bytes to the download, and each call of [`tag`] or [`text`] a few
//! tens. So those two make the plain elements, and `html!` is for the ones with attributes.

use rollbook::Notice;
use yew::prelude::*;
use yew::virtual_dom::VTag;

/// An element with a class, which may be empty, and children.
#[inline(never)]
pub fn tag(name: &'static str, class: &'static str, children: Vec<Html>) -> Html {
    let mut element = VTag::new(name);
    if !class.is_empty() {
        element.add_attribute("class", class);
    }
    element.add_children(children);
    element.into()
}

/// An element with a class, which may be empty, and text.
#[inline(never)]
pub fn text(name: &'static str, class: &'static str, text: &str) -> Html {
    tag(name, class, vec![words(text)])
}

/// Text without an element.
#[inline(never)]
pub fn words(text: &str) -> Html {
    text.into()
}

/// Several things without an element around them.
#[inline(never)]
pub fn group(parts: Vec<Html>) -> Html {
    Html::from_iter(parts)
}

/// Nothing.
#[inline(never)]
pub fn nothing() -> Html {
    Html::default()
}

/// `part` if `shown`, and otherwise nothing in its place. Yew matches children by position, so a list that changes
/// length has its fields made anew, and the one that is being typed in loses the focus.
#[inline(never)]
pub fn when(shown: bool, part: Html) -> Html {
    if shown { part } else { nothing() }
}

/// A block of the class `class`, such as `row`, `stack` or `pair`.
pub fn block(class: &'static str, parts: Vec<Html>) -> Html {
    tag("div", class, parts)
}

/// A titled card, with `tools` beside the title and a `note` under it. Either may be empty.
pub fn card(title: &str, note: &str, tools: Html, body: Html) -> Html {
    let head = block("row spread", vec![text("h2", "", title), block("row", vec![tools])]);
    tag("section", "card", vec![head, when(!note.is_empty(), text("p", "card-note", note)), body])
}

/// A paragraph of secondary text.
pub fn muted(words: &str) -> Html {
    text("p", "muted", words)
}

/// A short word on a ground of the tone `good`, `warn`, `bad` or none.
pub fn badge(word: &str, tone: &'static str) -> Html {
    html! { <span class={format!("badge {tone}")}>{word}</span> }
}

/// One large figure, with a line under it. Put these in [`figures`].
pub fn figure(label: &str, value: &str, detail: &str) -> Html {
    block("", vec![text("dt", "", label), text("dd", "figure", value), text("dd", "muted", detail)])
}

/// A row of figures.
pub fn figures(all: Vec<Html>) -> Html {
    tag("dl", "figures", all)
}

/// Why a view's own call failed, if it did.
pub fn failure(problems: &[Notice]) -> Html {
    let alert = |problem: &Notice| html! { <p class="callout bad" role="alert">{&problem.message}</p> };
    group(problems.iter().take(5).map(alert).collect())
}

/// A share of 1 as the length of something in an SVG. It is written from whole numbers, which Rust does in less code.
pub fn length(share: f64) -> String {
    let hundredths = (share * 10_000.0) as u32;
    format!("{}.{:02}%", hundredths / 100, hundredths % 100)
}

/// A stretch of a track, `from` and `width` being shares of its whole.
pub fn stretch(class: &'static str, from: f64, width: f64) -> Html {
    html! { <rect {class} x={length(from)} width={length(width)} height="100%" rx="2" /> }
}

/// A row of a list of the class `tracks`: a name, a drawing that `description` puts in words, and a verdict.
pub fn track(name: Vec<Html>, description: &str, drawing: Vec<Html>, verdict: Vec<Html>) -> Html {
    let drawing = html! { <svg class="track" role="img">{text("title", "", description)}{group(drawing)}</svg> };
    tag("li", "", vec![tag("span", "", name), drawing, tag("span", "", verdict)])
}

/// A key to colours: each entry's classes, such as `swatch tone-1`, and its meaning.
pub fn key(entries: &[(&'static str, &str)]) -> Html {
    let entry = |&(swatch, meaning)| tag("span", "legend-entry", vec![text("i", swatch, ""), words(meaning)]);
    block("legend", entries.iter().map(entry).collect())
}
