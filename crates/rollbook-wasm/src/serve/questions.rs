use rollbook_analysis::compare::restatement;
use rollbook_analysis::export::export_trades;
use rollbook_analysis::performance::performance;
use rollbook_protocol::request;

serve! { session;
    Performance { run, query } => performance(&*session.run(&run).await?, query.read()?.date)?,
    Attribution { run, query } => session.finish(session.run(&run).await?.attribution(&query.read()?)).await?,
    Characteristics { run, query } => session.run(&run).await?.characteristics(query.read()?.date)?,
    CharacteristicsHistory { run } => session.finish(session.run(&run).await?.characteristics_history()).await?,
    Trades { run, query } => session.finish(session.run(&run).await?.trades(&query.read()?)).await?,
    ExportTrades { run, trades, query } => {
        export_trades(&trades.read_as("trades")?, &session.traced_run(&run, query.read()?.sample).await?.1)
    },
    Restatement { run, earlier } => {
        let (before, after) = (session.run(&earlier).await?, session.run(&run).await?);
        session.finish(restatement(&before, &after)).await
    },
}
