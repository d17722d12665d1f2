#pragma once

// The macros that adapt the library to a compiler, a processor and a way of building.

#if defined(__has_feature)
#if __has_feature(address_sanitizer)
#define RIDLEY_SANITIZED
#endif
#endif

// Forced inlining only pays in builds for speed; elsewhere it costs compile time and stack.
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

// Tells the optimiser what it cannot see for itself.
#if defined(__GNUC__)
#define RIDLEY_ASSUME(condition) ((condition) ? void() : __builtin_unreachable())
#else
#define RIDLEY_ASSUME(condition) void()
#endif

// Marks a function that is defined in an .ipp file. Under separate compilation <ridley/src.hpp> has the one copy.
#ifdef RIDLEY_SEPARATE_COMPILATION
#define RIDLEY_DECL
#else
#define RIDLEY_DECL inline
#endif

// Marks a member whose result points into its object, so that keeping it from a temporary draws a warning.
#if __has_cpp_attribute(clang::lifetimebound)
#define RIDLEY_LIFETIMEBOUND [[clang::lifetimebound]]
#else
#define RIDLEY_LIFETIMEBOUND
#endif

// Define RIDLEY_PORTABLE to build without intrinsics.
#if !defined(RIDLEY_PORTABLE) && defined(__SSE2__)
#define RIDLEY_HAS_SSE2
// GCC cannot align the stack for wide vectors on Windows.
#if defined(__x86_64__) && !defined(_WIN32)
#define RIDLEY_HAS_WIDE_VECTORS
#endif
#elif !defined(RIDLEY_PORTABLE) && defined(__aarch64__) && defined(__ARM_NEON) && !defined(__AARCH64EB__)
#define RIDLEY_HAS_NEON
#endif

// The kernels of each -m setting have their own symbols, so the linker never trades one for another.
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
