//! Variants of the index: the one that is being worked on, and those that were kept.

use super::{Calculation, IndexWork, Rules, UserFile, WrittenRules, data_of};
use crate::browser::blob;
use crate::engine::Engine;
use crate::typed::{Expected, NumberKind, Typed};
use rollbook::report::Overlay;
use rollbook::{Currency, read_json};
use rollbook_analysis::sample::Wanted;
use rollbook_protocol::{DataRecipe, Json, Reply, SampleOptions, VariantRecipe, request};
use serde::{Deserialize, Serialize};
use serde_json::{Map, Value};

/// Rules and what is laid over them.
#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
#[serde(default)]
pub struct Design {
    pub name: String,
    /// With none, it has the index's.
    pub rules: Option<WrittenRules>,
    pub overlay: TypedOverlay,
}

/// The design that is being worked on.
#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
#[serde(default)]
pub struct Draft {
    /// Its name is as it was typed, and may be empty or taken.
    pub design: Design,
    /// The name of the kept variant that was opened for editing.
    pub replaces: Option<String>,
}

/// An [`Overlay`] as it is typed. Its JSON is also that of an overlay.
#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
#[serde(default)]
pub struct TypedOverlay {
    pub leverage: Typed,
    pub volatility: Typed,
    pub cap: Typed,
    pub fee: Typed,
    pub currency: Option<Currency>,
    pub hedged: bool,
}

/// The numbers of an overlay, by the names that the engine gives them.
#[derive(Clone, Copy, Debug, PartialEq, strum::EnumIter, strum::IntoStaticStr)]
#[strum(serialize_all = "lowercase")]
pub enum OverlayNumber {
    Leverage,
    Volatility,
    Cap,
    Fee,
}

impl OverlayNumber {
    pub fn expected(self) -> Expected {
        Expected::Any(if self == OverlayNumber::Leverage { NumberKind::Decimal } else { NumberKind::Percent })
    }
}

impl TypedOverlay {
    pub fn is_none(&self) -> bool {
        self.fields().is_empty()
    }

    pub fn number(&mut self, number: OverlayNumber) -> &mut Typed {
        match number {
            OverlayNumber::Leverage => &mut self.leverage,
            OverlayNumber::Volatility => &mut self.volatility,
            OverlayNumber::Cap => &mut self.cap,
            OverlayNumber::Fee => &mut self.fee,
        }
    }

    fn fields(&self) -> Map<String, Value> {
        let (mut own, mut fields) = (self.clone(), Map::new());
        for number in <OverlayNumber as strum::IntoEnumIterator>::iter() {
            let text = own.number(number).for_engine(number.expected());
            fields.extend(text.map(|text| (<&str>::from(number).to_owned(), text.into())));
        }
        if let Some(currency) = self.currency {
            fields.insert("currency".to_owned(), currency.to_string().into());
            fields.extend(self.hedged.then(|| ("hedged".to_owned(), true.into())));
        }
        fields
    }

    /// As a request has it.
    pub fn json(&self) -> Json<Overlay> {
        Json::from_text(Value::from(self.fields()).to_string())
    }

    /// The overlay, unless there is none or a number of it is wrong.
    pub fn read(&self) -> Option<Overlay> {
        read_json(&self.json().text).ok().filter(|_| !self.is_none())
    }
}

impl From<Overlay> for TypedOverlay {
    fn from(overlay: Overlay) -> TypedOverlay {
        let percent =
            |percent: Option<rollbook::Percent>| percent.map(|percent| Typed::of(percent.0)).unwrap_or_default();
        TypedOverlay {
            leverage: overlay.leverage.map(Typed::of).unwrap_or_default(),
            volatility: percent(overlay.volatility),
            cap: percent(overlay.cap),
            fee: percent(overlay.fee),
            currency: overlay.currency,
            hedged: overlay.hedged == Some(true),
        }
    }
}

impl IndexWork {
    /// The index itself, as a design.
    pub fn design(&self) -> Design {
        Design { overlay: self.overlay.clone(), ..Design::default() }
    }

    /// What is being worked on, which may be the index itself as yet.
    pub fn typed_draft(&self) -> Design {
        self.draft.as_ref().map_or_else(|| self.design(), |draft| draft.design.clone())
    }

    pub fn draft_mut(&mut self) -> &mut Design {
        let design = self.design();
        &mut self.draft.get_or_insert(Draft { design, replaces: None }).design
    }

    pub(super) fn drop_empty_draft(&mut self) {
        let empty = Draft { design: self.design(), replaces: None };
        self.draft.take_if(|draft| *draft == empty);
    }

    fn others(&self) -> impl Iterator<Item = &Design> + Clone {
        let replaced = self.draft.as_ref().and_then(|draft| draft.replaces.as_ref());
        self.variants.iter().filter(move |kept| Some(&kept.name) != replaced)
    }

