use crate::{assert_near, date, level, on_sample};
use rollbook::Code;
use rollbook::report::AttributionQuery;
use rollbook_analysis::export::{ExportFormat, Provenance, export_overlay};
use rollbook_analysis::performance::performance;

#[test]
fn trailing_returns_are_ratios_of_levels() {
    let run = on_sample("ice-eua");
    let found = performance(&run, Some(date("2024-05-19")), None).unwrap();
    let (returns, growth) = (found.total_return.unwrap(), |from| level(&run, "2024-05-17") / level(&run, from));
    assert_eq!((found.date, found.price_return), (date("2024-05-17"), None));
    for (found, from) in [
        (returns.day, "2024-05-16"),
        (returns.month_to_date, "2024-04-30"),
        (returns.year_to_date, "2023-12-29"),
        (returns.three_months, "2024-02-16"),
        (returns.one_year, "2023-05-17"),
    ] {
        assert_near(found.unwrap(), growth(from) - 1.0, 1e-14);
    }
    for (found, from, days) in [
        (returns.three_years.unwrap(), "2021-05-17", 1096.0),
        (returns.five_years.unwrap(), "2019-05-17", 1827.0),
        (returns.since_start, "2013-12-31", 3790.0),
    ] {
        assert_near(found, growth(from).powf(365.25 / days) - 1.0, 1e-14);
    }
}

#[test]
fn from_a_months_last_index_day_returns_start_at_month_ends() {
    let starts = performance(&on_sample("ice-eua"), Some(date("2024-11-29")), None).unwrap().starts;
    assert_eq!([starts.three_months, starts.one_year], ["2024-08-30", "2023-11-30"].map(|day| Some(date(day))));
}

#[test]
fn a_return_that_would_start_before_the_run_is_null_and_a_short_run_is_not_annualised() {
    let run = crate::eua();
    let returns = performance(&run, None, None).unwrap().total_return.unwrap();
    assert_eq!([returns.year_to_date, returns.one_year, returns.five_years], [None; 3]);
    assert_near(returns.since_start, level(&run, "2024-12-31") / 100.0 - 1.0, 1e-14);
    assert_eq!(performance(&run, Some(date("2024-01-02")), None).unwrap().spot.unwrap().day, None);
    assert_eq!(performance(&run, Some(date("2023-12-29")), None).unwrap_err()[0].code, Code::OutsideRun);
}

#[test]
fn the_global_samples_year_is_attributed_as_an_independent_calculation_has_it() {
    let query = AttributionQuery { from: Some(date("2023-12-29")), ..AttributionQuery::default() };
    let year = on_sample("ice-global-carbon").attribution(&query).finish().unwrap();
    let bars: Vec<_> = year.waterfall.iter().map(|bar| format!("{} {:.2}", bar.name, bar.value * 100.0)).collect();
    assert_eq!(bars, ["UKA 8.21", "CCA 7.23", "RGGI -0.24", "EUA -0.63", "FX 0.25", "Interest 4.54"]);
    for words in ["rose 19.36%", "UKA added 8.21 points and CCA 7.23", "EUA cost 0.63 points", "Interest added 4.54"] {
        assert!(year.commentary.contains(words), "{}", year.commentary);
    }
    assert_eq!((year.months.len(), year.best_days.len()), (12, 5));
}

#[test]
fn an_overlaid_series_has_its_trailing_returns_and_its_export() {
    let (run, overlay) = (crate::eua(), rollbook::read_json(r#"{ "fee": 1 }"#).unwrap());
    let found = performance(&run, None, Some(&overlay)).unwrap();
    let kept = (1.0 + found.overlay.unwrap().since_start) / (1.0 + found.total_return.unwrap().since_start);
    assert_near(kept, 0.99_f64.powf(364.0 / 365.25), 1e-14);
    let file = export_overlay(&run, &overlay, &Provenance::new(&run, Vec::new(), true), ExportFormat::Csv).unwrap();
    assert!(
        file.data.contains("A fee of 1%25 a year") && file.data.contains("\r\n2024-01-02,100,1,100\r\n"),
        "{}",
        file.data
    );
}

#[test]
fn the_global_samples_shock_is_that_of_an_independent_calculation() {
    let scenario = rollbook::read_json(r#"{ "date": "2025-01-02", "shocks": { "EUA": "-30" } }"#).unwrap();
    let returns = on_sample("ice-global-carbon").stress(&scenario).unwrap().returns;
    assert_eq!(returns.excess_return.unwrap().to_fixed(4), "-0.1478");
}
