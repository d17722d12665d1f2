// Checks that Ridley compiles after the Windows, Qt and X11 headers, which define ordinary words as macros. Unless
// WITH_WINDOWS or WITH_QT_AND_X11 selects the real headers, this file defines the same macros itself.
#ifdef WITH_WINDOWS
#undef NOMINMAX
#include <windows.h>
#else
#define near
#define far
#define small char
#define interface struct
#endif

#ifdef WITH_QT_AND_X11
#include <QObject>
#include <X11/Xlib.h>
#include <X11/Xutil.h>
#else
#define emit
#define slots
#define signals public
#define Bool int
#define Status int
#define None 0L
#define True 1
#define False 0
#endif

// These are the definitions from <windows.h>. They are needed even after the real header, because the first
// libstdc++ header either undefines `min` and `max` or stops <windows.h> from defining them.
#ifndef min
#define min(a, b) (((a) < (b)) ? (a) : (b))
#define max(a, b) (((a) > (b)) ? (a) : (b))
#endif

// Ridley has parameters with these names. Declaring them as globals checks that -Wshadow does not warn in its
// headers.
extern int text, sink, settings;

#include <ridley/fuzz.hpp>
#include <ridley/parallel.hpp>
#include <ridley/ridley.hpp>
#include <ridley/sorted_writer.hpp>
#include <ridley/tool.hpp>

#if !defined(emit) || !defined(slots) || !defined(near) || !defined(far) || !defined(Bool) || !defined(None)
#error "a macro has been lost"
#endif
static_assert(min(1, 2) == 1 && max(1, 2) == 2 && Bool{True} == 1);

namespace {

using namespace ridley::grammar;

void emit_again(builder& build) { build.add(build.subject(), build.predicate(), build.term()); }

struct doubled {
    static constexpr auto rules = derive<ridley::ntriples_11>(
        wrap(object, [](auto old) { return old[emit_again] >> -boost::spirit::x3::lit('!'); }));
};

} // namespace

int main() {
    ridley::counter quads;
    return ridley::parse<doubled>("<a:s> <a:p> <a:o>! .", quads) && quads.count == 2 ? 0 : 1;
}
