//! What a workspace's files say twice: which of them add nothing, and which a correction would silence.

use super::Downloads;
use super::copies::are_akin;
use super::hints::{self, ANSWERS, Hints, PREFER_DAYS, is_correction};
use super::intake::Intake;
use super::reading::Reading;
use crate::Result;
use crate::saved::WorkspaceFile;
use rollbook::data::Fingerprint;
use rollbook::{Code, Notice, Remedy, counted};

/// The rank of a file that is preferred as a source. A plain one is below it, and corrections are above, in order.
const PREFERRED: usize = 1;

/// One file's value for one series and day, or one row of terms.
#[derive(Clone, Copy)]
struct Entry {
    print: Fingerprint,
    file: usize,
}

/// A new file's value that an earlier correction overrides.
#[derive(Clone, Copy)]
struct Overruled {
    entry: Entry,
    winner: Entry,
    /// A saved file whose same value was overridden already.
    earlier: Option<usize>,
}

#[derive(Default)]
pub(super) struct Overlap {
    /// By key, and then by file.
    entries: Vec<Entry>,
    /// Each file's rank.
    ranks: Vec<usize>,
    /// Each file's layouts. One that cannot be read by itself has none.
    layouts: Vec<Vec<String>>,
}

impl Overlap {
    /// It is empty if nothing has changed.
    pub async fn of(files: &[WorkspaceFile], intake: &Intake, reading: &Reading<'_, impl Downloads>) -> Overlap {
        let mut overlap = Overlap::default();
        if intake.arrived.is_empty() && !intake.is_rehinted {
            return overlap;
        }
        let answers: Vec<_> = files.iter().flat_map(|file| hints::answers(&file.hints)).collect();
        for (at, file) in files.iter().enumerate() {
            // Other answers are about the values of all files alike.
            let own = answers.iter().filter(|answer| hints::is_about(answer, &file.name));
            let mut alone = file.clone();
            hints::set_answers(&mut alone.hints, own.map(|answer| (*answer).clone()).collect());
            let loaded = reading.alone(&reading.downloads.tables(&alone).await.unwrap_or_default()).await;
            let layouts = loaded.files.into_iter().map(|report| report.layout);
            overlap.layouts.push(layouts.filter(|_| loaded.data.is_ok()).collect());
            overlap
                .entries
                .extend(loaded.data.iter().flat_map(|data| data.fingerprints()).map(|print| Entry { print, file: at }));
            let is_preferred = file.hints.get("prefer") == Some(&true.into());
            overlap.ranks.push(if is_correction(&file.hints) { PREFERRED + 1 + at } else { usize::from(is_preferred) });
        }
        overlap.entries.sort_unstable_by_key(|entry| (entry.print.key, entry.file));
        overlap
    }

    fn groups(&self) -> impl Iterator<Item = &[Entry]> {
        self.entries.chunk_by(|a, b| a.print.key == b.print.key)
    }

