#pragma once

// What standard C++ cannot tell the compiler, spelled for GCC and Clang. The kernels include this file once for each
// instruction set, so it must define no function that the linker could share between them.

/// Keeps a function out of its callers.
#define SMALTI_NOINLINE [[gnu::noinline]]

/// Inlines into a function everything that it calls, except for SMALTI_NOINLINE functions.
#define SMALTI_FLATTEN [[gnu::flatten]]

/// Inlines a function into every caller, even in an unoptimized build. It stands before a function's declaration, after
/// any other attribute, or after a lambda's parameters. It does not imply `inline`.
#define SMALTI_ALWAYS_INLINE __attribute__((always_inline))

#define SMALTI_PRAGMA(text) _Pragma(#text)

/// Unrolls the loop that follows up to `count` times.
#define SMALTI_UNROLL(count) SMALTI_PRAGMA(GCC unroll count)

/// Starts to load the cache line of an address, which need not be valid.
#define SMALTI_PREFETCH(...) __builtin_prefetch((__VA_ARGS__))
#define SMALTI_PREFETCH_FOR_WRITING(...) __builtin_prefetch((__VA_ARGS__), 1)

/// Makes the compiler finish the stores before this point, and load again what is read after it. It emits no
/// instruction, and orders nothing between threads.
#define SMALTI_COMPILER_BARRIER() asm("" : : : "memory")

/// A compiler barrier for one object, which is stored here and loaded again at its next use.
#define SMALTI_KEEP_IN_MEMORY(object) asm("" : "+m"(object))

/// A vector of `count` numbers with arithmetic operators and subscripts: `using Float4 = SMALTI_VECTOR(float, 4);`.
#define SMALTI_VECTOR(Number, count) Number __attribute__((vector_size((count) * sizeof(Number))))

/// SMALTI_SHUFFLE(a, b, indices...) is a vector of the chosen elements. The indices of `b` follow those of `a`.
#define SMALTI_SHUFFLE(...) __builtin_shufflevector(__VA_ARGS__)
