use rollbook_analysis::compare::restatement;
use rollbook_analysis::export::{export_overlay, export_trades};
use rollbook_analysis::performance::{performance, performance_with_overlay};
use rollbook_protocol::{OverlayDayQuery, OverlayExportOptions, PerformanceQuery, request};

serve! { session;
    Performance { run, query } => {
        let (PerformanceQuery { date, overlay }, run) = (query.read()?, session.run(&run).await?);
        overlay.map_or_else(|| performance(&run, date), |overlay| performance_with_overlay(&run, date, &overlay))?
    },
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
    Overlay { run, query } => session.run(&run).await?.overlay(&query.read()?)?,
    ExplainOverlay { run, query } => {
        let OverlayDayQuery { overlay, date } = query.read()?;
        session.run(&run).await?.explain_overlay(&overlay, date)?
    },
    ExportOverlay { run, query } => {
        let OverlayExportOptions { overlay, format, sample } = query.read()?;
        let (run, provenance) = session.traced_run(&run, sample).await?;
        export_overlay(&run, &overlay, &provenance, format.unwrap_or_default())?
    },
    Stress { run, query } => session.run(&run).await?.stress(&query.read()?)?,
    WorstPeriods { run } => session.finish(session.run(&run).await?.worst_periods()).await?,
}
