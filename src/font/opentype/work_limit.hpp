#pragma once

#include <string>

#include "batten/error.hpp"

namespace batten::font {

/// Tables share their parts, so a small one can stand for a vast amount. Readers count their steps.
class WorkLimit {
 public:
  static constexpr std::size_t most_steps = std::size_t{1} << 25;

  /// `subject` is such as "its kerning".
  WorkLimit(std::string font_name, const char* subject)
      : font_name_(std::move(font_name)), subject_(subject) {}

  void spend(std::size_t steps) {
    if ((steps_ += steps) > most_steps) refuse();
  }

 private:
  [[noreturn]] void refuse() const {
    throw Error(
        ErrorCode::limit_exceeded, font_name_,
        std::string(subject_) + " has more than " + std::to_string(most_steps) + " entries");
  }

  std::string font_name_;
  const char* subject_;
  std::size_t steps_ = 0;
};

}  // namespace batten::font
