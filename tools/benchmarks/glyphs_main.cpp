// Outline to mask: Batten's public API beside other rasterisers. docs/performance.md has the
// method.

#include <algorithm>
#include <cmath>
#include <cstdio>
#include <fstream>
#include <iostream>
#include <map>

#include <nlohmann/json.hpp>

#include "batten/version.hpp"
#include "measure.hpp"
#include "race.hpp"
#include "reference/font_shapes.hpp"

namespace bench {
namespace {

struct Options {
  bool quick = false;
  bool freetype_only = false;
  bool text_sizes = false;
  std::string regime;
  std::string json_file;
};

Options parse_options(const std::vector<std::string>& words) {
  Options options;
  for (std::size_t i = 0; i < words.size(); ++i) {
    if (words[i] == "--quick") {
      options.quick = true;
    } else if (words[i] == "--freetype-only") {
      options.freetype_only = true;
    } else if (words[i] == "--text-sizes") {
      options.text_sizes = true;
    } else if (words[i] == "--regime" && i + 1 < words.size()) {
      options.regime = words[++i];
    } else if (words[i] == "--json" && i + 1 < words.size()) {
      options.json_file = words[++i];
    } else {
      throw std::runtime_error(
          "usage: tools/bench [--quick] [--json FILE] [--regime warm|zoom|cold|loaded] "
          "[--freetype-only] [--text-sizes]");
    }
  }
  return options;
}

Subject make_subject(const char* name, const char* file, char32_t first, char32_t count,
                     char32_t step) {
  Subject subject{name, reference::find_font(file), {}};
  const batten::Font font(subject.file);
  for (char32_t i = 0; i < count; ++i) {
    if (const auto glyph = font.glyph_for(first + i * step)) subject.glyphs.push_back(*glyph);
  }
  return subject;
}

// Evenly spread over all that have an outline. A processor learns the branches of a hundred glyphs
// that are drawn again and again, and a first draw never has that help.
Subject with_a_thousand_glyphs(Subject subject) {
  constexpr std::size_t wanted = 1000;
  const reference::FontShapes font(subject.file);
  std::vector<batten::GlyphId> drawn;
  for (batten::GlyphId glyph = 0; glyph < font.face()->num_glyphs; ++glyph) {
    if (FT_Load_Glyph(font.face(), glyph, FT_LOAD_NO_SCALE) == 0 &&
        font.face()->glyph->outline.n_points > 0)
      drawn.push_back(glyph);
  }
  subject.glyphs.resize(std::min(wanted, drawn.size()));
  for (std::size_t i = 0; i < subject.glyphs.size(); ++i)
    subject.glyphs[i] = drawn[i * drawn.size() / subject.glyphs.size()];
  return subject;
}

std::vector<std::unique_ptr<Contender>> make_contenders(const Subject& subject,
                                                        const Options& options) {
  std::vector<std::unique_ptr<Contender>> contenders;
  for (const auto make :
       {make_batten, make_freetype, make_stb, make_agg, make_cairo, make_memset}) {
    if (contenders.size() < 2 || !options.freetype_only) contenders.push_back(make(subject));
  }
  return contenders;
}

class Report {
 public:
  explicit Report(const Options& options) : out_(options.json_file == "-" ? stderr : stdout) {
    std::fprintf(out_, "Batten %s, %s kernel. Nanoseconds a glyph (worst pixel, in levels).\n",
                 batten::version(), batten::simd_kernel());
  }

  void begin_table(const std::string& regime, Contenders contenders) {
    std::fprintf(out_, "\n| %-14s |   px |", regime.c_str());
    for (const auto& contender : contenders)
      std::fprintf(out_, " %13s |", contender->name().c_str());
    std::fprintf(out_, " speed over FreeType |\n| --- | --: |");
    for (std::size_t i = 0; i <= contenders.size(); ++i) std::fprintf(out_, " --: |");
    std::fprintf(out_, "\n");
    speed_ups_.clear();
    at_text_sizes_.clear();
  }

