#pragma once

#include <optional>
#include <string>
#include <vector>

#include "batten/snapshot.hpp"

namespace batten::diff {

/// One image of a snapshot.
struct SnapshotSpecimen {
  std::string file;
  double size = 0;
  std::optional<GlyphId> glyph;  // Or else the text.
  std::string text;
};

/// A recipe with its fonts open.
class Specimens {
 public:
  explicit Specimens(const SnapshotRecipe& recipe);

  /// File names differ even where case does not count, and stay the same when glyph ids shift.
  [[nodiscard]] const std::vector<SnapshotSpecimen>& all() const { return all_; }
  [[nodiscard]] TextLayout lay_out(const SnapshotSpecimen& specimen) const;
  [[nodiscard]] const RenderOptions& render_options() const { return render_; }
  [[nodiscard]] bool is_strict() const { return text_.strict; }

 private:
  Font font_;
  TextOptions text_;
  RenderOptions render_;
  std::vector<SnapshotSpecimen> all_;
};

}  // namespace batten::diff
