#include "dialects.hpp"

template class ridley::compiled<ridley::turtle_11>;
template class ridley::compiled<ridley::trig_11>;
template class ridley::compiled<ridley::turtle_2008>;
template class ridley::compiled<ridley::turtle_2011>;
template class ridley::compiled<ridley::trig_2013>;
