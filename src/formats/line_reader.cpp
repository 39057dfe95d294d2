// Lines are found in the undecoded bytes, so that one which does not decode spoils no other.

#include "batten/line_reader.hpp"

#include <utility>

#include "base/ascii.hpp"
#include "batten/error.hpp"
#include "batten/limits.hpp"
#include "formats/decoding.hpp"
#include "system/files.hpp"

namespace batten {

using namespace formats;

LineReader::LineReader(Read read, DecodeOptions options)
    : read_(std::move(read)), options_(std::move(options)) {
  decode_text("", options_);
  has(1);
  if (options_.encoding.empty()) options_.encoding = detect_wide_encoding(buffer_);
  const std::string name = folded_name(options_.encoding);
  unit_size_ = name.starts_with("utf32") || name.starts_with("ucs4")                        ? 4
               : name.starts_with("utf16") || name.starts_with("ucs2") || name == "unicode" ? 2
                                                                                            : 1;
  if (unit_size_ > 1) {
    is_little_endian_ = name.ends_with("le") || buffer_.starts_with("\xFF\xFE");
    options_.encoding = "UTF-" + std::to_string(8 * unit_size_) + (is_little_endian_ ? "LE" : "BE");
    return;
  }
  // A line of text may start as some other kind of file does, but then it decodes.
  if (const auto kind = system::kind_of_file(buffer_);
      kind && kind->family != system::FileKind::Family::text &&
      buffer_.find('\0') != std::string::npos)
    throw Error(ErrorCode::invalid_text, options_.name, kind->instead_of("text"));
}

// Whether that many bytes follow the line's start.
bool LineReader::has(std::size_t count) {
  constexpr std::size_t part = 1 << 16;
  while (buffer_.size() - start_ < count && !has_ended_) {
    buffer_.erase(0, std::exchange(start_, 0));
    const std::size_t kept = buffer_.size();
    buffer_.resize(kept + part);
    const std::size_t size = read_({reinterpret_cast<std::uint8_t*>(&buffer_[kept]), part});
    buffer_.resize(kept + size);
    has_ended_ = size < part;
  }
  return buffer_.size() - start_ >= count;
}

char32_t LineReader::unit_at(std::size_t offset) const {
  char32_t unit = 0;
  for (std::size_t i = 0; i < unit_size_; ++i)
    unit = unit << 8 | static_cast<std::uint8_t>(
                           buffer_[start_ + offset + (is_little_endian_ ? unit_size_ - 1 - i : i)]);
  return unit;
}

std::optional<LineReader::Line> LineReader::next() {
  if (!has(1)) return std::nullopt;
  Line line;
  std::size_t size = 0;
  for (; has(size + unit_size_) && unit_at(size) != '\n' && unit_at(size) != '\r';
       size += unit_size_) {
    if (size < limits::text_bytes) continue;
    line.error = "it is longer than the limit of 16 MiB";
    start_ += std::exchange(size, 0);
  }
  std::size_t end = size + unit_size_;
  if (!has(end))
    size = end = buffer_.size() - start_;
  else if (unit_at(size) == '\r' && has(end + unit_size_) && unit_at(end) == '\n')
    end += unit_size_;
  try {
    if (line.error.empty())
      line.text = decode_text(std::string_view(buffer_).substr(start_, size), {options_.encoding});
  } catch (const Error& error) {
    line.error = error.what();
  }
  start_ += end;
  return line;
}

}  // namespace batten