  void add_row(const std::string& regime, const Subject& subject, Cell cell, Contenders contenders,
               const std::vector<double>& times, const std::vector<int>& errors) {
    nlohmann::ordered_json row{{"regime", regime}, {"font", subject.name}, {"size", cell.size}};
    std::fprintf(out_, "| %-14s | %4s |", subject.name.c_str(),
                 cell.size > 0 ? std::to_string(std::lround(cell.size)).c_str() : "all");
    for (std::size_t i = 0; i < contenders.size(); ++i) {
      std::string text = std::to_string(std::lround(times[i]));
      row["ns"][contenders[i]->name()] = times[i];
      if (contenders[i]->name() != "memset") {
        text += " (" + std::to_string(errors[i]) + ")";
        row["worst_error"][contenders[i]->name()] = errors[i];
      }
      std::fprintf(out_, " %13s |", text.c_str());
    }
    speed_ups_.push_back(times[1] / times[0]);
    if (cell.size > 0 && cell.size <= 64) at_text_sizes_.push_back(speed_ups_.back());
    std::fprintf(out_, " %19.2f |\n", speed_ups_.back());
    std::fflush(out_);
    rows_.push_back(std::move(row));
  }

  void end_table(const std::string& regime) const {
    std::fprintf(out_, "\n");
    print_mean(regime, speed_ups_);
    if (!at_text_sizes_.empty()) print_mean("Up to 64 px", at_text_sizes_);
  }

  void write_json(const std::string& path) const {
    if (path == "-") {
      std::cout << rows_.dump(2) << '\n';
    } else if (!(std::ofstream(path) << rows_.dump(2) << '\n' << std::flush)) {
      throw std::runtime_error("cannot write " + path);
    }
  }

 private:
  void print_mean(const std::string& name, const std::vector<double>& speed_ups) const {
    std::fprintf(out_, "%s: %s.\n", name.c_str(), mean_speed(speed_ups, "FreeType").c_str());
  }

  std::FILE* out_;
  std::vector<double> speed_ups_;
  std::vector<double> at_text_sizes_;
  nlohmann::ordered_json rows_ = nlohmann::ordered_json::array();
};

void run_regime(const std::string& name, Regime regime, const std::vector<Subject>& subjects,
                const Options& options, Report& report) {
  std::vector<double> sizes{12, 16, 32, 64};
  if (!options.text_sizes) sizes.insert(sizes.end(), {256, 1024});
  if (regime == Regime::zoom) sizes = {0};
  for (const Subject& given : subjects) {
    const Subject subject = is_repeated(regime) ? given : with_a_thousand_glyphs(given);
    const auto contenders = make_contenders(subject, options);
    if (&given == &subjects.front()) report.begin_table(name, contenders);
    for (const double size : sizes) {
      const Cell cell{regime, size};
      const std::size_t checked = !options.quick ? 500 : size > 64 ? 8 : 40;
      const std::vector<double> times =
          time_cell(subject, contenders, cell, options.quick ? 0.2 : 2);
      report.add_row(name, subject, cell, contenders, times,
                     worst_errors(subject, contenders, cell, checked));
    }
  }
  report.end_table(name);
}

void run(const Options& options) {
  const std::vector<Subject> subjects{
      make_subject("DejaVu Sans", "DejaVuSans.ttf", '!', 94, 1),
      make_subject("EB Garamond", "EBGaramond12-Regular.otf", '!', 94, 1),
      make_subject("Inter variable", "Inter-roman.var.ttf", '!', 94, 1),
      make_subject("Amiri", "Amiri-Regular.ttf", 0x600, 256, 1),
      make_subject("Noto Sans CJK", "NotoSansCJK-Regular.ttc", 0x4E00, 500, 41)};
  Report report(options);
  for (const auto& [name, regime] : {std::pair{"warm", Regime::warm},
                                     {"zoom", Regime::zoom},
                                     {"cold", Regime::cold},
                                     {"loaded", Regime::loaded}}) {
    if (options.regime.empty() || options.regime == name)
      run_regime(name, regime, subjects, options, report);
  }
  if (!options.json_file.empty()) report.write_json(options.json_file);
}

}  // namespace
}  // namespace bench

int main(int argc, char** argv) {
  return bench::report_failure([&] { bench::run(bench::parse_options({argv + 1, argv + argc})); });
}
