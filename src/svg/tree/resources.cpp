#include "svg/tree/resources.hpp"

#include "base/ascii.hpp"
#include "batten/error.hpp"
#include "batten/limits.hpp"
#include "system/files.hpp"

namespace batten::svg {
namespace {

namespace fs = std::filesystem;

bool is_data_url(std::string_view url) {
  return ascii_lower(url.substr(0, 5)) == "data:";
}

std::optional<std::string> from_base64(std::string_view text) {
  std::string bytes;
  bytes.reserve(text.size() / 4 * 3 + 3);
  unsigned bits = 0;
  int count = 0;
  for (const char c : text) {
    const int digit = c >= 'A' && c <= 'Z'   ? c - 'A'
                      : c >= 'a' && c <= 'z' ? c - 'a' + 26
                      : c >= '0' && c <= '9' ? c - '0' + 52
                      : c == '+' || c == '-' ? 62
                      : c == '/' || c == '_' ? 63
                                             : -1;
    if (digit < 0 && c != '=' && ascii_spaces.find(c) == std::string_view::npos)
      return std::nullopt;
    if (digit < 0) continue;
    bits = bits << 6 | static_cast<unsigned>(digit);
    if ((count += 6) >= 8) bytes += static_cast<char>(bits >> (count -= 8));
  }
  return bytes;
}

std::optional<std::string> read_data_url(std::string_view url) {
  const std::size_t comma = url.find(',');
  if (comma == std::string_view::npos) return std::nullopt;
  const std::string data = percent_decoded(url.substr(comma + 1));
  return ascii_lower(trimmed(url.substr(0, comma))).ends_with("base64") ? from_base64(data) : data;
}

// Beside the document, or else in the folder itself. Links are followed before the place is judged.
std::optional<fs::path> find_resource(const fs::path& file, const Surroundings& surroundings) {
  std::error_code failure;
  const fs::path allowed = fs::canonical(surroundings.resources, failure);
  if (failure) return std::nullopt;
  for (const fs::path& base : {surroundings.folder, allowed}) {
    fs::path found = base.empty() ? fs::path() : fs::canonical(base / file, failure);
    if (!found.empty() &&
        std::mismatch(allowed.begin(), allowed.end(), found.begin(), found.end()).first ==
            allowed.end() &&
        fs::is_regular_file(found, failure))
      return found;
  }
  return std::nullopt;
}

}  // namespace

std::optional<std::string> read_resource(std::string_view url, const Surroundings& surroundings,
                                         std::string& failure) {
  url = trimmed(url);
  if (is_data_url(url)) {
    failure = "its data is damaged";
    return read_data_url(url);
  }
  if (ascii_lower(url.substr(0, 8)) == "file:///") url.remove_prefix(7);
  const bool is_remote = url.starts_with("//") || url.find(':') < url.find('/');
  const std::string name = percent_decoded(url.substr(0, url.find_first_of("?#")));
  failure = is_remote                        ? "the network is never used"
            : surroundings.depth > 0         ? "an SVG that is used as an image reads no other file"
            : surroundings.resources.empty() ? "another file is read only from inside --resources"
                                             : "no such file is inside --resources";
  if (is_remote || surroundings.resources.empty() || name.find('\0') != std::string::npos)
    return std::nullopt;
  const std::optional<fs::path> file = find_resource(system::utf8_path(name), surroundings);
  if (!file) return std::nullopt;
  if (surroundings.files_read != nullptr) surroundings.files_read->insert(*file);
  try {
    return std::string(system::read_file(*file, limits::svg_bytes).text());
  } catch (const Error& error) {
    failure = error.what();
    return std::nullopt;
  }
}

std::string resource_name(std::string_view url) {
  url = trimmed(url);
  return "'" +
         std::string(url.substr(
             0, is_data_url(url) ? std::min<std::size_t>(url.find_first_of(";,"), 40) : 100)) +
         "'";
}

}  // namespace batten::svg
