use crate::read::{Reading, tables};
use rollbook::report::needs_with_overlay;
use rollbook_analysis::needs_so_far;
use rollbook_analysis::sample::{USUAL_SLOPE, sample, sample_id_for, sample_trades};
use rollbook_import::Detail;
use rollbook_protocol::request;

serve! { session;
    Load { data, index } => session.data(&data, index.as_ref(), 1.0).await?.reading.report()?,
    Inspect { file } => Reading::new(&session.host, &[file], &[], Detail::Inspect, &session.next(1.0)).await.report()?,
    Needs { run } => {
        let data = session.data(&run.data, Some(&run.index), 1.0).await?.reading.data()?;
        rollbook::needs(run.index.definition()?, data, run.options.read()?)?
    },
    OverlayNeeds { run, overlay } => {
        let data = session.data(&run.data, Some(&run.index), 1.0).await?.reading.data()?;
        needs_with_overlay(run.index.definition()?, data, run.options.read()?, &overlay.read_as("overlay")?)?
    },
    NeedsSoFar { run, overlay } => {
        let (mut files, mut unopened) = (Vec::new(), Vec::new());
        for file in &run.data.files {
            match tables(&session.host, file).await {
                Ok(tables) => files.extend(tables),
                Err(problems) => unopened.push((file.name.clone(), problems)),
            }
        }
        let (rules, options, overlay) = (run.index.definition()?, run.options.read()?, overlay.read_as("overlay")?);
        let mut needs = session.finish(needs_so_far(rules, &files, options, &overlay)).await?;
        for (name, problems) in unopened {
            needs.unread_files.push(name);
            needs.notices.splice(..0, problems);
        }
        needs
    },
    Unpack { file } => session.host.parts(&file).await?,
    Text { file } => rollbook_import::decode(&session.host.bytes(&file).await?).into_owned(),
    Digest { file } => session.digest(&file).await?,
    SampleTrades { run, date } => sample_trades(&*session.run(&run).await?, date)?,
    Sample { index, options } => {
        sample(sample_id_for(&index.definition()?).unwrap_or_default(), options.read()?.slope.unwrap_or(USUAL_SLOPE))
    },
}
