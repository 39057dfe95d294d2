#include "formats/decoding.hpp"

#include <array>
#include <memory>

#include <unicode/ucnv.h>

#include "base/utf8.hpp"
#include "batten/error.hpp"
#include "system/files.hpp"
#include "system/fork.hpp"

namespace batten::formats {
namespace {

using namespace std::string_view_literals;

constexpr std::string_view byte_order_mark = "\xEF\xBB\xBF";

struct Decoded {
  std::string text;
  std::optional<std::size_t> bad_offset;
};

Decoded convert(std::string_view bytes, const std::string& encoding) {
  const system::DeferForks deferred;  // ICU's converters are in a locked cache.
  UErrorCode status = U_ZERO_ERROR;
  const std::unique_ptr<UConverter, void (*)(UConverter*)> converter(
      ucnv_open(encoding.c_str(), &status), ucnv_close);
  ucnv_setToUCallBack(converter.get(), UCNV_TO_U_CALLBACK_STOP, nullptr, nullptr, nullptr, &status);
  if (U_FAILURE(status) != 0) {
    throw Error(ErrorCode::invalid_argument, "encoding",
                "'" + encoding +
                    "' is unknown; try one such as utf-8, utf-16le, windows-1252 or shift_jis");
  }
  Decoded decoded;
  const char* end = bytes.data() + bytes.size();
  for (const char* next = bytes.data(); !bytes.empty();) {
    const char* start = next;
    const auto character =
        static_cast<char32_t>(ucnv_getNextUChar(converter.get(), &next, end, &status));
    if (status == U_INDEX_OUTOFBOUNDS_ERROR) break;  // The end of the input.
    if (U_FAILURE(status) != 0 || is_surrogate(character)) return {{}, start - bytes.data()};
    append_utf8(decoded.text, character);
  }
  return decoded;
}

Decoded read_utf8(std::string_view bytes) {
  const std::size_t zero = bytes.find('\0');
  const auto invalid = find_invalid_utf8(bytes.substr(0, zero));
  if (invalid || zero != std::string_view::npos) return {{}, invalid.value_or(zero)};
  return {std::string(bytes), std::nullopt};
}

std::string with_plain_line_ends(std::string_view text) {
  if (text.starts_with(byte_order_mark)) text.remove_prefix(byte_order_mark.size());
  std::string plain;
  plain.reserve(text.size());
  for (std::size_t i = 0; i < text.size(); ++i) {
    if (text.substr(i).starts_with("\r\n")) ++i;
    plain += text[i] == '\r' ? '\n' : text[i];
  }
  return plain;
}

}  // namespace

// Without a mark, UTF-16 shows in the zero bytes of its spaces, digits and Latin letters, which
// fall on one side of each pair. Text in UTF-8 has no zero bytes.
std::string detect_wide_encoding(std::string_view bytes) {
  if (bytes.starts_with("\xFF\xFE\0\0"sv) || bytes.starts_with("\0\0\xFE\xFF"sv)) return "UTF-32";
  if (bytes.starts_with("\xFF\xFE") || bytes.starts_with("\xFE\xFF")) return "UTF-16";
  std::array<std::size_t, 2> zeros{};
  for (std::size_t i = 0; i < bytes.size(); ++i) zeros[i % 2] += bytes[i] == '\0' ? 1 : 0;
  const auto mostly = [&](std::size_t side) {
    return zeros[side] > 8 * zeros[1 - side] && 16 * zeros[side] >= bytes.size() / 2;
  };
  if (bytes.size() % 2 != 0) return "";
  return mostly(1) ? "UTF-16LE" : mostly(0) ? "UTF-16BE" : "";
}

std::string decode_with_remedy(std::string_view bytes, const DecodeOptions& options,
                               std::string_view remedy) {
  const std::string name =
      options.encoding.empty() ? detect_wide_encoding(bytes) : options.encoding;
  const Decoded decoded = name.empty() ? read_utf8(bytes) : convert(bytes, name);
  if (!decoded.bad_offset) return with_plain_line_ends(decoded.text);
  if (const auto kind = system::kind_of_file(bytes);
      kind && kind->family != system::FileKind::Family::text)
    throw Error(ErrorCode::invalid_text, options.name, kind->instead_of("text"));
  throw Error(ErrorCode::invalid_text, options.name,
              "it is not " + (name.empty() ? "UTF-8" : name) + " text at byte offset " +
                  std::to_string(*decoded.bad_offset) + "; " + std::string(remedy));
}

}  // namespace batten::formats

namespace batten {

using namespace formats;

std::string decode_text(std::string_view bytes, const DecodeOptions& options) {
  return decode_with_remedy(bytes, options,
                            "name its encoding with --encoding, such as windows-1252");
}

}  // namespace batten
