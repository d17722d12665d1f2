// This file has no #pragma once, because every public header includes it after its contents.

// Restores the user's macros and warning settings, which push_macros.inc saved.

#ifdef __GNUC__
#pragma GCC diagnostic pop
#endif

#pragma pop_macro("emit")
#pragma pop_macro("slots")
#pragma pop_macro("signals")
#pragma pop_macro("foreach")
#pragma pop_macro("forever")
#pragma pop_macro("near")
#pragma pop_macro("far")
#pragma pop_macro("min")
#pragma pop_macro("max")
#pragma pop_macro("small")
#pragma pop_macro("hyper")
#pragma pop_macro("interface")
#pragma pop_macro("Bool")
#pragma pop_macro("Status")
#pragma pop_macro("None")
#pragma pop_macro("True")
#pragma pop_macro("False")
#pragma pop_macro("Success")
#pragma pop_macro("Always")
#pragma pop_macro("Complex")
#pragma pop_macro("Convex")
#pragma pop_macro("Above")
#pragma pop_macro("Below")
