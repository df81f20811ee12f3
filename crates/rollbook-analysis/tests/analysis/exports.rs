use rollbook::{Options, read_json};
use rollbook_analysis::export::{CalendarFile, Provenance, RunExport, RunTable, export_run, export_trades};

#[test]
fn levels_are_written_in_full_under_their_provenance() {
    let run = crate::eua();
    let provenance = Provenance::new(&run, Vec::new(), true);
    let file = export_run(&run, &provenance, &RunExport::new(RunTable::Levels)).finish().unwrap();
    assert_eq!(file.name, "ice-eua-levels-sample.csv");
    assert!(file.data.starts_with("# Unofficial") && file.data.contains("# Options: start=2024-01-02\r\n"));
    assert!(file.data.ends_with(&format!(",{}\r\n", run.headline().1.last().unwrap())));
    assert_eq!(file.data.lines().filter(|line| !line.starts_with('#')).count(), 1 + run.dates().len());
}

#[test]
fn changed_rules_never_go_under_the_publishers_name() {
    let mut rules = rollbook::definition::Definition::built_in("ice-eua").unwrap();
    assert!(CalendarFile::new(rules.clone(), 2024).unwrap().ics(0).data.contains("(ICE EUA"));
    rules.calendar.closures.push("2024-03-04".parse().unwrap());
    assert!(!CalendarFile::new(rules, 2024).unwrap().ics(0).data.contains("ICE"));
}

#[test]
fn the_global_samples_trades_are_those_of_an_independent_calculation_and_go_to_a_desk() {
    let options = Options { end: Some(crate::date("2024-11-08")), ..Options::default() };
    let id = "ice-global-carbon";
    let run = crate::run_on(&crate::sample_files(id), rollbook::definition::Definition::built_in(id).unwrap(), options);
    let query =
        read_json(r#"{ "notional": "250000000", "positions": { "EUA-2024-12": 371, "EUA-2025-12": 1384 } }"#).unwrap();
    let file = export_trades(&run.trades(&query).finish().unwrap(), &Provenance::new(&run, Vec::new(), true));
    assert_eq!(file.name, "ice-global-carbon-trades-2024-11-11-sample.csv");
    for row in
        ["2024-11-11,EUA-2024-12,EUA,sell,41,lots,371,330,-41", "2024-11-11,EUA-2025-12,EUA,buy,32,lots,1384,1416,32"]
    {
        assert!(file.data.lines().any(|line| line == row), "{}", file.data);
    }
}
