#pragma once

#include "batten/characters.hpp"

namespace batten::formats {

/// As `decode_text`, for a format whose errors should end with another `remedy`.
std::string decode_with_remedy(std::string_view bytes, const DecodeOptions& options,
                               std::string_view remedy);

/// Such as "UTF-16" or "UTF-16LE", if the bytes are plainly in that; else empty.
std::string detect_wide_encoding(std::string_view bytes);

}  // namespace batten::formats
