#pragma once

// The version of the library. CMakeLists.txt reads the project's version from these three definitions.

#define RIDLEY_VERSION_MAJOR 1
#define RIDLEY_VERSION_MINOR 2
#define RIDLEY_VERSION_PATCH 0
