#pragma once

// Turtle in the scripts of a page.

#include <ridley/core/scan/push_macros.inc>

#include <ridley/extras/html/parse_html.hpp>
#include <ridley/turtle.hpp>

#include <ridley/core/scan/pop_macros.inc>
