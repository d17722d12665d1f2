#pragma once

// Provides `parse_html`, which reads the Turtle in the `script` elements of an HTML or XHTML page.

#include <ridley/core/scan/push_macros.inc>

#include <ridley/extras/html/parse_html.hpp>
#include <ridley/turtle.hpp>

#include <ridley/core/scan/pop_macros.inc>
