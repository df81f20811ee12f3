//! The words of headers in English, German, French and Spanish, and what they say a column is for.

/// What a header says that its column holds.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Role {
    /// Dates. Of several, the lowest rank dates the rows.
    Date(u8),
    /// Prices, rates or levels. Of several, the lowest rank is used.
    Value(u8),
    Volume,
    /// Each row's contract or bond. What is not recognised is a bond's id.
    Id,
    /// Each row's product or vendor's code.
    Ticker,
    Pair,
    RateName,
    /// Each row's contract month.
    Expiry,
    /// A month or a year, which may be the contract's or only repeat the date's.
    Period,
    Vintage,
    Source,
    Currency,
    /// The currency that a rate is the price of.
    Base,
    /// Each row's series, as the cells show where the header does not.
    Name,
    /// What tells one product of a market from another, such as a strike or a zone.
    Detail,
    /// Something that is never the price or the volume, such as the open or the open interest.
    Other,
    Unknown,
}

/// The rank of "rate" and "percent".
pub const RATE: u8 = 6;

/// Whole headers, without their spaces.
const HEADERS: &[(Role, &str)] = &[
    (
        Role::Date(0),
        "date dates datum fecha tradedate tradingdate tradingday tradeday businessdate pricedate \
        pricingdate effectivedate observationdate exchangedate asof asofdate valuationdate handelstag stichtag seance dt \
        bizdt tsref",
    ),
    (Role::Date(1), "datetime timestamp timeperiod day tag jour dia zeitstempel zeitraum"),
    (Role::Date(2), "time zeit uhrzeit heure hora period periode periodo"),
    (Role::Date(4), "settlementdate settledate valuedate"),
    (
        Role::Id,
        "contract contracts contractname contractcode contractid contractsymbol id isin isincode cusip bond bondid \
        identifier instrument instrumentid security securityid kontrakt contrat contrato anleihe obligation bono wkn \
        cusipid completecusip isinid bondsymid",
    ),
    (
        Role::Ticker,
        "symbol ticker tickers ric code product productcode productname market commodity hub root key serieskey \
        seriescode sym name produkt markt produit marche symbole producto mercado simbolo",
    ),
    (Role::Pair, "pair currencypair ccypair fxpair cross wahrungspaar paire par"),
    (Role::RateName, "series seriesid seriesname serie ratetype ratename reihe"),
    (
        Role::Expiry,
        "expiry expiration expirydate expirationdate expirymonth expiryyear contractmonth contractyear \
        contractdate contractperiod expirationmonth maturitymonth delivery deliverymonth deliveryyear deliveryperiod strip maturity maturitydate falligkeit verfall \
        liefermonat lieferperiode echeance livraison vencimiento mmy matdt matdate lasttradedate lasttradingdate \
        lasttradingday lasttradeday lasttrddt ltd finalsettlementdate",
    ),
    (Role::Period, "month year monat jahr mois annee mes ano"),
    (Role::Vintage, "vintage vintageyear jahrgang millesime"),
    (Role::Source, "source pricesource quelle fuente"),
    (Role::Currency, "currency ccy crncy curr wahrung devise moneda divisa quote quotecurrency to tocurrency"),
    (Role::Base, "base basecurrency from fromcurrency"),
];

const OTHERS: &str = "open opening high low change chg net return returns interest oi openinterest openint opint turnover \
    ask offer prev previous prior spread implied volatility yield ytm dirty accrued vwap block efp efs efr percentile \
    target deviation count trades dividends splits option options call put strike eroffn eroffnung eroffnungskurs erster \
    hoch tief hochst tiefst tageshoch tagestief umsatz vortag veranderung brief ouv ouverture haut bas variation var \
    capitaux ouvertes apertura maximo minimo max min variacion abierto efectivo anterior notional flag flags delta";
const VOLUMES: &str =
    "volume volumes vol volumen lots qty quantity stuck stucke stuckzahl handelsvolumen quantite acvol";
const DATES: &str = "date datum fecha dt";

/// Words for a value, best first. From `GENERAL` on, they count only in a header that says nothing else.
const VALUES: &[&str] = &[
    "clean",
    "settle settlement settlements settled sett settlementprice settleprice abrechnungspreis abrechnungskurs \
     abrechnung compensation reglement liquidacion ajuste",
    "close closing closeprice schluss schlusskurs schlusspreis cloture cierre",
    "last latest lastprice zuletzt letzter dernier ultimo trdprc",
    "adj adjusted adjclose",
    "price prices px preis kurs prix cours precio cotizacion",
    "rate percent pct fixing zins zinssatz satz wechselkurs taux tasa tipo",
    "bid geld",
    "mid",
    "value level index nav wert valeur valor",
];
const ADJUSTED: usize = 4;
const GENERAL: usize = 5;

/// Words around a name that do not change what it names.
pub const NOISE: &str = "ice ecx eex endex ifeu ifus ifed ndex nodal opis future futures fut comdty curncy corp contract daily \
    historical history data table ets eu carbon emission emissions allowance allowances t ton tonne mt co2 tco2 mwh per in \
    the official obs exchange fx spot 1d tr traded total peak fixed expiry delivery strip \
    iceeur iceus iceendex nymex nym comex cmx cbot cbt nybot nyb cboe cfe cme oanda fxcm idc \
    cent cents usc usx pence dollars gallon gal bushel bu barrel bbl lb ounce oz mmbtu";

