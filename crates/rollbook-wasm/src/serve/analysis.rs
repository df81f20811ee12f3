use crate::read::tables;
use crate::session::Session;
use rollbook::{Code, Notice};
use rollbook_analysis::check::{CheckRules, Published, check};
use rollbook_analysis::compare::alternatives;
use rollbook_analysis::replay::{Tick, replay};
use rollbook_analysis::statistics::statistics;
use rollbook_import::read_trades;
use rollbook_protocol::{CheckQuery, ReplayQuery, Reply, StoredFile, request};

serve! { session;
    Statistics { options } => session.finish(statistics(&options.read()?)).await?,
    Alternatives { run } => session.finish(alternatives(&*session.run(&run).await?)).await,
    Check { run, query, file } => {
        let query = query.read()?;
        let run = session.run(&run).await?;
        let rules = CheckRules { series: query.series, decimals: query.decimals };
        session.finish(check(&run, &published(session, query, file).await?, &rules)).await?
    },
    Replay { run, query, file } => {
        let query = query.read()?;
        let run = session.run(&run).await?;
        let (ticks, notices) = ticks(session, &query, file).await?;
        let mut replayed = session.finish(replay(&run, query.date, &ticks, query.fixing.as_ref())).await?;
        replayed.notices.splice(..0, notices);
        replayed
    },
}

async fn published(session: &Session, query: CheckQuery, file: Option<StoredFile>) -> Reply<Published> {
    Ok(match (file, query.dates, query.levels) {
        (Some(file), None, None) => {
            let tables = tables(&session.host, &file).await?;
            session.next(0.1).run(Published::read(&file.name, &tables)).await?
        }
        (Some(_), ..) => Err(invalid("file", "give either a file, or dates and levels, not both"))?,
        (None, None, _) => Err(invalid("dates", "expected a list of dates as YYYY-MM-DD"))?,
        (None, Some(dates), levels) => Published::new(&dates, &levels.unwrap_or_default())?,
    })
}

/// The trades of the list and of the file, with what reading that found.
async fn ticks(session: &Session, query: &ReplayQuery, file: Option<StoredFile>) -> Reply<(Vec<Tick>, Vec<Notice>)> {
    let (mut ticks, mut notices) = (Vec::new(), Vec::new());
    for (at, trade) in query.trades.iter().enumerate() {
        let tick = Tick::new(&trade.time, &trade.contract, trade.price);
        ticks.push(tick.map_err(|reason| invalid(&format!("trades[{at}]"), &reason))?);
    }
    if let Some(file) = file {
        for table in tables(&session.host, &file).await? {
            let read = read_trades(&table.name, &table.data, query.date, &table.hints)?;
            ticks.extend(Tick::all(&read));
            notices.extend(read.notices);
        }
    }
    Ok((ticks, notices))
}

fn invalid(path: &str, reason: &str) -> Notice {
    Notice::field(Code::InvalidOption, path, reason)
}
