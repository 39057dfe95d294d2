#pragma once

#include <stdexcept>
#include <string>

#include "batten/export.h"

namespace batten {

/// The kind of a failure. Later releases may add kinds.
enum class ErrorCode {
  invalid_argument,  ///< An option or argument is outside its range.
  io,                ///< A file could not be read or written.
  invalid_font,      ///< The data is not a usable font, or a glyph in it is damaged.
  invalid_text,      ///< The bytes are not text in the expected encoding.
  invalid_data,      ///< An image, a manifest or another input is malformed.
  not_found,         ///< A font, face, axis, instance or glyph does not exist.
  limit_exceeded,    ///< The input is past one of the limits in docs/limits.md.
};

/// What the library throws. `what()` reads "subject: cause".
class BATTEN_API Error : public std::runtime_error {
 public:
  /// `subject` names the file, option or argument at fault.
  Error(ErrorCode code, const std::string& subject, const std::string& cause)
      : std::runtime_error(without_nulls(subject + ": " + cause)), code_(code) {}

  /// The kind of failure.
  [[nodiscard]] ErrorCode code() const noexcept { return code_; }

 private:
  // `what()` would end at one.
  static std::string without_nulls(std::string text) {
    for (char& c : text) c = c != '\0' ? c : '?';
    return text;
  }

  ErrorCode code_;
};

}  // namespace batten
