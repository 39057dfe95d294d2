#pragma once

#include <optional>
#include <string>
#include <string_view>

namespace batten::formats {

inline bool is_gzip(std::string_view bytes) {
  return bytes.starts_with("\x1F\x8B");
}

/// What all of a gzip file's members unpack to; nothing if that is over `max_size` bytes. Throws
/// `invalid_data`, naming `subject`, if the file is damaged.
std::optional<std::string> gunzip(std::string_view bytes, std::size_t max_size,
                                  const std::string& subject);

}  // namespace batten::formats
