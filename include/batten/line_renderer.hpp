#pragma once

#include <functional>
#include <memory>
#include <span>
#include <string>
#include <vector>

#include "batten/export.h"
#include "batten/text.hpp"

namespace batten {

/// What became of one text.
struct RenderedLine {
  TextLayout layout{};                  ///< The text as it was set.
  TextFrame frame{};                    ///< Where the layout lands in the image.
  Image image{};                        ///< Without pixels unless the renderer draws.
  std::vector<std::string> warnings{};  ///< Of both the layout and the drawing.
  std::string error{};  ///< Why the text failed. If it is not empty, there is nothing else.
};

/// Draws many texts in one style, each as `render_text` would, on the threads that the render
/// options give. It keeps fonts and prepared glyphs between them, and serves one caller at a time.
class LineRenderer {
 public:
  /// Throws for options that could draw no text. Their rasterizer and callbacks are not used.
  /// Without `draws`, it only sets the texts and frames them.
  BATTEN_CXX_API LineRenderer(const Font& font, const TextOptions& text_options,
                              const RenderOptions& render_options, bool draws = true);
  /// @{
  /// It can be moved, but not copied.
  BATTEN_CXX_API LineRenderer(LineRenderer&& other) noexcept;
  BATTEN_CXX_API LineRenderer& operator=(LineRenderer&& other) noexcept;
  BATTEN_CXX_API ~LineRenderer();
  /// @}

  /// Calls `take` once for each text, in any order and from several threads at once. What that
  /// throws ends the work.
  BATTEN_CXX_API void render(
      std::span<const std::string> texts,
      const std::function<void(std::size_t index, RenderedLine& line)>& take);

 private:
  struct State;
  std::unique_ptr<State> state_;
};

}  // namespace batten
