#include <algorithm>
#include <array>

#include "batten/characters.hpp"
#include "batten/error.hpp"
#include "batten/png.hpp"
#include "commands.hpp"
#include "font_arguments.hpp"
#include "report_arguments.hpp"
#include "system/files.hpp"
#include "terminal.hpp"
#include "text_arguments.hpp"
#include "values.hpp"

namespace batten::cli {
namespace {

bool is_named_png(const std::filesystem::path& file) {
  return ascii_lower(file.extension().string()) == ".png";
}

bool is_pipe(const std::string& file) {
  std::error_code ignored;
  return std::filesystem::is_other(system::utf8_path(file), ignored);
}

// "folder", "PNG" or "font". Reading a pipe would use it up, so that has a kind only by its name.
std::optional<std::string> kind_of(const std::string& file) {
  namespace fs = std::filesystem;
  std::error_code ignored;
  if (fs::is_directory(system::utf8_path(file), ignored)) return "folder";
  if (is_named_png(system::utf8_path(file))) return "PNG";
  if (is_pipe(file)) return std::nullopt;
  const std::optional<system::FileKind> kind =
      system::kind_of_file(system::read_start(system::utf8_path(file)));
  if (!kind || kind->family == system::FileKind::Family::font) return "font";
  if (kind->family == system::FileKind::Family::png) return "PNG";
  throw Error(ErrorCode::invalid_data, file, kind->instead_of("a PNG or a font"));
}

constexpr const char* family_kind = "folder of fonts";

// As far as its files' names tell. Hidden ones are left out, as they are when it is compared.
bool holds(const std::string& folder, bool (*is_wanted)(const std::filesystem::path&)) {
  namespace fs = std::filesystem;
  std::error_code failure;
  for (fs::recursive_directory_iterator
           file(system::utf8_path(folder), fs::directory_options::skip_permission_denied, failure),
       end;
       !failure && file != end; file.increment(failure)) {
    if (file->path().filename().string().starts_with('.'))
      file.disable_recursion_pending();
    else if (is_wanted(file->path()))
      return true;
  }
  return false;
}

bool is_family(const std::string& folder) {
  return holds(folder, system::has_font_extension);
}

std::string common_kind(const std::string& a, const std::string& b, bool wants_fonts) {
  const std::optional<std::string> first = kind_of(a);
  const std::optional<std::string> second = kind_of(b);
  if (first == "folder" && second == "folder" &&
      (wants_fonts ||
       (!holds(a, is_named_png) && !holds(b, is_named_png) && (is_family(a) || is_family(b)))))
    return family_kind;
  if ((first == "folder" && second == "font" && is_family(a)) ||
      (first == "font" && second == "folder" && is_family(b)))
    return family_kind;
  if (!first || !second || first == second) return first.value_or(second.value_or("font"));
  // Whatever is unknown passes for a font, and opening it says if it is not.
  if (first == "font" || second == "font")
    static_cast<void>(Font(system::utf8_path(first == "font" ? a : b)));
  throw Error(ErrorCode::invalid_argument, "diff",
              "cannot compare a " + *first + " (" + a + ") with a " + *second + " (" + b + ")");
}

class DiffCommand final : public Command {
 public:
  void declare(Arguments& arguments) override {
    arguments.required_positional("A", "The PNG, font or folder of either from before", a_);
    arguments.required_positional("B", "The one from after", b_);
    reports_.declare_reports(arguments);
    reports_.declare_image_tolerances(arguments);
    arguments.group("Fonts");
    arguments.option("--max-deviation", "UNITS",
                     "The largest change that is no difference (default: 1)",
                     set_number(options_.max_deviation, 0, 1e6));
    arguments.option(
        "--face-index", "N[,M]", "Which face of both collections, or of each",
        [this](const std::string& text) {
          const auto parts = split(text, ",");
          if (parts.empty() || parts.size() > 2)
            throw BadValue("give one index, or two with a comma");
          faces_ = {to_integer(parts.front(), 0, 1 << 30), to_integer(parts.back(), 0, 1 << 30)};
        });
    fonts_.declare_variations(arguments);
    arguments.repeated_option(
        "--skip", "KIND,...", "Leave out glyphs, kerning, metrics, layout, hinting or tables",
        [this](const std::string& text) {
          using enum FontAspect;
          for (const std::string_view name : split(text, ", "))
            options_.skip.push_back(to_choice<FontAspect>(name, {{"glyphs", glyphs},
                                                                 {"kerning", kerning},
                                                                 {"metrics", metrics},
                                                                 {"layout", layout},
                                                                 {"hinting", hinting},
                                                                 {"tables", tables}}));
        });
    arguments.option("--accept", "FILE", "Changes that are meant, and so are no difference",
                     accepted_file_);
    arguments.option("--write-accept", "FILE", "Write that file for the present changes",
                     reports_.accept_file);
    arguments.flag("--fonts", "Compare two folders' fonts, though they hold PNGs too",
                   wants_fonts_);
    arguments.option("--words", "FILE", "Also compare each line of this file, shaped", words_file_);
    arguments.option("--encoding", "NAME", "The text files' encoding (default: UTF-8 or UTF-16)",
                     encoding_);
    arguments.option("--shard", "I/N", "Do only the I-th of N shares of the work, from 1",
                     [this](const std::string& text) {
                       const auto parts = split(text, "/");
                       if (parts.size() != 2)
                         throw BadValue("'" + text + "' is not of the form I/N, such as 1/4");
                       options_.shard_count = to_integer(parts[1], 1, 1'000'000);
                       options_.shard = to_integer(parts[0], 1, options_.shard_count);
                     });
  }

