// Lines are read, drawn on all threads, and reported in order, a batch at a time.

#include <algorithm>
#include <utility>

#include "batten/characters.hpp"
#include "batten/error.hpp"
#include "batten/line_reader.hpp"
#include "batten/line_renderer.hpp"
#include "numbered_name.hpp"
#include "system/files.hpp"
#include "text_outputs.hpp"
#include "values.hpp"

namespace batten::cli {
namespace {

constexpr std::size_t most_lines_in_a_batch = 256;
constexpr std::size_t most_bytes_in_a_batch = 1 << 18;
constexpr std::size_t most_warnings = 100;

LineReader::Read read_from(const std::string& text) {
  return [rest = std::string_view(text)](std::span<std::uint8_t> room) mutable {
    const std::size_t size = rest.copy(reinterpret_cast<char*>(room.data()), room.size());
    rest.remove_prefix(size);
    return size;
  };
}

// The JSON takes its name last, so no image would find it in the way. If it is some line's image,
// that line's number is among the digits of its path.
void check_json_is_no_image(const OutputArguments& files) {
  if (files.image_file.empty() || files.json_file.empty()) return;
  const NumberedName name_of(files.image_file);
  const std::string path = destination_of(files.json_file).string();
  constexpr std::size_t most_digits = 12;
  for (std::size_t start = 0; start < path.size(); ++start) {
    for (std::size_t size = 1; size <= std::min(most_digits, path.size() - start); ++size) {
      const auto number = parse_number<std::size_t>(path.substr(start, size));
      if (!number || *number == 0) break;
      check_outputs({name_of(*number), files.json_file}, {});
    }
  }
}

class LineJob {
 public:
  LineJob(const TextArguments& style, const TextOutput& output, const std::string& input)
      : style_(style),
        output_(output),
        name_of_(output.files.image_file),
        inputs_(style.fonts.names),
        text_options_(style.text_options()),
        render_options_(style.render_options()),
        font_(style.fonts.main_font()),
        font_notes_(font_, text_options_) {
    inputs_.insert(inputs_.end(), {input, style.background_file});
    render_options_.threads = output.files.threads;
    output_.png.threads = 1;
  }

  int run(LineReader& reader, const std::function<void()>& show_progress) {
    const std::string& json_file = output_.files.json_file;
    LineRenderer renderer(font_, text_options_, render_options_,
                          !output_.files.image_file.empty() && output_.format != "svg");
    std::optional<system::GrowingFile> json;
    if (!json_file.empty()) json.emplace(json_file == standard_stream ? "/dev/stdout" : json_file);
    for (; read_batch(reader); first_ += texts_.size()) {
      {
        const system::DeferInterrupts whole_files;
        renderer.render(texts_, [&](std::size_t index, RenderedLine& line) {
          take(index, line);
          // This abandons the lines that are not yet begun, and the signal then ends the program.
          if (whole_files.is_pending()) throw Error(ErrorCode::io, "--each-line", "interrupted");
        });
      }
      std::string rows;
      for (std::size_t i = 0; i < results_.size(); ++i)
        tell(first_ + i, results_[i]), rows += results_[i].json;
      if (json) json->append(system::bytes_of(rows));
      show_progress();
    }
    if (json) json->commit();
    style_.fonts.warnings.print();
    if (warnings_ > most_warnings)
      warn(std::to_string(warnings_ - most_warnings) + " more warnings are not shown");
    return has_failed_ ? exit_error : exit_done;
  }

 private:
  struct Result {
    std::string error{};
    std::string json{};
    std::vector<std::string> warnings{};
    std::vector<Font> fonts{};
  };

  // Blanks at the end of a line or of the input do not show in an editor, so they are no text.
  std::optional<LineReader::Line> next_line(LineReader& reader) {
    while (!after_blanks_) {
      after_blanks_ = reader.next();
      if (!after_blanks_) return std::nullopt;
      after_blanks_->text.resize(after_blanks_->text.find_last_not_of(" \t") + 1);
      if (after_blanks_->text.empty() && after_blanks_->error.empty())
        after_blanks_.reset(), ++blanks_;
    }
    if (blanks_ == 0) return std::exchange(after_blanks_, {});
    --blanks_;
    return LineReader::Line{};
  }

  bool read_batch(LineReader& reader) {
    texts_.clear();
    results_.clear();
    for (std::size_t bytes = 0;
         texts_.size() < most_lines_in_a_batch && bytes < most_bytes_in_a_batch;) {
      std::optional<LineReader::Line> line = next_line(reader);
      if (!line) break;
      bytes += texts_.emplace_back(std::move(line->text)).size();
      results_.push_back({std::move(line->error)});
    }
    return !texts_.empty();
  }

