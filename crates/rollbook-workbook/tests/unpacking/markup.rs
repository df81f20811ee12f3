//! XML and HTML under the name `.xls`.

use crate::{chosen, inspect};
use rollbook::Code;

const PRICES: [&str; 1] = ["EUA-2022-12: 2022-03-14=78.27 2022-03-15=77.43"];

const WORKBOOK: &str = r#"<?xml version="1.0"?><?mso-application progid="Excel.Sheet"?>
<Workbook xmlns="urn:schemas-microsoft-com:office:spreadsheet" xmlns:ss="urn:schemas-microsoft-com:office:spreadsheet">
<Styles><Style ss:ID="p"><NumberFormat ss:Format="Percent"/></Style><Style ss:ID="q" ss:Parent="p"/></Styles>
<Worksheet ss:Name="Rates & prices"><Table><Column ss:Index="4" ss:StyleID="q"/>
<Row ss:Index="3"><Cell ss:MergeAcross="1"><Data ss:Type="String">Date</Data></Cell>
  <Cell><Data ss:Type="String"><B>EUA</B>&#32;<![CDATA[Dec-22]]></Data><Comment><Data>Ours</Data></Comment></Cell>
  <Cell><Data ss:Type="String">EFFR</Data></Cell></Row>
<Row><Cell><Data ss:Type="DateTime">2022-03-14T00:00:00.000</Data></Cell><Cell/><Cell><Data ss:Type="Number">78.27</Data></Cell></Row>
<Row><Cell><Data ss:Type="DateTime">2022-03-15T00:00:00.000</Data></Cell>
  <Cell ss:Index="3"><Data ss:Type="Number">77.43</Data></Cell><Cell><Data ss:Type="Number">3.3E-3</Data></Cell></Row>
</Table></Worksheet></Workbook>"#;

#[test]
fn an_xml_workbook_keeps_its_cells_places_and_formats() {
    assert_eq!(chosen("a.xls", WORKBOOK), [PRICES[0], "EFFR: 2022-03-15=0.33"]);
    assert_eq!(inspect("a.xls", WORKBOOK.replace("77.43", "oops")).unwrap_err()[0].line, Some(5));
}

#[test]
fn html_as_servers_write_it() {
    let pages = [
        // End tags left out, capitals, entities, and a script.
        "<!DOCTYPE html><script>if (a<b) '<td>1'</script><TABLE border=1><TR><TH>Date<TH>EUA&nbsp;<b>Dec-22</b>\
         <TR><TD>14-Mar-2022<TD>&euro;78.27<TR><TD>15-Mar-2022<TD> 77.43 </TABLE>",
        // A heading names the series, within a table that only lays out the page.
        "<table><tr><td><a>Home</a></td></tr><tr><td><h1>EUA Dec-22</h1><table><tr><td>Date</td><td>Close</td></tr>\
         <tr><td>2022-03-14</td><td>78,27</td></tr><tr><td>2022-03-15</td><td>77,43</td></tr></table></td></tr></table>",
        // The header is a table of its own, and cells span rows and columns.
        "<table><tr><th>Contract</th><th colspan=2>Date</th><th>Settle</th></tr></table><table>\
         <tr><td rowspan=2>ECFZ22</td><td colspan='2'>2022-03-14</td><td>78.27</td></tr>\
         <tr><td>2022-03-15</td><td></td><td>77.43</td></tr></table>",
    ];
    for page in pages {
        assert_eq!(chosen("a.xls", page), PRICES, "{page}");
        let wide: Vec<u8> = format!("\u{feff}{page}").encode_utf16().flat_map(u16::to_le_bytes).collect();
        assert_eq!(chosen("a.xls", wide), PRICES);
    }
}

#[test]
fn error_pages_and_cut_off_markup_are_unreadable() {
    let texts = [
        "<html><table><tr><td>Error</td><td>Forbidden</td></tr><tr><td>Module</td><td>Sign-in</td></tr></table></html>",
        "<?xml version=\"1.0\"?><Error><Code>AccessDenied</Code></Error>",
        "<table><tr><td>Date<td>ECFZ22<tr><td>2022-03-14<td>78.27<tr><td>2022-03-15<td>7",
        &WORKBOOK[..WORKBOOK.find("77.43").unwrap() + 1],
    ];
    for text in texts {
        assert_eq!(inspect("a.xls", text).unwrap_err()[0].code, Code::UnreadableFile, "{text}");
    }
    assert_eq!(chosen("a.txt", "<TICKER>,<DATE>,<CLOSE>\nCKZ22,20220314,78.27\nCKZ22,20220315,77.43\n"), PRICES);
}
