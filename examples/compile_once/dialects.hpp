#pragma once

// Include this in place of the library's headers, and link the files beside it: each grammar is then compiled once,
// whatever sinks, storages and ways in the rest of the project uses.
#include <ridley/any_syntax.hpp>

extern template class ridley::compiled<ridley::ntriples>;
extern template class ridley::compiled<ridley::nquads>;
extern template class ridley::compiled<ridley::turtle>;
extern template class ridley::compiled<ridley::trig>;
extern template class ridley::compiled<ridley::ntriples_11>;
extern template class ridley::compiled<ridley::nquads_11>;
extern template class ridley::compiled<ridley::turtle_11>;
extern template class ridley::compiled<ridley::trig_11>;
extern template class ridley::compiled<ridley::turtle_2008>;
extern template class ridley::compiled<ridley::turtle_2011>;
extern template class ridley::compiled<ridley::trig_2013>;
extern template class ridley::compiled<ridley::ntriples_2013>;
