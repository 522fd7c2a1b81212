find_package(xsimd REQUIRED)

smalti_test(smalti_test_kernel simd_test.cpp solid_test.cpp)
target_link_libraries(smalti_test_kernel PRIVATE smalti_test_support)

foreach(isa IN LISTS SMALTI_ISAS)
  add_library(smalti_operations_${isa} OBJECT operations.cpp)
  smalti_configure(smalti_operations_${isa})
  smalti_use_isa(smalti_operations_${isa} ${isa})
  target_link_libraries(smalti_test_kernel PRIVATE smalti_operations_${isa})
endforeach()
