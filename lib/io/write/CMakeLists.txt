find_package(JPEG REQUIRED)
find_package(tinyexr REQUIRED)
pkg_check_modules(deflate REQUIRED IMPORTED_TARGET GLOBAL libdeflate)

smalti_sources(smalti_io write deflate.cpp encode.cpp exr.cpp huffman.cpp jpeg.cpp png.cpp save_file.cpp
               uncompressed.cpp)
smalti_link(smalti_io JPEG::JPEG PkgConfig::deflate tinyexr::tinyexr)
