// Defines `main` for Catch2 2. This file is not used with Catch2 3, which provides `main` in a library.
#define CATCH_CONFIG_MAIN
#include <catch2/catch.hpp>
