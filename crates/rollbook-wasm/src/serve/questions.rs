use rollbook_analysis::performance::performance;
use rollbook_protocol::request;

serve! { session;
    Performance { run, query } => performance(&*session.run(&run).await?, query.read()?.date)?,
}
