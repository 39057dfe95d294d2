#pragma once

#include "svg/xml/xml_document.hpp"

namespace batten::svg {

/// The XML without its DOCTYPE, and with the entities and default attributes that it declares put
/// in, which pugixml does not do. Other files are never read; `document` is told of them.
std::string expand_entities(std::string text, XmlDocument& document);

}  // namespace batten::svg
