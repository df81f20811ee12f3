use crate::read::{Reading, tables};
use rollbook::data::{Kind, Series};
use rollbook_analysis::arrival::{HEAD_BYTES, role_of, succession};
use rollbook_analysis::needs_so_far;
use rollbook_analysis::sample::{USUAL_SLOPE, sample_beside, sample_for, sample_trades};
use rollbook_import::Detail;
use rollbook_protocol::{Bytes, Index, Json, RateSeries, SampleOptions, request};

serve! { session;
    Load { data, index, known } => Json::of(&session.data(&data, index.as_ref(), 1.0).await?.reading.report(known)?),
    Prices { data, index } => Json::of(&session.data(&data, index.as_ref(), 1.0).await?.reading.data()?.prices()),
    Inspect { file } => Reading::new(&session.host, &[file], &[], Detail::Inspect, &session.next(1.0)).await.report(0)?,
    Needs { run, overlay } => {
        let data = session.data(&run.data, Some(&run.index), 1.0).await?.reading.data()?;
        rollbook::needs(run.index.definition()?, data, run.options.read()?, &overlay.read_as("overlay")?)?
    },
    NeedsSoFar { run, overlay } => {
        let (mut files, mut unopened) = (Vec::new(), Vec::new());
        for file in &run.data.files {
            match tables(&session.host, file).await {
                Ok(tables) => files.extend(tables),
                Err(problems) => unopened.push((file.name.clone(), problems)),
            }
        }
        let rules = run.index.definition()?;
        let options = run.options.read()?;
        let overlay = overlay.read_as("overlay")?;
        let mut needs = session.finish(needs_so_far(rules, &files, options, &overlay)).await?;
        for (name, problems) in unopened {
            needs.unread_files.push(name);
            needs.notices.splice(..0, problems);
        }
        needs
    },
    Unpack { file } => session.host.parts(&file).await?.into_iter().map(|part| part.map(Bytes::of)).collect(),
    Text { file } => rollbook_import::decode(&session.host.bytes(&file).await?).into_owned(),
    Recognise { files } => {
        let mut roles = Vec::new();
        for file in &files {
            // A file that cannot be opened is reported when it is read as a table.
            roles.push(role_of(&file.name, &session.host.head(file, HEAD_BYTES as u32).await.unwrap_or_default()));
        }
        roles
    },
    Succession { old, new } => succession(&tables(&session.host, &old).await?, &tables(&session.host, &new).await?),
    Lines { file, part, numbers } => {
        let bytes = tables(&session.host, &file).await?.into_iter().find(|table| table.name == part).map(|table| table.data);
        let text = rollbook_import::decode(bytes.as_deref().unwrap_or_default()).replace("\r\n", "\n");
        let line = |number: &u32| text.split(['\n', '\r']).nth(number.checked_sub(1)? as usize);
        numbers.iter().map(|number| format!("{:.300}", line(number).unwrap_or_default())).collect()
    },
    Rates { run, names } => {
        let data = session.run(&run).await?.data().clone();
        let found = names.iter().filter_map(|name| data.find(Kind::Fx, name).or_else(|| data.find(Kind::Rate, name)));
        found.map(rate_series).collect()
    },
    Digest { file } => session.digest(&file).await?,
    SampleTrades { run, date } => sample_trades(&*session.run(&run).await?, date)?,
    Sample { index, options } => {
        let SampleOptions { slope, original } = options.read()?;
        let rules = index.definition()?;
        let slope = slope.unwrap_or(USUAL_SLOPE);
        match original {
            Some(original) => sample_beside(&Index::from_text(original.to_string()).definition()?, &rules, slope),
            None => sample_for(&rules, slope),
        }
    },
}

fn rate_series(series: &Series) -> RateSeries {
    let mut points: Vec<_> = series.points.iter().map(|point| (point.date, series.value(point))).collect();
    points.dedup_by_key(|(date, _)| *date);
    let (dates, values) = points.into_iter().unzip();
    RateSeries { name: series.name.clone(), dates, values }
}