  int run() override {
    reports_.check({a_, b_, words_file_, accepted_file_});
    const std::string kind = common_kind(a_, b_, wants_fonts_);
    refuse_options_that_do_not_suit(kind);
    if (kind == "font") return reports_.write(compare_the_fonts());
    if (kind == family_kind) return compare_the_families();
    if (kind == "folder") {
      const ImageSetDiff diff = compare_the_folders();
      if (!diff.note.empty()) warn(diff.note);
      return reports_.write_set(diff, {a_, b_});
    }
    if (!reports_.output.image_file.empty() && (is_pipe(a_) || is_pipe(b_))) {
      throw Error(ErrorCode::invalid_argument, "--output",
                  "it reads the images again, so they must be files and not pipes");
    }
    const ImageSetDiff diff =
        compare_png_files(system::utf8_path(a_), system::utf8_path(b_), reports_.images);
    return reports_.write(
        diff, [&] { return to_json(diff.images[0].diff); },
        [&] {
          return draw_difference(read_png(system::utf8_path(a_)), read_png(system::utf8_path(b_)),
                                 reports_.images);
        });
  }

 private:
  [[nodiscard]] bool is_pinned() const {
    return !fonts_.options.instance.empty() || !fonts_.options.variations.empty();
  }

  void refuse_options_that_do_not_suit(const std::string& kind) const {
    const bool are_fonts = kind == "font" || kind == family_kind;
    for (const auto& [name, group] : given) {
      const bool picks_a_face = name == "--variations" || name == "--instance" ||
                                (name == "--face-index" && faces_ != std::array{0, 0});
      if ((group == (are_fonts ? "Images" : "Fonts") && name != "--encoding") ||
          (kind == family_kind && picks_a_face)) {
        throw Error(ErrorCode::invalid_argument, name,
                    "it does not apply to a " + kind + "; see 'batten diff --help'");
      }
    }
  }

  ImageSetDiff compare_the_folders() {
    ProgressBar progress("Comparing");
    ImageCompareOptions options = reports_.images;
    options.threads = reports_.output.threads;
    options.progress = progress.callback();
    return compare_folders(system::utf8_path(a_), system::utf8_path(b_), options);
  }

  FontDiff compare_the_fonts() {
    std::array fonts{Font(system::utf8_path(a_), {.face_index = faces_[0]}),
                     Font(system::utf8_path(b_), {.face_index = faces_[1]})};
    // A static font is left as it is, unless both are, and the options are then an error.
    const bool both_static = fonts[0].axes().empty() && fonts[1].axes().empty();
    for (Font& font : fonts) {
      fonts_.options.face_index = font.face_index();
      if (is_pinned() && (both_static || !font.axes().empty()))
        font = font.reopened(fonts_.options);
    }
    ProgressBar progress("Comparing");
    return compare_fonts(fonts[0], fonts[1], font_options(progress));
  }

  int compare_the_families() {
    const FamilyDiff family = [&] {
      ProgressBar progress("Comparing");
      return compare_families(system::utf8_path(a_), system::utf8_path(b_), font_options(progress));
    }();
    for (const StyleDiff& style : family.styles) reports_.check({style.file_a, style.file_b});
    int status = reports_.write(family);
    for (const StyleDiff& style : family.styles) {
      if (style.error.empty()) continue;
      report(style.error);
      status = exit_error;
    }
    return status;
  }

  FontCompareOptions font_options(ProgressBar& progress) const {
    FontCompareOptions options = options_;
    options.every_instance = !is_pinned();
    if (!words_file_.empty()) options.words = read_lines(words_file_, encoding_);
    if (!accepted_file_.empty())
      options.accepted = decode_text(read_input(accepted_file_, limits::text_bytes).text(),
                                     {encoding_, input_name(accepted_file_)});
    options.threads = reports_.output.threads;
    options.progress = progress.callback();
    return options;
  }

  std::string a_;
  std::string b_;
  ReportArguments reports_;
  FontArguments fonts_;
  FontCompareOptions options_;
  std::array<int, 2> faces_{};
  std::string words_file_;
  std::string accepted_file_;
  std::string encoding_;
  bool wants_fonts_ = false;
};

}  // namespace

const CommandInfo diff_command{"diff", "Compare two PNGs, two fonts, or two folders of either",
                               R"(  batten diff old.ttf new.ttf --html report.html
  batten diff released/ built/ --accept meant.txt --markdown summary.md
  batten diff Static-Bold.otf Variable.ttf --variations wght=700 --max-deviation 2
  batten diff golden.png actual.png --tolerance 1 -o diff.png
  batten diff golden/ actual/ --junit results.xml

The exit status is 0 for no differences, 1 for differences and 2 for an error.)",
                               make_command<DiffCommand>};

}  // namespace batten::cli
