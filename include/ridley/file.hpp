#pragma once

// Files, pipes and byte ranges as input.

#include <ridley/read/file.hpp>
