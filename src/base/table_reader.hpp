#pragma once

#include <cstdint>
#include <span>
#include <string>
#include <string_view>

namespace batten {

constexpr std::uint32_t table_tag(std::string_view letters) {
  std::uint32_t tag = 0;
  for (const char letter : letters) tag = tag << 8 | static_cast<std::uint8_t>(letter);
  return tag;
}

/// Without the spaces that pad it.
inline std::string tag_text(std::uint32_t tag) {
  std::string text;
  for (int shift = 24; shift >= 0; shift -= 8) text += static_cast<char>(tag >> shift);
  return text.substr(0, text.find_last_not_of(' ') + 1);
}

/// Big-endian numbers in part of a font table. Anything past the end reads as zero, which OpenType
/// takes as an empty list or an absent table.
class TableReader {
 public:
  TableReader() = default;
  explicit TableReader(std::span<const std::uint8_t> bytes) : bytes_(bytes) {}

  [[nodiscard]] std::size_t size() const { return bytes_.size(); }
  [[nodiscard]] bool empty() const { return bytes_.empty(); }

  [[nodiscard]] std::uint32_t u8(std::size_t at) const { return at < size() ? bytes_[at] : 0U; }
  [[nodiscard]] std::uint32_t u16(std::size_t at) const { return u8(at) << 8 | u8(at + 1); }
  [[nodiscard]] std::uint32_t u24(std::size_t at) const { return u16(at) << 8 | u8(at + 2); }
  [[nodiscard]] std::uint32_t u32(std::size_t at) const { return u16(at) << 16 | u16(at + 2); }
  [[nodiscard]] int i16(std::size_t at) const { return static_cast<std::int16_t>(u16(at)); }
  [[nodiscard]] std::int32_t i32(std::size_t at) const {
    return static_cast<std::int32_t>(u32(at));
  }

  [[nodiscard]] TableReader from(std::size_t at) const {
    return at < size() ? TableReader(bytes_.subspan(at)) : TableReader();
  }

  [[nodiscard]] TableReader first(std::size_t count) const {
    return TableReader(bytes_.first(count < size() ? count : size()));
  }
  [[nodiscard]] std::span<const std::uint8_t> bytes() const { return bytes_; }

  /// The subtable at an offset, of which 0 means none.
  [[nodiscard]] TableReader follow(std::size_t offset) const {
    return offset == 0 ? TableReader() : from(offset);
  }

  /// `count`, or fewer if that many records of this size from `at` on would not fit.
  [[nodiscard]] std::size_t fitting(std::size_t count, std::size_t at,
                                    std::size_t record_size) const {
    const std::size_t room = from(at).size() / record_size;
    return count < room ? count : room;
  }

  /// Tells apart subtables of one table.
  [[nodiscard]] const std::uint8_t* address() const { return bytes_.data(); }

 private:
  std::span<const std::uint8_t> bytes_;
};

}  // namespace batten
