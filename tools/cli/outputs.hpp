#pragma once

#include <filesystem>
#include <string>
#include <vector>

#include "batten/image.hpp"
#include "batten/plot.hpp"
#include "command_line.hpp"
#include "system/files.hpp"

namespace batten::cli {

/// The file name that stands for standard input or output.
inline const std::string standard_stream = "-";

/// Reads a file, or standard input for "-".
system::SharedBytes read_input(const std::string& file, std::size_t max_size);
std::string input_name(const std::string& file);
/// For a function that takes a path, and knows nothing of "-".
std::string input_path(const std::string& file);

/// The one path for all ways to name a file, which need not exist; empty if there is none.
std::filesystem::path destination_of(const std::string& file);

/// Whether the name is "-", or any other way to where standard output goes.
bool is_standard_output(const std::string& file);

/// The extension in lower case and without its dot; "png" for streams.
/// Throws unless it is one of `known`.
std::string image_format_of(const std::string& file, std::initializer_list<const char*> known);

/// Throws if two outputs are the same file, or an output is also an input. Empty names are skipped.
void check_outputs(const std::vector<std::string>& outputs, const std::vector<std::string>& inputs);

/// Files that appear together: none replaces its destination until all are written.
class Outputs {
 public:
  void add(const std::string& file, std::vector<std::uint8_t> bytes);
  void add(const std::string& file, std::string_view text);
  void commit();

 private:
  std::vector<std::pair<std::string, std::vector<std::uint8_t>>> files_;
};

/// The options that nearly every command has.
struct OutputArguments {
  std::string image_file;
  std::string json_file;
  int threads = 0;

  void declare_image(Arguments& arguments, const std::string& help);
  void declare_json(Arguments& arguments, const std::string& help);
  void declare_threads(Arguments& arguments);

  /// With no output named at all, the image goes to standard output.
  [[nodiscard]] bool wants_image() const { return !image_file.empty() || json_file.empty(); }

  /// Adds the image as a PNG or, if no file is named and standard output is a terminal, a preview.
  /// `encode` stands in for a plain PNG.
  void add_image(const Image& image, Outputs& outputs,
                 const std::function<std::vector<std::uint8_t>(const Image&)>& encode = {}) const;
  /// The same, or SVG if the file's name says so.
  void add_plot(const Plot& plot, Outputs& outputs) const;
};

}  // namespace batten::cli
