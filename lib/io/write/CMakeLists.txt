pkg_check_modules(deflate REQUIRED IMPORTED_TARGET GLOBAL libdeflate)

smalti_sources(smalti_io write deflate.cpp encode.cpp encode_jpeg.cpp encode_png.cpp
               encode_uncompressed.cpp exr_writer.cpp huffman.cpp save_file.cpp)
smalti_link(smalti_io PkgConfig::deflate)
