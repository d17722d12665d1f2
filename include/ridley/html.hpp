#pragma once

// Turtle in the scripts of a page.

#include <ridley/scan/shield_begin.inc>

#include <ridley/page/parse_html.hpp>
#include <ridley/turtle.hpp>

#include <ridley/scan/shield_end.inc>
