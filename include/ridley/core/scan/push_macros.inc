// This file has no #pragma once, because every public header includes it before its contents.

// Qt, Windows and X11 define macros whose names are ordinary words. This file undefines them, so that they cannot
// break the code of Ridley or Boost. pop_macros.inc restores them at the end of each public header.

#pragma push_macro("emit")
#undef emit
#pragma push_macro("slots")
#undef slots
#pragma push_macro("signals")
#undef signals
#pragma push_macro("foreach")
#undef foreach
#pragma push_macro("forever")
#undef forever
#pragma push_macro("near")
#undef near
#pragma push_macro("far")
#undef far
#pragma push_macro("min")
#undef min
#pragma push_macro("max")
#undef max
#pragma push_macro("small")
#undef small
#pragma push_macro("hyper")
#undef hyper
#pragma push_macro("interface")
#undef interface
#pragma push_macro("Bool")
#undef Bool
#pragma push_macro("Status")
#undef Status
#pragma push_macro("None")
#undef None
#pragma push_macro("True")
#undef True
#pragma push_macro("False")
#undef False
#pragma push_macro("Success")
#undef Success
#pragma push_macro("Always")
#undef Always
#pragma push_macro("Complex")
#undef Complex
#pragma push_macro("Convex")
#undef Convex
#pragma push_macro("Above")
#undef Above
#pragma push_macro("Below")
#undef Below

// Turn off -Wshadow. Parameters such as `quad` and `term` have the same names as their types, and any name in
// Ridley might also match a global name in the user's program.
#ifdef __GNUC__
#pragma GCC diagnostic push
#pragma GCC diagnostic ignored "-Wshadow"
#endif
