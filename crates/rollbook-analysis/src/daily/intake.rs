//! Which downloads are new, and under what names and hints a workspace keeps them.

use super::hints::{self, FileHints, Hints, is_correction, is_short_for, merge};
use super::reading::Reading;
use super::{Downloads, Offer, Receipt, copies, unfinished};
use crate::files::sha256;
use crate::saved::{Workspace, WorkspaceFile};
use crate::{Result, invalid};
use rollbook::Notice;
use std::collections::{HashMap, HashSet};

/// What a job took in.
#[derive(Default)]
pub(super) struct Intake {
    /// The names of the files that are new.
    pub arrived: HashSet<String>,
    /// Of those, the ones whose very content came before, and not as a correction.
    pub repeated: HashSet<String>,
    /// Whether any saved file has other hints now.
    pub is_rehinted: bool,
    /// Why downloads were left for the next job.
    pub left: Vec<Notice>,
}

/// An offer, with all the hints that the job gives it.
struct Download {
    at: usize,
    offer: Offer,
    /// Whether the hints were given for it in particular.
    is_named: bool,
    receipt: Option<Receipt>,
    /// Whether it is an earlier correction that is to stand again.
    is_said_again: bool,
}

impl Intake {
    /// Adds to `workspace` what is new.
    pub async fn take(
        workspace: &mut Workspace,
        given: &[FileHints],
        reading: &Reading<'_, impl Downloads>,
    ) -> Result<Intake> {
        let (mut downloads, for_saved) = with_hints(reading.downloads.offers(), given, &workspace.files);
        hold_against(&mut downloads, &mut workspace.received);
        let mut intake = Intake { is_rehinted: !for_saved.is_empty(), ..Intake::default() };
        for download in downloads {
            intake.consider(workspace, download, reading).await;
        }
        // These come last, since an older copy gets its name only as the newer is taken.
        for (target, hints) in for_saved {
            intake.hint_saved(workspace, target, hints)?;
        }
        hints::keep_answers_once(&mut workspace.files);
        Ok(intake)
    }

    async fn consider(&mut self, workspace: &mut Workspace, download: Download, reading: &Reading<'_, impl Downloads>) {
        let Download { at, offer: Offer { name, stamp, hints }, is_named, receipt, is_said_again } = download;
        let is_unchanged = stamp.is_some() && receipt.as_ref().is_some_and(|receipt| receipt.stamp == stamp);
        if is_unchanged && !is_named && !is_said_again {
            return;
        }
        if let Some(notice) = unfinished::by_name(&name) {
            return self.left.push(notice);
        }
        let file = match reading.downloads.bytes(at).await {
            Ok(bytes) => WorkspaceFile { name: name.clone(), data: bytes, hints },
            Err(problems) => return self.left.extend(unfinished::unopened(problems.into())),
        };
        let sha256 = sha256(&file.data, &reading.pace).await;
        let is_correction = is_correction(&file.hints);
        let new = Receipt { name, sha256, stamp, is_correction, is_gone: false };
        let copy = workspace.files.iter().rposition(|saved| saved.data == file.data);
        let is_known = match receipt {
            Some(receipt) => receipt.sha256 == new.sha256 && !is_said_again,
            // A workspace that was made on the page or by a program has files without receipts.
            None if is_named && is_correction => false,
            None => copy.is_some() && workspace.received.iter().all(|other| other.sha256 != new.sha256),
        };
        if !is_known {
            return self.admit(workspace, file, new, reading).await;
        }
        if let Some(at) = copy.filter(|_| is_named) {
            merge(&mut workspace.files[at].hints, &file.hints);
            self.is_rehinted = true;
        }
        let is_correction = copy.is_some_and(|at| hints::is_correction(&workspace.files[at].hints));
        match workspace.received.iter_mut().find(|old| old.name == new.name) {
            Some(old) => old.stamp = new.stamp,
            None => workspace.received.push(Receipt { is_correction, ..new }),
        }
    }

    /// Adds a file that is new, if it is whole.
    async fn admit(
        &mut self,
        workspace: &mut Workspace,
        file: WorkspaceFile,
        receipt: Receipt,
        reading: &Reading<'_, impl Downloads>,
    ) {
        let file = copies::with_inherited_hints(file, &workspace.files, reading).await;
        let reasons = unfinished::by_content(&file, &workspace.files, reading).await;
        if !reasons.is_empty() {
            return self.left.extend(reasons);
        }
        if workspace.received.iter().any(|old| old.sha256 == receipt.sha256 && !old.is_correction) {
            self.repeated.insert(file.name.clone());
        }
        self.arrived.insert(file.name.clone());
        workspace.received.retain(|old| old.name != receipt.name);
        workspace.received.push(receipt);
        copies::add(&mut workspace.files, file);
    }

