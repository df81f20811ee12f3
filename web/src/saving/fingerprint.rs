//! Short hashes of files and of how they are read, by which two people can tell that they have the same.

use crate::browser::blob;
use crate::engine::Engine;
use crate::state::{Files, UserFile, Work};
use rollbook_import::Hints;
use rollbook_protocol::{Reply, request};
use strum::IntoEnumIterator;

#[derive(Debug, PartialEq)]
pub struct Fingerprint {
    /// Whatever the files' names and order.
    content: String,
    /// Their corrections and answers.
    reading: String,
}

/// How the reader's files stand to those of a link.
#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Likeness {
    Same,
    ReadOtherwise,
    /// A link of an earlier release, which does not say how its files were read.
    SameContent,
    Other,
    /// An address of an earlier release, which says only that there were files.
    Unknown,
}

impl Fingerprint {
    pub async fn of(engine: &Engine, files: &[UserFile]) -> Reply<Fingerprint> {
        let (mut contents, mut readings, mut corrections) = (Vec::new(), Vec::new(), String::new());
        for file in files {
            let hash = engine.ask(request::Digest { file: file.stored() }).await?.sha256;
            let mut hints = serde_json::json!(Hints { skipped: None, ..file.hints.clone() });
            hints.sort_all_objects();
            readings.push(format!("{hash}{hints}"));
            // Of two corrections the later wins, so their order counts.
            corrections += if file.hints.prefer_days == Some(true) { &hash } else { "" };
            contents.push(hash);
        }
        contents.sort_unstable();
        readings.sort_unstable();
        let hash = async |text: String| -> Reply<String> {
            Ok(engine.ask(request::Digest { file: UserFile::new("hashes", blob(text)).stored() }).await?.sha256)
        };
        Ok(Fingerprint {
            content: format!("{:.16}", hash(contents.concat()).await?),
            reading: format!("{:.8}", hash(readings.concat() + &corrections).await?),
        })
    }

    /// As a link has it.
    pub fn text(&self) -> String {
        format!("{}-{}", self.content, self.reading)
    }

    pub fn likeness(&self, theirs: &str) -> Likeness {
        match theirs.split_once('-') {
            _ if theirs == self.text() => Likeness::Same,
            Some((content, _)) if content == self.content => Likeness::ReadOtherwise,
            None if theirs == self.content => Likeness::SameContent,
            None if theirs == "own" => Likeness::Unknown,
            _ => Likeness::Other,
        }
    }
}

/// Whether they are the same, though their files may have been read at different times.
pub async fn is_same_work(engine: &Engine, a: &Work, b: &Work) -> Reply<bool> {
    if (Work { files: b.files.clone(), ..a.clone() }) != *b {
        return Ok(false);
    }
    for (a, b) in Files::iter().map(|list| (a.files.list(list), b.files.list(list))).filter(|(a, b)| a != b) {
        if Fingerprint::of(engine, a).await? != Fingerprint::of(engine, b).await? {
            return Ok(false);
        }
    }
    Ok(true)
}
