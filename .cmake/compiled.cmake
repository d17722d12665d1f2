# Defines ridley::compiled, a static library of the engine and the built-in grammars, for separate compilation. The
# project that uses Ridley builds this library with its own flags, and only if one of its targets links it.
if(NOT TARGET ridley-compiled AND CMAKE_CXX_COMPILER_LOADED)
    add_library(ridley-compiled STATIC EXCLUDE_FROM_ALL)
    add_library(ridley::compiled ALIAS ridley-compiled)
    target_link_libraries(ridley-compiled PUBLIC ridley::ridley)
    target_compile_definitions(ridley-compiled PUBLIC RIDLEY_SEPARATE_COMPILATION)
    # Each part of <ridley/src.hpp> gets its own source file, so that the parts compile in parallel and a program
    # links only the parts that it uses.
    foreach(ridley_part older turtle_and_trig line_formats engine)
        set(ridley_source ${CMAKE_CURRENT_BINARY_DIR}/ridley-src/${ridley_part}.cpp)
        file(GENERATE OUTPUT ${ridley_source} CONTENT "#include <ridley/src/${ridley_part}.hpp$<ANGLE-R>\n")
        target_sources(ridley-compiled PRIVATE ${ridley_source})
    endforeach()
endif()