    /// A saved file that is preferred now becomes the latest correction, but for those that have just come.
    fn hint_saved(&self, workspace: &mut Workspace, target: &str, given: &Hints) -> Result<()> {
        let Workspace { files, received, .. } = workspace;
        let whole = files.iter().position(|file| file.name == target);
        let Some(at) = whole.or_else(|| files.iter().rposition(|file| is_short_for(target, &file.name))) else {
            let was_taken = received.iter().any(|old| old.name == target || is_short_for(target, &old.name));
            return match (was_taken, is_correction(given)) {
                (true, false) => Ok(()),
                (true, true) => {
                    Err(invalid("hints", format!("{target} is no longer in the workspace. Give the file again")))
                }
                _ => Err(invalid("hints", format!("{target} is not among the files, nor in the workspace"))),
            };
        };
        merge(&mut files[at].hints, given);
        if is_correction(given) {
            let file = files.remove(at);
            if let Some(place) = received.iter().position(|old| old.name == file.name) {
                let receipt = Receipt { is_correction: true, ..received.remove(place) };
                received.insert(received.partition_point(|old| !self.arrived.contains(&old.name)), receipt);
            }
            let name = file.name.clone();
            files.insert(files.partition_point(|old| !self.arrived.contains(&old.name)), file);
            hints::forget_answers(files, &name);
        }
        Ok(())
    }
}

/// Each offer with its hints, and the hints that name no offer. A whole name comes before the end of one.
fn with_hints<'a>(
    offers: Vec<Offer>,
    given: &'a [FileHints],
    saved: &[WorkspaceFile],
) -> (Vec<Download>, Vec<(&'a str, &'a Hints)>) {
    let is_alone = offers.len() == 1;
    let download = |(at, offer): (usize, Offer)| Download {
        at,
        is_named: !offer.hints.is_empty(),
        offer,
        receipt: None,
        is_said_again: false,
    };
    let mut downloads: Vec<_> = offers.into_iter().enumerate().map(download).collect();
    let mut for_saved = vec![];
    for FileHints { file, hints } in given {
        let names = || downloads.iter().map(|each| &each.offer.name).chain(saved.iter().map(|each| &each.name));
        let is_whole = file.as_ref().is_some_and(|target| names().any(|name| name == target));
        let is_meant = |name: &str| match file {
            Some(target) => name == target || (!is_whole && is_short_for(target, name)),
            None => true,
        };
        let mut is_used = false;
        for download in downloads.iter_mut().filter(|each| is_meant(&each.offer.name)) {
            merge(&mut download.offer.hints, hints);
            download.is_named |= file.is_some() || is_alone;
            is_used = true;
        }
        for_saved.extend(file.as_deref().filter(|_| !is_used).map(|target| (target, hints)));
    }
    (downloads, for_saved)
}

/// Gives each download its receipt, and finds the corrections that are made again. The last word stands, so one is
/// when it is named or has come back, and a later correction is not given with it.
fn hold_against(downloads: &mut [Download], received: &mut [Receipt]) {
    let offered: HashMap<String, usize> = downloads.iter().map(|each| (each.offer.name.clone(), each.at)).collect();
    let is_preferred = |downloads: &[Download], name: &String| {
        offered.get(name).is_some_and(|at| is_correction(&downloads[*at].offer.hints))
    };
    let last_other = received.iter().rposition(|old| old.is_correction && !is_preferred(downloads, &old.name));
    let mut follows_one = false;
    for (place, receipt) in received.iter_mut().enumerate() {
        if let Some(download) = offered.get(&receipt.name).map(|at| &mut downloads[*at]) {
            let is_back = receipt.is_gone && (receipt.stamp.is_none() || receipt.stamp != download.offer.stamp);
            let is_outranked = !receipt.is_correction || Some(place) < last_other;
            let is_meant = (download.is_named || is_back) && is_outranked;
            // Later corrections that are given too keep their place after it.
            download.is_said_again =
                is_correction(&download.offer.hints) && (is_meant || (follows_one && receipt.is_correction));
            follows_one |= download.is_said_again;
            download.receipt = Some(receipt.clone());
        }
        receipt.is_gone = !offered.contains_key(&receipt.name);
    }
}
