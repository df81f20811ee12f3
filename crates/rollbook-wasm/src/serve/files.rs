use crate::read::Reading;
use rollbook_analysis::sample::{USUAL_SLOPE, sample_for, sample_trades};
use rollbook_import::Detail;
use rollbook_protocol::request;

serve! { session;
    Load { data, index } => session.data(&data, index.as_ref(), 1.0).await?.reading.report()?,
    Inspect { file } => Reading::new(&session.host, &[file], &[], Detail::Inspect, &session.next(1.0)).await.report()?,
    Needs { run } => {
        let data = session.data(&run.data, Some(&run.index), 1.0).await?.reading.data()?;
        run.index.definition()?.needs(data, run.options.read()?)?
    },
    Unpack { file } => session.host.parts(&file).await?,
    Text { file } => rollbook_import::decode(&session.host.bytes(&file).await?).into_owned(),
    Digest { file } => session.digest(&file).await?,
    SampleTrades { run, date } => sample_trades(&*session.run(&run).await?, date)?,
    Sample { index, options } => {
        sample_for(&index.definition()?, options.read()?.slope.unwrap_or(USUAL_SLOPE))
    },
}
