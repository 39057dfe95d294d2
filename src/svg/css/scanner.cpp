#include "svg/css/scanner.hpp"

#include "base/geometry.hpp"
#include "canvas/image/color_numbers.hpp"

namespace batten::svg {
namespace {

bool is_letter(char c) {
  return (c >= 'a' && c <= 'z') || (c >= 'A' && c <= 'Z');
}

class PathReader {
 public:
  explicit PathReader(std::string_view text) : scanner_(text) {}

  // If there are `steps`, each command goes there, and not into the path.
  Path read(std::vector<PathStep>* steps = nullptr) {
    for (char command = 0; !scanner_.at_end();) {
      const std::optional<char> letter = scanner_.letter();
      const bool repeats = command != 0 && command != 'Z' && command != 'z';
      const char given = letter.value_or('\0');
      if (command == 0 ? given != 'M' && given != 'm' : !letter && !repeats) break;
      command = letter.value_or(command == 'M' ? 'L' : command == 'm' ? 'l' : command);
      if (!read_command(command)) break;
      if (steps != nullptr) steps->push_back(take_step());
    }
    return builder_.build();
  }

 private:
  PathStep take_step() {
    using enum PathStep::Kind;
    const Path piece = builder_.build();
    builder_.move_to(pen_);
    PathStep step{last_kind_ == 'M' ? move : last_kind_ == 'Z' ? close : draw, pen_};
    if (piece.contour_count() == 0) return step;
    const std::span drawn = step.kind == close ? piece.contour(0).first(1) : piece.drawn_part(0);
    const auto direction = [](Point from, std::initializer_list<Point> towards) {
      return *std::find_if(towards.begin(), towards.end() - 1, [&](Point p) { return p != from; }) -
             from;
    };
    const Segment& first = drawn.front();
    const Segment& last = drawn.back();
    step.start_direction = direction(first.start, {first.control1, first.control2, first.end});
    step.end_direction = direction(last.end, {last.control2, last.control1, last.start}) * -1;
    return step;
  }

  double number() {
    const std::optional<double> value = scanner_.list_number();
    ok_ = ok_ && value.has_value();
    return value.value_or(0);
  }

  bool flag() {
    const std::optional<bool> value = scanner_.flag();
    ok_ = ok_ && value.has_value();
    return value.value_or(false);
  }

  Point point() { return snapped(base_ + Point{number(), number()}); }

  // Relative steps that come back to the start do so only up to rounding, and what is left over
  // must not count as a side with a direction of its own.
  [[nodiscard]] Point snapped(Point p) const {
    return length(p - start_) <= 1e-12 * (length(start_) + length(pen_)) ? start_ : p;
  }

  bool read_command(char command) {
    const bool relative = command >= 'a';
    const char kind = relative ? static_cast<char>(command - 'a' + 'A') : command;
    base_ = relative ? pen_ : Point{};
    const bool smooth = (kind == 'S' && (last_kind_ == 'C' || last_kind_ == 'S')) ||
                        (kind == 'T' && (last_kind_ == 'Q' || last_kind_ == 'T'));
    const Point mirrored = smooth ? pen_ * 2 - control_ : pen_;
    last_kind_ = kind;
    if (kind == 'C' || kind == 'S') {
      const Point first = kind == 'C' ? point() : mirrored;
      control_ = point();
      if (pen_ = point(); ok_) builder_.cubic_to(first, control_, pen_);
    } else if (kind == 'Q' || kind == 'T') {
      control_ = kind == 'Q' ? point() : mirrored;
      if (pen_ = point(); ok_) builder_.quad_to(control_, pen_);
    } else if (kind == 'A') {
      const Point radii{number(), number()};
      const double rotation = number();
      const bool large = flag();
      const bool sweep = flag();
      if (pen_ = point(); ok_) builder_.arc_to(radii, rotation, large, sweep, pen_);
    } else if (kind == 'M') {
      if (start_ = pen_ = point(); ok_) builder_.move_to(pen_);
    } else if (kind == 'L' || kind == 'H' || kind == 'V') {
      pen_ = snapped(
          {kind == 'V' ? pen_.x : base_.x + number(), kind == 'H' ? pen_.y : base_.y + number()});
      if (ok_) builder_.line_to(pen_);
    } else if (kind == 'Z') {
      builder_.line_to(pen_ = start_).close();
    }
    return ok_ && std::string_view("CSQTAMLHVZ").find(kind) != std::string_view::npos;
  }

  Scanner scanner_;
  PathBuilder builder_;
  Point start_;
  Point pen_;
  Point base_;
  Point control_;
  char last_kind_ = 0;
  bool ok_ = true;
};

}  // namespace

void Scanner::skip_blanks() {
  while (!rest_.empty() && static_cast<unsigned char>(rest_[0]) <= ' ') rest_.remove_prefix(1);
}

bool Scanner::at_end() {
  skip_blanks();
  return rest_.empty();
}

bool Scanner::take(char expected) {
  if (at_end() || rest_[0] != expected) return false;
  rest_.remove_prefix(1);
  return true;
}

std::string_view Scanner::unit() {
  std::size_t size = rest_.starts_with('%') ? 1 : 0;
  while (size < rest_.size() && is_letter(rest_[size])) ++size;
  const std::string_view word = rest_.substr(0, size);
  rest_.remove_prefix(size);
  return word;
}

std::optional<char> Scanner::letter() {
  if (at_end() || !is_letter(rest_[0])) return std::nullopt;
  const char c = rest_[0];
  rest_.remove_prefix(1);
  return c;
}

std::optional<double> Scanner::number() {
  if (at_end()) return std::nullopt;
  std::string_view after = rest_;
  const std::optional<double> value = canvas::take_css_number(after);
  if (!value || std::abs(*value) > largest_number) return std::nullopt;
  rest_ = after;
  return value;
}

std::optional<double> Scanner::list_number() {
  const std::optional<double> value = number();
  if (value) take(',');
  return value;
}

std::optional<bool> Scanner::flag() {
  const bool set = take('1');
  if (!set && !take('0')) return std::nullopt;
  take(',');
  return set;
}

std::vector<double> parse_numbers(std::string_view text) {
  Scanner scanner(text);
  std::vector<double> numbers;
  while (const std::optional<double> number = scanner.list_number()) numbers.push_back(*number);
  return numbers;
}

Path parse_path_data(std::string_view text) {
  return PathReader(text).read();
}

std::vector<PathStep> parse_path_steps(std::string_view text) {
  std::vector<PathStep> steps;
  PathReader(text).read(&steps);
  return steps;
}

}  // namespace batten::svg
