#pragma once

// Includes the rules of every built-in dialect. These four headers include the other dialects.

#include <ridley/dialect/nquads.hpp>
#include <ridley/dialect/ntriples_2013.hpp>
#include <ridley/dialect/trig_2007.hpp>
#include <ridley/dialect/turtle_2008.hpp>
