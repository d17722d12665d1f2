#pragma once

// Turtle in the scripts of a page.
#include <ridley/dialect/turtle.hpp>
#include <ridley/page/parse_html.hpp>
#include <ridley/read/ways_in.hpp>
