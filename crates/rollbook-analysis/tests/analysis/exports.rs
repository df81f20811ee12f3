use rollbook_analysis::export::{CalendarFile, Provenance, RunExport, RunTable, export_run};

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
    let mut rules = rollbook::methodology::Methodology::built_in("ice-eua").unwrap();
    assert!(CalendarFile::new(rules.clone(), 2024).unwrap().ics(0).data.contains("(ICE EUA"));
    rules.calendar.closures.push("2024-03-04".parse().unwrap());
    assert!(!CalendarFile::new(rules, 2024).unwrap().ics(0).data.contains("ICE"));
}
