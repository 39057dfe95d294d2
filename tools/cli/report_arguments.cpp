#include "report_arguments.hpp"

#include <algorithm>
#include <array>
#include <limits>

#include "system/files.hpp"
#include "terminal.hpp"
#include "values.hpp"

namespace batten::cli {

void ReportArguments::declare_reports(Arguments& arguments) {
  arguments.group("Reports");
  output.declare_image(arguments, "A PNG of the changes: removed ink in red, added ink in blue");
  output.declare_json(arguments, "The changes for programs");
  arguments.option("--html", "FILE", "A page for looking through the changes", html_file);
  arguments.option("--junit", "FILE", "JUnit XML, for a CI server", junit_file);
  arguments.option("--markdown", "FILE", "A summary for a pull request", markdown_file);
  output.declare_threads(arguments);
}

void ReportArguments::declare_image_tolerances(Arguments& arguments) {
  arguments.group("Images");
  arguments.option(
      "--tolerance", "LEVELS", "How much a pixel may differ without counting (default: 0)",
      [this](const std::string& text) { images.tolerance = to_integer(text, 0, 255); });
  arguments.option(
      "--max-pixels", "N|P%", "How many pixels may differ in an image (default: 0)",
      [this](const std::string& text) {
        const bool is_share = text.ends_with('%');
        images.max_share = is_share ? to_number(text.substr(0, text.size() - 1), 0, 100) / 100 : 0;
        images.max_pixels = is_share ? 0 : to_integer(text, 0, std::numeric_limits<int>::max());
      });
  arguments.repeated_option(
      "--ignore", "x,y,w,h", "A rectangle to leave out; may be repeated",
      [this](const std::string& text) {
        const auto parts = split(text, ", ");
        if (parts.size() != 4) throw BadValue("'" + text + "' is not of the form x,y,w,h");
        constexpr int most = 1 << 30;
        images.ignore.push_back({to_integer(parts[0], -most, most),
                                 to_integer(parts[1], -most, most), to_integer(parts[2], 0, most),
                                 to_integer(parts[3], 0, most)});
      });
}

void ReportArguments::check(const std::vector<std::string>& inputs) const {
  image_format_of(output.image_file, {"png"});
  check_outputs(
      {output.image_file, output.json_file, html_file, junit_file, markdown_file, accept_file},
      inputs);
}

void ReportArguments::check_images(const ImageSetDiff& diff,
                                   const std::vector<std::string>& folders) const {
  for (const std::string& file :
       {output.image_file, output.json_file, html_file, junit_file, markdown_file}) {
    std::error_code ignored;
    if (!std::filesystem::is_regular_file(system::utf8_path(file), ignored)) continue;
    for (const ImageChange& image : diff.images) {
      for (const std::string& folder : folders) {
        const std::string input = folder + "/" + image.name;
        if (system::are_one_file(system::utf8_path(file), system::utf8_path(input))) check({input});
      }
    }
  }
}

int ReportArguments::write_set(const ImageSetDiff& diff,
                               const std::vector<std::string>& folders) const {
  check_images(diff, folders);
  const int status = write(diff);
  const auto failed = [](const ImageChange& image) { return image.status == ImageStatus::error; };
  const auto first = std::find_if(diff.images.begin(), diff.images.end(), failed);
  if (first == diff.images.end()) return status;
  const auto more = std::count_if(first + 1, diff.images.end(), failed);
  report(first->error + (more > 0 ? " (and " + std::to_string(more) + " more not compared)" : ""));
  return exit_error;
}

void ReportArguments::commit(Outputs& outputs, const std::string& summary) const {
  const std::array files{output.image_file, output.json_file, html_file,
                         junit_file,        markdown_file,    accept_file};
  if (std::none_of(files.begin(), files.end(), is_standard_output))
    outputs.add(standard_stream, summary);
  outputs.commit();
}

}  // namespace batten::cli
