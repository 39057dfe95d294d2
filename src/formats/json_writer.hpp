#pragma once

#include <concepts>
#include <cstdint>
#include <optional>
#include <string>
#include <string_view>

#include "batten/point.hpp"

namespace batten::formats {

/// Writes JSON as it goes, since a tree of a million glyphs would take far more memory than their
/// text. nlohmann/json spells the strings and numbers.
class JsonWriter {
 public:
  /// Values nested deeper than `lines_to_depth` share their parent's line.
  explicit JsonWriter(int lines_to_depth = 2) : lines_to_depth_(lines_to_depth) {}

  template <typename Body>
  JsonWriter& object(Body body) {
    open('{');
    body();
    return close('}');
  }

  /// Calls `write` for each item.
  template <typename Range, typename Write>
  JsonWriter& array(const Range& items, Write write) {
    open('[');
    for (const auto& item : items) write(item);
    return close(']');
  }

  template <typename Range>
  JsonWriter& array(const Range& items) {
    return array(items, [&](const auto& item) { value(item); });
  }

  JsonWriter& key(std::string_view name);

  /// Bytes that are not UTF-8 become U+FFFD.
  JsonWriter& value(std::string_view text);
  JsonWriter& value(const char* text) { return value(std::string_view(text)); }
  /// With all its digits.
  JsonWriter& value(double number);
  JsonWriter& value(bool truth) { return token(truth ? "true" : "false"); }
  JsonWriter& value(Point point) { return array(std::initializer_list<double>{point.x, point.y}); }
  template <std::integral Integer>
  JsonWriter& value(Integer number) {
    return token(std::to_string(static_cast<std::int64_t>(number)));
  }
  template <typename Value>
  JsonWriter& value(const std::optional<Value>& maybe) {
    return maybe ? value(*maybe) : token("null");
  }

  template <typename Value>
  JsonWriter& field(std::string_view name, const Value& field_value) {
    return key(name).value(field_value);
  }

  /// The text, with a last newline.
  std::string finish() { return std::move(text_ += '\n'); }

 private:
  JsonWriter& token(std::string_view text);
  void open(char bracket);
  JsonWriter& close(char bracket);
  void new_line();

  std::string text_;
  int lines_to_depth_;
  int depth_ = 0;
  bool first_ = true;
  bool after_key_ = false;
};

}  // namespace batten::formats
