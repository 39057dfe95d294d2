#include <algorithm>
#include <array>

#include "base/ascii.hpp"
#include "system/files.hpp"

namespace batten::system {
namespace {

using namespace std::string_view_literals;
using Family = FileKind::Family;

struct Signature {
  std::size_t offset = 0;
  std::string_view bytes;
  FileKind kind;
};

constexpr FileKind any_font{"a font", Family::font};

constexpr std::array signatures{
    Signature{0, "\x89PNG", {"a PNG image", Family::png}},
    Signature{0, "\xFF\xD8\xFF", {"a JPEG image", Family::image}},
    Signature{0, "\xFF\x0A", {"a JPEG XL image", Family::image}},
    Signature{4, "JXL \r\n", {"a JPEG XL image", Family::image}},
    Signature{4, "jP  \r\n", {"a JPEG 2000 image", Family::image}},
    Signature{0, "GIF87a", {"a GIF image", Family::image}},
    Signature{0, "GIF89a", {"a GIF image", Family::image}},
    Signature{8, "WEBPVP8", {"a WebP image", Family::image}},
    Signature{0, "II*\0"sv, {"a TIFF image", Family::image}},
    Signature{0, "MM\0*"sv, {"a TIFF image", Family::image}},
    Signature{4, "ftypavi", {"an AVIF image", Family::image}},
    Signature{4, "ftyphei", {"a HEIF image", Family::image}},
    Signature{4, "ftypmif1", {"a HEIF image", Family::image}},
    Signature{0, "8BPS\0"sv, {"a Photoshop image", Family::image}},
    Signature{0, "\0\0\1\0"sv, {"a Windows icon", Family::image}},
    Signature{0, "%PDF-", {"a PDF document", Family::image}},
    Signature{0, "\0\1\0\0"sv, any_font},
    Signature{0, "true\0"sv, any_font},
    Signature{0, "OTTO\0"sv, any_font},
    Signature{0, "ttcf\0"sv, any_font},
    Signature{0, "wOFF", any_font},
    Signature{0, "wOF2", any_font},
    Signature{0, "%!PS-AdobeFont", any_font},
    Signature{6, "%!PS-AdobeFont", any_font},
    Signature{0, "%!FontType1", any_font},
    Signature{6, "%!FontType1", any_font},
    Signature{30, "[Content_Types].xml", {"an Office document", Family::other, "export it first"}},
    Signature{0, "\xD0\xCF\x11\xE0", {"an Office document", Family::other, "export it first"}},
    Signature{0, "PK\3\4", {"a ZIP archive", Family::other, "unpack it first"}},
    Signature{0, "\x1F\x8B", {"a gzip archive", Family::other, "unpack it first"}},
    Signature{
        0, "version https://git-lfs", {"a Git LFS pointer", Family::text, "run 'git lfs pull'"}}};

}  // namespace

std::string FileKind::instead_of(std::string_view wanted) const {
  std::string text = "it is " + std::string(name) + ", not " + std::string(wanted);
  return remedy.empty() ? text : text.append("; ").append(remedy);
}

std::optional<FileKind> kind_of_file(std::string_view bytes) {
  const auto has = [&](std::size_t offset, std::string_view part) {
    return offset <= bytes.size() && bytes.substr(offset).starts_with(part);
  };
  for (const Signature& signature : signatures) {
    if (has(signature.offset, signature.bytes)) return signature.kind;
  }
  if (has(0, "BM") && has(6, "\0\0\0\0"sv)) return FileKind{"a BMP image", Family::image};
  const std::string start = ascii_lower(bytes.substr(0, 1024));
  const auto holds = [&](std::string_view text) { return start.find(text) != std::string::npos; };
  if (holds("<!doctype html") || holds("<html") || holds("<head") || holds("<body"))
    return FileKind{"an HTML page", Family::text, "download the raw file"};
  if (holds("<svg")) return FileKind{"an SVG drawing", Family::text};
  return std::nullopt;
}

bool has_font_extension(const std::filesystem::path& path) {
  constexpr std::array extensions{".ttf",   ".otf", ".ttc", ".otc", ".woff",
                                  ".woff2", ".pfb", ".pfa", ".t1",  ".cff"};
  return std::count(extensions.begin(), extensions.end(), ascii_lower(path.extension().string())) >
         0;
}

}  // namespace batten::system
