#include "batten/point_file.hpp"

#include "batten/error.hpp"
#include "batten/limits.hpp"
#include "formats/point_reader.hpp"
#include "system/files.hpp"

namespace batten {
namespace {

// Numbers read the same in every code page, so an unknown one can garble only a heading.
std::string decode_point_file(std::string_view bytes, const DecodeOptions& options) {
  try {
    return decode_text(bytes, options);
  } catch (const Error&) {
    if (!options.encoding.empty() || bytes.find('\0') != std::string_view::npos) throw;
    return decode_text(bytes, {"windows-1252", options.name});
  }
}

}  // namespace

PointFile parse_points(std::string_view bytes, const DecodeOptions& options) {
  system::check_input_size(options.name, bytes.size(), limits::point_file_bytes);
  return formats::point_table::read_table(decode_point_file(bytes, options), options.name);
}

PointFile read_points(const std::filesystem::path& file, const std::string& encoding) {
  return parse_points(system::read_file(file, limits::point_file_bytes).text(),
                      {encoding, file.string()});
}

}  // namespace batten