  std::vector<std::uint8_t> encode(RenderedLine& line) const {
    if (output_.format != "svg") return output_.encode(line.image);
    RenderOptions options = render_options_;
    options.warning = [&](const std::string& warning) { line.warnings.push_back(warning); };
    const std::string svg = layout_to_svg(line.layout, options);
    return {svg.begin(), svg.end()};
  }

  // A file that cannot be written is no fault of its line, and ends the run.
  void take(std::size_t index, RenderedLine& line) {
    Result& result = results_[index];
    if (result.error.empty()) result.error = line.error;
    const std::string file = name_of_(first_ + index);
    std::vector<std::uint8_t> bytes;
    try {
      if (result.error.empty() && !file.empty()) bytes = encode(line);
    } catch (const Error& error) {
      result.error = error.what();
    }
    if (result.error.empty() && style_.fonts.strict && !line.warnings.empty())
      result.error = line.warnings[0] + " (an error under --strict)";
    if (!output_.files.json_file.empty()) result.json = to_json_line(index, file, line);
    if (!result.error.empty()) return;
    if (!file.empty()) {
      std::error_code ignored;
      if (exists(std::filesystem::symlink_status(system::utf8_path(file), ignored)))
        check_outputs({file, output_.files.json_file}, inputs_);
      system::write_file(system::utf8_path(file), bytes);
    }
    result.warnings = std::move(line.warnings);
    for (const char32_t character : line.layout.missing_characters)
      result.warnings.push_back("no font has a glyph for " + describe_character(character));
    result.fonts = std::move(line.layout.fonts);
  }

  [[nodiscard]] std::string to_json_line(std::size_t index, const std::string& file,
                                         const RenderedLine& line) const {
    formats::JsonWriter json(0);
    json.object([&] {
      json.field("line", first_ + index).field("text", texts_[index]);
      if (!results_[index].error.empty())
        return static_cast<void>(json.field("error", results_[index].error));
      if (!file.empty()) json.field("file", file);
      write_layout_fields(line.layout, line.frame, json);
    });
    return json.finish();
  }

  void tell(std::size_t number, const Result& result) {
    const std::string line = "line " + std::to_string(number) + ": ";
    if (!result.error.empty()) report(line + result.error), has_failed_ = true;
    font_notes_.report_new(result.fonts);
    for (const std::string& warning : result.warnings) {
      if (told_.contains(warning) || ++warnings_ > most_warnings) continue;
      told_.insert(warning);
      warn(line + warning);
    }
  }

  const TextArguments& style_;
  TextOutput output_;
  NumberedName name_of_;
  std::vector<std::string> inputs_;
  TextOptions text_options_;
  RenderOptions render_options_;
  Font font_;
  InstalledFontNotes font_notes_;
  std::size_t first_ = 1;   // The number of the batch's first line.
  std::size_t blanks_ = 0;  // Lines that are read, and not yet in a batch.
  std::optional<LineReader::Line> after_blanks_;
  std::vector<std::string> texts_;
  std::vector<Result> results_;
  std::set<std::string> told_;
  std::size_t warnings_ = 0;
  bool has_failed_ = false;
};

}  // namespace

int draw_each_line(const TextArguments& style, const TextOutput& output, const std::string& file,
                   const std::string& encoding, const std::optional<std::string>& text) {
  if (output.files.image_file.empty() && output.files.json_file.empty())
    throw Error(ErrorCode::invalid_argument, "--each-line",
                "it needs -o, such as line-{n}.png, or --json");
  if (!output.files.image_file.empty() && !NumberedName(output.files.image_file).has_number())
    throw Error(ErrorCode::invalid_argument, "--each-line",
                "-o needs {n} for the line's number, as in line-{n}.png");
  check_json_is_no_image(output.files);
  LineJob job(style, output, file);
  const std::string name = text ? "TEXT" : input_name(file);
  const LineReader::Read read =
      text ? read_from(*text)
           : system::read_in_parts(system::utf8_path(file == standard_stream ? "" : file));
  std::size_t done = 0;
  LineReader reader(
      [&](std::span<std::uint8_t> room) {
        const std::size_t size = read(room);
        done += size;
        return size;
      },
      {text ? "" : encoding, name});

  if (done == 0) throw Error(ErrorCode::invalid_text, name, "it has no text");

  std::error_code has_no_size;
  const std::uintmax_t size =
      text ? text->size()
           : std::filesystem::file_size(system::utf8_path(input_path(file)), has_no_size);
  ProgressBar bar("Drawing");
  const std::function<void(double)> progress = bar.callback();
  return job.run(reader, [&] {
    if (progress && !has_no_size && size > 0)
      progress(std::min(static_cast<double>(done) / static_cast<double>(size), 1.0));
  });
}

}  // namespace batten::cli
