find_package(tinyexr REQUIRED)
pkg_check_modules(deflate REQUIRED IMPORTED_TARGET GLOBAL libdeflate)

smalti_sources(smalti_io write deflate.cpp encode.cpp encode_exr.cpp encode_jpeg.cpp encode_png.cpp
               encode_uncompressed.cpp huffman.cpp save_file.cpp)
smalti_link(smalti_io PkgConfig::deflate tinyexr::tinyexr)
