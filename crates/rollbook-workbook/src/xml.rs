//! The attributes of XML elements, whatever their namespace's prefix.

use quick_xml::XmlVersion;
use quick_xml::events::BytesStart;

pub fn attribute(element: &BytesStart, name: &str) -> Option<String> {
    let found = element.attributes().flatten().find(|attribute| attribute.key.local_name().as_ref() == name)?;
    // Vendors leave ampersands bare.
    Some(found.normalized_value(XmlVersion::Explicit1_0).unwrap_or(found.value).into_owned())
}

pub fn count(element: &BytesStart, name: &str) -> Option<usize> {
    attribute(element, name)?.parse().ok()
}
