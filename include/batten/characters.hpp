#pragma once

#include <optional>
#include <string>
#include <string_view>

#include "batten/export.h"

namespace batten {

/// How the bytes of a text file are read.
struct DecodeOptions {
  /// Such as "windows-1252". By default UTF-8, or else UTF-16 or UTF-32 if the bytes are plainly
  /// so.
  std::string encoding{};
  std::string name = "text";  ///< Of the file, for messages.
};

/// A text file's bytes as UTF-8, with LF line ends and no byte-order mark. Bytes that do not decode
/// throw `invalid_text`, which gives their offset.
BATTEN_CXX_API std::string decode_text(std::string_view bytes, const DecodeOptions& options = {});

/// The one character that UTF-8 text holds, even if it is typed as a letter and its accents.
BATTEN_CXX_API std::optional<char32_t> single_character(std::string_view text);

/// Names a character for a message, such as "U+6F22 (CJK UNIFIED IDEOGRAPH-6F22)".
BATTEN_CXX_API std::string describe_character(char32_t character);

}  // namespace batten
