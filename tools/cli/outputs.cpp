#include "outputs.hpp"

#include <algorithm>
#include <filesystem>
#include <list>

#include "batten/error.hpp"
#include "batten/png.hpp"
#include "system/files.hpp"
#include "system/process.hpp"
#include "terminal.hpp"
#include "values.hpp"

namespace batten::cli {
namespace {

namespace fs = std::filesystem;

bool goes_to_stream(const std::string& file) {
  return file == standard_stream || system::is_stream(system::utf8_path(file));
}

bool is_same_output(const std::string& a, const std::string& b) {
  if (a.empty() || b.empty()) return false;
  if (system::are_one_file(system::utf8_path(a == standard_stream ? "/dev/stdout" : a),
                           system::utf8_path(b == standard_stream ? "/dev/stdout" : b)))
    return true;
  if (goes_to_stream(a) || goes_to_stream(b)) return false;
  const fs::path first = destination_of(a);
  return !first.empty() && first == destination_of(b);
}

// Nothing is lost by reading and writing one terminal or socket.
bool would_overwrite(const std::string& output, const std::string& input) {
  std::error_code ignored;
  return !output.empty() && output != standard_stream &&
         !fs::is_other(system::utf8_path(output), ignored) &&
         is_same_output(output, input_path(input));
}

}  // namespace

system::SharedBytes read_input(const std::string& file, std::size_t max_size) {
  return file == standard_stream ? system::read_standard_input(max_size)
                                 : system::read_file(system::utf8_path(file), max_size);
}

std::string input_path(const std::string& file) {
  return file == standard_stream ? "/dev/stdin" : file;
}

// A link is written through even if its target is not there yet.
fs::path destination_of(const std::string& file) {
  constexpr int most_links = 40;
  std::error_code error;
  fs::path path = fs::absolute(system::utf8_path(file), error);
  for (int links = 0; links < most_links && fs::is_symlink(path, error); ++links)
    path = path.parent_path() / fs::read_symlink(path, error);
  return fs::weakly_canonical(path, error);
}

bool is_standard_output(const std::string& file) {
  return file == standard_stream || is_same_output(file, standard_stream);
}

std::string input_name(const std::string& file) {
  return file == standard_stream ? "standard input" : file;
}

std::string image_format_of(const std::string& file, std::initializer_list<const char*> known) {
  const std::string extension = ascii_lower(system::utf8_path(file).extension().string());
  for (std::string format : known) {
    if (extension == "." + format) return format;
  }
  if (file.empty() || goes_to_stream(file)) return "png";
  std::error_code ignored;
  if (fs::is_directory(system::utf8_path(file), ignored))
    throw Error(ErrorCode::io, file, "cannot write: it is a directory");
  throw Error(ErrorCode::invalid_argument, file,
              "the format follows the extension, which must be ." + join(known, " or ."));
}

void check_outputs(const std::vector<std::string>& outputs,
                   const std::vector<std::string>& inputs) {
  if (std::count_if(outputs.begin(), outputs.end(), is_standard_output) > 1) {
    throw Error(ErrorCode::invalid_argument, "standard output",
                "it can carry only one output; name a file for the other");
  }
  for (auto output = outputs.begin(); output != outputs.end(); ++output) {
    const auto same = [&](const std::string& other) { return is_same_output(*output, other); };
    const auto lost = [&](const std::string& input) { return would_overwrite(*output, input); };
    if (std::any_of(outputs.begin(), output, same)) {
      throw Error(ErrorCode::invalid_argument, *output, "two outputs would both be written to it");
    }
    if (std::any_of(inputs.begin(), inputs.end(), lost)) {
      throw Error(ErrorCode::invalid_argument, *output,
                  "it is also an input, and would be lost; name another output");
    }
  }
}

void Outputs::add(const std::string& file, std::vector<std::uint8_t> bytes) {
  files_.emplace_back(file, std::move(bytes));
}

void Outputs::add(const std::string& file, std::string_view text) {
  add(file, std::vector<std::uint8_t>(text.begin(), text.end()));
}

// A stream may block, so streams are written while an interrupt can still stop the program, and
// before any temporary file exists. A trial first finds the files that cannot be written.
void Outputs::commit() {
  const auto to_files = std::stable_partition(
      files_.begin(), files_.end(), [](const auto& one) { return goes_to_stream(one.first); });
  if (to_files != files_.begin()) {
    const system::DeferInterrupts deferred;
    for (const auto& output : std::span(to_files, files_.end()))
      const system::StagedFile trial(system::utf8_path(output.first),
                                     std::span<const std::uint8_t>());
  }
  for (const auto& [file, bytes] : std::span(files_.begin(), to_files))
    file == standard_stream ? system::write_standard_output(bytes)
                            : system::write_file(system::utf8_path(file), bytes);

  const system::DeferInterrupts deferred;
  std::list<system::StagedFile> staged;
  for (const auto& [file, bytes] : std::span(to_files, files_.end()))
    staged.emplace_back(file, bytes);
  for (system::StagedFile& file : staged) file.commit();
}

void OutputArguments::declare_image(Arguments& arguments, const std::string& help) {
  arguments.option("-o,--output,--output-file", "FILE", help + "; - is PNG on standard output",
                   image_file);
}

void OutputArguments::declare_json(Arguments& arguments, const std::string& help) {
  arguments.option("--json", "FILE", help + "; - is standard output", json_file);
}

void OutputArguments::declare_threads(Arguments& arguments) {
  arguments.option("--threads", "N",
                   "Threads to use (default: all cores); it never changes a result",
                   set_integer(threads, 0, 1024));
}

void OutputArguments::add_plot(const Plot& plot, Outputs& outputs) const {
  if (image_format_of(image_file, {"png", "svg"}) == "svg")
    return outputs.add(image_file, plot.to_svg());
  add_image(plot.to_image(), outputs);
}

void OutputArguments::add_image(
    const Image& image, Outputs& outputs,
    const std::function<std::vector<std::uint8_t>(const Image&)>& encode) const {
  if (image_file.empty() && system::is_terminal(system::Stream::output)) {
    outputs.add(standard_stream, preview_of(image));
  } else {
    outputs.add(image_file.empty() ? standard_stream : image_file,
                encode ? encode(image) : encode_png(image, {threads}));
  }
}

}  // namespace batten::cli
