target_sources(batten_spline PRIVATE
  chord_spline.cpp
  cubic_measures.cpp
  curve.cpp
  spline.cpp)
