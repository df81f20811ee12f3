//! The lists of a draft that name markets. Pointers here are within the rules of a futures index.

use crate::rules::place::{text_of, value_at};
use crate::{Result, invalid};
use rollbook::{Num, read_value};
use serde_json::Value;

pub(super) const FUTURES: &str = "/family/futures";

pub(super) fn futures_of(draft: &mut Value) -> Result<&mut Value> {
    let has_parts = |rules: &&mut Value| {
        let are_parts = |list: &Value| list.as_array().is_some_and(|items| items.iter().all(Value::is_object));
        are_parts(&rules["markets"]) && are_parts(&rules["schedules"]) && rules["weighting"].is_object()
    };
    let rules = draft.pointer_mut(FUTURES).filter(has_parts);
    rules.ok_or_else(|| invalid("definition", "expected the rules of a futures index"))
}

/// `draft` with its futures rules edited, or as it is if it has none.
pub(super) fn edited(draft: &Value, edit: impl FnOnce(&mut Value)) -> Value {
    let mut draft = draft.clone();
    if let Ok(rules) = futures_of(&mut draft) {
        edit(rules);
    }
    draft
}

pub(super) fn items(list: &Value) -> &[Value] {
    list.as_array().map_or(&[], Vec::as_slice)
}

pub(super) fn items_mut(list: &mut Value) -> &mut [Value] {
    list.as_array_mut().map_or(&mut [], Vec::as_mut_slice)
}

pub(super) fn market_ids(rules: &Value) -> Vec<String> {
    items(&rules["markets"]).iter().map(|market| text_of(&market["id"])).collect()
}

/// The last item of the list at `pointer`, and then `field`.
fn in_last(rules: &Value, pointer: &str, field: &str) -> Option<String> {
    items(value_at(rules, pointer)).len().checked_sub(1).map(|last| format!("{pointer}/{last}/{field}"))
}

/// The list of the weights that are typed. Of several years' it is the latest's.
pub(super) fn weights_at(rules: &Value) -> Option<String> {
    let lists = ["targets/from/fixed", "constant/constituents", "multipliers/otherYears", "loads/others"];
    let plain = lists.map(|end| format!("/weighting/{end}")).into_iter().find(|at| value_at(rules, at).is_array());
    let yearly = |end: &str| in_last(rules, &format!("/weighting/{end}"), "weights");
    plain.or_else(|| yearly("targets/from/yearly")).or_else(|| yearly("multipliers/targets"))
}

/// The list of caps and floors, which need not be there yet. Of several eras' it is the latest's.
pub(super) fn bounds_at(rules: &Value) -> Option<String> {
    let limits = rules["weighting"]["targets"].is_object().then(|| "/weighting/targets/limits".to_owned());
    in_last(rules, "/weighting/targets/from/volume/eras", "markets").or(limits)
}

/// Those of the market `id` in the list at `pointer`.
pub(super) fn entries<'a>(rules: &'a Value, pointer: Option<String>, id: &str) -> Vec<&'a Value> {
    let list = pointer.map_or(&[][..], |pointer| items(value_at(rules, &pointer)));
    list.iter().filter(|entry| entry["market"] == id).collect()
}

/// Edits the list at `pointer`, which is there only while it has items.
pub(super) fn edit_list(rules: &mut Value, pointer: &str, edit: impl FnOnce(&mut Vec<Value>)) {
    let mut list = items(value_at(rules, pointer)).to_vec();
    edit(&mut list);
    crate::rules::edit::set(rules, pointer, if list.is_empty() { Value::Null } else { list.into() });
}

/// Edits every list within `value`, the innermost first, by the name of its field.
pub(super) fn each_list(value: &mut Value, edit: &mut impl FnMut(&str, &mut Vec<Value>)) {
    for (key, field) in value.as_object_mut().into_iter().flatten() {
        each_list(field, edit);
        if let Some(list) = field.as_array_mut() {
            list.iter_mut().for_each(|item| each_list(item, edit));
            edit(key, list);
        }
    }
}

pub(super) fn share(item: &Value) -> Num {
    read_value(&item["percent"]).unwrap_or(Num::ZERO)
}

pub(super) fn total(list: &[Value]) -> Num {
    list.iter().map(share).sum()
}

/// `whole` in the proportions of `sizes`, to four decimals. The last above zero takes up the rounding.
pub(super) fn divided(whole: Num, sizes: &[Num]) -> Vec<Num> {
    let sum: Num = sizes.iter().copied().sum();
    let mut parts: Vec<Num> = sizes.iter().map(|size| (*size * whole / sum).round(4)).collect();
    if let Some(last) = sizes.iter().rposition(|size| size.is_positive()) {
        parts[last] = whole - parts[..last].iter().copied().sum();
    }
    parts
}

/// Scales the shares to sum to `whole`.
pub(super) fn rescale(list: &mut [Value], whole: Num) {
    let before = total(list);
    if before.is_positive() && before != whole {
        let parts = divided(whole, &list.iter().map(share).collect::<Vec<_>>());
        for (item, part) in list.iter_mut().zip(parts).filter(|(item, _)| item.is_object()) {
            item["percent"] = part.to_string().into();
        }
    }
}
