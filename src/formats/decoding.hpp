#pragma once

#include <string>
#include <string_view>

namespace batten {

/// Turns a text file's bytes into UTF-8 with LF line ends and no byte-order mark. With no
/// `encoding` the file is UTF-8, or else UTF-16 or UTF-32 if it is plainly so. Bytes that do not
/// decode throw `invalid_text`, which names `source` and their offset, and ends with `remedy`.
std::string decode_text(
    std::string_view bytes, const std::string& encoding, const std::string& source,
    std::string_view remedy = "name its encoding with --encoding, such as windows-1252");

}  // namespace batten
