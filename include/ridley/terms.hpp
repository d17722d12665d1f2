#pragma once

// The values of literals, prefixed names and relative IRIs. It needs no parser.

#include <ridley/scan/shield_begin.inc>

#include <ridley/model/literal_value.hpp>
#include <ridley/model/prefixed_name.hpp>
#include <ridley/model/print.hpp>
#include <ridley/model/relative_iri.hpp>

#include <ridley/scan/shield_end.inc>
