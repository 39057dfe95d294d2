#include "formats/gzip.hpp"

#include <array>
#include <memory>
#include <new>

#define ZLIB_CONST
#include <zlib.h>

#include "batten/error.hpp"

namespace batten::formats {

std::optional<std::string> gunzip(std::string_view bytes, std::size_t max_size,
                                  const std::string& subject) {
  z_stream stream{};
  constexpr int gzip_stream = 16 + MAX_WBITS;
  if (inflateInit2(&stream, gzip_stream) != Z_OK) throw std::bad_alloc();
  const std::unique_ptr<z_stream, int (*)(z_streamp)> end_stream(&stream, inflateEnd);
  stream.next_in = reinterpret_cast<const Bytef*>(bytes.data());
  stream.avail_in = static_cast<uInt>(bytes.size());

  std::string unpacked;
  std::array<char, 1 << 14> output{};
  for (;;) {
    stream.next_out = reinterpret_cast<Bytef*>(output.data());
    stream.avail_out = output.size();
    const int status = inflate(&stream, Z_NO_FLUSH);
    if (status != Z_OK && status != Z_STREAM_END)
      throw Error(ErrorCode::invalid_data, subject, "its gzip data is damaged or cut short");
    const std::size_t count = output.size() - stream.avail_out;
    if (count > max_size - unpacked.size()) return std::nullopt;
    unpacked.append(output.data(), count);
    if (status != Z_STREAM_END) continue;
    if (!is_gzip(bytes.substr(bytes.size() - stream.avail_in))) return unpacked;
    inflateReset(&stream);
  }
}

}  // namespace batten::formats
