//! What the user has answered about values in doubt, and the way to take it back.

use crate::state::{Files, Hint, UserFile};
use crate::views::prelude::*;
use rollbook::words::capitalized;

/// The most that are listed. One click can give hundreds.
const MOST_LISTED: usize = 50;

/// Each answer, with the file whose hints keep it.
pub fn answers_given(cx: &Context) -> Vec<(&UserFile, &rollbook::data::Answer)> {
    let files = cx.inputs().files.iter();
    files.flat_map(|file| file.hints.answers.iter().flatten().map(move |answer| (file, answer))).collect()
}

#[component]
pub fn Answers() -> Html {
    let cx = use_page();
    let all = answers_given(&cx);
    if all.is_empty() || cx.is_embedded {
        return html! {};
    }
    let take_back = |some: &[(&UserFile, &rollbook::data::Answer)]| {
        let hints = some.iter().map(|&(file, answer)| (file.name.clone(), Hint::Withdraw(answer.clone())));
        cx.on(Action::Correct(Files::Inputs, hints.collect()))
    };
    let tools = html! {
        if all.len() > 1 {
            <button class="small" onclick={take_back(&all)}>{"Take all back"}</button>
        }
    };
    html! {
        <Card title="Your answers" {tools} note="Each covers only the values that were asked about. Take one back, and you are asked again.">
            <div class="list">
                for &(file, answer) in all.iter().take(MOST_LISTED) {
                    <Offer title={capitalized(&answer.to_string())} about={format::heading(&format::word(&answer.question))}>
                        <button class="small" onclick={take_back(&[(file, answer)])}>{"Take back"}</button>
                    </Offer>
                }
            </div>
            if all.len() > MOST_LISTED {
                <p class="muted">{format!("…and {} more.", all.len() - MOST_LISTED)}</p>
            }
        </Card>
    }
}
