//! What ties a request to its answer.

use crate::{Request, message};
use macro_rules_attribute::apply;
use rollbook::report::Summary;
use rollbook::{Error, Notice};
use rollbook_import::FileReport;
use serde::{Deserialize, Serialize, de::DeserializeOwned};
use std::pin::Pin;
use wasm_bindgen::JsValue;

/// One kind of request.
pub trait Call: Into<Request> {
    /// What it is answered with.
    type Answer: Serialize + DeserializeOwned;

    /// Has `server` answer this, and gives the [`Outcome`] as JavaScript takes it.
    fn send_to<'a>(self, server: &'a impl Serve<Self>) -> Answering<'a>
    where
        Self: 'a,
    {
        Box::pin(async { crate::js::outcome(server.serve(self).await) })
    }
}

/// Each answer is a function of its own. As one, they take a browser 100 MB to compile.
pub type Answering<'a> = Pin<Box<dyn Future<Output = JsValue> + 'a>>;

/// What answers one kind of request.
pub trait Serve<C: Call> {
    fn serve(&self, request: C) -> impl Future<Output = Reply<C::Answer>>;
}

pub type Reply<T> = Result<T, Box<Refusal>>;

/// Why a request has no answer.
#[apply(message!)]
#[derive(Default, PartialEq)]
pub struct Refusal {
    pub problems: Vec<Notice>,
    /// Where files were read, what each was understood to hold.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub files: Option<Vec<FileReport>>,
    /// Where a run stopped midway, its result through the last good day.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub partial: Option<Summary>,
}

impl From<Error> for Box<Refusal> {
    fn from(Error { problems }: Error) -> Self {
        Box::new(Refusal { problems, ..Refusal::default() })
    }
}

impl From<Vec<Notice>> for Box<Refusal> {
    fn from(problems: Vec<Notice>) -> Self {
        Error { problems }.into()
    }
}

impl From<Notice> for Box<Refusal> {
    fn from(problem: Notice) -> Self {
        Error::from(problem).into()
    }
}

/// A [`Reply`] as it crosses: `{ answer }` or `{ refusal }`.
#[derive(Debug, Serialize, Deserialize)]
#[serde(rename_all = "camelCase")]
pub enum Outcome<T> {
    Answer(T),
    Refusal(Box<Refusal>),
}

impl<T> From<Reply<T>> for Outcome<T> {
    fn from(reply: Reply<T>) -> Outcome<T> {
        reply.map_or_else(Outcome::Refusal, Outcome::Answer)
    }
}

impl<T> From<Outcome<T>> for Reply<T> {
    fn from(outcome: Outcome<T>) -> Reply<T> {
        match outcome {
            Outcome::Answer(answer) => Ok(answer),
            Outcome::Refusal(refusal) => Err(refusal),
        }
    }
}

/// Declares each request as `Name { fields } -> Answer`. From that come its struct, its [`Call`], its variant of
/// `Request`, and its line in the package's types.
macro_rules! requests {
    ($($(#[$doc:meta])* $name:ident { $($field:ident: $type:ty),* $(,)? } -> $answer:ty;)*) => {
        $(
            $(#[$doc])*
            #[derive(Clone, Debug, PartialEq, serde::Serialize, serde::Deserialize)]
            #[cfg_attr(feature = "schema", derive(schemars::JsonSchema), schemars(inline))]
            #[serde(rename_all = "camelCase")]
            pub struct $name {
                $(pub $field: $type),*
            }

            impl $crate::Call for $name {
                type Answer = $answer;
            }

            impl From<$name> for Request {
                fn from(request: $name) -> Request {
                    Request::$name(request)
                }
            }
        )*

        /// Any request. It crosses as an object with one field, such as `{ Holdings: { run, query } }`.
        #[derive(Clone, Debug, PartialEq, serde::Serialize, serde::Deserialize)]
        pub enum Request {
            $($name($name)),*
        }

        impl Request {
            /// [`Call::send_to`](crate::Call::send_to) for any kind.
            #[inline(never)]
            pub fn send_to(self, server: &(impl Sized $(+ $crate::Serve<$name>)*)) -> $crate::Answering<'_> {
                match self {
                    $(Request::$name(request) => $crate::Call::send_to(request, server)),*
                }
            }
        }

        /// Each request's fields, by its name.
        #[cfg(feature = "schema")]
        #[derive(schemars::JsonSchema)]
        #[allow(non_snake_case)]
        pub struct Requests {
            $(pub $name: $name),*
        }

        /// Each request's answer, by its name.
        #[cfg(feature = "schema")]
        #[derive(schemars::JsonSchema)]
        #[allow(non_snake_case)]
        pub struct Answers {
            $(pub $name: $answer),*
        }
    };
}
pub(crate) use requests;