    /// Asks about a new file with a value that an earlier correction would override. A value that was overridden
    /// before, and merely comes again with its source's next download, was asked about then.
    pub fn refuse_overruled(&self, files: &[WorkspaceFile], intake: &Intake) -> Result<()> {
        let is_new = |at: usize| intake.arrived.contains(&files[at].name);
        let is_open = |at: usize| {
            is_new(at)
                && self.ranks[at] == 0
                && !files[at].hints.contains_key(PREFER_DAYS)
                && !intake.repeated.contains(&files[at].name)
        };
        let mut sizes = vec![0; self.ranks.len()];
        let mut overruled = vec![Vec::new(); self.ranks.len()];
        self.entries.iter().for_each(|entry| sizes[entry.file] += 1);
        for group in self.groups() {
            let winner = group.iter().max_by_key(|entry| self.ranks[entry.file]);
            let Some(winner) = winner.filter(|it| self.ranks[it.file] > PREFERRED && !is_new(it.file)) else {
                continue;
            };
            for entry in group.iter().filter(|entry| entry.print.value != winner.print.value && is_open(entry.file)) {
                let is_same = |old: &&Entry| {
                    old.print.value == entry.print.value && !is_new(old.file) && self.ranks[old.file] == 0
                };
                let earlier = group.iter().rfind(is_same).map(|old| old.file);
                overruled[entry.file].push(Overruled { entry: *entry, winner: *winner, earlier });
            }
        }
        let question = |(at, found): (usize, &Vec<Overruled>)| {
            let is_download = |old: usize| 2 * found.len() < sizes[at] || are_akin(&files[old].name, &files[at].name);
            let open: Vec<_> = found.iter().filter(|each| !each.earlier.is_some_and(is_download)).collect();
            let Overruled { entry, winner, .. } = open.iter().min_by_key(|each| each.entry.print.line)?;
            let (name, correction) = (&files[at].name, &files[winner.file].name);
            let message = format!(
                "it disagrees on {} with an earlier correction, first with {correction}, line {}. Say which stands.",
                counted(open.len(), "value"),
                winner.print.line
            );
            let remedies = vec![
                Remedy::hint(format!("Use {name}"), name, PREFER_DAYS, true),
                Remedy::hint(format!("Keep {correction}"), name, PREFER_DAYS, false),
            ];
            Some(Notice { remedies, ..Notice::error(Code::ConflictingValues, message).at((name, entry.print.line)) })
        };
        let questions: Vec<Notice> = overruled.iter().enumerate().filter_map(question).collect();
        if questions.is_empty() { Ok(()) } else { Err(questions.into()) }
    }

    /// The files less those, oldest first, whose every value others hold or override; none if all are needed. The
    /// answers that a dropped file has go to the newest.
    pub fn without_redundant(&self, files: &[WorkspaceFile]) -> Option<Vec<WorkspaceFile>> {
        let mut groups_of = vec![Vec::new(); self.ranks.len()];
        for group in self.groups() {
            group.iter().for_each(|entry| groups_of[entry.file].push(group));
        }
        let mut is_kept = vec![true; files.len()];
        for (at, groups) in groups_of.iter().enumerate().filter(|(_, groups)| !groups.is_empty()) {
            is_kept[at] = false;
            // A file of another layout may have columns that are not read, and that only it has.
            let has_like =
                |layout| (0..files.len()).any(|other| is_kept[other] && self.layouts[other].contains(layout));
            let is_redundant = groups.iter().all(|group| self.is_said_without(group, at, &is_kept))
                && self.layouts[at].iter().all(has_like);
            is_kept[at] = !is_redundant;
        }
        let dropped: Vec<&WorkspaceFile> =
            files.iter().zip(&is_kept).filter(|(_, kept)| !**kept).map(|(file, _)| file).collect();
        dropped.first()?;
        let mut kept: Vec<_> =
            files.iter().zip(&is_kept).filter(|(_, kept)| **kept).map(|(file, _)| file.clone()).collect();
        let answers: Vec<_> = dropped.iter().flat_map(|file| hints::answers(&file.hints)).cloned().collect();
        hints::merge(&mut kept.last_mut()?.hints, &Hints::from_iter([(ANSWERS.to_owned(), answers.into())]));
        dropped.iter().for_each(|file| hints::forget_answers(&mut kept, &file.name));
        Some(kept)
    }

    /// Whether the kept files give one key the outcome that it has with `file`.
    fn is_said_without(&self, group: &[Entry], file: usize, is_kept: &[bool]) -> bool {
        let others = || group.iter().filter(|entry| is_kept[entry.file]);
        let Some(best) = others().map(|entry| self.ranks[entry.file]).max() else { return false };
        let standing = || others().filter(|entry| self.ranks[entry.file] == best).map(|entry| entry.print.value);
        group.iter().filter(|entry| entry.file == file).all(|own| match self.ranks[file] {
            rank if rank < best => rank != PREFERRED,
            rank if rank == best => standing().any(|value| value == own.print.value),
            rank => rank != PREFERRED && standing().all(|value| value == own.print.value),
        })
    }
}
