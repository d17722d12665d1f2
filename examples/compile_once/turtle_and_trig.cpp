#include "dialects.hpp"

template class ridley::compiled<ridley::turtle>;
template class ridley::compiled<ridley::trig>;
