#pragma once

// Defines the macros that adapt the library to the compiler, the processor and the build mode.

#if defined(__has_feature)
#if __has_feature(address_sanitizer)
#define RIDLEY_SANITIZED
#endif
#endif

// Inlining is forced only in optimised builds without the address sanitizer. In other builds it would only cost
// compile time and stack space.
#if defined(__GNUC__) && defined(__OPTIMIZE__) && !defined(RIDLEY_SANITIZED)
#define RIDLEY_INLINE [[gnu::always_inline]] inline
#define RIDLEY_INLINE_LAMBDA __attribute__((always_inline))
#else
#define RIDLEY_INLINE inline
#define RIDLEY_INLINE_LAMBDA
#endif

#if defined(__GNUC__)
#define RIDLEY_NOINLINE [[gnu::noinline]]
#define RIDLEY_COLD [[gnu::noinline, gnu::cold]]
#else
#define RIDLEY_NOINLINE
#define RIDLEY_COLD
#endif

// Promises the optimiser that a condition is true. The behaviour is undefined if the condition is false.
#if defined(__GNUC__)
#define RIDLEY_ASSUME(condition) ((condition) ? void() : __builtin_unreachable())
#else
#define RIDLEY_ASSUME(condition) void()
#endif

// Marks a function that is defined in an .ipp file. Normally the function is inline. With separate compilation it
// is compiled only once, in the source file that includes <ridley/src.hpp>.
#ifdef RIDLEY_SEPARATE_COMPILATION
#define RIDLEY_DECL
#else
#define RIDLEY_DECL inline
#endif

// Marks a member function whose result points into the object. Clang then warns if the caller keeps the result of
// calling the function on a temporary object.
#if __has_cpp_attribute(clang::lifetimebound)
#define RIDLEY_LIFETIMEBOUND [[clang::lifetimebound]]
#else
#define RIDLEY_LIFETIMEBOUND
#endif

// Marks an exception class. With libc++, an exception that a shared library throws can be caught outside that
// library only if the class is visible there, even if the library is built with -fvisibility=hidden.
#if defined(__ELF__) || defined(__APPLE__)
#define RIDLEY_VISIBLE [[gnu::visibility("default")]]
#else
#define RIDLEY_VISIBLE
#endif

// Define RIDLEY_PORTABLE to build without vector intrinsics.
#if !defined(RIDLEY_PORTABLE) && defined(__SSE2__)
#define RIDLEY_HAS_SSE2
// AVX2 and AVX-512 are not used on Windows, because GCC cannot align the stack for them there.
#if defined(__x86_64__) && !defined(_WIN32)
#define RIDLEY_HAS_WIDE_VECTORS
#endif
#elif !defined(RIDLEY_PORTABLE) && defined(__aarch64__) && defined(__ARM_NEON) && !defined(__AARCH64EB__)
#define RIDLEY_HAS_NEON
#endif

// RIDLEY_TARGET names the inline namespace of the vector code, and depends on the compiler's -m flags. Source files
// that are built with different flags thus get different symbols. Otherwise the linker could replace the SSE2
// version of a function by one that needs AVX2.
#if defined(RIDLEY_HAS_NEON)
#define RIDLEY_TARGET for_neon
#elif !defined(RIDLEY_HAS_SSE2)
#define RIDLEY_TARGET for_any
#elif defined(__AVX512F__)
#define RIDLEY_TARGET for_avx512
#elif defined(__AVX2__)
#define RIDLEY_TARGET for_avx2
#elif defined(__AVX__)
#define RIDLEY_TARGET for_avx
#elif defined(__SSE3__)
#define RIDLEY_TARGET for_sse3
#else
#define RIDLEY_TARGET for_sse2
#endif
