#pragma once

// Turtle in the scripts of a page.

#include <ridley/core/scan/shield_begin.inc>

#include <ridley/extras/html/parse_html.hpp>
#include <ridley/turtle.hpp>

#include <ridley/core/scan/shield_end.inc>
