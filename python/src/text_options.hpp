#pragma once

#include "binding.hpp"

namespace batten::python {

/// Python counts a text's characters, and Batten its bytes.
class TextIndex {
 public:
  explicit TextIndex(std::string_view text);

  [[nodiscard]] std::size_t to_bytes(std::size_t index) const {
    return starts_[std::min(index, starts_.size() - 1)];
  }
  [[nodiscard]] std::size_t to_index(std::size_t offset) const {
    return static_cast<std::size_t>(std::ranges::upper_bound(starts_, offset) - starts_.begin()) -
           1;
  }

 private:
  std::vector<std::size_t> starts_;  // And the text's end.
};

/// The options of `batten text` that say how text is set. Its spans still count characters.
TextOptions read_text_options(Keywords& keywords);
/// Those that say how it is drawn. `background` is for a caller that has taken that keyword itself.
RenderOptions read_render_options(Keywords& keywords, const std::filesystem::path& background = {});

/// A keyword that is read by the table of options, for docstrings and the stub.
struct KeywordInfo {
  std::string name;
  std::string annotation;
  std::string help;
};

std::vector<KeywordInfo> text_keywords();
std::vector<KeywordInfo> render_keywords();

}  // namespace batten::python
