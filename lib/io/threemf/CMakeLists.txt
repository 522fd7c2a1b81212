pkg_check_modules(expat REQUIRED IMPORTED_TARGET expat)
pkg_check_modules(libzip REQUIRED libzip)
smalti_link(smalti_io PkgConfig::expat)
smalti_open_on_first_use(smalti_io libzip SMALTI_ZIP_LIBRARY)

smalti_sources(smalti_io threemf_package model_part.cpp package.cpp slicer_project.cpp xml.cpp zip_archive.cpp)
smalti_sources(smalti_io threemf_scene layers.cpp object_shapes.cpp paint.cpp properties.cpp threemf.cpp)
