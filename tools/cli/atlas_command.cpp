#include "base/utf8.hpp"
#include "batten/atlas.hpp"
#include "batten/error.hpp"
#include "batten/limits.hpp"
#include "commands.hpp"
#include "font_arguments.hpp"
#include "numbered_name.hpp"
#include "outputs.hpp"
#include "system/files.hpp"
#include "terminal.hpp"
#include "text_arguments.hpp"
#include "values.hpp"

namespace batten::cli {
namespace {

class AtlasCommand final : public Command {
 public:
  void declare(Arguments& arguments) override {
    arguments.option("--type", "softmask|sdf|msdf|mtsdf|color",
                     "Coverage (default), one, three or four distances, or RGBA",
                     set_choice(options_.type, {{"softmask", AtlasType::softmask},
                                                {"sdf", AtlasType::sdf},
                                                {"msdf", AtlasType::msdf},
                                                {"mtsdf", AtlasType::mtsdf},
                                                {"color", AtlasType::color}}));
    arguments.option("--chars", "TEXT", "The characters (default: printable ASCII)", characters_);
    arguments.option("--charset", "FILE", "More of them, in msdf-atlas-gen's syntax",
                     charset_file_);
    arguments.option("--encoding", "NAME", "That file's encoding (default: UTF-8 or UTF-16)",
                     encoding_);
    arguments.flag("--all-glyphs", "Every glyph instead, unencoded ones too", options_.all_glyphs);
    arguments.flag("--each-font",
                   "Take the characters from every font, not only the first that has them",
                   options_.each_font);
    arguments.option("--range", "PX", "The whole width of the distances (default: 4)",
                     set_number(options_.range, limits::atlas_range));
    arguments.option("--padding", "N", "Blank pixels between glyphs (default: 1)",
                     set_integer(options_.padding, limits::atlas_padding));
    arguments.option("--max-size", "N", "The most pixels on a side (default: 8192)",
                     set_integer(options_.max_size, limits::atlas_side));
    arguments.option("--max-pages", "N",
                     "The most images (default: 1); -o then holds {n}, the page from 0",
                     set_integer(options_.max_pages, limits::atlas_pages));
    arguments.flag("--strict", "Make every warning, such as a missing glyph, an error",
                   fonts_.strict);
    output_.declare_image(arguments, "The atlas, as a PNG");
    output_.declare_json(arguments, "Its layout, as msdf-atlas-gen writes it");
    arguments.option("--bmfont", "FILE", "Its layout, in BMFont's text format", bmfont_file_);
    output_.declare_threads(arguments);
    fonts_.declare(arguments, true);
    fonts_.declare_size(arguments);
  }

  int run() override {
    check_arguments();
    const Atlas atlas = make();
    if (!atlas.left_out.empty()) {
      throw Error(ErrorCode::limit_exceeded, "--max-size",
                  std::to_string(atlas.left_out.size()) + " of " +
                      std::to_string(atlas.left_out.size() + atlas.glyphs.size()) +
                      " glyphs, such as '" +
                      atlas.font_at(atlas.left_out[0].font).glyph_name(atlas.left_out[0].id) +
                      "', do not fit in " + std::to_string(options_.max_size) +
                      " pixels a side; raise it or --max-pages, or lower --size");
    }
    if (fonts_.strict && !atlas.missing_characters.empty())
      throw Error(ErrorCode::not_found, atlas.font.name(),
                  "it has no glyph for " + code_point_label(atlas.missing_characters[0]));
    if (options_.each_font && !atlas.missing_characters.empty())
      fonts_.warn_later("not every font has " + describe_character(atlas.missing_characters[0]) +
                        "; each leaves out the characters that it lacks");
    for (const std::string& warning : atlas.warnings) fonts_.warn_later(warning);
    if (!atlas.color_glyphs.empty() && options_.type != AtlasType::color) {
      fonts_.warn_later("without --type color an atlas has no colours, so colour glyphs such as '" +
                        atlas.font.glyph_name(atlas.color_glyphs[0]) +
                        "' are their plain outlines, if they have any");
    }

    Outputs outputs;
    const std::vector<std::string> pages = page_files(atlas.page_count());
    check_files(pages);
    std::vector<std::string> seen_from_bmfont;
    for (int page = 0; page < atlas.page_count(); ++page) {
      if (output_.wants_image())
        OutputArguments{pages[page], "", output_.threads}.add_image(atlas.page(page), outputs);
      if (!bmfont_file_.empty()) seen_from_bmfont.push_back(relative_to_bmfont(pages[page]));
    }
    if (!output_.json_file.empty()) outputs.add(output_.json_file, to_json(atlas));
    if (!bmfont_file_.empty()) outputs.add(bmfont_file_, to_bmfont_pages(atlas, seen_from_bmfont));
    outputs.commit();
    if (!options_.each_font) warn_of_missing(atlas.missing_characters, "it is left out");
    fonts_.warnings.print();
    return exit_done;
  }

