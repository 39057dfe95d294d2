#pragma once

#include "svg/text/text_content.hpp"

namespace batten::svg {

/// There may be several, as for ß.
std::u32string capitals_of(char32_t character, std::string_view language);

/// Applies each element's text-transform, in its language and with the whole text as the context.
/// Characters must have no positions yet, as their number may change.
void change_case(Document& document, TextContent& content);

}  // namespace batten::svg
