#pragma once

// The machine code of Turtle and TriG, for separate compilation.

#include <ridley/dialect/trig.hpp>

template class ridley::compiled<ridley::turtle>;
template class ridley::compiled<ridley::trig>;
