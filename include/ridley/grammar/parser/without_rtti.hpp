#pragma once

// Lets X3 compile under -fno-rtti, by setting X3's own switch. X3 otherwise uses `typeid` to name a parser. This
// file must be included before any header of X3.

#if !defined(__cpp_rtti) && !defined(BOOST_SPIRIT_X3_NO_RTTI)
#define BOOST_SPIRIT_X3_NO_RTTI
#endif