/// Whether `word` is in a list separated by spaces.
pub fn among(list: &str, word: &str) -> bool {
    list.split_ascii_whitespace().any(|listed| listed == word)
}

/// The words of `text`, in lower case and without accents.
pub fn words(text: &str) -> Vec<String> {
    let mut words = Vec::new();
    let mut word = String::new();
    for c in text.chars().chain([' ']) {
        match c {
            'à'..='å' | 'À'..='Å' => word.push('a'),
            'è'..='ë' | 'È'..='Ë' => word.push('e'),
            'ì'..='ï' | 'Ì'..='Ï' => word.push('i'),
            'ò'..='ö' | 'Ò'..='Ö' => word.push('o'),
            'ù'..='ü' | 'Ù'..='Ü' => word.push('u'),
            'ñ' | 'Ñ' => word.push('n'),
            'ç' | 'Ç' => word.push('c'),
            '\u{300}'..='\u{36f}' => {}
            // Full-width letters and digits have the low bits of their ASCII forms, less a space.
            '０'..='９' | 'Ａ'..='Ｚ' | 'ａ'..='ｚ' => word.push(char::from(c as u8 + b' ').to_ascii_lowercase()),
            _ if c.is_alphanumeric() => word.push(c.to_ascii_lowercase()),
            _ if word.is_empty() => {}
            _ => words.push(std::mem::take(&mut word)),
        }
    }
    words
}

/// A header's words run together, less any remark in brackets: `Issue Date (UTC)` is `issuedate`.
pub fn squashed(text: &str) -> String {
    let end = text.find(['(', '[']).filter(|at| *at > 0).unwrap_or(text.len());
    words(&text[..end]).concat()
}

/// The number of a month's name or its abbreviation.
pub fn month(word: &str) -> Option<u32> {
    const MONTHS: [&str; 12] = [
        "jan january januar janner janv janvier ene enero",
        "feb february februar fev fevr fevrier febrero",
        "mar march marz mrz maerz mars marzo",
        "apr april avr avril abr abril",
        "may mai mayo",
        "jun june juni juin junio",
        "jul july juli juil juill juillet julio",
        "aug august aou aout ago agosto",
        "sep sept september septembre septiembre",
        "oct october okt oktober octobre octubre",
        "nov november novembre noviembre",
        "dec december dez dezember decembre dic diciembre",
    ];
    (word.len() > 2).then(|| MONTHS.iter().position(|names| among(names, word)))?.map(|at| at as u32 + 1)
}

/// What a header says of its column.
pub fn role(header: &str) -> Role {
    let whole = squashed(header);
    // Programs number repeated headers: Date, Date.1.
    let whole = whole.trim_end_matches(|c: char| c.is_ascii_digit());
    if let Some((role, _)) = HEADERS.iter().find(|(_, list)| among(list, whole)) {
        return *role;
    }
    let mut spaced = String::new();
    for c in header.chars() {
        if c.is_ascii_uppercase() && spaced.ends_with(|last: char| last.is_ascii_lowercase()) && !spaced.ends_with('o')
        {
            spaced.push(' ');
        }
        spaced.push(c);
    }
    let words = words(&spaced);
    match words.as_slice() {
        [_, last] if last == "contract" => Role::Expiry,
        // Cells copied from Yahoo's page bring the header's tooltip, which speaks of adjustments and splits.
        [first, second, ..] if first == "close" && second == "close" => role_of_words(&words[..1]),
        _ if header.starts_with('%') && words.len() == 1 && among(VOLUMES, &words[0]) => Role::Other,
        _ => role_of_words(&words),
    }
}

/// What the words of a header say, once any symbol is taken out.
pub fn role_of_words(words: &[String]) -> Role {
    let has = |list| words.iter().any(|word| among(list, word.trim_end_matches(|c: char| c.is_ascii_digit())));
    if has(DATES) {
        return if is_own_date(words) || has("last first start end update") { Role::Other } else { Role::Date(3) };
    }
    if has(OTHERS) {
        return Role::Other;
    }
    if has(VOLUMES) {
        return Role::Volume;
    }
    match VALUES.iter().position(|list| has(list)) {
        // An adjusted close has had dividends or rolls taken out, so it comes after a plain price.
        Some(_) if has(VALUES[ADJUSTED]) => Role::Value(VALUES.len() as u8),
        Some(GENERAL) if has("bid geld") => Role::Value(RATE + 1),
        Some(GENERAL) if has("mid") => Role::Value(RATE + 2),
        Some(rank) if rank < GENERAL || words.iter().all(|word| says_nothing(word)) => Role::Value(rank as u8),
        _ => Role::Unknown,
    }
}

/// Whether a header of dates speaks of a bond's or a contract's own life, and so does not date its price.
pub fn is_own_date(words: &[String]) -> bool {
    const EVENTS: &str = "issue issued maturity matures expiry expiration accrual dated coupon call put redemption reset \
        workout inception delivery notice falligkeit emission echeance vencimiento";
    words.iter().any(|word| among(EVENTS, word))
}

/// Whether a word only says that there is a value, or in what unit.
pub fn says_nothing(word: &str) -> bool {
    among(NOISE, word) || among("eur usd gbp cad euro us de du", word) || VALUES.iter().any(|list| among(list, word))
}
