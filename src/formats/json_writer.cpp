#include "formats/json_writer.hpp"

#include <algorithm>
#include <cmath>

#include <nlohmann/json.hpp>

namespace batten::formats {

JsonWriter& JsonWriter::key(std::string_view name) {
  value(name).text_ += ": ";
  after_key_ = true;
  return *this;
}

JsonWriter& JsonWriter::value(std::string_view text) {
  const auto is_plain = [](char c) { return c >= ' ' && c <= '~' && c != '"' && c != '\\'; };
  if (std::all_of(text.begin(), text.end(), is_plain)) {
    token("\"").text_.append(text).append("\"");
    return *this;
  }
  return token(nlohmann::json(text).dump(-1, ' ', false, nlohmann::json::error_handler_t::replace));
}

JsonWriter& JsonWriter::value(double number) {
  const bool whole = number == std::floor(number) && std::abs(number) < 1e15;
  return whole ? value(static_cast<std::int64_t>(number)) : token(nlohmann::json(number).dump());
}

JsonWriter& JsonWriter::token(std::string_view text) {
  if (!after_key_ && depth_ > 0) {
    if (!first_) text_ += ',';
    if (depth_ <= lines_to_depth_) {
      new_line();
    } else if (!first_) {
      text_ += ' ';
    }
  }
  text_ += text;
  first_ = after_key_ = false;
  return *this;
}

void JsonWriter::open(char bracket) {
  token({&bracket, 1});
  ++depth_;
  first_ = true;
}

JsonWriter& JsonWriter::close(char bracket) {
  if (--depth_ < lines_to_depth_ && !first_) new_line();
  text_ += bracket;
  first_ = false;
  return *this;
}

void JsonWriter::new_line() {
  text_.append(1, '\n').append(2 * static_cast<std::size_t>(depth_), ' ');
}

}  // namespace batten::formats
