#pragma once

#include <optional>
#include <vector>

#include "canvas/paint/painter.hpp"
#include "canvas/paint/shape.hpp"

namespace batten::canvas {

/// All that a clip's mask depends on.
struct ClipKey {
  std::shared_ptr<const Path> path;
  Transform transform{};
  FillRule rule = FillRule::non_zero;
  bool antialiased = true;
  PixelRect outer_box{};
  std::uint64_t outer_mask = 0;  // Its serial number, or 0 for none.

  friend bool operator==(const ClipKey&, const ClipKey&) = default;
};

struct ClipMask {
  Image memory;
  std::optional<ClipKey> key{};  // If it is finished, and may be asked for again.
  std::uint64_t serial = 0;
  PixelRect box{};
  PixelRect covered{};  // The part of the box in which it lets anything through.

  Plane<std::uint8_t> plane() { return {memory.row(0), box.width, box}; }
};

/// A canvas's clip masks. The first few are in use, as a stack whose height the caller knows. The
/// rest are kept, since a plot puts the same clip on each of thousands of marks.
class ClipMasks {
 public:
  /// Brings a kept mask to the top of the stack, if there is one for the key.
  ClipMask* take_kept(std::size_t height, const ClipKey& key);

  /// Whether `take_blank` would reuse a mask, which queued shapes may still need.
  [[nodiscard]] bool would_overwrite(std::size_t height, bool is_shared) const;
  /// Brings a mask of zeros to the top.
  ClipMask& take_blank(std::size_t height, bool is_shared, const PixelRect& box);

  [[nodiscard]] double bytes_in(std::size_t first, std::size_t end) const;

 private:
  ClipMask& bring_to(std::size_t height, std::size_t index);

  std::vector<ClipMask> masks_;  // Those not in use are in the order of their last use.
  std::uint64_t serials_ = 0;
};

}  // namespace batten::canvas
