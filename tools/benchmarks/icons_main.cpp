// Real icons, from start to PNG, beside rsvg-convert; and how far the two drawings agree.

#include <algorithm>
#include <array>
#include <cstdio>

#include "batten/batten.hpp"
#include "race.hpp"

namespace bench {
namespace {

constexpr const char* theme = "/usr/share/icons/Adwaita";

// Antialiasing differs, so a pixel is off only if nothing next to it in the other image is close.
bool has_pixels_off(const batten::Image& a, const batten::Image& b) {
  if (a.width() != b.width() || a.height() != b.height()) return true;
  const auto shown = [](const batten::Image& image, int x, int y) {
    const batten::Color c =
        image.pixel(std::clamp(x, 0, image.width() - 1), std::clamp(y, 0, image.height() - 1));
    return std::array{c.red * c.alpha / 255, c.green * c.alpha / 255, c.blue * c.alpha / 255,
                      static_cast<int>(c.alpha)};
  };
  int off = 0;
  for (int i = 0; i < a.width() * a.height() * 4; ++i) {
    const int x = i / 4 % a.width();
    const int y = i / 4 / a.width();
    int low = 255;
    int high = 0;
    for (int k = 0; k < 9; ++k) {
      low = std::min(low, shown(b, x + k % 3 - 1, y + k / 3 - 1)[i % 4]);
      high = std::max(high, shown(b, x + k % 3 - 1, y + k / 3 - 1)[i % 4]);
    }
    off += shown(a, x, y)[i % 4] < low - 24 || shown(a, x, y)[i % 4] > high + 24 ? 1 : 0;
  }
  return off > 8;
}

void run() {
  std::vector<std::string> icons;
  for (const auto& entry : std::filesystem::recursive_directory_iterator(theme)) {
    if (entry.path().extension() == ".svg" && !entry.is_symlink()) icons.push_back(entry.path());
  }
  std::sort(icons.begin(), icons.end());
  const ScratchFolder folder;
  double own = 0;
  double peer = 0;
  int differing = 0;
  for (const std::string& icon : icons) {
    const auto timings =
        race({{BATTEN_PROGRAM, "draw", "--width", "128", "-o", folder / "own.png", icon},
              {"rsvg-convert", "--width", "128", "-o", folder / "peer.png", icon}},
             1);
    own += timings[0].milliseconds;
    peer += timings[1].milliseconds;
    const batten::Image a = batten::read_png(folder / "own.png");
    const batten::Image b = batten::read_png(folder / "peer.png");
    if (!has_pixels_off(a, b) && !has_pixels_off(b, a)) continue;
    ++differing;
    const std::vector<std::string> warnings = batten::Svg(icon).warnings();
    std::printf("differs: %s (%s)\n", icon.c_str(),
                warnings.empty() ? "no warning" : warnings[0].c_str());
  }
  const auto count = static_cast<double>(icons.size());
  std::printf(
      "%zu icons at 128 px, of which %d differ. Batten %.1f ms, rsvg-convert %.1f ms: %.1f times "
      "as fast.\n",
      icons.size(), differing, own / count, peer / count, peer / own);
}

}  // namespace
}  // namespace bench

int main() {
  return bench::report_failure(bench::run);
}
