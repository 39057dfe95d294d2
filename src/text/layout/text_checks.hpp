#pragma once

#include "batten/layout.hpp"

namespace batten::text {

// Each throws for what cannot be set.

void check_text_options(const TextOptions& options);
void check_text(std::string_view text);
void check_spans(std::span<const TextSpan> spans, std::string_view text);

}  // namespace batten::text
