use rollbook_analysis::performance::performance;
use rollbook_protocol::request;

serve! { session;
    Performance { run, query } => performance(&*session.run(&run).await?, query.read()?.date)?,
    Attribution { run, query } => session.finish(session.run(&run).await?.attribution(&query.read()?)).await?,
}
