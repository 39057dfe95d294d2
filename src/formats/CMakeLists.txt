target_sources(batten_batten PRIVATE
  decoding.cpp
  exif.cpp
  gzip.cpp
  jpeg_reader.cpp
  json_writer.cpp
  line_reader.cpp
  markup.cpp
  point_corners.cpp
  point_file.cpp
  point_headings.cpp
  point_reader.cpp
  point_rows.cpp
  values.cpp)
batten_use_headers(batten_batten nlohmann/json.hpp)
batten_depend(batten libjpeg)
batten_depend(batten zlib)
