//! Cells that mean more than their digits.

use crate::chosen;
use rust_xlsxwriter::{Format, Workbook};

/// A sheet of the header `Date,EFFR` and one row.
pub fn xlsx(serial: f64, value: f64, format: &str) -> Vec<u8> {
    let mut book = Workbook::new();
    let sheet = book.add_worksheet();
    sheet.write_row(0, 0, ["Date", "EFFR"]).unwrap();
    sheet.write_number_with_format(1, 0, serial, &Format::new().set_num_format("yyyy-mm-dd")).unwrap();
    sheet.write_number_with_format(1, 1, value, &Format::new().set_num_format(format)).unwrap();
    book.save_to_buffer().unwrap()
}

#[test]
fn a_percentage_is_read_as_it_is_shown() {
    for (value, format) in [(0.0457, "0%"), (0.0457, "0.000 %;[Red]-0.000 %"), (4.57, "0.00\"%\""), (4.57, "0.00\\%")] {
        assert_eq!(chosen("a.xlsx", xlsx(45000.0, value, format)), ["EFFR: 2023-03-15=4.57"], "{format}");
    }
}

/// The same xls with the left and right siblings swapped in the first sector of its directory.
fn out_of_order(xls: &[u8]) -> Vec<u8> {
    let mut bytes = xls.to_vec();
    let directory = 512 * (1 + u32::from_le_bytes(*xls[48..].first_chunk().unwrap()) as usize);
    for entry in bytes[directory..directory + 512].chunks_mut(128) {
        entry[68..76].rotate_left(4);
    }
    assert!(cfb::CompoundFile::open(std::io::Cursor::new(&bytes)).is_err());
    bytes
}

/// LibreOffice saved these. Each has a sheet of notes, and then a sheet where two of three rates are percentages.
#[test]
fn percentages_in_xls_and_ods() {
    let expected = [
        "EFFR: 2023-03-15=4.57 2023-03-16=4.57 2023-03-17=5",
        "SONIA: 2023-03-15=3.9275 2023-03-16=3.9275 2023-03-17=5",
        "ESTR: 2023-03-15=2.4 2023-03-16=2.4 2023-03-17=0.05",
    ];
    assert_eq!(chosen("a.xls", include_bytes!("percentages.xls")), expected);
    assert_eq!(chosen("a.xls", out_of_order(include_bytes!("percentages.xls"))), expected);
    assert_eq!(chosen("a.ods", include_bytes!("percentages.ods")), expected);
}

#[test]
fn a_date_is_read_to_the_nearest_second() {
    for (serial, day) in [(45_000.999_999_9, 16), (45_000.999_999, 16), (45_000.999_988, 15)] {
        assert_eq!(chosen("a.xlsx", xlsx(serial, 4.5, "0.0")), [format!("EFFR: 2023-03-{day}=4.5")]);
    }
}
