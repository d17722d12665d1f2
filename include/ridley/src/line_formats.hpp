#pragma once

// Instantiates the N-Triples and N-Quads grammars, for separate compilation.

#include <ridley/dialect/nquads.hpp>
#include <ridley/dialect/ntriples_2013.hpp>

template class ridley::compiled<ridley::ntriples>;
template class ridley::compiled<ridley::nquads>;
template class ridley::compiled<ridley::ntriples_11>;
template class ridley::compiled<ridley::nquads_11>;
template class ridley::compiled<ridley::ntriples_2013>;
