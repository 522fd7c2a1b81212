find_package(xsimd REQUIRED)

if(CMAKE_SYSTEM_PROCESSOR MATCHES "^(x86_64|AMD64|amd64)$")
  set(isas sse2 avx2 avx512)
elseif(CMAKE_SYSTEM_PROCESSOR MATCHES "^(aarch64|arm64|ARM64)$")
  set(isas neon)
else()
  message(FATAL_ERROR "Smalti has kernels for x86-64 and AArch64, not for ${CMAKE_SYSTEM_PROCESSOR}")
endif()
set(SMALTI_ISAS ${isas} CACHE INTERNAL "The instruction sets that the kernels are built for")

# Compiles a target's sources for one instruction set, in the namespace smalti::kernel::<isa>.
function(smalti_use_isa target isa)
  set(sse2 -mno-sse3)
  set(avx2 -mavx2 -mfma -mbmi -mbmi2 -mpopcnt -mno-avx512f)
  set(avx512 -mavx512f -mavx512cd -mavx512dq -mavx512bw -mavx512vl -mfma -mbmi -mbmi2 -mpopcnt)
  # Kernels are optimized in every kind of build. Otherwise the inline functions that they share with other files would
  # be left as functions, and the linker could keep a copy that the processor cannot run.
  target_compile_options(${target} PRIVATE ${${isa}} -O2 -Wno-psabi)
  # GCC 12 may address a loop's stores from a null base, then take them for unreachable and drop calls to the function.
  target_compile_options(${target} PRIVATE $<$<CXX_COMPILER_ID:GNU>:-fno-delete-null-pointer-checks>)
  if(SMALTI_SANITIZED)
    smalti_sanitize_kernels(${target} ${isa})
  endif()
  target_compile_definitions(${target} PRIVATE SMALTI_ISA=${isa})
  get_target_property(xsimd_headers xsimd INTERFACE_INCLUDE_DIRECTORIES)
  target_include_directories(${target} SYSTEM PRIVATE ${xsimd_headers})
endfunction()

foreach(isa IN LISTS isas)
  set(target smalti_kernel_${isa})
  add_library(${target} OBJECT)
  smalti_configure(${target})
  smalti_use_isa(${target} ${isa})
  # The files of a group call each other in hot loops.
  set_target_properties(${target} PROPERTIES UNITY_BUILD ON)
  smalti_sources(${target} geometry geometry/assemble.cpp geometry/bin.cpp geometry/chunk.cpp geometry/clip.cpp
                 geometry/cull.cpp geometry/polygon.cpp geometry/strokes.cpp)
  smalti_sources(${target} shading shading/callback.cpp shading/interpolate.cpp shading/material_inputs.cpp
                 shading/records.cpp shading/shade.cpp shading/shading_models.cpp shading/triangle_fetch.cpp
                 texture/sample.cpp)
  smalti_sources(${target} tile kernels.cpp raster/points.cpp raster/visibility.cpp tile/deferred.cpp
                 tile/draw.cpp tile/cluster_draw_queue.cpp)
  smalti_sources(${target} merge tile/load_store.cpp tile/clear.cpp tile/direct_store.cpp tile/masked.cpp
                 tile/merge.cpp tile/msaa_edge_fragments.cpp tile/ordered.cpp)
  target_sources(smalti_core PRIVATE $<TARGET_OBJECTS:${target}>)
endforeach()
