#pragma once

// The version of the library. The build reads these three lines.

#define RIDLEY_VERSION_MAJOR 1
#define RIDLEY_VERSION_MINOR 0
#define RIDLEY_VERSION_PATCH 0
