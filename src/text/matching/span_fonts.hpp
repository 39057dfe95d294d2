#pragma once

#include <deque>
#include <map>
#include <set>

#include "text/matching/font_chain.hpp"
#include "text/matching/font_matcher.hpp"

namespace batten::text {

/// A font of a layout, and what it lacks of the style that was asked for.
struct FontChoice {
  std::uint32_t font = 0;
  bool fakes_bold = false;
  bool fakes_italic = false;

  friend bool operator==(const FontChoice&, const FontChoice&) = default;
};

/// How a span's font is matched, beyond what a `TextSpan` can say.
struct SpanMatching {
  font::FontStyle named{};  // As in `FoundFace`.
  Synthesis may_fake{true, true};
};

/// All that decides which fonts a stretch of text gets.
struct FontRequest {
  const Font* font = nullptr;  // Null for the main one.
  std::optional<double> weight{};
  std::optional<bool> italic{};
  std::optional<double> width{};
  std::vector<Variation> variations{};
  std::string_view language{};
  SpanMatching matching{};

  [[nodiscard]] bool has_style() const { return weight || italic || width; }
};

/// Chooses fonts for the spans of one text, and lists those that it has chosen.
class SpanFonts {
 public:
  /// The options' size is not used; `size` is.
  SpanFonts(const Font& font, const TextOptions& options, double size, FontLibrary& library);

  /// The main font, the fallbacks, and then any others.
  [[nodiscard]] const std::vector<Font>& fonts() const { return fonts_; }
  [[nodiscard]] const std::set<std::string>& warnings() const { return warnings_; }

  /// The first of a list of families that is found, or null with a warning.
  const FoundFace* find_family(const std::string& families, std::optional<double> width);

  /// A number that equal requests share.
  std::uint32_t add_request(FontRequest request, double size);
  /// The font that a request gets for the characters which its own has.
  FontChoice first_choice(std::uint32_t request);
  /// Fills in a choice for each character.
  void choose(std::uint32_t number, std::span<const char32_t> text, std::span<FontChoice> choices);

 private:
  struct Request {
    FontRequest wish;
    FontChain* chain = nullptr;
    // By the index in the chain: the font in the wanted style, and as it is for what that lacks.
    std::vector<std::array<std::optional<FontChoice>, 2>> known{};
  };

  std::optional<FoundFace> find_one_family(const std::string& name, double width);
  FontChoice resolve(Request& request, std::uint32_t in_chain, bool keeps_face);
  std::uint32_t index_of(const Font& font);
  void warn(const std::string& warning);

  const TextOptions& options_;
  FontLibrary& library_;
  FontMatcher matcher_;
  std::vector<Font> fonts_;
  std::map<std::uint64_t, std::uint32_t> indices_;
  std::map<std::pair<std::string, double>, std::optional<FoundFace>> families_;
  std::map<std::pair<std::uint64_t, std::string_view>, FontChain> chains_;
  std::map<std::string, std::uint32_t> request_numbers_;
  std::vector<Request> requests_;
  std::set<std::string> warnings_;
};

}  // namespace batten::text
