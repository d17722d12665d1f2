#pragma once

// Instantiates the RDF 1.2 grammars of Turtle and TriG, for separate compilation.

#include <ridley/dialect/trig.hpp>

template class ridley::compiled<ridley::turtle>;
template class ridley::compiled<ridley::trig>;