    /// The name that the draft would be kept under. No other variant has it.
    pub fn draft_name(&self) -> String {
        let typed = self.typed_draft().name.trim().to_owned();
        let name = |number: u32| match number {
            _ if typed.is_empty() => format!("Variant {number}"),
            1 => typed.clone(),
            _ => format!("{typed} ({number})"),
        };
        (1..).map(name).find(|name| self.others().all(|other| other.name != *name)).unwrap_or_default()
    }

    /// The draft under that name, if it differs from the index.
    pub fn changed_draft(&self) -> Option<Design> {
        let draft = self.typed_draft();
        let differs = draft.rules.is_some() || draft.overlay.json() != self.overlay.json();
        differs.then(|| Design { name: self.draft_name(), ..draft })
    }

    /// The kept variants, and then the draft in place of any that it was opened from.
    pub fn designs(&self) -> Vec<Design> {
        match self.changed_draft() {
            Some(draft) => self.others().cloned().chain([draft]).collect(),
            None => self.variants.clone(),
        }
    }

    pub fn variant(&self, name: Option<&String>) -> Option<Design> {
        self.designs().into_iter().find(|design| Some(&design.name) == name)
    }

    /// Keeps `design` under a name that no other variant has. The draft stays as it is.
    pub fn add_variant(&mut self, design: Design) {
        let names = (2..).map(|number| format!("{} ({number})", design.name));
        let name = [design.name.clone()].into_iter().chain(names).find(|name| self.variant(Some(name)).is_none());
        self.variants.push(Design { name: name.unwrap_or_default(), ..design });
    }

    pub fn keep_draft(&mut self) {
        (self.variants, self.draft) = (self.designs(), None);
    }

    /// Opens a variant for editing. Whatever was being worked on is kept.
    pub fn edit_variant(&mut self, name: &String) {
        self.keep_draft();
        self.draft = self.variant(Some(name)).map(|design| Draft { design, replaces: Some(name.clone()) });
    }

    pub fn remove_variant(&mut self, name: &String) {
        let is_draft = self.changed_draft().is_some_and(|draft| draft.name == *name);
        let replaced = self.draft.take_if(|_| is_draft).and_then(|draft| draft.replaces);
        self.variants.retain(|kept| kept.name != *name && Some(&kept.name) != replaced.as_ref());
    }
}

impl Design {
    /// As a request names it. On the sample, a market or contract that it adds gets invented prices.
    pub async fn recipe(&self, engine: &Engine, calculation: &Calculation, data: &DataRecipe) -> Reply<VariantRecipe> {
        let (name, overlay) = (self.name.clone(), self.overlay.json());
        let Some((original, own)) = calculation.rules.as_ref().zip(self.rules.as_ref()) else {
            return Ok(VariantRecipe { name, index: calculation.inputs.index(), overlay, data: data.clone() });
        };
        let Rules { index, typed, .. } = Rules::checked(engine, &own.index()).await?;
        let Some(key) = Wanted::beside(&original.typed, &typed).filter(|_| calculation.is_invented) else {
            return Ok(VariantRecipe { name, index, overlay, data: data.clone() });
        };
        let made =
            calculation.added_samples.borrow().iter().find(|(known, _)| *known == key).map(|(_, data)| data.clone());
        if let Some(data) = made {
            return Ok(VariantRecipe { name, index, overlay, data });
        }
        let options =
            SampleOptions { slope: calculation.inputs.sample_slope, original: Some(original.document.clone()) };
        let files = engine.ask(request::Sample { index: index.clone(), options: Json::of(&options) }).await?;
        let files: Vec<_> = files.into_iter().map(|file| UserFile::new(&file.name, blob(file.data))).collect();
        let data = data_of(&files);
        calculation.added_samples.borrow_mut().push((key, data.clone()));
        Ok(VariantRecipe { name, index, overlay, data })
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    fn keep(own: &mut IndexWork, name: &str, fee: u32) {
        (own.draft_mut().name, own.draft_mut().overlay.fee) = (name.to_owned(), Typed::of(fee));
        own.keep_draft();
    }

    fn kept(own: &IndexWork) -> Vec<(&str, &str)> {
        own.variants.iter().map(|design| (&*design.name, &*design.overlay.fee.0)).collect()
    }

    #[test]
    fn a_name_that_is_taken_replaces_only_the_variant_that_was_opened() {
        let mut own = IndexWork::default();
        keep(&mut own, "Dear", 1);
        keep(&mut own, "Dear", 2);
        assert_eq!(kept(&own), [("Dear", "1"), ("Dear (2)", "2")]);
        own.edit_variant(&"Dear".to_owned());
        keep(&mut own, "Dear", 3);
        assert_eq!(kept(&own), [("Dear (2)", "2"), ("Dear", "3")]);
    }
}
