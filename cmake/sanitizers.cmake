# What keeps a build with Clang's sanitizers quick. The preset `sanitizers` has the flags that turn them on.

include(CheckCSourceRuns)

# Adjusts the flags of a target that is compiled for one instruction set.
function(smalti_sanitize_kernels target isa)
  if(isa MATCHES "^avx")
    string(REPLACE avx512 avx512vl feature ${isa})
    check_c_source_runs("int main(void) { return !__builtin_cpu_supports(\"${feature}\"); }" SMALTI_CPU_HAS_${isa})
    if(NOT SMALTI_CPU_HAS_${isa})
      target_compile_options(${target} PRIVATE -fno-sanitize=all) # No test can reach this code.
      return()
    endif()
  endif()
  # Unrolled vector code with inline checks takes minutes to compile. AddressSanitizer finds what the two checks that
  # are left out would: a use of a null pointer, and an access past an object's end.
  target_compile_options(${target} PRIVATE -O1 -fsanitize-address-outline-instrumentation
                                           -fno-sanitize=null,object-size)
endfunction()
