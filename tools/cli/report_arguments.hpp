#pragma once

#include "batten/report.hpp"
#include "outputs.hpp"

namespace batten::cli {

/// The options of the commands that compare, and the writing of their reports.
struct ReportArguments {
  OutputArguments output;
  std::string html_file;
  std::string junit_file;
  std::string markdown_file;
  std::string accept_file;  // To write.
  ImageCompareOptions images;

  void declare_reports(Arguments& arguments);
  void declare_image_tolerances(Arguments& arguments);
  void check(const std::vector<std::string>& inputs) const;
  /// The same for the images of `folders`, which are known only once there is a diff.
  void check_images(const ImageSetDiff& diff, const std::vector<std::string>& folders) const;

  /// Writes the reports, and the summary unless standard output is taken. `json` and `image` are
  /// those of the diff unless they are given.
  template <typename Diff>
  void write_reports(const Diff& diff, const std::string& summary,
                     const std::function<std::string()>& json = {},
                     const std::function<Image()>& image = {}) const {
    Outputs outputs;
    if (!output.image_file.empty())
      output.add_image(image ? image() : to_contact_sheet(diff), outputs);
    if (!output.json_file.empty()) outputs.add(output.json_file, json ? json() : to_json(diff));
    if (!html_file.empty()) outputs.add(html_file, to_html(diff));
    if (!junit_file.empty()) outputs.add(junit_file, to_junit(diff));
    if (!markdown_file.empty()) outputs.add(markdown_file, to_markdown(diff));
    if constexpr (requires { to_accept_file(diff); }) {
      if (!accept_file.empty()) outputs.add(accept_file, to_accept_file(diff));
    }
    commit(outputs, summary);
  }

  /// The same with the diff's own summary. Returns the exit status.
  template <typename Diff, typename... Makers>
  int write(const Diff& diff, Makers... makers) const {
    write_reports(diff, to_summary(diff), makers...);
    return diff.equal() ? exit_done : exit_different;
  }

  /// The same for the images of `folders`, of which some may not have been compared.
  [[nodiscard]] int write_set(const ImageSetDiff& diff,
                              const std::vector<std::string>& folders) const;

  void commit(Outputs& outputs, const std::string& summary) const;
};

}  // namespace batten::cli
