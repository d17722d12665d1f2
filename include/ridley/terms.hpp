#pragma once

// Provides terms, the values of literals, prefixed names and relative IRIs, without including the parser.

#include <ridley/core/scan/push_macros.inc>

#include <ridley/core/model/literal_value.hpp>
#include <ridley/core/model/prefixed_name.hpp>
#include <ridley/core/model/print.hpp>
#include <ridley/core/model/relative_iri.hpp>

#include <ridley/core/scan/pop_macros.inc>
