// All of the C++ API.
#pragma once

#include "batten/color.hpp"
#include "batten/compare_fonts.hpp"
#include "batten/compare_images.hpp"
#include "batten/error.hpp"
#include "batten/font.hpp"
#include "batten/image.hpp"
#include "batten/installed_fonts.hpp"
#include "batten/layout.hpp"
#include "batten/mask.hpp"
#include "batten/path.hpp"
#include "batten/png.hpp"
#include "batten/rasterizer.hpp"
#include "batten/report.hpp"
#include "batten/snapshot.hpp"
#include "batten/text.hpp"
#include "batten/version.hpp"
