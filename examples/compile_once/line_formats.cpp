#include "dialects.hpp"

template class ridley::compiled<ridley::ntriples>;
template class ridley::compiled<ridley::nquads>;
template class ridley::compiled<ridley::ntriples_11>;
template class ridley::compiled<ridley::nquads_11>;
template class ridley::compiled<ridley::ntriples_2013>;
