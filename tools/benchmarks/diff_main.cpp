// Comparing two whole CJK faces, beside the time that FreeType takes only to load their glyphs.

#include <cstdio>

#include "race.hpp"
#include "reference/font_shapes.hpp"

namespace bench {
namespace {

void load_every_glyph(const std::string& file, int face_index) {
  const reference::FontShapes font(file, face_index);
  for (FT_Long glyph = 0; glyph < font.face()->num_glyphs; ++glyph)
    FT_Load_Glyph(font.face(), static_cast<FT_UInt>(glyph), FT_LOAD_NO_SCALE);
}

void run() {
  const ScratchFolder folder;
  const std::string regular = reference::find_font("NotoSansCJK-Regular.ttc");
  const std::string bold = reference::find_font("NotoSansCJK-Bold.ttc");
  std::printf(
      "| Noto Sans CJK JP against | batten diff | Loading both | Ratio | Memory |\n| --- | --: | "
      "--: | --: | --: |\n");
  for (const auto& [name, file, face] : {std::tuple{"SC, where regional forms differ", regular, 2},
                                         {"Bold, where every glyph differs", bold, 0}}) {
    const double loading = least_seconds(3, [&, &file = file, face = face] {
      load_every_glyph(regular, 0);
      load_every_glyph(file, face);
    });
    const Timing diff = race({{BATTEN_PROGRAM, "diff", regular, file, "--face-index",
                               "0," + std::to_string(face), "--json", folder / "diff.json"}},
                             3)[0];
    std::printf("| %s | %.1f s | %.1f s | %.1f | %ld MiB |\n", name, diff.milliseconds / 1000,
                loading, diff.milliseconds / 1000 / loading, diff.peak_kilobytes / 1024);
  }
}

}  // namespace
}  // namespace bench

int main() {
  return bench::report_failure(bench::run);
}
