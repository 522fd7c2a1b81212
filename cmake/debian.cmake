# One Debian package of all that is installed. `cpack` in the build folder makes it.

set(CPACK_GENERATOR DEB)
set(CPACK_SOURCE_GENERATOR "")
set(CPACK_STRIP_FILES ON)
set(CPACK_PACKAGE_CONTACT "The Smalti developers" CACHE STRING "The maintainer that the Debian package names")
set(CPACK_PACKAGE_DESCRIPTION_SUMMARY "fast CPU rasterizer and model renderer")
set(CPACK_PACKAGE_DESCRIPTION "Smalti renders 3D scenes without a GPU. This package has the smalti command,
a thumbnailer entry, and the libraries with their C++ and C headers.")
set(CPACK_INSTALL_DEFAULT_DIRECTORY_PERMISSIONS OWNER_READ OWNER_WRITE OWNER_EXECUTE GROUP_READ GROUP_EXECUTE WORLD_READ
                                                WORLD_EXECUTE)
set(CPACK_DEBIAN_FILE_NAME DEB-DEFAULT)
set(CPACK_DEBIAN_PACKAGE_SECTION graphics)
set(CPACK_DEBIAN_PACKAGE_SHLIBDEPS ON)
if(BUILD_SHARED_LIBS)
  set(CPACK_DEBIAN_PACKAGE_GENERATE_SHLIBS ON)
  set(CPACK_DEBIAN_PACKAGE_GENERATE_SHLIBS_POLICY ">=")
else()
  set(CPACK_DEBIAN_PACKAGE_DEPENDS "libmeshoptimizer-dev, libtbb-dev")
endif()
if(SMALTI_BUILD_IO)
  # These are loaded at their first use, so no scan of the binaries finds them.
  set(CPACK_DEBIAN_PACKAGE_RECOMMENDS libassimp5)
  get_target_property(zip_library smalti_io SMALTI_ZIP_LIBRARY)
  string(REGEX MATCH "[0-9]+$" zip_version ${zip_library})
  string(JOIN ", " CPACK_DEBIAN_PACKAGE_DEPENDS ${CPACK_DEBIAN_PACKAGE_DEPENDS} libzip${zip_version})
endif()
include(CPack)
