#include "canvas/image/color_spaces.hpp"

#include <algorithm>
#include <cmath>

namespace batten::canvas {
namespace {

using Matrix3 = std::array<Channels, 3>;  // By rows.

constexpr Channels times(const Matrix3& m, const Channels& v) {
  Channels result{};
  for (std::size_t i = 0; i < 3; ++i) result[i] = m[i][0] * v[0] + m[i][1] * v[1] + m[i][2] * v[2];
  return result;
}

// Cramer's rule.
constexpr Channels solved(const Matrix3& m, const Channels& v) {
  const auto volume = [](const Matrix3& a) {
    return a[0][0] * (a[1][1] * a[2][2] - a[1][2] * a[2][1]) -
           a[0][1] * (a[1][0] * a[2][2] - a[1][2] * a[2][0]) +
           a[0][2] * (a[1][0] * a[2][1] - a[1][1] * a[2][0]);
  };
  Channels result{};
  for (std::size_t column = 0; column < 3; ++column) {
    Matrix3 replaced = m;
    for (std::size_t row = 0; row < 3; ++row) replaced[row][column] = v[row];
    result[column] = volume(replaced) / volume(m);
  }
  return result;
}

constexpr Channels xyz_at(double x, double y) {
  return {x / y, 1, (1 - x - y) / y};
}

constexpr Channels d50 = xyz_at(0.3457, 0.3585);
constexpr Channels d65 = xyz_at(0.3127, 0.3290);

// From linear light to XYZ, given the x and y of red, green and blue, which sum to the white.
constexpr Matrix3 primaries(const std::array<double, 6>& xy, const Channels& white_point) {
  Matrix3 m{{{xy[0], xy[2], xy[4]},
             {xy[1], xy[3], xy[5]},
             {1 - xy[0] - xy[1], 1 - xy[2] - xy[3], 1 - xy[4] - xy[5]}}};
  const Channels weights = solved(m, white_point);
  for (Channels& row : m) row = {row[0] * weights[0], row[1] * weights[1], row[2] * weights[2]};
  return m;
}

constexpr Matrix3 srgb_to_xyz = primaries({0.64, 0.33, 0.30, 0.60, 0.15, 0.06}, d65);
constexpr Matrix3 p3_to_xyz = primaries({0.68, 0.32, 0.265, 0.69, 0.15, 0.06}, d65);
constexpr Matrix3 a98_to_xyz = primaries({0.64, 0.33, 0.21, 0.71, 0.15, 0.06}, d65);
constexpr Matrix3 rec2020_to_xyz = primaries({0.708, 0.292, 0.17, 0.797, 0.131, 0.046}, d65);
constexpr Matrix3 prophoto_to_xyz =
    primaries({0.734699, 0.265301, 0.159597, 0.840403, 0.036598, 0.000105}, d50);

// Bradford's adaptation scales the responses of three cones.
Channels adapted_to_d65(const Channels& xyz) {
  constexpr Matrix3 cones{
      {{0.8951, 0.2664, -0.1614}, {-0.7502, 1.7135, 0.0367}, {0.0389, -0.0685, 1.0296}}};
  Channels response = times(cones, xyz);
  for (std::size_t i = 0; i < 3; ++i) response[i] *= times(cones, d65)[i] / times(cones, d50)[i];
  return solved(cones, response);
}

// For an exponent under 4. std::pow differs between C libraries, so each binary digit of the
// exponent takes one more square root.
double raised(double base, double exponent) {
  double result = 1;
  double factor = base * base;
  for (int digit = 0; digit < 54; ++digit) {
    if (exponent >= 2) {
      result *= factor;
      exponent -= 2;
    }
    exponent *= 2;
    factor = std::sqrt(factor);
  }
  return result;
}

// A transfer function: a line up to the encoded value `knee`, then a power. It is odd.
struct Transfer {
  double exponent;
  double offset;
  double knee;
  double slope;

  [[nodiscard]] Channels to_light(Channels values) const {
    for (double& v : values) {
      const double size = std::abs(v);
      v = size <= knee ? v / slope
                       : std::copysign(raised((size + offset) / (1 + offset), exponent), v);
    }
    return values;
  }

