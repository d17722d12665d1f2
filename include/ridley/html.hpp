#pragma once

// Turtle in the scripts of a page.

#include <ridley/page/parse_html.hpp>
#include <ridley/turtle.hpp>
