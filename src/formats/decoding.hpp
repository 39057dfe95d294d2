#pragma once

#include "batten/characters.hpp"

namespace batten {

/// As `decode_text`, for a format whose errors should end with another `remedy`.
std::string decode_with_remedy(std::string_view bytes, const DecodeOptions& options,
                               std::string_view remedy);

}  // namespace batten