  [[nodiscard]] Channels from_light(Channels values) const {
    for (double& v : values)
      v = v * slope <= knee ? v * slope : (1 + offset) * raised(v, 1 / exponent) - offset;
    return values;
  }
};

constexpr Transfer srgb_transfer{2.4, 0.055, 0.04045, 12.92};
constexpr Transfer a98_transfer{563.0 / 256, 0, 0, 1};
constexpr Transfer prophoto_transfer{1.8, 0, 1.0 / 32, 16};
constexpr Transfer rec2020_transfer{1 / 0.45, 0.09929682680944, 0.08124285829863, 4.5};

Channels srgb_from_xyz(const Channels& xyz) {
  return srgb_transfer.from_light(solved(srgb_to_xyz, xyz));
}

}  // namespace

Channels srgb_from_hsl(double turns, double saturation, double lightness) {
  lightness = std::clamp(lightness, 0.0, 1.0);
  const double reach = std::clamp(saturation, 0.0, 1.0) * std::min(lightness, 1 - lightness);
  // Each channel is at its highest within a sixth of a turn of its own hue.
  const auto channel = [&](double own_hue) {
    const double away = turns - own_hue - std::floor(turns - own_hue + 0.5);
    return lightness + reach * std::clamp(3 - 12 * std::abs(away), -1.0, 1.0);
  };
  return {channel(0), channel(1.0 / 3), channel(2.0 / 3)};
}

Channels srgb_from_hwb(double turns, double whiteness, double blackness) {
  whiteness = std::max(whiteness, 0.0);
  const double gray = whiteness + std::max(blackness, 0.0);
  Channels rgb = srgb_from_hsl(turns, 1, 0.5);
  for (double& v : rgb) v = gray >= 1 ? whiteness / gray : v * (1 - gray) + whiteness;
  return rgb;
}

Channels srgb_from_lab(const Channels& lab) {
  const double middle = (std::clamp(lab[0], 0.0, 100.0) + 16) / 116;
  Channels xyz{middle + lab[1] / 500, middle, middle - lab[2] / 200};
  for (std::size_t i = 0; i < 3; ++i) {
    const double f = xyz[i];
    xyz[i] = d50[i] * (f > 6.0 / 29 ? f * f * f : 108.0 / 841 * (f - 4.0 / 29));
  }
  return srgb_from_xyz(adapted_to_d65(xyz));
}

// The matrices are Björn Ottosson's, which define the space.
Channels srgb_from_oklab(const Channels& lab) {
  constexpr Matrix3 to_cones{{{1, 0.3963377774, 0.2158037573},
                              {1, -0.1055613458, -0.0638541728},
                              {1, -0.0894841775, -1.2914855480}}};
  constexpr Matrix3 to_light{{{4.0767416621, -3.3077115913, 0.2309699292},
                              {-1.2684380046, 2.6097574011, -0.3413193965},
                              {-0.0041960863, -0.7034186147, 1.7076147010}}};
  Channels cones = times(to_cones, {std::clamp(lab[0], 0.0, 1.0), lab[1], lab[2]});
  for (double& v : cones) v = v * v * v;
  return srgb_transfer.from_light(times(to_light, cones));
}

std::optional<Channels> srgb_from_space(std::string_view name, const Channels& values) {
  if (name == "srgb") return values;
  if (name == "srgb-linear") return srgb_transfer.from_light(values);
  if (name == "display-p3") return srgb_from_xyz(times(p3_to_xyz, srgb_transfer.to_light(values)));
  if (name == "display-p3-linear") return srgb_from_xyz(times(p3_to_xyz, values));
  if (name == "a98-rgb") return srgb_from_xyz(times(a98_to_xyz, a98_transfer.to_light(values)));
  if (name == "rec2020")
    return srgb_from_xyz(times(rec2020_to_xyz, rec2020_transfer.to_light(values)));
  if (name == "prophoto-rgb")
    return srgb_from_xyz(
        adapted_to_d65(times(prophoto_to_xyz, prophoto_transfer.to_light(values))));
  if (name == "xyz" || name == "xyz-d65") return srgb_from_xyz(values);
  if (name == "xyz-d50") return srgb_from_xyz(adapted_to_d65(values));
  return std::nullopt;
}

}  // namespace batten::canvas