 private:
  [[nodiscard]] std::vector<std::string> page_files(int count) const {
    if (options_.max_pages == 1) return {output_.image_file};
    std::vector<std::string> files(static_cast<std::size_t>(count));
    for (std::size_t page = 0; page < files.size(); ++page)
      files[page] = NumberedName(output_.image_file)(page);
    return files;
  }

  void check_files(std::vector<std::string> outputs) const {
    std::vector<std::string> inputs = fonts_.names;
    inputs.push_back(charset_file_);
    outputs.insert(outputs.end(), {output_.json_file, bmfont_file_});
    check_outputs(outputs, inputs);
  }

  void check_arguments() const {
    const auto refuse = [](const char* option, const char* cause) {
      throw Error(ErrorCode::invalid_argument, option, cause);
    };
    image_format_of(output_.image_file, {"png"});
    check_files(page_files(1));
    if (options_.max_pages > 1 && output_.wants_image() &&
        !NumberedName(output_.image_file).has_number())
      refuse("--max-pages", "-o needs {n} for the page's number, as in atlas-{n}.png");
    if (options_.each_font && fonts_.names.size() > 1 && !are_default(fonts_.options))
      refuse("--each-font",
             "--instance, --variations and --face-index would go to the first font alone; name "
             "each style, as in -f Inter:bold");
    if (options_.all_glyphs && !(characters_ + charset_file_).empty())
      refuse("--all-glyphs", "it takes the place of --chars and --charset");
    if (!bmfont_file_.empty() &&
        (output_.image_file.empty() || output_.image_file == standard_stream))
      refuse("--bmfont", "it names the image, so give -o FILE too");
  }

  [[nodiscard]] Atlas make() const {
    ProgressBar progress("Drawing");
    AtlasOptions options = options_;
    options.size = fonts_.size();
    options.fit = fonts_.fit;
    options.threads = output_.threads;
    options.progress = progress.callback();
    if (!charset_file_.empty()) {
      options.characters = parse_charset(read_input(charset_file_, limits::charset_bytes).text(),
                                         {encoding_, input_name(charset_file_)});
    }
    if (const auto offset = find_invalid_utf8(characters_)) {
      throw Error(
          ErrorCode::invalid_text, "--chars",
          "it is not UTF-8 text at byte offset " + std::to_string(*offset) + "; give UTF-8");
    }
    const std::string text = decode_text(characters_);
    for (std::size_t offset = 0; offset < text.size();)
      options.characters.push_back(next_utf8(text, offset).value_or(replacement_character));
    const Font font = fonts_.main_font();
    options.more_fonts = fonts_.fallback_fonts();
    return make_atlas(font, options);
  }

  [[nodiscard]] std::string relative_to_bmfont(const std::string& image) const {
    return std::filesystem::absolute(system::utf8_path(image))
        .lexically_normal()
        .lexically_relative(std::filesystem::absolute(system::utf8_path(bmfont_file_))
                                .lexically_normal()
                                .parent_path())
        .generic_string();
  }

  AtlasOptions options_;
  std::string characters_;
  std::string charset_file_;
  std::string encoding_;
  std::string bmfont_file_;
  FontArguments fonts_;
  OutputArguments output_;
};

}  // namespace

const CommandInfo atlas_command{"atlas", "Pack glyphs into a coverage, distance or colour atlas",
                                R"(  batten atlas -s 32 -o atlas.png --json atlas.json
  batten atlas -f MyFont.ttf --type msdf --range 8 --charset latin.txt -o font.png --bmfont font.fnt
  batten atlas -f CJK.otf --all-glyphs -s 32 --max-size 2048 --max-pages 64 -o "page-{n}.png" --json cjk.json)",
                                make_command<AtlasCommand>};

}  // namespace batten::cli
