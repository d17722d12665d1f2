#pragma once

// Instantiates the grammars of Turtle and TriG in RDF 1.1 and in the earlier drafts, for separate compilation.

#include <ridley/dialect/trig_2007.hpp>
#include <ridley/dialect/turtle_2008.hpp>

template class ridley::compiled<ridley::turtle_11>;
template class ridley::compiled<ridley::trig_11>;
template class ridley::compiled<ridley::turtle_2008>;
template class ridley::compiled<ridley::turtle_2011>;
template class ridley::compiled<ridley::trig_2013>;
template class ridley::compiled<ridley::trig_2007>;
